//! Compiles one attribute rule of a walk: the loop over its members, and what each must be.

use mvdc_schema::Bounds;
use proc_macro2::TokenStream;
use quote::quote;

use super::chain::{self, Branch, Handle, member_handle};
use super::comparison::{Site, is_within, own_tests};
use super::condition::{Condition, binding, uses};
use super::emitter::{Emitter, Result, read};
use super::identifiers::ident;
use super::walk::{Mode, Use, wording};
use crate::plan::cases::{Fit, Shape, member_cases};
use crate::plan::labels::{label_tests, labels_of};
use crate::syntax::{Constraint, EntityRule, Metric};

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
    pub(super) fn attribute(&mut self, usage: &Use<'a, '_>, mode: Mode) -> Result<TokenStream> {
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
}
