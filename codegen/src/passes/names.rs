//! Gives the functions of each module distinct names.

use std::collections::HashMap;

use crate::ir::{FunctionId, ModuleId, Program};
use crate::names::Names;

/// Namesakes all move on to their longer names, as long as they have any. Only then are they numbered.
pub(super) fn make_distinct(program: &mut Program) {
    let functions = program.in_use();
    loop {
        let mut namesakes: HashMap<(ModuleId, String), Vec<FunctionId>> = HashMap::new();
        for &id in &functions {
            namesakes.entry((program[id].module, program[id].name.clone())).or_default().push(id);
        }
        let mut has_renamed = false;
        for id in namesakes.into_values().filter(|group| group.len() > 1).flatten() {
            let function = &mut program[id];
            if !function.other_names.is_empty() {
                function.name = function.other_names.remove(0);
                has_renamed = true;
            }
        }
        if !has_renamed {
            break;
        }
    }
    let mut taken: HashMap<ModuleId, Names> = HashMap::new();
    for id in functions {
        let function = &mut program[id];
        function.name = taken.entry(function.module).or_default().claim(&function.name);
    }
}
