//! The third stage: decides which checks there are, and works out what emitting them needs.

pub(crate) mod cases;
pub(crate) mod claims;
mod concepts;
pub(crate) mod goals;
pub(crate) mod labels;
mod naming;
mod taint;

use mvdc_schema::{Schema, TypeId};

use crate::compile::Options;
use crate::diagnostic::{Diagnostics, printable};
use crate::resolve::{Library, targets_of};
use crate::source::{Source, position};
use crate::suggest::did_you_mean;
use crate::syntax::{Condition, Identity, Reference, RequirementKind, Root, Rule, Span};
use crate::{Error, Level, Lint};

pub(crate) struct Plan<'a> {
    pub schemas: Vec<Schema>,
    pub checks: Vec<Check<'a>>,
    pub left_out: Vec<LeftOut>,
}

pub(crate) struct Check<'a> {
    pub identity: &'a Identity,
    pub name: String,
    /// The name in snake case, unique among the checks of a schema.
    pub slug: String,
    /// The entities whose instances it checks, as the rules name them.
    pub entities: Vec<&'a str>,
    pub schemas: Vec<Schema>,
    pub family: String,
    pub level: Level,
    pub is_advisory: bool,
    /// Why the builder set that level.
    pub reason: String,
    pub exchanges: Vec<String>,
    pub subject: Subject<'a>,
}

pub(crate) enum Subject<'a> {
    Template(usize),
    Concept(ConceptCheck<'a>),
    /// How many instances a root applies to.
    Occurrences(&'a Root),
}

pub(crate) struct ConceptCheck<'a> {
    /// It applies to the instances of any of these roots. The first is its own.
    pub roots: Vec<&'a Root>,
    /// It does not apply to the instances of these.
    pub overridden_by: Vec<&'a Root>,
    pub requirement: RequirementKind,
    /// The concept is met when all of these are.
    pub clauses: Vec<Clause<'a>>,
}

/// Rules over some templates. Without rules, the templates must pass.
#[derive(Clone)]
pub(crate) struct Clause<'a> {
    pub source: &'a Condition,
    pub templates: &'a [Reference],
    pub rules: Vec<&'a Rule>,
}

impl<'a> Clause<'a> {
    pub fn new(source: &'a Condition, inherited: &'a [Reference]) -> Clause<'a> {
        let templates = if source.templates.is_empty() { inherited } else { &source.templates };
        Clause { source, templates, rules: source.separable_rules() }
    }
}

pub(crate) struct LeftOut {
    pub name: String,
    pub uuid: String,
    pub reason: String,
}

/// A check that cannot be emitted, because it exceeds a limit.
pub(crate) struct Refusal {
    pub check: usize,
    pub cause: String,
}

pub(crate) fn plan<'a>(
    library: &'a Library,
    sources: &[Source],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Plan<'a>, Error> {
    let mut checks =
        if library.views.is_empty() { template_checks(library) } else { concepts::checks(library) };
    for check in &mut checks {
        let source = &sources[check.identity.span.file];
        check.schemas = targets_of(source, &options.schemas);
        check.family = source.family.clone().unwrap_or_else(|| "mvdxml".to_owned());
    }
    naming::assign_slugs(&mut checks);
    apply_options(&mut checks, options)?;
    checks.retain(|check| !check.schemas.is_empty());
    if checks.is_empty() && diagnostics.errors().next().is_none() {
        diagnostics.warn(
            Lint::Ignored,
            Span::default(),
            "there is nothing to check in these rules",
        );
    }

    let mut plan =
        Plan { schemas: options.schemas.clone(), checks: Vec::new(), left_out: Vec::new() };
    let taint = taint::Taint::new(library, diagnostics);
    for check in checks {
        match taint.first_error(&check) {
            Some(error) => plan.left_out.push(check.left_out(error.span, &error.message, sources)),
            None => plan.checks.push(check),
        }
    }
    // An error that no check answers for, such as a missing base view, may hide checks.
    for view in &library.views {
        let error = view
            .base
            .as_ref()
            .and_then(|base| diagnostics.errors().find(|error| base.span.contains(error.span)));
        plan.left_out.extend(error.map(|error| {
            LeftOut::new(
                format!("the base of {}", view.identity.title()),
                view.identity.uuid.clone(),
                error.span,
                &error.message,
                sources,
            )
        }));
    }
    Ok(plan)
}

