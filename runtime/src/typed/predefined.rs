//! `PredefinedType`, which some 250 entities each declare with an enumeration of their own.

use super::{Datum, Decode, Member, Operand, Raw, ReadError};
use crate::Instance;

/// A value of whichever enumeration its instance has.
#[derive(Clone, Copy)]
pub struct AnyPredefinedType(pub(crate) &'static str);

impl<'m> Decode<'m> for AnyPredefinedType {
    const EXPECTED: &'static str = "a predefined type";

    fn decode(value: Raw<'m>) -> Result<Self, ReadError> {
        let Some(own) = &value.owner.entity_type().predefined_type else {
            return Err(ReadError::wrong_value(value, Self::EXPECTED));
        };
        Ok(AnyPredefinedType(own.values[value.enumeration(own.values, own.enumeration)?]))
    }
}

impl<'m> Operand<'m> for AnyPredefinedType {
    #[inline]
    fn datum(self) -> Datum<'m> {
        Datum::Enumeration(self.0)
    }
}

impl Member<'_> for AnyPredefinedType {}

#[doc(hidden)]
impl Instance<'_> {
    pub fn has_predefined_type(self) -> bool {
        self.entity_type().predefined_type.is_some()
    }

    /// It is unset for an entity that has no such attribute.
    pub fn any_predefined_type(self) -> Result<Option<AnyPredefinedType>, ReadError> {
        match &self.entity_type().predefined_type {
            Some(own) if own.is_optional => self.optional(own.position.into()),
            Some(own) => self.mandatory(own.position.into()).map(Some),
            None => Ok(None),
        }
    }
}
