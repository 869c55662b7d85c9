//! The report for spreadsheets: a row per finding, pass, problem and check that was not compiled.

use std::borrow::Cow;
use std::io::{self, Write};

use super::{Document, verdict_name};
use crate::escape;

const COLUMNS: [&str; 13] = [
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
];

pub(super) fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    let mut row = |cells: [&str; COLUMNS.len()]| {
        let cells: [Cow<'_, str>; COLUMNS.len()] = cells.map(escape::cell);
        writer.write_record(cells.iter().map(|cell| cell.as_bytes())).map_err(|error| {
            match error.into_kind() {
                csv::ErrorKind::Io(error) => error,
                other => io::Error::other(format!("{other:?}")),
            }
        })
    };
    let number = |number: Option<u64>| number.map_or_else(String::new, |number| number.to_string());
    row(COLUMNS)?;
    for file in &document.files {
        let path = file.path.as_str();
        for problem in &file.problems {
            let (level, id, line) =
                (problem.level.to_string(), number(problem.id), number(problem.line));
            row([
                path,
                "",
                "",
                &level,
                "problem",
                &id,
                "",
                "",
                "",
                "",
                &line,
                "",
                &problem.message,
            ])?;
        }
        for (report, result) in file
            .checks
            .iter()
            .flat_map(|report| report.results.iter().map(move |result| (report, result)))
        {
            let (check, level, verdict) =
                (report.check, report.level.to_string(), verdict_name(result));
            let (id, entity, element) =
                (result.subject.id.to_string(), result.subject.entity, result.element());
            let (global_id, name) = (
                element.global_id.as_deref().unwrap_or_default(),
                element.name.as_deref().unwrap_or_default(),
            );
            let findings = result.verdict.findings();
            for finding in findings.iter().map(Some).chain(findings.is_empty().then_some(None)) {
                let (at, line) = (
                    number(finding.map(|finding| finding.id)),
                    number(finding.map(|finding| finding.line)),
                );
                let (way, message) =
                    finding.map_or(("", ""), |finding| (&finding.path, &finding.message));
                row([
                    path,
                    check.name(),
                    check.uuid(),
                    &level,
                    verdict,
                    &id,
                    entity,
                    global_id,
                    name,
                    &at,
                    &line,
                    way,
                    message,
                ])?;
            }
        }
    }
    for check in document.not_compiled {
        row([
            "",
            check.name,
            check.uuid,
            "",
            "not_compiled",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            check.reason,
        ])?;
    }
    writer.flush()
}
