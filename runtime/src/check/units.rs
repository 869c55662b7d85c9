//! Converts a model's measures to the units that the rules are written in.

use super::context::Context;
use crate::Instance;
use crate::typed::{Attribute, Datum, Operand};
use crate::units::{Scale, si_scale};

/// A unit, as what it takes to get from it to the SI unit of its kind that has no prefix.
#[derive(Clone, Copy)]
pub struct Unit {
    /// A value of `IfcUnitEnum`.
    pub kind: &'static str,
    pub factor: f64,
    pub offset: f64,
}

impl Unit {
    /// An SI unit, or a multiple of one, by the names that IFC gives its parts.
    pub fn si(kind: &'static str, multiple: f64, prefix: Option<&str>, name: &str) -> Unit {
        let Scale { factor, offset } =
            si_scale(prefix, name).expect("the generator validated the prefix");
        Unit { kind, factor: multiple * factor, offset }
    }
}

impl Context<'_> {
    /// A measure in the rules' unit. `own_unit` is the `Unit` attribute beside it, if there is one.
    ///
    /// The result is absent if the model's unit cannot be read, so that no comparison holds.
    pub fn convert<'a, 'b>(
        &self,
        value: impl Operand<'a>,
        own_unit: impl Attribute<'b>,
        to: Option<Unit>,
    ) -> Datum<'a> {
        let (datum, own_unit) = (value.datum(), self.members(own_unit).next().map(Operand::datum));
        let (&Datum::Number(number), Some(to)) = (&datum, to) else { return datum };
        let units = self.model.units();
        let from = match own_unit {
            Some(Datum::Instance(record)) => units.scale_of(Instance { model: self.model, record }),
            _ => units.scale_of_kind(to.kind),
        };
        from.map_or(Datum::Absent, |Scale { factor, offset }| {
            Datum::Number((number * factor + offset - to.offset) / to.factor)
        })
    }
}
