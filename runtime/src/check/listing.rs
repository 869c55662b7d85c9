//! The generated checks as values, to list, select and run.

use std::fmt;

use super::context::Context;
use crate::{Instance, Level, Model, Report, Run, Schema, Verdict};

/// All the checks of one generated module.
#[derive(Debug)]
pub struct CheckSet {
    checks: &'static [Check],
    not_compiled: &'static [NotCompiled],
    schemas: &'static [Schema],
}

impl CheckSet {
    #[doc(hidden)]
    pub const fn new(
        schemas: &'static [Schema],
        checks: &'static [Check],
        not_compiled: &'static [NotCompiled],
    ) -> CheckSet {
        CheckSet { checks, not_compiled, schemas }
    }

    /// The checks, in the order of the rules.
    pub fn checks(&self) -> &'static [Check] {
        self.checks
    }

    /// The checks that a lenient build left out.
    pub fn not_compiled(&self) -> &'static [NotCompiled] {
        self.not_compiled
    }

    /// The schemas that the checks were compiled for.
    pub fn schemas(&self) -> &'static [Schema] {
        self.schemas
    }

    /// Runs every check. [`Run`] has the options.
    pub fn check(&self, model: &Model) -> Report {
        Run::new(self).check(model)
    }
}

/// A check that a lenient build left out, because its rules have an error.
#[derive(Debug)]
#[non_exhaustive]
pub struct NotCompiled {
    /// The name of the template or concept.
    pub name: &'static str,
    /// Its uuid.
    pub uuid: &'static str,
    /// The error, with its place in the rules.
    pub reason: &'static str,
}

impl NotCompiled {
    #[doc(hidden)]
    pub const fn new(name: &'static str, uuid: &'static str, reason: &'static str) -> NotCompiled {
        NotCompiled { name, uuid, reason }
    }
}

/// A compiled template or concept.
pub struct Check(#[doc(hidden)] pub Listing);

/// The facts of a check, as generated code spells them.
#[doc(hidden)]
pub struct Listing {
    pub name: &'static str,
    pub uuid: &'static str,
    pub function: &'static str,
    pub level: Level,
    pub entity: &'static str,
    pub source: &'static str,
    pub root: &'static str,
    pub exchanges: &'static [&'static str],
    pub description: &'static str,
    pub reason: &'static str,
    /// The rule tree as lines of text to show, in sections. No check reads it.
    pub outline: &'static [&'static [&'static str]],
    pub runners: &'static [Runner],
}

impl Check {
    /// The name of the template or concept. Several checks may share one.
    pub fn name(&self) -> &'static str {
        self.0.name
    }

    /// The uuid of the template or concept.
    pub fn uuid(&self) -> &'static str {
        self.0.uuid
    }

    /// The name of its generated function, such as `check_body_geometry`.
    pub fn function(&self) -> &'static str {
        self.0.function
    }

    /// How much a failure matters.
    pub fn level(&self) -> Level {
        self.0.level
    }

    /// The entity whose instances it checks.
    pub fn entity(&self) -> &'static str {
        self.0.entity
    }

    /// The file and line of its rules.
    pub fn source(&self) -> &'static str {
        self.0.source
    }

    /// The name of a concept's root, if it has one.
    pub fn root(&self) -> Option<&'static str> {
        Some(self.0.root).filter(|root| !root.is_empty())
    }

    /// The names of the exchange requirements that it belongs to. None means all.
    pub fn exchanges(&self) -> &'static [&'static str] {
        self.0.exchanges
    }

    /// Its definition in the rules, as plain text.
    pub fn description(&self) -> &'static str {
        self.0.description
    }

    /// The schemas that it runs on.
    pub fn schemas(&self) -> impl Iterator<Item = Schema> + use<> {
        self.0.runners.iter().map(|runner| runner.schema)
    }
}

impl fmt::Debug for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Check")
            .field("name", &self.0.name)
            .field("uuid", &self.0.uuid)
            .finish_non_exhaustive()
    }
}

pub(crate) type InstanceCheck = for<'m> fn(Instance<'m>, &Context<'m>) -> Option<Verdict>;

/// A check's entry point for one schema.
#[doc(hidden)]
pub struct Runner {
    pub(crate) schema: Schema,
    pub(crate) entry: Entry,
}

pub(crate) enum Entry {
    /// The function gives `None` for an instance that is not of the check's entity.
    Instances {
        numbers: (u16, u16),
        check: InstanceCheck,
    },
    Model(fn(&Context<'_>) -> Verdict),
    /// The schema lacks the check's entity.
    Nothing,
}

#[doc(hidden)]
impl Runner {
    pub const fn each<E: crate::Entity<'static>>(schema: Schema, check: InstanceCheck) -> Runner {
        Runner { schema, entry: Entry::Instances { numbers: (E::FIRST, E::LAST), check } }
    }

    pub const fn once(schema: Schema, check: fn(&Context<'_>) -> Verdict) -> Runner {
        Runner { schema, entry: Entry::Model(check) }
    }

    pub const fn nothing(schema: Schema) -> Runner {
        Runner { schema, entry: Entry::Nothing }
    }
}
