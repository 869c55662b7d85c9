//! A value as comparisons and messages see it.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::Logical;
use crate::catalog::EntityType;
use crate::index::Record;

/// A member or a literal, whatever its type. Where the type is known, inlining removes this enum.
#[derive(Clone, Debug, PartialEq)]
pub enum Datum<'a> {
    Absent,
    Instance(Record),
    Text(Cow<'a, str>),
    Number(f64),
    Enumeration(&'static str),
    Logical(Logical),
    /// A list within a select, as the file spells it.
    List(Cow<'a, str>),
    /// A literal that reads both as a text and as a number.
    Spelled(&'static str, f64),
}

/// Anything that can stand on a side of a comparison.
pub trait Operand<'a>: Copy {
    fn datum(self) -> Datum<'a>;

    /// The type that a value in a select is written with.
    #[inline]
    fn type_name(self) -> Option<&'static str> {
        None
    }

    /// How a message shows it.
    fn describe(self) -> String {
        match self.type_name() {
            Some(name) => format!("{name}({})", self.datum()),
            None => self.datum().to_string(),
        }
    }
}

impl Datum<'_> {
    pub(crate) fn into_owned(self) -> Datum<'static> {
        match self {
            Datum::Absent => Datum::Absent,
            Datum::Instance(record) => Datum::Instance(record),
            Datum::Text(text) => Datum::Text(text.into_owned().into()),
            Datum::Number(number) => Datum::Number(number),
            Datum::Enumeration(name) => Datum::Enumeration(name),
            Datum::Logical(logical) => Datum::Logical(logical),
            Datum::List(source) => Datum::List(source.into_owned().into()),
            Datum::Spelled(text, number) => Datum::Spelled(text, number),
        }
    }

    /// The name of an enumeration value or a logical.
    pub(crate) fn symbol(&self) -> Option<&'static str> {
        match self {
            Datum::Enumeration(name) => Some(name),
            Datum::Logical(Logical::True) => Some("TRUE"),
            Datum::Logical(Logical::False) => Some("FALSE"),
            Datum::Logical(Logical::Unknown) => Some("UNKNOWN"),
            _ => None,
        }
    }
}

/// No number that is read from a file is NaN.
impl Eq for Datum<'_> {}

impl Hash for Datum<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Datum::Instance(record) => record.hash(state),
            Datum::Text(text) | Datum::List(text) => text.hash(state),
            // Adding zero makes the two zeros, which are equal, hash alike.
            Datum::Number(number) => (number + 0.0).to_bits().hash(state),
            _ => self.symbol().hash(state),
        }
    }
}

impl fmt::Display for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 80;
        match self {
            Datum::Instance(record) => f.write_str(EntityType::with_number(record.entity()).name),
            Datum::Text(text) if text.chars().nth(LONGEST).is_some() => {
                write!(f, "'{text:.LONGEST$}…'")
            }
            Datum::Text(text) => write!(f, "'{text}'"),
            Datum::List(source) => write!(f, "{source:.LONGEST$}"),
            Datum::Number(number) | Datum::Spelled(_, number) => write!(f, "{number}"),
            _ => f.write_str(self.symbol().unwrap_or("no value")),
        }
    }
}
