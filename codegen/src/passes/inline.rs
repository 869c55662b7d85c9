//! Puts the body of a function that only forwards, or tests one attribute, in the place of its calls.

use std::collections::HashMap;

use crate::ir::{Expr, Function, Op, Program, Role};

/// That of `cx.members(a.name()).any(|name| cx.test("Name", name, name == wanted))`.
const MAX_NODES: usize = 10;

fn is_worth_inlining(function: &Function) -> bool {
    let only_forwards = matches!(function.body, Expr::Call(..) | Expr::Constant(_));
    let mut nodes = 0;
    function.body.visit(&mut |_| nodes += 1);
    match function.role {
        Role::Search => {
            only_forwards
                || nodes <= MAX_NODES
                    && function.body.callees().is_empty()
                    && !function.body.contains_op(Op::Recurse)
        }
        Role::Rule => only_forwards,
        _ => false,
    }
}

/// Arguments are variables and constants, so they can be repeated.
fn instantiate(callee: &Function, arguments: &[Expr]) -> Expr {
    let mut body = callee.body.clone();
    let mut variables = HashMap::new();
    for (&parameter, argument) in callee.parameters.iter().zip(arguments) {
        if let Expr::Variable(variable) = argument {
            variables.insert(parameter, *variable);
        } else {
            body.edit(&mut |expr| {
                if *expr == Expr::Variable(parameter) {
                    *expr = argument.clone();
                }
            });
        }
    }
    body.rename(&variables);
    body
}

pub(super) fn small_functions(program: &mut Program) {
    let mut is_inlined = vec![false; program.functions.len()];
    for function in program.callees_first() {
        let mut body = std::mem::replace(&mut program[function].body, Expr::Return);
        body.edit(&mut |expr| {
            if let Expr::Call(callee, arguments) = expr
                && is_inlined[callee.0]
            {
                *expr = instantiate(&program[*callee], arguments);
            }
        });
        program[function].body = body;
        is_inlined[function.0] = is_worth_inlining(&program[function]);
    }
}
