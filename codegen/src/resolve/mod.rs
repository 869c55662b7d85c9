//! The second stage: links what refers to something else, and checks rules against their schema.

mod comparisons;
mod constraints;
mod contradictions;
pub(crate) mod fit;
#[doc(hidden)]
mod library;
mod link;
pub(crate) mod sites;
mod templates;
mod views;

use mvdc_schema::{Schema, Tables};

pub use self::library::Library;
pub(crate) use self::library::Scope;
use crate::diagnostic::Diagnostics;
use crate::source::Source;
use crate::suggest::did_you_mean;
use crate::syntax::{Name, Span};

pub(crate) fn validate(
    library: &Library,
    sources: &[Source],
    targets: &[Schema],
    diagnostics: &mut Diagnostics,
) {
    let targets_at = |span: Span| targets_of(&sources[span.file], targets);
    for (number, template) in library.templates.iter().enumerate() {
        let mut validator = Validator { library, tables: template.schema.tables(), diagnostics };
        validator.template(number, &targets_at(template.identity.span));
    }
    for root in &library.roots {
        Validator { library, tables: root.schema.tables(), diagnostics }
            .root(root, &targets_at(root.identity.span));
    }
    views::validate_links(library, diagnostics);
}

/// The target schemas that a file's checks are compiled for.
pub(crate) fn targets_of(source: &Source, targets: &[Schema]) -> Vec<Schema> {
    targets
        .iter()
        .copied()
        .filter(|schema| source.schemas.as_ref().is_none_or(|only| only.contains(schema)))
        .collect()
}

/// Checks rules against the schema that they are written for.
struct Validator<'a> {
    library: &'a Library,
    tables: &'static Tables,
    diagnostics: &'a mut Diagnostics,
}

impl Validator<'_> {
    fn unknown_type(&mut self, name: &Name, what: &str) {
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
