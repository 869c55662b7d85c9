//! A report as a table: a row per finding, pass, problem and check that was not compiled.

use mvdc_runtime::{CheckReport, CheckResult, Finding, Level};

use super::{Document, FileReport, verdict_name};

pub(super) const COLUMNS: [&str; 15] = [
    "file",
    "check",
    "uuid",
    "level",
    "verdict",
    "id",
    "entity",
    "global_id",
    "name",
    "finding_id",
    "line",
    "path",
    "message",
    "family",
    "code",
];

#[derive(Clone, Copy)]
pub(super) enum Cell<'a> {
    Text(&'a str),
    Number(Option<u64>),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Row<'a> {
    file: &'a str,
    check: &'a str,
    uuid: &'a str,
    level: Option<Level>,
    verdict: &'a str,
    id: Option<u64>,
    entity: &'a str,
    global_id: &'a str,
    name: &'a str,
    finding_id: Option<u64>,
    line: Option<u64>,
    path: &'a str,
    message: &'a str,
    family: &'a str,
    code: &'a str,
}

impl<'a> Row<'a> {
    /// In the order of [`COLUMNS`].
    pub fn cells(self) -> [Cell<'a>; COLUMNS.len()] {
        let level = match self.level {
            Some(Level::Error) => "error",
            Some(Level::Warning) => "warning",
            None => "",
        };
        [
            Cell::Text(self.file),
            Cell::Text(self.check),
            Cell::Text(self.uuid),
            Cell::Text(level),
            Cell::Text(self.verdict),
            Cell::Number(self.id),
            Cell::Text(self.entity),
            Cell::Text(self.global_id),
            Cell::Text(self.name),
            Cell::Number(self.finding_id),
            Cell::Number(self.line),
            Cell::Text(self.path),
            Cell::Text(self.message),
            Cell::Text(self.family),
            Cell::Text(self.code),
        ]
    }

    fn of_result(file: &'a FileReport, report: &CheckReport, result: &'a CheckResult) -> Row<'a> {
        let element = result.element();
        Row {
            file: &file.path,
            check: report.check.name(),
            uuid: report.check.uuid(),
            level: Some(report.level),
            verdict: verdict_name(result),
            id: Some(result.subject.id),
            entity: result.subject.entity,
            global_id: element.global_id.as_deref().unwrap_or_default(),
            name: element.name.as_deref().unwrap_or_default(),
            family: report.check.family(),
            ..Row::default()
        }
    }

    fn with_finding(self, finding: &'a Finding) -> Row<'a> {
        Row {
            finding_id: Some(finding.id),
            line: Some(finding.line),
            path: &finding.path,
            message: &finding.message,
            code: finding.code.unwrap_or_default(),
            ..self
        }
    }
}

pub(super) fn try_for_each<E>(
    document: &Document,
    mut write: impl FnMut(Row<'_>) -> Result<(), E>,
) -> Result<(), E> {
    for file in &document.files {
        let of_file = Row { file: &file.path, ..Row::default() };
        for problem in &file.problems {
            write(Row {
                level: Some(problem.level),
                verdict: "problem",
                id: problem.id,
                line: problem.line,
                message: &problem.message,
                ..of_file
            })?;
        }
        for report in file.shown() {
            for result in &report.results {
                let row = Row::of_result(file, report, result);
                match result.verdict.findings() {
                    [] => write(row)?,
                    findings => findings.iter().try_for_each(|one| write(row.with_finding(one)))?,
                }
            }
        }
        if let Some(line) = file.advisory_line() {
            write(Row { verdict: "advisories", message: &line, ..of_file })?;
        }
    }
    document.not_compiled.iter().try_for_each(|check| {
        write(Row {
            check: check.name,
            uuid: check.uuid,
            verdict: "not_compiled",
            message: check.reason,
            ..Row::default()
        })
    })
}