impl Plan<'_> {
    pub fn leave_out(
        &mut self,
        refusals: Vec<Refusal>,
        sources: &[Source],
        diagnostics: &mut Diagnostics,
    ) {
        for Refusal { check, cause } in refusals.into_iter().rev() {
            let check = self.checks.remove(check);
            let error = diagnostics.error(
                check.identity.span,
                format!("`{}` cannot be compiled: {cause}", check.name),
            );
            self.left_out.push(check.left_out(error.span, &error.message, sources));
        }
    }
}

impl LeftOut {
    fn new(name: String, uuid: String, span: Span, message: &str, sources: &[Source]) -> LeftOut {
        LeftOut {
            name,
            uuid,
            reason: printable(&format!("{}: {message}", position(sources, span))),
        }
    }
}

impl<'a> Check<'a> {
    fn new(identity: &'a Identity, entities: Vec<&'a str>, subject: Subject<'a>) -> Check<'a> {
        Check {
            identity,
            name: identity.title().to_owned(),
            slug: String::new(),
            entities,
            schemas: Vec::new(),
            family: String::new(),
            level: Level::Error,
            is_advisory: false,
            reason: String::new(),
            exchanges: Vec::new(),
            subject,
        }
    }

    /// The root of a concept or of a count of occurrences.
    pub fn root(&self) -> Option<&'a Root> {
        match &self.subject {
            Subject::Template(_) => None,
            Subject::Concept(concept) => Some(concept.roots[0]),
            Subject::Occurrences(root) => Some(root),
        }
    }

    fn left_out(self, span: Span, message: &str, sources: &[Source]) -> LeftOut {
        LeftOut::new(self.name, self.identity.uuid.clone(), span, message, sources)
    }

    fn is_named(&self, name: &str) -> bool {
        self.name.to_lowercase() == name.to_lowercase()
            || self.identity.uuid.eq_ignore_ascii_case(name)
    }
}

/// A check takes one entity, so a template for unrelated entities makes one check for each family.
fn template_checks(library: &Library) -> Vec<Check<'_>> {
    let mut checks = Vec::new();
    for (number, template) in
        library.templates.iter().enumerate().filter(|(_, template)| !template.is_partial)
    {
        let tables = template.schema.tables();
        let mut entities = library.entities(number, tables);
        entities.sort();
        let same_family = |&one: &TypeId, &other: &TypeId| {
            tables.ancestors(one).last() == tables.ancestors(other).last()
        };
        let names = |family: &[TypeId]| family.iter().map(|&id| tables.name(id)).collect();
        let mut families: Vec<Vec<&str>> = entities.chunk_by(same_family).map(names).collect();
        // One with a wrong entity is still a check, to be named as not compiled.
        if families.is_empty() && !template.rules.attributes.is_empty() {
            families.push(Vec::new());
        }
        checks.extend(
            families
                .into_iter()
                .map(|family| Check::new(&template.identity, family, Subject::Template(number))),
        );
    }
    checks
}

fn apply_options(checks: &mut Vec<Check<'_>>, options: &Options) -> Result<(), Error> {
    let mut names = options
        .selected
        .iter()
        .chain(&options.skipped)
        .chain(options.levels.iter().map(|setting| &setting.check));
    if let Some(unknown) = names.find(|name| !checks.iter().any(|check| check.is_named(name))) {
        let help = did_you_mean(unknown, checks.iter().map(|check| check.name.as_str()))
            .map_or_else(String::new, |help| format!("; {help}"));
        return Err(Error::new(format!("no check is named `{unknown}`{help}")));
    }
    for setting in &options.levels {
        for check in checks.iter_mut().filter(|check| check.is_named(&setting.check)) {
            check.level = setting.level;
            check.is_advisory = setting.is_advisory;
            check.reason = setting.reason.clone();
        }
    }
    let is_in = |names: &[String], check: &Check<'_>| names.iter().any(|name| check.is_named(name));
    checks.retain(|check| {
        (options.selected.is_empty() || is_in(&options.selected, check))
            && !is_in(&options.skipped, check)
    });
    Ok(())
}
