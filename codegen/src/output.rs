//! Writes generated code to disk.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Replaces a file in one step. One that has this content already is left alone, so that nothing
/// which depends on it is built again.
pub fn replace_file(path: &Path, content: &[u8]) -> io::Result<()> {
    if fs::read(path).is_ok_and(|present| present == content) {
        return Ok(());
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // A file that is made this way has the usual permissions, not those of a temporary one.
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    draft.write_all(content)?;
    draft.persist(path).map(drop).map_err(|error| error.error)
}
