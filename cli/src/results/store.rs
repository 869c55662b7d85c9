//! The results of one file, as a few words each. A faulty exporter can give millions.

use std::fmt;
use std::ops::Range;

use mvdc_runtime::internals::Listed;

use super::texts::{Text, Texts};

/// What a result or a problem counts as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Pass,
    /// A fault that is shown and counted.
    New,
    /// A fault that the baseline has.
    Known,
    /// A fault that is shown under another check.
    Repeat,
}

#[derive(Clone, Copy)]
struct StoredSubject {
    id: u64,
    entity: Text,
    global_id: Option<Text>,
    name: Option<Text>,
}

struct StoredResult {
    subject: StoredSubject,
    owner: Option<StoredSubject>,
    check: u32,
    findings: Range<u32>,
    standing: Standing,
}

struct StoredFinding {
    id: u64,
    line: u64,
    path: Text,
    /// What follows the cause in the message, or all of it if the rules word it themselves.
    rest: Text,
    cause: Text,
    rule: Text,
    code: Option<Text>,
    starts_with_cause: bool,
    place: Range<u32>,
}

#[derive(Default)]
pub(crate) struct Store {
    texts: Texts,
    results: Vec<StoredResult>,
    findings: Vec<StoredFinding>,
    points: Vec<[f64; 3]>,
}

#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub id: u64,
    pub entity: &'a str,
    pub global_id: Option<&'a str>,
    pub name: Option<&'a str>,
}

/// The verdict of one check on one instance.
#[derive(Clone, Copy)]
pub(crate) struct Outcome<'a> {
    store: &'a Store,
    /// Its place in the store.
    pub number: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Finding<'a> {
    pub id: u64,
    pub line: u64,
    pub path: &'a str,
    pub message: Message<'a>,
    pub cause: &'a str,
    pub rule: &'a str,
    pub code: Option<&'a str>,
    pub place: &'a [[f64; 3]],
}

/// A finding's message, in the part that findings of one cause share and the rest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Message<'a> {
    shared: &'a str,
    rest: &'a str,
}

impl<'a> Message<'a> {
    /// What it says beyond its cause, such as `found 0`.
    pub fn detail(self) -> &'a str {
        self.rest.trim_start_matches(", ")
    }
}

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.shared, self.rest)
    }
}

impl Finding<'_> {
    /// `#23 (line 32) Items[0]`, or nothing for the model as a whole.
    pub fn location(self) -> String {
        match (self.id, self.path) {
            (0, "") => String::new(),
            (id, "") => format!("#{id} (line {})", self.line),
            (id, path) => format!("#{id} (line {}) {path}", self.line),
        }
    }
}

impl fmt::Display for Finding<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let location = self.location();
        write!(f, "{location}{}{}", if location.is_empty() { "" } else { ": " }, self.message)
    }
}

impl Store {
    /// `first_check` is the place in the file's report of the first check of the run that gave them.
    pub fn add(&mut self, batch: &[Listed], first_check: usize) {
        for Listed { place, result } in batch {
            let start = self.findings.len() as u32;
            result.verdict.findings().iter().for_each(|finding| self.add_finding(finding));
            let findings = start..self.findings.len() as u32;
            let stored = StoredResult {
                subject: self.add_subject(&result.subject),
                owner: result.owner.as_ref().map(|owner| self.add_subject(owner)),
                check: (first_check + place) as u32,
                standing: if findings.is_empty() { Standing::Pass } else { Standing::New },
                findings,
            };
            self.results.push(stored);
        }
    }

    fn add_subject(&mut self, subject: &mvdc_runtime::Subject) -> StoredSubject {
        StoredSubject {
            id: subject.id,
            entity: self.texts.add(subject.entity),
            global_id: subject.global_id.as_deref().map(|text| self.texts.add(text)),
            name: subject.name.as_deref().map(|text| self.texts.add(text)),
        }
    }

