//! Reads the rules of concepts and applicabilities.

use mvdc_schema::Bounds;

use super::reader::{Reader, description, message, uuid};
use crate::formula::Formula;
use crate::syntax::{
    Applicability, Aside, Condition, Expression, Junction, Requirement, RequirementKind, Rule,
    RuleKind,
};
use crate::xml::Element;

/// Each operator of TemplateRules, as a junction and whether that is negated.
const OPERATORS: &[(&str, (Junction, bool))] = &[
    ("and", (Junction::And, false)),
    ("or", (Junction::Or, false)),
    ("xor", (Junction::Xor, false)),
    ("nand", (Junction::And, true)),
    ("nor", (Junction::Or, true)),
    ("nxor", (Junction::Xor, true)),
    ("not", (Junction::Or, true)),
];

const REQUIREMENTS: &[(&str, RequirementKind)] = &[
    ("mandatory", RequirementKind::Mandatory),
    ("recommended", RequirementKind::Recommended),
    ("not-relevant", RequirementKind::NotRelevant),
    ("not-recommended", RequirementKind::NotRecommended),
    ("excluded", RequirementKind::Excluded),
    // mvdXML 1.0
    ("optional", RequirementKind::NotRelevant),
];

impl Reader<'_> {
    pub(super) fn condition(&mut self, element: &Element) -> Condition {
        let templates =
            element.children("Template").map(|template| self.reference(template, None)).collect();
        Condition { templates, rules: all_of(self.child_rules(element)), extent: element.extent }
    }

    pub(super) fn applicability(&mut self, parent: &Element) -> Option<Applicability> {
        if let Some(second) = parent.children("Applicability").nth(1) {
            self.diagnostics.error(
                second.tag,
                format!("`<{}>` can have only one `<Applicability>`", parent.name),
            );
        }
        let element = parent.children("Applicability").next()?;
        self.expect(
            element,
            &["Template", "TemplateRules", "TemplateRule", "RuleMessage"],
            &["minOccurrence", "maxOccurrence"],
        );
        let [min, max] = ["minOccurrence", "maxOccurrence"]
            .map(|name| self.number(element, name, |_: &u32| true).map(|count| count as usize));
        let bounds = Bounds { min: min.unwrap_or(0), max };
        if max.is_some_and(|max| max < bounds.min) {
            self.diagnostics.error(element.tag, "`maxOccurrence` is less than `minOccurrence`");
        }
        let occurrences = Some(bounds).filter(|bounds| bounds.min > 0 || bounds.max.is_some());
        Some(Applicability {
            condition: self.condition(element),
            occurrences,
            message: message(element),
        })
    }

    pub(super) fn requirements(&mut self, parent: &Element) -> Vec<Requirement> {
        let mut requirements = Vec::new();
        for element in self.list(parent, "Requirements", "Requirement") {
            self.expect(element, &[], &["exchangeRequirement", "requirement", "applicability"]);
            self.required(element, "requirement");
            let kind = self
                .choice(element, "requirement", REQUIREMENTS)
                .unwrap_or(RequirementKind::Mandatory);
            requirements.push(Requirement {
                exchange: uuid(element, "exchangeRequirement").unwrap_or_default(),
                kind,
            });
        }
        requirements
    }

    fn child_rules(&mut self, parent: &Element) -> Vec<Rule> {
        let rule = |child: &Element| match child.name.as_str() {
            "TemplateRule" => Some(self.template_rule(child)),
            "TemplateRules" | "Rules" => self.group(child),
            _ => None,
        };
        parent.children.iter().filter_map(rule).collect()
    }

    /// A group without rules is no rule.
    fn group(&mut self, element: &Element) -> Option<Rule> {
        self.expect(
            element,
            &["TemplateRule", "TemplateRules", "Applicability", "RuleMessage"],
            &["operator"],
        );
        let (junction, is_negated) =
            self.choice(element, "operator", OPERATORS).unwrap_or((Junction::And, false));
        let children = self.child_rules(element);
        if let Some(operator) = element
            .value("operator")
            .filter(|operator| operator.text.eq_ignore_ascii_case("not") && children.len() > 1)
        {
            self.diagnostics
                .error(operator.span, "`not` takes one rule")
                .help("use `nor` for none of several, or `nand` for not all".to_owned());
        }
        let applicability = self.applicability(element).map(Box::new);
        let has_effect = !children.is_empty()
            || applicability
                .as_ref()
                .is_some_and(|applicability| applicability.occurrences.is_some());
        let junction = if children.len() > 1 { junction } else { Junction::And };
        has_effect.then(|| Rule {
            is_negated,
            applicability,
            message: message(element),
            description: Aside(description(element)),
            ..Rule::new(RuleKind::Group(junction, children))
        })
    }

    fn template_rule(&mut self, element: &Element) -> Rule {
        let attributes = [
            "Parameters",
            "negation",
            "precision",
            "relativePrecision",
            "Order",
            "Usage",
            "RuleID",
        ];
        self.expect(
            element,
            &["Requirements", "RuleMessage", "Applicability", "References"],
            &attributes,
        );
        let numbers = self.numbers_of(element);
        let expression =
            element.attribute("Parameters").filter(|source| !source.text.trim().is_empty());
        let expression = expression.map(|source| self.expression(source, &numbers));

        // IfcDoc nests concepts in a rule to say more about the rows that the rule selects.
        let nested = self.list(element, "References", "Concept");
        let mut nested: Vec<Rule> =
            nested.into_iter().flat_map(|concept| self.child_rules(concept)).collect();
        if let Some(outer) = &expression {
            nested.iter_mut().for_each(|rule| narrow(rule, outer));
        }
        let own = expression.map_or(RuleKind::Template, RuleKind::Expression);
        Rule {
            kind: if nested.is_empty() {
                own
            } else {
                RuleKind::Group(Junction::And, [Rule::new(own)].into_iter().chain(nested).collect())
            },
            is_negated: self.flag(element, "negation").unwrap_or(false),
            applicability: self.applicability(element).map(Box::new),
            requirements: self.requirements(element),
            message: message(element),
            description: Aside(description(element)),
        }
    }
}

fn all_of(mut rules: Vec<Rule>) -> Option<Rule> {
    if rules.len() > 1 {
        Some(Rule::new(RuleKind::Group(Junction::And, rules)))
    } else {
        rules.pop()
    }
}

/// Makes each expression of a rule hold in a row in which `outer` holds too.
fn narrow(rule: &mut Rule, outer: &Expression) {
    match &mut rule.kind {
        RuleKind::Expression(inner) => {
            inner.formula = Formula::all([outer.formula.clone(), inner.formula.clone()]);
            inner.text = inner.formula.to_string();
        }
        RuleKind::Template => rule.kind = RuleKind::Expression(outer.clone()),
        RuleKind::Group(_, children) => children.iter_mut().for_each(|child| narrow(child, outer)),
    }
}
