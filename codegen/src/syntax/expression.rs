//! The expressions of constraints and template rules.

use std::fmt;
use std::sync::Arc;

use super::Span;
use crate::formula::Formula;

#[derive(Clone, Debug)]
pub struct Expression {
    /// As it was written, for messages.
    pub text: String,
    pub formula: Formula<Comparison>,
    pub span: Span,
}

impl PartialEq for Expression {
    fn eq(&self, other: &Expression) -> bool {
        self.formula == other.formula
    }
}

impl Expression {
    /// The RuleIDs that it names, in order, each once.
    pub fn rule_ids(&self) -> Vec<&str> {
        let mut ids = Vec::new();
        for term in self.formula.atoms().into_iter().flat_map(Comparison::terms) {
            ids.extend(term.rule_id.as_deref().filter(|id| !ids.contains(id)));
        }
        ids
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Comparison {
    pub left: Term,
    pub operator: Operator,
    pub right: Right,
    pub numbers: Arc<Numbers>,
}

impl Comparison {
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        [&self.left].into_iter().chain(if let Right::Term(term) = &self.right {
            Some(term)
        } else {
            None
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// `None` for `SELF`, and in a constraint for the member that it is written on.
    pub rule_id: Option<String>,
    pub metric: Metric,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Metric {
    Value,
    Size,
    Type,
    Exists,
    Unique,
}

impl Metric {
    pub(crate) const NAMES: [(&str, Metric); 5] = [
        ("Value", Metric::Value),
        ("Size", Metric::Size),
        ("Type", Metric::Type),
        ("Exists", Metric::Exists),
        ("Unique", Metric::Unique),
    ];

    pub(crate) fn from_name(name: &str) -> Option<Metric> {
        Metric::NAMES
            .into_iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|(_, metric)| metric)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        ["=", "!=", "<", "<=", ">", ">="][self as usize]
    }

    pub(crate) fn is_equality(self) -> bool {
        matches!(self, Operator::Eq | Operator::Ne)
    }

    pub fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Operator::Eq => left == right,
            Operator::Ne => left != right,
            Operator::Lt => left < right,
            Operator::Le => left <= right,
            Operator::Gt => left > right,
            Operator::Ge => left >= right,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Right {
    Literal(Literal),
    Pattern(String),
    Term(Term),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub text: String,
    pub spelling: Spelling,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    /// In quotes, or a bare word that is neither a number nor a logical.
    Text,
    /// A bare number or logical.
    Bare,
    /// A number or logical in the old `Name=Value;` form, where text had no quotes either.
    Untyped,
}

impl Literal {
    pub fn number(&self) -> Option<f64> {
        self.text.trim().parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// `TRUE`, `FALSE` or `UNKNOWN`.
    pub fn logical(&self) -> Option<&'static str> {
        ["TRUE", "FALSE", "UNKNOWN"].into_iter().find(|name| name.eq_ignore_ascii_case(&self.text))
    }

    /// Whether it can be compared with a text.
    pub fn is_text(&self) -> bool {
        self.spelling != Spelling::Bare
    }
}

/// How a comparison treats numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Numbers {
    pub precision: Option<Real>,
    pub is_precision_absolute: bool,
    pub units: Vec<Unit>,
}

/// The unit that literals of one kind of measure are in: a multiple of an SI unit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unit {
    /// A value of `IfcUnitEnum`.
    pub kind: &'static str,
    pub multiple: Real,
    pub prefix: Option<&'static str>,
    pub name: &'static str,
}

/// A finite number that can be part of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Real(u64);

impl Real {
    pub(crate) fn new(number: f64) -> Real {
        Real(number.to_bits())
    }

    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{:?}]", self.rule_id.as_deref().unwrap_or_default(), self.metric)
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.spelling == Spelling::Text {
            write!(f, "'{}'", self.text)
        } else {
            f.write_str(&self.text)
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.left, self.operator.symbol())?;
        match &self.right {
            Right::Literal(literal) => literal.fmt(f),
            Right::Pattern(pattern) => write!(f, "reg'{pattern}'"),
            Right::Term(term) => term.fmt(f),
        }
    }
}
