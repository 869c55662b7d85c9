//! Concept templates and their rule trees.

use mvdc_schema::{Bounds, Schema};

use super::expression::Expression;
use super::identity::{Aside, Identity};
use crate::source::{Name, Span};

#[derive(Clone, Debug)]
pub struct Template {
    pub identity: Identity,
    /// The schema that it is written for, and that its mistakes are judged by.
    pub schema: Schema,
    pub entities: Vec<Name>,
    pub is_partial: bool,
    /// The uuid of the template that it is a sub-template of.
    pub parent: Option<String>,
    /// Its rules, as those of an entity without a name.
    pub rules: EntityRule,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct EntityRule {
    /// What tells it from every other rule, once the rules are linked.
    pub id: Aside<usize>,
    pub name: Name,
    pub rule_id: Option<String>,
    pub cardinality: Option<Bounds>,
    pub attributes: Vec<AttributeRule>,
    pub references: Vec<Reference>,
    /// Constraints on the member itself.
    pub constraints: Vec<Constraint>,
    /// Constraints that relate RuleIDs below this entity.
    pub row_constraints: Vec<RowConstraint>,
    /// The whole element.
    pub extent: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AttributeRule {
    /// What tells it from every other rule, once the rules are linked.
    pub id: Aside<usize>,
    pub name: Name,
    pub rule_id: Option<String>,
    pub cardinality: Option<Bounds>,
    /// The subtype that mvdXML 1.0 nested it under.
    pub only_for: Option<Name>,
    pub alternatives: Vec<EntityRule>,
    pub constraints: Vec<Constraint>,
    /// The whole element.
    pub extent: Span,
}

/// A use of a template.
#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub uuid: Name,
    pub prefix: String,
    /// Where a concept attaches it to another of its templates.
    pub graft: Option<Graft>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Graft {
    pub rule_id: Name,
    pub base_template: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    pub expression: Expression,
    pub message: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RowConstraint {
    pub constraint: Constraint,
    /// The RuleID of the rule that it was written on: it must hold for each value of that.
    pub subject: Option<String>,
}

impl EntityRule {
    /// This rule and those below it in the same template, each before its own.
    pub fn descendants(&self) -> Vec<&EntityRule> {
        let below = self.attributes.iter().flat_map(|attribute| &attribute.alternatives);
        [self].into_iter().chain(below.flat_map(EntityRule::descendants)).collect()
    }

    pub(crate) fn number(&self) -> usize {
        self.id.0
    }

    /// Numbers this rule and those below it.
    pub(crate) fn take_numbers(&mut self, numbers: &mut std::ops::RangeFrom<usize>) {
        self.id = Aside(numbers.next().unwrap_or_default());
        for attribute in &mut self.attributes {
            attribute.id = Aside(numbers.next().unwrap_or_default());
            attribute
                .alternatives
                .iter_mut()
                .for_each(|alternative| alternative.take_numbers(numbers));
        }
    }
}

impl AttributeRule {
    pub(crate) fn number(&self) -> usize {
        self.id.0
    }

    /// Whether it or one of its alternatives has this RuleID.
    pub fn has_rule_id(&self, id: &str) -> bool {
        self.rule_ids().any(|own| own == id)
    }

    pub(crate) fn rule_ids(&self) -> impl Iterator<Item = &str> {
        let of_alternatives = self.alternatives.iter().map(|alternative| &alternative.rule_id);
        [&self.rule_id].into_iter().chain(of_alternatives).filter_map(Option::as_deref)
    }

    /// The constraints that every member must meet: its own, and those of a sole alternative.
    pub(crate) fn common_constraints(&self) -> impl Iterator<Item = &Constraint> {
        let sole = if let [sole] = &self.alternatives[..] { &sole.constraints[..] } else { &[] };
        self.constraints.iter().chain(sole)
    }
}
