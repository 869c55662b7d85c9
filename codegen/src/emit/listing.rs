//! Writes the listing: the facts of each check, with its runners and outline.

use std::collections::BTreeSet;

use mvdc_schema::{Schema, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::check::function_name;
use super::identifiers::{ident, type_name};
use super::module::{Item, Module};
use super::outline::Outline;
use crate::facts::{Apart, CheckFacts};
use crate::plan::claims::Claims;
use crate::plan::{Check, LeftOut, Plan, Subject};
use crate::resolve::Library;
use crate::source::{Source, position};

/// How many referenced templates an outline shows.
const MAX_SECTIONS: usize = 100;

/// `runners` has those of each check.
pub(super) fn listing(
    library: &Library,
    sources: &[Source],
    plan: &Plan<'_>,
    runners: &[Vec<TokenStream>],
) -> Module {
    let mut module = Module {
        name: "listing".to_owned(),
        docs: vec!["What `list`, `explain` and reports say of each check.".to_owned()],
        siblings: plan.schemas.iter().map(|schema| schema.module()).collect(),
        ..Module::default()
    };
    let mut shown = BTreeSet::new();
    let entries = plan
        .checks
        .iter()
        .zip(runners)
        .map(|(check, runners)| entry(library, sources, check, runners, &mut shown))
        .collect::<Vec<_>>();
    let left_out = plan
        .left_out
        .iter()
        .map(|LeftOut { name, uuid, reason }| quote!(NotCompiled::new(#name, #uuid, #reason)));
    let schemas = plan.schemas.iter().map(|schema| ident(&format!("{schema:?}")));
    for code in [
        quote!(static SCHEMAS: &[Schema] = &[#(Schema::#schemas),*];),
        quote!(static CHECKS: &[Check] = &[#(#entries),*];),
        quote!(static NOT_COMPILED: &[NotCompiled] = &[#(#left_out),*];),
    ] {
        module.items.push(Some(Item { docs: Vec::new(), code, is_shared: true }));
    }
    for template in shown {
        let (name, lines) = (
            section_name(template),
            Outline::of_template(library, template, &Claims::default()).lines,
        );
        module.push(Vec::new(), quote!(static #name: &[&str] = &[#(#lines),*];));
    }
    module
}

/// A check's entry point for one schema, where it is in `module` and takes `entity`.
pub(super) fn runner(
    check: &Check<'_>,
    schema: Schema,
    module: &str,
    entity: Option<TypeId>,
) -> TokenStream {
    let (variant, path, module) =
        (ident(&format!("{schema:?}")), ident(&schema.module()), ident(module));
    match (entity.map(|entity| type_name(schema.tables(), entity)), &check.subject) {
        (None, _) => quote!(Runner::nothing(Schema::#variant)),
        (_, Subject::Occurrences(_)) => {
            quote!(Runner::once(Schema::#variant, #path::#module::verdict))
        }
        (Some(entity), _) => {
            quote!(Runner::each::<mvdc_runtime::#path::#entity>(|instance, cx| {
                Some(#path::#module::verdict(instance.cast()?, cx))
            }))
        }
    }
}

fn section_name(template: usize) -> Ident {
    format_ident!("TEMPLATE_{template}")
}

fn entry(
    library: &Library,
    sources: &[Source],
    check: &Check<'_>,
    runners: &[TokenStream],
    shown: &mut BTreeSet<usize>,
) -> TokenStream {
    let Check { name, family, is_advisory, reason, exchanges, identity, .. } = check;
    let (uuid, description, source) =
        (&identity.uuid, &identity.description, position(sources, identity.span));
    let (function, level, entity) =
        (function_name(check), ident(&format!("{:?}", check.level)), check.entities.join(", "));
    let root = check.root().map_or("", |root| &root.identity.name);
    let Outline { lines, templates } = Outline::of_check(library, check);
    let mut templates = library.reachable(templates);
    templates.retain(|&template| !library.templates[template].rules.attributes.is_empty());
    templates.truncate(MAX_SECTIONS);
    shown.extend(&templates);
    let sections = templates.into_iter().map(section_name);
    quote!(Check(Listing {
        name: #name,
        uuid: #uuid,
        function: #function,
        family: #family,
        level: Level::#level,
        is_advisory: #is_advisory,
        entity: #entity,
        source: #source,
        root: #root,
        exchanges: &[#(#exchanges),*],
        description: #description,
        reason: #reason,
        outline: &[&[#(#lines),*] #(, #sections)*],
        title: "", instructions: "", illustrator: None, rules: &[],
        runners: &[#(#runners),*],
    }))
}

pub(super) fn facts(library: &Library, sources: &[Source], plan: &Plan<'_>) -> Apart {
    let of_template = |template| Outline::of_template(library, template, &Claims::default()).lines;
    let mut sections: Vec<Vec<String>> = (0..library.templates.len()).map(of_template).collect();
    let mut checks = Vec::new();
    for check in &plan.checks {
        let Outline { lines, templates } = Outline::of_check(library, check);
        let templates = library.reachable(templates).into_iter().take(MAX_SECTIONS);
        checks.push(CheckFacts {
            name: check.name.clone(),
            uuid: check.identity.uuid.clone(),
            function: function_name(check),
            family: check.family.clone(),
            is_error: check.level == crate::Level::Error,
            is_advisory: check.is_advisory,
            entity: check.entities.join(", "),
            source: position(sources, check.identity.span),
            root: check.root().map(|root| root.identity.name.clone()).unwrap_or_default(),
            exchanges: check.exchanges.clone(),
            description: check.identity.description.clone(),
            reason: check.reason.clone(),
            outline: [sections.len()].into_iter().chain(templates).collect(),
            schemas: check.schemas.iter().map(|schema| schema.name().to_owned()).collect(),
            ..CheckFacts::default()
        });
        sections.push(lines);
    }
    let not_compiled = plan
        .left_out
        .iter()
        .map(|check| [&check.name, &check.uuid, &check.reason].map(String::clone))
        .collect();
    Apart { warnings: Vec::new(), checks, sections, not_compiled, programs: Vec::new() }
}
