//! Compiles "some row satisfies this expression" into searches.

use std::collections::HashMap;

use mvdc_schema::{Leaf, Primitive};
use proc_macro2::Ident;
use quote::{ToTokens, quote};

use super::chain::Handle;
use super::comparison::Site;
use super::condition::{Condition, FALSE, TRUE};
use super::docs::code;
use super::emitter::{Emitter, Result};
use super::identifiers::{Names, slug, type_name};
use super::search::too_many_ways;
use crate::formula::Formula;
use crate::plan::goals::{Conjunction, Goal, Operand, Target, Test, choices, conjunctions};
use crate::resolve::Scope;
use crate::syntax::{Expression, Literal, Metric, Right, RowConstraint, Spelling};

/// Where an expression is evaluated.
#[derive(Clone)]
pub(super) struct Setting<'a> {
    pub scopes: Vec<Scope<'a>>,
    pub handle: Handle,
    /// What each pinned value is a value of, the oldest first.
    pub pins: Vec<Target>,
    /// Which instances `[Unique]` compares, as a condition on `handle`.
    pub population: Condition,
}

impl Setting<'_> {
    pub fn pinning(&self, target: Target) -> Self {
        Setting { pins: [&self.pins[..], &[target]].concat(), ..self.clone() }
    }

    fn age(&self, target: &Target) -> Option<usize> {
        self.pins.iter().rev().position(|pinned| pinned == target)
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn row_constraint(
        &mut self,
        scope: &Scope<'a>,
        row: &RowConstraint,
        handle: &Handle,
    ) -> Result<Condition> {
        let setting = Setting {
            scopes: vec![scope.clone()],
            handle: handle.clone(),
            pins: Vec::new(),
            population: TRUE,
        };
        let expression = &row.constraint.expression;
        let Some(subject) = row.subject.clone().map(Target::RuleId) else {
            return self.expression(expression, &setting);
        };
        let (values, holds) = (
            self.collector(&subject, &setting)?,
            self.expression(expression, &setting.pinning(subject.clone()))?,
        );
        let cx = &self.cx;
        Ok(Condition::call(quote!(#cx.all_bindings(&|| #values, &|| #holds))))
    }

    /// A search that finds nothing, and collects every value of the target on its way.
    pub(super) fn collector(
        &mut self,
        target: &Target,
        setting: &Setting<'a>,
    ) -> Result<Condition> {
        self.goals(&[Goal::that(target.clone(), Test::Collect)], setting, &HashMap::new())
    }

    pub(super) fn expression(
        &mut self,
        expression: &Expression,
        setting: &Setting<'a>,
    ) -> Result<Condition> {
        let mut holds = self.with_right_sides(expression, setting, &[])?;
        let mut unique: Vec<Target> = expression
            .formula
            .atoms()
            .iter()
            .filter(|atom| atom.left.metric == Metric::Unique)
            .map(|atom| Target::of(&atom.left.rule_id))
            .collect();
        unique.dedup();
        for target in unique {
            let rule_id = target.rule_id().unwrap_or("SELF");
            let doc = format!(
                "Collects {} from an instance that counts for its uniqueness.",
                code(rule_id)
            );
            let collector = self.function_value("census", doc, &setting.handle, |emitter| {
                Ok(setting.population.clone().and(emitter.collector(&target, setting)?))
            })?;
            let (cx, entity) = (&self.cx, type_name(self.tables, setting.handle.entity));
            holds = Condition::call(
                quote!(#cx.with_census::<#entity<'_>, _>(#rule_id, #collector, &|| #holds)),
            );
        }
        Ok(holds)
    }

    /// A RuleID on the right is pinned to each of its values in turn, or is absent.
    fn with_right_sides(
        &mut self,
        expression: &Expression,
        setting: &Setting<'a>,
        absent: &[Target],
    ) -> Result<Condition> {
        self.step()?;
        let on_right = expression.formula.atoms().into_iter().filter_map(|atom| {
            if let Right::Term(term) = &atom.right { Some(Target::of(&term.rule_id)) } else { None }
        });
        let Some(target) = on_right
            .into_iter()
            .find(|target| setting.age(target).is_none() && !absent.contains(target))
        else {
            return self.disjunction(expression, setting, absent);
        };
        let values = self.collector(&target, setting)?;
        let when_present =
            self.with_right_sides(expression, &setting.pinning(target.clone()), absent)?;
        let when_absent =
            self.with_right_sides(expression, setting, &[absent, &[target]].concat())?;
        let cx = &self.cx;
        Ok(Condition::call(quote!(#cx.any_binding(&|| #values, &|| #when_present))).or(when_absent))
    }

    fn disjunction(
        &mut self,
        expression: &Expression,
        setting: &Setting<'a>,
        absent: &[Target],
    ) -> Result<Condition> {
        let other = |target: Target, metric| {
            setting.age(&target).map_or(Operand::Absent(metric), |age| Operand::Pinned(age, metric))
        };
        let own = expression.formula.map(&mut |comparison| {
            (Target::of(&comparison.left.rule_id), Test::of(comparison, other))
        });
        let pinned = setting
            .pins
            .iter()
            .rev()
            .enumerate()
            .map(|(age, target)| (target.clone(), Test::IsPinned(age)));
        let given = pinned
            .chain(absent.iter().map(|target| (target.clone(), Test::IsAbsent)))
            .map(Formula::Atom);
        let ways = conjunctions(&Formula::all([own].into_iter().chain(given)), true)
            .ok_or_else(too_many_ways)?;
        Ok(Condition::any(
            ways.iter().map(|way| self.conjunction(way, setting)).collect::<Result<Vec<_>>>()?,
        ))
    }

    /// Each RuleID has a value that satisfies its formula, or is absent where the formula allows that.
    fn conjunction(
        &mut self,
        conjunction: &Conjunction,
        setting: &Setting<'a>,
    ) -> Result<Condition> {
        let (mut names, mut arguments) = (Names::default(), HashMap::new());
        let mut options: Vec<Vec<(Goal, Condition)>> = Vec::new();
        for (target, formula) in conjunction {
            let must_be_absent = formula.required_atoms().contains(&&Test::IsAbsent);
            let test =
                Some(self.with_parameters(target, formula, setting, &mut names, &mut arguments));
            let present = (!must_be_absent).then(|| (Goal { target: target.clone(), test }, TRUE));
            let holds_if_absent =
                if *target == Target::Root { FALSE } else { self.formula(formula, None) };
            let absent = (holds_if_absent.constant() != Some(false))
                .then(|| (Goal { target: target.clone(), test: None }, holds_if_absent));
            options.push(present.into_iter().chain(absent).collect());
        }
        let mut ways = Vec::new();
        for way in choices(&options).ok_or_else(too_many_ways)? {
            let (goals, conditions): (Vec<Goal>, Vec<Condition>) = way.into_iter().unzip();
            ways.push(Condition::all(conditions).and(self.goals(&goals, setting, &arguments)?));
        }
        Ok(Condition::any(ways))
    }

    fn goals(
        &mut self,
        goals: &[Goal],
        setting: &Setting<'a>,
        arguments: &HashMap<String, String>,
    ) -> Result<Condition> {
        let (on_root, below): (Vec<Goal>, Vec<Goal>) =
            goals.iter().cloned().partition(|goal| goal.target == Target::Root);
        let mut conditions: Vec<Condition> = on_root
            .iter()
            .map(|goal| self.meets(goal, &Site::of_instance(&setting.handle, "")))
            .collect();
        let argument = |name: &Ident| arguments[&name.to_string()].to_token_stream();
        conditions.push(self.search(&setting.scopes, &setting.handle, &below, &argument)?);
        Ok(Condition::all(conditions))
    }

    /// Replaces the texts that a RuleID is compared with by parameters, where its types allow.
    fn with_parameters(
        &self,
        target: &Target,
        formula: &Formula<Test>,
        setting: &Setting<'a>,
        names: &mut Names,
        arguments: &mut HashMap<String, String>,
    ) -> Formula<Test> {
        let Target::RuleId(id) = target else { return formula.clone() };
        let bound = self.library.bound(&setting.scopes, setting.handle.entity, id, self.tables);
        let leaves = || bound.types.iter().map(|&base| self.tables.leaf(base));
        let has_entities = leaves().any(|leaf| matches!(leaf, Leaf::Entity(_)));
        // On an entity a text is the name of a type, and that test needs the type at build time.
        let names_entities = |text: &str| {
            self.tables.find(text).is_some_and(|id| !self.tables.entity_members(id).is_empty())
        };
        let can_pass = |literal: &Literal| {
            let is_only_text = literal.spelling == Spelling::Text && literal.number().is_none();
            is_only_text
                && leaves().any(|leaf| leaf == Leaf::Primitive(Primitive::String))
                && !(has_entities && names_entities(&literal.text))
        };
        formula.map(&mut |test| match test {
            Test::Compare {
                metric: Metric::Value,
                operator,
                operand: Operand::Literal(literal),
                ..
            } if operator.is_equality() && can_pass(literal) => {
                let name =
                    names.claim(&format!("wanted_{}", slug(id).as_deref().unwrap_or("text")));
                arguments.insert(name.clone(), literal.text.clone());
                Test::Compare {
                    metric: Metric::Value,
                    operator: *operator,
                    operand: Operand::Parameter(name),
                    numbers: Default::default(),
                }
            }
            _ => test.clone(),
        })
    }
}
