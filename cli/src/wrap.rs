//! Fits text to a terminal.

use std::io::{self, Write};

use textwrap::{Options, WordSplitter};

pub(crate) const WIDTH: usize = 80;

/// A long word is a path, of attributes or of folders, and is split between its steps.
fn steps(word: &str) -> Vec<usize> {
    let is_long = textwrap::core::display_width(word) > WIDTH / 2;
    let ends = word.match_indices(['.', '/', '\\']).map(|(at, _)| at + 1);
    ends.filter(|&end| is_long && end < word.len()).collect()
}

/// Writes text after a margin, and the lines that it runs on to after a wider one.
pub(crate) fn line(out: &mut dyn Write, margin: usize, text: &str) -> io::Result<()> {
    lines(out, margin, margin + 2, text)
}

/// Like [`line`], with all lines at one margin.
pub(crate) fn paragraph(out: &mut dyn Write, margin: usize, text: &str) -> io::Result<()> {
    lines(out, margin, margin, text)
}

fn lines(out: &mut dyn Write, first: usize, later: usize, text: &str) -> io::Result<()> {
    let margins = [first, later].map(|margin| " ".repeat(margin));
    let options = Options::new(WIDTH)
        .initial_indent(&margins[0])
        .subsequent_indent(&margins[1])
        .word_splitter(WordSplitter::Custom(steps));
    let wrapped = textwrap::wrap(text, options);
    for (rank, line) in wrapped.iter().enumerate() {
        // The splitter marks a split with a hyphen, which would read as a part of the path.
        let is_split =
            rank + 1 < wrapped.len() && [".-", "/-", "\\-"].iter().any(|end| line.ends_with(end));
        writeln!(out, "{}", &line[..line.len() - usize::from(is_split)])?;
    }
    Ok(())
}

/// Text that is padded or cut to some columns.
pub(crate) fn column(text: &str, width: usize) -> String {
    let mut shown = text.to_owned();
    if textwrap::core::display_width(text) > width {
        shown = text.chars().take(width).collect();
        while textwrap::core::display_width(&shown) >= width {
            shown.pop();
        }
        shown.push('…');
    }
    let padding = width.saturating_sub(textwrap::core::display_width(&shown));
    shown + &" ".repeat(padding)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_path_is_split_between_its_steps_and_loses_nothing() {
        let path = ["Representations[0]"; 9].join(".");
        let mut out = Vec::new();
        line(&mut out, 4, &path).unwrap();
        let text = String::from_utf8(out).unwrap();
        assert!(text.lines().all(|line| line.len() <= WIDTH && line.trim().starts_with("Rep")));
        assert_eq!(text.replace([' ', '\n'], ""), path);
    }

    #[test]
    fn a_column_counts_wide_characters_twice() {
        assert_eq!([column("壁壁壁", 5), column("ab", 3)], ["壁壁…", "ab "]);
    }
}
