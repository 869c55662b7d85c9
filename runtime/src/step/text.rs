//! Decodes the escapes of a text.

use std::borrow::Cow;

use crate::problem::Quirk;

/// Decodes what stands between a text's apostrophes. What is not an escape is kept as it is.
pub(crate) fn decode(raw: &[u8], mut note: impl FnMut(Quirk)) -> Cow<'_, str> {
    let utf8 = str::from_utf8(raw).ok();
    if !raw.is_ascii() {
        note(if utf8.is_some() { Quirk::RawUtf8 } else { Quirk::RawWindows1252 });
    }
    let source: Cow<'_, str> = utf8.map_or_else(
        || encoding_rs::WINDOWS_1252.decode_without_bom_handling(raw).0,
        Cow::Borrowed,
    );
    if !raw.iter().any(|byte| matches!(byte, b'\\' | b'\'' | b'\r' | b'\n')) {
        return source;
    }

    // A writer may break a line anywhere, so line breaks are no part of a text.
    let source = source.replace(['\r', '\n'], "").replace("''", "'");
    let mut decoder = Decoder { text: String::with_capacity(source.len()), page: b'A', note };
    let mut rest = source.as_str();
    while let Some((before, after)) = rest.split_once('\\') {
        decoder.text.push_str(before);
        rest = decoder.escape(after).unwrap_or_else(|| {
            let is_escape = [r"X\", r"X2\", r"X4\"].iter().any(|start| after.starts_with(start));
            (decoder.note)(if is_escape { Quirk::BadEscape } else { Quirk::LoneBackslash });
            decoder.text.push('\\');
            after
        });
    }
    Cow::Owned(decoder.text + rest)
}

struct Decoder<N> {
    text: String,
    /// The part of ISO 8859 that `\S\` refers to: `A` for the first.
    page: u8,
    note: N,
}

impl<N: FnMut(Quirk)> Decoder<N> {
    /// Decodes the escape whose first backslash is just before `rest`, and returns what follows it.
    fn escape<'a>(&mut self, rest: &'a str) -> Option<&'a str> {
        let length = match *rest.as_bytes() {
            [b'\\', ..] => {
                self.text.push('\\');
                1
            }
            [b'P', page @ b'A'..=b'I', b'\\', ..] => {
                self.page = page;
                3
            }
            [b'S', b'\\', low @ b' '..=b'~', ..] => {
                self.text.push(upper_half(self.page, low + 0x80));
                3
            }
            [b'X', b'\\', ..] => {
                let code = self.hex(rest.get(2..4)?)?;
                self.text.push(char::from_u32(code)?);
                4
            }
            [b'X', width @ (b'2' | b'4'), b'\\', ..] => {
                3 + self.run(&rest[3..], usize::from(width - b'0') * 2)?
            }
            _ => return None,
        };
        Some(&rest[length..])
    }

    /// Decodes the hexadecimal digits up to `\X0\`, and returns the length of both.
    fn run(&mut self, rest: &str, width: usize) -> Option<usize> {
        let length = rest.find(|c: char| !c.is_ascii_hexdigit())?;
        if length % width != 0 || !rest[length..].starts_with(r"\X0\") {
            return None;
        }
        let codes = (0..length)
            .step_by(width)
            .map(|at| self.hex(&rest[at..at + width]))
            .collect::<Option<Vec<u32>>>()?;
        let decoded: Option<String> = match width {
            4 => char::decode_utf16(codes.into_iter().map(|code| code as u16))
                .map(Result::ok)
                .collect(),
            _ => codes.into_iter().map(char::from_u32).collect(),
        };
        self.text.push_str(&decoded?);
        Some(length + 4)
    }

    fn hex(&mut self, digits: &str) -> Option<u32> {
        let code =
            digits.chars().try_fold(0, |code, digit| Some(code << 4 | digit.to_digit(16)?))?;
        if digits.bytes().any(|digit| digit.is_ascii_lowercase()) {
            (self.note)(Quirk::LowerCaseHex);
        }
        Some(code)
    }
}

/// A character from 0xA0 up, in one of the first nine parts of ISO 8859.
fn upper_half(page: u8, code: u8) -> char {
    use encoding_rs::*;
    // From 0xA0 up, the Windows code pages 1252 and 1254 are parts 1 and 9.
    let parts = [
        WINDOWS_1252,
        ISO_8859_2,
        ISO_8859_3,
        ISO_8859_4,
        ISO_8859_5,
        ISO_8859_6,
        ISO_8859_7,
        ISO_8859_8,
        WINDOWS_1254,
    ];
    let decoded = parts
        .get(usize::from(page - b'A'))
        .and_then(|part| part.decode_without_bom_handling(&[code]).0.chars().next());
    decoded.unwrap_or(char::REPLACEMENT_CHARACTER)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(raw: impl AsRef<[u8]>) -> (String, Vec<Quirk>) {
        let mut quirks = Vec::new();
        (decode(raw.as_ref(), |quirk| quirks.push(quirk)).into_owned(), quirks)
    }

    #[test]
    fn standard_escapes() {
        for (raw, text) in [
            (r"it''s a \\", r"it's a \"),
            (r"T\X\FCr", "Tür"),
            (r"T\S\|r \S\'", "Tür §"),
            (r"\PE\\S\0\PB\\S\9", "Аš"),
            (r"\X2\00FC00DF\X0\", "üß"),
            (r"\X2\D83DDE00\X0\\X4\0001F600\X0\", "😀😀"),
            (r"a\X2\\X0\b", "ab"),
            (r"\X2\00C4\X0\S\X2\00D6\X0\", "ÄSÖ"),
            ("\\X2\\00\r\nFC\\X\n0\\", "ü"),
        ] {
            assert_eq!(decoded(raw), (text.to_owned(), vec![]), "{raw}");
        }
    }

    #[test]
    fn forms_outside_the_standard_are_read_and_noted() {
        assert_eq!(decoded(r"\X2\00fc\X0\"), ("ü".into(), vec![Quirk::LowerCaseHex]));
        assert_eq!(decoded("Tür"), ("Tür".into(), vec![Quirk::RawUtf8]));
        assert_eq!(decoded(b"T\xFCr \x80\x9C"), ("Tür €œ".into(), vec![Quirk::RawWindows1252]));
        assert_eq!(decoded(r"C:\Users"), (r"C:\Users".into(), vec![Quirk::LoneBackslash]));
        assert_eq!(
            decoded(r"\X2\00F \X\E4"),
            (r"\X2\00F ä".into(), vec![Quirk::BadEscape, Quirk::LoneBackslash])
        );
    }
}
