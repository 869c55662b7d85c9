//! Chains the stages: parse, resolve, plan, emit.

use mvdc_schema::Schema;

use crate::diagnostic::Diagnostics;
use crate::facts::Apart;
use crate::resolve::{self, Library};
use crate::source::Source;
use crate::threads::each_on_deep_stack;
use crate::{Error, Generated, Level, Lint, emit, parse, plan};

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub schemas: Vec<Schema>,
    pub selected: Vec<String>,
    pub skipped: Vec<String>,
    pub levels: Vec<LevelSetting>,
    pub allowed: Vec<Lint>,
    pub is_lenient: bool,
}

/// A level that the builder gives a check in place of its own.
#[derive(Clone, Debug)]
pub(crate) struct LevelSetting {
    pub check: String,
    pub level: Level,
    pub is_advisory: bool,
    pub reason: String,
}

impl Default for Options {
    fn default() -> Options {
        let schemas = Schema::ALL.to_vec();
        Options {
            schemas,
            selected: Vec::new(),
            skipped: Vec::new(),
            levels: Vec::new(),
            allowed: Vec::new(),
            is_lenient: false,
        }
    }
}

pub(crate) fn compile(sources: &[Source], options: &Options) -> Result<Generated, Error> {
    compile_both(sources, options).map(|(generated, _)| generated)
}

pub(crate) fn compile_apart(sources: &[Source], options: &Options) -> Result<Apart, Error> {
    let (generated, apart) = compile_both(sources, options)?;
    Ok(Apart { warnings: generated.warnings, ..apart })
}

fn compile_both(sources: &[Source], options: &Options) -> Result<(Generated, Apart), Error> {
    if sources.is_empty() {
        return Err(Error::new("no rules were given"));
    } else if options.schemas.is_empty() {
        return Err(Error::new("no target schema was given"));
    }
    each_on_deep_stack(&[sources], |sources| run_stages(sources, options)).remove(0)
}

fn run_stages(sources: &[Source], options: &Options) -> Result<(Generated, Apart), Error> {
    let mut diagnostics = Diagnostics::default();
    let fail = |diagnostics: Diagnostics| {
        Error::in_rules(diagnostics.finish(sources, &options.allowed, Level::Error))
    };

    let (document, is_well_formed) = parse::parse(sources, &mut diagnostics);
    let library = Library::link(document, sources, &mut diagnostics);
    if !is_well_formed {
        return Err(fail(diagnostics));
    }
    resolve::validate(&library, sources, &options.schemas, &mut diagnostics);
    let mut plan = plan::plan(&library, sources, options, &mut diagnostics)?;
    // Emitting finds the rules that exceed a limit; a lenient build then goes on without them.
    let (code, apart) = loop {
        match emit::emit(&library, sources, &plan) {
            Ok(code) => break code,
            Err(refusals) => plan.leave_out(refusals, sources, &mut diagnostics),
        }
    };
    if !options.is_lenient && diagnostics.errors().next().is_some() {
        return Err(fail(diagnostics));
    }
    Ok((
        Generated {
            code,
            warnings: diagnostics.finish(sources, &options.allowed, Level::Warning),
            check_count: plan.checks.len(),
            not_compiled: plan.left_out.into_iter().map(|check| check.name).collect(),
        },
        apart,
    ))
}

pub(crate) fn library(sources: &[Source]) -> Result<Library, Error> {
    let mut diagnostics = Diagnostics::default();
    let (document, _) = parse::parse(sources, &mut diagnostics);
    let library = Library::link(document, sources, &mut diagnostics);
    let has_errors = diagnostics.errors().next().is_some();
    if has_errors {
        Err(Error::in_rules(diagnostics.finish(sources, &[], Level::Error)))
    } else {
        Ok(library)
    }
}
