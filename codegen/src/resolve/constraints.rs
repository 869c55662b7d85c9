//! Moves each constraint to where it can be evaluated.
//!
//! A constraint on its own member stays, with the member's RuleID taken out, so that both spellings
//! of a label test come out the same. One that names other RuleIDs goes up to the nearest entity
//! that has them all below it.

use crate::formula::Formula;
use crate::syntax::{
    AttributeRule, Comparison, Constraint, EntityRule, Metric, Right, RowConstraint, Term,
};

pub(super) fn place(root: &mut EntityRule) {
    let mut placer = Placer { known_ids: ids_below(root), invented_ids: 0 };
    let rising = placer.entity(root);
    root.row_constraints.extend(rising);
}

fn ids_below(rule: &EntityRule) -> Vec<String> {
    let attributes = rule.descendants().into_iter().flat_map(|rule| &rule.attributes);
    attributes.flat_map(AttributeRule::rule_ids).map(str::to_owned).collect()
}

fn rewrite(constraint: &mut Constraint, change: &impl Fn(&Term) -> Term) {
    let comparison = &mut |old: &Comparison| {
        let right = if let Right::Term(term) = &old.right {
            Right::Term(change(term))
        } else {
            old.right.clone()
        };
        Comparison { left: change(&old.left), right, ..old.clone() }
    };
    constraint.expression.formula = constraint.expression.formula.map(comparison);
}

fn terms(formula: &Formula<Comparison>) -> impl Iterator<Item = &Term> {
    formula.atoms().into_iter().flat_map(Comparison::terms)
}

struct Placer {
    known_ids: Vec<String>,
    invented_ids: usize,
}

impl Placer {
    /// Returns the constraints that must go further up.
    fn entity(&mut self, rule: &mut EntityRule) -> Vec<RowConstraint> {
        let mut rising = Vec::new();
        for attribute in &mut rule.attributes {
            let all_ids: Vec<String> = attribute.rule_ids().map(str::to_owned).collect();
            rising.extend(self.own(&mut attribute.constraints, &mut attribute.rule_id, &all_ids));
            for alternative in &mut attribute.alternatives {
                let own_ids: Vec<String> =
                    attribute.rule_id.iter().chain(&alternative.rule_id).cloned().collect();
                let from_alternative =
                    self.own(&mut alternative.constraints, &mut alternative.rule_id, &own_ids);
                rising.extend(self.entity(alternative));
                rising.extend(self.settle(alternative, from_alternative));
            }
        }
        self.settle(rule, rising)
    }

    /// Takes out the constraints that are about more than the member.
    fn own(
        &mut self,
        constraints: &mut Vec<Constraint>,
        rule_id: &mut Option<String>,
        own_ids: &[String],
    ) -> Vec<RowConstraint> {
        let mut rising = Vec::new();
        for mut constraint in std::mem::take(constraints) {
            rewrite(&mut constraint, &|term| match &term.rule_id {
                Some(id) if own_ids.contains(id) => Term { rule_id: None, ..term.clone() },
                // mvdXML 1.0 writes the metric without brackets.
                Some(id) if !self.known_ids.contains(id) && term.metric == Metric::Value => {
                    Metric::from_name(id).map_or_else(
                        || term.clone(),
                        |metric| Term { rule_id: None, metric, span: term.span },
                    )
                }
                _ => term.clone(),
            });
            let formula = &constraint.expression.formula;
            if terms(formula).all(|term| term.rule_id.is_none() && term.metric != Metric::Unique) {
                constraints.push(constraint);
                continue;
            }
            let subject = terms(formula)
                .any(|term| term.rule_id.is_none())
                .then(|| rule_id.get_or_insert_with(|| self.invent_id()).clone());
            rewrite(&mut constraint, &|term| Term {
                rule_id: term.rule_id.clone().or(subject.clone()),
                ..term.clone()
            });
            rising.push(RowConstraint { constraint, subject });
        }
        rising
    }

    /// The space keeps it apart from any RuleID that an expression can name.
    fn invent_id(&mut self) -> String {
        self.invented_ids += 1;
        self.known_ids.push(format!("constrained value {}", self.invented_ids));
        self.known_ids[self.known_ids.len() - 1].clone()
    }

    /// Leaves with `rule` the constraints whose RuleIDs are all below it.
    fn settle(&self, rule: &mut EntityRule, mut rising: Vec<RowConstraint>) -> Vec<RowConstraint> {
        if rising.is_empty() {
            return rising;
        }
        let below = ids_below(rule);
        let has_references = rule.descendants().iter().any(|rule| !rule.references.is_empty());
        let is_below =
            |id: &String| below.contains(id) || has_references && !self.known_ids.contains(id);
        // Uniqueness is among the checked instances, so it goes all the way up.
        let belongs_here = |row: &mut RowConstraint| {
            terms(&row.constraint.expression.formula)
                .all(|term| term.metric != Metric::Unique && term.rule_id.iter().all(is_below))
        };
        for mut row in rising.extract_if(.., belongs_here).collect::<Vec<_>>() {
            let ids = row.constraint.expression.rule_ids();
            let is_only_on = |attribute: &&mut AttributeRule| {
                ids.iter().all(|id| attribute.rule_id.as_deref() == Some(id))
            };
            match rule.attributes.iter_mut().find(is_only_on) {
                Some(attribute) => {
                    rewrite(&mut row.constraint, &|term| Term { rule_id: None, ..term.clone() });
                    attribute.constraints.push(row.constraint);
                }
                None => rule.row_constraints.push(row),
            }
        }
        rising
    }
}
