//! Finds the attributes of an instance that lead to the goals of a search.

use mvdc_schema::{Tables, TypeId};

use super::goals::{Goal, Target, Test};
use super::site::Accessor;
use crate::lower::handle::{TypeCase, type_cases};
use crate::resolve::{Library, Scope, fit};
use crate::syntax::{AttributeRule, Metric};

/// An attribute rule, with the scope that gives its RuleIDs their prefix.
#[derive(Clone)]
pub(super) struct ScopedRule<'a> {
    pub scope: Scope<'a>,
    pub rule: &'a AttributeRule,
}

impl PartialEq for ScopedRule<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.rule.number() == other.rule.number() && self.scope.prefix == other.scope.prefix
    }
}

/// The rules for one attribute, from all the scopes that describe an instance.
pub(super) struct Picks<'a> {
    pub accessor: Accessor,
    pub rules: Vec<ScopedRule<'a>>,
}

impl PartialEq for Picks<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.accessor.attribute.owner == other.accessor.attribute.owner && self.rules == other.rules
    }
}

impl Picks<'_> {
    pub fn has_rule_id(&self, id: &str) -> bool {
        self.rules.iter().any(|own| own.scope.local(id).is_some_and(|id| own.rule.has_rule_id(id)))
    }

    fn binds_below(&self, library: &Library, id: &str) -> bool {
        self.rules.iter().any(|own| {
            own.rule.alternatives.iter().any(|rule| library.binds(&own.scope.at(rule), id))
        })
    }

    /// Whether a member of the attribute, or something below one, can be the target.
    pub fn binds(&self, library: &Library, target: &Target) -> bool {
        match target {
            Target::Root => false,
            Target::RuleId(id) => self.has_rule_id(id) || self.binds_below(library, id),
            Target::OwnerOf(id) => self.binds_below(library, id),
        }
    }
}

/// That one case of a search follows a rule, as part of a key.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Route {
    Case(TypeId),
    Rule { number: usize, prefix: String },
}

/// What a search reads on an entity and its subtypes. The last case is the entity that it takes.
pub(super) type Cases<'a> = Vec<TypeCase<Vec<Picks<'a>>>>;

pub(super) fn routes(cases: &Cases<'_>) -> Vec<Route> {
    let mut routes = Vec::new();
    for case in cases {
        routes.push(Route::Case(case.entity));
        let rules = case.key.iter().flat_map(|picks| &picks.rules);
        routes.extend(rules.map(|own| Route::Rule {
            number: own.rule.number(),
            prefix: own.scope.prefix.clone(),
        }));
    }
    routes
}

pub(super) struct Router<'a, 'e> {
    pub library: &'a Library,
    pub tables: &'static Tables,
    pub scopes: &'e [Scope<'a>],
    pub goals: &'e [Goal],
}

impl<'a> Router<'a, '_> {
    pub fn cases(&self, entity: TypeId) -> Cases<'a> {
        let mut cases = type_cases(self.tables, entity, |subtype| self.picks(subtype, None));
        if let Some(accessor) = self.common_predefined_type(entity, &cases) {
            return type_cases(self.tables, entity, |subtype| self.picks(subtype, Some(accessor)));
        }
        // Where subtypes make no difference, the most general entity lets others share the function.
        if let [only] = &mut cases[..] {
            let alike = self
                .tables
                .ancestors(entity)
                .take_while(|&ancestor| self.picks(ancestor, None) == only.key);
            only.entity = alike.last().unwrap_or(entity);
        }
        cases
    }

    fn common_predefined_type(&self, entity: TypeId, cases: &Cases<'a>) -> Option<Accessor> {
        let mut rules: Vec<&ScopedRule<'a>> = Vec::new();
        for picks in cases
            .iter()
            .flat_map(|case| &case.key)
            .filter(|picks| picks.accessor.attribute.name == "PredefinedType")
        {
            let tests = self
                .goals
                .iter()
                .filter(|goal| picks.binds(self.library, &goal.target))
                .flat_map(Goal::tests);
            if tests.filter_map(Test::metric).any(|metric| metric == Metric::Type) {
                return None;
            }
            rules.extend(&picks.rules);
        }
        rules.dedup();
        let accessors: Option<Vec<Accessor>> = rules
            .iter()
            .map(|own| Accessor::for_all_subtypes(self.tables, entity, own.rule))
            .collect();
        accessors?.pop()
    }

    /// `common` stands for the attributes of its name.
    fn picks(&self, entity: TypeId, common: Option<Accessor>) -> Vec<Picks<'a>> {
        let mut all: Vec<Picks<'a>> = Vec::new();
        for scope in
            self.scopes.iter().flat_map(|scope| self.library.spliced(scope, entity, self.tables))
        {
            for rule in &scope.rule.attributes {
                let mut ids = self.goals.iter().filter_map(|goal| goal.target.rule_id());
                if !ids.any(|id| self.library.attribute_binds(&scope, rule, id)) {
                    continue;
                }
                let common = common.filter(|common| common.attribute.name == rule.name.text);
                let Some(accessor) = common
                    .or_else(|| fit::attribute_on(self.tables, entity, rule).map(Accessor::of))
                else {
                    continue;
                };
                let rule = ScopedRule { scope: scope.clone(), rule };
                match all
                    .iter_mut()
                    .find(|picks| picks.accessor.attribute.name == accessor.attribute.name)
                {
                    Some(picks) if picks.rules.contains(&rule) => {}
                    Some(picks) => picks.rules.push(rule),
                    None => all.push(Picks { accessor, rules: vec![rule] }),
                }
            }
        }
        all
    }
}
