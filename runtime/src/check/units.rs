//! Converts a model's measures to the units that the rules are written in.

use super::context::Context;
use crate::typed::untyped::{Field, Untyped};
use crate::typed::{Attribute, Datum, Operand};
use crate::{Instance, Model};

/// A unit defined by another this many times over is taken to be defined by itself.
const MAX_CONVERSIONS: usize = 16;

/// A unit, as what it takes to get from it to the SI unit of its kind that has no prefix.
#[derive(Clone, Copy)]
pub struct Unit {
    /// A value of `IfcUnitEnum`.
    pub kind: &'static str,
    pub factor: f64,
    pub offset: f64,
}

/// A factor and an offset, as in [`Unit`].
type Scale = (f64, f64);

pub(super) struct ProjectUnits {
    fields: Fields,
    /// Each kind that the project names a unit for, with `None` if that unit cannot be read.
    assigned: Vec<(String, Option<Scale>)>,
}

struct Fields {
    kind: Field,
    prefix: Field,
    name: Field,
    conversion: Field,
    value: Field,
    base: Field,
}

impl ProjectUnits {
    fn new(model: &Model) -> ProjectUnits {
        let field = |entity, attribute| Field::find(model, entity, attribute);
        let fields = Fields {
            kind: field("IfcNamedUnit", "UnitType"),
            prefix: field("IfcSIUnit", "Prefix"),
            name: field("IfcSIUnit", "Name"),
            conversion: field("IfcConversionBasedUnit", "ConversionFactor"),
            value: field("IfcMeasureWithUnit", "ValueComponent"),
            base: field("IfcMeasureWithUnit", "UnitComponent"),
        };
        let (assignment, units) =
            (field("IfcProject", "UnitsInContext"), field("IfcUnitAssignment", "Units"));
        let assigned = assignment
            .owners(model)
            .filter_map(|project| assignment.get(project).instance())
            .flat_map(|assignment| units.get(assignment).into_instances())
            .filter_map(|unit| Some((symbol(fields.kind.get(unit))?, fields.scale(unit))))
            .collect();
        ProjectUnits { fields, assigned }
    }
}

fn symbol(value: Untyped<'_>) -> Option<String> {
    if let Untyped::Symbol(name) = value { Some(name.to_ascii_uppercase()) } else { None }
}

impl Fields {
    fn scale(&self, mut unit: Instance<'_>) -> Option<Scale> {
        let mut factor = 1.0;
        for _ in 0..MAX_CONVERSIONS {
            if let Some(name) = symbol(self.name.get(unit)) {
                let (base, offset) = si_scale(symbol(self.prefix.get(unit)).as_deref(), &name)?;
                return Some((factor * base, offset));
            }
            let conversion = self.conversion.get(unit).instance()?;
            let Untyped::Typed(_, value) = self.value.get(conversion) else { return None };
            let Untyped::Number(value) = *value else { return None };
            factor *= value;
            unit = self.base.get(conversion).instance()?;
        }
        None
    }
}

fn si_scale(prefix: Option<&str>, name: &str) -> Option<Scale> {
    let exponent = match prefix {
        None => 0,
        Some("EXA") => 18,
        Some("PETA") => 15,
        Some("TERA") => 12,
        Some("GIGA") => 9,
        Some("MEGA") => 6,
        Some("KILO") => 3,
        Some("HECTO") => 2,
        Some("DECA") => 1,
        Some("DECI") => -1,
        Some("CENTI") => -2,
        Some("MILLI") => -3,
        Some("MICRO") => -6,
        Some("NANO") => -9,
        Some("PICO") => -12,
        Some("FEMTO") => -15,
        Some("ATTO") => -18,
        Some(_) => return None,
    };
    let (power, offset) = match name {
        "SQUARE_METRE" => (2, 0.0),
        "CUBIC_METRE" => (3, 0.0),
        "DEGREE_CELSIUS" => (1, 273.15),
        _ => (1, 0.0),
    };
    Some((10f64.powi(exponent * power), offset))
}

impl Unit {
    /// An SI unit, or a multiple of one, by the names that IFC gives its parts.
    pub fn si(kind: &'static str, multiple: f64, prefix: Option<&str>, name: &str) -> Unit {
        let (factor, offset) = si_scale(prefix, name).expect("the generator validated the prefix");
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
        let units = self.model.shared.units.get_or_init(|| ProjectUnits::new(self.model));
        let from = match (own_unit, units.assigned.iter().find(|(kind, _)| kind == to.kind)) {
            (Some(Datum::Instance(record)), _) => {
                units.fields.scale(Instance { model: self.model, record })
            }
            (_, Some(&(_, scale))) => scale,
            _ => Some((if to.kind == "MASSUNIT" { 1000.0 } else { 1.0 }, 0.0)),
        };
        from.map_or(Datum::Absent, |(factor, offset)| {
            Datum::Number((number * factor + offset - to.offset) / to.factor)
        })
    }
}
