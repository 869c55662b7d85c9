//! Rewrites a regular expression of XML Schema in the syntax of Rust's `regex`.

use std::iter::Peekable;
use std::str::Chars;

type Result<T> = std::result::Result<T, String>;

const NAME_START: &str = r":_\p{L}\p{Nl}";
const NAME_REST: &str = r"\-.\d·\p{M}";
/// The Unicode blocks that patterns for names are likely to use.
const BLOCKS: [(&str, &str); 9] = [
    ("BasicLatin", r"\x00-\x7F"),
    ("Latin-1Supplement", r"\x80-\xFF"),
    ("LatinExtended-A", r"\u0100-\u017F"),
    ("LatinExtended-B", r"\u0180-\u024F"),
    ("Greek", r"\u0370-\u03FF"),
    ("Cyrillic", r"\u0400-\u04FF"),
    ("Hiragana", r"\u3040-\u309F"),
    ("Katakana", r"\u30A0-\u30FF"),
    ("CJKUnifiedIdeographs", r"\u4E00-\u9FFF"),
];
const MAX_SUBTRACTIONS: usize = 16;

pub(super) fn translate(source: &str) -> Result<String> {
    let mut rest = source.chars().peekable();
    let mut expression = String::new();
    while let Some(character) = rest.next() {
        match character {
            '\\' => expression += &escape(&mut rest)?,
            '[' => expression += &class(&mut rest, MAX_SUBTRACTIONS)?,
            '.' => expression += r"[^\n\r]",
            '^' | '$' => expression.extend(['\\', character]),
            '(' if rest.peek() == Some(&'?') => return Err("XML Schema has no `(?`".to_owned()),
            _ => expression.push(character),
        }
    }
    Ok(expression)
}

/// What follows a backslash. The result can stand in a class or outside one.
fn escape(rest: &mut Peekable<Chars<'_>>) -> Result<String> {
    let letter = rest.next().ok_or("it ends in a backslash")?;
    let members = match letter.to_ascii_lowercase() {
        'n' | 'r' | 't' if letter.is_lowercase() => return Ok(format!(r"\{letter}")),
        'd' => r"\p{Nd}".to_owned(),
        's' => r" \t\n\r".to_owned(),
        'w' => r"\p{L}\p{M}\p{N}\p{S}".to_owned(),
        'i' => NAME_START.to_owned(),
        'c' => [NAME_START, NAME_REST].concat(),
        'p' => category(rest)?,
        // XML Schema allows fewer, but `\/` and the like are common and can mean only one thing.
        _ if letter.is_ascii_punctuation() || letter == ' ' => return Ok(literal(letter)),
        _ => return Err(format!(r"XML Schema has no `\{letter}`")),
    };
    Ok(format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" }))
}

fn literal(character: char) -> String {
    format!(r"\x{{{:X}}}", u32::from(character))
}

fn category(rest: &mut Peekable<Chars<'_>>) -> Result<String> {
    rest.next_if_eq(&'{').ok_or(r"`\p` needs a category in braces")?;
    let name: String = std::iter::from_fn(|| rest.next_if(|&next| next != '}')).collect();
    rest.next().ok_or(r"`\p{` is not closed")?;
    let Some(block) = name.strip_prefix("Is") else { return Ok(format!(r"\p{{{name}}}")) };
    let known = BLOCKS.iter().find(|(known, _)| *known == block);
    known.map(|(_, range)| (*range).to_owned()).ok_or_else(|| {
        format!("the block `{name}` is not supported; write its range of characters")
    })
}

/// What follows a `[`. `depth` is how many more classes may be subtracted.
fn class(rest: &mut Peekable<Chars<'_>>, depth: usize) -> Result<String> {
    let depth = depth.checked_sub(1).ok_or("its classes are nested too deep")?;
    let negation = if rest.next_if_eq(&'^').is_some() { "^" } else { "" };
    let mut members = String::new();
    let mut can_start_range = false;
    loop {
        let character = rest.next().ok_or("a `[` is not closed")?;
        let member = match character {
            ']' if members.is_empty() => return Err("a class is empty".to_owned()),
            ']' => return Ok(format!("[{negation}{members}]")),
            '-' if rest.next_if_eq(&'[').is_some() => {
                let subtracted = class(rest, depth)?;
                rest.next_if_eq(&']').ok_or("a subtraction must end its class")?;
                return Ok(format!("[[{negation}{members}]--{subtracted}]"));
            }
            '-' if can_start_range && rest.peek() != Some(&']') => "-".to_owned(),
            '\\' => escape(rest)?,
            _ => literal(character),
        };
        can_start_range = member.starts_with('\\') && !members.ends_with('-');
        members += &member;
    }
}
