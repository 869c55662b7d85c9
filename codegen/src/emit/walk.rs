//! Compiles a template into functions that walk a model: one for each entity rule.

use mvdc_schema::{Attribute, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::chain::{self, Branch, Handle};
use super::condition::binding;
use super::docs::code;
use super::emitter::{Callee, Definition, Draft, Emitter, Key, Result, read};
use super::identifiers::{ident, stem, type_name};
use crate::plan::cases::type_cases;
use crate::plan::labels::label_tests;
use crate::resolve::{Scope, fit};
use crate::syntax::{AttributeRule, Constraint};

/// Where an entity rule stands to the claim points of the checked template.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Mode {
    /// There is one below it.
    Above,
    /// There is none above or below it.
    Beside,
    /// It is one, or is below one.
    Claimed,
}

/// An attribute rule, on the attribute that it means for one entity.
pub(super) struct Use<'a, 'e> {
    pub scope: &'e Scope<'a>,
    pub rule: &'a AttributeRule,
    pub attribute: &'static Attribute,
    pub owner: &'e Handle,
}

pub(super) fn wording(constraint: &Constraint) -> TokenStream {
    let text = &constraint.expression.text;
    constraint.message.as_ref().map_or_else(
        || quote!(Constraint::Text(#text)),
        |message| quote!(Constraint::Message(#message)),
    )
}

impl<'a> Emitter<'a> {
    /// The function that walks a template from an instance of `entity`, and the entity that it takes.
    pub(super) fn template_walk(
        &mut self,
        template: usize,
        entity: TypeId,
    ) -> Result<Option<(Callee, TypeId)>> {
        let scope = self.library.scope(template, String::new());
        let (mode, entity) =
            (self.mode_of(&scope, Mode::Above), self.general_entity(template, entity));
        Ok(self.walk(&scope, entity, mode)?.map(|callee| (callee, entity)))
    }

    /// The template's own entity if it means the same there, so that subtypes share a function.
    fn general_entity(&self, template: usize, entity: TypeId) -> TypeId {
        let rules = &self.library.templates[template].rules;
        let means_the_same = |general: &TypeId| {
            rules.row_constraints.is_empty()
                && rules
                    .attributes
                    .iter()
                    .all(|rule| fit::attribute_on(self.tables, *general, rule).is_some())
        };
        self.library
            .entities(template, self.tables)
            .into_iter()
            .filter(|&own| self.tables.is_a(entity, own))
            .find(means_the_same)
            .unwrap_or(entity)
    }

    fn mode_of(&mut self, scope: &Scope<'_>, outer: Mode) -> Mode {
        let claims = self.claims(scope.template);
        match outer {
            Mode::Above if claims.is_at(scope.rule) => Mode::Claimed,
            Mode::Above if !claims.is_at_or_below(scope.rule) => Mode::Beside,
            _ => outer,
        }
    }

    pub(super) fn leads_to_claim(
        &mut self,
        scope: &Scope<'_>,
        rule: &AttributeRule,
        mode: Mode,
    ) -> bool {
        mode == Mode::Above
            && rule
                .alternatives
                .iter()
                .any(|alternative| self.claims(scope.template).is_at_or_below(alternative))
    }

    /// `None` if the rule asks nothing of an instance of this entity.
    fn walk(&mut self, scope: &Scope<'a>, entity: TypeId, mode: Mode) -> Result<Option<Callee>> {
        let rule = scope.rule;
        if rule.attributes.is_empty()
            && rule.references.is_empty()
            && rule.row_constraints.is_empty()
        {
            return Ok(None);
        }
        let (verb, any) = (
            if mode == Mode::Claimed { "require" } else { "search" },
            if rule.attributes.is_empty() { "any_" } else { "" },
        );
        let name = format!("{verb}_{any}{}", stem(self.tables, entity));
        let definition =
            self.shared(Key::Walk(rule.address(), entity, mode), scope, &name, |emitter| {
                emitter.draft_walk(scope, entity, mode)
            })?;
        Ok(if let Definition::Function(callee) = definition { Some(callee) } else { None })
    }

    fn draft_walk(&mut self, scope: &Scope<'a>, entity: TypeId, mode: Mode) -> Result<Draft> {
        self.cx = ident("walk");
        let handle = Handle::new(self.tables, entity);
        let (mut rest, may_cycle) = self.splices(scope, &handle, mode)?;
        let mut towards_claims = TokenStream::new();
        for rule in &scope.rule.attributes {
            let statements = self.where_present(scope, rule, &handle, |emitter, usage| {
                emitter.attribute(usage, mode)
            })?;
            let part = if self.leads_to_claim(scope, rule, mode) {
                &mut towards_claims
            } else {
                &mut rest
            };
            part.extend(statements);
        }
        for row in &scope.rule.row_constraints {
            let (holds, wording) =
                (self.row_constraint(scope, row, &handle)?, wording(&row.constraint));
            rest.extend(quote!(walk.expect_of_self(#holds, #wording);));
        }
        // Most instances have no claim point below them, and are then read no further.
        let stop = (!towards_claims.is_empty() && !rest.is_empty()).then(|| {
            quote!(if walk.is_passed_over() {
                return;
            })
        });
        let body = self.after_labels(scope, &handle, quote!(#towards_claims #stop #rest))?;

        let (variable, walk, name) = (
            binding(&handle.variable, &body),
            binding(&self.cx, &body),
            type_name(self.tables, entity),
        );
        let role = if mode == Mode::Claimed && self.claims(scope.template).is_at(scope.rule) {
            ", a claim point"
        } else {
            ""
        };
        Ok(Draft {
            docs: vec![format!(
                "{}{role}, from {}.",
                code(self.tables.name(entity)),
                self.position(scope.rule.name.span)
            )],
            constant: body.is_empty().then_some(true),
            signature_and_body: quote!((#variable: #name<'_>, #walk: &Walk<'_>) { #body }),
            may_cycle,
        })
    }

    /// Puts the label tests first, so that an instance that they pass over is read no further.
    fn after_labels(
        &mut self,
        scope: &Scope<'a>,
        handle: &Handle,
        mut rest: TokenStream,
    ) -> Result<TokenStream> {
        for rule in scope.rule.attributes.iter().rev() {
            let is_always_present = self
                .tables
                .subtypes(handle.entity)
                .all(|entity| fit::attribute_on(self.tables, entity, rule).is_some());
            let can_return = is_always_present && !rest.is_empty();
            let tests = self.where_present(scope, rule, handle, |emitter, usage| {
                let (name, value) = (usage.attribute.name, read(usage.owner, usage.attribute));
                let test = |labels: Vec<&str>| {
                    let test = quote!(walk.label(#name, #value, &[#(#labels),*]));
                    if can_return { quote!(if !#test { return; }) } else { quote!(#test;) }
                };
                Ok(label_tests(emitter.tables, usage.attribute, rule)
                    .into_iter()
                    .map(test)
                    .collect())
            })?;
            rest = quote!(#tests #rest);
        }
        Ok(rest)
    }

    /// Calls of the templates that a rule refers to, and whether one of them leads back here.
    fn splices(
        &mut self,
        scope: &Scope<'a>,
        handle: &Handle,
        mode: Mode,
    ) -> Result<(TokenStream, bool)> {
        let (library, tables) = (self.library, self.tables);
        let (mut statements, mut may_cycle) = (TokenStream::new(), false);
        for reference in &scope.rule.references {
            let mut branches = Vec::new();
            for (entity, template) in type_cases(tables, handle.entity, |entity| {
                library.variant_for(reference, entity, tables)
            }) {
                let narrowed = handle.narrowed(tables, entity);
                let mut call = TokenStream::new();
                if let Some((callee, entity)) = template
                    .map(|template| self.referenced_walk(template, entity, mode))
                    .transpose()?
                    .flatten()
                {
                    let (function, argument) =
                        (self.path(&callee), narrowed.upcast(tables, entity));
                    call = quote!(#function(#argument, walk););
                    may_cycle |= callee.may_cycle;
                }
                branches.push(Branch::for_subtype(tables, handle, &narrowed, call));
            }
            statements.extend(chain::statement(branches, &TokenStream::new()));
        }
        Ok((statements, may_cycle))
    }

    /// The claim points of a template do not count where it is referred to.
    fn referenced_walk(
        &mut self,
        template: usize,
        entity: TypeId,
        mode: Mode,
    ) -> Result<Option<(Callee, TypeId)>> {
        let (scope, entity) =
            (self.library.scope(template, String::new()), self.general_entity(template, entity));
        Ok(self
            .walk(&scope, entity, if mode == Mode::Claimed { mode } else { Mode::Beside })?
            .map(|callee| (callee, entity)))
    }

    /// Statements for the subtypes that have a rule's attribute.
    fn where_present(
        &mut self,
        scope: &Scope<'a>,
        rule: &'a AttributeRule,
        handle: &Handle,
        mut statements: impl FnMut(&mut Self, &Use<'a, '_>) -> Result<TokenStream>,
    ) -> Result<TokenStream> {
        let tables = self.tables;
        let mut branches = Vec::new();
        for (entity, declarer) in type_cases(tables, handle.entity, |entity| {
            fit::attribute_on(tables, entity, rule).map(|attribute| attribute.owner)
        }) {
            let owner = handle.narrowed(tables, entity);
            let attribute = declarer.and_then(|_| fit::attribute_on(tables, entity, rule));
            let body = attribute
                .map(|attribute| statements(self, &Use { scope, rule, attribute, owner: &owner }))
                .transpose()?;
            branches.push(Branch::for_subtype(tables, handle, &owner, body.unwrap_or_default()));
        }
        Ok(chain::statement(branches, &TokenStream::new()))
    }

    pub(super) fn visit(
        &mut self,
        scope: &Scope<'a>,
        member: &Handle,
        entity: TypeId,
        outer: Mode,
    ) -> Result<Option<TokenStream>> {
        let mode = self.mode_of(scope, outer);
        let rule = scope.rule;
        // A rule that only refers to one template needs no function of its own.
        let sole_template = match (
            &rule.references[..],
            rule.attributes.is_empty() && rule.row_constraints.is_empty(),
        ) {
            ([reference], true) => match type_cases(self.tables, entity, |entity| {
                self.library.variant_for(reference, entity, self.tables)
            })[..]
            {
                [(_, template)] => template,
                _ => None,
            },
            _ => None,
        };
        let target = match sole_template {
            Some(template) => self.referenced_walk(template, entity, mode)?,
            None => self.walk(scope, entity, mode)?.map(|callee| (callee, entity)),
        };
        Ok(target.map(|(callee, entity)| {
            let (function, member) = (self.path(&callee), member.upcast(self.tables, entity));
            if callee.may_cycle {
                quote!(walk.descend(#member, #function);)
            } else {
                quote!(walk.visit(#member, #function);)
            }
        }))
    }
}
