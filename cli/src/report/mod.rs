//! What a run found, and its writers.

mod bcf;
mod causes;
mod csv;
mod html;
mod json;
mod junit;
mod rows;
pub(crate) mod text;

use std::collections::HashMap;
use std::path::Path;
use std::time::SystemTime;

use clap::ValueEnum;
use mvdc_runtime::{Check, CheckReport, CheckResult, Level, Model, NotCompiled, Schema, Verdict};
use serde::Serialize;

use crate::inputs::Refusal;
use crate::output::Output;
use crate::select::Selection;

/// How much of a record the HTML report quotes.
const RECORD_BYTES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// A summary for the screen
    Text,
    /// Everything, for programs
    Json,
    /// A row per finding, for spreadsheets
    Csv,
    /// A test case per check, for CI
    Junit,
    /// One page to filter and search, which works offline
    Html,
    /// BCF 2.1, a topic per cause, for BIM tools
    Bcf,
}

impl Format {
    pub fn of_file(path: &Path) -> Option<Format> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "json" => Format::Json,
            "csv" => Format::Csv,
            "xml" | "junit" => Format::Junit,
            "html" | "htm" => Format::Html,
            "bcf" | "bcfzip" => Format::Bcf,
            _ => return None,
        })
    }
}

pub(crate) struct Document {
    pub files: Vec<FileReport>,
    pub not_compiled: Vec<NotCompiled>,
    pub lists_all: bool,
    pub denies_warnings: bool,
}

/// A problem of a file, or why it could not be checked.
#[derive(Serialize)]
pub(crate) struct FileProblem {
    #[serde(serialize_with = "json::as_text")]
    level: Level,
    line: Option<u64>,
    id: Option<u64>,
    message: String,
}

impl std::fmt::Display for FileProblem {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (self.id, self.line) {
            (Some(id), Some(line)) => write!(f, "#{id} (line {line}): {}", self.message),
            (None, Some(line)) => write!(f, "line {line}: {}", self.message),
            (_, None) => f.write_str(&self.message),
        }
    }
}

/// All that the writers need of one file, so that its model can be dropped.
#[derive(Default)]
pub(crate) struct FileReport {
    path: String,
    /// `None` if the file could not be checked.
    pub schema: Option<Schema>,
    problems: Vec<FileProblem>,
    /// All that ran. Only JSON lists more than the [shown](Self::shown) ones.
    checks: Vec<CheckReport>,
    /// The advisories that were not asked for.
    folded: Vec<&'static Check>,
    /// For HTML: the records that findings name, by id.
    records: HashMap<u64, String>,
    /// For BCF: the GlobalIds of the objects of each type that failed, by its id.
    occurrences: HashMap<u64, Vec<String>>,
    /// For BCF: when the file was saved.
    modified: Option<SystemTime>,
}

impl FileReport {
    pub fn refused(path: &Path, Refusal { line, message }: Refusal) -> FileReport {
        let problems = vec![FileProblem { level: Level::Error, line, id: None, message }];
        FileReport { path: path.to_string_lossy().into_owned(), problems, ..FileReport::default() }
    }

    pub fn checked(
        path: &Path,
        model: &Model,
        selection: &Selection,
        format: Format,
    ) -> FileReport {
        let report = selection.run.check(model);
        let (mut records, mut occurrences) = (HashMap::new(), HashMap::new());
        let failures = report
            .checks
            .iter()
            .flat_map(|check| &check.results)
            .filter(|result| is_failure(result));
        match format {
            Format::Html => {
                for instance in failures
                    .flat_map(|result| result.verdict.findings())
                    .filter_map(|finding| model.get(finding.id))
                {
                    records
                        .entry(instance.id())
                        .or_insert_with(|| instance.record_text(RECORD_BYTES).into_owned());
                }
            }
            Format::Bcf => {
                for id in failures.map(|result| result.element().id) {
                    occurrences.entry(id).or_insert_with(|| {
                        model
                            .occurrences_of_type(id)
                            .into_iter()
                            .filter_map(|object| object.global_id)
                            .collect()
                    });
                }
            }
            Format::Text | Format::Json | Format::Csv | Format::Junit => {}
        }
        let problems = report.problems.into_iter().map(|problem| FileProblem {
            level: problem.level,
            line: Some(problem.line),
            id: problem.id,
            message: problem.message,
        });
        FileReport {
            path: path.to_string_lossy().into_owned(),
            schema: Some(report.schema),
            problems: problems.collect(),
            checks: report.checks,
            folded: selection.folded.clone(),
            records,
            occurrences,
            modified: path.metadata().and_then(|metadata| metadata.modified()).ok(),
        }
    }

    fn is_folded(&self, report: &CheckReport) -> bool {
        self.folded.iter().any(|&check| std::ptr::eq(check, report.check))
    }

    /// The checks that are listed and counted.
    fn shown(&self) -> impl Iterator<Item = &CheckReport> + Clone {
        self.checks.iter().filter(|report| !self.is_folded(report))
    }

    /// The one line that stands for the folded advisories, if any failed.
    fn advisory_line(&self) -> Option<String> {
        let folded = self.checks.iter().filter(|report| self.is_folded(report));
        match folded.map(|report| report.failed).sum::<u64>() {
            0 => None,
            1 => Some("1 advisory is not shown; --strict lists it".to_owned()),
            count => Some(format!("{count} advisories are not shown; --strict lists them")),
        }
    }

    /// The number of failures and problems at a level, without folded advisories.
    pub fn count(&self, level: Level) -> u64 {
        let failures: u64 =
            self.shown().filter(|check| check.level == level).map(|check| check.failed).sum();
        failures + self.problems.iter().filter(|problem| problem.level == level).count() as u64
    }

    /// A check's name, with its root or entity where other checks have that name too.
    fn title(&self, report: &CheckReport) -> String {
        let check = report.check;
        match self.checks.iter().filter(|other| other.check.name() == check.name()).count() {
            1 => check.name().to_owned(),
            _ => format!("{} ({})", check.name(), check.root().unwrap_or(check.entity())),
        }
    }
}

fn is_failure(result: &CheckResult) -> bool {
    matches!(result.verdict, Verdict::Fail(_))
}

fn verdict_name(result: &CheckResult) -> &'static str {
    if is_failure(result) { "fail" } else { "pass" }
}

/// `IfcWall #12 'North wall' (2O2Fr$t4X7Zf8NOew3FLOH)`, after the part of its geometry that was checked.
fn describe(result: &CheckResult) -> String {
    let (subject, element) = (&result.subject, result.element());
    if subject.id == 0 && subject.global_id.is_none() {
        return "the model".to_owned();
    }
    let part = result
        .owner
        .as_ref()
        .map_or_else(String::new, |_| format!("{} #{} of ", subject.entity, subject.id));
    let name = element.name.as_ref().map_or_else(String::new, |name| format!(" '{name:.120}'"));
    let global_id =
        element.global_id.as_ref().map_or_else(String::new, |id| format!(" ({id:.40})"));
    format!("{part}{} #{}{name}{global_id}", element.entity, element.id)
}

pub(crate) fn write(document: &Document, format: Format, output: Output) -> Result<(), String> {
    match format {
        Format::Text => output.write_styled(|out| text::write(out, document)),
        Format::Json => output.write(|out| json::write(out, document)),
        Format::Csv => output.write(|out| csv::write(out, document)),
        Format::Junit => output.write(|out| junit::write(out, document)),
        Format::Html => output.write(|out| html::write(out, document)),
        Format::Bcf => output.write(|out| bcf::write(out, document)),
    }
}
