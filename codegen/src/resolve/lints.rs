//! Warns of expressions that compile, but hardly mean what their author did.

use mvdc_schema::Base;

use super::library::Scope;
use super::validator::Validator;
use crate::options::Lint;
use crate::source::Span;
use crate::syntax::{Comparison, Expression, Literal, Metric, OTHER_QUOTES, Right};

/// What a text holds only if it was meant as a pattern.
const SIGNS_OF_A_PATTERN: [&str; 8] = [".*", ".+", r"\d", r"\w", "[0-9]", "[A-Z]", "[a-z]", "|"];

impl Validator<'_> {
    fn misleading(&mut self, span: Span, message: String, help: String) {
        self.diagnostics.warn(Lint::Misleading, span, message).help(help);
    }

    /// `scopes` have the RuleIDs that it can name.
    pub(super) fn lint_expression(&mut self, expression: &Expression, scopes: &[Scope<'_>]) {
        if expression.mixes_junctions {
            let help = format!(
                "it is read as `{}`; add brackets to say what you mean",
                expression.formula
            );
            self.misleading(
                expression.span,
                "AND and OR are mixed without brackets".to_owned(),
                help.replace("[Value]", ""),
            );
        }
        for comparison in expression.formula.atoms() {
            match &comparison.right {
                Right::Literal(literal) if comparison.left.metric == Metric::Value => {
                    self.lint_text(literal, scopes)
                }
                Right::Pattern(pattern) => {
                    self.lint_pattern(&pattern.to_string(), comparison.left.span)
                }
                _ => {}
            }
        }
    }

    fn lint_text(&mut self, literal: &Literal, scopes: &[Scope<'_>]) {
        let text = &literal.text;
        let is_bare = !literal.is_quoted.0;
        let (message, help) = if is_bare && text.starts_with(OTHER_QUOTES) {
            (
                format!("the quotes of {text} are part of the text"),
                format!("write '{}' with plain apostrophes", text.trim_matches(OTHER_QUOTES)),
            )
        } else if is_bare && scopes.iter().any(|scope| self.library.binds(scope, text)) {
            (
                format!("`{text}` is taken as a text, though it is a RuleID"),
                format!("write `{text}[Value]` for its value, or '{text}' for the text"),
            )
        } else if is_bare && text.contains(" IN ") {
            (
                "`IN` is taken as part of a text".to_owned(),
                "there is no `IN`; write `(A='x' OR A='y')`, or `A=reg'x|y'`".to_owned(),
            )
        } else if text.len() > 1
            && (SIGNS_OF_A_PATTERN.iter().any(|sign| text.contains(sign)) || text.starts_with('^'))
        {
            (
                format!("{literal} is compared letter by letter"),
                format!("write reg{literal} for a pattern"),
            )
        } else if text.len() > 1 && text.ends_with('*') {
            (
                format!("{literal} is compared letter by letter"),
                format!("write reg'{}.*' for any text that starts so", text.trim_end_matches('*')),
            )
        } else {
            return;
        };
        self.misleading(literal.span, message, help);
    }

    fn lint_pattern(&mut self, pattern: &str, span: Span) {
        if let Some(class) = [r"\d", r"\w", r"\s"].into_iter().find(|class| {
            pattern.contains(&format!(r"\{class}")) && !pattern.contains(&format!(r"\\{class}"))
        }) {
            let message = format!(r"`\{class}` matches a backslash and a `{}`", &class[1..]);
            self.misleading(span, message, format!("write `{class}` with one backslash"));
        }
    }

    /// `types` are those that the left side can have.
    pub(super) fn lint_units(&mut self, comparison: &Comparison, types: &[Base]) {
        let Right::Literal(literal) = &comparison.right else { return };
        // Zero is the same in nearly every unit.
        let Some(number) = literal
            .number()
            .filter(|&number| number != 0.0 && comparison.left.metric == Metric::Value)
        else {
            return;
        };
        let kinds: Vec<Option<&str>> =
            types.iter().map(|base| self.tables.unit_kind(base.named()?)).collect();
        let units = &comparison.numbers.units;
        let Some(kind) =
            kinds.iter().flatten().find(|&&kind| units.iter().all(|unit| unit.kind != kind))
        else {
            return;
        };
        let what = if kinds.iter().all(|other| *other == Some(kind)) {
            format!("is a measure, and the rules give no {kind}")
        } else if units.is_empty() && (number.fract() != 0.0 || !comparison.operator.is_equality())
        {
            "may be a measure, and the rules give no units".to_owned()
        } else {
            return;
        };
        let help = format!(
            "{literal} is then in whichever unit each model has; set yours in `<DefaultSettings><Units>`, as in `<IfcSIUnit UnitType=\"lengthunit\" Name=\"metre\"/>`"
        );
        self.diagnostics
            .warn(Lint::MissingUnits, literal.span, format!("`{}` {what}", comparison.left))
            .help(help);
    }
}
