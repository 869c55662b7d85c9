//! What the checks of a run share.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use crate::index::Record;
use crate::{Instance, Model, ReadError};

struct Kept {
    kind: TypeId,
    /// The instance that it was made for, if any.
    record: Option<Record>,
    value: Rc<dyn Any>,
}

/// What a check that is written in Rust is called with: the model, and what checks share.
///
/// A run has one for each thread.
pub struct Scope<'m> {
    model: &'m Model,
    kept: RefCell<Vec<Kept>>,
}

impl<'m> Scope<'m> {
    /// A scope for calling a check's function outside a run, as a test does.
    pub fn new(model: &'m Model) -> Scope<'m> {
        Scope { model, kept: RefCell::default() }
    }

    /// The model that is being checked.
    #[inline]
    pub fn model(&self) -> &'m Model {
        self.model
    }

    /// What an accessor returned. If that is damage, it goes to the report's problems instead.
    #[inline]
    pub fn read<T>(&self, attribute: Result<T, ReadError>) -> Option<T> {
        attribute.inspect_err(|error| self.model.report(error)).ok()
    }

    /// The value that `make` gives for an instance, which is kept for the next check that asks for
    /// a `T` of the same instance. The checks of an instance run one after another.
    pub fn cached<T: 'static>(&self, instance: Instance<'_>, make: impl FnOnce() -> T) -> Rc<T> {
        self.keep(Some(instance.record), make)
    }

    /// The model's one `T`, which the first check to ask makes for all threads.
    #[inline]
    pub fn shared<T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> &'m T {
        self.model.shared.values.get(make)
    }

    /// This thread's one `T`.
    #[doc(hidden)]
    #[inline]
    pub fn local<T: Default + 'static>(&self) -> Rc<T> {
        self.keep(None, T::default)
    }

    #[inline]
    fn keep<T: 'static>(&self, record: Option<Record>, make: impl FnOnce() -> T) -> Rc<T> {
        let kind = TypeId::of::<T>();
        let known = (self.kept.borrow().iter())
            .find(|kept| kept.kind == kind && kept.record == record)
            .and_then(|kept| Rc::clone(&kept.value).downcast().ok());
        known.unwrap_or_else(|| {
            let value = Rc::new(make());
            self.replace(Kept { kind, record, value: value.clone() });
            value
        })
    }

    fn replace(&self, new: Kept) {
        let mut kept = self.kept.borrow_mut();
        match kept.iter_mut().find(|kept| kept.kind == new.kind) {
            Some(old) => *old = new,
            None => kept.push(new),
        }
    }
}
