//! The units that a model's project gives its measures in.

use std::fmt;

use crate::typed::untyped::{Field, Untyped};
use crate::{Instance, Model};

/// A unit defined by another this many times over is taken to be defined by itself.
const MAX_CONVERSIONS: usize = 16;
const GRAMS_PER_KILOGRAM: f64 = 1000.0;

/// What it takes to get from a unit to the SI unit of its kind that has no prefix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub factor: f64,
    pub offset: f64,
}

/// The unit that a project gives one kind of measure in.
#[derive(Clone, Debug, PartialEq)]
pub struct ProjectUnit {
    name: String,
    /// To kilograms for a mass.
    scale: Scale,
}

impl ProjectUnit {
    /// Its name in lower case, such as `millimetre`, `square metre` or `foot`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A measure of the model in SI units: metres, square metres, radians, kilograms and so on.
    pub fn to_si(&self, value: f64) -> f64 {
        value * self.scale.factor + self.scale.offset
    }

    /// The inverse of [`to_si`](Self::to_si).
    pub fn from_si(&self, value: f64) -> f64 {
        (value - self.scale.offset) / self.scale.factor
    }
}

/// The named units of a model's project. Each method gives `None` if the project names no unit of
/// that kind, or one that cannot be converted.
pub struct Units {
    fields: Fields,
    assigned: Vec<Assigned>,
}

struct Assigned {
    kind: String,
    /// `None` if the unit cannot be read.
    scale: Option<Scale>,
    unit: Option<ProjectUnit>,
}

impl Units {
    /// The unit of lengths and coordinates.
    pub fn length(&self) -> Option<&ProjectUnit> {
        self.get("LENGTHUNIT")
    }

    /// The unit of areas.
    pub fn area(&self) -> Option<&ProjectUnit> {
        self.get("AREAUNIT")
    }

    /// The unit of volumes.
    pub fn volume(&self) -> Option<&ProjectUnit> {
        self.get("VOLUMEUNIT")
    }

    /// The unit of angles.
    pub fn plane_angle(&self) -> Option<&ProjectUnit> {
        self.get("PLANEANGLEUNIT")
    }

    /// The unit for a value of `IfcUnitEnum`, such as `MASSUNIT`.
    pub fn get(&self, kind: &str) -> Option<&ProjectUnit> {
        self.find(kind)?.unit.as_ref()
    }

    fn find(&self, kind: &str) -> Option<&Assigned> {
        self.assigned.iter().find(|assigned| assigned.kind.eq_ignore_ascii_case(kind))
    }

    /// Where the project names no unit, measures are in SI units.
    pub(crate) fn scale_of_kind(&self, kind: &str) -> Option<Scale> {
        let factor = if kind == "MASSUNIT" { GRAMS_PER_KILOGRAM } else { 1.0 };
        self.find(kind).map_or(Some(Scale { factor, offset: 0.0 }), |assigned| assigned.scale)
    }

    pub(crate) fn scale_of(&self, unit: Instance<'_>) -> Option<Scale> {
        self.fields.scale(unit)
    }

    fn new(model: &Model) -> Units {
        let field = |entity, attribute| Field::find(model, entity, attribute);
        let fields = Fields {
            kind: field("IfcNamedUnit", "UnitType"),
            prefix: field("IfcSIUnit", "Prefix"),
            si_name: field("IfcSIUnit", "Name"),
            own_name: field("IfcConversionBasedUnit", "Name"),
            conversion: field("IfcConversionBasedUnit", "ConversionFactor"),
            value: field("IfcMeasureWithUnit", "ValueComponent"),
            base: field("IfcMeasureWithUnit", "UnitComponent"),
        };
        let assignment = field("IfcProject", "UnitsInContext");
        let units = field("IfcUnitAssignment", "Units");
        let assigned = assignment
            .owners(model)
            .filter_map(|project| assignment.get(project).instance())
            .flat_map(|assignment| units.get(assignment).into_instances())
            .filter_map(|unit| fields.assigned(unit))
            .collect();
        Units { fields, assigned }
    }
}

impl fmt::Debug for Units {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.assigned.iter().map(|one| (&one.kind, &one.unit))).finish()
    }
}

impl Model {
    /// The units of its project.
    pub fn units(&self) -> &Units {
        self.units.get_or_init(|| Units::new(self))
    }
}

struct Fields {
    kind: Field,
    prefix: Field,
    si_name: Field,
    own_name: Field,
    conversion: Field,
    value: Field,
    base: Field,
}

fn symbol(value: Untyped<'_>) -> Option<String> {
    if let Untyped::Symbol(name) = value { Some(name.to_ascii_uppercase()) } else { None }
}

impl Fields {
    fn assigned(&self, unit: Instance<'_>) -> Option<Assigned> {
        let kind = symbol(self.kind.get(unit))?;
        let scale = self.scale(unit);
        let per_si_unit = if kind == "MASSUNIT" { GRAMS_PER_KILOGRAM } else { 1.0 };
        let usable = scale.filter(|scale| scale.factor.is_normal() && scale.factor > 0.0);
        let unit = usable.map(|scale| ProjectUnit {
            name: self.name(unit).to_lowercase(),
            scale: Scale { factor: scale.factor / per_si_unit, ..scale },
        });
        Some(Assigned { kind, scale, unit })
    }

    fn name(&self, unit: Instance<'_>) -> String {
        if let Untyped::Text(name) = self.own_name.get(unit) {
            return name.into_owned();
        }
        let prefix = symbol(self.prefix.get(unit)).unwrap_or_default();
        let name = symbol(self.si_name.get(unit)).unwrap_or_default();
        match name.split_once('_') {
            Some((power, base)) => format!("{power} {prefix}{base}"),
            None => prefix + &name,
        }
    }

    fn scale(&self, mut unit: Instance<'_>) -> Option<Scale> {
        let mut factor = 1.0;
        for _ in 0..MAX_CONVERSIONS {
            if let Some(name) = symbol(self.si_name.get(unit)) {
                let base = si_scale(symbol(self.prefix.get(unit)).as_deref(), &name)?;
                return Some(Scale { factor: factor * base.factor, ..base });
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

pub(crate) fn si_scale(prefix: Option<&str>, name: &str) -> Option<Scale> {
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
    Some(Scale { factor: 10f64.powi(exponent * power), offset })
}
