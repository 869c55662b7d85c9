//! Compiles a list of goals into nested loops that look for a row which meets them all.
//!
//! At an entity, each goal goes to one of the attributes that can bind it. At an attribute, one
//! member must meet all the goals that went there, which is how RuleIDs come to share a pick.

use mvdc_schema::{Attribute, Tables, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::chain::{self, Branch, Handle};
use super::comparison::Site;
use super::condition::{Condition, FALSE, TRUE};
use super::docs::code;
use super::emitter::{Definition, Emitter, Key, Result};
use super::identifiers::{ident, stem};
use crate::plan::cases::type_cases;
use crate::plan::goals::{Goal, MAX_WAYS, Operand, Target, Test, choices};
use crate::resolve::{Library, Scope, fit};
use crate::syntax::{AttributeRule, Metric};

/// The rules for one attribute, from all the scopes that describe an instance.
pub(super) struct Picks<'a> {
    pub attribute: &'static Attribute,
    pub rules: Vec<(Scope<'a>, &'a AttributeRule)>,
}

impl PartialEq for Picks<'_> {
    fn eq(&self, other: &Self) -> bool {
        let same = |(one, other): (&(Scope<'_>, &AttributeRule), &(Scope<'_>, &AttributeRule))| {
            std::ptr::eq(one.1, other.1) && one.0.prefix == other.0.prefix
        };
        std::ptr::eq(self.attribute, other.attribute)
            && self.rules.len() == other.rules.len()
            && self.rules.iter().zip(&other.rules).all(same)
    }
}

impl Picks<'_> {
    fn has_rule_id(&self, id: &str) -> bool {
        self.rules
            .iter()
            .any(|(scope, rule)| scope.local(id).is_some_and(|id| rule.has_rule_id(id)))
    }

    /// Whether a member of the attribute, or something below one, can be the target.
    fn binds(&self, library: &Library, target: &Target) -> bool {
        let is_below = |id| {
            self.rules.iter().any(|(scope, rule)| {
                rule.alternatives.iter().any(|rule| library.binds(&scope.at(rule), id))
            })
        };
        match target {
            Target::Root => false,
            Target::RuleId(id) => self.has_rule_id(id) || is_below(id),
            Target::OwnerOf(id) => is_below(id),
        }
    }
}

/// The attributes of an instance of `entity` that lead to some goal.
fn picks<'a>(
    library: &'a Library,
    tables: &'static Tables,
    scopes: &[Scope<'a>],
    entity: TypeId,
    goals: &[Goal],
) -> Vec<Picks<'a>> {
    let mut all: Vec<Picks<'a>> = Vec::new();
    for scope in scopes.iter().flat_map(|scope| library.spliced(scope, entity, tables)) {
        for rule in &scope.rule.attributes {
            let leads_to_goal = goals
                .iter()
                .filter_map(|goal| goal.target.rule_id())
                .any(|id| library.attribute_binds(&scope, rule, id));
            let Some(attribute) =
                leads_to_goal.then(|| fit::attribute_on(tables, entity, rule)).flatten()
            else {
                continue;
            };
            match all.iter_mut().find(|picks| picks.attribute.name == attribute.name) {
                Some(picks)
                    if picks.rules.iter().any(|known| {
                        std::ptr::eq(known.1, rule) && known.0.prefix == scope.prefix
                    }) => {}
                Some(picks) => picks.rules.push((scope.clone(), rule)),
                None => all.push(Picks { attribute, rules: vec![(scope.clone(), rule)] }),
            }
        }
    }
    all
}

/// The texts that a search takes from its caller.
pub(super) fn parameters(goals: &[Goal]) -> Vec<Ident> {
    let mut names = Vec::new();
    for test in
        goals.iter().filter_map(|goal| goal.test.as_ref()).flat_map(|formula| formula.atoms())
    {
        if let Test::Compare { operand: Operand::Parameter(name), .. } = test {
            names.extend(Some(ident(name)).filter(|name| !names.contains(name)));
        }
    }
    names
}

pub(super) fn too_many_ways() -> String {
    format!(
        "an expression can be satisfied in more than {MAX_WAYS} ways, which is the limit; split it into several rules"
    )
}

