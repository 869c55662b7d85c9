//! Writes a schema's `Catalog`: what the reader needs to know of each type.

use mvdc_schema::{Attribute, Storage, Tables, TypeId};

/// Each schema numbers its entities in a range of its own, so that no cast crosses schemas.
const ENTITIES_PER_SCHEMA: u16 = 1024;

pub fn entity_number(tables: &Tables, id: TypeId) -> u16 {
    assert!(id.0 < ENTITIES_PER_SCHEMA);
    tables.schema as u16 * ENTITIES_PER_SCHEMA + id.0
}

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
        entities += &format!(
            "EntityType {{ name: {name:?}, number: {}, last_subtype: {}, supertype: {:?}, \
             attribute_count: {}, own_attributes: &{own:?}, first_attribute: {first_attribute} }},\n",
            entity_number(tables, id),
            entity_number(tables, entity.last_subtype),
            entity.supertype.map(|id| entity_number(tables, id)),
            tables.attributes(id).into_iter().filter(is_explicit).count(),
        );
        first_attribute += own.len();
    }
    format!(
        "pub(crate) static CATALOG: Catalog = Catalog::new(Schema::{:?}, {}, &[{entities}], &[{value_types}], {first_attribute});\n",
        tables.schema,
        entity_number(tables, TypeId(0)),
    )
}
