//! Turns "some row satisfies this expression" into searches that need no rows.
//!
//! The expression becomes a disjunction of conjunctions with one formula per RuleID. A conjunction
//! is a list of goals, and a search meets them by picking members along the template's paths.

use std::sync::Arc;

use crate::formula::Formula;
use crate::syntax::{Comparison, Literal, Metric, Numbers, Operator, Right};

/// How many ways there may be to satisfy one expression, or to meet its goals at one entity.
pub(crate) const MAX_WAYS: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Target {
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
pub(crate) struct Goal {
    pub target: Target,
    /// What its value must satisfy, or `None` if it must be absent.
    pub test: Option<Formula<Test>>,
}

impl Goal {
    pub fn that(target: Target, test: Test) -> Goal {
        Goal { target, test: Some(Formula::Atom(test)) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Compare {
        metric: Metric,
        operator: Operator,
        operand: Operand,
        numbers: Arc<Numbers>,
    },
    /// It is the value that was pinned so many pins ago.
    IsPinned(usize),
    IsAbsent,
    /// Never true, so that a search collects every value.
    Collect,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operand {
    Literal(Literal),
    /// A text that the caller passes, so that rules which differ only in it share their functions.
    Parameter(String),
    Pattern(String),
    /// A metric of the member itself, in a constraint.
    Own(Metric),
    /// A metric of a pinned value.
    Pinned(usize, Metric),
    /// A metric of a RuleID that is absent.
    Absent(Metric),
}

impl Test {
    /// `other` says what a RuleID on the right stands for.
    pub fn of(comparison: &Comparison, other: impl FnOnce(Target, Metric) -> Operand) -> Test {
        let operand = match &comparison.right {
            Right::Literal(literal) => Operand::Literal(literal.clone()),
            Right::Pattern(pattern) => Operand::Pattern(pattern.clone()),
            Right::Term(term) => other(Target::of(&term.rule_id), term.metric),
        };
        Test::Compare {
            metric: comparison.left.metric,
            operator: comparison.operator,
            operand,
            numbers: Arc::clone(&comparison.numbers),
        }
    }
}

/// Formulas that must all hold, each about one target.
pub(crate) type Conjunction = Vec<(Target, Formula<Test>)>;

/// The ways to make a formula true, or `None` if there are too many.
pub(crate) fn conjunctions(
    formula: &Formula<(Target, Test)>,
    wanted: bool,
) -> Option<Vec<Conjunction>> {
    let atoms = formula.atoms();
    if let Some((target, _)) =
        atoms.first().filter(|(first, _)| atoms.iter().all(|(target, _)| target == first))
    {
        let tests = formula.map(&mut |(_, test)| test.clone());
        return Some(vec![vec![(target.clone(), if wanted { tests } else { tests.negated() })]]);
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
            .collect::<Option<Vec<_>>>()?
            .concat(),
        (Formula::Xor(pair), _) => {
            let way = |first: bool| {
                both(&conjunctions(&pair[0], first)?, &conjunctions(&pair[1], first != wanted)?)
            };
            [way(true)?, way(false)?].concat()
        }
    };
    (ways.len() <= MAX_WAYS).then_some(ways)
}

fn both(left: &[Conjunction], right: &[Conjunction]) -> Option<Vec<Conjunction>> {
    let join = |one: &Conjunction, other: &Conjunction| {
        let mut joined = one.clone();
        for (target, formula) in other {
            match joined.iter_mut().find(|(known, _)| known == target) {
                Some((_, known)) => *known = Formula::all([known.clone(), formula.clone()]),
                None => joined.push((target.clone(), formula.clone())),
            }
        }
        joined
    };
    (left.len() * right.len() <= MAX_WAYS)
        .then(|| left.iter().flat_map(|one| right.iter().map(|other| join(one, other))).collect())
}

/// Every way to choose one item from each list, or `None` if there are too many.
pub(crate) fn choices<T: Clone>(lists: &[Vec<T>]) -> Option<Vec<Vec<T>>> {
    lists.iter().try_fold(vec![Vec::new()], |ways: Vec<Vec<T>>, list| {
        let extend = |way: &Vec<T>| {
            list.iter()
                .map(|item| [&way[..], std::slice::from_ref(item)].concat())
                .collect::<Vec<_>>()
        };
        (ways.len() * list.len() <= MAX_WAYS).then(|| ways.iter().flat_map(extend).collect())
    })
}
