//! Variables that hold instances, and branches on their types.

use std::cmp::Reverse;

use mvdc_schema::{Tables, TypeId};

use crate::ir::{Arm, Expr, Program, TRUE, Type, VarId};

/// A variable that holds an instance, with its static type.
#[derive(Clone, Copy)]
pub(super) struct Handle {
    pub variable: VarId,
    pub entity: TypeId,
}

impl Handle {
    pub fn new(program: &mut Program, entity: TypeId) -> Handle {
        Handle { variable: program.variable(Type::Instance(entity), ""), entity }
    }

    /// The variable after a cast to `entity`.
    pub fn narrowed(self, program: &mut Program, entity: TypeId) -> Handle {
        if entity == self.entity { self } else { Handle::new(program, entity) }
    }

    pub fn read(self, attribute: &'static str) -> Expr {
        Expr::Read { owner: self.variable, attribute }
    }

    /// The arm in which it is what `value` holds.
    pub fn arm(self, value: VarId, body: Expr) -> Arm {
        let cast = Expr::Cast { value, entity: self.entity, narrowed: self.variable };
        Arm { test: if value == self.variable { TRUE } else { cast }, body }
    }

    /// Whether it is of an entity.
    pub fn is_a(self, tables: &Tables, entity: TypeId) -> Expr {
        if tables.is_a(self.entity, entity) { TRUE } else { Expr::is_a(self.variable, entity) }
    }
}

impl From<Handle> for Expr {
    fn from(handle: Handle) -> Expr {
        handle.variable.into()
    }
}

/// A subtype that rules treat otherwise than its supertype.
pub(super) struct TypeCase<K> {
    pub entity: TypeId,
    pub key: K,
}

/// The subtypes of `entity` where `key` changes, each before its supertypes, and last `entity`.
/// An instance belongs to the first case that it is an instance of.
pub(super) fn type_cases<K: PartialEq>(
    tables: &Tables,
    entity: TypeId,
    key: impl FnMut(TypeId) -> K,
) -> Vec<TypeCase<K>> {
    let keys: Vec<K> = tables.subtypes(entity).map(key).collect();
    let key_of = |id: TypeId| &keys[usize::from(id.0 - entity.0)];
    let changes = |id: TypeId| {
        id == entity || tables.parent(id).is_some_and(|parent| key_of(parent) != key_of(id))
    };
    let is_case: Vec<bool> = tables.subtypes(entity).map(changes).collect();
    let all = tables.subtypes(entity).zip(keys).map(|(entity, key)| TypeCase { entity, key });
    let mut cases: Vec<TypeCase<K>> =
        all.zip(is_case).filter_map(|(case, is_case)| is_case.then_some(case)).collect();
    cases.sort_by_key(|case| (tables.subtypes(case.entity).next_back(), Reverse(case.entity)));
    cases
}

#[cfg(test)]
mod tests {
    use mvdc_schema::Schema;

    use super::*;

    #[test]
    fn a_subtype_comes_before_the_supertype_that_it_differs_from() {
        let tables = Schema::Ifc4.tables();
        let id = |name| tables.find(name).unwrap();
        let is_plain_wall =
            |entity| tables.is_a(entity, id("IfcWall")) && entity != id("IfcWallStandardCase");
        let cases = type_cases(tables, id("IfcElement"), is_plain_wall);
        let names: Vec<&str> = cases.iter().map(|case| tables.name(case.entity)).collect();
        assert_eq!(names, ["IfcWallStandardCase", "IfcWall", "IfcElement"]);
    }
}
