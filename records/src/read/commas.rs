//! Recognises numbers that a writer's locale has put commas into.

use mvdc_runtime::internals::lex;
use mvdc_runtime::internals::number::{self, Form};

/// What to add to a finding on the list at an offset, which has too many values.
pub fn hint(text: &[u8], open: usize) -> String {
    let words: Vec<&[u8]> = lex::values(text, open).map(|at| lex::word(text, at)).collect();
    let is_split = |pair: &&[&[u8]]| {
        number::form(pair[0]) == Some(Form::Integer)
            && number::form(pair[1]).is_some()
            && pair[1][0].is_ascii_digit()
    };
    let Some(pair) = words.windows(2).find(is_split) else { return String::new() };
    let [whole, rest] = [pair[0], pair[1]].map(lex::excerpt);
    match rest.find('.') {
        Some(3) => format!(
            "; {whole},{rest} looks like one number with a thousands comma, for {whole}{rest}"
        ),
        None => format!(
            "; {whole},{rest} looks like one number with a decimal comma, for {whole}.{rest}"
        ),
        Some(_) => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_kinds_of_comma() {
        assert!(hint(b"(1,250.5,3.)", 0).ends_with("thousands comma, for 1250.5"));
        assert!(hint(b"(#1,-2,8)", 0).ends_with("decimal comma, for -2.8"));
        assert_eq!(hint(b"(1.,2.,3.,4.)", 0), "");
    }
}
