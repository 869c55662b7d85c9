//! How many instances passed and failed each check.

use std::cmp::Reverse;
use std::io::{self, Write};

use crate::escape::terminal;
use crate::report::Detail;
use crate::results::{FileReport, Standing, Summary};
use crate::sets::is_bundled;
use crate::style::{self, BOLD, DIM, counted};
use crate::wrap;

const MAX_ROWS: usize = 30;
const TITLE_WIDTH: usize = 44;

/// The user's own checks have a row if they applied, and the bundled ones if they show a new fault.
pub(super) fn write(out: &mut dyn Write, file: &FileReport, detail: Detail) -> io::Result<()> {
    let has_new = |summary: &Summary| file.results_in(summary, Standing::New).next().is_some();
    let is_listed = |summary: &&Summary| {
        detail == Detail::All || !is_bundled(summary.check) || has_new(summary)
    };
    let mut rows: Vec<&Summary> =
        file.shown().filter(|summary| summary.has_applied()).filter(is_listed).collect();
    rows.sort_by_key(|summary| {
        Reverse((summary.failed > 0).then_some((summary.level, summary.failed)))
    });
    let unlisted =
        rows.split_off(rows.len().min(if detail == Detail::All { usize::MAX } else { MAX_ROWS }));

    let mut documents: Vec<&str> =
        file.shown().filter(|one| !is_bundled(one.check)).map(|one| one.check.0.title).collect();
    documents.dedup();
    for title in documents.into_iter().filter(|title| !title.is_empty()) {
        wrap::line(out, 2, &format!("{BOLD}{}{BOLD:#}", terminal(title)))?;
    }
    if !rows.is_empty() {
        writeln!(
            out,
            "  {DIM}{:TITLE_WIDTH$}  {:7}  {:>7}  {:>7}  share{DIM:#}",
            "check", "", "failed", "passed"
        )?;
    }
    rows.iter().try_for_each(|summary| row(out, summary, detail))?;
    if !unlisted.is_empty() {
        writeln!(out, "  {DIM}… and {} more; --all lists them{DIM:#}", unlisted.len())?;
    }

    let passed = file.shown().filter(|summary| summary.passed > 0 && summary.failed == 0).count();
    let idle = file.shown().filter(|summary| !summary.has_applied()).count();
    if passed + idle == 0 && !rows.is_empty() {
        Ok(())
    } else if file.checks.iter().any(Summary::has_applied) {
        writeln!(out, "  {DIM}{} passed, and {idle} did not apply{DIM:#}", counted(passed, "check"))
    } else {
        writeln!(out, "  No check applied to this model ({} ran).", file.checks.len())
    }
}

fn row(out: &mut dyn Write, summary: &Summary, detail: Detail) -> io::Result<()> {
    let mut title = terminal(&summary.title);
    if detail == Detail::All && textwrap::core::display_width(&title) > TITLE_WIDTH {
        wrap::line(out, 2, &std::mem::take(&mut title))?;
    }
    let (style, level) = match summary.failed {
        0 => (DIM, String::new()),
        _ => (style::of_level(summary.level), summary.level.to_string()),
    };
    writeln!(
        out,
        "  {}  {style}{level:7}  {:7}{style:#}  {:7}  {:4}%",
        wrap::column(&title, TITLE_WIDTH),
        summary.failed,
        summary.passed,
        summary.share_passed(),
    )
}
