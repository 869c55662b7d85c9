//! Indexes a text, and tries again with it mended if it does not parse.

use super::Index;
use crate::OpenError;
use crate::input::{Bytes, Decoded};
use crate::problem::ProblemLog;
use crate::step::header::{self, Header};
use crate::step::mend;

/// What one pass over a text gives.
pub(crate) struct Reading {
    pub header: Header,
    pub index: Index,
    pub log: ProblemLog,
}

impl Reading {
    fn of(text: &Decoded, threads: usize) -> Result<Reading, OpenError> {
        let log = ProblemLog::new();
        text.quirk.into_iter().for_each(|quirk| log.note(quirk, 0));
        let header = header::read(&text.bytes, text.start, &log)?;
        let index = Index::build(&text.bytes, &header, threads, &log);
        Ok(Reading { header, index, log })
    }
}

fn fault_count(reading: &Result<Reading, OpenError>) -> usize {
    reading.as_ref().map_or(usize::MAX, |reading| reading.log.syntax_faults().len())
}

/// The text is replaced by the mended one if that has fewer faults.
pub(crate) fn read(text: &mut Decoded, threads: usize) -> Result<Reading, OpenError> {
    let first = Reading::of(text, threads);
    let is_no_step = first.as_ref().is_err_and(|error| error.line().is_none());
    if is_no_step || fault_count(&first) == 0 {
        return first;
    }
    let mut bytes = text.bytes.to_vec();
    let mut is_changed = mend::unwrap_tokens(&mut bytes);
    if let Ok(Reading { header, log, .. }) = &first {
        for start in log.syntax_faults() {
            is_changed |= mend::flatten_complex(&mut bytes, start, header.catalog).is_some();
        }
    }
    if !is_changed {
        return first;
    }
    let mended = Decoded { bytes: Bytes::Heap(bytes), ..*text };
    let second = Reading::of(&mended, threads);
    if fault_count(&second) >= fault_count(&first) {
        return first;
    }
    *text = mended;
    second
}
