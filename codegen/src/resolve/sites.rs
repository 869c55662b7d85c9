//! Finds where a RuleID is bound, and to what types.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use mvdc_schema::{Tables, TypeId};

use super::fit;
use super::library::{Bound, Library, Scope, SitesKey};

pub(crate) struct Sites<'a> {
    pub bound: Bound,
    /// The entity rules on the way to them.
    pub path: Vec<Scope<'a>>,
}

/// An entity rule that is still to be looked at.
struct Pending<'a> {
    scope: Scope<'a>,
    entity: TypeId,
    depth: usize,
}

impl Library {
    pub(crate) fn bound(
        &self,
        scopes: &[Scope<'_>],
        entity: TypeId,
        id: &str,
        tables: &'static Tables,
    ) -> Arc<Bound> {
        let key = SitesKey {
            scopes: scopes.iter().map(Scope::key).collect(),
            schema: tables.schema,
            entity,
            id: id.to_owned(),
        };
        self.bound_types.get(key, || Arc::new(self.sites(scopes, entity, id, tables).bound))
    }

    /// Where a RuleID is bound.
    pub(crate) fn sites<'a>(
        &'a self,
        scopes: &[Scope<'a>],
        entity: TypeId,
        id: &str,
        tables: &'static Tables,
    ) -> Sites<'a> {
        let mut sites = Bound::default();
        let mut path = Vec::new();
        let mut queue: VecDeque<Pending<'a>> =
            scopes.iter().map(|scope| Pending { scope: scope.clone(), entity, depth: 1 }).collect();
        let mut seen = HashSet::new();
        while let Some(Pending { scope, entity, depth }) = queue.pop_front() {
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
                        queue.extend(entities.map(|entity| Pending {
                            scope: scope.at(alternative),
                            entity,
                            depth: depth + 1,
                        }));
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
                    queue.push_front(Pending {
                        scope: self.scope(variant, scope.prefix.clone() + &reference.prefix),
                        entity: subtype,
                        depth,
                    });
                }
            }
            sites.depth = sites.depth.or((!sites.types.is_empty()).then_some(depth));
            path.push(scope);
        }
        sites.types.sort_by_key(|base| base.named());
        sites.types.dedup();
        Sites { bound: sites, path }
    }
}
