//! One spelling for each value, so that values can be compared by their bytes.

use mvdc_runtime::internals::{decode_text, lex, number};

/// Appends the value that starts at an offset.
pub fn append(text: &[u8], mut at: usize, key: &mut Vec<u8>) {
    let mut depth = 0usize;
    loop {
        match lex::byte(text, at) {
            b',' | b')' if depth == 0 => return,
            b'(' => depth += 1,
            b')' => depth -= 1,
            0 => return,
            _ => {}
        }
        let word = lex::word(text, at);
        let mut after = at + word.len().max(1);
        if text[at] == b'\'' {
            let Some(end) = lex::text_end(text, at) else { return };
            after = end;
            let decoded = decode_text(&text[at + 1..after - 1]);
            key.push(b'\'');
            key.extend(decoded.len().to_le_bytes());
            key.extend(decoded.as_bytes());
        } else if let Some(id) = lex::reference(text, at) {
            key.push(b'#');
            key.extend(id.to_le_bytes());
        } else if let Some(value) = number::form(word).and_then(|_| number::finite(word)) {
            key.push(b'0');
            // Adding zero makes the two zeros one.
            key.extend((value + 0.0).to_le_bytes());
        } else {
            key.extend(text[at..after].to_ascii_uppercase());
        }
        at = lex::skip_trivia(text, after);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(value: &str) -> Vec<u8> {
        let mut key = Vec::new();
        append(format!("{value},").as_bytes(), 0, &mut key);
        key
    }

    #[test]
    fn spelling_makes_no_difference_and_content_does() {
        assert_eq!(key(r"(#07, IfcReal(1.0E1) /* ten */, '\X\61')"), key("(#7,IFCREAL(10.),'a')"));
        assert_ne!(key("('a','b')"), key("('a'',''b')"));
        assert_ne!(key("'a'"), key("'A'"));
    }
}
