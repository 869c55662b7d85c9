//! Compiles the pick of one attribute's member in a search, and what keeps a member out of rows.

use mvdc_schema::{Attribute, Bounds, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::chain::{self, Branch, Handle, member_handle};
use super::comparison::{Site, is_within, own_tests};
use super::condition::{Condition, FALSE, TRUE, binding, uses};
use super::emitter::{Emitter, Result, read};
use super::identifiers::ident;
use super::search::{Picks, too_many_ways};
use crate::plan::cases::{Shape, member_cases, type_cases};
use crate::plan::goals::{Goal, Target, choices};
use crate::plan::labels::label_tests;
use crate::resolve::{Scope, fit};
use crate::syntax::{AttributeRule, EntityRule};

/// One way for a member to be in a row: by an alternative of a rule, or by a rule that has none.
#[derive(Clone)]
struct Description<'a> {
    scope: Scope<'a>,
    rule: &'a AttributeRule,
    alternative: Option<&'a EntityRule>,
}

impl<'a> Description<'a> {
    fn all(scope: &Scope<'a>, rule: &'a AttributeRule) -> Vec<Description<'a>> {
        let alternatives =
            rule.alternatives.iter().map(Some).chain(rule.alternatives.is_empty().then_some(None));
        alternatives
            .map(|alternative| Description { scope: scope.clone(), rule, alternative })
            .collect()
    }

    /// Whether it binds the target to the member itself.
    fn binds_member(&self, target: &Target) -> bool {
        let ids = [
            &self.rule.rule_id,
            self.alternative.map_or(&None, |alternative| &alternative.rule_id),
        ];
        matches!(target, Target::RuleId(id) if ids.into_iter().flatten().any(|own| self.scope.local(id) == Some(own)))
    }

    fn inner_scope(&self) -> Option<Scope<'a>> {
        self.alternative.map(|alternative| self.scope.at(alternative))
    }
}

/// A member in one case of its type.
struct Member<'e> {
    site: &'e Site,
    handle: Option<Handle>,
}

/// A description that holds only if a condition does. `None` stands for all that bind no goal.
type Guarded<'a, 'e> = (Option<&'e Description<'a>>, Condition);

impl<'a> Emitter<'a> {
    /// Whether an attribute has a member that meets the goals, or no member if they ask for none.
    pub(super) fn pick(
        &mut self,
        picks: &Picks<'a>,
        owner: &Handle,
        goals: &[Goal],
    ) -> Result<Condition> {
        let descriptions: Vec<Description<'a>> =
            picks.rules.iter().flat_map(|(scope, rule)| Description::all(scope, rule)).collect();
        let site = self.site(owner, picks.attribute);
        let mut is_counted_right = TRUE;
        for (scope, rule) in &picks.rules {
            for (bounds, count, _) in self.cardinalities(scope, rule, picks.attribute, owner)? {
                is_counted_right = is_counted_right.and(is_within(&count, bounds));
            }
        }
        let meets_goals = self.member_meets(&descriptions, &site, goals)?;
        let some_member_meets = self.any_member(owner, picks.attribute, &site, &meets_goals);
        if goals.iter().any(|goal| goal.test.is_some()) {
            return Ok(is_counted_right.and(some_member_meets));
        }
        let gives_row = self.member_meets(&descriptions, &site, &[])?;
        if gives_row.is_same(&meets_goals) {
            return Ok(TRUE);
        }
        let gives_no_row = is_counted_right
            .and(self.any_member(owner, picks.attribute, &site, &gives_row))
            .negated();
        Ok(some_member_meets.or(gives_no_row))
    }

