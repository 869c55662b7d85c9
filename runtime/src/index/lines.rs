//! Turns offsets into line numbers.

use std::ops::Range;

/// The index stores the line at every multiple of this.
const STRIDE: usize = 2048;

/// Counts the LF, CRLF and bare CR that end within a range.
pub(crate) fn line_breaks(bytes: &[u8], range: Range<usize>) -> u64 {
    let is_break =
        |this: u8, next: u8| u8::from((this == b'\n') | (this == b'\r') & (next != b'\n'));
    let Some((&last, body)) = bytes[range.clone()].split_last() else { return 0 };
    let following = &bytes[range.start + 1..range.end];
    // Sums of at most 128 fit a byte, which lets the compiler add whole vectors.
    let count = |(this, next): (&[u8], &[u8])| {
        this.iter().zip(next).fold(0u8, |sum, (&a, &b)| sum.wrapping_add(is_break(a, b)))
    };
    let within: u64 = body.chunks(128).zip(following.chunks(128)).map(count).map(u64::from).sum();
    within + u64::from(is_break(last, bytes.get(range.end).copied().unwrap_or(0)))
}

/// The line breaks in each stride of a range that starts at one.
pub(super) fn count_strides(bytes: &[u8], range: Range<usize>) -> Vec<u64> {
    range
        .clone()
        .step_by(STRIDE)
        .map(|start| line_breaks(bytes, start..range.end.min(start + STRIDE)))
        .collect()
}

pub(crate) struct Lines(Vec<u64>);

impl Lines {
    pub(super) fn new(breaks_per_stride: impl Iterator<Item = u64>) -> Lines {
        let mut lines = vec![1];
        for breaks in breaks_per_stride {
            lines.push(lines[lines.len() - 1] + breaks);
        }
        Lines(lines)
    }

    pub fn line_at(&self, bytes: &[u8], offset: usize) -> u64 {
        self.0[offset / STRIDE] + line_breaks(bytes, offset - offset % STRIDE..offset)
    }
}
