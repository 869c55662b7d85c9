//! Reads the outline that the generator lists with each check, and finds a finding's rule in it.

use crate::results::Finding;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An entity, or a heading such as `AND`.
    Entity,
    Attribute,
    Reference,
    Expression,
}

pub(crate) struct Node {
    pub depth: usize,
    pub kind: Kind,
    pub name: &'static str,
    pub notes: &'static str,
    pub parent: Option<usize>,
}

impl Node {
    pub fn label(&self) -> String {
        if self.kind == Kind::Reference {
            format!("→ {}", self.name)
        } else {
            self.name.to_owned()
        }
    }

    pub fn is_claim_point(&self) -> bool {
        self.notes.ends_with("claim point")
    }
}

pub(crate) fn parse(section: &[&'static str]) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    for line in section {
        let text = line.trim_start_matches(' ');
        let depth = (line.len() - text.len()) / 2;
        let (name, notes) = text.split_once('\t').unwrap_or((text, ""));
        let marks = [('.', Kind::Attribute), ('>', Kind::Reference), ('?', Kind::Expression)];
        let (name, kind) = marks
            .into_iter()
            .find_map(|(mark, kind)| Some((name.strip_prefix(mark)?, kind)))
            .unwrap_or((name, Kind::Entity));
        nodes.push(Node {
            depth,
            kind,
            name,
            notes,
            parent: nodes.iter().rposition(|node| node.depth < depth),
        });
    }
    nodes
}

/// The attributes of a finding's path, without their indices.
pub(crate) fn attribute_names<'a>(finding: &Finding<'a>) -> Vec<&'a str> {
    finding.path.split('.').filter_map(|step| step.split(['[', '{']).next()).collect()
}

/// The section and the node of the rule that a finding is about: among those of its name, the one
/// whose entity and whose attributes above agree best with the finding.
pub(crate) fn locate(sections: &[Vec<Node>], finding: &Finding<'_>) -> Option<(usize, usize)> {
    let (entity, attribute) = finding.rule.split_once('.').unwrap_or((finding.rule, ""));
    let path = attribute_names(finding);
    let score = |nodes: &[Node], node: &Node| {
        let lineage = || std::iter::successors(Some(node), |node| nodes.get(node.parent?));
        let is_of_entity = lineage()
            .find(|node| node.kind == Kind::Entity)
            .is_some_and(|owner| owner.name.split(", ").any(|name| name == entity));
        let attributes = lineage().filter(|node| node.kind == Kind::Attribute);
        let shared = attributes
            .zip(path.iter().rev())
            .take_while(|(node, name)| node.name == **name)
            .count();
        let is_candidate = match node.kind {
            Kind::Expression | Kind::Reference => node.name == finding.rule,
            Kind::Attribute => node.name == attribute,
            Kind::Entity => attribute.is_empty() && is_of_entity,
        };
        is_candidate.then_some((is_of_entity, shared))
    };
    let places = sections
        .iter()
        .enumerate()
        .flat_map(|(section, nodes)| (0..nodes.len()).map(move |node| (section, node)));
    let scored = places.filter_map(|(section, node)| {
        Some((score(&sections[section], &sections[section][node])?, (section, node)))
    });
    scored.rev().max_by_key(|&(score, _)| score).map(|(_, place)| place)
}
