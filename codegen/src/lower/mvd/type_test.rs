//! Lowers `[Type]`, and `[Value]` on an instance, into tests of type numbers and variants.

use mvdc_schema::{Base, Kind, Leaf, Tables, TypeId};

use super::site::Site;
use crate::ir::{Expr, FALSE, VarId};
use crate::resolve::fit;
use crate::values::Operator;

pub(super) fn has_type(tables: &Tables, site: &Site, operator: Operator, name: &str) -> Expr {
    if operator == Operator::Ne {
        return has_type(tables, site, Operator::Eq, name).negated();
    }
    let Some(named) = fit::named_type(tables, name) else { return FALSE };
    let mut values = fit::values_of(tables, site.base);
    values.retain(|&actual| value_relates(tables, actual, operator, named));
    let of_values = match tables.leaf(site.base) {
        Leaf::Select(_) => site.holds_one_of(
            tables,
            &values.iter().filter_map(|base| base.named()).collect::<Vec<_>>(),
        ),
        _ => Expr::bool(!values.is_empty()),
    };
    match named {
        Base::Named(named) if !fit::entities_of(tables, site.base).is_empty() => {
            of_values.or(instance_relates(tables, site.value, operator, named))
        }
        _ => of_values,
    }
}

/// Whether nothing is of exactly this type, so that `=` means the types below it.
fn is_open(tables: &Tables, id: TypeId) -> bool {
    tables
        .entity(id)
        .map_or(matches!(tables.kind(id), Kind::Select(_)), |entity| entity.is_abstract)
}

/// A subtype is the greater.
fn value_relates(tables: &Tables, actual: Base, operator: Operator, named: Base) -> bool {
    match (actual, named) {
        (Base::Named(actual), Base::Named(named)) if actual == named => operator.holds(0, 0),
        (Base::Named(actual), Base::Named(named)) if tables.is_a(actual, named) => {
            operator.holds(1, 0) || operator == Operator::Eq && is_open(tables, named)
        }
        (Base::Named(actual), Base::Named(named)) => {
            operator.holds(0, 1) && tables.is_a(named, actual)
        }
        _ => operator.holds(0, 0) && tables.leaf(actual) == tables.leaf(named),
    }
}

fn instance_relates(tables: &Tables, value: VarId, operator: Operator, named: TypeId) -> Expr {
    let itself = tables.entity(named).map_or(FALSE, |_| Expr::is_exactly(value, named));
    let itself_or_below =
        Expr::any(tables.entity_members(named).into_iter().map(|id| Expr::is_a(value, id)));
    let concrete_ancestors = tables
        .ancestors(named)
        .skip(1)
        .filter(|&id| tables.entity(id).is_some_and(|entity| !entity.is_abstract));
    let above = Expr::any(concrete_ancestors.map(|id| Expr::is_exactly(value, id)));
    match operator {
        Operator::Eq | Operator::Ne if !is_open(tables, named) => itself,
        Operator::Eq | Operator::Ne | Operator::Ge => itself_or_below,
        Operator::Gt => itself_or_below.and(itself.negated()),
        Operator::Le => itself.or(above),
        Operator::Lt => above,
    }
}
