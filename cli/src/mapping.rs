//! Large files are mapped instead of copied. This is what happens if one changes meanwhile.
//!
//! Its results are thrown away, and it is reported as a file that could not be checked. If it was
//! cut short and the lost part is touched, the whole run ends with a message and status 2.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use mvdc_runtime::Loader;

use crate::inputs::Refusal;

#[cfg(unix)]
#[allow(unsafe_code)]
pub(crate) fn loader() -> Loader {
    extern "C" fn end_run(_: libc::c_int) {
        const MESSAGE: &str =
            "error: a model was cut short, or its disk failed, while it was being checked\n";
        // SAFETY: both calls are allowed in a signal handler, and the message is valid for its length.
        unsafe {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(2);
        }
    }
    // SAFETY: the handler has the signature that `signal` expects. For a file that changes while it
    // is mapped, all access is bounds-checked, and `unless_changed` discards what was read.
    unsafe {
        libc::signal(libc::SIGBUS, end_run as extern "C" fn(libc::c_int) as libc::sighandler_t);
        Loader::new().map_files()
    }
}

#[cfg(not(unix))]
pub(crate) fn loader() -> Loader {
    Loader::new()
}

/// The result of `check`, if the file is the same afterwards.
pub(crate) fn unless_changed<T, E: From<Refusal>>(
    path: &Path,
    check: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    let state = || {
        path.metadata()
            .ok()
            .filter(|metadata| metadata.is_file())
            .map(|metadata| (metadata.len(), metadata.modified().ok()))
    };
    let before = state();
    let result = panic::catch_unwind(AssertUnwindSafe(check));
    if state() == before {
        result.unwrap_or_else(|cause| panic::resume_unwind(cause))
    } else {
        Err(Refusal {
            line: None,
            message: "the file changed while it was being checked".to_owned(),
        }
        .into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_from_a_file_that_changed_are_discarded() {
        let file = tempfile::NamedTempFile::new().unwrap();
        assert!(unless_changed::<_, Refusal>(file.path(), || Ok(())).is_ok());
        let refusal: Refusal =
            unless_changed(file.path(), || Ok(std::fs::write(file.path(), "new"))).unwrap_err();
        assert_eq!(refusal.message, "the file changed while it was being checked");
    }
}
