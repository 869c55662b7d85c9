//! Checks the syntax of a record.

use super::block::{BLOCK, Block, in_text, splat, through_first};
use crate::step::lex::{self, byte};
use crate::step::parameters::{MAX_NESTING, Parameters};

/// A bit for each byte of a block, set where the byte is of that class.
struct Classes {
    quote: u64,
    open: u64,
    close: u64,
    comma: u64,
    semicolon: u64,
    /// Plain only within a text.
    textual: u64,
    /// Plain nowhere.
    escaped: u64,
}

#[inline(always)]
fn classify(block: Block) -> Classes {
    Classes {
        quote: block.equal(b'\''),
        open: block.equal(b'('),
        close: block.equal(b')'),
        comma: block.equal(b','),
        semicolon: block.equal(b';'),
        textual: block.mask(|lane| {
            splat(b'!').simd_gt(lane)
                | lane.simd_gt(splat(b'_'))
                | lane.simd_eq(splat(b'='))
                | lane.simd_eq(splat(b'/'))
        }),
        escaped: block.mask(|lane| lane | lane.simd_eq(splat(b'\\'))),
    }
}

/// The `#12=IFCWALL(` that starts a record: its id, its name and the offset of the `(`.
#[inline(always)]
pub(crate) fn head(bytes: &[u8], start: usize) -> Option<(u64, &[u8], usize)> {
    let (id, equals) = lex::id(bytes, start).filter(|&(_, end)| byte(bytes, end) == b'=')?;
    let name = equals + 1 + usize::from(byte(bytes, equals + 1) == b' ');
    let length = Block::at(bytes, name)?.equal(b'(').trailing_zeros() as usize;
    (length < BLOCK).then(|| (id, &bytes[name..name + length], name + length))
}

/// The parameters that open at `open`, if they are plain and valid.
#[inline(always)]
pub(crate) fn parameters(bytes: &[u8], open: usize) -> Option<Parameters> {
    let (mut depth, mut commas, mut starts_in_text) = (1, 0, false);
    // Blocks overlap by one byte, so that each byte sees its predecessor in the same mask.
    for start in (open..).step_by(BLOCK - 1) {
        let classes = classify(Block::at(bytes, start)?);
        let in_text = in_text(classes.quote, starts_in_text);
        starts_in_text = in_text >> (BLOCK - 2) & 1 == 1;
        let outside = !(in_text | classes.quote);
        let semicolon = classes.semicolon & outside;
        let fresh = through_first(semicolon) & !1;
        let [opens, closes, comma] =
            [classes.open, classes.close, classes.comma].map(|class| class & outside);
        let (text_start, text_end) = (classes.quote & in_text, classes.quote & !in_text);

        let unusual = classes.escaped
            | classes.textual & outside
            | (comma | opens) << 1 & comma
            | comma << 1 & closes
            | closes << 1 & !(comma | closes | semicolon)
            | text_end << 1 & !(comma | closes | text_start)
            | text_start & !((comma | opens | text_end) << 1);
        if unusual & fresh != 0 {
            return None;
        }

        let mut parentheses = (opens | closes) & fresh;
        let mut top_level = if depth == 1 { u64::MAX } else { 0 };
        while parentheses != 0 {
            let position = parentheses.trailing_zeros() as usize;
            parentheses &= parentheses - 1;
            let before = depth;
            depth = if opens >> position & 1 == 1 { depth + 1 } else { depth - 1 };
            if depth == 0 {
                let count = commas
                    + (comma & fresh & top_level).count_ones() as usize
                    + usize::from(start + position > open + 1);
                return (byte(bytes, start + position + 1) == b';')
                    .then_some(Parameters { count, end: start + position + 2 });
            } else if depth >= MAX_NESTING {
                return None;
            } else if before + depth == 3 {
                top_level ^= u64::MAX << position;
            }
        }
        if semicolon != 0 {
            break;
        }
        commas += (comma & fresh & top_level).count_ones() as usize;
    }
    None
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::step::parameters::parse;

    fn value() -> impl Strategy<Value = String> {
        r"\$|#[0-9]{1,9}|[0-9]{1,20}\.|'([a-z;,()=/ ]|''){0,40}'".prop_recursive(
            3,
            30,
            6,
            |inner| {
                ("(IFCX)?", prop::collection::vec(inner, 0..6))
                    .prop_map(|(name, list)| format!("{name}({})", list.join(",")))
            },
        )
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn agrees_with_the_careful_parser(
            values in prop::collection::vec(value(), 0..8),
            place in any::<prop::sample::Index>(),
            stray in prop::sample::select(b"'(),;= /A\\\0".to_vec()),
        ) {
            let record = format!("({});", values.join(","));
            let mut bytes = format!("{record}{:64}", "").into_bytes();
            prop_assert_eq!(parameters(&bytes, 0), Some(Parameters { count: values.len(), end: record.len() }));

            bytes[1 + place.index(record.len() - 1)] = stray;
            if let Some(plain) = parameters(&bytes, 0) {
                prop_assert_eq!(parse(&bytes, 0, |_, _| {}).ok(), Some(plain));
            }
        }
    }
}
