//! Lowers a list of goals into nested loops that look for a row which meets them all.
//!
//! At an entity, each goal goes to one of the attributes that can bind it. At an attribute, one
//! member must meet all the goals that went there, which is how RuleIDs come to share a pick.

use super::comparison::Tester;
use super::goals::{Given, Goal, Target, choices};
use super::lowering::{Definition, Lowering, Request};
use super::routes::{Cases, Picks, Router, routes};
use super::search_names;
use super::site::Site;
use crate::ir::{Expr, Function, Op, Role, Type, VarId};
use crate::lower::assembler::Result;
use crate::lower::handle::Handle;
use crate::markdown::code;
use crate::names::stem;
use crate::resolve::Scope;

/// Goals that are the same whoever asks for them, and what one caller passes.
struct Abstracted {
    /// Each [`Given`] holds its rank among the arguments, as a count.
    goals: Vec<Goal>,
    arguments: Vec<Given>,
}

fn abstracted(goals: &[Goal]) -> Abstracted {
    let mut arguments: Vec<Given> = Vec::new();
    let mut rank_of = |given: &Given| {
        let known =
            arguments.iter().position(|known| known == given).filter(|_| given.ty != Type::Text);
        Expr::count(known.unwrap_or_else(|| {
            arguments.push(given.clone());
            arguments.len() - 1
        }))
    };
    let goals = goals.iter().map(|goal| goal.with_given(&mut rank_of)).collect();
    Abstracted { goals, arguments }
}

/// Where a goal is to be met.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Owner,
    /// The number of its picks.
    Attribute(usize),
}

impl<'a> Lowering<'a> {
    /// Whether some row from this instance meets the goals.
    pub(super) fn search(
        &mut self,
        scopes: &[Scope<'a>],
        handle: Handle,
        goals: &[Goal],
    ) -> Result<Expr> {
        let mut scopes = scopes.to_vec();
        scopes.retain(|scope| {
            goals
                .iter()
                .filter_map(|goal| goal.target.rule_id())
                .any(|id| self.library.binds(scope, id))
        });
        let Some(home) = scopes.first() else { return Ok(is_met_by_nothing(goals)) };

        let cases = Router { library: self.library, tables: self.tables, scopes: &scopes, goals }
            .cases(handle.entity);
        let abstracted = abstracted(goals);
        let request = Request::Search { routes: routes(&cases), goals: abstracted.goals.clone() };
        let definition = match self.known(&request) {
            Some(known) => known?,
            None => self.define_search(request, home, &cases, &abstracted)?,
        };
        Ok(match definition {
            Definition::Trivial(constant) => constant,
            Definition::Function(function) => {
                let arguments = abstracted.arguments.into_iter().map(|given| given.value);
                Expr::Call(function, [handle.into()].into_iter().chain(arguments).collect())
            }
        })
    }

    fn define_search(
        &mut self,
        request: Request,
        home: &Scope<'a>,
        cases: &Cases<'a>,
        abstracted: &Abstracted,
    ) -> Result<Definition> {
        let program = &mut self.out.program;
        let subject = Handle::new(program, cases[cases.len() - 1].entity);
        let parameters: Vec<VarId> = abstracted
            .arguments
            .iter()
            .map(|given| program.variable(given.ty, given.word.clone()))
            .collect();
        let mut parameter_of =
            |given: &Given| parameters[given.value.as_count().unwrap_or_default()].into();
        let goals: Vec<Goal> =
            abstracted.goals.iter().map(|goal| goal.with_given(&mut parameter_of)).collect();

        let span = home.rule.name.span;
        let mut names =
            search_names::names(&stem(self.tables, subject.entity), &goals, self.line(span));
        let ids: Vec<String> =
            goals.iter().filter_map(|goal| goal.target.rule_id()).map(code).collect();
        let plain = Function::new(
            self.module_of(home.template),
            Role::Search,
            names.remove(0),
            [&[subject.variable], &parameters[..]].concat(),
        );
        let heading = Function {
            other_names: names,
            docs: vec![format!("Searches for {}, from {}.", ids.join(", "), self.position(span))],
            ..plain
        };

        self.define(request, heading, |lowering, function| {
            let mut arms = Vec::new();
            for case in cases {
                let narrowed = subject.narrowed(&mut lowering.out.program, case.entity);
                arms.push(
                    narrowed
                        .arm(subject.variable, lowering.distribute(&case.key, narrowed, &goals)?),
                );
            }
            let body = Expr::branch(arms);
            if !lowering.recursive.contains(&function) {
                return Ok(body);
            }
            // One recursion has one list to collect in, and one census.
            let varying = parameters.iter().filter(|&&parameter| {
                !matches!(lowering.out.program[parameter].ty, Type::Found | Type::Census)
            });
            let key = Expr::Op(Op::Key, varying.map(|&parameter| parameter.into()).collect());
            Ok(Op::Recurse.of([key, subject.into(), is_met_by_nothing(&goals), body.deferred()]))
        })
    }

    fn places(&self, all: &[Picks<'a>], target: &Target) -> Vec<Place> {
        let is_owner =
            matches!(target, Target::OwnerOf(id) if all.iter().any(|picks| picks.has_rule_id(id)));
        let attributes = (0..all.len()).filter(|&number| all[number].binds(self.library, target));
        is_owner
            .then_some(Place::Owner)
            .into_iter()
            .chain(attributes.map(Place::Attribute))
            .collect()
    }

    /// Tries each way to hand the goals to the attributes of an instance, or to the instance itself.
    fn distribute(&mut self, all: &[Picks<'a>], owner: Handle, goals: &[Goal]) -> Result<Expr> {
        let (present, absent): (Vec<&Goal>, Vec<&Goal>) =
            goals.iter().partition(|goal| goal.test.is_some());
        let places: Vec<Vec<Place>> =
            present.iter().map(|goal| self.places(all, &goal.target)).collect();
        let owner_site = Site::of_instance(owner);
        let mut ways = Vec::new();
        for way in choices(&places)? {
            self.out.step()?;
            let goals_at = |place: Place| {
                present
                    .iter()
                    .zip(&way)
                    .filter(move |(_, chosen)| **chosen == place)
                    .map(|(goal, _)| *goal)
            };
            let mut conditions: Vec<Expr> = goals_at(Place::Owner)
                .map(|goal| Tester::of(self.tables, &owner_site).meets(goal))
                .collect();
            // In the order of the expression, so that a failure can name the first obstacle.
            let mut order: Vec<usize> = (0..all.len()).collect();
            order.sort_by_key(|&number| {
                way.iter()
                    .position(|&chosen| chosen == Place::Attribute(number))
                    .unwrap_or(usize::MAX)
            });
            for number in order {
                let absent_here = absent
                    .iter()
                    .copied()
                    .filter(|goal| all[number].binds(self.library, &goal.target));
                let goals: Vec<Goal> =
                    goals_at(Place::Attribute(number)).chain(absent_here).cloned().collect();
                if !goals.is_empty() {
                    conditions.push(self.pick(&all[number], owner, &goals)?);
                }
            }
            ways.push(Expr::all(conditions));
        }
        Ok(Expr::any(ways))
    }
}

fn is_met_by_nothing(goals: &[Goal]) -> Expr {
    Expr::bool(goals.iter().all(|goal| goal.test.is_none()))
}
