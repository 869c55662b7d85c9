//! Groups a file's failures by what caused them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use mvdc_runtime::{CheckReport, CheckResult, Finding};

use super::FileReport;

pub(super) struct Cause<'a> {
    pub check: &'a CheckReport,
    pub rule: &'a str,
    pub text: &'a str,
    /// Each failing instance, with its first finding of this cause.
    pub cases: Vec<(&'a CheckResult, &'a Finding)>,
}

impl Cause<'_> {
    /// The text, after its code, or the attribute that it is about.
    pub fn summary(&self) -> String {
        let has_code = self.cases[0].1.code.is_some();
        let is_attribute =
            self.rule.contains('.') && self.rule.chars().all(|c| c.is_alphanumeric() || c == '.');
        if has_code || is_attribute {
            format!("{}: {}", self.rule, self.text)
        } else {
            self.text.to_owned()
        }
    }
}

/// Errors first, then the most frequent.
pub(super) fn causes(file: &FileReport) -> Vec<Cause<'_>> {
    let mut causes = Vec::new();
    for check in file.shown() {
        let mut cases: BTreeMap<(&str, &str), Vec<(&CheckResult, &Finding)>> = BTreeMap::new();
        for result in &check.results {
            for finding in result.verdict.findings() {
                let same = cases.entry((&finding.cause, &finding.rule)).or_default();
                if same.last().is_none_or(|(last, _)| !std::ptr::eq(*last, result)) {
                    same.push((result, finding));
                }
            }
        }
        causes.extend(cases.into_iter().map(|((text, rule), cases)| Cause {
            check,
            rule,
            text,
            cases,
        }));
    }
    causes.sort_by_key(|cause| Reverse((cause.check.level, cause.cases.len())));
    causes
}
