//! Attributes by position and without a static type, for code that serves every schema.

use std::borrow::Cow;

use super::{Decode, Number, Raw, Text};
use crate::catalog::EntityType;

use crate::{Instance, Model};

/// A value as the file has it.
#[derive(Clone, Debug, PartialEq)]
pub enum Untyped<'m> {
    Unset,
    Instance(Instance<'m>),
    Text(Cow<'m, str>),
    Number(f64),
    /// An enumeration value or a logical, without its dots.
    Symbol(&'m str),
    List(Vec<Untyped<'m>>),
    Typed(&'m str, Box<Untyped<'m>>),
    Invalid,
}

impl<'m> Untyped<'m> {
    /// The attribute at a position of an instance.
    pub fn of(instance: Instance<'m>, position: usize) -> Untyped<'m> {
        let exists = position < usize::from(instance.entity_type().attribute_count);
        exists
            .then(|| instance.value(position).ok())
            .flatten()
            .map_or(Untyped::Invalid, Untyped::new)
    }

    /// All the attributes of an instance, in order.
    pub fn attributes(instance: Instance<'m>) -> impl Iterator<Item = Untyped<'m>> {
        let count = usize::from(instance.entity_type().attribute_count);
        (0..count).map(move |position| Untyped::of(instance, position))
    }

    fn new(value: Raw<'m>) -> Untyped<'m> {
        let text = |bytes| str::from_utf8(bytes).ok();
        let decoded = match (value.first_byte(), value.word()) {
            (b'$' | b'*', _) => Some(Untyped::Unset),
            (b'(', _) => Some(Untyped::List(value.members().map(Untyped::new).collect())),
            (b'\'', _) => Text::decode(value).ok().map(|text| Untyped::Text(text.to_str())),
            (b'#', _) => value
                .instance("an instance")
                .inspect_err(|error| value.owner.model.report(error))
                .ok()
                .map(Untyped::Instance),
            (_, [b'.', name @ .., b'.']) => text(name).map(Untyped::Symbol),
            (_, []) => value.typed().and_then(|(name, inner)| {
                Some(Untyped::Typed(text(name)?, Box::new(Untyped::new(inner))))
            }),
            _ => Number::decode(value).ok().map(|number| Untyped::Number(number.0)),
        };
        decoded.unwrap_or(Untyped::Invalid)
    }

    /// The number that it is, with or without a type around it.
    pub(crate) fn number(self) -> Option<f64> {
        match self {
            Untyped::Number(number) => Some(number),
            Untyped::Typed(_, inner) => inner.number(),
            _ => None,
        }
    }

    pub(crate) fn instance(self) -> Option<Instance<'m>> {
        self.into_instances().next()
    }

    /// The instance that it is, or those that it lists.
    pub(crate) fn into_instances(self) -> impl Iterator<Item = Instance<'m>> {
        let members = match self {
            Untyped::List(members) => members,
            single => vec![single],
        };
        members.into_iter().filter_map(|member| {
            if let Untyped::Instance(instance) = member { Some(instance) } else { None }
        })
    }
}

/// An attribute that is the same in every schema that has it, found once by name.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    entity: &'static EntityType,
    declared_by: &'static EntityType,
    position: usize,
}

impl Field {
    pub fn find(model: &Model, entity: &str, attribute: &str) -> Field {
        Field::if_there(model, entity, attribute).expect("the attribute is in every schema")
    }

    /// `None` if the model's schema lacks it.
    pub fn if_there(model: &Model, entity: &str, attribute: &str) -> Option<Field> {
        model.catalog.entity_named(entity.as_bytes()).and_then(|entity| {
            entity.lineage().find_map(|declared_by| {
                let own = declared_by.own_attributes.iter().position(|&name| name == attribute)?;
                Some(Field {
                    entity,
                    declared_by,
                    position: declared_by.first_own_position() + own,
                })
            })
        })
    }

    pub fn is_of(self, instance: Instance<'_>) -> bool {
        self.entity.subtypes().contains(&instance.record.entity())
    }

    /// The numbers of the entities that have this attribute.
    pub fn entities(self) -> std::ops::RangeInclusive<u16> {
        self.entity.subtypes()
    }

    /// The instances that have this attribute.
    pub fn owners(self, model: &Model) -> impl Iterator<Item = Instance<'_>> {
        model.instances_numbered(self.entity.subtypes())
    }

    /// Its value, which is unset for an instance of another entity.
    pub fn get(self, instance: Instance<'_>) -> Untyped<'_> {
        if self.is_of(instance) { Untyped::of(instance, self.position) } else { Untyped::Unset }
    }

    /// Where its value is, unless the instance is of another entity or lacks that value.
    #[inline]
    pub fn raw(self, instance: Instance<'_>) -> Option<Raw<'_>> {
        self.is_of(instance).then(|| instance.value(self.position).ok())?
    }

    /// The instances whose attribute holds `target`.
    pub fn referrers(self, target: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
        let model = target.model;
        let links = model.inverses.links(target, self.declared_by, self.position);
        links
            .iter()
            .map(move |&(_, record)| Instance { model, record })
            .filter(move |&source| self.is_of(source))
    }
}
