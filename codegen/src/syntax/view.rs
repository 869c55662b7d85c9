//! Model views, their roots and concepts.

use mvdc_schema::{Bounds, Schema};

use super::expression::Expression;
use super::identity::{Aside, Identity};
use super::template::Reference;
use crate::source::{Name, Span};

#[derive(Clone, Debug)]
pub struct View {
    pub identity: Identity,
    /// Those that it says it is for, if it says.
    pub schemas: Vec<Schema>,
    pub exchanges: Vec<Identity>,
    /// The view that it is nested in.
    pub parent: Option<usize>,
    pub base: Option<Name>,
}

#[derive(Clone, Debug)]
pub struct Root {
    pub identity: Identity,
    pub view: usize,
    pub schema: Schema,
    pub entity: Name,
    pub applicability: Option<Applicability>,
    pub specializations: Vec<Specialization>,
    pub concepts: Vec<Concept>,
    /// The whole element.
    pub extent: Span,
}

/// Applies the concepts of another root to this one's instances, or takes them away.
#[derive(Clone, Debug, PartialEq)]
pub struct Specialization {
    pub root: Name,
    pub overrides: bool,
}

/// Templates, and rules over their RuleIDs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Condition {
    pub templates: Vec<Reference>,
    pub rules: Option<Rule>,
    /// The whole element.
    pub extent: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Applicability {
    pub condition: Condition,
    pub occurrences: Option<Bounds>,
    pub message: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Concept {
    pub identity: Identity,
    pub condition: Condition,
    pub requirements: Vec<Requirement>,
    pub base: Option<Name>,
    pub overrides: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Requirement {
    /// The uuid of the exchange; empty for all.
    pub exchange: Name,
    pub kind: RequirementKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RequirementKind {
    Mandatory,
    Recommended,
    NotRelevant,
    NotRecommended,
    Excluded,
}

/// A TemplateRule, or a TemplateRules with those below it.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub kind: RuleKind,
    pub is_negated: bool,
    pub applicability: Option<Box<Applicability>>,
    pub requirements: Vec<Requirement>,
    pub message: Option<String>,
    pub description: Aside<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RuleKind {
    Expression(Expression),
    /// Empty Parameters, which ask that the template passes.
    Template,
    Group(Junction, Vec<Rule>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    And,
    Or,
    Xor,
}

impl RequirementKind {
    pub fn name(self) -> &'static str {
        match self {
            RequirementKind::Mandatory => "mandatory",
            RequirementKind::Recommended => "recommended",
            RequirementKind::NotRelevant => "not-relevant",
            RequirementKind::NotRecommended => "not-recommended",
            RequirementKind::Excluded => "excluded",
        }
    }
}

impl Rule {
    pub(crate) fn new(kind: RuleKind) -> Rule {
        Rule {
            kind,
            is_negated: false,
            applicability: None,
            requirements: Vec::new(),
            message: None,
            description: Aside::default(),
        }
    }

    pub(crate) fn children(&self) -> &[Rule] {
        if let RuleKind::Group(_, children) = &self.kind { children } else { &[] }
    }

    /// This rule and those below it, without those of their applicabilities.
    pub(crate) fn descendants(&self) -> Vec<&Rule> {
        [self].into_iter().chain(self.children().iter().flat_map(Rule::descendants)).collect()
    }

    pub(crate) fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.descendants().into_iter().filter_map(|rule| {
            if let RuleKind::Expression(expression) = &rule.kind { Some(expression) } else { None }
        })
    }
}

impl Condition {
    /// Rules that must all hold, as far apart as they can be taken.
    pub(crate) fn separable_rules(&self) -> Vec<&Rule> {
        fn separate(rule: &Rule) -> Vec<&Rule> {
            let is_bare = !rule.is_negated
                && rule.applicability.is_none()
                && rule.message.is_none()
                && rule.requirements.is_empty();
            match &rule.kind {
                RuleKind::Group(Junction::And, children) if is_bare => {
                    children.iter().flat_map(separate).collect()
                }
                _ => vec![rule],
            }
        }
        self.rules.iter().flat_map(separate).collect()
    }

    /// This condition and those that its rules depend on, each with the templates that it is about.
    pub(crate) fn with_nested<'a>(
        &'a self,
        inherited: &'a [Reference],
    ) -> Vec<(&'a Condition, &'a [Reference])> {
        let templates = if self.templates.is_empty() { inherited } else { &self.templates };
        let applicabilities = self
            .rules
            .iter()
            .flat_map(Rule::descendants)
            .filter_map(|rule| rule.applicability.as_ref());
        [(self, templates)]
            .into_iter()
            .chain(applicabilities.flat_map(|nested| nested.condition.with_nested(templates)))
            .collect()
    }
}
