//! Recognises the files that people mistake for IFC.

use crate::OpenError;

/// What a file that does not start with `ISO-10303-21;` is instead.
pub(crate) fn why_not_step(bytes: &[u8]) -> OpenError {
    let bytes = bytes.trim_ascii_start();
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
    OpenError::new(match head.chars().next() {
        None => "the file is empty",
        Some(_) if head.starts_with("version https://git-lfs") => {
            "this is a Git LFS pointer, not the model; fetch the model with `git lfs pull`"
        }
        Some('<') if head.contains("<concepttemplate") || head.contains("mvdxml") => {
            "this is mvdXML, not an IFC model; pass rules with --mvd"
        }
        Some('<') if ["ifcxml", "iso_10303_28", "<ifc"].iter().any(|mark| head.contains(mark)) => {
            "this is ifcXML, which mvdc does not read; export the model as a STEP file (.ifc)"
        }
        Some('<') => "this is XML or HTML, not an IFC file in STEP format",
        Some('{' | '[') => {
            "this is JSON (IFC5 or ifcJSON), which mvdc does not read; export the model as a STEP file (.ifc)"
        }
        Some(_) if "iso-10303-21".starts_with(&head) => {
            "the file is truncated: it ends in its first line"
        }
        Some(_) => "this is not an IFC file: it does not start with `ISO-10303-21;`",
    })
}
