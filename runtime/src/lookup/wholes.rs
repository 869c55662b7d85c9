//! What an element is part of.

use rustc_hash::FxHashSet;

use super::links::{Link, shared};
use crate::{Instance, Model};

/// A way to be part of something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// Any of the others, also one after another.
    Any,
    /// `IfcRelAggregates`.
    Aggregation,
    /// `IfcRelAssignsToGroup`.
    Grouping,
    /// `IfcRelContainedInSpatialStructure`.
    Containment,
    /// `IfcRelNests`.
    Nesting,
    /// `IfcRelVoidsElement` and `IfcRelFillsElement`: a door is part of its opening and of the wall.
    Opening,
}

struct Way {
    relation: Relation,
    link: Link,
}

fn ways(model: &Model) -> [Way; 6] {
    let way = |relation, entity, part, whole| Way {
        relation,
        link: Link::new(model, entity, part, whole),
    };
    [
        way(Relation::Aggregation, "IfcRelAggregates", "RelatedObjects", "RelatingObject"),
        way(
            Relation::Containment,
            "IfcRelContainedInSpatialStructure",
            "RelatedElements",
            "RelatingStructure",
        ),
        way(Relation::Nesting, "IfcRelNests", "RelatedObjects", "RelatingObject"),
        way(
            Relation::Opening,
            "IfcRelFillsElement",
            "RelatedBuildingElement",
            "RelatingOpeningElement",
        ),
        way(
            Relation::Opening,
            "IfcRelVoidsElement",
            "RelatedOpeningElement",
            "RelatingBuildingElement",
        ),
        way(Relation::Grouping, "IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup"),
    ]
}

/// What an object is part of, and what those are part of in the same way, the nearest first.
pub fn wholes(part: Instance<'_>, relation: Relation) -> Vec<Instance<'_>> {
    let ways = shared(part, ways)
        .iter()
        .filter(|way| relation == Relation::Any || way.relation == relation);
    let mut found = vec![part];
    let mut seen = FxHashSet::from_iter([part.record]);
    let mut next = 0;
    while let Some(&inner) = found.get(next) {
        found.extend(
            ways.clone()
                .flat_map(|way| way.link.follow(inner))
                .filter(|&whole| seen.insert(whole.record)),
        );
        next += 1;
    }
    found.remove(0);
    found
}
