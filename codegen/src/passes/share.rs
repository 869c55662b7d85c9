//! Replaces functions of a module that do the same by the first of them.

use std::collections::HashMap;

use crate::ir::{Expr, FunctionId, ModuleId, Program, Role, Type};

#[derive(PartialEq, Eq, Hash)]
struct Likeness {
    module: ModuleId,
    role: Role,
    /// A rule's function quotes its own source.
    docs: Vec<String>,
    parameters: Vec<Type>,
    body: Expr,
}

fn redirect(body: &mut Expr, replacements: &HashMap<FunctionId, FunctionId>) {
    body.edit(&mut |expr| {
        if let Expr::Call(callee, _) | Expr::Function(callee) = expr {
            *callee = replacements.get(callee).copied().unwrap_or(*callee);
        }
    });
}

pub(super) fn equal_functions(program: &mut Program) {
    let order = program.callees_first();
    let mut firsts = HashMap::new();
    let mut replacements = HashMap::new();
    for &id in &order {
        redirect(&mut program[id].body, &replacements);
        let function = &program[id];
        let docs = match function.role {
            Role::Verdict => continue,
            Role::Search | Role::Walk => Vec::new(),
            _ => function.docs.clone(),
        };
        let likeness = Likeness {
            module: function.module,
            role: function.role,
            docs,
            parameters: program.types_of(&function.parameters),
            body: function.body.canonical(&function.parameters),
        };
        let first = *firsts.entry(likeness).or_insert(id);
        if first != id {
            replacements.insert(id, first);
        }
    }
    // A recursive call was passed before its callee was replaced.
    order.into_iter().for_each(|id| redirect(&mut program[id].body, &replacements));
}
