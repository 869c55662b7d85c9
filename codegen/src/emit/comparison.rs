//! Compiles one comparison for one place in the schema.

use mvdc_schema::{Attribute, Base, Bounds, Kind, Leaf, Primitive, names};
use proc_macro2::{Ident, Literal as Token, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::chain::Handle;
use super::condition::{Condition, FALSE};
use super::emitter::{Emitter, read};
use super::identifiers::{ident, member_variable, type_name};
use crate::formula::Formula;
use crate::plan::goals::{Operand, Test};
use crate::resolve::fit;
use crate::syntax::{Constraint, Literal, Metric, Numbers, Operator};

/// A member that is being tested.
#[derive(Clone)]
pub(super) struct Site {
    pub value: Ident,
    pub base: Base,
    /// Whether it is in a collection, whose length the variable `size` holds.
    pub is_in_collection: bool,
    /// The accessor call for the `Unit` beside it.
    pub unit: Option<TokenStream>,
    pub rule_id: String,
}

impl Site {
    pub fn of_instance(handle: &Handle, rule_id: &str) -> Site {
        Site {
            value: handle.variable.clone(),
            base: Base::Named(handle.entity),
            is_in_collection: false,
            unit: None,
            rule_id: rule_id.to_owned(),
        }
    }
}

/// A side of a comparison that is a count.
enum Count {
    Known(usize),
    Computed(TokenStream),
}

impl ToTokens for Count {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Count::Known(count) => Token::usize_suffixed(*count).to_tokens(tokens),
            Count::Computed(code) => code.to_tokens(tokens),
        }
    }
}

