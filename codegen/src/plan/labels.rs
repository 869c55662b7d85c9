//! Tells label tests, which select, from other constraints, which require.

use mvdc_schema::{Attribute, Leaf, Primitive, Tables};

use crate::formula::Formula;
use crate::resolve::fit;
use crate::syntax::{AttributeRule, Comparison, Constraint, Metric, Right};
use crate::values::Operator;

/// The label tests of a rule on an attribute: for each, the texts that pass it.
pub(crate) fn label_tests<'a>(
    tables: &Tables,
    attribute: &Attribute,
    rule: &'a AttributeRule,
) -> Vec<Vec<&'a str>> {
    let labels = |constraint: &'a Constraint| labels_of(tables, attribute, constraint);
    let mut tests: Vec<Vec<&str>> = rule.common_constraints().filter_map(labels).collect();
    if rule.alternatives.len() > 1 {
        let fitting = rule
            .alternatives
            .iter()
            .filter(|alternative| !fit::fitting_types(tables, attribute, alternative).is_empty());
        let of_each: Option<Vec<Vec<&str>>> =
            fitting.map(|alternative| alternative.constraints.iter().find_map(labels)).collect();
        tests.extend(of_each.map(|labels| labels.concat()).filter(|labels| !labels.is_empty()));
    }
    tests
}

/// The texts that pass a constraint, if it is a label test.
pub(crate) fn labels_of<'a>(
    tables: &Tables,
    attribute: &Attribute,
    constraint: &'a Constraint,
) -> Option<Vec<&'a str>> {
    let is_text = tables.leaf(attribute.ty.base) == Leaf::Primitive(Primitive::String)
        && tables.aggregates(&attribute.ty).is_empty();
    is_text.then(|| literals(&constraint.expression.formula)).flatten()
}

fn literals(formula: &Formula<Comparison>) -> Option<Vec<&str>> {
    match formula {
        Formula::Atom(Comparison {
            left,
            operator: Operator::Eq,
            right: Right::Literal(literal),
            ..
        }) => {
            (left.metric == Metric::Value && literal.is_text()).then(|| vec![literal.text.as_str()])
        }
        Formula::Or(operands) => {
            operands.iter().map(literals).collect::<Option<Vec<_>>>().map(|labels| labels.concat())
        }
        _ => None,
    }
}
