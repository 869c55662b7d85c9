//! Every identifier that the generator makes up.

use std::collections::HashSet;

use heck::ToSnakeCase;
use mvdc_schema::{Attribute, Base, Leaf, Tables, TypeId, names};
use proc_macro2::{Ident, Span};

const MAX_SLUG: usize = 64;
/// Names that a variable or a module must not hide.
const RESERVED: &[&str] = &[
    "walk",
    "cx",
    "size",
    "count",
    "std",
    "core",
    "mvdc_runtime",
    "ifc2x3",
    "ifc4",
    "ifc4x3",
    "bool",
    "str",
    "usize",
    "clippy",
    "compare",
    "compare_types",
    "compare_within",
    "exists",
    "length",
];

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// Any text in ASCII snake case, or `None` if nothing is left of it.
pub(crate) fn slug(text: &str) -> Option<String> {
    const SPELLINGS: [(&str, &str); 13] = [
        ("äæ", "ae"),
        ("öø", "oe"),
        ("ü", "ue"),
        ("ß", "ss"),
        ("àáâãå", "a"),
        ("çč", "c"),
        ("èéêëě", "e"),
        ("ìíîï", "i"),
        ("ñ", "n"),
        ("òóôõ", "o"),
        ("ùúû", "u"),
        ("š", "s"),
        ("ž", "z"),
    ];
    let mut ascii = String::new();
    for character in text.chars() {
        let is_spelt_by = |(letters, _): &&(&str, &str)| {
            character.to_lowercase().all(|lower| letters.contains(lower))
        };
        match SPELLINGS.iter().find(is_spelt_by) {
            Some((_, spelling)) => ascii.push_str(spelling),
            None => ascii.push(if character.is_ascii_alphanumeric() { character } else { ' ' }),
        }
    }
    let slug = format!("{:.MAX_SLUG$}", names::snake_case(&ascii));
    Some(slug.trim_end_matches('_').to_owned()).filter(|slug| !slug.is_empty())
}

fn is_usable(name: &str) -> bool {
    !names::is_keyword(name)
        && !RESERVED.contains(&name)
        && name.starts_with(|c: char| c.is_ascii_lowercase())
}

/// The module of a slug.
pub(super) fn module_name(slug: &str) -> String {
    if is_usable(slug) { slug.to_owned() } else { format!("rules_{slug}") }
}

/// A type's name in snake case, without `Ifc`.
pub(super) fn stem(tables: &Tables, id: TypeId) -> String {
    names::snake_case(tables.name(id).trim_start_matches("Ifc"))
}

/// A variable for an instance: the last word of its type that names a thing.
pub(super) fn noun(tables: &Tables, id: TypeId) -> Ident {
    let stem = stem(tables, id);
    let head = ["_with_", "_of_", "_on_", "_by_", "_2d", "_3d", "_select", "_def"].iter().fold(
        stem.as_str(),
        |name, suffix| {
            name.split_once(suffix)
                .filter(|(_, rest)| {
                    suffix.ends_with('_') || rest.is_empty() || rest.starts_with(['_', 'n'])
                })
                .map_or(name, |(head, _)| head)
        },
    );
    let last = head.rsplit('_').next().unwrap_or(head);
    let candidates = [if stem.starts_with("rel_") { "relation" } else { last }, head];
    ident(
        &candidates
            .into_iter()
            .find(|name| is_usable(name) && name.len() > 2)
            .map_or_else(|| format!("the_{stem}"), str::to_owned),
    )
}

/// A variable for the members of an attribute, other than that of their owner.
pub(super) fn member_variable(tables: &Tables, attribute: &Attribute, owner: &Ident) -> Ident {
    let by_type = match tables.leaf(attribute.ty.base) {
        Leaf::Entity(id) | Leaf::Select(id) => noun(tables, id).to_string(),
        _ if tables.aggregates(&attribute.ty).is_empty() => String::new(),
        _ => "value".to_owned(),
    };
    let candidates = [by_type, names::accessor(attribute.name)];
    let name = candidates.into_iter().find(|name| is_usable(name) && owner != name);
    ident(&name.unwrap_or_else(|| format!("{}_member", attribute.name.to_snake_case())))
}

pub(super) fn type_name(tables: &Tables, id: TypeId) -> Ident {
    ident(tables.name(id))
}

/// The select that the members of this type are values of.
pub(super) fn select_name(tables: &Tables, base: Base) -> Option<Ident> {
    if let Leaf::Select(id) = tables.leaf(base) { Some(type_name(tables, id)) } else { None }
}

/// The names in use in one scope.
#[derive(Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// `wanted`, with a number if it is taken.
    pub fn claim(&mut self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let name = [wanted.to_owned()]
            .into_iter()
            .chain(numbered)
            .find(|name| !self.0.contains(name))
            .unwrap_or_default();
        self.0.insert(name.clone());
        name
    }

    pub fn release(&mut self, name: &str) {
        self.0.remove(name);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_gives_a_module() {
        let module = |name| slug(name).map(|slug| module_name(&slug));
        assert_eq!(module("Body SweptSolid Geometry").unwrap(), "body_swept_solid_geometry");
        assert_eq!(module("Türhöhe ≥ 2 m").unwrap(), "tuerhoehe_2_m");
        assert_eq!(module("3D view").unwrap(), "rules_3d_view");
        assert_eq!(module("Type").unwrap(), "rules_type");
        assert_eq!(module("壁"), None);
    }
}
