//! Writes the facts that take more than one record to check: inverse bounds and UNIQUE rules.

use mvdc_schema::{Attribute, Bounds, Storage, Tables, TypeId};

/// An instance has a word of two bits for each, in `src/inverses.rs`.
const MAX_BOUNDED_INVERSES: usize = 16;

fn bounds(inverse: &Attribute) -> Bounds {
    inverse.ty.aggregates.first().copied().unwrap_or(Bounds { min: 1, max: Some(1) })
}

/// Inherited ones first, so that each has the same rank in all subtypes.
pub fn bounded_inverses(tables: &Tables, entity: TypeId) -> impl Iterator<Item = &Attribute> {
    tables.attributes(entity).into_iter().filter(|attribute| {
        matches!(attribute.storage, Storage::Inverse { .. })
            && bounds(attribute) != Bounds { min: 0, max: None }
    })
}

fn numbers(tables: &Tables, entity: TypeId) -> String {
    let last = tables.subtypes(entity).next_back().unwrap_or(entity);
    format!("{}..={}", tables.entity_number(entity), tables.entity_number(last))
}

fn position(tables: &Tables, entity: TypeId, name: &str) -> usize {
    match tables.attribute(entity, name).map(|attribute| attribute.storage) {
        Some(Storage::Explicit { position, .. }) => position,
        _ => panic!("{} has no explicit attribute {name}", tables.name(entity)),
    }
}

fn inverse(tables: &Tables, attribute: &Attribute, rank: usize) -> Option<String> {
    assert!(rank < MAX_BOUNDED_INVERSES);
    let Storage::Inverse { of } = attribute.storage else { return None };
    let source = attribute.ty.base.named()?;
    let Bounds { min, max } = bounds(attribute);
    Some(format!(
        "Inverse {{ name: {:?}, targets: {}, rank: {rank}, min: {min}, max: {max:?}, source: {:?}, \
         sources: {}, forward: {of:?}, declarer: {}, position: {} }},\n",
        attribute.name,
        numbers(tables, attribute.owner),
        tables.name(source),
        numbers(tables, source),
        tables.entity_number(tables.attribute(source, of)?.owner),
        position(tables, source, of),
    ))
}

pub fn write(tables: &Tables) -> String {
    let mut inverses = String::new();
    let mut keys = String::new();
    for id in tables.ids() {
        let Some(entity) = tables.entity(id) else { continue };
        let own = bounded_inverses(tables, id).enumerate().filter(|(_, one)| one.owner == id);
        inverses.extend(own.filter_map(|(rank, attribute)| inverse(tables, attribute, rank)));
        for names in &entity.unique {
            let positions: Vec<usize> =
                names.iter().map(|name| position(tables, id, name)).collect();
            keys += &format!(
                "Key {{ entities: {}, positions: &{positions:?} }},\n",
                numbers(tables, id)
            );
        }
    }
    format!(
        "pub static FACTS: Facts = Facts {{ first_number: {}, layouts: LAYOUTS, inverses: &[{inverses}], keys: &[{keys}] }};\n",
        tables.entity_number(TypeId(0)),
    )
}
