//! Merges the cases of a branch that do the same, and drops what is said twice.

use std::collections::HashSet;

use crate::ir::{Arm, Expr, FALSE, NOTHING, Program, TRUE};

pub(super) fn merge(program: &mut Program) {
    for function in program.callees_first() {
        program[function]
            .body
            .edit(&mut |expr| *expr = simplified(std::mem::replace(expr, NOTHING)));
    }
}

/// Its parts are simplified already.
fn simplified(expr: Expr) -> Expr {
    match expr {
        Expr::Branch(arms) if matches!(arms[0].body, Expr::Block(_)) => statement(merged(arms)),
        Expr::Branch(arms) => value(merged(arms)),
        Expr::All(operands) => Expr::all(distinct(operands)),
        Expr::Any(operands) => Expr::any(distinct(operands)),
        Expr::Not(operand) => operand.negated(),
        Expr::Block(statements) => Expr::block(statements),
        other => other,
    }
}

fn distinct(mut operands: Vec<Expr>) -> Vec<Expr> {
    let mut seen = HashSet::new();
    operands.retain(|operand| seen.insert(operand.canonical(&[])));
    operands
}

fn merged(arms: Vec<Arm>) -> Vec<Arm> {
    let is_cast = |arm: &Arm| matches!(arm.test, Expr::Cast { .. });
    let mut merged: Vec<Arm> = Vec::new();
    for mut arm in arms {
        if let Expr::Cast { value, entity, .. } = arm.test
            && !arm.needs_cast()
        {
            arm.test = Expr::is_a(value, entity);
        }
        match merged
            .last_mut()
            .filter(|last| !is_cast(last) && !is_cast(&arm) && last.body.is_same(&arm.body))
        {
            Some(last) => last.test = std::mem::replace(&mut last.test, FALSE).or(arm.test),
            None => merged.push(arm),
        }
    }
    // The arms cover every case, so the last needs no test.
    if let Some(last) = merged.last_mut().filter(|last| !is_cast(last)) {
        last.test = TRUE;
    }
    merged
}

fn value(arms: Vec<Arm>) -> Expr {
    arms.into_iter().rfold(FALSE, |rest, arm| {
        if arm.needs_cast() { arm.before(rest) } else { arm.test.if_else(arm.body, rest) }
    })
}

fn statement(mut arms: Vec<Arm>) -> Expr {
    // `if a {} else { b }` reads better as `if !a { b }`.
    if let [.., skipped, last] = &mut arms[..]
        && skipped.body == NOTHING
        && last.test == TRUE
    {
        skipped.test = skipped.test.clone().negated();
        std::mem::swap(&mut skipped.body, &mut last.body);
    }
    Expr::branch(arms)
}

#[cfg(test)]
mod tests {
    use mvdc_schema::TypeId;

    use super::*;
    use crate::ir::VarId;

    fn case(entity: u16, body: Expr) -> Arm {
        Arm {
            test: Expr::Cast { value: VarId(0), entity: TypeId(entity), narrowed: VarId(1) },
            body,
        }
    }

    #[test]
    fn neighbours_merge_and_an_unused_cast_becomes_a_test() {
        let is = |entity| Expr::is_a(VarId(0), TypeId(entity));
        let arms = vec![case(1, TRUE), case(2, TRUE), case(3, FALSE)];
        assert_eq!(simplified(Expr::Branch(arms)), is(1).or(is(2)));

        let stop = Expr::block([Expr::Return]);
        let arms = vec![case(1, NOTHING), case(2, stop.clone())];
        assert_eq!(simplified(Expr::Branch(arms)), is(1).negated().then(stop));
    }
}