    /// An iterator over an attribute's members, and the pattern that `condition` needs for them.
    fn members(
        &self,
        owner: &Handle,
        attribute: &Attribute,
        site: &Site,
        condition: &Condition,
    ) -> (TokenStream, TokenStream) {
        let (cx, value, member) =
            (&self.cx, read(owner, attribute), binding(&site.value, condition));
        match uses(condition, &ident("size")) {
            true => (quote!(#cx.sized_members(#value)), quote!((#member, size))),
            false => (quote!(#cx.members(#value)), member),
        }
    }

    fn any_member(
        &self,
        owner: &Handle,
        attribute: &Attribute,
        site: &Site,
        condition: &Condition,
    ) -> Condition {
        let (members, member) = self.members(owner, attribute, site, condition);
        match condition.constant() {
            Some(false) => FALSE,
            Some(true) => Condition::Term {
                holds: quote!(#members.next().is_some()),
                fails: quote!(#members.next().is_none()),
            },
            None => Condition::call(quote!(#members.any(|#member| #condition))),
        }
    }

    /// The cardinalities of a rule and its alternatives: bounds, the count that they limit, and their wording.
    pub(super) fn cardinalities(
        &mut self,
        scope: &Scope<'a>,
        rule: &'a AttributeRule,
        attribute: &Attribute,
        owner: &Handle,
    ) -> Result<Vec<(Bounds, TokenStream, String)>> {
        let descriptions = Description::all(scope, rule);
        let of_alternatives = rule
            .alternatives
            .iter()
            .zip(descriptions.chunks(1))
            .map(|(own, description)| (own.cardinality, description, own.name.text.as_str()));
        let site = self.site(owner, attribute);
        let mut cardinalities = Vec::new();
        for (bounds, descriptions, what) in
            [(rule.cardinality, &descriptions[..], "fitting member")]
                .into_iter()
                .chain(of_alternatives)
        {
            let Some(bounds) = bounds else { continue };
            let counts = self.member_meets(descriptions, &site, &[])?;
            let (members, member) = self.members(owner, attribute, &site, &counts);
            let count = match counts.constant() {
                Some(true) => quote!(#members.count()),
                _ => quote!(#members.filter(|&#member| #counts).count()),
            };
            let amount = match (bounds.min, bounds.max) {
                (_, Some(0)) => "no".to_owned(),
                (min, None) => format!("at least {min}"),
                (min, Some(max)) if min == max => format!("exactly {min}"),
                (0, Some(max)) => format!("at most {max}"),
                (min, Some(max)) => format!("{min} to {max}"),
            };
            cardinalities.push((bounds, count, format!("{amount} {what}")));
        }
        Ok(cardinalities)
    }

    /// Whether a member is in a row, and meets the goals there.
    fn member_meets(
        &mut self,
        descriptions: &[Description<'a>],
        site: &Site,
        goals: &[Goal],
    ) -> Result<Condition> {
        let (library, tables) = (self.library, self.tables);
        let binds_goal = |description: &Description<'a>| {
            let is_below =
                |id| description.inner_scope().is_some_and(|scope| library.binds(&scope, id));
            goals.iter().any(|goal| {
                description.binds_member(&goal.target)
                    || goal.target.rule_id().is_some_and(is_below)
            })
        };
        let alternatives: Vec<Option<&EntityRule>> =
            descriptions.iter().map(|description| description.alternative).collect();
        let mut branches = Vec::new();
        for case in member_cases(tables, site.base, &alternatives) {
            let entity: Option<TypeId> = if let Shape::Entity(entity) = case.shape {
                Some(entity)
            } else {
                case.fits.iter().filter_map(|fit| fit.entity).max()
            };
            let member = Member {
                site,
                handle: entity.map(|entity| member_handle(tables, &site.value, site.base, entity)),
            };
            let (mut guarded, mut others): (Vec<Guarded<'a, '_>>, _) = (Vec::new(), FALSE);
            for description in case.fits.iter().map(|fit| &descriptions[fit.alternative]) {
                if binds_goal(description) {
                    guarded.push((Some(description), self.guard(description, &member)?));
                } else if goals.iter().all(|goal| goal.test.is_none()) {
                    others = others.or(self.guard(description, &member)?);
                }
            }
            guarded.push((None, others));
            let meets = match goals {
                // One goal needs one description, whichever others hold.
                [Goal { test: Some(_), .. }] => Condition::any(
                    guarded
                        .chunks(1)
                        .map(|one| self.decide(one, &[], &member, goals))
                        .collect::<Result<Vec<_>>>()?,
                ),
                _ => self.decide(&guarded, &[], &member, goals)?,
            };
            branches.push(Branch::for_member(tables, &site.value, site.base, &case.shape, meets));
        }
        Ok(chain::condition(branches))
    }

    /// Branches on each guard, since all descriptions that hold describe the member together.
    fn decide<'e>(
        &mut self,
        undecided: &[Guarded<'a, 'e>],
        holding: &[Option<&'e Description<'a>>],
        member: &Member<'_>,
        goals: &[Goal],
    ) -> Result<Condition> {
        let Some(((description, guard), rest)) = undecided.split_first() else {
            return if holding.is_empty() {
                Ok(FALSE)
            } else {
                self.described_meets(
                    &holding.iter().copied().flatten().collect::<Vec<_>>(),
                    member,
                    goals,
                )
            };
        };
        self.step()?;
        let is_excluded = holding.iter().any(|other| self.exclude_each_other(*description, *other));
        let guard = if is_excluded { FALSE } else { guard.clone() };
        let with = if guard.constant() == Some(false) {
            FALSE
        } else {
            self.decide(rest, &[holding, &[*description]].concat(), member, goals)?
        };
        let without = if guard.constant() == Some(true) {
            FALSE
        } else {
            self.decide(rest, holding, member, goals)?
        };
        Ok(guard.if_else(with, without))
    }

    /// Whether two alternatives want different labels in the same attribute.
    fn exclude_each_other(
        &self,
        one: Option<&Description<'a>>,
        other: Option<&Description<'a>>,
    ) -> bool {
        let tests = |description: Option<&Description<'a>>| {
            let alternative = description?.alternative?;
            let entity = self.tables.find(&alternative.name.text)?;
            let of_rule = move |rule: &'a AttributeRule| {
                let attribute = fit::attribute_on(self.tables, entity, rule)?;
                Some((attribute.name, label_tests(self.tables, attribute, rule).pop()?))
            };
            Some(alternative.attributes.iter().filter_map(of_rule).collect::<Vec<_>>())
        };
        let (one, other) = (tests(one).unwrap_or_default(), tests(other).unwrap_or_default());
        one.iter().any(|(name, labels)| {
            other.iter().any(|(same, others)| {
                name == same && !labels.iter().any(|label| others.contains(label))
            })
        })
    }

    /// Tries each way for the goals to be met by the member itself or below it.
    fn described_meets(
        &mut self,
        descriptions: &[&Description<'a>],
        member: &Member<'_>,
        goals: &[Goal],
    ) -> Result<Condition> {
        let library = self.library;
        let scopes: Vec<Scope<'a>> = descriptions
            .iter()
            .filter_map(|description| description.inner_scope())
            .filter(|_| member.handle.is_some())
            .collect();
        let places = |goal: &Goal| {
            let is_here =
                descriptions.iter().any(|description| description.binds_member(&goal.target));
            let is_below = goal
                .target
                .rule_id()
                .is_some_and(|id| scopes.iter().any(|scope| library.binds(scope, id)));
            match goal.test {
                Some(_) => {
                    is_here.then_some(true).into_iter().chain(is_below.then_some(false)).collect()
                }
                None => vec![is_here],
            }
        };
        let mut ways = Vec::new();
        for way in choices(&goals.iter().map(places).collect::<Vec<Vec<bool>>>())
            .ok_or_else(too_many_ways)?
        {
            let placed = |wanted: bool| {
                goals
                    .iter()
                    .zip(&way)
                    .filter(move |(_, is_here)| **is_here == wanted)
                    .map(|(goal, _)| goal)
            };
            let here = Condition::all(
                placed(true).map(|goal| self.meets(goal, member.site)).collect::<Vec<_>>(),
            );
            let below: Vec<Goal> = placed(false).cloned().collect();
            ways.push(match &member.handle {
                Some(handle) if here.constant() != Some(false) => {
                    here.and(self.search(&scopes, handle, &below, &|name| quote!(#name))?)
                }
                _ => here,
            });
        }
        Ok(Condition::any(ways))
    }

    /// Whether a member breaks none of a description's constraints.
    fn guard(&mut self, description: &Description<'a>, member: &Member<'_>) -> Result<Condition> {
        let constraints =
            description.rule.constraints.iter().chain(
                description.alternative.iter().flat_map(|alternative| &alternative.constraints),
            );
        let own = Condition::all(
            constraints
                .map(|constraint| self.formula(&own_tests(constraint), Some(member.site)))
                .collect::<Vec<_>>(),
        );
        match description.inner_scope().zip(member.handle.as_ref()) {
            Some((scope, handle)) => Ok(own.and(self.admits(&scope, handle)?)),
            None => Ok(own),
        }
    }

    /// Whether an instance passes the label tests and row constraints of an entity rule.
    pub(super) fn admits(&mut self, scope: &Scope<'a>, handle: &Handle) -> Result<Condition> {
        let (library, tables) = (self.library, self.tables);
        let scope = Scope { prefix: String::new(), ..scope.clone() };
        let tests = |entity: TypeId| {
            let spliced = library.spliced(&scope, entity, tables);
            let rules = spliced
                .iter()
                .flat_map(|scope| &scope.rule.attributes)
                .filter(|rule| !rule.constraints.is_empty() || !rule.alternatives.is_empty());
            let attributes =
                rules.filter_map(|rule| Some((fit::attribute_on(tables, entity, rule)?, rule)));
            let labels: Vec<(&str, Vec<&str>)> = attributes
                .flat_map(|(attribute, rule)| {
                    label_tests(tables, attribute, rule)
                        .into_iter()
                        .map(|labels| (attribute.name, labels))
                })
                .collect();
            let constrained: Vec<usize> = spliced
                .iter()
                .skip(1)
                .filter(|scope| !scope.rule.row_constraints.is_empty())
                .map(|scope| scope.template)
                .collect();
            (labels, constrained)
        };
        let mut branches = Vec::new();
        for (entity, (labels, constrained)) in type_cases(tables, handle.entity, tests) {
            let narrowed = handle.narrowed(tables, entity);
            let (cx, variable) = (&self.cx, &narrowed.variable);
            let has_label = |(name, labels): (&str, Vec<&str>)| {
                let value =
                    tables.attribute(entity, name).map(|attribute| read(&narrowed, attribute));
                Condition::call(quote!(#cx.has_label(#variable, #value, &[#(#labels),*])))
            };
            let mut passes = Condition::all(labels.into_iter().map(has_label));
            for scope in [scope.clone()].into_iter().chain(
                constrained.into_iter().map(|template| library.scope(template, String::new())),
            ) {
                for row in &scope.rule.row_constraints {
                    passes = passes.and(self.row_constraint(&scope, row, &narrowed)?);
                }
            }
            branches.push(Branch::for_subtype(tables, handle, &narrowed, passes));
        }
        Ok(chain::condition(branches))
    }
}
