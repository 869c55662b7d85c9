//! Reads the default precision and units of mvdXML 1.2.

use std::sync::Arc;

use mvdc_schema::{Kind, Schema};

use super::reader::Reader;
use super::xml::Element;
use crate::syntax::{Real, Unit};

impl Reader<'_> {
    pub(super) fn settings(&mut self, element: &Element) {
        self.expect(element, &["Units"], &["precision", "relativePrecision"]);
        let mut numbers = (*self.numbers_of(element)).clone();
        for units in element.children("Units") {
            self.expect(units, &["IfcSIUnit", "IfcConversionBasedUnit"], &[]);
            numbers.units.extend(
                units
                    .children("IfcSIUnit")
                    .chain(units.children("IfcConversionBasedUnit"))
                    .filter_map(|unit| self.unit(unit)),
            );
        }
        self.numbers = Arc::new(numbers);
    }

    /// A unit in ifcXML: an SI unit, or a multiple of another unit.
    fn unit(&mut self, element: &Element) -> Option<Unit> {
        let Some(conversion) = element.children("ConversionFactor").next() else {
            self.required(element, "UnitType");
            self.required(element, "Name");
            return Some(Unit {
                kind: self.enumeration(element, "UnitType", "IfcUnitEnum")?,
                multiple: Real::new(1.0),
                prefix: self.enumeration(element, "Prefix", "IfcSIPrefix"),
                name: self.enumeration(element, "Name", "IfcSIUnitName")?,
            });
        };
        // ifcXML may or may not wrap a component in an element that names its type.
        let component = |name| {
            conversion.children(name).next().map(|component| {
                component
                    .children
                    .first()
                    .filter(|_| component.value("UnitType").is_none())
                    .unwrap_or(component)
            })
        };
        let factor =
            component("ValueComponent").and_then(|value| value.text.trim().parse::<f64>().ok());
        let (Some(factor), Some(base)) =
            (factor.filter(|factor| factor.is_normal()), component("UnitComponent"))
        else {
            self.diagnostics.error(conversion.tag, "a conversion factor needs a number in `<ValueComponent>` and a unit in `<UnitComponent>`");
            return None;
        };
        self.unit(base).map(|base| Unit {
            multiple: Real::new((factor * base.multiple.get()).clamp(f64::MIN, f64::MAX)),
            ..base
        })
    }

    fn enumeration(
        &mut self,
        element: &Element,
        attribute: &str,
        enumeration: &str,
    ) -> Option<&'static str> {
        let tables = Schema::Ifc4.tables();
        let Kind::Enumeration(values) = tables.kind(tables.find(enumeration)?) else { return None };
        let choices: Vec<(&str, &'static str)> =
            values.iter().map(|&value| (value, value)).collect();
        self.choice(element, attribute, &choices)
    }
}
