//! The expressions of constraints and template rules.

use std::fmt;
use std::sync::Arc;

use super::identity::Aside;
use crate::formula::Formula;
use crate::pattern::Pattern;
use crate::source::Span;
use crate::values::{Operator, Real, finite};

/// What people put around a text, and word processors make of an apostrophe.
pub(crate) const OTHER_QUOTES: [char; 9] = ['"', '‘', '’', '‚', '“', '”', '„', '`', '´'];

#[derive(Clone, Debug)]
pub struct Expression {
    /// As it was written, for messages.
    pub text: String,
    pub formula: Formula<Comparison>,
    pub span: Span,
    /// Whether AND and OR stand side by side in it, without brackets.
    pub mixes_junctions: bool,
}

impl PartialEq for Expression {
    fn eq(&self, other: &Expression) -> bool {
        self.formula == other.formula
    }
}

impl Expression {
    pub(crate) fn new(text: String, formula: Formula<Comparison>, span: Span) -> Expression {
        Expression { text, formula, span, mixes_junctions: false }
    }

    /// Whether any of its terms has such a metric.
    pub(crate) fn mentions(&self, is_wanted: impl Fn(Metric) -> bool) -> bool {
        self.formula
            .atoms()
            .into_iter()
            .flat_map(Comparison::terms)
            .any(|term| is_wanted(term.metric))
    }

    /// All its comparisons have the same units.
    pub(crate) fn numbers(&self) -> Arc<Numbers> {
        self.formula.atoms().first().map(|first| Arc::clone(&first.numbers)).unwrap_or_default()
    }

    /// The words that tell it from similar ones, to name it by: its texts, or else its RuleIDs.
    pub(crate) fn gist(&self) -> String {
        let word = |comparison: &Comparison| match &comparison.right {
            Right::Literal(literal)
                if comparison.operator == Operator::Eq
                    && literal.spelling == Spelling::Text
                    && literal.text.contains(char::is_alphabetic) =>
            {
                literal.text.trim_start_matches("Ifc").to_owned()
            }
            _ if comparison.left.metric == Metric::Value => {
                comparison.left.rule_id.clone().unwrap_or_else(|| "self".to_owned())
            }
            _ => comparison.left.to_string(),
        };
        let mut words: Vec<String> = self.formula.atoms().into_iter().map(word).collect();
        words.dedup();
        words.join(" ")
    }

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

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Right {
    Literal(Literal),
    Pattern(Pattern),
    Term(Term),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub text: String,
    pub spelling: Spelling,
    pub is_quoted: Aside<bool>,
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
        finite(&self.text)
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

/// The unit that literals of one kind of measure are in. A number is `number * factor + offset` in
/// SI units.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unit {
    /// A value of `IfcUnitEnum` or `IfcDerivedUnitEnum`.
    pub kind: &'static str,
    pub factor: Real,
    pub offset: Real,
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
