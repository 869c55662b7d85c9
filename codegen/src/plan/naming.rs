//! Gives each check a slug of its own.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::check::{Check, Origin};
use crate::names::slug;

/// Checks of the same name are told apart by what differs between them, and last by a number.
pub(super) fn assign_slugs(checks: &mut [Check<'_>]) {
    for check in checks.iter_mut() {
        check.slug = slug(&check.name)
            .or_else(|| slug(&check.identity.uuid))
            .unwrap_or_else(|| "unnamed".to_owned());
    }
    let qualifiers: [fn(&Check<'_>) -> Option<String>; 3] = [
        |check| slug(check.entities.first()?.trim_start_matches("Ifc")),
        |check| {
            if let Origin::Concept(concept) = &check.origin {
                slug(concept.requirement.name())
            } else {
                None
            }
        },
        |check| slug(check.root()?.identity.name.rsplit(':').next()?),
    ];
    for qualifier in qualifiers {
        let mut namesakes: BTreeMap<String, Vec<&mut Check<'_>>> = BTreeMap::new();
        checks
            .iter_mut()
            .for_each(|check| namesakes.entry(check.slug.clone()).or_default().push(check));
        for group in namesakes
            .into_values()
            .filter(|group| group.iter().any(|check| qualifier(check) != qualifier(group[0])))
        {
            for check in group {
                check.slug.extend(qualifier(check).map(|qualifier| format!("_{qualifier}")));
            }
        }
    }
    let mut taken = HashSet::new();
    let mut numbers = HashMap::new();
    for check in checks {
        let stem = check.slug.clone();
        while check.schemas.iter().any(|&schema| taken.contains(&(schema, check.slug.clone()))) {
            let number = numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            check.slug = format!("{stem}_{number}");
        }
        taken.extend(check.schemas.iter().map(|&schema| (schema, check.slug.clone())));
    }
}
