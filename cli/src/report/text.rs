//! The report for the screen.

use std::cmp::Reverse;
use std::io::{self, Write};

use mvdc_runtime::{CheckReport, Level, NotCompiled};

use super::causes::causes;
use super::{Document, FileReport, describe, is_failure};
use crate::escape::terminal;
use crate::style::{self, BOLD, DIM, PASS, counted};

/// How much is shown.
#[derive(Clone, Copy)]
struct Limits {
    rows: usize,
    causes: usize,
    examples: usize,
    problems: usize,
}

const SCREEN: Limits = Limits { rows: 30, causes: 8, examples: 2, problems: 20 };
const ALL: Limits =
    Limits { rows: usize::MAX, causes: usize::MAX, examples: usize::MAX, problems: usize::MAX };

pub(super) fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let limits = if document.lists_all { ALL } else { SCREEN };
    let (checked, refused): (Vec<&FileReport>, Vec<&FileReport>) =
        document.files.iter().partition(|file| file.schema.is_some());
    for file in &checked {
        writeln!(
            out,
            "{BOLD}{}{BOLD:#} ({})\n",
            terminal(&file.path),
            file.schema.map_or("", |schema| schema.name())
        )?;
        table(out, file, limits)?;
        problems(out, file, limits)?;
        failures(out, file, limits)?;
        if let Some(line) = file.advisory_line() {
            writeln!(out, "\n{DIM}{line}{DIM:#}")?;
        }
        if document.lists_all {
            passes(out, file)?;
        }
        writeln!(out)?;
    }
    for file in &refused {
        for problem in &file.problems {
            writeln!(
                out,
                "{BOLD}{}{BOLD:#} was not checked: {}",
                terminal(&file.path),
                terminal(&problem.to_string())
            )?;
        }
    }
    not_compiled(out, &document.not_compiled)?;
    if checked.is_empty() {
        return Ok(());
    }
    let [errors, warnings] = [Level::Error, Level::Warning]
        .map(|level| document.files.iter().map(|file| file.count(level)).sum::<u64>());
    let style = if errors > 0 {
        style::ERROR
    } else if warnings > 0 {
        style::WARNING
    } else {
        PASS
    };
    writeln!(
        out,
        "{style}{}, {}{style:#} in {}",
        counted(errors, "error"),
        counted(warnings, "warning"),
        counted(document.files.len(), "file")
    )
}

pub(crate) fn not_compiled(out: &mut dyn Write, checks: &[NotCompiled]) -> io::Result<()> {
    let style = style::WARNING;
    checks.iter().try_for_each(|check| {
        writeln!(
            out,
            "{style}not compiled{style:#}: {} {DIM}({}){DIM:#}",
            terminal(check.name),
            terminal(check.reason)
        )
    })
}

fn table(out: &mut dyn Write, file: &FileReport, limits: Limits) -> io::Result<()> {
    let mut applied: Vec<&CheckReport> =
        file.shown().filter(|check| check.passed + check.failed > 0).collect();
    if applied.is_empty() && file.checks.iter().any(|check| check.passed + check.failed > 0) {
        return writeln!(out, "  Only advisories applied to this model.");
    } else if applied.is_empty() {
        return writeln!(out, "  No check applied to this model ({} ran).", file.checks.len());
    }
    let (idle, unlisted) =
        (file.shown().count() - applied.len(), applied.len().saturating_sub(limits.rows));
    if unlisted > 0 {
        applied.sort_by_key(|check| Reverse((check.failed > 0, check.level, check.failed)));
        applied.truncate(limits.rows);
    }
    let titles: Vec<String> =
        applied.iter().map(|check| terminal(&file.title(check)).into_owned()).collect();
    let width = titles.iter().map(|title| title.chars().count()).max().unwrap_or(0).clamp(5, 70);
    writeln!(out, "  {DIM}{:width$}  level     passed   failed{DIM:#}", "check")?;
    for (check, title) in applied.iter().zip(titles) {
        let style = if check.failed > 0 { style::of_level(check.level) } else { DIM };
        writeln!(
            out,
            "  {title:width$}  {style}{:7}{style:#}  {:7}  {style}{:7}{style:#}",
            check.level, check.passed, check.failed
        )?;
    }
    if unlisted > 0 {
        writeln!(out, "  {DIM}… and {unlisted} more that applied; --all lists them{DIM:#}")?;
    }
    if idle > 0 {
        writeln!(out, "  {DIM}{} did not apply{DIM:#}", counted(idle, "other check"))
    } else {
        Ok(())
    }
}

fn problems(out: &mut dyn Write, file: &FileReport, limits: Limits) -> io::Result<()> {
    // The end of the file is on the last line, but explains the rest.
    let mut problems: Vec<_> = file.problems.iter().collect();
    problems.sort_by_key(|problem| !problem.message.starts_with("the file is truncated"));
    for (rank, problem) in problems.iter().take(limits.problems).enumerate() {
        let (gap, style) = (if rank == 0 { "\n" } else { "" }, style::of_level(problem.level));
        writeln!(
            out,
            "{gap}{style}{}{style:#}: {}",
            problem.level,
            terminal(&problem.to_string())
        )?;
    }
    more(out, "", problems.len(), limits.problems, "problem")
}

fn failures(out: &mut dyn Write, file: &FileReport, limits: Limits) -> io::Result<()> {
    let causes = causes(file);
    for cause in causes.iter().take(limits.causes) {
        let (level, style, title) =
            (cause.check.level, style::of_level(cause.check.level), file.title(cause.check));
        writeln!(
            out,
            "\n{style}{level}{style:#}: {BOLD}{}{BOLD:#}: {}",
            terminal(&title),
            terminal(&cause.summary())
        )?;
        for (result, finding) in cause.cases.iter().take(limits.examples) {
            writeln!(
                out,
                "  {}\n    {}",
                terminal(&describe(result)),
                terminal(&finding.to_string())
            )?;
        }
        more(out, "  ", cause.cases.len(), limits.examples, "instance")?;
    }
    more(out, "\n", causes.len(), limits.causes, "cause")
}

fn passes(out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
    for check in file.shown().filter(|check| check.passed > 0) {
        writeln!(out, "\n{PASS}pass{PASS:#}: {BOLD}{}{BOLD:#}", terminal(&file.title(check)))?;
        for result in check.results.iter().filter(|result| !is_failure(result)) {
            writeln!(out, "  {}", terminal(&describe(result)))?;
        }
    }
    Ok(())
}

fn more(
    out: &mut dyn Write,
    margin: &str,
    count: usize,
    shown: usize,
    noun: &str,
) -> io::Result<()> {
    if count > shown {
        writeln!(
            out,
            "{margin}{DIM}… and {}{DIM:#}",
            counted(count - shown, &format!("more {noun}"))
        )
    } else {
        Ok(())
    }
}