/// Whether a count is within bounds.
pub(super) fn is_within(count: &TokenStream, bounds: Bounds) -> Condition {
    let (min, max) = (Token::usize_unsuffixed(bounds.min), bounds.max.map(Token::usize_unsuffixed));
    match (bounds.min, bounds.max) {
        (least, Some(most)) if least == most => Condition::relation(count, Operator::Eq, min),
        (0, None) => Condition::Constant(true),
        (0, Some(_)) => Condition::relation(count, Operator::Le, max),
        (_, None) => Condition::relation(count, Operator::Ge, min),
        (_, Some(_)) => Condition::call(quote!((#min..=#max).contains(&#count))),
    }
}

/// A constraint's expression as tests of its own member.
pub(super) fn own_tests(constraint: &Constraint) -> Formula<Test> {
    constraint
        .expression
        .formula
        .map(&mut |comparison| Test::of(comparison, |_, metric| Operand::Own(metric)))
}

pub(super) fn outcome(comparison: TokenStream, operator: Operator) -> Condition {
    let method = format_ident!("is_{}", format!("{operator:?}").to_lowercase());
    Condition::call(quote!(#comparison.#method()))
}

pub(super) fn float(number: f64) -> Token {
    Token::f64_unsuffixed(number)
}

fn logical(name: &str) -> TokenStream {
    let variant = ident(&names::variant(name));
    quote!(Logical::#variant)
}

impl Emitter<'_> {
    pub(super) fn site(&self, owner: &Handle, attribute: &Attribute) -> Site {
        let unit = self
            .tables
            .stored_attribute(owner.entity, "Unit")
            .filter(|unit| !fit::entities_of(self.tables, unit.ty.base).is_empty());
        Site {
            value: member_variable(self.tables, attribute, &owner.variable),
            base: attribute.ty.base,
            is_in_collection: !self.tables.aggregates(&attribute.ty).is_empty(),
            unit: unit.map(|unit| read(owner, unit)),
            rule_id: String::new(),
        }
    }

    /// A formula on a member, or for `None` on a RuleID that is absent.
    pub(super) fn formula(&mut self, formula: &Formula<Test>, site: Option<&Site>) -> Condition {
        Condition::of_formula(formula, &mut |test| self.test(test, site))
    }

    /// A formula of `[Size]` and `[Exists]` on the collection whose length is in `size`.
    pub(super) fn formula_on_collection(
        &mut self,
        formula: &Formula<Test>,
        site: &Site,
    ) -> Condition {
        Condition::of_formula(formula, &mut |test| match test {
            Test::Compare { metric: Metric::Exists, operator, operand, .. } => self.flag(
                Condition::relation(quote!(size), Operator::Ne, Token::usize_unsuffixed(0)),
                *operator,
                operand,
                Some(site),
            ),
            _ => self.test(test, Some(site)),
        })
    }

    fn test(&mut self, test: &Test, site: Option<&Site>) -> Condition {
        let (cx, size) = (self.cx.clone(), self.size(site));
        match (test, site) {
            (Test::IsAbsent, _) => Condition::Constant(site.is_none()),
            (Test::IsPinned(age), Some(Site { value, .. })) => {
                let age = Token::usize_unsuffixed(*age);
                Condition::call(quote!(#cx.is_pinned(#age, #value, #size)))
            }
            (Test::Collect, Some(Site { value, .. })) => {
                Condition::call(quote!(#cx.collect(#value, #size)))
            }
            (Test::Compare { metric: Metric::Size, operator, operand, .. }, _) => {
                self.compare_size(size, *operator, operand, site)
            }
            (Test::Compare { metric: Metric::Exists, operator, operand, .. }, _) => {
                self.flag(self.exists(site), *operator, operand, site)
            }
            (Test::Compare { metric: Metric::Unique, operator, operand, .. }, _) => {
                let is_unique = site.map_or(FALSE, |Site { value, rule_id, .. }| {
                    Condition::call(quote!(#cx.is_unique(#rule_id, #value)))
                });
                self.flag(is_unique, *operator, operand, site)
            }
            (Test::Compare { metric: Metric::Type, operator, operand, .. }, Some(site)) => {
                match operand {
                    Operand::Literal(literal) => self.has_type(site, *operator, &literal.text),
                    _ => {
                        let (value, other) = (&site.value, self.other(operand, Some(site)));
                        outcome(quote!(compare_types(#value, #other)), *operator)
                    }
                }
            }
            (Test::Compare { operator, operand, numbers, .. }, Some(site)) => {
                self.has_value(site, *operator, operand, numbers)
            }
            (_, None) => FALSE,
        }
    }

    fn may_be_text(&self, site: &Site) -> bool {
        fit::values_of(self.tables, site.base)
            .into_iter()
            .any(|base| self.tables.leaf(base) == Leaf::Primitive(Primitive::String))
    }

    fn size(&self, site: Option<&Site>) -> Count {
        match site {
            Some(site) if site.is_in_collection => Count::Computed(quote!(size)),
            Some(site @ Site { value, .. }) if self.may_be_text(site) => {
                Count::Computed(quote!(length(#value)))
            }
            _ => Count::Known(usize::from(site.is_some())),
        }
    }

    fn exists(&self, site: Option<&Site>) -> Condition {
        match site {
            Some(site @ Site { value, .. }) if self.may_be_text(site) => {
                Condition::call(quote!(exists(#value)))
            }
            _ => Condition::Constant(site.is_some()),
        }
    }

    /// A right-hand side as an `Operand` of the runtime.
    fn other(&self, operand: &Operand, site: Option<&Site>) -> TokenStream {
        let cx = &self.cx;
        match operand {
            Operand::Literal(literal) => {
                match (literal.is_text(), literal.number().map(float), literal.logical()) {
                    (false, Some(number), _) => quote!(#number),
                    (false, _, Some(name)) => logical(name),
                    (_, Some(number), _) => {
                        let text = &literal.text;
                        quote!(Spelled(#text, #number))
                    }
                    _ => literal.text.to_token_stream(),
                }
            }
            Operand::Parameter(name) => ident(name).to_token_stream(),
            Operand::Pinned(age, metric) => {
                let age = Token::usize_unsuffixed(*age);
                match metric {
                    Metric::Size => quote!(#cx.pinned(#age).size()),
                    Metric::Exists => quote!(exists(&*#cx.pinned(#age))),
                    _ => quote!(&*#cx.pinned(#age)),
                }
            }
            Operand::Own(Metric::Size) => self.size(site).to_token_stream(),
            Operand::Own(Metric::Exists) => self.exists(site).to_token_stream(),
            Operand::Own(_) if site.is_some() => site.map(|site| &site.value).to_token_stream(),
            Operand::Absent(Metric::Size) => quote!(0usize),
            Operand::Absent(Metric::Exists) => quote!(false),
            Operand::Own(_) | Operand::Absent(_) | Operand::Pattern(_) => quote!(Absent),
        }
    }

    fn compare_size(
        &self,
        size: Count,
        operator: Operator,
        operand: &Operand,
        site: Option<&Site>,
    ) -> Condition {
        let number = if let Operand::Literal(literal) = operand { literal.number() } else { None };
        match (&size, number) {
            (Count::Known(size), Some(number)) => {
                Condition::Constant(operator.holds(*size as f64, number))
            }
            (_, Some(number))
                if number < 0.0
                    || number == 0.0 && matches!(operator, Operator::Lt | Operator::Ge) =>
            {
                Condition::Constant(operator.holds(0.0, number))
            }
            (_, Some(number)) if number.fract() == 0.0 && number < f64::from(u32::MAX) => {
                let operator = match operator {
                    Operator::Le if number == 0.0 => Operator::Eq,
                    Operator::Gt if number == 0.0 => Operator::Ne,
                    _ => operator,
                };
                Condition::relation(size, operator, Token::usize_unsuffixed(number as usize))
            }
            _ => {
                let other = self.other(operand, site);
                outcome(quote!(compare(#size, #other)), operator)
            }
        }
    }

    /// A condition compared with a logical.
    fn flag(
        &self,
        flag: Condition,
        operator: Operator,
        operand: &Operand,
        site: Option<&Site>,
    ) -> Condition {
        let Operand::Literal(literal) = operand else {
            let other = self.other(operand, site);
            return outcome(quote!(compare(#flag, #other)), operator);
        };
        match literal.logical() {
            _ if !operator.is_equality() => FALSE,
            Some(name @ ("TRUE" | "FALSE")) => {
                flag.is((name == "TRUE") == (operator == Operator::Eq))
            }
            _ => Condition::Constant(operator == Operator::Ne),
        }
    }

    fn has_value(
        &mut self,
        site: &Site,
        operator: Operator,
        operand: &Operand,
        numbers: &Numbers,
    ) -> Condition {
        let (tables, value) = (self.tables, &site.value);
        let mismatch = Condition::Constant(operator == Operator::Ne);
        let literal = match (operand, tables.leaf(site.base)) {
            (Operand::Pattern(pattern), _) => {
                return self.matches(value, pattern).is(operator == Operator::Eq);
            }
            (Operand::Parameter(name), Leaf::Primitive(Primitive::String)) => {
                return Condition::relation(value, operator, ident(name));
            }
            (Operand::Literal(literal), _) => literal,
            _ => return self.compare(site, operator, self.other(operand, Some(site)), numbers),
        };
        match tables.leaf(site.base) {
            Leaf::Entity(_) => self.has_type(site, operator, &literal.text),
            Leaf::Select(_) => self.select_has_value(site, operator, literal, numbers),
            Leaf::Enumeration(id) if operator.is_equality() => {
                let (name, Kind::Enumeration(values)) = (type_name(tables, id), tables.kind(id))
                else {
                    return mismatch;
                };
                let variant = values
                    .iter()
                    .find(|known| known.eq_ignore_ascii_case(&literal.text))
                    .map(|known| ident(&names::variant(known)));
                variant.map_or(mismatch, |variant| {
                    Condition::relation(value, operator, quote!(#name::#variant))
                })
            }
            Leaf::Primitive(Primitive::Boolean) => {
                self.flag(Condition::call(quote!(#value)), operator, operand, Some(site))
            }
            Leaf::Primitive(Primitive::Logical) if operator.is_equality() => literal
                .logical()
                .map_or(mismatch, |name| Condition::relation(value, operator, logical(name))),
            Leaf::Primitive(Primitive::String) if literal.is_text() && operator.is_equality() => {
                Condition::relation(value, operator, &literal.text)
            }
            Leaf::Primitive(Primitive::String | Primitive::Binary) if literal.is_text() => {
                let text = &literal.text;
                outcome(quote!(compare(#value, #text)), operator)
            }
            Leaf::Primitive(Primitive::Integer | Primitive::Real | Primitive::Number) => {
                literal.number().map_or(mismatch, |number| {
                    self.compare(site, operator, float(number).to_token_stream(), numbers)
                })
            }
            Leaf::Enumeration(_) | Leaf::Primitive(_) => mismatch,
        }
    }

    fn select_has_value(
        &self,
        site: &Site,
        operator: Operator,
        literal: &Literal,
        numbers: &Numbers,
    ) -> Condition {
        let (tables, value) = (self.tables, &site.value);
        let numbers = if literal.number().is_some() { numbers } else { &Numbers::default() };
        let of_value = self.compare(
            site,
            operator,
            self.other(&Operand::Literal(literal.clone()), Some(site)),
            numbers,
        );
        match (
            fit::entities_of(tables, site.base).is_empty(),
            fit::values_of(tables, site.base).is_empty(),
        ) {
            (_, true) => self.has_type(site, operator, &literal.text),
            (false, _) if tables.find(&literal.text).is_some() => {
                Condition::call(quote!(#value.instance().is_some()))
                    .if_else(self.has_type(site, operator, &literal.text), of_value)
            }
            _ => of_value,
        }
    }

    fn matches(&mut self, value: &Ident, pattern: &str) -> Condition {
        let module = &mut self.modules[self.current];
        let key = format!("reg'{pattern}'");
        if !module.by_code.contains_key(&key) {
            let name = ident(&module.names.claim("PATTERN"));
            module.by_code.insert(key.clone(), (name.to_string(), module.items.len()));
            module.push(Vec::new(), quote!(static #name: Pattern = Pattern::new(#pattern);));
        }
        let name = ident(&module.by_code[&key].0);
        Condition::call(quote!(#name.matches(#value)))
    }
}