    fn add_finding(&mut self, finding: &mvdc_runtime::Finding) {
        let start = self.points.len() as u32;
        self.points.extend(&finding.place);
        let rest = finding.message.strip_prefix(&finding.cause);
        self.findings.push(StoredFinding {
            id: finding.id,
            line: finding.line,
            path: self.texts.add(&finding.path),
            rest: self.texts.add(rest.unwrap_or(&finding.message)),
            cause: self.texts.add(&finding.cause),
            rule: self.texts.add(&finding.rule),
            code: finding.code.map(|code| self.texts.add(code)),
            starts_with_cause: rest.is_some(),
            place: start..self.points.len() as u32,
        });
    }

    /// Puts the results in the order of their checks and ids, whichever thread gave them.
    pub fn sort(&mut self) {
        self.results.sort_unstable_by_key(|result| (result.check, result.subject.id));
    }

    /// The numbers of a check's results, once they are sorted.
    pub fn numbers_of(&self, check: usize) -> Range<usize> {
        let start_of =
            |check| self.results.partition_point(|result| (result.check as usize) < check);
        start_of(check)..start_of(check + 1)
    }

    pub fn get(&self, number: usize) -> Outcome<'_> {
        Outcome { store: self, number }
    }

    pub fn set_standing(&mut self, number: usize, standing: Standing) {
        self.results[number].standing = standing;
    }

    fn subject(&self, subject: StoredSubject) -> Subject<'_> {
        Subject {
            id: subject.id,
            entity: self.texts.get(subject.entity),
            global_id: subject.global_id.map(|text| self.texts.get(text)),
            name: subject.name.map(|text| self.texts.get(text)),
        }
    }

    fn finding(&self, finding: &StoredFinding) -> Finding<'_> {
        let cause = self.texts.get(finding.cause);
        Finding {
            id: finding.id,
            line: finding.line,
            path: self.texts.get(finding.path),
            message: Message {
                shared: if finding.starts_with_cause { cause } else { "" },
                rest: self.texts.get(finding.rest),
            },
            cause,
            rule: self.texts.get(finding.rule),
            code: finding.code.map(|code| self.texts.get(code)),
            place: &self.points[finding.place.start as usize..finding.place.end as usize],
        }
    }
}

impl<'a> Outcome<'a> {
    fn stored(self) -> &'a StoredResult {
        &self.store.results[self.number]
    }

    fn stored_findings(self) -> &'a [StoredFinding] {
        let Range { start, end } = self.stored().findings;
        &self.store.findings[start as usize..end as usize]
    }

    /// The place of its check in the file's report.
    pub fn check(self) -> usize {
        self.stored().check as usize
    }

    pub fn standing(self) -> Standing {
        self.stored().standing
    }

    pub fn subject(self) -> Subject<'a> {
        self.store.subject(self.stored().subject)
    }

    pub fn owner(self) -> Option<Subject<'a>> {
        self.stored().owner.map(|owner| self.store.subject(owner))
    }

    /// What a person looks for in a viewer: the owner if there is one, or else the subject.
    pub fn element(self) -> Subject<'a> {
        self.owner().unwrap_or_else(|| self.subject())
    }

    pub fn findings(self) -> impl ExactSizeIterator<Item = Finding<'a>> + Clone {
        self.stored_findings().iter().map(move |finding| self.store.finding(finding))
    }

    pub fn finding(self, rank: usize) -> Finding<'a> {
        self.store.finding(&self.stored_findings()[rank])
    }

    /// The instance of each finding.
    pub fn finding_ids(self) -> impl Iterator<Item = u64> {
        self.stored_findings().iter().map(|finding| finding.id)
    }

    /// `IfcWall #12 'North wall' (2O2Fr$t4X7Zf8NOew3FLOH)`, after the part of its geometry that was checked.
    pub fn describe(self) -> String {
        let (subject, element) = (self.subject(), self.element());
        if subject.id == 0 && subject.global_id.is_none() {
            return "the model".to_owned();
        }
        let part = self
            .owner()
            .map_or_else(String::new, |_| format!("{} #{} of ", subject.entity, subject.id));
        let name = element.name.map_or_else(String::new, |name| format!(" '{name}'"));
        let global_id = element.global_id.map_or_else(String::new, |id| format!(" ({id})"));
        format!("{part}{} #{}{name}{global_id}", element.entity, element.id)
    }
}
