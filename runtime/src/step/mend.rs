//! Rewrites two legal but rare forms into the usual one, so that nothing else need know them.
//!
//! Each record keeps its offset and its line. Only a file that does not parse as it is gets here.

use super::lex::{self, byte, skip_trivia};
use crate::catalog::{Catalog, EntityType};

fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

fn ends_token(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b',' | b';' | b'=' | ..=b' ')
}

/// Moves each line break that stands within a token to the end of that token. Writers that wrap at a
/// fixed column leave them there. Returns whether there was one.
pub(crate) fn unwrap_tokens(bytes: &mut [u8]) -> bool {
    let mut is_changed = false;
    let mut at = 1;
    while let Some(offset) = bytes.get(at..).and_then(|rest| memchr::memchr2(b'\r', b'\n', rest)) {
        at += offset;
        let after = (at..bytes.len()).find(|&at| !is_line_break(bytes[at])).unwrap_or(bytes.len());
        // A `#` starts a token, and may start a record whose line must stay.
        if ends_token(bytes[at - 1]) || ends_token(byte(bytes, after)) || bytes[after] == b'#' {
            at = after;
            continue;
        }
        let is_end =
            |&at: &usize| bytes[at] == b'#' || ends_token(bytes[at]) && !is_line_break(bytes[at]);
        let end = (after..bytes.len()).find(is_end).unwrap_or(bytes.len());
        // The sort is stable, and the line breaks of one token are all of one kind.
        bytes[at..end].sort_by_key(|&byte| is_line_break(byte));
        is_changed = true;
        at = end;
    }
    is_changed
}

/// One entity of a complex instance, with the values that it declares itself.
struct Part<'a> {
    entity: &'static EntityType,
    values: &'a [u8],
}

/// Rewrites `#2=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT($,.METRE.))` at `start` as the plain record of
/// its most specific entity. `None` if it is no such record.
pub(crate) fn flatten_complex(bytes: &mut [u8], start: usize, catalog: &Catalog) -> Option<()> {
    let equals = skip_trivia(bytes, lex::id(bytes, start)?.1);
    let open = skip_trivia(bytes, equals + 1);
    if byte(bytes, equals) != b'=' || byte(bytes, open) != b'(' {
        return None;
    }
    let mut parts: Vec<Part<'_>> = Vec::new();
    let mut at = skip_trivia(bytes, open + 1);
    while byte(bytes, at) != b')' {
        let name = lex::word(bytes, at);
        let first =
            Some(skip_trivia(bytes, at + name.len())).filter(|&at| byte(bytes, at) == b'(')?;
        let entity = catalog.entity_named(name)?;
        let close = closing_bracket(bytes, first)?;
        let is_empty = lex::first_value(bytes, first).is_none();
        parts.push(Part { entity, values: if is_empty { &[] } else { &bytes[first + 1..close] } });
        at = skip_trivia(bytes, close + 1);
    }
    parts.sort_by_key(|part| part.entity.number);
    let is_supertype = |pair: &[Part<'_>]| {
        pair[0].entity.number != pair[1].entity.number
            && pair[0].entity.subtypes().contains(&pair[1].entity.number)
    };
    let name = parts.last().filter(|_| parts.windows(2).all(is_supertype))?.entity.name;
    let values: Vec<&[u8]> =
        parts.iter().map(|part| part.values).filter(|own| !own.is_empty()).collect();
    let mut plain =
        [name.to_ascii_uppercase().as_bytes(), b"(", &values.join(&b','), b")"].concat();

    plain.retain(|&byte| !is_line_break(byte));
    plain.extend(bytes[open..=at].iter().filter(|&&byte| is_line_break(byte)));
    plain.resize(at + 1 - open, b' ');
    bytes[open..=at].copy_from_slice(&plain);
    Some(())
}

/// The `)` of the `(` at an offset, if it comes before the record's end.
fn closing_bracket(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 0usize;
    loop {
        match *bytes.get(at)? {
            b'(' => depth += 1,
            b')' if depth == 1 => return Some(at),
            b')' => depth -= 1,
            b'\'' => at = lex::text_end(bytes, at)? - 1,
            b';' => return None,
            _ => {}
        }
        at = skip_trivia(bytes, at + 1);
    }
}

#[cfg(all(test, feature = "ifc4"))]
mod tests {
    use super::*;

    #[test]
    fn a_break_goes_to_the_end_of_its_token() {
        let mut bytes = b"#1\r\n2=IFC\r\nA\r\nB(2.\r\n8,\r\n'a'\r\n'b');\r\n#3".to_vec();
        assert!(unwrap_tokens(&mut bytes));
        assert_eq!(bytes, b"#12\r\n=IFCAB\r\n\r\n(2.8\r\n,\r\n'a''b'\r\n);\r\n#3");
        assert!(!unwrap_tokens(&mut bytes));
    }

    #[test]
    fn only_one_line_of_supertypes_is_flattened() {
        let flat = |record: &str| {
            let mut bytes = record.as_bytes().to_vec();
            flatten_complex(&mut bytes, 0, &crate::ifc4::CATALOG)?;
            Some(String::from_utf8(bytes).unwrap().replace(' ', ""))
        };
        let unit = "#2=(IFCCONTEXTDEPENDENTUNIT(')')\nIFCNAMEDUNIT(#1,.AREAUNIT.));";
        assert_eq!(flat(unit).unwrap(), "#2=IFCCONTEXTDEPENDENTUNIT(#1,.AREAUNIT.,')')\n;");
        assert_eq!(flat("#2=(IFCEDGE($,$)IFCVERTEX());"), None);
        assert_eq!(flat("#2=();"), None);
    }
}
