//! The user's rule files, read once.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use mvdc_codegen::{Builder, Diagnostic, Generated, Schema};

use crate::{inputs, output};

#[derive(Hash)]
pub(super) struct Rules {
    pub files: Vec<(PathBuf, Vec<u8>)>,
    schemas: Vec<Schema>,
    pub is_lenient: bool,
}

impl Rules {
    pub fn new(paths: &[PathBuf], schemas: &[Schema], is_lenient: bool) -> Result<Rules, String> {
        if paths.is_empty() {
            return Err("no rules were given; name an mvdXML file or a folder of them with --mvd"
                .to_owned());
        }
        let add = |builder: Builder, path: &PathBuf| {
            if path.is_dir() { builder.folder(path) } else { builder.file(path) }
        };
        let paths = inputs::expand_wildcards(paths)
            .iter()
            .fold(Builder::new(), add)
            .files()
            .map_err(|error| error.to_string())?;
        let read = |path: PathBuf| {
            fs::read(&path)
                .map_err(|error| format!("cannot read {}: {error}", path.display()))
                .map(|bytes| (path, bytes))
        };
        let schemas = if schemas.is_empty() { Schema::ALL } else { schemas }.to_vec();
        Ok(Rules {
            files: paths.into_iter().map(read).collect::<Result<_, _>>()?,
            schemas,
            is_lenient,
        })
    }

    /// Compiles them, and prints the diagnostics on standard error.
    pub fn compile(&self) -> Result<Generated, mvdc_codegen::Error> {
        let builder = self
            .files
            .iter()
            .fold(Builder::new(), |builder, (path, bytes)| builder.source(path, &bytes[..]));
        let result =
            builder.schemas(self.schemas.iter().copied()).lenient(self.is_lenient).generate();
        let diagnostics: &[Diagnostic] = result
            .as_ref()
            .map_or_else(|error| error.diagnostics(), |generated| &generated.warnings);
        let text: String =
            diagnostics.iter().map(|diagnostic| diagnostic.styled() + "\n\n").collect();
        let _ = anstream::stderr().write_all(text.as_bytes());
        result
    }

    /// Like [`compile`](Self::compile), for a command that cannot go on after an error.
    pub fn code(&self) -> Result<String, String> {
        self.compile().map(|generated| generated.code).map_err(|error| {
            match self.is_lenient || error.diagnostics().is_empty() {
                true => error.message().to_owned(),
                false => format!(
                    "{}; --lenient leaves out the checks that a mistake affects",
                    error.message()
                ),
            }
        })
    }

    pub fn refuse_as_output(&self, path: Option<&Path>) -> Result<(), String> {
        path.map_or(Ok(()), |path| {
            output::refuse_inputs(path, self.files.iter().map(|(path, _)| path.as_path()))
        })
    }
}
