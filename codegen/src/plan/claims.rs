//! Finds a template's claim points: where its rules turn from searching to requiring.

use std::collections::HashSet;

use mvdc_schema::{Tables, TypeId};

use super::labels::label_tests;
use crate::resolve::{Library, fit};
use crate::syntax::EntityRule;

#[derive(Default)]
pub(crate) struct Claims {
    points: HashSet<usize>,
}

/// An entity rule, with the names of the attributes and entities that lead to it.
struct Node<'a> {
    rule: &'a EntityRule,
    path: String,
    parent_path: String,
    is_entity: bool,
    labels: Vec<String>,
}

impl Claims {
    pub fn of(library: &Library, template: usize) -> Claims {
        let own = nodes(library, template);
        let points = library
            .parent(template)
            .map(|parent| added_alternatives(&own, &nodes(library, parent)))
            .unwrap_or_default();
        let points = if points.is_empty() { deepest_with_labels(&own) } else { points };
        Claims { points }
    }

    pub fn is_at(&self, rule: &EntityRule) -> bool {
        self.points.contains(&rule.number())
    }

    pub fn is_at_or_below(&self, rule: &EntityRule) -> bool {
        rule.descendants().into_iter().any(|rule| self.is_at(rule))
    }
}

/// The topmost alternatives that a sub-template adds, if it adds no label test.
fn added_alternatives(own: &[Node<'_>], parent: &[Node<'_>]) -> HashSet<usize> {
    let known_labels: HashSet<&String> = parent.iter().flat_map(|node| &node.labels).collect();
    let known_paths: HashSet<&String> = parent.iter().map(|node| &node.path).collect();
    if parent[0].rule.attributes.is_empty()
        || own.iter().flat_map(|node| &node.labels).any(|label| !known_labels.contains(label))
    {
        return HashSet::new();
    }
    let is_topmost_added = |node: &&Node<'_>| {
        node.is_entity
            && !known_paths.contains(&node.path)
            && known_paths.contains(&node.parent_path)
    };
    own.iter().filter(is_topmost_added).map(|node| node.rule.number()).collect()
}

fn deepest_with_labels(nodes: &[Node<'_>]) -> HashSet<usize> {
    let labelled = || nodes.iter().filter(|node| !node.labels.is_empty()).map(|node| node.rule);
    let numbers: HashSet<usize> = labelled().map(EntityRule::number).collect();
    let is_deepest = |rule: &&EntityRule| {
        !rule.descendants()[1..].iter().any(|below| numbers.contains(&below.number()))
    };
    labelled().filter(is_deepest).map(EntityRule::number).collect()
}

/// The root first.
fn nodes(library: &Library, template: usize) -> Vec<Node<'_>> {
    let tables = library.templates[template].schema.tables();
    let mut nodes = Vec::new();
    collect(
        tables,
        &library.templates[template].rules,
        &library.entities(template, tables),
        "",
        String::new(),
        &mut nodes,
    );
    nodes
}

fn collect<'a>(
    tables: &'static Tables,
    rule: &'a EntityRule,
    entities: &[TypeId],
    parent_path: &str,
    path: String,
    nodes: &mut Vec<Node<'a>>,
) {
    let mut labels = Vec::new();
    for attribute_rule in &rule.attributes {
        let attributes =
            entities.iter().flat_map(|&entity| fit::attributes_on(tables, entity, attribute_rule));
        for mut test in
            attributes.flat_map(|attribute| label_tests(tables, attribute, attribute_rule))
        {
            test.sort_unstable();
            labels.push(format!("{path}.{}={test:?}", attribute_rule.name.text));
        }
    }
    nodes.push(Node {
        rule,
        path: path.clone(),
        parent_path: parent_path.to_owned(),
        is_entity: !entities.is_empty(),
        labels,
    });
    for attribute in &rule.attributes {
        for alternative in &attribute.alternatives {
            let entities = fit::named_type(tables, &alternative.name.text)
                .map(|base| fit::entities_of(tables, base))
                .unwrap_or_default();
            collect(
                tables,
                alternative,
                &entities,
                &path,
                format!("{path}.{}/{}", attribute.name.text, alternative.name.text),
                nodes,
            );
        }
    }
}
