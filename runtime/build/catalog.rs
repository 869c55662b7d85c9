//! Writes a schema's `Catalog`: what the reader needs to know of each type.

use mvdc_schema::{Attribute, Storage, Tables, TypeId};

use crate::editions::{Unsettled, unsettled};

pub fn is_explicit(attribute: &&Attribute) -> bool {
    matches!(attribute.storage, Storage::Explicit { .. })
}

pub fn write(tables: &Tables) -> String {
    let (mut entities, mut value_types) = (String::new(), String::new());
    let mut first_attribute = 0;
    for id in tables.ids() {
        let name = tables.name(id);
        let Some(entity) = tables.entity(id) else {
            value_types += &format!("{name:?},\n");
            continue;
        };
        let own: Vec<&str> = entity.attributes.iter().filter(is_explicit).map(|a| a.name).collect();
        let Unsettled { attributes, has_other_count } = unsettled(tables, id);
        entities += &format!(
            "EntityType {{ name: {name:?}, number: {}, last_subtype: {}, supertype: {:?}, \
             attribute_count: {}, own_attributes: &{own:?}, first_attribute: {first_attribute}, \
             unsettled_attributes: {attributes}, has_unsettled_count: {has_other_count} }},\n",
            tables.entity_number(id),
            tables.entity_number(entity.last_subtype),
            entity.supertype.map(|id| tables.entity_number(id)),
            tables.attributes(id).into_iter().filter(is_explicit).count(),
        );
        first_attribute += own.len();
    }
    format!(
        "pub(crate) static CATALOG: Catalog = Catalog::new(Schema::{:?}, {}, &[{entities}], &[{value_types}], {first_attribute});\n",
        tables.schema,
        tables.entity_number(TypeId(0)),
    )
}
