//! Faults of a file itself, and the log that reports each of them once.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::FxHashSet;

use crate::parallel::lock;

/// How many problems of one kind are listed before the rest are counted.
const LISTED_PER_KIND: usize = 20;

/// How much a failed check or a problem matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    /// Worth a look.
    Warning,
    /// The model is wrong.
    Error,
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Level::Warning => "warning",
            Level::Error => "error",
        })
    }
}

/// A fault of the file itself, whatever rules it is checked against.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// An error for damage, a warning for a form that could be read all the same.
    pub level: Level,
    /// The line, counted from 1.
    pub line: u64,
    /// The instance, if the fault is in one.
    pub id: Option<u64>,
    /// What is wrong.
    pub message: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.id {
            Some(id) => write!(f, "#{id} (line {}): {}", self.line, self.message),
            None => write!(f, "line {}: {}", self.line, self.message),
        }
    }
}

/// The kinds of problem that are reported wherever they occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fault {
    Truncated,
    Syntax,
    DuplicateId,
    UnknownEntity,
    Dangling,
    AttributeCount,
    WrongValue,
    NearLabel,
    NearestSchema,
}

impl Fault {
    fn level(self) -> Level {
        match self {
            Fault::NearLabel | Fault::NearestSchema => Level::Warning,
            _ => Level::Error,
        }
    }

    fn plural(self) -> &'static str {
        match self {
            Fault::DuplicateId => "ids that are defined twice",
            Fault::UnknownEntity => "instances of entities that the schema lacks",
            Fault::Dangling => "references to instances that are not defined",
            Fault::AttributeCount => "records with the wrong number of attributes",
            Fault::WrongValue => "values of the wrong type",
            Fault::NearLabel => "labels that miss a check only by letter case or spaces",
            Fault::Syntax | Fault::Truncated | Fault::NearestSchema => "records that do not parse",
        }
    }
}

/// Forms that break the standard but can be read. Each is reported once, where it first occurs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quirk {
    ByteOrderMark,
    Utf16,
    TrailingPadding,
    UnsetHeaderField,
    LowerCaseKeyword,
    NumberSpelling,
    IntegerAsReal,
    RawUtf8,
    RawLatin1,
    LowerCaseHex,
    LoneBackslash,
    BadEscape,
}

/// In the order of [`Quirk`].
const QUIRK_MESSAGES: [&str; 12] = [
    "the file starts with a byte-order mark, which the standard does not allow",
    "the file is in UTF-16, which the standard does not allow",
    "NUL or Ctrl-Z bytes follow the end of the file",
    "a header field is `$`, where the standard wants a text",
    "a name is not in upper case, as the standard wants (first of its kind)",
    "a number is not spelt as the standard wants, like `1.E-05` or `0.5` (first of its kind)",
    "an integer stands where a real belongs (first of its kind)",
    "a text holds raw UTF-8 instead of escapes (first of its kind)",
    "a text holds raw bytes instead of escapes, read as Latin-1 (first of its kind)",
    "a text escape has lower-case hexadecimal digits (first of its kind)",
    "a text holds a single backslash, kept as it is (first of its kind)",
    "a text holds a malformed escape, kept as it is (first of its kind)",
];

/// A fault at a byte offset of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Occurrence {
    pub fault: Fault,
    pub offset: usize,
    pub id: Option<u64>,
    pub message: String,
}

/// The occurrences of one kind. What is listed does not depend on the order of their arrival.
#[derive(Default)]
struct Occurrences {
    offsets: FxHashSet<usize>,
    first: BTreeMap<usize, (Option<u64>, String)>,
}

pub(crate) struct ProblemLog {
    faults: Mutex<BTreeMap<Fault, Occurrences>>,
    first_quirks: [AtomicUsize; QUIRK_MESSAGES.len()],
}

impl ProblemLog {
    pub fn new() -> ProblemLog {
        ProblemLog {
            faults: Mutex::default(),
            first_quirks: [const { AtomicUsize::new(usize::MAX) }; _],
        }
    }

    pub fn record(&self, Occurrence { fault, offset, id, message }: Occurrence) {
        let mut faults = lock(&self.faults);
        let occurrences = faults.entry(fault).or_default();
        occurrences.offsets.insert(offset);
        let entry = occurrences.first.entry(offset).or_insert_with(|| (id, message.clone()));
        if message < entry.1 {
            entry.1 = message;
        }
        // One more than is listed is kept, to give the summary a line.
        if occurrences.first.len() > LISTED_PER_KIND + 1 {
            occurrences.first.pop_last();
        }
    }

    #[inline]
    pub fn note(&self, quirk: Quirk, offset: usize) {
        let first = &self.first_quirks[quirk as usize];
        if offset < first.load(Ordering::Relaxed) {
            first.fetch_min(offset, Ordering::Relaxed);
        }
    }

    /// Everything so far: errors first, then by line.
    pub fn problems(&self, line_at: impl Fn(usize) -> u64) -> Vec<Problem> {
        let mut problems = Vec::new();
        for (fault, occurrences) in lock(&self.faults).iter() {
            let unlisted = occurrences.offsets.len().saturating_sub(LISTED_PER_KIND);
            for (rank, (&offset, (id, message))) in occurrences.first.iter().enumerate() {
                let message = match rank {
                    LISTED_PER_KIND if unlisted > 1 => {
                        format!("{unlisted} more {}, from here on", fault.plural())
                    }
                    _ => message.clone(),
                };
                problems.push(Problem {
                    level: fault.level(),
                    line: line_at(offset),
                    id: *id,
                    message,
                });
            }
        }
        for (first, message) in self.first_quirks.iter().zip(QUIRK_MESSAGES) {
            let offset = first.load(Ordering::Relaxed);
            if offset != usize::MAX {
                let message = message.to_owned();
                problems.push(Problem {
                    level: Level::Warning,
                    line: line_at(offset),
                    id: None,
                    message,
                });
            }
        }
        problems.sort_by_key(|problem| (std::cmp::Reverse(problem.level), problem.line));
        problems
    }
}
