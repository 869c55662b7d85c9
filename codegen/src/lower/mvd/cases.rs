//! Splits the types that a value can have into the cases that rules tell apart, so that generated
//! code tests each member's type once.

use mvdc_schema::{Base, Leaf, Tables, TypeId};

use crate::lower::handle::type_cases;
use crate::resolve::fit;
use crate::syntax::EntityRule;

/// Which members a case is for.
pub(super) enum Shape {
    /// All that are left.
    Rest,
    Entity(TypeId),
    /// Values in a select.
    Values(Vec<TypeId>),
}

/// An alternative that a member fits.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Fit {
    pub alternative: usize,
    /// The entity that the alternative's rules see the member as.
    pub entity: Option<TypeId>,
}

pub(super) struct MemberCase {
    pub shape: Shape,
    pub fits: Vec<Fit>,
}

impl MemberCase {
    /// The entity that its members are known to be of.
    pub fn entity(&self) -> Option<TypeId> {
        match self.shape {
            Shape::Entity(entity) => Some(entity),
            _ => self.fits.iter().filter_map(|fit| fit.entity).max(),
        }
    }
}

/// The cases of the members of a type, in the order to test them. `None` is an alternative that
/// anything fits. Only a select whose members all fit something has no [`Shape::Rest`] at the end.
pub(super) fn member_cases(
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
                .map(|case| MemberCase { shape: shape(case.entity), fits: case.key }),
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
