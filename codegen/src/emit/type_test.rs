//! Compiles `[Type]`, and `[Value]` on an instance, into tests of type numbers and variants.

use mvdc_schema::{Base, Kind, Leaf, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::chain::is_one_of;
use super::comparison::Site;
use super::condition::{Condition, FALSE};
use super::emitter::Emitter;
use super::identifiers::type_name;
use crate::resolve::fit;
use crate::syntax::Operator;

impl Emitter<'_> {
    pub(super) fn has_type(&self, site: &Site, operator: Operator, name: &str) -> Condition {
        let (tables, value) = (self.tables, &site.value);
        let Some(named) = fit::named_type(tables, name) else {
            return Condition::Constant(operator == Operator::Ne);
        };
        if operator == Operator::Ne {
            return self.has_type(site, Operator::Eq, name).negated();
        }
        let is_open = |id| {
            tables
                .entity(id)
                .map_or(matches!(tables.kind(id), Kind::Select(_)), |entity| entity.is_abstract)
        };
        let (is_same, is_below, is_above) =
            (operator.holds(0, 0), operator.holds(1, 0), operator.holds(0, 1));
        let relates = |actual: &Base| match (*actual, named) {
            (Base::Named(actual), Base::Named(named)) if actual == named => is_same,
            (Base::Named(actual), Base::Named(named)) if tables.is_a(actual, named) => {
                is_below || operator == Operator::Eq && is_open(named)
            }
            (Base::Named(actual), Base::Named(named)) => is_above && tables.is_a(named, actual),
            (actual, named) => is_same && tables.leaf(actual) == tables.leaf(named),
        };
        let values: Vec<Base> =
            fit::values_of(tables, site.base).into_iter().filter(relates).collect();
        let of_values = match tables.leaf(site.base) {
            Leaf::Select(_) => {
                let ids: Vec<TypeId> = values.iter().filter_map(|base| base.named()).collect();
                is_one_of(tables, value, site.base, &ids)
            }
            _ => Condition::Constant(!values.is_empty()),
        };
        let (Base::Named(named), false) = (named, fit::entities_of(tables, site.base).is_empty())
        else {
            return of_values;
        };
        let test = |method: TokenStream, id| {
            let name = type_name(tables, id);
            Condition::call(quote!(#value.#method::<#name>()))
        };
        let itself = tables.entity(named).map_or(FALSE, |_| test(quote!(is_exactly), named));
        let itself_or_below =
            Condition::any(tables.entity_members(named).into_iter().map(|id| test(quote!(is), id)));
        let is_concrete =
            |id: &TypeId| tables.entity(*id).is_some_and(|entity| !entity.is_abstract);
        let above = Condition::any(
            tables
                .ancestors(named)
                .skip(1)
                .filter(is_concrete)
                .map(|id| test(quote!(is_exactly), id)),
        );
        of_values.or(match operator {
            Operator::Eq | Operator::Ne if !is_open(named) => itself,
            Operator::Eq | Operator::Ne | Operator::Ge => itself_or_below,
            Operator::Gt => itself_or_below.and(itself.negated()),
            Operator::Le => itself.or(above),
            Operator::Lt => above,
        })
    }
}
