//! Reads concept templates.

use mvdc_schema::{Bounds, Schema};

use super::expression::equals;
use super::reader::{Reader, message};
use crate::options::Lint;
use crate::syntax::{AttributeRule, Constraint, EntityRule, Expression, Metric, Name, Template};
use crate::xml::Element;

impl Reader<'_> {
    pub(super) fn template(&mut self, element: &Element, parent: Option<usize>, schema: Schema) {
        self.expect(
            element,
            &["Rules", "SubTemplates"],
            &["applicableSchema", "applicableEntity", "isPartial"],
        );
        let parent = parent.map(|parent| &self.document.templates[parent]);
        let (parent, inherited_entities) =
            parent.map(|parent| (parent.identity.uuid.clone(), parent.entities.clone())).unzip();
        let entities = element.value("applicableEntity").map(|list| {
            let names = list.text.split([' ', ';', ',']).filter(|name| !name.is_empty());
            names.map(|name| Name { text: name.to_owned(), span: list.span }).collect()
        });
        let mut rules = EntityRule {
            name: Name { text: String::new(), span: element.tag },
            extent: element.extent,
            ..EntityRule::default()
        };
        self.attribute_rules(element, "Rules", &mut rules);
        let template = Template {
            identity: self.identity(element),
            schema: self.schema(element, schema),
            entities: entities.or(inherited_entities).unwrap_or_default(),
            is_partial: self.flag(element, "isPartial").unwrap_or(false),
            parent,
            rules,
        };
        let number = self.document.templates.len();
        let schema = template.schema;
        self.document.templates.push(template);
        for sub_template in self.list(element, "SubTemplates", "ConceptTemplate") {
            self.template(sub_template, Some(number), schema);
        }
    }

    fn attribute_rules(&mut self, element: &Element, container: &str, owner: &mut EntityRule) {
        for rule in self.list(element, container, "AttributeRule") {
            match self.constraint_in_name(rule) {
                Some(constraint) => owner.constraints.push(constraint),
                None => owner.attributes.push(self.attribute_rule(rule)),
            }
        }
    }

    /// The IFC documentation spells a constraint as `AttributeName="Value=Body"`.
    fn constraint_in_name(&mut self, element: &Element) -> Option<Constraint> {
        let name = element.value("AttributeName")?;
        let (metric, value) = name.text.split_once('=')?;
        let formula = equals(
            None,
            Metric::from_name(metric.trim())?,
            value.trim().trim_matches('\''),
            name.span,
            &self.numbers,
        );
        Some(Constraint {
            expression: Expression::new(formula.to_string(), formula, name.span),
            message: None,
        })
    }

    fn attribute_rule(&mut self, element: &Element) -> AttributeRule {
        self.expect(
            element,
            &["EntityRules", "Constraints", "AttributeConstraints"],
            &["AttributeName", "RuleID", "Cardinality"],
        );
        AttributeRule {
            id: Default::default(),
            name: self.required(element, "AttributeName"),
            rule_id: element.value("RuleID").map(|id| id.text),
            cardinality: self.cardinality(element),
            only_for: None,
            alternatives: self
                .list(element, "EntityRules", "EntityRule")
                .into_iter()
                .map(|rule| self.entity_rule(rule))
                .collect(),
            constraints: self.constraints(element),
            extent: element.extent,
        }
    }

    fn entity_rule(&mut self, element: &Element) -> EntityRule {
        self.expect(
            element,
            &["AttributeRules", "EntityRules", "Constraints", "References", "Template"],
            &["EntityName", "RuleID", "Cardinality"],
        );
        let mut rule = EntityRule {
            name: self.required(element, "EntityName"),
            rule_id: element.value("RuleID").map(|id| id.text),
            cardinality: self.cardinality(element),
            references: element
                .children("Template")
                .map(|template| self.reference(template, None))
                .collect(),
            constraints: self.constraints(element),
            extent: element.extent,
            ..EntityRule::default()
        };
        for references in element.children("References") {
            self.expect(references, &["Template"], &["IdPrefix"]);
            rule.references.extend(
                references
                    .children("Template")
                    .map(|template| self.reference(template, references.value("IdPrefix"))),
            );
        }
        self.attribute_rules(element, "AttributeRules", &mut rule);
        for nested in self.list(element, "EntityRules", "EntityRule") {
            rule.attributes.extend(self.subtype_rules(nested));
        }
        rule
    }

    /// mvdXML 1.0 nests an entity rule in another to add rules for a subtype.
    fn subtype_rules(&mut self, element: &Element) -> Vec<AttributeRule> {
        let EntityRule {
            name, rule_id, cardinality, mut attributes, references, constraints, ..
        } = self.entity_rule(element);
        if rule_id.is_some()
            || cardinality.is_some()
            || !references.is_empty()
            || !constraints.is_empty()
        {
            self.diagnostics
                .error(element.tag, "only attribute rules are supported in the rule for a subtype")
                .help("make it an alternative of its own".to_owned());
        }
        for attribute in &mut attributes {
            attribute.only_for.get_or_insert_with(|| name.clone());
        }
        attributes
    }

    fn constraints(&mut self, element: &Element) -> Vec<Constraint> {
        let mut constraints = Vec::new();
        for list in element.children("Constraints").chain(element.children("AttributeConstraints"))
        {
            self.expect(
                list,
                &["Constraint", "AttributeConstraint"],
                &["precision", "relativePrecision"],
            );
            let numbers = self.numbers_of(list);
            for constraint in
                list.children("Constraint").chain(list.children("AttributeConstraint"))
            {
                self.expect(constraint, &["RuleMessage"], &["Expression"]);
                let expression = match constraint
                    .attribute("Expression")
                    .filter(|source| !source.text.trim().is_empty())
                {
                    // Version 1.0 lets a value stand alone.
                    Some(value) if self.is_version_1_0 && !value.text.contains(['=', '<', '>']) => {
                        let formula = equals(
                            None,
                            Metric::Value,
                            value.text.trim().trim_matches('\''),
                            value.span,
                            &numbers,
                        );
                        Expression::new(formula.to_string(), formula, value.span)
                    }
                    Some(source) => self.expression(source, &numbers),
                    None => {
                        self.diagnostics.warn(
                            Lint::Ignored,
                            constraint.tag,
                            "this constraint has no expression",
                        );
                        continue;
                    }
                };
                constraints.push(Constraint { expression, message: message(constraint) });
            }
        }
        constraints
    }

    fn cardinality(&mut self, element: &Element) -> Option<Bounds> {
        let bounds = |min, max| Some(Bounds { min, max });
        let value = element.value("Cardinality")?;
        if let Some((min, max)) = value.text.trim_matches(['[', ']']).split_once(':')
            && let (Ok(min), limit) = (min.parse(), max.parse().ok())
            && limit.map_or(["?", "*", "n"].contains(&max), |max| max >= min)
        {
            return bounds(min, limit);
        }
        let words = [
            ("_asSchema", None),
            ("Zero", bounds(0, Some(0))),
            ("ZeroToOne", bounds(0, Some(1))),
            ("ZeroToMany", None),
            ("One", bounds(1, Some(1))),
            ("OneToMany", bounds(1, None)),
        ];
        self.choice(element, "Cardinality", &words).flatten()
    }
}
