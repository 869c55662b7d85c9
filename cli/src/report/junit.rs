//! The report for CI: a test suite per file, and a test case per check.
//!
//! A case fails exactly when it makes the exit status other than 0, so a warning is only output.

use std::io::{self, Write};

use mvdc_runtime::{CheckReport, Level};

use super::{Document, FileReport, describe};
use crate::escape::markup;
use crate::style::counted;

/// CI servers refuse very large reports.
const MAX_LINES_PER_CASE: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Passed,
    Failure,
    Error,
    Skipped,
}

struct Case {
    name: String,
    state: State,
    message: String,
    lines: Vec<String>,
}

pub(super) fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let suites: Vec<(&FileReport, Vec<Case>)> =
        document.files.iter().map(|file| (file, cases(file, document))).collect();
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<testsuites name="mvdc" {}>"#,
        totals(suites.iter().flat_map(|(_, cases)| cases))
    )?;
    for (file, cases) in &suites {
        let path = markup(&file.path);
        writeln!(out, r#"  <testsuite name="{path}" {}>"#, totals(cases.iter()))?;
        for case in cases {
            let (message, text) = (
                markup(&case.message),
                case.lines.iter().map(|line| markup(line) + "\n").collect::<String>(),
            );
            let content = match case.state {
                State::Passed if text.is_empty() => String::new(),
                State::Passed => format!("<system-out>warning: {message}\n{text}</system-out>"),
                State::Failure => format!(r#"<failure message="{message}">{text}</failure>"#),
                State::Error => format!(r#"<error message="{message}">{text}</error>"#),
                State::Skipped => format!(r#"<skipped message="{message}"/>"#),
            };
            writeln!(
                out,
                r#"    <testcase classname="{path}" name="{}">{content}</testcase>"#,
                markup(&case.name)
            )?;
        }
        writeln!(out, "  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}

fn totals<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> String {
    let [failures, errors, skipped] = [State::Failure, State::Error, State::Skipped]
        .map(|state| cases.clone().filter(|case| case.state == state).count());
    format!(
        r#"tests="{}" failures="{failures}" errors="{errors}" skipped="{skipped}""#,
        cases.count()
    )
}

fn cases(file: &FileReport, document: &Document) -> Vec<Case> {
    let counts = |level| level == Level::Error || document.denies_warnings;
    let of_file = Case {
        name: "The file is sound".to_owned(),
        state: if file.problems.iter().any(|problem| counts(problem.level)) {
            State::Error
        } else {
            State::Passed
        },
        message: file.problems.first().map(ToString::to_string).unwrap_or_default(),
        lines: file
            .problems
            .iter()
            .map(|problem| format!("{}: {problem}", problem.level))
            .collect(),
    };
    let of_check = |check: &CheckReport| {
        let (state, message) = match (check.passed, check.failed) {
            (0, 0) => (State::Skipped, "not applicable".to_owned()),
            (_, failed) => (
                if failed > 0 && counts(check.level) { State::Failure } else { State::Passed },
                format!("{} failed", counted(failed, "instance")),
            ),
        };
        let findings = || {
            check.results.iter().flat_map(|result| {
                result.verdict.findings().iter().map(move |finding| (result, finding))
            })
        };
        let mut lines: Vec<String> = findings()
            .take(MAX_LINES_PER_CASE)
            .map(|(result, finding)| match finding.code {
                Some(code) => format!("{}: {finding} [{code}]", describe(result)),
                None => format!("{}: {finding}", describe(result)),
            })
            .collect();
        let unlisted = findings().count() - lines.len();
        lines
            .extend((unlisted > 0).then(|| format!("… and {}", counted(unlisted, "more finding"))));
        Case { name: file.title(check), state, message, lines }
    };
    let left_out = document.not_compiled.iter().map(|check| Case {
        name: check.name.to_owned(),
        state: State::Skipped,
        message: format!("not compiled: {}", check.reason),
        lines: Vec::new(),
    });
    let advisories = file.advisory_line().map(|message| Case {
        name: "Advisories".to_owned(),
        state: State::Skipped,
        message,
        lines: Vec::new(),
    });
    [of_file]
        .into_iter()
        .chain(file.shown().map(of_check))
        .chain(advisories)
        .chain(left_out)
        .collect()
}
