//! The second stage: links what refers to something else, and checks rules against their schema.
//!
//! It finds that `<Template ref="…"/>` is the template "Property Sets", that the RuleID `Value` is
//! bound there to an `IfcValue`, and so that `Value>2` can hold and `Valeu>2` is an error.

mod comparisons;
mod constraints;
mod contradictions;
pub(crate) mod fit;
pub(crate) mod ids;
#[doc(hidden)]
mod library;
mod link;
mod lints;
mod sites;
mod templates;
mod usage;
mod validator;
mod views;

use mvdc_schema::Schema;

pub use self::library::Library;
pub(crate) use self::library::{Scope, Spelt};
use self::validator::Validator;
use crate::diagnostic::Diagnostics;
use crate::source::{Source, Span};

pub(crate) fn validate(
    library: &Library,
    sources: &[Source],
    targets: &[Schema],
    diagnostics: &mut Diagnostics,
) {
    let targets_at = |span: Span| targets_of(&sources[span.file], targets);
    let used: Vec<Vec<usize>> =
        Schema::ALL.iter().map(|&schema| library.templates_run_on(schema)).collect();
    for (number, template) in library.templates.iter().enumerate() {
        let mut targets = targets_at(template.identity.span);
        targets.retain(|&schema| used[schema as usize].contains(&number));
        Validator { library, tables: template.schema.tables(), diagnostics }
            .template(number, &targets);
    }
    for root in &library.roots {
        let mut targets = targets_at(root.identity.span);
        targets.retain(|&schema| library.runs_on(root.view, schema));
        Validator { library, tables: root.schema.tables(), diagnostics }.root(root, &targets);
    }
    library
        .specifications
        .iter()
        .for_each(|specification| ids::validate(specification, diagnostics));
    views::validate_links(library, diagnostics);
    usage::warn_of_unused(library, &used.concat(), diagnostics);
}

/// The target schemas that a file's checks are compiled for.
pub(crate) fn targets_of(source: &Source, targets: &[Schema]) -> Vec<Schema> {
    targets
        .iter()
        .copied()
        .filter(|schema| source.schemas.as_ref().is_none_or(|only| only.contains(schema)))
        .collect()
}
