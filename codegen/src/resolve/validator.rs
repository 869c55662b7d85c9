//! What checking any rule against its schema needs.

use mvdc_schema::{Schema, Tables};

use super::library::Library;
use crate::diagnostic::Diagnostics;
use crate::source::Name;
use crate::suggest::did_you_mean;

/// Checks rules against the schema that they are written for.
pub(super) struct Validator<'a> {
    pub library: &'a Library,
    pub tables: &'static Tables,
    pub diagnostics: &'a mut Diagnostics,
}

impl Validator<'_> {
    pub fn unknown_type(&mut self, name: &Name, what: &str) {
        // The parser has reported a name that is missing.
        if !name.text.is_empty() {
            let tables = self.tables;
            let elsewhere =
                Schema::ALL.iter().find(|schema| schema.tables().find(&name.text).is_some());
            let help = match elsewhere {
                Some(&schema) if schema != tables.schema => Some(format!("it is in {schema}")),
                _ => did_you_mean(
                    &name.text,
                    tables.ids().map(|id| tables.name(id)).filter(|known| *known != name.text),
                ),
            };
            self.diagnostics
                .error(name.span, format!("{} has no {what} `{}`", tables.schema, name.text))
                .help(help);
        }
    }
}
