//! Parses the expressions of constraints and template rules.

use std::ops::Range;
use std::sync::Arc;

use crate::formula::Formula;
use crate::pattern::Pattern;
use crate::suggest::did_you_mean;
use crate::syntax::{
    Aside, Comparison, Expression, Literal, Metric, Name, Numbers, OTHER_QUOTES, Right, Span,
    Spelling, Term,
};
use crate::values::Operator;

const MAX_NESTING: usize = 64;
const MAX_COMPARISONS: usize = 1000;

/// A malformed expression.
#[derive(Debug)]
pub struct ExpressionError {
    pub(crate) span: Span,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
}

type Result<T> = std::result::Result<T, ExpressionError>;

/// Parses the grammar of mvdXML 1.1 and 1.2, or else the older `Name=Value;` form.
pub fn parse(source: &Name, numbers: &Arc<Numbers>) -> Result<Expression> {
    let mut parser = Parser {
        source,
        numbers,
        at: 0,
        depth: 0,
        comparisons: 0,
        seen: Seen::default(),
        mixes_junctions: false,
    };
    let has_semicolon = source.text.contains(';');
    let formula = match parser.old_form() {
        Some(formula) if has_semicolon => formula,
        old_form => parser.whole().or_else(|error| old_form.ok_or(error))?,
    };
    Ok(Expression {
        text: source.text.trim().to_owned(),
        formula,
        span: source.span,
        mixes_junctions: parser.mixes_junctions,
    })
}

/// The comparison that `Value=Body` stands for.
pub(super) fn equals(
    rule_id: Option<String>,
    metric: Metric,
    value: &str,
    span: Span,
    numbers: &Arc<Numbers>,
) -> Formula<Comparison> {
    let right = Right::Literal(literal(value, Spelling::Untyped, span));
    Formula::Atom(Comparison {
        left: Term { rule_id, metric, span },
        operator: Operator::Eq,
        right,
        numbers: Arc::clone(numbers),
    })
}

/// A literal without quotes, which is text unless it reads as a number or a logical.
fn literal(text: &str, spelling: Spelling, span: Span) -> Literal {
    let literal = Literal { text: text.to_owned(), spelling, is_quoted: Aside(false), span };
    if literal.number().is_some() || literal.logical().is_some() {
        literal
    } else {
        Literal { spelling: Spelling::Text, ..literal }
    }
}

/// The junctions so far within the current brackets.
#[derive(Default)]
struct Seen {
    and: bool,
    or: bool,
}

struct Parser<'a> {
    source: &'a Name,
    numbers: &'a Arc<Numbers>,
    at: usize,
    depth: usize,
    comparisons: usize,
    seen: Seen,
    mixes_junctions: bool,
}

impl<'a> Parser<'a> {
    /// Escapes in the XML shift offsets, and then only the whole expression can be pointed at.
    fn span(&self, range: Range<usize>) -> Span {
        let whole = self.source.span;
        if whole.end - whole.start == self.source.text.len() { whole.slice(range) } else { whole }
    }

    fn error(&self, range: Range<usize>, message: String) -> ExpressionError {
        ExpressionError { span: self.span(range), message, help: None }
    }

    fn expected(&mut self, what: &str) -> ExpressionError {
        let token = self.rest().split_whitespace().next().unwrap_or_default();
        let found = if token.is_empty() { "its end".to_owned() } else { format!("`{token:.40}`") };
        let help = if token.starts_with('=') && self.source.text[..self.at].ends_with('=') {
            Some("equality is a single `=`")
        } else if self.peek_name().eq_ignore_ascii_case("IN") {
            Some("there is no `IN`; write `(A='x' OR A='y')`, or `A=reg'x|y'`")
        } else {
            self.source
                .text
                .contains(OTHER_QUOTES)
                .then_some("a text goes between plain apostrophes, as in 'text'")
        };
        let error = self.error(
            self.at..self.at + token.len(),
            format!("malformed expression: expected {what}, found {found}"),
        );
        ExpressionError { help: help.map(str::to_owned), ..error }
    }

