//! The checks that a program has.

use mvdc_runtime::{Check, CheckSet, NotCompiled, Run};

/// Several sets of checks, taken as one.
#[derive(Clone, Copy)]
pub(crate) struct Sets<'a>(pub &'a [&'static CheckSet]);

impl Sets<'_> {
    pub fn checks(self) -> impl Iterator<Item = &'static Check> {
        self.0.iter().flat_map(|set| set.checks())
    }

    pub fn not_compiled(self) -> Vec<NotCompiled> {
        self.0.iter().flat_map(|set| set.not_compiled()).copied().collect()
    }

    /// A run of all their checks, unless there is no set.
    pub fn run(self) -> Option<Run> {
        let (first, others) = self.0.split_first()?;
        Some(others.iter().fold(Run::new(first), |run, set| run.with(set)))
    }
}
