//! For the rules that one pass of nested loops cannot decide: those that compare two RuleIDs, hold
//! for each occurrence, ask for uniqueness, or follow a recursive template.

use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use crate::Entity;
use crate::index::Record;
use crate::parallel::lock;
use crate::typed::{Datum, Operand};

/// A value that a RuleID takes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    datum: Datum<'static>,
    type_name: Option<&'static str>,
    size: usize,
}

impl Binding {
    /// Its `[Size]`.
    pub fn size(&self) -> usize {
        self.size
    }
}

impl<'a> Operand<'a> for &'a Binding {
    fn datum(self) -> Datum<'a> {
        self.datum.clone()
    }

    fn type_name(self) -> Option<&'static str> {
        self.type_name
    }
}

/// How many instances have each value.
type Census = FxHashMap<Datum<'static>, usize>;
/// By the function that collects the values of the instances that count.
pub(super) type Censuses = Mutex<FxHashMap<TypeId, Arc<Census>>>;
type Visits = FxHashMap<(&'static str, Record), bool>;

#[derive(Default)]
pub(super) struct Bindings {
    collected: RefCell<Vec<Binding>>,
    pins: RefCell<Vec<Rc<Binding>>>,
    censuses: RefCell<Vec<(&'static str, Arc<Census>)>>,
    censuses_in_progress: RefCell<FxHashSet<TypeId>>,
    visits: RefCell<Visits>,
    depth: Cell<usize>,
}

impl<'m> Context<'m> {
    /// Notes a value for the call that is collecting. Returns false, so that the search goes on.
    pub fn collect<'a>(&self, value: impl Operand<'a>, size: usize) -> bool {
        let binding =
            Binding { datum: value.datum().into_owned(), type_name: value.type_name(), size };
        self.bindings.collected.borrow_mut().push(binding);
        false
    }

    fn collected(&self, collector: &dyn Fn() -> bool) -> Vec<Binding> {
        let outer = self.bindings.collected.take();
        self.afresh(collector);
        let mut bindings = self.bindings.collected.replace(outer);
        let mut seen = FxHashSet::default();
        bindings.retain(|binding| seen.insert(binding.clone()));
        bindings
    }

    /// Runs a search of its own, to which the results of an enclosing recursion do not apply.
    fn afresh(&self, search: &dyn Fn() -> bool) -> bool {
        let outer = (self.bindings.visits.take(), self.bindings.depth.take());
        let result = search();
        self.bindings.visits.replace(outer.0);
        self.bindings.depth.set(outer.1);
        result
    }

    fn with_pinned(&self, binding: Binding, holds: &dyn Fn() -> bool) -> bool {
        self.bindings.pins.borrow_mut().push(Rc::new(binding));
        let result = self.afresh(holds);
        self.bindings.pins.borrow_mut().pop();
        result
    }

    /// Whether `holds` with some collected value pinned.
    pub fn any_binding(&self, collector: &dyn Fn() -> bool, holds: &dyn Fn() -> bool) -> bool {
        self.collected(collector).into_iter().any(|binding| self.with_pinned(binding, holds))
    }

    /// Whether `holds` with each collected value pinned in turn.
    pub fn all_bindings(&self, collector: &dyn Fn() -> bool, holds: &dyn Fn() -> bool) -> bool {
        self.collected(collector).into_iter().all(|binding| self.with_pinned(binding, holds))
    }

    /// For how many collected values `holds`.
    pub fn count_bindings(&self, collector: &dyn Fn() -> bool, holds: &dyn Fn() -> bool) -> usize {
        let holds_for = |binding| usize::from(self.with_pinned(binding, &|| self.quietly(holds)));
        self.collected(collector).into_iter().map(holds_for).sum()
    }

    /// A pinned value; 0 is the one pinned last.
    pub fn pinned(&self, age: usize) -> Rc<Binding> {
        let pins = self.bindings.pins.borrow();
        Rc::clone(&pins[pins.len() - 1 - age])
    }

    /// Whether a value is the pinned one.
    pub fn is_pinned<'a>(&self, age: usize, value: impl Operand<'a>, size: usize) -> bool {
        let pinned = self.pinned(age);
        pinned.size == size
            && pinned.type_name == value.type_name()
            && pinned.datum == value.datum()
    }

    /// Evaluates `holds` knowing the values that `collector` finds on every instance of `E`.
    pub fn with_census<E: Entity<'m>, C: Fn(E, &Context<'_>) -> bool + 'static>(
        &self,
        rule_id: &'static str,
        collector: C,
        holds: &dyn Fn() -> bool,
    ) -> bool {
        let key = TypeId::of::<C>();
        let known = lock(&self.model.shared.censuses).get(&key).cloned();
        let census = known.unwrap_or_else(|| {
            let mut census = Census::default();
            // A recursive template may ask for the census that is being taken.
            if !self.bindings.censuses_in_progress.borrow_mut().insert(key) {
                return Arc::new(census);
            }
            for entity in self.model.instances::<E>() {
                let bindings = self.collected(&|| self.quietly(&|| collector(entity, self)));
                let values: FxHashSet<Datum<'static>> =
                    bindings.into_iter().map(|binding| binding.datum).collect();
                values.into_iter().for_each(|value| *census.entry(value).or_default() += 1);
            }
            Arc::clone(lock(&self.model.shared.censuses).entry(key).or_insert(Arc::new(census)))
        });
        self.bindings.censuses.borrow_mut().push((rule_id, census));
        let result = holds();
        self.bindings.censuses.borrow_mut().pop();
        result
    }

    /// Whether no other instance in the census of this RuleID has the value.
    pub fn is_unique<'a>(&self, rule_id: &str, value: impl Operand<'a>) -> bool {
        let censuses = self.bindings.censuses.borrow();
        let census = censuses.iter().rfind(|(id, _)| *id == rule_id);
        census
            .and_then(|(_, census)| census.get(&value.datum().into_owned()))
            .is_none_or(|&count| count == 1)
    }

    /// A call of `function` that may lead back to itself. Within a cycle it gives `at_cycle`.
    pub fn recurse<'a>(
        &self,
        function: &'static str,
        entity: impl Entity<'a>,
        at_cycle: bool,
        call: &dyn Fn() -> bool,
    ) -> bool {
        let Bindings { visits, depth, .. } = &self.bindings;
        let key = (function, entity.instance().record);
        if let Some(&known) = visits.borrow().get(&key) {
            return known;
        }
        visits.borrow_mut().insert(key, at_cycle);
        depth.set(depth.get() + 1);
        let result = super::with_stack(call);
        depth.set(depth.get() - 1);
        if depth.get() == 0 {
            visits.take();
        } else {
            visits.borrow_mut().insert(key, result);
        }
        result
    }
}
