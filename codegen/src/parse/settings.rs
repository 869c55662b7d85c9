//! Reads the default precision and units of mvdXML 1.2.

use std::sync::Arc;

use mvdc_schema::Schema;

use super::reader::Reader;
use crate::syntax::Unit;
use crate::values::{Real, finite};
use crate::xml::Element;

const UNITS: [&str; 5] = [
    "IfcSIUnit",
    "IfcConversionBasedUnit",
    "IfcConversionBasedUnitWithOffset",
    "IfcDerivedUnit",
    "IfcMonetaryUnit",
];
const PREFIXES: [(&str, i32); 16] = [
    ("EXA", 18),
    ("PETA", 15),
    ("TERA", 12),
    ("GIGA", 9),
    ("MEGA", 6),
    ("KILO", 3),
    ("HECTO", 2),
    ("DECA", 1),
    ("DECI", -1),
    ("CENTI", -2),
    ("MILLI", -3),
    ("MICRO", -6),
    ("NANO", -9),
    ("PICO", -12),
    ("FEMTO", -15),
    ("ATTO", -18),
];

/// A number in a unit is `number * factor + offset` in SI units.
struct Scale {
    factor: f64,
    offset: f64,
}

/// ifcXML may or may not wrap a component in an element that names its type.
fn component<'e>(parent: &'e Element, name: &'e str) -> Option<&'e Element> {
    let component = parent.children(name).next()?;
    Some(
        component
            .children
            .first()
            .filter(|_| component.value("UnitType").is_none())
            .unwrap_or(component),
    )
}

impl Reader<'_> {
    pub(super) fn settings(&mut self, element: &Element) {
        self.expect(element, &["Units"], &["precision", "relativePrecision"]);
        let mut numbers = (*self.numbers_of(element)).clone();
        for units in element.children("Units") {
            self.expect(units, &UNITS, &[]);
            // No rate converts one currency to another.
            let convertible = units.children.iter().filter(|unit| {
                UNITS.contains(&unit.name.as_str()) && unit.name != "IfcMonetaryUnit"
            });
            numbers.units.extend(convertible.filter_map(|unit| self.unit(unit)));
        }
        self.numbers = Arc::new(numbers);
    }

    fn unit(&mut self, element: &Element) -> Option<Unit> {
        let Scale { factor, offset } = self.scale(element)?;
        if !factor.is_normal() || !offset.is_finite() {
            self.diagnostics
                .error(element.tag, "this unit is too large or too small to convert to");
            return None;
        }
        // A multiple of another unit need not repeat its kind.
        let mut defining = std::iter::successors(Some(element), |unit| {
            component(unit.children("ConversionFactor").next()?, "UnitComponent")
        });
        let typed = defining.find(|unit| unit.value("UnitType").is_some()).unwrap_or(element);
        let kinds =
            if element.name == "IfcDerivedUnit" { "IfcDerivedUnitEnum" } else { "IfcUnitEnum" };
        Some(Unit {
            kind: self.enumeration(typed, "UnitType", kinds)?,
            factor: Real::new(factor),
            offset: Real::new(offset),
        })
    }

    fn scale(&mut self, unit: &Element) -> Option<Scale> {
        if let Some(conversion) = unit.children("ConversionFactor").next() {
            self.converted_scale(unit, conversion)
        } else if let Some(elements) = unit.children("Elements").next() {
            let powers = elements.children.iter().map(|element| self.power(element));
            Some(Scale { factor: powers.product::<Option<f64>>()?, offset: 0.0 })
        } else if unit.name == "IfcDerivedUnit" {
            self.diagnostics.error(unit.tag, "a derived unit needs `<Elements>`");
            None
        } else {
            self.si_scale(unit)
        }
    }

    fn si_scale(&mut self, unit: &Element) -> Option<Scale> {
        let exponent = self.choice(unit, "Prefix", &PREFIXES).unwrap_or(0);
        let name = self.enumeration(unit, "Name", "IfcSIUnitName")?;
        let exponent = match name {
            "SQUARE_METRE" => 2 * exponent,
            "CUBIC_METRE" => 3 * exponent,
            "GRAM" => exponent - 3,
            _ => exponent,
        };
        Some(Scale {
            factor: 10f64.powi(exponent),
            offset: if name == "DEGREE_CELSIUS" { 273.15 } else { 0.0 },
        })
    }

    fn converted_scale(&mut self, unit: &Element, conversion: &Element) -> Option<Scale> {
        let factor = component(conversion, "ValueComponent").and_then(|value| finite(&value.text));
        let Some((factor, base)) = factor.zip(component(conversion, "UnitComponent")) else {
            self.diagnostics.error(conversion.tag, "a conversion factor needs a number in `<ValueComponent>` and a unit in `<UnitComponent>`");
            return None;
        };
        let base = self.scale(base)?;
        // It is what this unit shows at the zero of its base.
        let offset =
            self.number(unit, "ConversionOffset", |offset: &f64| offset.is_finite()).unwrap_or(0.0);
        // The example of Fahrenheit in IFC's documentation has its factor upside down.
        let factor =
            if factor == 1.8 && offset != 0.0 { 1.0 / factor } else { factor } * base.factor;
        Some(Scale { factor, offset: base.offset - offset * factor })
    }

    fn power(&mut self, element: &Element) -> Option<f64> {
        let exponent = element.value("Exponent").and_then(|exponent| finite(&exponent.text));
        let Some((exponent, unit)) = exponent.zip(component(element, "Unit")) else {
            self.diagnostics.error(
                element.tag,
                "an element of a derived unit needs a number in `Exponent` and a `<Unit>`",
            );
            return None;
        };
        Some(self.scale(unit)?.factor.powf(exponent))
    }

    fn enumeration(
        &mut self,
        element: &Element,
        attribute: &str,
        enumeration: &str,
    ) -> Option<&'static str> {
        self.required(element, attribute);
        let tables = Schema::Ifc4.tables();
        let choices: Vec<(&str, &'static str)> =
            tables.values(tables.find(enumeration)?).iter().map(|&value| (value, value)).collect();
        self.choice(element, attribute, &choices)
    }
}
