//! What the build script's output expands to.

macro_rules! schema_module {
    ($module:ident, $doc:literal $(, $methods:ident)*) => {
        #[doc = $doc]
        // The names are the schema's.
        #[allow(
            clippy::wrong_self_convention,
            clippy::should_implement_trait,
            clippy::enum_variant_names
        )]
        pub mod $module {
            use crate::catalog::{Catalog, EntityType, EnumerationAttribute, ValueAttribute, ValueType};
            use crate::typed::*;
            use crate::{Instance, Schema};

            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));
            $($methods!();)*
        }
    };
}

macro_rules! entity {
    ($doc:literal, $name:ident, $first:literal, $last:literal, []) => {
        entity!(@handle $doc, $name, $first, $last, Instance, |instance| instance, |inner| inner);
    };
    ($doc:literal, $name:ident, $first:literal, $last:literal, [$parent:ident $(, $ancestor:ident)*]) => {
        entity!(@handle $doc, $name, $first, $last, $parent, |instance| $parent::wrap(instance), |inner| inner.instance());
        entity!(@upcast $name, $parent);
        $(entity!(@upcast $name, $ancestor);)*
    };
    (@upcast $name:ident, $ancestor:ident) => {
        impl<'m> From<$name<'m>> for $ancestor<'m> {
            #[inline]
            fn from(entity: $name<'m>) -> Self {
                Self::wrap(entity.instance())
            }
        }
    };
    (@handle $doc:literal, $name:ident, $first:literal, $last:literal, $parent:ident,
     |$instance:ident| $wrap:expr, |$inner:ident| $unwrap:expr) => {
        #[doc = $doc]
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name<'m>($parent<'m>);

        impl<'m> Entity<'m> for $name<'m> {
            const NAME: &'static str = stringify!($name);
            const FIRST: u16 = $first;
            const LAST: u16 = $last;

            #[inline]
            fn instance(self) -> Instance<'m> {
                let $inner = self.0;
                $unwrap
            }

            #[inline]
            fn wrap($instance: Instance<'m>) -> Self {
                $name($wrap)
            }
        }

        impl<'m> std::ops::Deref for $name<'m> {
            type Target = $parent<'m>;

            #[inline]
            fn deref(&self) -> &$parent<'m> {
                &self.0
            }
        }

        impl std::fmt::Debug for $name<'_> {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

macro_rules! enumeration {
    ($name:ident, [$($variant:ident = $value:literal),*]) => {
        #[doc = concat!("The enumeration `", stringify!($name), "`.")]
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub enum $name {
            $(#[doc = $value] $variant,)*
        }

        impl $name {
            const VALUES: &[&str] = &[$($value),*];

            /// The value as the schema spells it.
            #[inline]
            pub fn as_str(self) -> &'static str {
                Self::VALUES[self as usize]
            }
        }

        impl std::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.as_str())
            }
        }

        impl<'m> Decode<'m> for $name {
            const EXPECTED: &'static str = stringify!($name);

            #[inline]
            fn decode(value: Raw<'m>) -> Result<Self, ReadError> {
                Ok([$(Self::$variant),*][value.enumeration(Self::VALUES, Self::EXPECTED)?])
            }
        }

        impl<'m> Operand<'m> for $name {
            #[inline]
            fn datum(self) -> Datum<'m> {
                Datum::Enumeration(self.as_str())
            }
        }

        impl Member<'_> for $name {}
    };
}

macro_rules! select {
    ($name:ident<$($m:lifetime)?>, [$($entity:ident),*], [$($value:ident($ty:ty) = $index:literal),*]) => {
        #[doc = concat!("The select `", stringify!($name), "`, with nested selects opened.")]
        #[derive(Clone, Copy)]
        pub enum $name<$($m)?> {
            $(#[doc = stringify!($entity)] $entity($entity<'m>),)*
            $(#[doc = stringify!($value)] $value($ty),)*
        }

        select!(@instances $name, [$($entity),*], [$($value),*]);

        impl<$($m)?> std::fmt::Debug for $name<$($m)?> {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match self {
                    $(Self::$entity(entity) => entity.fmt(f),)*
                    $(Self::$value(_) => f.write_str(&self.describe()),)*
                }
            }
        }

        impl<'m> Decode<'m> for $name<$($m)?> {
            const EXPECTED: &'static str = stringify!($name);

            #[inline]
            fn decode(value: Raw<'m>) -> Result<Self, ReadError> {
                match value.choice()? {
                    $(Choice::Instance(instance) if instance.is::<$entity<'m>>() => Ok(Self::$entity(Entity::wrap(instance))),)*
                    $(Choice::Typed($index, inner) => Decode::decode(inner).map(Self::$value),)*
                    _ => Err(ReadError::wrong_value(value, Self::EXPECTED)),
                }
            }

            #[inline]
            fn audit(self) -> Result<(), ReadError> {
                match self {
                    $(Self::$entity(_) => Ok(()),)*
                    $(Self::$value(value) => value.audit(),)*
                }
            }

            #[inline]
            fn instance_list(self) -> Option<Raw<'m>> {
                match self {
                    $(Self::$entity(_) => None,)*
                    $(Self::$value(value) => value.instance_list(),)*
                }
            }
        }

        impl<'m> Operand<'m> for $name<$($m)?> {
            #[inline]
            fn datum(self) -> Datum<'m> {
                match self {
                    $(Self::$entity(entity) => entity.datum(),)*
                    $(Self::$value(value) => value.datum(),)*
                }
            }

            #[inline]
            fn type_name(self) -> Option<&'static str> {
                match self {
                    $(Self::$entity(_) => None,)*
                    $(Self::$value(_) => Some(stringify!($value)),)*
                }
            }
        }

        impl<'m> Member<'m> for $name<$($m)?> {}
    };
    (@instances $name:ident, [], [$($value:ident),*]) => {};
    (@instances $name:ident, [$($entity:ident),+], [$($value:ident),*]) => {
        impl<'m> $name<'m> {
            /// The instance that it holds, unless it holds a value.
            #[inline]
            pub fn instance(self) -> Option<Instance<'m>> {
                match self {
                    $(Self::$entity(entity) => Some(entity.instance()),)*
                    $(Self::$value(_) => None,)*
                }
            }

            /// Whether it holds an `E` or an instance of one of its subtypes.
            #[inline]
            pub fn is<E: Entity<'m>>(self) -> bool {
                self.instance().is_some_and(Instance::is::<E>)
            }

            /// Whether it holds an `E` that is of none of its subtypes.
            #[inline]
            pub fn is_exactly<E: Entity<'m>>(self) -> bool {
                self.instance().is_some_and(Instance::is_exactly::<E>)
            }

            /// What it holds as an `E`, if it is one.
            #[inline]
            pub fn cast<E: Entity<'m>>(self) -> Option<E> {
                self.instance()?.cast()
            }
        }
    };
}
