//! Writes the function that lists an entity's sizes: the lengths that must not be negative.

use mvdc_schema::{Attribute, Schema, Storage, Tables};

pub fn write() -> String {
    let mut arms = String::new();
    for tables in Schema::ALL.iter().map(|schema| schema.tables()) {
        let roots = ["IfcGeometricRepresentationItem", "IfcProfileDef"];
        let entities = roots.iter().filter_map(|root| tables.find(root));
        for entity in entities.flat_map(|root| tables.subtypes(root)) {
            let sizes: String =
                tables.attributes(entity).iter().filter_map(|one| size(tables, one)).collect();
            if !sizes.is_empty() {
                arms += &format!("{} => &[{sizes}],\n", tables.entity_number(entity));
            }
        }
    }
    format!(
        "pub fn sizes(instance: Instance<'_>) -> &'static [Size] {{
            match instance.entity_number() {{ {arms} _ => &[] }}
        }}\n"
    )
}

fn size(tables: &Tables, attribute: &Attribute) -> Option<String> {
    let Storage::Explicit { position, .. } = attribute.storage else { return None };
    let may_be_zero = match tables.name(attribute.ty.base.named()?) {
        _ if !attribute.ty.aggregates.is_empty() => return None,
        "IfcPositiveLengthMeasure" => false,
        "IfcNonNegativeLengthMeasure" => true,
        _ => return None,
    };
    let name = attribute.name;
    Some(format!("Size {{ name: {name:?}, position: {position}, may_be_zero: {may_be_zero} }},"))
}
