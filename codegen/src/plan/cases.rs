//! Splits the types that a value can have into the cases that rules tell apart, so that generated
//! code tests each member's type once.

use std::cmp::Reverse;

use mvdc_schema::{Base, Leaf, Tables, TypeId};

use crate::resolve::fit;
use crate::syntax::EntityRule;

/// The subtypes of `entity` where `key` changes, each before its supertypes, and last `entity`.
/// An instance belongs to the first case that it is an instance of.
pub(crate) fn type_cases<K: PartialEq>(
    tables: &Tables,
    entity: TypeId,
    key: impl FnMut(TypeId) -> K,
) -> Vec<(TypeId, K)> {
    let keys: Vec<K> = tables.subtypes(entity).map(key).collect();
    let key_of = |id: TypeId| &keys[usize::from(id.0 - entity.0)];
    let changes = |id: TypeId| {
        id == entity || tables.parent(id).is_some_and(|parent| key_of(parent) != key_of(id))
    };
    let is_case: Vec<bool> = tables.subtypes(entity).map(changes).collect();
    let mut cases: Vec<(TypeId, K)> = tables
        .subtypes(entity)
        .zip(keys)
        .zip(is_case)
        .filter_map(|(case, is_case)| is_case.then_some(case))
        .collect();
    cases.sort_by_key(|&(id, _)| (tables.subtypes(id).next_back(), Reverse(id)));
    cases
}

/// Which members a case is for.
pub(crate) enum Shape {
    /// All that are left.
    Rest,
    Entity(TypeId),
    /// Values in a select.
    Values(Vec<TypeId>),
}

/// An alternative that a member fits.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Fit {
    pub alternative: usize,
    /// The entity that the alternative's rules see the member as.
    pub entity: Option<TypeId>,
}

pub(crate) struct MemberCase {
    pub shape: Shape,
    pub fits: Vec<Fit>,
}

/// The cases of the members of a type, in the order to test them. `None` is an alternative that
/// anything fits. Only a select whose members all fit something has no [`Shape::Rest`] at the end.
pub(crate) fn member_cases(
    tables: &Tables,
    declared: Base,
    alternatives: &[Option<&EntityRule>],
) -> Vec<MemberCase> {
    let wanted: Vec<Option<Base>> = alternatives
        .iter()
        .map(|rule| rule.map_or(Some(declared), |rule| fit::named_type(tables, &rule.name.text)))
        .collect();
    let wanted = || {
        wanted.iter().enumerate().filter_map(|(alternative, base)| Some((alternative, (*base)?)))
    };
    let wanted_entities: Vec<(usize, Vec<TypeId>)> =
        wanted().map(|(alternative, base)| (alternative, fit::entities_of(tables, base))).collect();
    let is_select = matches!(tables.leaf(declared), Leaf::Select(_));

    let mut cases = Vec::new();
    for allowed in fit::entities_of(tables, declared) {
        let fits = |entity: TypeId| {
            let fit = |(alternative, entities): &(usize, Vec<TypeId>)| {
                let wanted = entities.iter().find(|&&wanted| tables.is_a(entity, wanted))?;
                Some(Fit { alternative: *alternative, entity: Some(allowed.max(*wanted)) })
            };
            wanted_entities.iter().filter_map(fit).collect::<Vec<_>>()
        };
        let shape = |entity| {
            if entity == allowed && !is_select { Shape::Rest } else { Shape::Entity(entity) }
        };
        cases.extend(
            type_cases(tables, allowed, fits)
                .into_iter()
                .map(|(entity, fits)| MemberCase { shape: shape(entity), fits }),
        );
    }
    for value in fit::values_of(tables, declared) {
        let fitting =
            wanted().filter(|&(_, wanted)| fit::value_fits(tables, declared, value, wanted));
        let fits: Vec<Fit> =
            fitting.map(|(alternative, _)| Fit { alternative, entity: None }).collect();
        let same = cases
            .iter_mut()
            .find(|case| case.fits == fits && matches!(case.shape, Shape::Values(_)));
        match (value, same) {
            (Base::Named(id), Some(MemberCase { shape: Shape::Values(ids), .. })) => ids.push(id),
            (Base::Named(id), _) if is_select => {
                cases.push(MemberCase { shape: Shape::Values(vec![id]), fits })
            }
            _ => cases.push(MemberCase { shape: Shape::Rest, fits }),
        }
    }
    if is_select && cases.iter().any(|case| case.fits.is_empty()) {
        cases.retain(|case| !case.fits.is_empty());
        cases.push(MemberCase { shape: Shape::Rest, fits: Vec::new() });
    }
    cases
}
