//! How a command ends.

use std::io::Write;
use std::process::ExitCode;

use crate::escape;
use crate::style::{ERROR, WARNING};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Clean = 0,
    ErrorsFound = 1,
    NotDone = 2,
}

/// How a command ended, or why it could not start or finish.
pub(crate) type Outcome = Result<Status, String>;

pub(crate) fn print_error(message: &str) {
    // There is nowhere left to report a failure to write this.
    let _ = writeln!(anstream::stderr(), "{ERROR}error{ERROR:#}: {}", escape::terminal(message));
}

pub(crate) fn print_warning(message: &str) {
    let _ =
        writeln!(anstream::stderr(), "{WARNING}warning{WARNING:#}: {}", escape::terminal(message));
}

pub(crate) fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(
        outcome.inspect_err(|message| print_error(message)).unwrap_or(Status::NotDone) as u8
    )
}
