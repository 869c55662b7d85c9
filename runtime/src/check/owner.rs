//! Finds what a person would look for in a viewer: names, GlobalIds and the owner of a shape.

use std::collections::VecDeque;
use std::sync::atomic::Ordering;
use std::sync::{Mutex, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::loose_parts::{Holder, LooseParts};
use crate::catalog::EntitySet;
use crate::index::Record;
use crate::parallel::lock;
use crate::typed::Decode;
use crate::typed::untyped::Field;
use crate::{Instance, Model, Scope, Subject, Text};

/// Where the search for an owner gives up. Real shapes are a handful of steps from theirs.
const MAX_SEARCHED: usize = 64;

/// Of the holders of one shape, only the first few are followed.
const MAX_BRANCHES: usize = 2;

/// What a representation is, or hangs from.
const SHAPES: &[&str] = &["IfcRepresentation", "IfcProductRepresentation", "IfcRepresentationMap"];
/// What shapes, placements and connections are made of.
const PARTS: &[&str] = &[
    "IfcRepresentationItem",
    "IfcProfileDef",
    "IfcObjectPlacement",
    "IfcConnectionGeometry",
    "IfcGridAxis",
    "IfcVirtualGridIntersection",
];

pub(super) struct Ownership {
    shapes: EntitySet,
    parts: EntitySet,
    /// The owners of the parts that are reached without going through a representation.
    of_loose_parts: OnceLock<LooseParts>,
    /// With stable owners, that of each shape which has been asked for.
    of_shapes: Mutex<FxHashMap<Record, Option<Record>>>,
    global_id: Field,
    name: Field,
    /// Attributes that lead from an owner towards its shapes.
    holders: [Field; 7],
    items: Field,
    /// What leads from a product to its placement, and from that to the one above.
    placement: Field,
    parent_placement: Field,
    aspect_of: Field,
    relating_type: Field,
    typed_objects: Field,
}

impl Ownership {
    fn new(model: &Model) -> Ownership {
        let field = |entity, attribute| Field::find(model, entity, attribute);
        Ownership {
            shapes: EntitySet::new(model.catalog, SHAPES),
            parts: EntitySet::new(model.catalog, PARTS),
            of_loose_parts: OnceLock::new(),
            of_shapes: Mutex::default(),
            global_id: field("IfcRoot", "GlobalId"),
            name: field("IfcRoot", "Name"),
            holders: [
                field("IfcProduct", "Representation"),
                field("IfcTypeProduct", "RepresentationMaps"),
                field("IfcProductRepresentation", "Representations"),
                field("IfcRepresentationMap", "MappedRepresentation"),
                field("IfcShapeAspect", "ShapeRepresentations"),
                field("IfcMappedItem", "MappingSource"),
                field("IfcRepresentation", "Items"),
            ],
            items: field("IfcRepresentation", "Items"),
            placement: field("IfcProduct", "ObjectPlacement"),
            parent_placement: field("IfcLocalPlacement", "PlacementRelTo"),
            aspect_of: field("IfcShapeAspect", "PartOfProductDefinitionShape"),
            relating_type: field("IfcRelDefinesByType", "RelatingType"),
            typed_objects: field("IfcRelDefinesByType", "RelatedObjects"),
        }
    }

    fn subject(&self, instance: Instance<'_>) -> Subject {
        let text =
            |field: Field| Some(Text::decode(field.raw(instance)?).ok()?.to_str().into_owned());
        Subject {
            id: instance.id(),
            entity: instance.entity_name(),
            global_id: text(self.global_id),
            name: text(self.name),
        }
    }

    fn key(&self, owner: Instance<'_>) -> Option<String> {
        self.subject(owner).global_id
    }

    /// What holds a shape, or what it is an aspect of.
    fn holders_of<'m>(&self, shape: Instance<'m>) -> impl Iterator<Item = Instance<'m>> + use<'m> {
        // The first attribute that has it will do, and spares indexing the others. Those before the
        // right one for a representation hold it only by mistake.
        let (unlikely, likely) = self.holders.split_at(if self.items.is_of(shape) { 2 } else { 0 });
        let mut all =
            likely.iter().chain(unlikely).map(|holder| holder.referrers(shape).peekable());
        let holders = all.find_map(|mut referrers| referrers.peek().is_some().then_some(referrers));
        let aspect_of = self.aspect_of.is_of(shape).then(|| self.aspect_of.get(shape).instance());
        holders.into_iter().flatten().chain(aspect_of.flatten())
    }

    /// The nearest product or type, so a map belongs to its type before the products that use it.
    fn owner_of_shape<'m>(&self, shape: Instance<'m>) -> Option<Instance<'m>> {
        let model = shape.model;
        if model.has_stable_owners() {
            let known = lock(&self.of_shapes).get(&shape.record).copied();
            let record = known.unwrap_or_else(|| Some(self.least_owner(shape)?.record));
            lock(&self.of_shapes).insert(shape.record, record);
            return record.map(|record| Instance { model, record });
        }
        let mut queue = VecDeque::new();
        let mut instance = shape;
        for _ in 0..MAX_SEARCHED {
            if self.global_id.is_of(instance) {
                return Some(instance);
            }
            let mut holders = self.holders_of(instance).take(MAX_BRANCHES);
            // Most shapes have one holder, and then nothing is queued.
            let next = queue.pop_front().or_else(|| holders.next())?;
            holders.for_each(|holder| queue.push_back(holder));
            instance = next;
        }
        None
    }

    /// Of the nearest products or types, the one with the least GlobalId.
    fn least_owner<'m>(&self, shape: Instance<'m>) -> Option<Instance<'m>> {
        let mut level = vec![shape];
        let mut seen = FxHashSet::default();
        for _ in 0..MAX_SEARCHED {
            let owners = level.iter().copied().filter(|&instance| self.global_id.is_of(instance));
            if let Some(least) = owners.min_by_key(|&owner| self.key(owner)) {
                return Some(least);
            }
            level = level
                .into_iter()
                .flat_map(|one| self.holders_of(one))
                .filter(|one| seen.insert(one.record))
                .collect();
        }
        None
    }

    /// The first product that it places, or else that the nearest placement below it does.
    fn owner_of_placement<'m>(&self, placement: Instance<'m>) -> Option<Instance<'m>> {
        let mut level = vec![placement];
        for _ in 0..MAX_SEARCHED {
            let products = level.iter().filter_map(|&one| self.placement.referrers(one).next());
            if let Some(first) = products.min_by_key(|product| product.record) {
                return Some(first);
            }
            level = level
                .iter()
                .flat_map(|&one| self.parent_placement.referrers(one))
                .take(MAX_SEARCHED)
                .collect();
        }
        None
    }

    fn find_loose_parts(&self, model: &Model) -> LooseParts {
        let field = |entity, attribute| Field::find(model, entity, attribute);
        let products = field("IfcProduct", "Representation").owners(model);
        let mut holders: Vec<Holder<'_>> =
            products.map(|product| Holder { instance: product, owner: product }).collect();
        for end in [
            field("IfcRelSpaceBoundary", "RelatingSpace"),
            field("IfcRelConnectsElements", "RelatingElement"),
        ] {
            let holder = |instance| Some(Holder { instance, owner: end.get(instance).instance()? });
            holders.extend(
                model.gather(end.entities(), |relation, found| found.extend(holder(relation))),
            );
        }
        for map in field("IfcRepresentationMap", "MappingOrigin").owners(model) {
            holders.extend(self.owner_of_shape(map).map(|owner| Holder { instance: map, owner }));
        }
        if model.has_stable_owners() {
            holders.sort_by_cached_key(|holder| self.key(holder.owner));
        }
        LooseParts::find(model, &holders, &self.parts)
    }
}

