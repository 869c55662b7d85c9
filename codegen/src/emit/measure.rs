//! Compiles a comparison that may be of numbers, with the rules' precision and units.

use mvdc_schema::{Base, Leaf, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::chain::variant_patterns;
use super::comparison::{Site, float, outcome};
use super::condition::Condition;
use super::emitter::Emitter;
use crate::resolve::fit;
use crate::syntax::{Numbers, Operator, Unit};

/// Converting units rounds, so converted numbers are equal when they are this near.
const CONVERSION_PRECISION: f64 = 1e-12;

impl Emitter<'_> {
    pub(super) fn compare(
        &self,
        site: &Site,
        operator: Operator,
        other: TokenStream,
        numbers: &Numbers,
    ) -> Condition {
        let (cx, value) = (&self.cx, &site.value);
        let unit = self.unit_of(site, &numbers.units);
        let precision = match (numbers.precision, numbers.is_precision_absolute) {
            (Some(precision), true) => Some((quote!(Absolute), precision.get())),
            (Some(precision), false) => Some((quote!(Relative), precision.get())),
            (None, _) => unit.as_ref().map(|_| (quote!(Relative), CONVERSION_PRECISION)),
        };
        let own_unit = site.unit.clone().unwrap_or_else(|| quote!(None::<bool>));
        let value = unit
            .map_or_else(|| quote!(#value), |unit| quote!(&#cx.convert(#value, #own_unit, #unit)));
        let comparison = match precision.map(|(kind, precision)| (kind, float(precision))) {
            Some((kind, precision)) => {
                quote!(compare_within(#value, #other, Precision::#kind(#precision)))
            }
            None => quote!(compare(#value, #other)),
        };
        outcome(comparison, operator)
    }

    /// An expression for the rules' unit of a member, if they set one for any measure that it can be.
    fn unit_of(&self, site: &Site, units: &[Unit]) -> Option<TokenStream> {
        let (tables, value) = (self.tables, &site.value);
        let mut arms = Vec::new();
        for Unit { kind, multiple, prefix, name } in units {
            let measure = tables.find(&format!("Ifc{}Measure", kind.trim_end_matches("UNIT")));
            let of_measure = |base: Base| {
                base.named().filter(|&id| measure.is_some_and(|measure| tables.is_a(id, measure)))
            };
            let types: Vec<TypeId> =
                fit::values_of(tables, site.base).into_iter().filter_map(of_measure).collect();
            let (multiple, prefix) = (
                float(multiple.get()),
                prefix.map_or_else(|| quote!(None), |prefix| quote!(Some(#prefix))),
            );
            let unit = quote!(Some(Unit::si(#kind, #multiple, #prefix, #name)));
            match tables.leaf(site.base) {
                _ if types.is_empty() => {}
                Leaf::Select(_) => arms.push((variant_patterns(tables, site.base, &types), unit)),
                _ => return Some(unit),
            }
        }
        let (patterns, units): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        (!units.is_empty()).then(|| quote!(match #value { #(#patterns => #units,)* _ => None }))
    }
}
