//! Compiles the rule trees of concepts and applicabilities into predicates.

use mvdc_schema::{Bounds, Leaf};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::chain::{self, Branch, Handle};
use super::condition::{Condition, FALSE, TRUE};
use super::docs::{code, prose};
use super::emitter::{Emitter, Result};
use super::expression::Setting;
use crate::plan::Clause;
use crate::plan::goals::Target;
use crate::syntax::{Applicability, Expression, Junction, Reference, Root, Rule, RuleKind};

pub(super) fn range(bounds: Bounds) -> TokenStream {
    let min = Literal::usize_unsuffixed(bounds.min);
    bounds
        .max
        .map(Literal::usize_unsuffixed)
        .map_or_else(|| quote!(#min..=usize::MAX), |max| quote!(#min..=#max))
}

fn with_message(message: Option<&String>, holds: Condition) -> Condition {
    message.map_or(holds.clone(), |message| {
        Condition::call(quote!(cx.with_message(#message, &|| #holds)))
    })
}

fn group(holds: Condition) -> Condition {
    if matches!(holds, Condition::All(_) | Condition::Any(_)) {
        Condition::call(quote!(cx.group(&|| #holds)))
    } else {
        holds
    }
}

fn rule_ids<'r>(rules: impl IntoIterator<Item = &'r Rule>) -> Vec<&'r str> {
    rules.into_iter().flat_map(Rule::expressions).flat_map(Expression::rule_ids).collect()
}

impl<'a> Emitter<'a> {
    /// Whether a root applies to an instance.
    pub(super) fn selects(&mut self, root: &'a Root, handle: &Handle) -> Result<Condition> {
        let tables = self.tables;
        let entity = tables
            .find(&root.entity.text)
            .and_then(|entity| crate::resolve::fit::narrower(tables, entity, handle.entity));
        let Some(entity) = entity else { return Ok(FALSE) };
        let narrowed = handle.narrowed(tables, entity);
        let applies = match &root.applicability {
            Some(applicability) => {
                self.clauses(&[Clause::new(&applicability.condition, &[])], &narrowed, &TRUE)?
            }
            None => TRUE,
        };
        let others = (entity != handle.entity).then(|| Branch::rest(FALSE));
        Ok(chain::condition(
            [Branch::for_subtype(tables, handle, &narrowed, applies)]
                .into_iter()
                .chain(others)
                .collect(),
        ))
    }

    pub(super) fn clauses(
        &mut self,
        clauses: &[Clause<'a>],
        handle: &Handle,
        population: &Condition,
    ) -> Result<Condition> {
        let mut conditions = Vec::new();
        for clause in clauses {
            let setting = Setting {
                scopes: self.library.scopes(clause.templates),
                handle: handle.clone(),
                pins: Vec::new(),
                population: population.clone(),
            };
            conditions.push(self.clause(clause, &setting)?);
        }
        Ok(group(Condition::all(conditions)))
    }

    fn clause(&mut self, clause: &Clause<'a>, setting: &Setting<'a>) -> Result<Condition> {
        if clause.rules.is_empty() {
            return self.templates_pass(setting);
        }
        Ok(Condition::all(
            clause
                .rules
                .iter()
                .map(|rule| self.rule(rule, clause.templates, setting))
                .collect::<Result<Vec<_>>>()?,
        ))
    }

    /// A template without rules asks nothing. One whose rules this schema lacks cannot pass.
    fn templates_pass(&mut self, setting: &Setting<'a>) -> Result<Condition> {
        let mut conditions = Vec::new();
        for scope in setting.scopes.iter().filter(|scope| !scope.rule.attributes.is_empty()) {
            let name = self.library.templates[scope.template].identity.title();
            let (rules, instance) = match self
                .template_walk(scope.template, setting.handle.entity)?
            {
                Some((callee, entity)) => {
                    (self.path(&callee), setting.handle.upcast(self.tables, entity))
                }
                None => {
                    (quote!(|_, _| {}), setting.handle.upcast(self.tables, setting.handle.entity))
                }
            };
            conditions.push(Condition::call(quote!(cx.passes(#name, #instance, #rules))));
        }
        Ok(Condition::all(conditions))
    }

    fn rule(
        &mut self,
        rule: &'a Rule,
        templates: &'a [Reference],
        setting: &Setting<'a>,
    ) -> Result<Condition> {
        let (name, doc) = match &rule.kind {
            RuleKind::Expression(expression) => (
                "rule",
                format!("{}, from {}.", code(&expression.text), self.position(expression.span)),
            ),
            RuleKind::Template => (
                "rule",
                "A rule without parameters, which asks that the template passes.".to_owned(),
            ),
            RuleKind::Group(junction, _) => (
                "group",
                format!("Rules joined by {}.", prose(&format!("{junction:?}").to_uppercase())),
            ),
        };
        let whole = |emitter: &mut Self| {
            let holds = match &rule.applicability {
                Some(applicability) => {
                    emitter.conditional_rule(rule, applicability, templates, setting)?
                }
                None => emitter.unconditional_rule(rule, templates, setting)?,
            };
            Ok(with_message(rule.message.as_ref(), holds))
        };
        let is_wrapper = rule.children().len() == 1 && rule.applicability.is_none();
        if is_wrapper {
            whole(self)
        } else {
            self.named_condition(name, doc, &setting.handle, whole)
        }
    }

    fn unconditional_rule(
        &mut self,
        rule: &'a Rule,
        templates: &'a [Reference],
        setting: &Setting<'a>,
    ) -> Result<Condition> {
        let children = rule
            .children()
            .iter()
            .map(|child| self.rule(child, templates, setting))
            .collect::<Result<Vec<_>>>()?;
        let holds = match &rule.kind {
            RuleKind::Expression(expression) => {
                let mut conditions = setting
                    .scopes
                    .iter()
                    .map(|scope| self.admits(scope, &setting.handle))
                    .collect::<Result<Vec<_>>>()?;
                conditions.push(self.expression(expression, setting)?);
                let is_about_self = expression
                    .formula
                    .atoms()
                    .iter()
                    .any(|comparison| comparison.left.rule_id.is_none());
                let ids = is_about_self.then_some("SELF").into_iter().chain(expression.rule_ids());
                let (text, holds) = (&expression.text, Condition::all(conditions));
                Condition::call(quote!(cx.rule(#text, &[#(#ids),*], &|| #holds)))
            }
            RuleKind::Template => group(self.templates_pass(setting)?),
            RuleKind::Group(Junction::And, _) => group(Condition::all(children)),
            RuleKind::Group(Junction::Or, _) => group(Condition::any(children)),
            RuleKind::Group(Junction::Xor, _) => {
                Condition::call(quote!(cx.exactly_one(&|| [#(#children),*])))
            }
        };
        Ok(if rule.is_negated { Condition::call(quote!(cx.not(&|| #holds))) } else { holds })
    }

    /// A rule that must hold where its applicability does.
    fn conditional_rule(
        &mut self,
        rule: &'a Rule,
        applicability: &'a Applicability,
        templates: &'a [Reference],
        setting: &Setting<'a>,
    ) -> Result<Condition> {
        let condition = Clause::new(&applicability.condition, templates);
        let has_own_templates = condition.templates != templates;
        let own_setting = match has_own_templates {
            true => Setting {
                scopes: self.library.scopes(condition.templates),
                pins: Vec::new(),
                ..setting.clone()
            },
            false => setting.clone(),
        };
        let tested = rule_ids(condition.rules.iter().copied());
        let occurrence = match self.occurrence(&tested, &own_setting) {
            Some(target) => Some((
                self.collector(&target, &own_setting)?,
                self.clause(&condition, &own_setting.pinning(target.clone()))?,
                target,
            )),
            None => None,
        };

        // Rules about the very RuleIDs that the condition tests cannot mean the same occurrence.
        let is_about_others =
            !has_own_templates && rule_ids([rule]).iter().all(|id| !tested.contains(id));
        let holds = match &occurrence {
            Some((values, applies, target)) if is_about_others => {
                let holds =
                    self.unconditional_rule(rule, templates, &setting.pinning(target.clone()))?;
                let holds = Condition::call(quote!(cx.quietly(&|| #applies))).negated().or(holds);
                Condition::call(quote!(cx.group(&|| cx.all_bindings(&|| #values, &|| #holds))))
            }
            _ => {
                let applies = self.clause(&condition, &own_setting)?;
                Condition::call(quote!(cx.quietly(&|| #applies)))
                    .negated()
                    .or(self.unconditional_rule(rule, templates, setting)?)
            }
        };
        let Some(allowed) = applicability.occurrences.map(range) else { return Ok(holds) };
        let count = match occurrence {
            Some((values, applies, _)) => quote!(cx.count_bindings(&|| #values, &|| #applies)),
            None => {
                let applies = self.clause(&condition, &own_setting)?;
                quote!(usize::from(cx.quietly(&|| #applies)))
            }
        };
        let texts: Vec<&str> = condition
            .rules
            .iter()
            .flat_map(|rule| rule.expressions())
            .map(|expression| expression.text.as_str())
            .collect();
        let text = if texts.is_empty() { "the condition".to_owned() } else { texts.join(", ") };
        let occurs = with_message(
            applicability.message.as_ref(),
            Condition::call(quote!(cx.occurs(#text, #count, #allowed))),
        );
        Ok(group(occurs.and(holds)))
    }

    /// What a condition counts: the deepest instance that its RuleIDs are, or are attributes of.
    fn occurrence(&self, tested: &[&str], setting: &Setting<'a>) -> Option<Target> {
        let located = tested.iter().filter_map(|&id| {
            let sites = self.library.bound(&setting.scopes, setting.handle.entity, id, self.tables);
            let is_instance =
                sites.types.iter().all(|&base| matches!(self.tables.leaf(base), Leaf::Entity(_)));
            Some(if is_instance {
                (sites.depth?, Target::RuleId(id.to_owned()))
            } else {
                (sites.depth? - 1, Target::OwnerOf(id.to_owned()))
            })
        });
        located
            .filter(|(depth, _)| *depth > 0)
            .rev()
            .max_by_key(|(depth, _)| *depth)
            .map(|(_, target)| target)
    }
}
