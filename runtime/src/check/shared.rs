//! What checks work out once per model, for all threads.

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;

use super::{owner, recall, slots, usage};

#[derive(Default)]
pub(crate) struct Shared {
    pub(super) censuses: recall::Censuses,
    pub(super) has_stable_owners: AtomicBool,
    pub(super) ownership: OnceLock<owner::Ownership>,
    pub(super) usage: usage::UsageCache,
    pub(crate) values: slots::SharedValues,
}
