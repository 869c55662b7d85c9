//! What checks stand on, and what running them gives.

mod bindings;
#[doc(hidden)]
pub(crate) mod compare;
#[doc(hidden)]
pub(crate) mod context;
pub(crate) mod dispatch;
mod explain;
pub(crate) mod finding;
pub(crate) mod listing;
mod memo;
mod miss;
mod owner;
#[doc(hidden)]
pub(crate) mod picture;
pub(crate) mod report;
pub(crate) mod rule;
pub(crate) mod run;
pub(crate) mod runner;
pub(crate) mod scope;
pub(crate) mod set;
mod slots;
#[doc(hidden)]
pub(crate) mod survey;
mod trail;
#[doc(hidden)]
pub(crate) mod units;
mod usage;
pub(crate) mod walk;

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

/// What checks work out once per model, for all threads.
#[derive(Default)]
pub(crate) struct Shared {
    censuses: bindings::Censuses,
    has_stable_owners: AtomicBool,
    ownership: OnceLock<owner::Ownership>,
    usage: usage::UsageCache,
    values: slots::SharedValues,
}

/// Runs one level of a recursion whose depth the file decides, on a new stack if this one is low.
fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 8 << 20, level)
}
