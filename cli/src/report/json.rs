//! The report for programs. `docs/reports.md` describes its fields, which are only ever added to.

use std::fmt::Display;
use std::io::{self, Write};

use mvdc_runtime::{CheckReport, CheckResult, Finding, NotCompiled, Subject};
use serde::{Serialize, Serializer};

use super::{Document, FileProblem, FileReport, verdict_name};
use crate::escape;

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Root<'a> {
    format: u32,
    files: Vec<File<'a>>,
    not_compiled: Vec<LeftOut>,
}

#[derive(Serialize)]
pub(super) struct LeftOut {
    name: &'static str,
    uuid: &'static str,
    reason: &'static str,
}

#[derive(Serialize)]
struct File<'a> {
    path: &'a str,
    schema: Option<&'static str>,
    problems: &'a [FileProblem],
    checks: Vec<Check<'a>>,
}

#[derive(Serialize)]
struct Check<'a> {
    name: &'static str,
    uuid: &'static str,
    family: &'static str,
    level: String,
    advisory: bool,
    entity: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<&'static str>,
    passed: u64,
    failed: u64,
    not_applicable: u64,
    #[serde(serialize_with = "results")]
    results: &'a [CheckResult],
}

#[derive(Serialize)]
struct Instance<'a> {
    id: u64,
    entity: &'static str,
    global_id: Option<&'a str>,
    name: Option<&'a str>,
}

#[derive(Serialize)]
struct Outcome<'a> {
    #[serde(flatten)]
    instance: Instance<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    owner: Option<Instance<'a>>,
    verdict: &'static str,
    findings: Vec<Reason<'a>>,
}

#[derive(Serialize)]
struct Reason<'a> {
    id: u64,
    line: u64,
    path: &'a str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<&'static str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    place: &'a [[f64; 3]],
}

pub(super) fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let root = Root {
        format: FORMAT,
        files: document.files.iter().map(file).collect(),
        not_compiled: left_out(&document.not_compiled),
    };
    write_inert(out, &root, escape::is_active)?;
    writeln!(out)
}

pub(super) fn left_out(checks: &[NotCompiled]) -> Vec<LeftOut> {
    checks
        .iter()
        .map(|&NotCompiled { name, uuid, reason, .. }| LeftOut { name, uuid, reason })
        .collect()
}

fn file(file: &FileReport) -> File<'_> {
    File {
        path: &file.path,
        schema: file.schema.map(|schema| schema.name()),
        problems: &file.problems,
        checks: file.checks.iter().map(check).collect(),
    }
}

fn check(report: &CheckReport) -> Check<'_> {
    let CheckReport { check, level, passed, failed, not_applicable, ref results, .. } = *report;
    Check {
        name: check.name(),
        uuid: check.uuid(),
        family: check.family(),
        level: level.to_string(),
        advisory: report.is_advisory,
        entity: check.entity(),
        root: check.root(),
        passed,
        failed,
        not_applicable,
        results,
    }
}

fn results<S: Serializer>(results: &&[CheckResult], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(results.iter().map(|result| {
        Outcome {
            instance: Instance {
                id: result.subject.id,
                entity: result.subject.entity,
                ..instance(result.element())
            },
            owner: result.owner.as_ref().map(instance),
            verdict: verdict_name(result),
            findings: result
                .verdict
                .findings()
                .iter()
                .map(|Finding { id, line, path, message, code, place, .. }| Reason {
                    id: *id,
                    line: *line,
                    path,
                    message,
                    code: *code,
                    place,
                })
                .collect(),
        }
    }))
}

fn instance(subject: &Subject) -> Instance<'_> {
    Instance {
        id: subject.id,
        entity: subject.entity,
        global_id: subject.global_id.as_deref(),
        name: subject.name.as_deref(),
    }
}

pub(super) fn as_text<S: Serializer>(
    value: &impl Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

/// Writes JSON in which the characters that `needs_escape` picks are escaped too.
pub(super) fn write_inert(
    out: &mut dyn Write,
    value: &impl Serialize,
    needs_escape: impl Fn(char) -> bool,
) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Escaping(needs_escape)))?)
}

struct Escaping<F>(F);

impl<F: Fn(char) -> bool> serde_json::ser::Formatter for Escaping<F> {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        mut fragment: &str,
    ) -> io::Result<()> {
        // Asking once per byte is quick, and enough for nearly every text.
        if !fragment.bytes().any(|byte| byte >= 0x7F || self.0(byte.into())) {
            return out.write_all(fragment.as_bytes());
        }
        while let Some((at, character)) =
            fragment.char_indices().find(|&(_, character)| self.0(character))
        {
            write!(out, "{}\\u{:04x}", &fragment[..at], u32::from(character))?;
            fragment = &fragment[at + character.len_utf8()..];
        }
        out.write_all(fragment.as_bytes())
    }
}
