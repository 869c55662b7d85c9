//! Names the variables of one function.

use std::collections::HashSet;

use crate::ir::{Program, Type, VarId};
use crate::names::{is_usable, noun, stem};

struct Named {
    variable: VarId,
    name: String,
}

pub(super) struct Variables<'a> {
    program: &'a Program,
    /// Those of the module, which no variable may hide.
    functions: &'a HashSet<&'a str>,
    bound: Vec<Named>,
}

impl<'a> Variables<'a> {
    pub fn new(program: &'a Program, functions: &'a HashSet<&'a str>) -> Variables<'a> {
        Variables { program, functions, bound: Vec::new() }
    }

    /// The shortest first.
    fn candidates(&self, variable: VarId) -> Vec<String> {
        let tables = self.program.tables;
        let word = self.program[variable].word.to_string();
        let (Type::Instance(id) | Type::Select(id)) = self.program[variable].ty else {
            return vec![word.clone(), format!("{word}_value"), "value".to_owned()];
        };
        let noun = noun(tables, id);
        let stem = stem(tables, id);
        let two_words = stem
            .rmatch_indices('_')
            .nth(1)
            .map(|(at, _)| stem[at + 1..].to_owned())
            .filter(|words| words.ends_with(&noun));
        [
            Some(noun),
            Some(word),
            two_words,
            Some(format!("the_{stem}")).filter(|_| !is_usable(&stem)),
            Some(stem),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// Names a variable. It may hide one that `is_needed` denies, if it has no name of its own left.
    pub fn bind(&mut self, variable: VarId, is_needed: &dyn Fn(VarId) -> bool) -> String {
        let mut candidates = self.candidates(variable);
        candidates.retain(|name| is_usable(name) && !self.functions.contains(name.as_str()));
        let holders = |name: &String| {
            self.bound
                .iter()
                .filter(|named| named.name == *name)
                .map(|named| named.variable)
                .collect::<Vec<_>>()
        };
        let is_free = |name: &&String| holders(name).is_empty();
        let is_spare = |name: &&String| !holders(name).into_iter().any(is_needed);
        let stem = candidates.first().map_or("value", String::as_str);
        let numbered =
            || (2..).map(|number| format!("{stem}_{number}")).find(|name| is_free(&name));
        let chosen = match self.program[variable].ty {
            Type::Count => candidates.iter().find(is_spare),
            _ => candidates.iter().find(is_free).or_else(|| candidates.iter().find(is_spare)),
        };
        let name = chosen.cloned().or_else(numbered).unwrap_or_default();
        self.bound.push(Named { variable, name: name.clone() });
        name
    }

    pub fn name(&self, variable: VarId) -> &str {
        let bound = self.bound.iter().rfind(|named| named.variable == variable);
        &bound.expect("lowering binds each variable before it uses it").name
    }

    /// How many are bound, to [`leave`](Self::leave) those that follow.
    pub fn depth(&self) -> usize {
        self.bound.len()
    }

    pub fn leave(&mut self, depth: usize) {
        self.bound.truncate(depth);
    }
}
