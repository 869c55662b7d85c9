//! Attributes that not every schema or instance has. Where one is lacking, it is as if unset.

use std::borrow::Cow;

use crate::typed::untyped::Field;
use crate::typed::{Decode, Raw};
use crate::{Instance, Model, ReadError, Text};

#[derive(Clone, Copy)]
pub(super) struct Slot(Option<Field>);

/// The members of a list, with or without a type around it, or else the value itself.
fn members(value: Raw<'_>) -> impl Iterator<Item = Raw<'_>> {
    let list = match value.first_byte() {
        b'(' => Some(value),
        b'#' => None,
        _ => value.typed().map(|(_, inner)| inner).filter(|inner| inner.first_byte() == b'('),
    };
    list.into_iter().flat_map(Raw::members).chain(list.is_none().then_some(value))
}

pub(super) fn reported<T>(owner: Instance<'_>, result: Result<T, ReadError>) -> Option<T> {
    result.inspect_err(|error| owner.model.report(error)).ok()
}

impl Slot {
    /// `name` is like `IfcRoot.Name`.
    pub fn new(model: &Model, name: &str) -> Slot {
        Slot(
            name.split_once('.')
                .and_then(|(entity, attribute)| Field::if_there(model, entity, attribute)),
        )
    }

    pub fn is_of(self, instance: Instance<'_>) -> bool {
        self.0.is_some_and(|field| field.is_of(instance))
    }

    pub fn raw(self, owner: Instance<'_>) -> Option<Raw<'_>> {
        self.0?.raw(owner).filter(|value| !value.is_unset())
    }

    pub fn text(self, owner: Instance<'_>) -> Option<Cow<'_, str>> {
        reported(owner, Text::decode(self.raw(owner)?)).map(Text::to_str)
    }

    pub fn instances(self, owner: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
        self.raw(owner)
            .into_iter()
            .flat_map(members)
            .filter_map(move |member| reported(owner, member.instance("an instance")))
    }

    pub fn instance(self, owner: Instance<'_>) -> Option<Instance<'_>> {
        self.instances(owner).next()
    }

    /// The instances in which it holds `target`.
    pub fn referrers(self, target: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
        self.0.into_iter().flat_map(move |field| field.referrers(target))
    }
}

/// The two ends of a relationship.
#[derive(Clone, Copy)]
pub(super) struct Link {
    from: Slot,
    to: Slot,
}

impl Link {
    pub fn new(model: &Model, entity: &str, from: &str, to: &str) -> Link {
        let slot = |attribute| Slot(Field::if_there(model, entity, attribute));
        Link { from: slot(from), to: slot(to) }
    }

    pub fn follow(self, start: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
        self.from.referrers(start).flat_map(move |relation| self.to.instances(relation))
    }
}

/// What `new` makes for the model of an instance, once.
pub(super) fn shared<T: Send + Sync + 'static>(instance: Instance<'_>, new: fn(&Model) -> T) -> &T {
    instance.model.shared.values.get(|| new(instance.model))
}