    /// Skips white space.
    fn rest(&mut self) -> &'a str {
        let rest = self.source.text[self.at..].trim_start();
        self.at = self.source.text.len() - rest.len();
        rest
    }

    fn take(&mut self, symbol: &str) -> bool {
        let is_next = self.rest().starts_with(symbol);
        self.at += if is_next { symbol.len() } else { 0 };
        is_next
    }

    fn peek_name(&mut self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())]
    }

    fn take_keyword(&mut self, keyword: &str) -> bool {
        let is_next = self.peek_name().eq_ignore_ascii_case(keyword);
        self.at += if is_next { keyword.len() } else { 0 };
        is_next
    }

    fn old_form(&self) -> Option<Formula<Comparison>> {
        let mut terms = Vec::new();
        let mut start = 0;
        for part in self.source.text.split(';') {
            let span = self.span(start..start + part.len());
            start += part.len() + 1;
            if part.trim().is_empty() {
                continue;
            }
            let (name, value) =
                part.split_once('=').map(|(name, value)| (name.trim(), value.trim()))?;
            let is_operator = |word: &str| ["NOT", "AND", "OR", "XOR"].contains(&word);
            let is_name = name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | ' '))
                && !name.to_uppercase().split(' ').any(is_operator);
            let is_value = !value.contains(['=', '\'', '[', '<', '>'])
                && !value.split(' ').next_back().is_some_and(is_operator);
            if !is_name || !is_value || name.is_empty() || value.is_empty() {
                return None;
            }
            let rule_id = Some(name.to_owned()).filter(|name| !name.eq_ignore_ascii_case("SELF"));
            terms.push(equals(rule_id, Metric::Value, value, span, self.numbers));
        }
        (1..=MAX_COMPARISONS).contains(&terms.len()).then(|| Formula::all(terms))
    }

    fn whole(&mut self) -> Result<Formula<Comparison>> {
        let formula = self.disjunction()?;
        if self.rest().is_empty() {
            Ok(formula)
        } else {
            Err(self.expected("AND, OR, XOR or the end"))
        }
    }

    /// Counts one more level of nesting.
    fn deepen(&mut self) -> Result<()> {
        self.depth += 1;
        let too_deep = || {
            self.error(
                self.at..self.at,
                format!(
                    "the expression is nested more than {MAX_NESTING} deep, which is the limit"
                ),
            )
        };
        if self.depth > MAX_NESTING { Err(too_deep()) } else { Ok(()) }
    }

    /// Operands of one level of precedence, joined from the left.
    fn chain(
        &mut self,
        operand: fn(&mut Self) -> Result<Formula<Comparison>>,
        take_operator: fn(&mut Self) -> bool,
        negated_operator: &str,
        join: fn(Formula<Comparison>, Formula<Comparison>) -> Formula<Comparison>,
    ) -> Result<Formula<Comparison>> {
        let outer_depth = self.depth;
        let mut formula = operand(self)?;
        loop {
            let is_negated = self.take_keyword(negated_operator);
            if !is_negated && !take_operator(self) {
                self.depth = outer_depth;
                return Ok(formula);
            }
            formula = join(formula, operand(self)?);
            if is_negated || matches!(formula, Formula::Xor(_)) {
                self.deepen()?;
            }
            formula = if is_negated { formula.negated() } else { formula };
        }
    }

    fn disjunction(&mut self) -> Result<Formula<Comparison>> {
        let take_or = |parser: &mut Self| {
            let is_next = parser.take_keyword("OR") || parser.take("||") || parser.take("|");
            parser.seen.or |= is_next;
            is_next
        };
        self.chain(Self::exclusion, take_or, "NOR", |left, right| match left {
            Formula::Or(mut operands) => {
                operands.push(right);
                Formula::Or(operands)
            }
            _ => Formula::Or(vec![left, right]),
        })
    }

    fn exclusion(&mut self) -> Result<Formula<Comparison>> {
        self.chain(
            Self::conjunction,
            |parser| parser.take_keyword("XOR"),
            "NXOR",
            |left, right| Formula::Xor(Box::new([left, right])),
        )
    }

    fn conjunction(&mut self) -> Result<Formula<Comparison>> {
        // A semicolon may also end the expression.
        let take_and = |parser: &mut Self| {
            let is_next = parser.take_keyword("AND")
                || parser.take("&&")
                || parser.take("&")
                || parser.take(";") && !parser.rest().is_empty();
            parser.seen.and |= is_next;
            is_next
        };
        self.chain(Self::operand, take_and, "NAND", |left, right| Formula::all([left, right]))
    }

    fn operand(&mut self) -> Result<Formula<Comparison>> {
        self.mixes_junctions |= self.seen.and && self.seen.or;
        let formula = if self.take_keyword("NOT") || self.take("!") {
            self.deepen()?;
            self.operand()?.negated()
        } else if self.take("(") {
            self.deepen()?;
            let outer = std::mem::take(&mut self.seen);
            let inner = self.disjunction()?;
            self.seen = outer;
            if self.take(")") { inner } else { return Err(self.expected("`)`")) }
        } else {
            return self.comparison().map(Formula::Atom);
        };
        self.depth -= 1;
        Ok(formula)
    }

    fn comparison(&mut self) -> Result<Comparison> {
        self.comparisons += 1;
        if self.comparisons > MAX_COMPARISONS {
            return Err(self.error(
                self.at..self.at,
                format!(
                    "the expression has more than {MAX_COMPARISONS} comparisons, which is the limit"
                ),
            ));
        }
        let left = self.term()?;
        let operators = [
            ("!=", Operator::Ne),
            ("<>", Operator::Ne),
            ("<=", Operator::Le),
            (">=", Operator::Ge),
            ("=", Operator::Eq),
            ("<", Operator::Lt),
            (">", Operator::Gt),
        ];
        let Some((_, operator)) = operators.into_iter().find(|(symbol, _)| self.take(symbol))
        else {
            return Err(self.expected("a comparison such as `=` or `>`"));
        };
        Ok(Comparison { left, operator, right: self.right()?, numbers: Arc::clone(self.numbers) })
    }

    fn term(&mut self) -> Result<Term> {
        let name = self.peek_name();
        let start = self.at;
        self.at += name.len();
        let mut metric = Metric::Value;
        if self.take("[") {
            let word = self.peek_name();
            metric = Metric::from_name(word).ok_or_else(|| ExpressionError {
                help: did_you_mean(word, Metric::NAMES.map(|(name, _)| name)),
                ..self.error(self.at..self.at + word.len(), format!("unknown metric `[{word}]`"))
            })?;
            self.at += word.len();
            if !self.take("]") {
                return Err(self.expected("`]`"));
            }
        } else if name.is_empty() {
            return Err(self.expected("a RuleID or a metric"));
        }
        let rule_id = Some(name.to_owned())
            .filter(|name| !name.is_empty() && !name.eq_ignore_ascii_case("SELF"));
        Ok(Term {
            rule_id,
            metric,
            span: self.span(start..if name.is_empty() { self.at } else { start + name.len() }),
        })
    }

    fn right(&mut self) -> Result<Right> {
        let name = self.peek_name();
        let rest = self.rest();
        let start = self.at;
        let after_name = rest[name.len()..].trim_start();
        if after_name.starts_with('[') {
            return self.term().map(Right::Term);
        } else if name == "reg" && after_name.starts_with('\'') {
            self.at += name.len();
            return self.pattern();
        } else if rest.starts_with('\'') {
            let text = unescape(self.quoted()?);
            return Ok(Right::Literal(Literal {
                text,
                spelling: Spelling::Text,
                is_quoted: Aside(true),
                span: self.span(start..self.at),
            }));
        }
        let word = &rest[..rest
            .find(|c: char| c.is_whitespace() || "();&|'=<>[]\"".contains(c))
            .unwrap_or(rest.len())];
        if word.is_empty() {
            return Err(self.expected("a value"));
        }
        self.at += word.len();
        Ok(Right::Literal(literal(word, Spelling::Bare, self.span(start..self.at))))
    }

    fn pattern(&mut self) -> Result<Right> {
        let start = self.at;
        let pattern = self.quoted()?.replace(r"\'", "'");
        Pattern::new(&pattern).map(Right::Pattern).map_err(|error| {
            self.error(start..self.at, format!("malformed regular expression: {error}"))
        })
    }

    /// What stands between two apostrophes, with its escapes.
    fn quoted(&mut self) -> Result<&'a str> {
        let rest = self.rest();
        let mut characters = rest.char_indices().skip(1);
        while let Some((at, character)) = characters.next() {
            if character == '\\' {
                characters.next();
            } else if character == '\'' {
                self.at += at + 1;
                return Ok(&rest[1..at]);
            }
        }
        Err(self.error(
            self.at..self.at + rest.len(),
            "malformed expression: this text has no closing `'`".to_owned(),
        ))
    }
}

