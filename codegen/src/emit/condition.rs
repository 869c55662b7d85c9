//! Boolean Rust expressions that simplify as they are built, and get only the brackets they need.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::formula::Formula;
use crate::syntax::Operator;

#[derive(Clone, Debug)]
pub(super) enum Condition {
    Constant(bool),
    Term {
        holds: TokenStream,
        fails: TokenStream,
    },
    /// An `if` expression, which needs brackets as an operand.
    Branching(TokenStream),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

pub(super) const TRUE: Condition = Condition::Constant(true);
pub(super) const FALSE: Condition = Condition::Constant(false);

impl Condition {
    /// A variable or a call.
    pub fn call(tokens: TokenStream) -> Condition {
        Condition::Term { fails: quote!(!#tokens), holds: tokens }
    }

    pub fn relation(left: impl ToTokens, operator: Operator, right: impl ToTokens) -> Condition {
        let (holds, fails) = match operator {
            Operator::Eq => (quote!(==), quote!(!=)),
            Operator::Ne => (quote!(!=), quote!(==)),
            Operator::Lt => (quote!(<), quote!(>=)),
            Operator::Le => (quote!(<=), quote!(>)),
            Operator::Gt => (quote!(>), quote!(<=)),
            Operator::Ge => (quote!(>=), quote!(<)),
        };
        Condition::Term { holds: quote!(#left #holds #right), fails: quote!(#left #fails #right) }
    }

    pub fn all(operands: impl IntoIterator<Item = Condition>) -> Condition {
        Condition::join(operands, true)
    }

    pub fn any(operands: impl IntoIterator<Item = Condition>) -> Condition {
        Condition::join(operands, false)
    }

    /// `neutral` is the constant that changes nothing: true for AND.
    fn join(operands: impl IntoIterator<Item = Condition>, neutral: bool) -> Condition {
        let mut flat: Vec<Condition> = Vec::new();
        for operand in operands {
            match (operand, neutral) {
                (Condition::Constant(value), _) if value == neutral => {}
                (Condition::Constant(value), _) => return Condition::Constant(value),
                (Condition::All(inner), true) | (Condition::Any(inner), false) => {
                    flat.extend(inner)
                }
                (operand, _) => flat.push(operand),
            }
        }
        if flat.len() > 1 {
            let mut seen = std::collections::HashSet::new();
            flat.retain(|operand| seen.insert(operand.to_token_stream().to_string()));
        }
        match flat.len() {
            0 => Condition::Constant(neutral),
            1 => flat.remove(0),
            _ if neutral => Condition::All(flat),
            _ => Condition::Any(flat),
        }
    }

    pub fn and(self, other: Condition) -> Condition {
        Condition::all([self, other])
    }

    pub fn or(self, other: Condition) -> Condition {
        Condition::any([self, other])
    }

    pub fn negated(self) -> Condition {
        match self {
            Condition::Constant(value) => Condition::Constant(!value),
            Condition::Term { holds, fails } => Condition::Term { holds: fails, fails: holds },
            Condition::Branching(tokens) => {
                Condition::Term { holds: quote!(!(#tokens)), fails: quote!((#tokens)) }
            }
            Condition::All(operands) => {
                Condition::Any(operands.into_iter().map(Condition::negated).collect())
            }
            Condition::Any(operands) => {
                Condition::All(operands.into_iter().map(Condition::negated).collect())
            }
        }
    }

    /// Itself, or its negation.
    pub fn is(self, wanted: bool) -> Condition {
        if wanted { self } else { self.negated() }
    }

    pub fn constant(&self) -> Option<bool> {
        if let Condition::Constant(value) = self { Some(*value) } else { None }
    }

    pub fn is_same(&self, other: &Condition) -> bool {
        self.to_token_stream().to_string() == other.to_token_stream().to_string()
    }

    pub fn if_else(self, then: Condition, otherwise: Condition) -> Condition {
        match (self.constant(), then.constant(), otherwise.constant()) {
            (Some(test), ..) => {
                if test {
                    then
                } else {
                    otherwise
                }
            }
            (_, Some(true), _) => self.or(otherwise),
            (_, Some(false), _) => self.negated().and(otherwise),
            (_, _, Some(true)) => self.negated().or(then),
            (_, _, Some(false)) => self.and(then),
            _ if then.is_same(&otherwise) => then,
            _ => Condition::branching(self.to_token_stream(), &then, &otherwise),
        }
    }

    /// `if test { then } else { otherwise }`, where the test may be a `let`.
    pub fn branching(test: TokenStream, then: &Condition, otherwise: &Condition) -> Condition {
        Condition::Branching(match otherwise {
            Condition::Branching(chain) => quote!(if #test { #then } else #chain),
            _ => quote!(if #test { #then } else { #otherwise }),
        })
    }

    pub fn of_formula<A>(
        formula: &Formula<A>,
        atom: &mut impl FnMut(&A) -> Condition,
    ) -> Condition {
        let mut each = |operands: &[Formula<A>]| {
            operands.iter().map(|operand| Condition::of_formula(operand, atom)).collect::<Vec<_>>()
        };
        match formula {
            Formula::Atom(inner) => atom(inner),
            Formula::Not(inner) => Condition::of_formula(inner, atom).negated(),
            Formula::And(operands) => Condition::all(each(operands)),
            Formula::Or(operands) => Condition::any(each(operands)),
            Formula::Xor(pair) => match &each(&pair[..])[..] {
                [Condition::Constant(value), other] | [other, Condition::Constant(value)] => {
                    other.clone().is(!value)
                }
                operands => {
                    let (left, right) = (&operands[0], &operands[1]);
                    Condition::relation(quote!((#left)), Operator::Ne, quote!((#right)))
                }
            },
        }
    }

    fn as_operand(&self) -> TokenStream {
        match self {
            Condition::Constant(_) | Condition::Term { .. } => self.to_token_stream(),
            _ => quote!((#self)),
        }
    }
}

impl ToTokens for Condition {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let operands =
            |operands: &[Condition]| operands.iter().map(Condition::as_operand).collect::<Vec<_>>();
        match self {
            Condition::Constant(value) => value.to_tokens(tokens),
            Condition::Term { holds: inner, .. } | Condition::Branching(inner) => {
                inner.to_tokens(tokens)
            }
            Condition::All(all) => {
                let all = operands(all);
                tokens.extend(quote!(#(#all)&&*));
            }
            Condition::Any(any) => {
                let any = operands(any);
                tokens.extend(quote!(#(#any)||*));
            }
        }
    }
}

/// Whether code mentions a variable, other than as a method.
pub(super) fn uses(code: &impl ToTokens, variable: &Ident) -> bool {
    let mut is_after_dot = false;
    code.to_token_stream().into_iter().any(|token| {
        let is_use = match &token {
            TokenTree::Ident(name) => !is_after_dot && name == variable,
            TokenTree::Group(group) => uses(&group.stream(), variable),
            TokenTree::Punct(_) | TokenTree::Literal(_) => false,
        };
        is_after_dot = matches!(token, TokenTree::Punct(punct) if punct.as_char() == '.');
        is_use
    })
}

/// A variable as a pattern: `_` if the code does not use it.
pub(super) fn binding(variable: &Ident, code: &impl ToTokens) -> TokenStream {
    if uses(code, variable) { quote!(#variable) } else { quote!(_) }
}