impl<'m> Scope<'m> {
    /// The product or type whose shape, placement or connection an instance is a part of.
    fn owner(&self, instance: Instance<'m>) -> Option<Instance<'m>> {
        let model = self.model();
        let ownership = model.ownership();
        if ownership.shapes.contains(instance.record.entity()) {
            return ownership.owner_of_shape(instance);
        } else if !ownership.parts.contains(instance.record.entity()) {
            return None;
        } else if ownership.parent_placement.is_of(instance) && !model.has_stable_owners() {
            return ownership.owner_of_placement(instance);
        }
        let of_loose_part = || {
            let owners = ownership.of_loose_parts.get_or_init(|| ownership.find_loose_parts(model));
            owners.owner_of(instance)
        };
        self.representation_of(instance)
            .and_then(|representation| ownership.owner_of_shape(representation))
            .or_else(of_loose_part)
    }

    pub(super) fn subject_and_owner(&self, instance: Instance<'m>) -> (Subject, Option<Subject>) {
        let ownership = self.model().ownership();
        (ownership.subject(instance), self.owner(instance).map(|owner| ownership.subject(owner)))
    }
}

impl Model {
    pub(super) fn has_stable_owners(&self) -> bool {
        self.shared.has_stable_owners.load(Ordering::Relaxed)
    }

    /// What representations are ordered by for stable owners.
    pub(super) fn key_of_owner(&self, shape: Instance<'_>) -> Option<String> {
        self.ownership().key(self.ownership().owner_of_shape(shape)?)
    }

    fn ownership(&self) -> &Ownership {
        self.shared.ownership.get_or_init(|| Ownership::new(self))
    }

    /// The least, if it has several projects.
    #[doc(hidden)]
    pub fn project_global_id(&self) -> Option<String> {
        let projects = Field::find(self, "IfcProject", "GlobalId").owners(self);
        projects.filter_map(|project| self.ownership().key(project)).min()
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
