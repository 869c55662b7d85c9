//! Documentation comments, in which text from the rules stays text.

const DOC_WIDTH: usize = 112;

pub(crate) fn comment(paragraphs: &[String]) -> String {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in paragraphs.iter().filter(|paragraph| !paragraph.is_empty()) {
        lines.extend((!lines.is_empty()).then(|| "///".to_owned()));
        lines.push("///".to_owned());
        let mut is_in_code = false;
        for word in paragraph.split(' ') {
            let line = lines.last_mut().expect("a line was pushed");
            // Only a line that starts with a letter outside code is sure to continue the paragraph.
            if line.len() + word.len() > DOC_WIDTH
                && line.len() > 3
                && !is_in_code
                && word.starts_with(|c: char| c.is_alphabetic() || c == '`')
            {
                lines.push(format!("/// {word}"));
            } else {
                line.extend([" ", word]);
            }
            is_in_code ^= word.matches('`').count() % 2 == 1;
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

/// Text from the rules on one line, without what could reorder or hide source code.
fn inert(text: &str) -> String {
    let is_unsafe = |c: char| {
        c.is_control()
            || matches!(c, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{AD}')
    };
    one_line(&text.replace(is_unsafe, " ").replace('`', "'"))
}

/// Text from the rules as Markdown that shows just that text.
pub(crate) fn prose(text: &str) -> String {
    let word = |(rank, word): (usize, &str)| {
        let starts_block = rank == 0 && !word.starts_with(char::is_alphabetic);
        if starts_block
            || word.contains("://")
            || word.contains(['*', '_', '[', ']', '<', '>', '&', '\\', '~', '|'])
        {
            format!("`{word}`")
        } else {
            word.to_owned()
        }
    };
    inert(text).split_whitespace().enumerate().map(word).collect::<Vec<_>>().join(" ")
}

/// Text from the rules as inline code.
pub(crate) fn code(text: &str) -> String {
    Some(inert(text))
        .filter(|text| !text.is_empty())
        .map_or_else(String::new, |text| format!("`{text}`"))
}

/// With one space for each run of white space, and none at the ends.
pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
