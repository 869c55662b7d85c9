//! What checks work out once per model, for all threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::{owner, recall, slots, usage};

#[derive(Default)]
pub(crate) struct Shared {
    pub(super) censuses: recall::Censuses,
    pub(super) has_stable_owners: AtomicBool,
    pub(super) ownership: OnceLock<owner::Ownership>,
    /// Those of the latest run.
    pub(super) threads: AtomicUsize,
    pub(super) usage: usage::UsageCache,
    pub(crate) values: slots::SharedValues,
}

impl Shared {
    /// How many threads may work on what is shared. Outside a run it is one.
    pub fn threads(&self) -> usize {
        self.threads.load(Ordering::Relaxed).max(1)
    }
}
