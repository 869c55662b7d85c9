//! Writes a handle for each entity of geometry, as calls to the macros in `src/ifc/macros.rs`.

use std::collections::{BTreeMap, BTreeSet};

use mvdc_schema::{Attribute, Kind, Leaf, Primitive, Schema, Storage, Tables, Type, TypeId, names};

/// These entities are written with all their subtypes.
const FAMILIES: &[&str] = &[
    "IfcRepresentationItem",
    "IfcProfileDef",
    "IfcObjectPlacement",
    "IfcRepresentation",
    "IfcRepresentationContext",
    "IfcRepresentationMap",
    "IfcProductRepresentation",
    "IfcIndexedColourMap",
    "IfcColourRgbList",
    "IfcIndexedTextureMap",
    "IfcTextureVertexList",
    "IfcTextureCoordinateIndices",
];
/// These are written without.
const SINGLES: &[&str] = &["IfcProduct", "IfcSpace", "IfcAlignment", "IfcProject", "IfcContext"];

/// An entity or attribute as one schema has it.
struct In<T> {
    tables: &'static Tables,
    item: T,
}

struct Writer {
    entities: BTreeSet<&'static str>,
    /// The values that any schema has for each enumeration that an accessor returns.
    enumerations: BTreeMap<&'static str, BTreeSet<&'static str>>,
}

pub fn write() -> String {
    let mut entities: BTreeSet<&str> = SINGLES.iter().copied().collect();
    for In { tables, item } in FAMILIES.iter().flat_map(|name| namesakes(name)) {
        entities.extend(tables.subtypes(item).map(|id| tables.name(id)));
    }
    let mut writer = Writer { entities: entities.clone(), enumerations: BTreeMap::new() };
    let mut code: String = entities.iter().map(|name| writer.entity(name)).collect();
    for (name, values) in &writer.enumerations {
        let variants: Vec<String> =
            values.iter().map(|value| format!("{} = {value:?}", names::variant(value))).collect();
        code += &format!("enumeration!({name}, [{}]);\n", variants.join(", "));
    }
    code
}

fn namesakes(name: &str) -> Vec<In<TypeId>> {
    let all = Schema::ALL.iter().map(|schema| schema.tables());
    all.filter_map(|tables| Some(In { tables, item: tables.find(name)? })).collect()
}

/// The pattern for the numbers of an entity and its subtypes.
fn numbers(tables: &Tables, entity: TypeId) -> String {
    let last = tables.subtypes(entity).next_back().unwrap_or(entity);
    format!("{}..={}", tables.entity_number(entity), tables.entity_number(last))
}

impl Writer {
    /// Supertypes differ between the schemas, so a handle has its inherited attributes itself.
    fn entity(&mut self, name: &str) -> String {
        let mut patterns = Vec::new();
        let mut attributes: BTreeMap<&str, Vec<In<&Attribute>>> = BTreeMap::new();
        for In { tables, item: entity } in namesakes(name) {
            patterns.push(numbers(tables, entity));
            for item in tables.attributes(entity) {
                attributes.entry(item.name).or_default().push(In { tables, item });
            }
        }
        let accessors: String = attributes.values().map(|all| self.accessor(all)).collect();
        format!(
            "entity!({name}, {});\nimpl<'m> {name}<'m> {{\n{accessors}}}\n",
            patterns.join(" | ")
        )
    }

    fn accessor(&mut self, attributes: &[In<&'static Attribute>]) -> String {
        let first = &attributes[0];
        let name = names::accessor(first.item.name);
        if let Storage::Inverse { .. } = first.item.storage {
            let owner = first.tables.name(first.item.owner);
            let is_needed = owner.contains("Representation") && !owner.ends_with("Item");
            return if is_needed || owner == "IfcShapeModel" {
                inverse(&name, attributes)
            } else {
                String::new()
            };
        }
        let mut positions = [None; Schema::ALL.len()];
        let mut types = BTreeSet::new();
        for In { tables, item } in attributes {
            if let Storage::Explicit { position, .. } = item.storage {
                positions[tables.schema as usize] = Some(position);
                types.insert(self.rust_type(tables, &item.ty, false));
            }
        }
        let ty = match types.pop_first() {
            Some(only) if types.is_empty() => only,
            _ => self.rust_type(first.tables, &first.item.ty, true),
        };
        let value = format!("attribute(self.0, {positions:?})");
        let exists = format!("pub fn has_{}(self) -> bool", name.trim_end_matches('_'));
        let read = match ty.strip_prefix("Items") {
            Some(rest) => format!("pub fn {name}(self) -> List{rest} {{ List::new({value}) }}"),
            None => format!("pub fn {name}(self) -> Option<{ty}> {{ {value}?.read() }}"),
        };
        format!("#[inline] {read}\n#[inline] {exists} {{ {value}.is_some() }}\n")
    }

    /// `is_mixed` asks for a type that will do although the schemas disagree.
    fn rust_type(&mut self, tables: &'static Tables, ty: &Type, is_mixed: bool) -> String {
        let leaf = match tables.leaf(ty.base) {
            Leaf::Entity(id) if !is_mixed && self.entities.contains(tables.name(id)) => {
                format!("{}<'m>", tables.name(id))
            }
            Leaf::Entity(_) => "Instance<'m>".to_owned(),
            _ if is_mixed => "Value<'m>".to_owned(),
            Leaf::Select(id) if tables.value_members(id).is_empty() => "Instance<'m>".to_owned(),
            Leaf::Enumeration(id) => {
                if let Kind::Enumeration(values) = tables.kind(id) {
                    self.enumerations.entry(tables.name(id)).or_default().extend(values);
                }
                tables.name(id).to_owned()
            }
            Leaf::Primitive(Primitive::Real) => "f64".to_owned(),
            Leaf::Primitive(Primitive::Integer) => "i64".to_owned(),
            Leaf::Primitive(Primitive::Boolean) => "bool".to_owned(),
            Leaf::Primitive(Primitive::String) => "Text<'m>".to_owned(),
            Leaf::Select(_) | Leaf::Primitive(_) => "Value<'m>".to_owned(),
        };
        tables.aggregates(ty).iter().rev().fold(leaf, |member, bounds| {
            let is_row = matches!(&*member, "f64" | "i64") && matches!(bounds.max, Some(..=3));
            if is_row { format!("Row<{member}>") } else { format!("Items<'m, {member}>") }
        })
    }
}

/// Only the number of an inverse attribute's members is ever asked for.
fn inverse(name: &str, attributes: &[In<&Attribute>]) -> String {
    let mut arms = String::new();
    for In { tables, item } in attributes {
        let (Storage::Inverse { of }, Some(source)) = (item.storage, item.ty.base.named()) else {
            continue;
        };
        let forward = tables.attribute(source, of).expect("an inverse names an attribute");
        let Storage::Explicit { position, .. } = forward.storage else { continue };
        arms += &format!(
            "Schema::{:?} => self.0.referrers({}, {position}).filter(|source| matches!(source.entity_number(), {})).count(),\n",
            tables.schema,
            tables.entity_number(forward.owner),
            numbers(tables, source),
        );
    }
    format!(
        "#[inline] pub fn count_{name}(self) -> usize {{ match self.0.schema() {{ {arms} _ => 0 }} }}\n"
    )
}
