//! Turns "some row satisfies this expression" into searches that need no rows.
//!
//! The expression becomes a disjunction of conjunctions with one formula per RuleID. A conjunction
//! is a list of goals, and a search meets them by picking members along the template's paths.

use std::sync::Arc;

use crate::formula::Formula;
use crate::ir::{Expr, Type};
use crate::lower::assembler::Result;
use crate::pattern::Pattern;
use crate::syntax::{Comparison, Constraint, Literal, Metric, Numbers, Right};
use crate::values::Operator;

/// How many ways there may be to satisfy one expression, or to meet its goals at one entity.
const MAX_WAYS: usize = 256;

fn within_limit(ways: usize) -> Result<()> {
    if ways > MAX_WAYS {
        return Err(format!(
            "an expression can be satisfied in more than {MAX_WAYS} ways, which is the limit; split it into several rules"
        ));
    }
    Ok(())
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Target {
    /// `SELF`.
    Root,
    RuleId(String),
    /// The entity that has the attribute with this RuleID.
    OwnerOf(String),
}

impl Target {
    pub fn of(rule_id: &Option<String>) -> Target {
        rule_id.clone().map_or(Target::Root, Target::RuleId)
    }

    pub fn rule_id(&self) -> Option<&str> {
        match self {
            Target::Root => None,
            Target::RuleId(id) | Target::OwnerOf(id) => Some(id),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Goal {
    pub target: Target,
    /// What its value must satisfy, or `None` if it must be absent.
    pub test: Option<Formula<Test>>,
}

impl Goal {
    pub fn that(target: Target, test: Test) -> Goal {
        Goal { target, test: Some(Formula::Atom(test)) }
    }

    pub fn tests(&self) -> Vec<&Test> {
        self.test.iter().flat_map(Formula::atoms).collect()
    }

    /// A copy in which `replace` has chosen the value of each [`Given`].
    pub fn with_given(&self, replace: &mut impl FnMut(&Given) -> Expr) -> Goal {
        let mut copy = |test: &Test| {
            let mut test = test.clone();
            test.given_mut().into_iter().for_each(|given| given.value = replace(given));
            test
        };
        Goal {
            target: self.target.clone(),
            test: self.test.as_ref().map(|formula| formula.map(&mut copy)),
        }
    }
}

/// A value that a search takes from its caller, so that rules which differ in it share their functions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Given {
    /// A variable or a constant.
    pub value: Expr,
    pub ty: Type,
    /// What to call the parameter.
    pub word: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Test {
    Compare {
        metric: Metric,
        operator: Operator,
        operand: Operand,
        numbers: Arc<Numbers>,
    },
    /// `[Unique]`, by the census of the RuleID.
    Unique {
        census: Given,
        operator: Operator,
        operand: Operand,
    },
    /// It is the value that an enclosing loop is at.
    Is(Given),
    IsAbsent,
    /// Never true, so that a search collects every value, in the units of the rules.
    Collect {
        found: Given,
        numbers: Arc<Numbers>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operand {
    Literal(Literal),
    Text(Given),
    Pattern(Pattern),
    /// A metric of the member itself, in a constraint.
    Own(Metric),
    /// A metric of the value that an enclosing loop is at.
    Binding(Given, Metric),
    /// A metric of a RuleID that is absent.
    Absent(Metric),
}

impl Operand {
    /// `other` says what a RuleID stands for.
    pub fn of(right: &Right, other: impl FnOnce(Target, Metric) -> Operand) -> Operand {
        match right {
            Right::Literal(literal) => Operand::Literal(literal.clone()),
            Right::Pattern(pattern) => Operand::Pattern(pattern.clone()),
            Right::Term(term) => other(Target::of(&term.rule_id), term.metric),
        }
    }

    fn given_mut(&mut self) -> Option<&mut Given> {
        if let Operand::Text(given) | Operand::Binding(given, _) = self {
            Some(given)
        } else {
            None
        }
    }
}

impl Test {
    pub fn of(comparison: &Comparison, operand: Operand) -> Test {
        Test::Compare {
            metric: comparison.left.metric,
            operator: comparison.operator,
            operand,
            numbers: Arc::clone(&comparison.numbers),
        }
    }

    /// What it compares, if it is a comparison.
    pub fn metric(&self) -> Option<Metric> {
        match self {
            Test::Compare { metric, .. } => Some(*metric),
            Test::Unique { .. } => Some(Metric::Unique),
            _ => None,
        }
    }

    fn given_mut(&mut self) -> Vec<&mut Given> {
        match self {
            Test::Compare { operand, .. } => operand.given_mut().into_iter().collect(),
            Test::Unique { census, operand, .. } => {
                [census].into_iter().chain(operand.given_mut()).collect()
            }
            Test::Is(given) | Test::Collect { found: given, .. } => vec![given],
            Test::IsAbsent => Vec::new(),
        }
    }
}

/// A constraint's expression as tests of its own member.
pub(super) fn own_tests(constraint: &Constraint) -> Formula<Test> {
    constraint.expression.formula.map(&mut |comparison| {
        Test::of(comparison, Operand::of(&comparison.right, |_, metric| Operand::Own(metric)))
    })
}

/// What is asked of one target.
#[derive(Clone)]
pub(super) struct Demand<T> {
    pub target: Target,
    pub test: T,
}

/// Formulas that must all hold, each about another target.
pub(super) type Conjunction = Vec<Demand<Formula<Test>>>;

/// The ways to give a formula the value `wanted`.
pub(super) fn conjunctions(
    formula: &Formula<Demand<Test>>,
    wanted: bool,
) -> Result<Vec<Conjunction>> {
    let atoms = formula.atoms();
    if let Some(first) =
        atoms.first().filter(|first| atoms.iter().all(|atom| atom.target == first.target))
    {
        let tests = formula.map(&mut |atom| atom.test.clone());
        return Ok(vec![vec![Demand {
            target: first.target.clone(),
            test: if wanted { tests } else { tests.negated() },
        }]]);
    }
    let ways = match (formula, wanted) {
        (Formula::Atom(_), _) => unreachable!("an atom has one target"),
        (Formula::Not(inner), _) => conjunctions(inner, !wanted)?,
        (Formula::And(operands), true) | (Formula::Or(operands), false) => {
            operands.iter().try_fold(vec![Vec::new()], |ways, operand| {
                both(&ways, &conjunctions(operand, wanted)?)
            })?
        }
        (Formula::And(operands) | Formula::Or(operands), _) => operands
            .iter()
            .map(|operand| conjunctions(operand, wanted))
            .collect::<Result<Vec<_>>>()?
            .concat(),
        (Formula::Xor(pair), _) => {
            let way = |first: bool| {
                both(&conjunctions(&pair[0], first)?, &conjunctions(&pair[1], first != wanted)?)
            };
            [way(true)?, way(false)?].concat()
        }
    };
    within_limit(ways.len())?;
    Ok(ways)
}

fn both(left: &[Conjunction], right: &[Conjunction]) -> Result<Vec<Conjunction>> {
    within_limit(left.len() * right.len())?;
    Ok(left.iter().flat_map(|one| right.iter().map(|other| joined(one, other))).collect())
}

fn joined(one: &Conjunction, other: &Conjunction) -> Conjunction {
    let mut joined = one.clone();
    for demand in other {
        match joined.iter_mut().find(|known| known.target == demand.target) {
            Some(known) => known.test = Formula::all([known.test.clone(), demand.test.clone()]),
            None => joined.push(demand.clone()),
        }
    }
    joined
}

/// Every way to choose one item from each list.
pub(super) fn choices<T: Clone>(lists: &[Vec<T>]) -> Result<Vec<Vec<T>>> {
    let mut ways: Vec<Vec<T>> = vec![Vec::new()];
    for list in lists {
        within_limit(ways.len() * list.len())?;
        ways = ways
            .iter()
            .flat_map(|way| list.iter().map(|item| [&way[..], std::slice::from_ref(item)].concat()))
            .collect();
    }
    Ok(ways)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on(id: &str) -> Formula<Demand<Test>> {
        Formula::Atom(Demand { target: Target::RuleId(id.to_owned()), test: Test::IsAbsent })
    }

    #[test]
    fn and_is_distributed_over_or_only_between_different_targets() {
        let count = |formula| conjunctions(&formula, true).map(|ways| ways.len());
        assert_eq!(count(Formula::And(vec![on("A"), Formula::Or(vec![on("B"), on("C")])])), Ok(2));
        assert_eq!(count(Formula::And(vec![on("A"), Formula::Or(vec![on("B"), on("B")])])), Ok(1));
        assert!(count(Formula::And(vec![Formula::Or(vec![on("A"), on("B")]); 9])).is_err());
    }
}
