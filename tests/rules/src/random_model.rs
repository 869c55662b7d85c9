//! Writes random models. Most values follow the schema, and a few stray from it.

use fastrand::Rng;
use mvdc_schema::{Attribute, Leaf, Primitive, Schema, Storage, Tables, TypeId};

use crate::world::{ATTRIBUTES, ENTITIES, NUMBERS, SYMBOLS, TEXTS};

const IN_DECIMETRES: &str = "#900=IFCPROJECT('p',$,$,$,$,$,$,$,#901);#901=IFCUNITASSIGNMENT((#902));\
    #902=IFCSIUNIT(*,.LENGTHUNIT.,.DECI.,.METRE.);\n";

struct Writer {
    rng: Rng,
    tables: &'static Tables,
    /// The entity of each instance so far.
    instances: Vec<TypeId>,
}

/// A STEP file. An odd seed gives one in decimetres.
pub fn model(schema: Schema, seed: u64) -> String {
    let tables = schema.tables();
    let mut writer = Writer { rng: Rng::with_seed(seed), tables, instances: Vec::new() };
    let mut data = String::new();
    for name in ENTITIES {
        let entity = tables.find(name).expect("the entity is in every schema");
        for _ in 0..writer.rng.u32(1..=3) {
            let values: Vec<String> = tables
                .attributes(entity)
                .into_iter()
                .filter_map(|attribute| writer.attribute(attribute))
                .collect();
            writer.instances.push(entity);
            data += &format!(
                "#{}={}({});\n",
                writer.instances.len(),
                name.to_uppercase(),
                values.join(",")
            );
        }
    }
    // Plain `IFC4X3` is an earlier edition, in which some damage is excused.
    let edition = if schema == Schema::Ifc4x3 { "_ADD2" } else { "" };
    if seed % 2 == 1 {
        data += IN_DECIMETRES;
    }
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{schema}{edition}'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )
}

impl Writer {
    fn pick(&mut self, items: &[&'static str]) -> &'static str {
        items[self.rng.usize(..items.len())]
    }

    fn attribute(&mut self, attribute: &Attribute) -> Option<String> {
        let Storage::Explicit { optional, .. } = attribute.storage else { return None };
        let is_unset = !ATTRIBUTES.contains(&attribute.name)
            || self.rng.u32(..100) < if optional { 20 } else { 3 };
        Some(match self.tables.aggregates(&attribute.ty).first() {
            _ if is_unset => "$".to_owned(),
            Some(_) => {
                let count = if self.rng.u32(..100) < 4 { 0 } else { self.rng.u32(1..=3) };
                format!(
                    "({})",
                    (0..count).map(|_| self.member(attribute)).collect::<Vec<_>>().join(",")
                )
            }
            None => self.member(attribute),
        })
    }

    fn member(&mut self, attribute: &Attribute) -> String {
        let tables = self.tables;
        if self.rng.u32(..100) < 2 {
            return self.pick(&["#999", "#1", "IFCNOTHING(1)"]).to_owned();
        }
        match tables.leaf(attribute.ty.base) {
            Leaf::Select(id) if tables.entity_members(id).is_empty() => match self.rng.u32(..5) {
                0 => format!("IFCBOOLEAN(.{}.)", self.pick(&["T", "F"])),
                1 | 2 => format!("{}('{}')", self.pick(&["IFCLABEL", "IFCTEXT"]), self.pick(TEXTS)),
                _ => format!(
                    "{}({})",
                    self.pick(&["IFCLENGTHMEASURE", "IFCPOSITIVELENGTHMEASURE", "IFCREAL"]),
                    self.pick(NUMBERS)
                ),
            },
            Leaf::Entity(id) | Leaf::Select(id) => {
                let fitting: Vec<usize> = (1..)
                    .zip(&self.instances)
                    .filter(|(_, entity)| tables.is_a(**entity, id))
                    .map(|(id, _)| id)
                    .collect();
                format!("#{}", self.rng.choice(fitting).unwrap_or(999))
            }
            Leaf::Enumeration(_) => format!(
                ".{}.",
                self.pick(if attribute.name == "Operator" { &SYMBOLS[2..] } else { &SYMBOLS[..2] })
            ),
            Leaf::Primitive(Primitive::String) => {
                format!("'{}'", self.pick(&[TEXTS, &TEXTS[..2]].concat()))
            }
            Leaf::Primitive(Primitive::Boolean) => format!(".{}.", self.pick(&["T", "F"])),
            Leaf::Primitive(_) => self.pick(NUMBERS).to_owned(),
        }
    }
}
