//! Verdicts, findings and reports.

use std::fmt;

use crate::{Check, Instance, Level, NotCompiled, Problem, Schema};

/// What a check says of one instance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// The instance meets the rules.
    Pass,
    /// The instance breaks the rules. There is at least one finding.
    Fail(Vec<Finding>),
    /// The rules are not about this instance.
    NotApplicable,
}

impl Verdict {
    /// The findings of a failure; otherwise none.
    pub fn findings(&self) -> &[Finding] {
        match self {
            Verdict::Fail(findings) => findings,
            Verdict::Pass | Verdict::NotApplicable => &[],
        }
    }
}

/// One reason for a failure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The instance at fault, or the one whose attribute is. 0 for the model as a whole.
    pub id: u64,
    /// The line that this instance starts on.
    pub line: u64,
    /// The way from the checked instance, like `Representation.Representations[1].Items[0]`.
    pub path: String,
    /// What was expected and what was found.
    pub message: String,
    /// The message without what differs between instances, to group findings by.
    pub cause: String,
    /// The broken rule: `Entity.Attribute` in a template, the expression in a concept.
    pub rule: String,
}

impl Finding {
    /// A finding on an instance itself.
    pub(crate) fn on(instance: Instance<'_>, rule: &str, expected: &str, found: &str) -> Finding {
        Finding::at(instance.id(), instance.line(), rule, expected, found)
    }

    pub(crate) fn at(id: u64, line: u64, rule: &str, expected: &str, found: &str) -> Finding {
        let cause = format!("expected {expected}");
        Finding {
            id,
            line,
            path: String::new(),
            message: format!("{cause}, found {found}"),
            cause,
            rule: rule.to_owned(),
        }
    }

    pub(crate) fn with_message(self, message: &str) -> Finding {
        Finding { message: message.to_owned(), cause: message.to_owned(), ..self }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.id, self.path.as_str()) {
            (0, "") => f.write_str(&self.message),
            (id, "") => write!(f, "#{id} (line {}): {}", self.line, self.message),
            (id, path) => write!(f, "#{id} (line {}) {path}: {}", self.line, self.message),
        }
    }
}

/// An instance, with what a person needs to find it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subject {
    /// The number after its `#`. 0 for the model as a whole.
    pub id: u64,
    /// The name of its entity.
    pub entity: &'static str,
    /// Its `GlobalId`, if it has one.
    pub global_id: Option<String>,
    /// Its `Name`, if it is an `IfcRoot` and has one.
    pub name: Option<String>,
}

/// The verdict on one instance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckResult {
    /// The checked instance.
    pub subject: Subject,
    /// The product or type that it belongs to, if it is a representation.
    pub owner: Option<Subject>,
    /// A failure, or a pass if [`Run::keep_passes`](crate::Run::keep_passes) is set.
    pub verdict: Verdict,
}

impl CheckResult {
    /// What a person looks for in a viewer: the owner if there is one, or else the subject.
    pub fn element(&self) -> &Subject {
        self.owner.as_ref().unwrap_or(&self.subject)
    }
}

/// What one check says of a model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckReport {
    /// The check.
    pub check: &'static Check,
    /// Its level in this run: a required check is an error.
    pub level: Level,
    /// How many instances passed.
    pub passed: u64,
    /// How many instances failed.
    pub failed: u64,
    /// How many instances of its entity it was not about.
    pub not_applicable: u64,
    /// The results, by id.
    pub results: Vec<CheckResult>,
}

/// What a set of checks says of a model.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Report {
    /// The schema that the model was read with.
    pub schema: Schema,
    /// The faults of the file itself.
    pub problems: Vec<Problem>,
    /// The checks that were run, in the order of the rules.
    pub checks: Vec<CheckReport>,
    /// The checks that a lenient build left out.
    pub not_compiled: &'static [NotCompiled],
}

impl Report {
    /// The number of failures and problems at a level.
    pub fn count(&self, level: Level) -> u64 {
        let failures: u64 =
            self.checks.iter().filter(|check| check.level == level).map(|check| check.failed).sum();
        failures + self.problems.iter().filter(|problem| problem.level == level).count() as u64
    }

    /// Whether the file is damaged or a check at error level failed.
    pub fn has_errors(&self) -> bool {
        self.count(Level::Error) > 0
    }
}
