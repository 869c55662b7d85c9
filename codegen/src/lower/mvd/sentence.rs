//! Says an expression in words, for findings.

use crate::formula::Formula;
use crate::names::alternatives;
use crate::syntax::{Comparison, Metric, Right, Term};
use crate::values::Operator;

/// A clause such as `Name is 'A' or 'B' and Tag exists`.
pub(super) fn clause(formula: &Formula<Comparison>) -> String {
    let joined = |operands: &[Formula<Comparison>], word: &str| {
        operands.iter().map(operand).collect::<Vec<_>>().join(word)
    };
    match formula {
        Formula::Atom(comparison) => simple(comparison),
        Formula::Not(inner) => format!("it is not so that {}", operand(inner)),
        Formula::And(operands) => joined(operands, " and "),
        Formula::Or(operands) => choice(operands).unwrap_or_else(|| joined(operands, " or ")),
        Formula::Xor(pair) => format!("either {}, but not both", joined(&pair[..], " or ")),
    }
}

fn operand(formula: &Formula<Comparison>) -> String {
    match formula {
        Formula::Atom(comparison) => simple(comparison),
        Formula::Or(operands) => {
            choice(operands).unwrap_or_else(|| format!("({})", clause(formula)))
        }
        _ => format!("({})", clause(formula)),
    }
}

/// `Name is 'A', 'B' or 'C'`, if the operands do no more than list the values of one term.
fn choice(operands: &[Formula<Comparison>]) -> Option<String> {
    let Formula::Atom(first) = operands.first()? else { return None };
    let value = |operand: &Formula<Comparison>| match operand {
        Formula::Atom(Comparison {
            left,
            operator: Operator::Eq,
            right: Right::Literal(literal),
            ..
        }) if *left == first.left => Some(literal.to_string()),
        _ => None,
    };
    let values: Vec<String> = operands.iter().map(value).collect::<Option<_>>()?;
    Some(format!("{} is {}", noun(&first.left), alternatives(&values)))
}

fn name(term: &Term) -> &str {
    term.rule_id.as_deref().unwrap_or("the instance")
}

fn noun(term: &Term) -> String {
    match term.metric {
        Metric::Value => name(term).to_owned(),
        Metric::Size => format!("the size of {}", name(term)),
        Metric::Type => format!("the type of {}", name(term)),
        Metric::Exists => format!("whether {} exists", name(term)),
        Metric::Unique => format!("whether {} is unique", name(term)),
    }
}

fn simple(Comparison { left, operator, right, .. }: &Comparison) -> String {
    let is_equal = *operator == Operator::Eq;
    let right = match right {
        Right::Pattern(pattern) => {
            return format!(
                "{} {} /{pattern}/",
                noun(left),
                if is_equal { "matches" } else { "does not match" }
            );
        }
        Right::Literal(literal) if matches!(left.metric, Metric::Exists | Metric::Unique) => {
            let verb = match (left.metric, is_equal == (literal.logical() == Some("TRUE"))) {
                (Metric::Exists, true) => "exists",
                (Metric::Exists, false) => "does not exist",
                (_, true) => "is unique",
                (_, false) => "is not unique",
            };
            return format!("{} {verb}", name(left));
        }
        Right::Literal(literal) => literal.to_string(),
        Right::Term(term) => noun(term),
    };
    let verb = match (operator, left.metric) {
        (Operator::Eq, _) => "is",
        (Operator::Ne, _) => "is not",
        (Operator::Lt, Metric::Type) => "is a supertype of",
        (Operator::Le, Metric::Type) => "is, or is a supertype of,",
        (Operator::Gt, Metric::Type) => "is a subtype of",
        (Operator::Ge, Metric::Type) => "is, or is a subtype of,",
        (Operator::Lt, _) => "is less than",
        (Operator::Le, _) => "is at most",
        (Operator::Gt, _) => "is more than",
        (Operator::Ge, _) => "is at least",
    };
    format!("{} {verb} {right}", noun(left))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Name;

    #[test]
    fn expressions_read_as_clauses() {
        let said = |text: &str| {
            let source = Name { text: text.to_owned(), ..Name::default() };
            clause(&crate::parse::expression::parse(&source, &Default::default()).unwrap().formula)
        };
        assert_eq!(
            said("(A='x' OR A='y' OR A='z') AND B[Exists]=FALSE"),
            "A is 'x', 'y' or 'z' and B does not exist"
        );
        assert_eq!(
            said("A[Size]>=2 OR NOT (B=reg'b.' AND C<D[Value])"),
            "the size of A is at least 2 or (it is not so that (B matches /b./ and C is less than D))"
        );
    }
}
