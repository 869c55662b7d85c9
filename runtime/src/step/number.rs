//! Tells what kind of number a word is, and reads those that are spelt plainly.

use super::lex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Integer,
    Real,
    /// Clear, but not as the standard spells it: `1e-05`, `.5`.
    LooseReal,
}

#[inline]
pub fn form(word: &[u8]) -> Option<Form> {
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

/// The powers of ten that an `f64` holds exactly.
const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// The real at an offset and the offset of the `,` or `)` right after it, if it is spelt as the
/// standard wants.
#[inline]
pub fn plain_real(bytes: &[u8], start: usize) -> Option<(f64, usize)> {
    let is_negative = lex::byte(bytes, start) == b'-';
    let first = start + usize::from(is_negative);
    let (whole, dot) = append_digits(bytes, first, 0);
    if dot == first || lex::byte(bytes, dot) != b'.' {
        return None;
    }
    let (mantissa, mut end) = append_digits(bytes, dot + 1, whole);
    let digit_count = end - first - 1;
    let decimals = end - dot - 1;
    let has_exponent = lex::byte(bytes, end) == b'E';
    if has_exponent {
        end += 1 + usize::from(matches!(lex::byte(bytes, end + 1), b'+' | b'-'));
        end = lex::natural(bytes, end)?.1;
    }
    if !matches!(lex::byte(bytes, end), b',' | b')') {
        return None;
    }
    // One division of two exact numbers is rounded correctly.
    let value = if !has_exponent && digit_count <= 19 && mantissa <= 1 << f64::MANTISSA_DIGITS {
        mantissa as f64 / POWERS_OF_TEN[decimals]
    } else {
        finite(&bytes[first..end])?
    };
    Some((if is_negative { -value } else { value }, end))
}

/// The value of a number, unless it is too large for an `f64`.
pub fn finite(word: &[u8]) -> Option<f64> {
    str::from_utf8(word).ok()?.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The number with the digits at an offset after its own, and the offset after them. It wraps.
#[inline]
fn append_digits(bytes: &[u8], mut at: usize, mut number: u64) -> (u64, usize) {
    while let digit @ b'0'..=b'9' = lex::byte(bytes, at) {
        number = number.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        at += 1;
    }
    (number, at)
}

/// Like [`plain_real`], for an integer without a sign.
#[inline(always)]
pub fn plain_integer(bytes: &[u8], start: usize) -> Option<(i64, usize)> {
    let (number, end) = lex::natural(bytes, start)?;
    matches!(lex::byte(bytes, end), b',' | b')').then_some((number.try_into().ok()?, end))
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
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

        #[test]
        fn a_plain_real_is_what_the_standard_library_reads(word in r"-?[0-9]{1,12}\.[0-9]{0,24}(E[-+]?[0-9]{1,2})?") {
            let (value, end) = plain_real(format!("{word},1").as_bytes(), 0).unwrap();
            prop_assert_eq!((value.to_bits(), end), (word.parse::<f64>().unwrap().to_bits(), word.len()));
        }
    }

    #[test]
    fn other_spellings_are_not_plain() {
        for word in ["1,", ".5,", "1.e2,", "1.E,", "-1.#IND,", "1. ,", "-,", "1.E999,"] {
            assert_eq!(plain_real(word.as_bytes(), 0), None, "{word}");
        }
    }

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