/// A backslash that starts no escape stays, as in a Windows path.
fn unescape(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let code = |digits: Range<usize>, radix| {
            char::from_u32(u32::from_str_radix(after.get(digits)?, radix).ok()?)
        };
        let octal_digits =
            after.bytes().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count();
        let escape = match after.chars().next() {
            Some(same @ ('\\' | '\'' | '"')) => Some((same, 1)),
            Some('u') => code(1..5, 16).map(|character| (character, 5)),
            Some('0'..='7') => code(0..octal_digits, 8).map(|character| (character, octal_digits)),
            Some(letter) => {
                "btnfr".find(letter).map(|index| (['\u{8}', '\t', '\n', '\u{c}', '\r'][index], 1))
            }
            None => None,
        };
        let (character, length) = escape.unwrap_or(('\\', 0));
        text.push_str(before);
        text.push(character);
        rest = &after[length..];
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> String {
        match parse(&Name { text: text.to_owned(), span: Span::default() }, &Arc::default()) {
            Ok(expression) => expression.formula.to_string(),
            Err(error) => error.message,
        }
    }

    #[test]
    fn not_binds_tightest_then_and_xor_or() {
        assert_eq!(
            parsed("A=1 | B=2 xor not C=3 & D<>4"),
            "A[Value]=1 OR (B[Value]=2 XOR (NOT C[Value]=3 AND D[Value]!=4))"
        );
        assert_eq!(
            parsed("A=1 NAND (B=2 NOR C=3)"),
            "NOT (A[Value]=1 AND NOT (B[Value]=2 OR C[Value]=3))"
        );
    }

    #[test]
    fn right_hand_sides() {
        assert_eq!(
            parsed("A=EPSG:5555 AND A=B AND A>B[size]"),
            "A[Value]='EPSG:5555' AND A[Value]='B' AND A[Value]>B[Size]"
        );
        assert_eq!(
            parsed(r"SELF[Type]='it\'s \u00e4;' ; A=reg'\d+';"),
            r"[Type]='it's ä;' AND A[Value]=reg'\d+'"
        );
    }

    #[test]
    fn the_old_form_has_spaces_in_names_and_values() {
        assert_eq!(
            parsed("Spatial Composite=Fire & smoke (old);Width=2;"),
            "Spatial Composite[Value]='Fire & smoke (old)' AND Width[Value]=2"
        );
        assert_eq!(parsed("Name=North wall"), "Name[Value]='North wall'");
    }

    #[test]
    fn mistakes_and_limits() {
        assert_eq!(
            parsed("A='x' AND"),
            "malformed expression: expected a RuleID or a metric, found its end"
        );
        assert_eq!(
            parsed("A=x AND"),
            "malformed expression: expected a RuleID or a metric, found its end"
        );
        assert!(parsed("A=reg'a)(b'").starts_with("malformed regular expression"));
        for deep in ["(".repeat(100_000), "!".repeat(100_000), "A=1 XOR ".repeat(100_000)] {
            assert_eq!(
                parsed(&deep),
                "the expression is nested more than 64 deep, which is the limit"
            );
        }
    }
}
