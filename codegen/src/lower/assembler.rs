//! Builds a program, and keeps each check within the limits.

use std::collections::HashMap;

use mvdc_schema::{Tables, TypeId};

use crate::ir::{Expr, Function, FunctionId, Module, ModuleId, Program};
use crate::names::{Names, module_name};

/// How long a chain of entities in rules and their references may be.
const MAX_DEPTH: usize = 500;
/// How many functions and cases one check may take.
const MAX_STEPS: usize = 50_000;

/// The error says which limit a check exceeds.
pub(super) type Result<T> = std::result::Result<T, String>;

/// What a front end makes of one check. The default is for a schema that lacks its entity.
#[derive(Default)]
pub(super) struct Entrance {
    pub verdict: Option<FunctionId>,
    pub targets: Vec<TypeId>,
    /// Paragraphs of Markdown.
    pub summary: Vec<String>,
}

pub(super) struct Assembler {
    pub program: Program,
    module_names: Names,
    /// The functions that could not be finished.
    failures: HashMap<FunctionId, String>,
    depth: usize,
    steps: usize,
}

impl Assembler {
    pub fn new(tables: &'static Tables) -> Assembler {
        Assembler {
            program: Program::new(tables),
            module_names: Names::default(),
            failures: HashMap::new(),
            depth: 0,
            steps: 0,
        }
    }

    pub fn add_module(&mut self, slug: &str, doc: String) -> ModuleId {
        let name = self.module_names.claim(&module_name(slug));
        self.program.modules.push(Module { name, doc });
        ModuleId(self.program.modules.len() - 1)
    }

    pub fn start_check(&mut self) {
        self.depth = 0;
        self.steps = 0;
    }

    /// Counts work towards the limit of the current check.
    pub fn step(&mut self) -> Result<()> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            return Err(format!(
                "its rules expand to more than {MAX_STEPS} cases, which is the limit"
            ));
        }
        Ok(())
    }

    /// Adds a function, which can be called before it is [finished](Self::finish).
    pub fn begin(&mut self, function: Function) -> Result<FunctionId> {
        self.step()?;
        if self.depth == MAX_DEPTH {
            return Err(format!(
                "its rules and their references are nested more than {MAX_DEPTH} deep, which is the limit"
            ));
        }
        self.depth += 1;
        self.program.functions.push(function);
        Ok(FunctionId(self.program.functions.len() - 1))
    }

    pub fn finish(&mut self, function: FunctionId, body: Result<Expr>) -> Result<()> {
        self.depth -= 1;
        self.program[function].body = body.inspect_err(|cause| {
            self.failures.insert(function, cause.clone());
        })?;
        Ok(())
    }

    /// Refuses a check that leads to a function which an earlier check left unfinished.
    pub fn vouch_for(&self, entrance: Entrance) -> Result<Entrance> {
        if self.failures.is_empty() {
            return Ok(entrance);
        }
        let reached = self.program.reached_from(entrance.verdict.into_iter());
        match reached.iter().find_map(|function| self.failures.get(function)) {
            Some(cause) => Err(cause.clone()),
            None => Ok(entrance),
        }
    }
}
