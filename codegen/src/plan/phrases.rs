//! Says the facets of IDS in words, for findings, outlines and documentation.

use crate::names::alternatives;
use crate::syntax::{EntityFacet, FacetKind, Relation, Restriction};
use crate::values::{Operator, finite};

const MAX_LISTED: usize = 12;

fn comparison(operator: Operator) -> &'static str {
    match operator {
        Operator::Lt => "less than ",
        Operator::Le => "at most ",
        Operator::Gt => "more than ",
        Operator::Ge => "at least ",
        Operator::Eq | Operator::Ne => "",
    }
}

fn listed(mut values: Vec<String>) -> String {
    if values.len() > MAX_LISTED {
        let rest = values.split_off(MAX_LISTED - 1);
        values.push(format!("{} more", rest.len()));
    }
    alternatives(&values)
}

/// What a value must be, such as `one of 'A' or 'B'` or `at least 2`.
pub(crate) fn wanted(restriction: &Restriction) -> String {
    let values: Vec<String> = restriction
        .values
        .iter()
        .map(|value| {
            if finite(&value.text).is_some() {
                value.text.clone()
            } else {
                format!("'{}'", value.text)
            }
        })
        .collect();
    let patterns: Vec<String> =
        restriction.patterns.iter().map(|pattern| format!("/{pattern}/")).collect();
    let mut parts = Vec::new();
    parts.extend(
        (!values.is_empty()).then(|| {
            format!("{}{}", if values.len() > 1 { "one of " } else { "" }, listed(values))
        }),
    );
    parts.extend((!patterns.is_empty()).then(|| format!("like {}", listed(patterns))));
    parts.extend(
        restriction
            .bounds
            .iter()
            .map(|limit| format!("{}{}", comparison(limit.operator), limit.value.text)),
    );
    parts.extend(
        restriction
            .lengths
            .iter()
            .map(|limit| format!("{}{} characters long", comparison(limit.operator), limit.value)),
    );
    if parts.is_empty() { "any value".to_owned() } else { parts.join(" and ") }
}

/// The name of one thing, or a description of those that may stand for it.
pub(crate) fn name(noun: &str, restriction: &Restriction) -> String {
    restriction
        .simple()
        .map_or_else(|| format!("{noun} whose name is {}", wanted(restriction)), str::to_owned)
}

pub(crate) fn entity_names(name: &Restriction) -> String {
    if name.values.is_empty() {
        format!("an entity {}", wanted(name))
    } else {
        listed(name.values.iter().map(|value| value.text.clone()).collect())
    }
}

pub(crate) fn entity(facet: &EntityFacet) -> String {
    let predefined = facet
        .predefined_type
        .as_ref()
        .map(|predefined| format!(" whose predefined type is {}", wanted(predefined)));
    entity_names(&facet.name) + &predefined.unwrap_or_default()
}

pub(crate) fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Any => "part of",
        Relation::Aggregation => "aggregated in",
        Relation::Grouping => "grouped in",
        Relation::Containment => "contained in",
        Relation::Nesting => "nested in",
        Relation::Opening => "an opening or a filling of",
    }
}

pub(crate) fn classification(system: &Restriction, value: Option<&Restriction>) -> String {
    let system = system
        .simple()
        .map_or_else(|| format!("a system {}", wanted(system)), |name| format!("'{name}'"));
    value.map_or_else(|| format!("in {system}"), |value| format!("{} in {system}", wanted(value)))
}

/// All that a facet asks, as a clause. Names are in quotes, by which the nearest miss finds them.
pub(crate) fn clause(facet: &FacetKind) -> String {
    let quoted = |name: &Restriction| {
        name.simple()
            .map_or_else(|| format!("whose name is {}", wanted(name)), |name| format!("'{name}'"))
    };
    let state = |value: &Option<Restriction>| {
        value
            .as_ref()
            .map_or_else(|| "has a value".to_owned(), |value| format!("is {}", wanted(value)))
    };
    match facet {
        FacetKind::Entity(own) => format!("it is {}", entity(own)),
        FacetKind::Attribute { name, value } => {
            format!("the attribute {} {}", self::name("", name).trim_start(), state(value))
        }
        FacetKind::Property { set, name, data_type, value } => {
            let data_type =
                data_type.as_ref().map(|name| format!(", as {}", name.text)).unwrap_or_default();
            format!(
                "the property {} in the set {} {}{data_type}",
                quoted(name),
                quoted(set),
                state(value)
            )
        }
        FacetKind::Classification { system, value } => {
            format!("a classification is {}", classification(system, value.as_ref()))
        }
        FacetKind::Material { value: None } => "it has a material".to_owned(),
        FacetKind::Material { value } => format!("a material {}", state(value)),
        FacetKind::PartOf { relation: own, whole } => {
            format!("it is {} {}", relation(*own), entity(whole))
        }
    }
}
