//! Finds the unit that an instance names for one of its measures.

use super::handle::Handle;
use crate::ir::{Expr, Op, Program};
use crate::resolve::fit;

/// An `Option` of the unit.
pub(super) fn own_unit(program: &mut Program, owner: Handle, attribute: &str) -> Expr {
    named_unit(program, owner, attribute).unwrap_or(Expr::item("None"))
}

fn named_unit(program: &mut Program, owner: Handle, attribute: &str) -> Option<Expr> {
    let tables = program.tables;
    let name = match attribute {
        "DefiningValues" => "DefiningUnit",
        "DefinedValues" => "DefinedUnit",
        "ValueComponent" => "UnitComponent",
        "EnumerationValues" if tables.attribute(owner.entity, "Unit").is_none() => {
            let reference = tables.attribute(owner.entity, "EnumerationReference")?;
            let enumeration = Handle::new(program, reference.ty.base.named()?);
            let unit = named_unit(program, enumeration, attribute)?;
            return Some(Op::FindMap.of([
                Op::Members.of([owner.read(reference.name)]),
                unit.given(enumeration.variable),
            ]));
        }
        _ => "Unit",
    };
    let unit = tables
        .stored_attribute(owner.entity, name)
        .filter(|unit| !fit::entities_of(tables, unit.ty.base).is_empty())?;
    Some(Op::OwnUnit.of([owner.read(unit.name)]))
}
