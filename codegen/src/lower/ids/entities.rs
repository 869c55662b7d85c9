//! Tests of an instance's entity, which IDS matches exactly.

use mvdc_schema::{Tables, TypeId};

use crate::ir::{Expr, Op, Program, TRUE, Type, VarId};
use crate::resolve::fit;
use crate::resolve::ids::selection::{Selection, is_concrete};

/// An instance that facets are asked of.
pub(super) struct Subject {
    pub variable: VarId,
    /// `None` if its entities have no common supertype.
    pub entity: Option<TypeId>,
    /// Those that it can be of once the specification applies.
    pub entities: Vec<TypeId>,
}

fn has_all(tables: &Tables, entities: &[TypeId], top: TypeId) -> bool {
    tables.subtypes(top).all(|id| !is_concrete(tables, id) || entities.binary_search(&id).is_ok())
}

/// The highest supertype that has nothing but these entities, or else the entity itself.
fn widest(tables: &Tables, entities: &[TypeId], entity: TypeId) -> TypeId {
    let has_more = |&ancestor: &TypeId| {
        tables.subtypes(ancestor).filter(|&id| is_concrete(tables, id)).nth(1).is_some()
    };
    tables
        .ancestors(entity)
        .take_while(|&ancestor| has_all(tables, entities, ancestor))
        .filter(has_more)
        .last()
        .unwrap_or(entity)
}

/// As few entities as have these among their subtypes, and little else.
pub(super) fn covering(tables: &Tables, entities: &[TypeId]) -> Vec<TypeId> {
    let mut tops: Vec<TypeId> =
        entities.iter().map(|&entity| widest(tables, entities, entity)).collect();
    tops.sort();
    tops.dedup_by(|later, earlier| tables.is_a(*later, *earlier));
    tops
}

impl Subject {
    pub fn new(program: &mut Program, entities: Vec<TypeId>) -> Subject {
        let entity = fit::common_supertype(program.tables, &entities);
        let variable = match entity {
            Some(entity) => program.variable(Type::Instance(entity), ""),
            None => program.variable(Type::AnyInstance, "instance"),
        };
        Subject { variable, entity, entities }
    }

    pub fn is_in(&self, program: &mut Program, selection: &Selection) -> Expr {
        let tables = program.tables;
        let is_a = |entity: TypeId| {
            if self.entity.is_some_and(|own| tables.is_a(own, entity)) {
                TRUE
            } else {
                Expr::is_a(self.variable, entity)
            }
        };
        let mut tops: Vec<TypeId> = selection
            .entities
            .iter()
            .map(|&entity| widest(tables, &selection.entities, entity))
            .collect();
        tops.dedup();
        tops.retain(|&top| self.entity.is_none_or(|own| fit::narrower(tables, own, top).is_some()));
        let mut tests: Vec<Expr> = Vec::new();
        for top in tops {
            tests.push(if has_all(tables, &selection.entities, top) {
                is_a(top)
            } else {
                Expr::is_exactly(self.variable, top)
            });
        }
        for mapped in &selection.mapped {
            let its_type = program.variable(Type::AnyInstance, "its_type");
            let instance = if self.entity.is_some() {
                Op::Untyped.of([self.variable.into()])
            } else {
                self.variable.into()
            };
            let is_typed = Op::IsSomeAnd.of([
                Op::TypeOf.of([instance]),
                Expr::is_a(its_type, mapped.its_type).given(its_type),
            ]);
            tests.push(is_a(mapped.occurrence).and(is_typed));
        }
        Expr::any(tests)
    }
}
