//! `if` chains over the cases of a value's type.

use mvdc_schema::{Base, Leaf, Tables, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::condition::{Condition, FALSE, TRUE, uses};
use super::identifiers::{ident, noun, select_name, stem, type_name};
use crate::plan::cases::Shape;
use crate::resolve::fit;

/// A variable that holds an instance, with its static type.
#[derive(Clone)]
pub(super) struct Handle {
    pub variable: Ident,
    pub entity: TypeId,
}

impl Handle {
    pub fn new(tables: &Tables, entity: TypeId) -> Handle {
        Handle { variable: noun(tables, entity), entity }
    }

    /// The variable after a cast to `entity`.
    pub fn narrowed(&self, tables: &Tables, entity: TypeId) -> Handle {
        if entity == self.entity { self.clone() } else { Handle::new(tables, entity) }
    }

    /// The variable as a supertype.
    pub fn upcast(&self, tables: &Tables, entity: TypeId) -> TokenStream {
        let (variable, name) = (&self.variable, type_name(tables, entity));
        if entity == self.entity { quote!(#variable) } else { quote!(#name::from(#variable)) }
    }
}

/// One case of a chain, and what to do in it.
pub(super) struct Branch<B> {
    test: Condition,
    /// The variable and the expression of the cast, if the body needs the narrower type.
    cast: Option<(Ident, TokenStream)>,
    body: B,
}

impl<B: ToTokens> Branch<B> {
    /// A branch for `value` being an instance of `narrowed.entity`.
    pub fn for_entity(tables: &Tables, value: &Ident, narrowed: &Handle, body: B) -> Branch<B> {
        let name = type_name(tables, narrowed.entity);
        let cast = uses(&body, &narrowed.variable)
            .then(|| (narrowed.variable.clone(), quote!(#value.cast::<#name>())));
        Branch { test: Condition::call(quote!(#value.is::<#name>())), cast, body }
    }

    /// A branch for one of the [`type_cases`](crate::plan::cases::type_cases) of a handle.
    pub fn for_subtype(tables: &Tables, whole: &Handle, narrowed: &Handle, body: B) -> Branch<B> {
        if narrowed.entity == whole.entity {
            Branch::rest(body)
        } else {
            Branch::for_entity(tables, &whole.variable, narrowed, body)
        }
    }

    /// A branch for one of the [`member_cases`](crate::plan::cases::member_cases) of a type.
    pub fn for_member(
        tables: &Tables,
        value: &Ident,
        declared: Base,
        shape: &Shape,
        body: B,
    ) -> Branch<B> {
        match shape {
            Shape::Rest => Branch::rest(body),
            Shape::Entity(entity) => Branch::for_entity(
                tables,
                value,
                &member_handle(tables, value, declared, *entity),
                body,
            ),
            Shape::Values(types) => {
                Branch { test: is_one_of(tables, value, declared, types), cast: None, body }
            }
        }
    }

    pub fn rest(body: B) -> Branch<B> {
        Branch { test: TRUE, cast: None, body }
    }
}

/// The variable of a member in the case of `entity`. It differs from `value` when there is a cast,
/// so that a body's use of it shows whether the cast is needed.
pub(super) fn member_handle(
    tables: &Tables,
    value: &Ident,
    declared: Base,
    entity: TypeId,
) -> Handle {
    if tables.leaf(declared) == Leaf::Entity(entity) {
        return Handle { variable: value.clone(), entity };
    }
    let (noun, stem) = (noun(tables, entity).to_string(), stem(tables, entity));
    let two_words = stem
        .rmatch_indices('_')
        .nth(1)
        .map(|(at, _)| &stem[at + 1..])
        .filter(|words| words.ends_with(&noun) && words.starts_with(char::is_alphabetic));
    let name = [Some(noun.as_str()), two_words, Some(stem.as_str())]
        .into_iter()
        .flatten()
        .find(|name| value != name);
    Handle { variable: ident(&name.map_or_else(|| format!("the_{stem}"), str::to_owned)), entity }
}

/// Whether a select holds a value of one of these types.
pub(super) fn is_one_of(
    tables: &Tables,
    value: &Ident,
    declared: Base,
    types: &[TypeId],
) -> Condition {
    if types.is_empty() {
        return FALSE;
    } else if types.len() == fit::values_of(tables, declared).len() {
        return if fit::entities_of(tables, declared).is_empty() {
            TRUE
        } else {
            Condition::call(quote!(#value.instance().is_none()))
        };
    }
    let patterns = variant_patterns(tables, declared, types);
    Condition::call(quote!(matches!(#value, #patterns)))
}

pub(super) fn variant_patterns(tables: &Tables, declared: Base, types: &[TypeId]) -> TokenStream {
    let select = select_name(tables, declared);
    let variants = types.iter().map(|&id| type_name(tables, id));
    quote!(#(#select::#variants(_))|*)
}

/// Joins neighbours that do the same. The branches cover all values, so the last needs no test.
fn merged<B: ToTokens>(branches: Vec<Branch<B>>) -> Vec<Branch<B>> {
    let mut merged: Vec<Branch<B>> = Vec::new();
    for branch in branches {
        let does_the_same = |last: &&mut Branch<B>| {
            last.cast.is_none()
                && branch.cast.is_none()
                && last.body.to_token_stream().to_string()
                    == branch.body.to_token_stream().to_string()
        };
        match merged.last_mut().filter(does_the_same) {
            Some(last) => last.test = last.test.clone().or(branch.test),
            None => merged.push(branch),
        }
    }
    if let Some(last) = merged.last_mut().filter(|last| last.cast.is_none()) {
        last.test = TRUE;
    }
    merged
}

pub(super) fn condition(branches: Vec<Branch<Condition>>) -> Condition {
    merged(branches).into_iter().rev().fold(FALSE, |rest, Branch { test, cast, body }| {
        match (cast, rest.constant()) {
            (None, _) => test.if_else(body, rest),
            (Some((variable, cast)), Some(false)) => {
                Condition::call(quote!(#cast.is_some_and(|#variable| #body)))
            }
            (Some((variable, cast)), Some(true)) => {
                Condition::call(quote!(#cast.is_none_or(|#variable| #body)))
            }
            (Some((variable, cast)), None) => {
                Condition::branching(quote!(let Some(#variable) = #cast), &body, &rest)
            }
        }
    })
}

/// `filler` stands in for an empty body in the middle of the chain.
pub(super) fn statement(branches: Vec<Branch<TokenStream>>, filler: &TokenStream) -> TokenStream {
    let mut branches = merged(branches);
    while branches.pop_if(|last| last.body.is_empty()).is_some() {}
    // `if a {} else { b }` reads better as `if !a { b }`.
    if let [.., skipped, last] = &mut branches[..]
        && skipped.body.is_empty()
        && last.test.constant() == Some(true)
    {
        last.test = skipped.test.clone().negated();
        branches.remove(branches.len() - 2);
    }
    let mut chain = TokenStream::new();
    for Branch { test, cast, body } in branches {
        let (otherwise, body) = (
            (!chain.is_empty()).then(|| quote!(else)),
            if body.is_empty() { filler } else { &body },
        );
        chain.extend(match (cast, test.constant(), &otherwise) {
            (Some((variable, cast)), ..) => {
                quote!(#otherwise if let Some(#variable) = #cast { #body })
            }
            (_, Some(true), None) => quote!(#body),
            (_, Some(true), _) => quote!(else { #body }),
            _ => quote!(#otherwise if #test { #body }),
        });
    }
    chain
}
