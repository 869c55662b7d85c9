//! The materials of an element, or else of its type.

use std::borrow::Cow;

use super::links::{Link, Slot, shared};
use super::types::type_of;
use crate::{Instance, Model};

/// A usage leads to a set, a set to its layers, and a layer to its material.
const MAX_DEPTH: usize = 4;

const PARTS: [&str; 10] = [
    "IfcMaterialLayerSetUsage.ForLayerSet",
    "IfcMaterialLayerSet.MaterialLayers",
    "IfcMaterialLayer.Material",
    "IfcMaterialProfileSetUsage.ForProfileSet",
    "IfcMaterialProfileSetUsageTapering.ForProfileEndSet",
    "IfcMaterialProfileSet.MaterialProfiles",
    "IfcMaterialProfile.Material",
    "IfcMaterialConstituentSet.MaterialConstituents",
    "IfcMaterialConstituent.Material",
    "IfcMaterialList.Materials",
];

const NAMES: [&str; 11] = [
    "IfcMaterial.Name",
    "IfcMaterial.Category",
    "IfcMaterialLayerSet.LayerSetName",
    "IfcMaterialLayer.Name",
    "IfcMaterialLayer.Category",
    "IfcMaterialProfileSet.Name",
    "IfcMaterialProfile.Name",
    "IfcMaterialProfile.Category",
    "IfcMaterialConstituentSet.Name",
    "IfcMaterialConstituent.Name",
    "IfcMaterialConstituent.Category",
];

struct Slots {
    association: Link,
    parts: [Slot; PARTS.len()],
    names: [Slot; NAMES.len()],
}

impl Slots {
    fn new(model: &Model) -> Slots {
        Slots {
            association: Link::new(
                model,
                "IfcRelAssociatesMaterial",
                "RelatedObjects",
                "RelatingMaterial",
            ),
            parts: PARTS.map(|name| Slot::new(model, name)),
            names: NAMES.map(|name| Slot::new(model, name)),
        }
    }
}

/// The materials, sets, lists and usages that an object is associated with, or else its type is.
pub fn materials(object: Instance<'_>) -> Vec<Instance<'_>> {
    let association = shared(object, Slots::new).association;
    let own: Vec<Instance<'_>> = association.follow(object).collect();
    if own.is_empty() {
        type_of(object).into_iter().flat_map(|its_type| association.follow(its_type)).collect()
    } else {
        own
    }
}

/// The names and categories of its [`materials`], and of their layers, profiles and constituents.
pub fn material_names(object: Instance<'_>) -> Vec<Cow<'_, str>> {
    let slots = shared(object, Slots::new);
    let mut names = Vec::new();
    let mut level = materials(object);
    for _ in 0..MAX_DEPTH {
        names.extend(
            level
                .iter()
                .flat_map(|&part| slots.names.iter().filter_map(move |slot| slot.text(part))),
        );
        level = level
            .iter()
            .flat_map(|&whole| slots.parts.iter().flat_map(move |slot| slot.instances(whole)))
            .collect();
        level.sort_by_key(|part| part.record);
        level.dedup();
    }
    names.retain(|name| !name.is_empty());
    names
}
