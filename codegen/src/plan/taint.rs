//! Finds the checks that an error affects, by where in the rules the error stands.

use super::check::{Check, Clause, Origin};
use crate::diagnostic::{Diagnostics, Entry};
use crate::resolve::{Library, Scope};
use crate::syntax::{Condition, Reference, Root, Rule, RuleKind, Span};

pub(super) struct Taint<'a> {
    library: &'a Library,
    errors: Vec<&'a Entry>,
    /// For each template, its errors without those of its sub-templates.
    by_template: Vec<Vec<&'a Entry>>,
}

impl<'a> Taint<'a> {
    pub fn new(library: &'a Library, diagnostics: &'a Diagnostics) -> Taint<'a> {
        let own = library.templates.iter().map(|template| template.rules.extent).enumerate();
        let extents: Vec<(usize, Span)> = own.chain(library.repetitions.iter().copied()).collect();
        let mut by_template = vec![Vec::new(); library.templates.len()];
        for error in diagnostics.errors() {
            let around = || extents.iter().filter(|(_, extent)| extent.contains(error.span));
            let innermost = around().map(|(_, extent)| extent.start).max();
            around()
                .filter(|(_, extent)| Some(extent.start) == innermost)
                .for_each(|&(template, _)| by_template[template].push(error));
        }
        Taint { library, errors: diagnostics.errors().collect(), by_template }
    }

    pub fn first_error(&self, check: &Check<'_>) -> Option<&'a Entry> {
        self.errors.first()?;
        match &check.origin {
            Origin::Template(template) => self.in_templates([*template]),
            Origin::Specification(specification) => self.within(specification.extent),
            Origin::Occurrences(root) => self.in_root(root),
            Origin::Concept(concept) => {
                let own = concept.roots[0]
                    .concepts
                    .iter()
                    .find(|own| std::ptr::eq(&own.identity, check.identity));
                own.and_then(|own| self.within(own.condition.extent))
                    .or_else(|| {
                        concept
                            .roots
                            .iter()
                            .chain(&concept.overridden_by)
                            .find_map(|root| self.in_root(root))
                    })
                    .or_else(|| {
                        concept
                            .clauses
                            .iter()
                            .find_map(|clause| self.in_clause(clause, concept.roots[0]))
                    })
            }
        }
    }

    fn within(&self, extent: Span) -> Option<&'a Entry> {
        self.errors.iter().copied().find(|error| extent.contains(error.span))
    }

    fn in_templates(&self, templates: impl IntoIterator<Item = usize>) -> Option<&'a Entry> {
        self.library
            .reachable(templates)
            .into_iter()
            .find_map(|template| self.by_template[template].first().copied())
    }

    fn in_root(&self, root: &Root) -> Option<&'a Entry> {
        let is_in_concept =
            |span| root.concepts.iter().any(|concept| concept.condition.extent.contains(span));
        let own = self
            .errors
            .iter()
            .copied()
            .find(|error| root.extent.contains(error.span) && !is_in_concept(error.span));
        own.or_else(|| {
            self.in_clause(&Clause::new(&root.applicability.as_ref()?.condition, &[]), root)
        })
    }

    fn in_clause(&self, clause: &Clause<'_>, root: &Root) -> Option<&'a Entry> {
        let tables = root.schema.tables();
        let entity = tables.find(&root.entity.text)?;
        let in_condition = |(condition, templates): (&Condition, &[Reference])| {
            let scopes = self.library.scopes(templates);
            let rules: Vec<&Rule> = condition.rules.iter().flat_map(Rule::descendants).collect();
            if rules.is_empty() || rules.iter().any(|rule| rule.kind == RuleKind::Template) {
                return self.in_templates(scopes.iter().map(|scope| scope.template));
            }
            self.in_templates(scopes.iter().map(|scope| scope.template))?;
            let mut ids = condition
                .rules
                .iter()
                .flat_map(Rule::expressions)
                .flat_map(|expression| expression.rule_ids());
            ids.find_map(|id| {
                self.library
                    .sites(&scopes, entity, id, tables)
                    .1
                    .iter()
                    .find_map(|scope| self.on_path(scope, id))
            })
        };
        self.within(clause.source.extent)
            .or_else(|| {
                clause.templates.iter().find_map(|reference| self.within(reference.uuid.span))
            })
            .or_else(|| {
                clause.source.with_nested(clause.templates).into_iter().find_map(in_condition)
            })
    }

    /// A rule on the way to a RuleID counts without the attributes that the way does not read.
    fn on_path(&self, scope: &Scope<'_>, id: &str) -> Option<&'a Entry> {
        let rule = scope.rule;
        let is_repetition =
            |span| !self.library.templates[scope.template].rules.extent.contains(span);
        let is_in_constraint = |span| {
            rule.row_constraints.iter().any(|row| row.constraint.expression.span.contains(span))
        };
        let matters = |span: Span| match rule
            .attributes
            .iter()
            .find(|attribute| attribute.extent.contains(span))
        {
            Some(attribute) => {
                let is_read = self.library.attribute_binds(scope, attribute, id)
                    || attribute.common_constraints().next().is_some();
                let mut deeper =
                    attribute.alternatives.iter().flat_map(|alternative| &alternative.attributes);
                is_read && !deeper.any(|deeper| deeper.extent.contains(span))
            }
            None => rule.extent.contains(span),
        };
        self.by_template[scope.template].iter().copied().find(|error| {
            is_repetition(error.span) || is_in_constraint(error.span) || matters(error.span)
        })
    }
}
