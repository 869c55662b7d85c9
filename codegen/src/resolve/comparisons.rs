//! Checks that an expression names known RuleIDs, and compares like with like.

use mvdc_schema::{Base, Leaf, Primitive, TypeId};

use super::fit;
use super::library::Scope;
use super::validator::Validator;
use crate::options::Lint;
use crate::suggest::did_you_mean;
use crate::syntax::{Comparison, Expression, Literal, Metric, Name, Right, Spelling, Term};

/// What can be compared with what.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Text,
    Number,
    Logical,
    Enumeration(TypeId),
    Type,
}

impl<'a> Validator<'a> {
    pub(super) fn expression(
        &mut self,
        expression: &Expression,
        scopes: &[Scope<'a>],
        entities: &[TypeId],
    ) {
        for comparison in expression.formula.atoms() {
            let types: Vec<Vec<Base>> =
                comparison.terms().map(|term| self.types_of(term, scopes, entities)).collect();
            self.comparison(comparison, &types[0], &types[types.len() - 1]);
        }
        self.contradictions([expression].into_iter());
        self.lint_expression(expression, scopes);
    }

    fn types_of(&mut self, term: &Term, scopes: &[Scope<'a>], entities: &[TypeId]) -> Vec<Base> {
        let Some(id) = &term.rule_id else {
            return entities.iter().copied().map(Base::Named).collect();
        };
        if !scopes.iter().any(|scope| self.library.binds(scope, id)) {
            let known = self.library.rule_ids(scopes);
            let help =
                did_you_mean(id, known.iter().map(String::as_str)).or_else(|| match known.len() {
                    0 => Some("the template has no RuleIDs".to_owned()),
                    1..=12 => Some(format!(
                        "the template has {}",
                        known.into_iter().collect::<Vec<_>>().join(", ")
                    )),
                    _ => None,
                });
            self.diagnostics.error(term.span, format!("unknown RuleID `{id}`")).help(help);
        }
        entities
            .iter()
            .flat_map(|&entity| self.library.bound(scopes, entity, id, self.tables).types.clone())
            .collect()
    }

    fn sorts(&self, term: &Term, types: &[Base]) -> Vec<Sort> {
        let sort = |&base: &Base| match self.tables.leaf(base) {
            Leaf::Entity(_) | Leaf::Select(_) => Sort::Type,
            Leaf::Enumeration(id) => Sort::Enumeration(id),
            Leaf::Primitive(Primitive::String | Primitive::Binary) => Sort::Text,
            Leaf::Primitive(Primitive::Integer | Primitive::Real | Primitive::Number) => {
                Sort::Number
            }
            Leaf::Primitive(Primitive::Boolean | Primitive::Logical) => Sort::Logical,
        };
        match term.metric {
            Metric::Value => types.iter().map(sort).collect(),
            Metric::Size => vec![Sort::Number],
            Metric::Type => vec![Sort::Type],
            Metric::Exists | Metric::Unique => vec![Sort::Logical],
        }
    }

    /// A comparison is right if it makes sense for some type that its RuleID can have.
    pub(super) fn comparison(
        &mut self,
        comparison: &Comparison,
        left_types: &[Base],
        right_types: &[Base],
    ) {
        let Comparison { left, operator, right, .. } = comparison;
        self.lint_units(comparison, left_types);
        let mut sorts = self.sorts(left, left_types);
        let Some(&first) = sorts.first() else { return };
        sorts.retain(|sort| {
            operator.is_equality() || !matches!(sort, Sort::Logical | Sort::Enumeration(_))
        });
        let problem = match right {
            _ if sorts.is_empty() => format!("which has no order for `{}`", operator.symbol()),
            Right::Literal(literal) => return self.literal(left, &sorts, literal),
            Right::Pattern(_) if !operator.is_equality() => {
                "and a pattern takes only `=` or `!=`".to_owned()
            }
            Right::Pattern(_)
                if sorts.iter().any(|sort| matches!(sort, Sort::Text | Sort::Enumeration(_))) =>
            {
                return;
            }
            Right::Pattern(_) => "but a pattern needs a text".to_owned(),
            Right::Term(term) if term.metric == Metric::Unique => {
                "and `[Unique]` is not supported on the right".to_owned()
            }
            Right::Term(term) => match self.sorts(term, right_types)[..] {
                [other, ..] if (left.metric == Metric::Type) != (term.metric == Metric::Type) => {
                    format!(
                        "but `{term}` is {}; use `[Type]` on both sides or on neither",
                        self.describe(other)
                    )
                }
                ref others @ [other, ..] if !others.iter().any(|other| sorts.contains(other)) => {
                    format!("but `{term}` is {}", self.describe(other))
                }
                _ => return,
            },
        };
        self.diagnostics.error(
            left.span,
            format!("mismatched types: `{left}` is {}, {problem}", self.describe(first)),
        );
    }

    fn describe(&self, sort: Sort) -> String {
        match sort {
            Sort::Text => "a text".to_owned(),
            Sort::Number => "a number".to_owned(),
            Sort::Logical => "a logical".to_owned(),
            Sort::Enumeration(id) => format!("an {}", self.tables.name(id)),
            Sort::Type => "a type".to_owned(),
        }
    }

    fn values(&self, sort: Sort) -> &'static [&'static str] {
        if let Sort::Enumeration(id) = sort { self.tables.values(id) } else { &[] }
    }

    fn literal(&mut self, left: &Term, sorts: &[Sort], literal: &Literal) {
        if literal.spelling == Spelling::Text
            && literal.number().is_some()
            && sorts.contains(&Sort::Number)
        {
            let help = format!(
                "it is compared with numbers as a number; write {} without quotes",
                literal.text
            );
            self.diagnostics
                .warn(
                    Lint::QuotedNumber,
                    literal.span,
                    format!("the number {literal} is in quotes"),
                )
                .help(help);
        }
        let accepts = |&sort: &Sort| match sort {
            Sort::Text => literal.is_text(),
            Sort::Number => literal.number().is_some(),
            Sort::Logical => literal
                .logical()
                .is_some_and(|logical| logical != "UNKNOWN" || left.metric == Metric::Value),
            Sort::Enumeration(_) => {
                self.values(sort).iter().any(|value| value.eq_ignore_ascii_case(&literal.text))
            }
            Sort::Type => fit::named_type(self.tables, &literal.text).is_some(),
        };
        match sorts[0] {
            _ if sorts.iter().any(accepts) => {}
            Sort::Type if !literal.text.is_empty() => self.unknown_type(
                &Name { text: literal.text.clone(), span: literal.span },
                "entity or type",
            ),
            first @ Sort::Enumeration(id) => {
                let values = sorts.iter().flat_map(|&sort| self.values(sort)).copied();
                let help = did_you_mean(&literal.text, values).unwrap_or_else(|| {
                    format!("its values are {:.300}", self.values(first).join(", "))
                });
                self.diagnostics
                    .error(
                        literal.span,
                        format!("{} has no value `{}`", self.tables.name(id), literal.text),
                    )
                    .help(help);
            }
            first => {
                let message = format!(
                    "mismatched types: `{left}` is {}, but {literal} is not",
                    self.describe(first)
                );
                self.diagnostics.error(literal.span, message).help(
                    (first == Sort::Text)
                        .then(|| format!("write '{}' in quotes for a text", literal.text)),
                );
            }
        }
    }
}
