//! Finds where an attribute starts in its record.

use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;

use crate::step::{lex, plain};

/// Up to this far into a record, searching again is quicker than remembering.
const NEAR: usize = 512;

/// A relation may list thousands of objects before the attribute that each of them asks for, so
/// places deep in a record are remembered.
#[derive(Default)]
pub(crate) struct Separators(RwLock<FxHashMap<(usize, usize), usize>>);

impl Separators {
    /// The offset of the comma before the attribute at `position`, in the record that opens at `open`.
    #[inline]
    pub fn find(&self, bytes: &[u8], open: usize, position: usize) -> usize {
        plain::nth_separator(&bytes[..bytes.len().min(open + NEAR)], open, position)
            .unwrap_or_else(|| self.find_far(bytes, open, position))
    }

    #[inline(never)]
    fn find_far(&self, bytes: &[u8], open: usize, position: usize) -> usize {
        let known =
            self.0.read().unwrap_or_else(PoisonError::into_inner).get(&(open, position)).copied();
        let separator = known.unwrap_or_else(|| lex::nth_separator(bytes, open, position));
        if known.is_none() && separator - open > NEAR {
            self.0
                .write()
                .unwrap_or_else(PoisonError::into_inner)
                .insert((open, position), separator);
        }
        separator
    }
}
