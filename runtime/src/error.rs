//! Why a file cannot be read at all.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// A file that cannot be read as IFC at all. Damage to parts of a file is a
/// [`Problem`](crate::Problem) instead.
pub struct OpenError {
    path: Option<PathBuf>,
    line: Option<u64>,
    cause: String,
}

impl OpenError {
    pub(crate) fn new(cause: impl Into<String>) -> OpenError {
        OpenError { path: None, line: None, cause: cause.into() }
    }

    pub(crate) fn unreadable(error: io::Error) -> OpenError {
        OpenError::new(format!("cannot read the file: {error}"))
    }

    pub(crate) fn on_line(self, line: u64) -> OpenError {
        OpenError { line: Some(line), ..self }
    }

    pub(crate) fn in_file(self, path: &Path) -> OpenError {
        OpenError { path: Some(path.to_owned()), ..self }
    }

    /// The line that shows the cause, if one does.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// What is wrong, without the path and the line.
    pub fn message(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}: ", path.display())?;
        }
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

/// The same as `Display`, so that it reads well when `main` returns it.
impl fmt::Debug for OpenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for OpenError {}
