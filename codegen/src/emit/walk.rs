//! Compiles a template into functions that walk a model: one for each entity rule.

use mvdc_schema::{Attribute, Bounds, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::chain::{self, Branch, Handle, member_handle};
use super::comparison::{Site, is_within, own_tests};
use super::condition::{Condition, binding, uses};
use super::emitter::{Callee, Definition, Draft, Emitter, Key, Result, read};
use super::identifiers::{ident, stem, type_name};
use super::module::code;
use crate::plan::cases::{Fit, Shape, member_cases, type_cases};
use crate::plan::labels::{label_tests, labels_of};
use crate::resolve::{Scope, fit};
use crate::syntax::{AttributeRule, Constraint, EntityRule, Metric};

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
struct Use<'a, 'e> {
    scope: &'e Scope<'a>,
    rule: &'a AttributeRule,
    attribute: &'static Attribute,
    owner: &'e Handle,
}

fn wording(constraint: &Constraint) -> TokenStream {
    let text = &constraint.expression.text;
    constraint.message.as_ref().map_or_else(
        || quote!(Constraint::Text(#text)),
        |message| quote!(Constraint::Message(#message)),
    )
}

fn mentions(constraint: &Constraint, wanted: impl Fn(Metric) -> bool) -> bool {
    constraint
        .expression
        .formula
        .atoms()
        .iter()
        .flat_map(|comparison| comparison.terms())
        .any(|term| wanted(term.metric))
}

fn is_about_presence(metric: Metric) -> bool {
    matches!(metric, Metric::Size | Metric::Exists)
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

    fn leads_to_claim(&mut self, scope: &Scope<'_>, rule: &AttributeRule, mode: Mode) -> bool {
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

    fn attribute(&mut self, usage: &Use<'a, '_>, mode: Mode) -> Result<TokenStream> {
        let Use { scope, rule, attribute, owner } = *usage;
        let (name, value, site) =
            (attribute.name, read(owner, attribute), self.site(owner, attribute));
        let mut of_member = self.dispatch(usage, &site, mode)?;
        let mut of_attribute = TokenStream::new();
        let tables = self.tables;
        for constraint in rule
            .common_constraints()
            .filter(|constraint| labels_of(tables, attribute, constraint).is_none())
        {
            let (tests, wording, member) =
                (own_tests(constraint), wording(constraint), &site.value);
            let holds_of_attribute = if site.is_in_collection
                && !mentions(constraint, |metric| !is_about_presence(metric))
            {
                self.formula_on_collection(&tests, &site)
            } else {
                let holds = self.formula(&tests, Some(&site));
                of_member.extend(
                    (holds.constant() != Some(true))
                        .then(|| quote!(walk.expect(#member, #holds, #wording);)),
                );
                // An unset attribute is fine, unless the constraint is about its being set.
                let holds_if_unset = if mentions(constraint, is_about_presence) {
                    self.formula(&tests, None)
                } else {
                    Condition::Constant(true)
                };
                is_within(&quote!(size), Bounds { min: 1, max: None }).or(holds_if_unset)
            };
            of_attribute.extend(
                (holds_of_attribute.constant() != Some(true)).then(
                    || quote!(walk.expect_count(#name, size, #holds_of_attribute, #wording);),
                ),
            );
        }
        for (bounds, count, what) in self.cardinalities(scope, rule, attribute, owner)? {
            let holds = is_within(&quote!(count), bounds);
            of_attribute.extend(quote!(let count = #count; walk.expect_count(#name, count, #holds, Constraint::Text(#what));));
        }

        let method = match mode {
            Mode::Claimed => quote!(require),
            _ if self.leads_to_claim(scope, rule, mode) => quote!(find),
            _ => quote!(find_if_set),
        };
        let (members, member) =
            (quote!(walk.#method(#name, #value)), binding(&site.value, &of_member));
        let members = match of_member.is_empty() {
            true if !label_tests(tables, attribute, rule).is_empty() => TokenStream::new(),
            true => quote!(#members.any_value();),
            false => quote!(for #member in #members { #of_member }),
        };
        let size = [&members, &of_attribute]
            .iter()
            .any(|code| uses(code, &ident("size")))
            .then(|| quote!(let size = walk.size(#value);));
        Ok(quote!(#size #members #of_attribute))
    }

    /// What to do with a member, by its type.
    fn dispatch(&mut self, usage: &Use<'a, '_>, site: &Site, mode: Mode) -> Result<TokenStream> {
        let (tables, rule, member) = (self.tables, usage.rule, &site.value);
        if rule.alternatives.is_empty() {
            return Ok(TokenStream::new());
        }
        let mut names: Vec<&str> =
            rule.alternatives.iter().map(|alternative| alternative.name.text.as_str()).collect();
        names.dedup();
        let expected = match &names[..] {
            [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
            _ => names.concat(),
        };
        let alternatives: Vec<Option<&EntityRule>> = rule.alternatives.iter().map(Some).collect();
        let mut bodies = Vec::new();
        for case in member_cases(tables, site.base, &alternatives) {
            let body = match case.fits.iter().filter_map(|fit| fit.entity).max() {
                _ if case.fits.is_empty() => quote!(walk.unexpected(#member, #expected);),
                entity => {
                    let entity =
                        if let Shape::Entity(entity) = case.shape { Some(entity) } else { entity };
                    let handle =
                        entity.map(|entity| member_handle(tables, member, site.base, entity));
                    self.try_alternatives(usage, site, handle.as_ref(), &case.fits, mode)?
                }
            };
            bodies.push((case, body));
        }
        // A case that fits one alternative lies within no other, so those that accept can go last.
        let fallback = bodies.pop_if(|(case, _)| matches!(case.shape, Shape::Rest));
        let is_shadowed = |fits: &[Fit]| fits.len() > 1;
        bodies.sort_by_key(|(case, body)| body.is_empty() && !is_shadowed(&case.fits));
        let branches = bodies
            .into_iter()
            .chain(fallback)
            .map(|(case, body)| Branch::for_member(tables, member, site.base, &case.shape, body));
        Ok(chain::statement(branches.collect(), &quote!(walk.accept();)))
    }

    /// A member needs to satisfy one of the alternatives that it fits.
    fn try_alternatives(
        &mut self,
        usage: &Use<'a, '_>,
        site: &Site,
        member: Option<&Handle>,
        fits: &[Fit],
        mode: Mode,
    ) -> Result<TokenStream> {
        let mut attempts = Vec::new();
        let mut constraints: Vec<&Constraint> = Vec::new();
        for fit in fits {
            let alternative = &usage.rule.alternatives[fit.alternative];
            let own =
                if usage.rule.alternatives.len() > 1 { &alternative.constraints[..] } else { &[] };
            let holds = Condition::all(
                own.iter()
                    .map(|constraint| self.formula(&own_tests(constraint), Some(site)))
                    .collect::<Vec<_>>(),
            );
            let visit = match member.zip(fit.entity) {
                Some((member, entity)) => {
                    self.visit(&usage.scope.at(alternative), member, entity, mode)?
                }
                None => None,
            };
            if visit.is_none() && holds.constant() == Some(true) {
                return Ok(TokenStream::new());
            }
            constraints.extend(own);
            attempts.push((holds, visit));
        }
        let has_visits = attempts.iter().any(|(_, visit)| visit.is_some());
        let mut statements = TokenStream::new();
        for (holds, visit) in attempts.iter().filter(|_| has_visits) {
            let visit = visit.clone().unwrap_or_else(|| quote!(walk.accept();));
            statements.extend(if holds.constant() == Some(true) {
                visit
            } else {
                quote!(if #holds { #visit })
            });
        }
        let (value, holds) =
            (&site.value, Condition::any(attempts.into_iter().map(|(holds, _)| holds)));
        if holds.constant() != Some(true) {
            let texts: Vec<&str> =
                constraints.iter().map(|constraint| constraint.expression.text.as_str()).collect();
            let text = texts.join(if fits.len() > 1 { " or " } else { " and " });
            let wording = if let [only] = constraints[..] {
                wording(only)
            } else {
                quote!(Constraint::Text(#text))
            };
            statements.extend(quote!(walk.expect(#value, #holds, #wording);));
        }
        Ok(statements)
    }

    fn visit(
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
