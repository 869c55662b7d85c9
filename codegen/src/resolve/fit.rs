//! Which attributes a rule means in a schema, and which members fit its alternatives.

use mvdc_schema::{Attribute, Base, Leaf, Primitive, Tables, TypeId};

use crate::syntax::{AttributeRule, EntityRule};

/// The type that an alternative names, if the schema has it.
pub(crate) fn named_type(tables: &Tables, name: &str) -> Option<Base> {
    let base = tables
        .find(name)
        .map(Base::Named)
        .or_else(|| Primitive::from_keyword(name).map(Base::Primitive))?;
    // A set of instances, like any list, counts by its members.
    Some(if let Leaf::Entity(entity) = tables.leaf(base) { Base::Named(entity) } else { base })
}

/// The attribute that a rule is about on an instance of `entity`, unless the rule is skipped there.
pub(crate) fn attribute_on(
    tables: &'static Tables,
    entity: TypeId,
    rule: &AttributeRule,
) -> Option<&'static Attribute> {
    let applies = rule.only_for.as_ref().is_none_or(|subtype| {
        tables.find(&subtype.text).is_some_and(|subtype| tables.is_a(entity, subtype))
    });
    tables.stored_attribute(entity, &rule.name.text).filter(|_| applies)
}

/// The attributes that a rule is about on `entity` and its subtypes.
pub(crate) fn attributes_on(
    tables: &'static Tables,
    entity: TypeId,
    rule: &AttributeRule,
) -> Vec<&'static Attribute> {
    let mut attributes: Vec<&Attribute> =
        tables.subtypes(entity).filter_map(|entity| attribute_on(tables, entity, rule)).collect();
    attributes.dedup_by_key(|attribute| attribute.owner);
    attributes
}

/// The entities that the members of a type can be instances of, as few as cover them.
pub(crate) fn entities_of(tables: &Tables, base: Base) -> Vec<TypeId> {
    match tables.leaf(base) {
        Leaf::Entity(id) | Leaf::Select(id) => tables.entity_members(id),
        Leaf::Enumeration(_) | Leaf::Primitive(_) => Vec::new(),
    }
}

/// The types of the members that are not instances: those of a select, or else the type itself.
pub(crate) fn values_of(tables: &Tables, base: Base) -> Vec<Base> {
    let is_value = |base: &Base| !matches!(tables.leaf(*base), Leaf::Entity(_));
    match tables.leaf(base) {
        Leaf::Select(id) => {
            tables.value_members(id).into_iter().map(Base::Named).filter(is_value).collect()
        }
        _ => Some(base).filter(is_value).into_iter().collect(),
    }
}

/// Whether a value of type `value`, in an attribute of type `declared`, fits `wanted`.
pub(crate) fn value_fits(tables: &Tables, declared: Base, value: Base, wanted: Base) -> bool {
    let underlying = |base| match tables.leaf(base) {
        Leaf::Primitive(Primitive::Number) => Leaf::Primitive(Primitive::Real),
        leaf => leaf,
    };
    match (tables.leaf(declared), value, wanted) {
        (Leaf::Select(_), Base::Named(value), Base::Named(wanted)) => tables.is_a(value, wanted),
        _ => values_of(tables, wanted)
            .into_iter()
            .any(|wanted| underlying(wanted) == underlying(value)),
    }
}

/// The types of an attribute's members that fit an alternative.
pub(crate) fn fitting_types(
    tables: &Tables,
    attribute: &Attribute,
    alternative: &EntityRule,
) -> Vec<Base> {
    let declared = attribute.ty.base;
    let Some(wanted) = named_type(tables, &alternative.name.text) else { return Vec::new() };
    let mut types = values_of(tables, declared);
    types.retain(|&value| value_fits(tables, declared, value, wanted));
    for wanted in entities_of(tables, wanted) {
        types.extend(
            entities_of(tables, declared)
                .into_iter()
                .filter_map(|allowed| narrower(tables, allowed, wanted))
                .map(Base::Named),
        );
    }
    types
}

/// The types of an attribute's members that fit a rule.
pub(crate) fn member_types(
    tables: &Tables,
    attribute: &Attribute,
    rule: &AttributeRule,
) -> Vec<Base> {
    if rule.alternatives.is_empty() {
        let entities = entities_of(tables, attribute.ty.base).into_iter().map(Base::Named);
        return entities.chain(values_of(tables, attribute.ty.base)).collect();
    }
    rule.alternatives
        .iter()
        .flat_map(|alternative| fitting_types(tables, attribute, alternative))
        .collect()
}

/// The subtype among two entities, if one is.
pub(crate) fn narrower(tables: &Tables, one: TypeId, other: TypeId) -> Option<TypeId> {
    (tables.is_a(one, other) || tables.is_a(other, one)).then_some(one.max(other))
}

/// The most specific entity that all of these are.
pub(crate) fn common_supertype(tables: &Tables, entities: &[TypeId]) -> Option<TypeId> {
    tables
        .ancestors(*entities.first()?)
        .find(|&ancestor| entities.iter().all(|&entity| tables.is_a(entity, ancestor)))
}
