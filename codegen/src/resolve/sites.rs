//! Finds where a RuleID is bound, and to what types.

use std::collections::{HashSet, VecDeque};

use mvdc_schema::{Base, Tables, TypeId};

use super::{Library, Scope, fit};

/// What is known of a RuleID below some scopes.
#[derive(Default)]
pub(crate) struct Sites<'a> {
    /// The types of the members that it can be bound to.
    pub types: Vec<Base>,
    /// How many attributes lead to its nearest site.
    pub depth: Option<usize>,
    /// The entity rules on the way to its sites.
    pub path: Vec<Scope<'a>>,
}

impl Library {
    pub(crate) fn sites<'a>(
        &'a self,
        scopes: &[Scope<'a>],
        entity: TypeId,
        id: &str,
        tables: &'static Tables,
    ) -> Sites<'a> {
        let mut sites = Sites::default();
        let mut queue: VecDeque<(Scope<'a>, TypeId, usize)> =
            scopes.iter().map(|scope| (scope.clone(), entity, 1)).collect();
        let mut seen = HashSet::new();
        while let Some((scope, entity, depth)) = queue.pop_front() {
            let Some(local_id) = scope.local(id).filter(|id| self.binds_below(scope.rule, id))
            else {
                continue;
            };
            if !seen.insert((scope.key(), entity)) {
                continue;
            }
            for rule in
                scope.rule.attributes.iter().filter(|rule| self.attribute_binds(&scope, rule, id))
            {
                for attribute in fit::attributes_on(tables, entity, rule) {
                    if rule.rule_id.as_deref() == Some(local_id) {
                        sites.types.extend(fit::member_types(tables, attribute, rule));
                    }
                    for alternative in &rule.alternatives {
                        let types = fit::fitting_types(tables, attribute, alternative);
                        let entities =
                            types.iter().flat_map(|&base| fit::entities_of(tables, base));
                        queue.extend(
                            entities.map(|entity| (scope.at(alternative), entity, depth + 1)),
                        );
                        if alternative.rule_id.as_deref() == Some(local_id) {
                            sites.types.extend(types);
                        }
                    }
                }
            }
            for reference in &scope.rule.references {
                let chosen = tables.subtypes(entity).filter_map(|subtype| {
                    Some((self.variant_for(reference, subtype, tables)?, subtype))
                });
                let mut variants = HashSet::new();
                for (variant, subtype) in chosen.filter(|&(variant, _)| variants.insert(variant)) {
                    queue.push_front((
                        self.scope(variant, scope.prefix.clone() + &reference.prefix),
                        subtype,
                        depth,
                    ));
                }
            }
            sites.depth = sites.depth.or((!sites.types.is_empty()).then_some(depth));
            sites.path.push(scope);
        }
        sites
    }
}
