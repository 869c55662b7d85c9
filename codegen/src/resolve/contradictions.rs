//! Finds comparisons that cannot all be true.

use super::validator::Validator;
use crate::options::Lint;
use crate::syntax::{Comparison, Expression, Literal, Metric, Right};
use crate::values::Operator;

impl Validator<'_> {
    /// The expressions must all hold of the same values.
    pub(super) fn contradictions<'e>(&mut self, expressions: impl Iterator<Item = &'e Expression>) {
        let required: Vec<&Comparison> =
            expressions.flat_map(|expression| expression.formula.required_atoms()).collect();
        for (rank, later) in required.iter().enumerate() {
            if let Some(earlier) = required[..rank]
                .iter()
                .find(|earlier| excludes(earlier, later) || excludes(later, earlier))
            {
                self.diagnostics.warn(
                    Lint::Contradiction,
                    later.left.span,
                    format!("`{later}` contradicts `{earlier}`"),
                );
            }
        }
    }
}

fn excludes(one: &Comparison, other: &Comparison) -> bool {
    let (Right::Literal(a), Right::Literal(b)) = (&one.right, &other.right) else { return false };
    if one.left.rule_id != other.left.rule_id {
        return false;
    }
    match (one.left.metric, other.left.metric) {
        (Metric::Exists, Metric::Value) => {
            (one.operator, a.logical(), other.operator)
                == (Operator::Eq, Some("FALSE"), Operator::Eq)
                && !b.text.trim().is_empty()
        }
        (first, second)
            if first != second || first == Metric::Type || one.numbers.precision.is_some() =>
        {
            false
        }
        _ => match (a.number(), b.number()) {
            // If any number meets both, one of these does.
            (Some(a), Some(b)) => [a, b, a.midpoint(b), f64::MIN, f64::MAX]
                .iter()
                .all(|&x| !one.operator.holds(x, a) || !other.operator.holds(x, b)),
            _ => words_exclude(one.operator, a, other.operator, b),
        },
    }
}

/// Case is left out of account, since it matters for texts but not for enumerations.
fn words_exclude(first: Operator, a: &Literal, second: Operator, b: &Literal) -> bool {
    match (first, second) {
        (Operator::Eq, Operator::Eq) => !a.text.eq_ignore_ascii_case(&b.text),
        (Operator::Eq, Operator::Ne) => a.text == b.text,
        _ => false,
    }
}
