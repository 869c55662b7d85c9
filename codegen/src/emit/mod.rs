//! The last stage: writes Rust.
//!
//! The output has a module per schema, and in it a module per check and per shared template.
//! Templates become functions that `walk` the model; expressions become a `search` for a row.

mod chain;
mod check;
mod comparison;
mod concept;
mod condition;
mod emitter;
mod expression;
pub(crate) mod identifiers;
mod listing;
mod module;
mod outline;
mod pick;
mod search;
mod walk;

use std::collections::BTreeMap;

use mvdc_schema::Schema;
use proc_macro2::TokenStream;
use quote::quote;

use self::emitter::Emitter;

use self::module::{Module, prose};
use crate::plan::{Plan, Refusal, Subject};
use crate::resolve::Library;
use crate::source::Source;

/// A crate need not use every check, and the logic and the numbers of a rule are its author's.
const SCHEMA_HEADER: &str = "#[allow(dead_code, unused_imports)]
#[allow(clippy::approx_constant, clippy::nonminimal_bool, clippy::overly_complex_bool_expr)]
#[allow(clippy::too_many_arguments)]
pub ";

pub(crate) fn emit(
    library: &Library,
    sources: &[Source],
    plan: &Plan<'_>,
) -> Result<Module, Vec<Refusal>> {
    let mut root = Module::default();
    let mut runners = vec![Vec::new(); plan.checks.len()];
    let mut refusals = BTreeMap::new();
    for &schema in &plan.schemas {
        root.children.push(schema_module(
            library,
            sources,
            plan,
            schema,
            &mut runners,
            &mut refusals,
        ));
    }
    if !refusals.is_empty() {
        return Err(refusals.into_iter().map(|(check, cause)| Refusal { check, cause }).collect());
    }
    root.children.push(listing::listing(library, sources, plan, &runners));

    let version = env!("CARGO_PKG_VERSION");
    root.push(Vec::new(), quote!(mvdc_runtime::require_version!(#version);));
    let items = [
        (
            "Every check, to list them or to run a selection with `mvdc_runtime::Run`.",
            quote!(
                pub static CHECKS: mvdc_runtime::CheckSet = mvdc_runtime::CheckSet::new(
                    listing::SCHEMAS,
                    listing::CHECKS,
                    listing::NOT_COMPILED,
                );
            ),
        ),
        (
            "Runs every check on a model.",
            quote!(
                pub fn check(model: &mvdc_runtime::Model) -> mvdc_runtime::Report {
                    CHECKS.check(model)
                }
            ),
        ),
    ];
    for (doc, code) in items {
        root.push(vec![doc.to_owned()], quote!(#[allow(dead_code)] #code));
    }
    Ok(root)
}

fn schema_module<'a>(
    library: &'a Library,
    sources: &'a [Source],
    plan: &Plan<'a>,
    schema: Schema,
    runners: &mut [Vec<TokenStream>],
    refusals: &mut BTreeMap<usize, String>,
) -> Module {
    let mut emitter = Emitter::new(library, sources, schema.tables());
    let checks: Vec<_> = plan
        .checks
        .iter()
        .enumerate()
        .filter(|(_, check)| check.schemas.contains(&schema))
        .collect();
    for (_, check) in &checks {
        let template =
            if let Subject::Template(template) = check.subject { Some(template) } else { None };
        let module =
            emitter.add_module(&check.slug, format!("The check {}.", prose(&check.name)), template);
        emitter.modules[module].header = "pub(super) ".to_owned();
        emitter.modules[module].items.resize_with(check::ENTRY_POINTS, || None);
    }
    let mut exports = Vec::new();
    for (module, &(number, check)) in checks.iter().enumerate() {
        let name = emitter.modules[module].name.clone();
        match emitter.check(check, module) {
            Ok(entity) => {
                exports
                    .extend(entity.map(|_| {
                        format!("pub use self::{name}::{};", check::function_name(check))
                    }));
                runners[number].push(listing::runner(check, schema, &name, entity));
            }
            Err(cause) => drop(refusals.insert(number, cause)),
        }
    }
    emitter.modules.retain(|module| module.items.iter().any(Option::is_some));
    Module {
        name: schema.module(),
        header: SCHEMA_HEADER.to_owned(),
        docs: vec![format!("The checks for models in {schema}.")],
        exports,
        children: emitter.modules,
        ..Module::default()
    }
}
