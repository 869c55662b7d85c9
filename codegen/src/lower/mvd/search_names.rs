//! Names a search after its entity and its goals.

use super::goals::{Goal, Operand, Test};
use crate::names::{shortened, slug};
use crate::syntax::Metric;
use crate::values::Operator;

const MAX_GOALS_LENGTH: usize = 56;

fn operator_word(operator: Operator) -> &'static str {
    match operator {
        Operator::Eq => "",
        Operator::Ne => "not",
        Operator::Lt => "below",
        Operator::Le => "at most",
        Operator::Gt => "above",
        Operator::Ge => "at least",
    }
}

/// How much a name says of each goal. Literals come last, since they may become parameters.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    RuleIds,
    Tests,
    Literals,
}

fn test_words(test: &Test, detail: Detail) -> String {
    let (metric, operator, operand) = match test {
        _ if detail == Detail::RuleIds => return String::new(),
        Test::Compare { metric, operator, operand, .. } => (metric, operator, operand),
        Test::Is(_) => return "bound".to_owned(),
        Test::Unique { .. } => return "unique".to_owned(),
        Test::IsAbsent | Test::Collect { .. } => return String::new(),
    };
    let right = match operand {
        Operand::Literal(literal) if detail == Detail::Literals => {
            literal.text.trim_start_matches("Ifc")
        }
        Operand::Literal(literal) if literal.number().is_some() => "number",
        Operand::Literal(literal) => literal.logical().unwrap_or_default(),
        Operand::Pattern(_) => "like",
        Operand::Binding(other, _) => &other.word,
        Operand::Absent(_) => "absent",
        Operand::Text(_) | Operand::Own(_) => "",
    };
    let metric = if *metric == Metric::Value { String::new() } else { format!("{metric:?}") };
    format!("{metric} {} {right}", operator_word(*operator))
}

fn goal_words(goal: &Goal, detail: Detail) -> String {
    let id = goal.target.rule_id().unwrap_or_default();
    let mut tests: Vec<String> =
        goal.tests().into_iter().map(|test| test_words(test, detail)).collect();
    tests.dedup();
    format!("{} {id} {}", if goal.test.is_none() { "no" } else { "" }, tests.join(" "))
}

/// From the shortest, such as `property_has_name`, to one with the line of its rule.
pub(super) fn names(stem: &str, goals: &[Goal], line: usize) -> Vec<String> {
    let collects =
        goals.iter().flat_map(Goal::tests).any(|test| matches!(test, Test::Collect { .. }));
    let mut names = Vec::new();
    for detail in [Detail::RuleIds, Detail::Tests, Detail::Literals] {
        let words: Vec<String> = goals.iter().map(|goal| goal_words(goal, detail)).collect();
        let slug = slug(&words.join(" ")).unwrap_or_else(|| "value".to_owned());
        let slug = shortened(slug.trim_start_matches("has_"), MAX_GOALS_LENGTH);
        names.push(if collects {
            format!("collect_{slug}_of_{stem}")
        } else {
            format!("{stem}_has_{slug}")
        });
    }
    names.push(format!("{}_at_line_{line}", names[2]));
    names
}
