//! The report as one page. Results are embedded as data, and `report.js` shows a page of them at a
//! time, always as text nodes.

use std::collections::HashMap;
use std::io::{self, Write};

use mvdc_runtime::{Check, CheckReport, CheckResult, Finding};
use serde::Serialize;

use super::json::{self, LeftOut};
use super::{Document, FileProblem, FileReport, is_failure};
use crate::{diagram, escape, outline};

/// Browsers still open a page with this many results in a second or two.
const MAX_RESULTS: usize = 200_000;
const MAX_FINDINGS_PER_RESULT: usize = 10;

/// The types of `report.js` mirror these.
#[derive(Serialize)]
struct Data<'a> {
    files: Vec<File<'a>>,
    checks: Vec<Summary>,
    results: Vec<Row<'a>>,
    /// What results refer to by number, since most of it repeats.
    texts: Vec<&'a str>,
    omitted: usize,
    not_compiled: Vec<LeftOut>,
}

#[derive(Serialize)]
struct File<'a> {
    path: &'a str,
    schema: Option<&'static str>,
    problems: &'a [FileProblem],
    advisories: Option<String>,
}

#[derive(Serialize)]
struct Summary {
    file: usize,
    title: String,
    level: String,
    description: String,
    source: &'static str,
    passed: u64,
    failed: u64,
    not_applicable: u64,
    diagrams: Vec<usize>,
}

/// Check, entity, id, name, GlobalId, the id of the checked part of its geometry, the first findings, and their total.
#[derive(Serialize)]
struct Row<'a>(
    usize,
    usize,
    u64,
    Option<&'a str>,
    Option<&'a str>,
    Option<u64>,
    Vec<Detail<'a>>,
    usize,
);

/// Id, line, path, message, record, the diagram and node of the rule, and code.
#[derive(Serialize)]
struct Detail<'a>(u64, u64, usize, usize, Option<&'a str>, Option<(usize, usize)>, Option<&'a str>);

/// Numbers things in the order in which they are first seen.
struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Copy + Eq + std::hash::Hash> Numbering<T> {
    fn new() -> Self {
        Numbering { items: Vec::new(), numbers: HashMap::new() }
    }

    fn of(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.items.len() - 1
        })
    }
}

pub(super) fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let (mut texts, mut sections) = (Numbering::new(), Numbering::new());
    let reports: Vec<(usize, &FileReport, &CheckReport)> = document
        .files
        .iter()
        .enumerate()
        .flat_map(|(number, file)| file.shown().map(move |report| (number, file, report)))
        .collect();
    let summary = |&(number, file, report): &(usize, &FileReport, &CheckReport)| Summary {
        file: number,
        title: file.title(report),
        level: report.level.to_string(),
        description: format!("{} {}", report.check.description(), report.check.0.reason),
        source: report.check.source(),
        passed: report.passed,
        failed: report.failed,
        not_applicable: report.not_applicable,
        diagrams: report.check.0.outline.iter().map(|&section| sections.of(section)).collect(),
    };
    let checks = reports.iter().map(summary).collect();

    // If some must be left out, let it be passes, and then warnings.
    let mut results: Vec<(usize, &CheckResult)> = reports
        .iter()
        .enumerate()
        .flat_map(|(check, (.., report))| report.results.iter().map(move |result| (check, result)))
        .collect();
    results.sort_by_key(|&(check, result)| {
        std::cmp::Reverse((is_failure(result), reports[check].2.level))
    });
    let omitted = results.len().saturating_sub(MAX_RESULTS);
    let mut marks = Marks::default();
    let rows = results.into_iter().take(MAX_RESULTS).map(|(check, result)| {
        let (_, file, report) = reports[check];
        let (element, findings) = (result.element(), result.verdict.findings());
        let details = findings.iter().take(MAX_FINDINGS_PER_RESULT).map(|finding| {
            let record = file.records.get(&finding.id).map(String::as_str);
            Detail(
                finding.id,
                finding.line,
                texts.of(finding.path.as_str()),
                texts.of(&finding.message),
                record,
                marks.of(report.check, finding),
                finding.code,
            )
        });
        let (details, part) = (details.collect(), result.owner.as_ref().map(|_| result.subject.id));
        Row(
            check,
            texts.of(element.entity),
            element.id,
            element.name.as_deref(),
            element.global_id.as_deref(),
            part,
            details,
            findings.len(),
        )
    });
    let results = rows.collect();
    let files = document.files.iter().map(|file| File {
        path: &file.path,
        schema: file.schema.map(|schema| schema.name()),
        problems: &file.problems,
        advisories: file.advisory_line(),
    });
    let data = Data {
        files: files.collect(),
        checks,
        results,
        texts: texts.items,
        omitted,
        not_compiled: json::left_out(&document.not_compiled),
    };

    write!(out, include_str!("report.html"), style = include_str!("report.css"))?;
    for (number, section) in sections.items.into_iter().enumerate() {
        writeln!(
            out,
            r#"<template id="diagram-{number}">{}</template>"#,
            diagram::svg("Rule tree", &outline::parse(section))
        )?;
    }
    write!(out, r#"<script id="data" type="application/json">"#)?;
    json::write_inert(out, &data, |character| {
        matches!(character, '<' | '>' | '&') || escape::is_active(character)
    })?;
    writeln!(out, "</script>\n<script>\n{}</script>\n</body>\n</html>", include_str!("report.js"))
}

/// Finds the rule of each finding, once for all that are alike.
#[derive(Default)]
struct Marks<'a> {
    known: HashMap<Likeness<'a>, Option<(usize, usize)>>,
}

/// A finding's check, its rule, and the attributes of its path.
type Likeness<'a> = (*const Check, &'a str, Vec<&'a str>);

impl<'a> Marks<'a> {
    fn of(&mut self, check: &Check, finding: &'a Finding) -> Option<(usize, usize)> {
        let locate = || {
            outline::locate(
                &check.0.outline.iter().map(|section| outline::parse(section)).collect::<Vec<_>>(),
                finding,
            )
        };
        *self
            .known
            .entry((check, &finding.rule, outline::attribute_names(finding)))
            .or_insert_with(locate)
    }
}
