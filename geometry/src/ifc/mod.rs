//! The entities of geometry, each of which stands for its namesakes in all three schemas.
//!
//! So a rule is written and compiled once, and a wrong name is still a build error. An accessor
//! gives `None` for an attribute that is unset, damaged or not in the model's schema, and `has_…`
//! tells whether there is any value.

#[macro_use]
mod macros;

use mvdc_runtime::Instance;
use mvdc_runtime::generated::{Items, Read, Value};

pub use self::entities::*;

// Every entity and attribute is there, whether or not a rule reads it, and under the schema's name.
#[allow(dead_code, unreachable_patterns)]
#[allow(clippy::enum_variant_names, clippy::wrong_self_convention, clippy::manual_range_patterns)]
mod entities {
    use mvdc_runtime::generated::{Items, Read, Row, Value};
    use mvdc_runtime::{Instance, Schema, Text};

    use super::{Handle, List, Size, attribute};

    include!(concat!(env!("OUT_DIR"), "/entities.rs"));
}

/// An instance, typed or not.
pub trait Handle<'m>: Copy {
    fn instance(self) -> Instance<'m>;
}

impl<'m> Handle<'m> for Instance<'m> {
    #[inline]
    fn instance(self) -> Instance<'m> {
        self
    }
}

/// An attribute whose type is a length that must be positive, or at least not negative.
pub struct Size {
    pub name: &'static str,
    pub position: usize,
    pub may_be_zero: bool,
}

/// `positions` has the attribute's in each schema.
#[inline(always)]
fn attribute(instance: Instance<'_>, positions: [Option<usize>; 3]) -> Option<Value<'_>> {
    Value::of(instance, positions[instance.schema() as usize]?)
}

/// An attribute that is a list, or that should be one.
pub struct List<'m, T>(Option<Items<'m, T>>);

impl<'m, T: Read<'m>> List<'m, T> {
    #[inline]
    fn new(value: Option<Value<'m>>) -> Self {
        List(value.and_then(Value::read))
    }

    /// Each member, with `None` for one that is damaged.
    #[inline]
    pub fn items(&self) -> Option<Items<'m, T>> {
        self.0.clone()
    }

    /// The members that can be read.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = T> + use<'m, T> {
        self.items().unwrap_or_default().flatten()
    }

    /// The members that can be read, each after its index in the list.
    pub fn indexed(&self) -> impl Iterator<Item = (usize, T)> + use<'m, T> {
        let items = self.items().unwrap_or_default();
        items.enumerate().filter_map(|(index, member)| Some((index, member?)))
    }

    pub fn first(&self) -> Option<T> {
        self.items()?.next()?
    }

    pub fn size(&self) -> Option<usize> {
        self.0.as_ref().map(Items::size)
    }

    /// All the members, unless one is damaged.
    pub fn to_vec(&self) -> Option<Vec<T>> {
        self.items()?.collect()
    }
}
