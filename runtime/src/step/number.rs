//! Tells what kind of number a word is, without computing its value.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Integer,
    Real,
    /// Clear, but not as the standard spells it: `1e-05`, `.5`.
    LooseReal,
}

#[inline]
pub(crate) fn form(word: &[u8]) -> Option<Form> {
    let (whole, rest) = digits(unsigned(word));
    let (fraction, rest) = match rest {
        [] => return (whole > 0).then_some(Form::Integer),
        [b'.', rest @ ..] => {
            let (count, rest) = digits(rest);
            (Some(count), rest)
        }
        _ => (None, rest),
    };
    let is_standard = whole > 0 && fraction.is_some() && rest.first() != Some(&b'e');
    let has_valid_end = match rest {
        [] => true,
        [b'E' | b'e', exponent @ ..] => matches!(digits(unsigned(exponent)), (1.., [])),
        _ => false,
    };
    (has_valid_end && whole + fraction.unwrap_or(0) > 0).then_some(if is_standard {
        Form::Real
    } else {
        Form::LooseReal
    })
}

#[inline]
fn unsigned(word: &[u8]) -> &[u8] {
    match word {
        [b'+' | b'-', rest @ ..] => rest,
        _ => word,
    }
}

/// How many digits a word starts with, and what follows them.
#[inline]
fn digits(word: &[u8]) -> (usize, &[u8]) {
    let count = word.iter().position(|byte| !byte.is_ascii_digit()).unwrap_or(word.len());
    (count, &word[count..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings() {
        for (words, expected) in [
            ("0 -12 +3", Some(Form::Integer)),
            ("1. -0.5 +1.E+0 1.5E3", Some(Form::Real)),
            ("1e-05 .5 1E3 1.e2", Some(Form::LooseReal)),
            ("-1.#IND . - 1.E 1..2 nan .T. #1", None),
        ] {
            for word in words.split(' ') {
                assert_eq!(form(word.as_bytes()), expected, "{word}");
            }
        }
    }
}
