//! `check`: runs the selected checks on each model, and writes one report.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use mvdc_runtime::Level;

use crate::args::CheckArgs;
use crate::inputs::{self, Input};
use crate::output::{self, Output};
use crate::report::{self, Document, FileReport, Format};
use crate::sets::Sets;
use crate::status::{Outcome, Status, print_error};
use crate::{escape, mapping, select};

/// Less than this is checked before a progress bar could be seen.
const BYTES_WORTH_A_BAR: u64 = 16 << 20;

pub(super) fn run(args: &CheckArgs, checks: Sets<'_>) -> Outcome {
    let selection = select::select(checks, args)?;
    let format =
        args.format.or_else(|| Format::of_file(args.output.as_deref()?)).unwrap_or(Format::Text);
    let inputs = inputs::expand(&args.models);
    if let Some(path) = &args.output {
        output::refuse_inputs(path, inputs.iter().map(|input| input.path.as_path()))?;
    }
    let output = Output::open(args.output.as_deref())?;
    if format == Format::Bcf && output.is_terminal() {
        return Err("a BCF report is a ZIP archive; name a file for it with --output".to_owned());
    }

    let loader = mapping::loader().jobs(args.jobs.map_or(0, usize::from));
    let progress = progress_bar(&inputs);
    let mut files = Vec::new();
    for input in &inputs {
        let path = input.path.to_string_lossy();
        progress.set_message(format!("reading {}", escape::terminal(&path)));
        let report = mapping::unless_changed(&input.path, || {
            let model = input.load(&loader);
            progress.inc(input.size());
            progress.set_message(format!("checking {}", escape::terminal(&path)));
            model.map(|model| FileReport::checked(&input.path, &model, &selection, format))
        });
        files.push(report.unwrap_or_else(|refusal| {
            let line = refusal.line.map_or_else(String::new, |line| format!("line {line}: "));
            progress.suspend(|| print_error(&format!("{path}: {line}{}", refusal.message)));
            FileReport::refused(&input.path, refusal)
        }));
        progress.inc(input.size());
    }
    progress.finish_and_clear();

    let document = Document {
        files,
        not_compiled: checks.not_compiled(),
        lists_all: args.all,
        denies_warnings: args.deny_warnings,
    };
    report::write(&document, format, output)?;
    let status = document.files.iter().map(|file| status(file, args.deny_warnings)).max();
    // The process ends here, and freeing every finding first would only delay that.
    std::mem::forget(document);
    Ok(status.unwrap_or(Status::Clean))
}

fn status(file: &FileReport, denies_warnings: bool) -> Status {
    match file.schema {
        None => Status::NotDone,
        Some(_)
            if file.count(Level::Error) > 0
                || denies_warnings && file.count(Level::Warning) > 0 =>
        {
            Status::ErrorsFound
        }
        Some(_) => Status::Clean,
    }
}

/// Reading and checking each count a file's size. The bar shows only on a terminal.
fn progress_bar(inputs: &[Input]) -> ProgressBar {
    let total: u64 = inputs.iter().map(Input::size).sum();
    if total < BYTES_WORTH_A_BAR {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{spinner} [{bar:30}] {percent:>3}% {wide_msg}")
        .expect("the template is valid");
    let bar = ProgressBar::new(2 * total).with_style(style.progress_chars("=> "));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}
