//! Takes the model out of an ifcZIP or gzip file.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use crate::OpenError;

/// Real models shrink to between a fifth and a thirtieth.
const MAX_EXPANSION: u64 = 100;
/// What any archive may expand to, however small it is.
const ALWAYS_ALLOWED: u64 = 64 << 20;

/// Beyond this multiple of an archive's size, and these bytes, it is measured before it is kept.
const USUAL_EXPANSION: u64 = 8;
const ALWAYS_KEPT: u64 = 16 << 20;

pub(super) fn gunzip(packed: &[u8]) -> Result<Vec<u8>, OpenError> {
    expand(packed.len(), |read| read(&mut flate2::read::MultiGzDecoder::new(packed)))
}

pub(super) fn unzip(packed: &[u8]) -> Result<Vec<u8>, OpenError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(packed)).map_err(damaged)?;
    let names: Vec<String> = archive.file_names().map(String::from).collect();
    let members_ending = |extension: &str| -> Vec<usize> {
        // macOS adds a `._name` twin that holds a file's metadata.
        let is_metadata =
            |name: &str| name.rsplit(['/', '\\']).next().is_some_and(|file| file.starts_with("._"));
        let is_model =
            |name: &str| name.to_ascii_lowercase().ends_with(extension) && !is_metadata(name);
        (0..names.len()).filter(|&member| is_model(&names[member])).collect()
    };
    match members_ending(".ifc")[..] {
        [model] => expand(packed.len(), |read| read(&mut archive.by_index(model)?)),
        [] if members_ending(".ifcxml").is_empty() => {
            Err(OpenError::new("the ZIP archive holds no .ifc model"))
        }
        [] => Err(OpenError::new(
            "the ZIP archive holds no .ifc model, only ifcXML, which mvdc does not read",
        )),
        ref several @ [first, second, ..] => Err(OpenError::new(format!(
            "the ZIP archive holds several models ({} of them, first {} and {}); unpack it and name the ones to check",
            several.len(),
            names[first],
            names[second]
        ))),
    }
}

type Reading<'a> = dyn FnMut(&mut dyn Read) -> io::Result<u64> + 'a;

/// `open` passes a fresh reader of the content to what it is given, and returns that one's result.
fn expand(
    packed_size: usize,
    mut open: impl FnMut(&mut Reading<'_>) -> io::Result<u64>,
) -> Result<Vec<u8>, OpenError> {
    let limit = ALWAYS_ALLOWED.max(packed_size as u64 * MAX_EXPANSION);
    let usual = ALWAYS_KEPT.max(packed_size as u64 * USUAL_EXPANSION);
    let mut bytes = Vec::new();
    let size = open(&mut |reader| {
        let kept = (&mut *reader).take(usual + 1).read_to_end(&mut bytes)? as u64;
        if kept > usual {
            bytes = Vec::new();
        }
        Ok(kept + io::copy(&mut reader.take(limit), &mut io::sink())?)
    })
    .map_err(damaged)?;
    if size > limit {
        return Err(OpenError::new(format!(
            "the archive expands to more than {MAX_EXPANSION} times its size, which is the limit; unpack it first if you trust it"
        )));
    } else if size > usual {
        bytes.try_reserve_exact(size as usize).map_err(damaged)?;
        open(&mut |reader| Ok(reader.take(size).read_to_end(&mut bytes)? as u64))
            .map_err(damaged)?;
    }
    Ok(bytes)
}

fn damaged(cause: impl Display) -> OpenError {
    OpenError::new(format!("cannot unpack the archive: {cause}"))
}
