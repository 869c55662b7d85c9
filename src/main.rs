//! The `mvdc` command.

use std::process::ExitCode;

static SOURCES: mvdc_cli::Sources = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

fn main() -> ExitCode {
    mvdc_cli::run_with_compiler(&mvdc::CHECKS, &SOURCES)
}
