//! Writes a function for each entity that has attributes of its own, and the list of all entities.
//!
//! ```text
//! fn ifc_line(record: &mut Reader<'_, '_>) {
//!     record.mandatory(to_ifc_cartesian_point);
//!     record.mandatory(to_ifc_vector);
//! }
//! ```

use std::collections::BTreeSet;

use mvdc_schema::{Attribute, Base, Kind, Storage, Tables, Type, TypeId, names};

use crate::relations;
use crate::values::Values;

pub fn write(tables: &Tables) -> String {
    let mut values = Values::new(tables);
    let mut functions = String::new();
    let mut layouts = String::new();
    for id in tables.ids() {
        let Some(entity) = tables.entity(id) else { continue };
        if let Some(own) = reader(tables, id).filter(|own| *own == function_name(tables, id)) {
            let inherited = entity.supertype.and_then(|supertype| reader(tables, supertype));
            let mut body = inherited.map_or_else(String::new, |name| format!("{name}(record);\n"));
            for attribute in &entity.attributes {
                let Storage::Explicit { optional, .. } = attribute.storage else { continue };
                let method = if optional { "optional" } else { "mandatory" };
                body += &format!("record.{method}({});\n", values.function(&attribute.ty));
            }
            functions += &format!("fn {own}(record: &mut Reader<'_, '_>) {{\n{body}}}\n");
        }
        layouts += &format!(
            "Layout {{ read: {}, derived: {}, is_abstract: {}, slots: {} }},\n",
            reader(tables, id).as_deref().unwrap_or("no_attributes"),
            derived(tables, id),
            entity.is_abstract,
            slots(tables, id),
        );
    }
    format!("{functions}{}pub static LAYOUTS: &[Layout] = &[{layouts}];\n", values.finish())
}

fn function_name(tables: &Tables, entity: TypeId) -> String {
    names::snake_case(tables.name(entity))
}

fn position(attribute: &Attribute) -> Option<usize> {
    if let Storage::Explicit { position, .. } = attribute.storage { Some(position) } else { None }
}

/// The function of the entity or its nearest supertype that has one.
fn reader(tables: &Tables, entity: TypeId) -> Option<String> {
    let last = tables.attributes(entity).into_iter().rfind(|one| position(one).is_some())?;
    Some(function_name(tables, last.owner))
}

/// A bit for the position of each attribute that it derives.
fn derived(tables: &Tables, entity: TypeId) -> u64 {
    let attributes = tables.attributes(entity).into_iter();
    let derived = attributes.filter(|attribute| tables.derives(entity, attribute.name));
    derived.filter_map(position).map(|position| 1 << position).sum()
}

/// The checks that an instance can fail, as an expression for their bits.
fn slots(tables: &Tables, entity: TypeId) -> String {
    let mut slots = BTreeSet::from(["Record"]);
    for attribute in tables.attributes(entity) {
        if let Storage::Explicit { optional, .. } = attribute.storage {
            slots.insert("Value");
            slots.extend((!optional).then_some("Mandatory"));
            slots_of_type(tables, &attribute.ty, &mut slots);
        }
    }
    slots.extend(relations::bounded_inverses(tables, entity).next().map(|_| "Inverse"));
    for rule in tables.ancestors(entity).flat_map(|id| &tables.entity(id).unwrap().unique) {
        slots.insert(if rule == &["GlobalId"] { "DistinctId" } else { "Unique" });
    }
    slots.iter().map(|slot| format!("Slot::{slot}.bit()")).collect::<Vec<_>>().join(" | ")
}

fn slots_of_type(tables: &Tables, ty: &Type, slots: &mut BTreeSet<&str>) {
    slots.extend((!ty.aggregates.is_empty()).then_some("List"));
    slots.extend(ty.is_constrained.then_some("Range"));
    slots.extend(ty.width.map(|_| "Width"));
    let Base::Named(id) = ty.base else { return };
    for &member in tables.members(id) {
        match tables.kind(member) {
            _ if tables.name(member) == "IfcGloballyUniqueId" => drop(slots.insert("GlobalId")),
            Kind::Entity(_) => drop(slots.insert("Reference")),
            Kind::Defined(inner) => slots_of_type(tables, inner, slots),
            Kind::Select(_) | Kind::Enumeration(_) => {}
        }
    }
}
