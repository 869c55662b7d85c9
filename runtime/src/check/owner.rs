//! Finds what a person would look for in a viewer: names, GlobalIds and the owner of a shape.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::sync::atomic::Ordering;
use std::sync::{Mutex, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::catalog::EntitySet;
use crate::index::Record;
use crate::parallel::lock;
use crate::typed::untyped::{Field, Untyped};
use crate::{Instance, Model, Scope, Subject};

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
    of_loose_parts: OnceLock<FxHashMap<Record, Record>>,
    /// With stable owners, that of each shape which has been asked for.
    of_shapes: Mutex<FxHashMap<Record, Option<Record>>>,
    global_id: Field,
    name: Field,
    /// Attributes that lead from an owner towards its shapes.
    holders: [Field; 7],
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

    fn key(&self, owner: Instance<'_>) -> Option<String> {
        self.subject(owner).global_id
    }

    /// What holds a shape, or what it is an aspect of.
    fn holders_of<'m>(&self, shape: Instance<'m>) -> impl Iterator<Item = Instance<'m>> + use<'m> {
        // The first holder that has it will do, and spares indexing the others.
        let holder = self.holders.iter().find(|holder| holder.referrers(shape).next().is_some());
        let holders = holder.copied().into_iter().flat_map(move |holder| holder.referrers(shape));
        holders.chain(self.aspect_of.get(shape).instance())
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
        let mut queue = VecDeque::from([shape]);
        for _ in 0..MAX_SEARCHED {
            let instance = queue.pop_front()?;
            if self.global_id.is_of(instance) {
                return Some(instance);
            }
            queue.extend(self.holders_of(instance).take(MAX_BRANCHES));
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

    /// Goes down from all products at once, so that a placement belongs to the nearest.
    fn find_loose_parts(&self, model: &Model) -> FxHashMap<Record, Record> {
        let field = |entity, attribute| Field::find(model, entity, attribute);
        let mut queue: VecDeque<(Instance<'_>, Record)> = VecDeque::new();
        for product in field("IfcProduct", "Representation").owners(model) {
            queue.push_back((product, product.record));
        }
        for owner in [
            field("IfcRelSpaceBoundary", "RelatingSpace"),
            field("IfcRelConnectsElements", "RelatingElement"),
        ] {
            let relations = owner.owners(model);
            queue
                .extend(relations.filter_map(|one| Some((one, owner.get(one).instance()?.record))));
        }
        for map in field("IfcRepresentationMap", "MappingOrigin").owners(model) {
            queue.extend(self.owner_of_shape(map).map(|owner| (map, owner.record)));
        }
        if model.has_stable_owners() {
            queue
                .make_contiguous()
                .sort_by_cached_key(|&(_, record)| self.key(Instance { model, record }));
        }

        let mut owners = FxHashMap::default();
        while let Some((holder, owner)) = queue.pop_front() {
            for part in holder.references().filter(|part| self.parts.contains(part.record.entity()))
            {
                if let Entry::Vacant(entry) = owners.entry(part.record) {
                    entry.insert(owner);
                    queue.push_back((part, owner));
                }
            }
        }
        owners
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
        }
        let of_loose_part = || {
            let owners = ownership.of_loose_parts.get_or_init(|| ownership.find_loose_parts(model));
            owners.get(&instance.record).map(|&record| Instance { model, record })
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
