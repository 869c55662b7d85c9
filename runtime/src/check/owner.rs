//! Finds what a person would look for in a viewer: names, GlobalIds and the owner of a shape.

use std::collections::{HashSet, VecDeque};

use crate::typed::untyped::{Field, Untyped};
use crate::{Instance, Model, Subject};

/// Where the search for an owner gives up. Real shapes are a handful of steps from theirs.
const MAX_SEARCHED: usize = 64;

pub(super) struct Ownership {
    global_id: Field,
    name: Field,
    items: Field,
    /// Attributes that lead from an owner towards its shapes.
    holders: [Field; 7],
    aspect_of: Field,
    relating_type: Field,
    typed_objects: Field,
}

impl Ownership {
    fn new(model: &Model) -> Ownership {
        let field = |entity, attribute| Field::find(model, entity, attribute);
        let items = field("IfcRepresentation", "Items");
        Ownership {
            global_id: field("IfcRoot", "GlobalId"),
            name: field("IfcRoot", "Name"),
            items,
            holders: [
                field("IfcProduct", "Representation"),
                field("IfcTypeProduct", "RepresentationMaps"),
                field("IfcProductRepresentation", "Representations"),
                field("IfcRepresentationMap", "MappedRepresentation"),
                field("IfcShapeAspect", "ShapeRepresentations"),
                field("IfcMappedItem", "MappingSource"),
                items,
            ],
            aspect_of: field("IfcShapeAspect", "PartOfProductDefinitionShape"),
            relating_type: field("IfcRelDefinesByType", "RelatingType"),
            typed_objects: field("IfcRelDefinesByType", "RelatedObjects"),
        }
    }

    fn subject(&self, instance: Instance<'_>) -> Subject {
        let text = |field: Field| {
            if let Untyped::Text(text) = field.get(instance) {
                Some(text.into_owned())
            } else {
                None
            }
        };
        Subject {
            id: instance.id(),
            entity: instance.entity_name(),
            global_id: text(self.global_id),
            name: text(self.name),
        }
    }

    /// The nearest product or type, so a map belongs to its type before the products that use it.
    fn owner<'m>(&self, representation: Instance<'m>) -> Option<Instance<'m>> {
        let mut queue = VecDeque::from([representation]);
        let mut seen = HashSet::new();
        while let Some(instance) = queue.pop_front().filter(|_| seen.len() < MAX_SEARCHED) {
            if self.global_id.is_of(instance) {
                return Some(instance);
            } else if seen.insert(instance.record) {
                // The first holder that has it will do, and spares indexing the others.
                let holder =
                    self.holders.iter().find(|holder| holder.referrers(instance).next().is_some());
                queue.extend(
                    holder
                        .into_iter()
                        .flat_map(|holder| holder.referrers(instance).take(MAX_SEARCHED)),
                );
                queue.extend(self.aspect_of.get(instance).instance());
            }
        }
        None
    }
}

impl Model {
    fn ownership(&self) -> &Ownership {
        self.shared.ownership.get_or_init(|| Ownership::new(self))
    }

    pub(super) fn subject_and_owner(&self, instance: Instance<'_>) -> (Subject, Option<Subject>) {
        let ownership = self.ownership();
        let owner = ownership.items.is_of(instance).then(|| ownership.owner(instance)).flatten();
        (ownership.subject(instance), owner.map(|owner| ownership.subject(owner)))
    }

    /// The objects that the type with this id is assigned to. Viewers show those, not the type.
    pub fn occurrences_of_type(&self, id: u64) -> Vec<Subject> {
        let ownership = self.ownership();
        let relations = self
            .get(id)
            .into_iter()
            .flat_map(|instance| ownership.relating_type.referrers(instance));
        let objects =
            relations.flat_map(|relation| ownership.typed_objects.get(relation).into_instances());
        objects.map(|object| ownership.subject(object)).collect()
    }
}