impl<'a> Emitter<'a> {
    /// Whether some row from this instance meets the goals. `argument` gives each parameter's value.
    pub(super) fn search(
        &mut self,
        scopes: &[Scope<'a>],
        handle: &Handle,
        goals: &[Goal],
        argument: &dyn Fn(&Ident) -> TokenStream,
    ) -> Result<Condition> {
        let (library, tables) = (self.library, self.tables);
        let is_relevant = |scope: &&Scope<'a>| {
            goals.iter().filter_map(|goal| goal.target.rule_id()).any(|id| library.binds(scope, id))
        };
        let scopes: Vec<Scope<'a>> = scopes.iter().filter(is_relevant).cloned().collect();
        let is_met_by_nothing = goals.iter().all(|goal| goal.test.is_none());
        let Some(home) = scopes.first() else { return Ok(Condition::Constant(is_met_by_nothing)) };

        let cases = type_cases(tables, handle.entity, |entity| {
            picks(library, tables, &scopes, entity, goals)
        });
        // Where subtypes make no difference, the most general entity lets others share the function.
        let entity = match &cases[..] {
            [(_, own)] => {
                let keeps_unit = |id| {
                    tables.stored_attribute(id, "Unit").is_some()
                        == tables.stored_attribute(handle.entity, "Unit").is_some()
                };
                tables
                    .ancestors(handle.entity)
                    .take_while(|&id| {
                        keeps_unit(id) && picks(library, tables, &scopes, id, goals) == *own
                    })
                    .last()
            }
            _ => None,
        };
        let entity = entity.unwrap_or(handle.entity);
        let texts = parameters(goals);
        // A function without cases is right only for the subtypes that have the same picks.
        let rules = cases.iter().flat_map(|(_, all)| all).flat_map(|picks| &picks.rules);
        let rules = rules
            .map(|(scope, rule)| (std::ptr::from_ref(*rule).addr(), scope.prefix.clone()))
            .collect();
        let key = Key::Search(
            rules,
            cases
                .iter()
                .map(|(case, all)| (if cases.len() == 1 { entity } else { *case }, all.len()))
                .collect(),
            goals.to_vec(),
        );
        let definition =
            self.shared(key, home, &format!("match_{}", stem(tables, entity)), |emitter| {
                let own = Handle::new(tables, entity);
                let mut branches = Vec::new();
                for (case, picks) in &cases {
                    let narrowed =
                        if cases.len() == 1 { own.clone() } else { own.narrowed(tables, *case) };
                    branches.push(Branch::for_subtype(
                        tables,
                        &own,
                        &narrowed,
                        emitter.distribute(picks, &narrowed, goals)?,
                    ));
                }
                let ids: Vec<String> =
                    goals.iter().filter_map(|goal| goal.target.rule_id()).map(code).collect();
                let doc = format!(
                    "Searches {} for {}, from {}.",
                    code(tables.name(entity)),
                    ids.join(", "),
                    emitter.position(home.rule.name.span)
                );
                Ok(emitter.predicate(vec![doc], &own, &texts, &chain::condition(branches)))
            })?;

        let callee = match definition {
            Definition::Constant(value) => return Ok(Condition::Constant(value)),
            Definition::Function(callee) => callee,
        };
        let (function, instance, cx, texts) = (
            self.path(&callee),
            handle.upcast(tables, entity),
            &self.cx,
            texts.iter().map(argument),
        );
        let call = quote!(#function(#instance, #cx #(, #texts)*));
        let (name, variable) = (
            format!("{}::{}", self.modules[self.current].name, quote!(#function)).replace(' ', ""),
            &handle.variable,
        );
        Ok(Condition::call(if callee.may_cycle {
            quote!(#cx.recurse(#name, #variable, #is_met_by_nothing, &|| #call))
        } else {
            call
        }))
    }

    /// Tries each way to hand the goals to the attributes of an instance, or to the instance itself.
    fn distribute(
        &mut self,
        all: &[Picks<'a>],
        owner: &Handle,
        goals: &[Goal],
    ) -> Result<Condition> {
        let library = self.library;
        let (present, absent): (Vec<&Goal>, Vec<&Goal>) =
            goals.iter().partition(|goal| goal.test.is_some());
        let places = |goal: &&Goal| {
            let is_owner = matches!(&goal.target, Target::OwnerOf(id) if all.iter().any(|picks| picks.has_rule_id(id)));
            let attributes =
                (0..all.len()).filter(|&place| all[place].binds(library, &goal.target));
            is_owner.then_some(None).into_iter().chain(attributes.map(Some)).collect()
        };
        let mut ways = Vec::new();
        for way in choices(&present.iter().map(places).collect::<Vec<Vec<Option<usize>>>>())
            .ok_or_else(too_many_ways)?
        {
            self.step()?;
            let goals_at = |place: Option<usize>| {
                present
                    .iter()
                    .zip(&way)
                    .filter(move |(_, chosen)| **chosen == place)
                    .map(|(goal, _)| *goal)
            };
            let mut conditions: Vec<Condition> = goals_at(None)
                .map(|goal| self.meets(goal, &Site::of_instance(owner, "")))
                .collect();
            // In the order of the expression, so that a failure can name the first obstacle.
            let mut order: Vec<usize> = (0..all.len()).collect();
            order.sort_by_key(|&place| {
                way.iter().position(|&chosen| chosen == Some(place)).unwrap_or(usize::MAX)
            });
            for place in order {
                let absent_here =
                    absent.iter().copied().filter(|goal| all[place].binds(library, &goal.target));
                let goals: Vec<Goal> = goals_at(Some(place)).chain(absent_here).cloned().collect();
                conditions.push(if goals.is_empty() {
                    TRUE
                } else {
                    self.pick(&all[place], owner, &goals)?
                });
            }
            ways.push(Condition::all(conditions));
        }
        Ok(Condition::any(ways))
    }

    /// Whether a member meets a goal. Comparisons are noted, to explain a failure.
    pub(super) fn meets(&mut self, goal: &Goal, site: &Site) -> Condition {
        let Some(formula) = &goal.test else { return FALSE };
        let rule_id = goal.target.rule_id().unwrap_or("SELF");
        let holds =
            self.formula(formula, Some(&Site { rule_id: rule_id.to_owned(), ..site.clone() }));
        let metrics: Vec<Metric> = formula
            .atoms()
            .into_iter()
            .filter_map(
                |test| if let Test::Compare { metric, .. } = test { Some(*metric) } else { None },
            )
            .collect();
        let shows_size =
            site.is_in_collection && metrics.iter().all(|&metric| metric == Metric::Size);
        let (cx, shown) = (&self.cx, if shows_size { ident("size") } else { site.value.clone() });
        if metrics.is_empty() {
            holds
        } else {
            Condition::call(quote!(#cx.test(#rule_id, #shown, #holds)))
        }
    }
}
