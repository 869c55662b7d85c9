//! One look at an instance that gives the verdicts of several checks.

use crate::{Finding, Instance, Scope, Verdict};

/// A function that a run calls once for each instance, however many of its checks are selected.
/// Each check has a slot, which is a number below 32. It must be a `static`.
pub struct Survey {
    /// The entity of the instances, or `None` for every record.
    pub entity: Option<&'static str>,
    pub function: for<'m> fn(Instance<'m>, &Scope<'m>, &mut Verdicts),
}

/// What a survey says of one instance. A slot that it says nothing of is not applicable.
#[derive(Default)]
pub struct Verdicts {
    /// A bit for each slot that passes or fails.
    pub(super) applied: u32,
    pub(super) findings: Vec<(u8, Finding)>,
}

impl Verdicts {
    /// The slots with these bits pass, unless they get a finding.
    #[inline]
    pub fn apply(&mut self, slots: u32) {
        self.applied |= slots;
    }

    #[cold]
    pub fn fail(&mut self, slot: u8, finding: Finding) {
        self.applied |= 1 << slot;
        self.findings.push((slot, finding));
    }

    /// `None` is not applicable.
    #[inline]
    pub fn set(&mut self, slot: u8, verdict: Option<Verdict>) {
        match verdict {
            Some(Verdict::Pass) => self.apply(1 << slot),
            Some(Verdict::Fail(findings)) => {
                findings.into_iter().for_each(|one| self.fail(slot, one))
            }
            Some(Verdict::NotApplicable) | None => {}
        }
    }

    pub fn finding_count(&self) -> usize {
        self.findings.len()
    }

    pub fn has_failed(&self, slot: u8) -> bool {
        self.findings.iter().any(|(own, _)| *own == slot)
    }

    pub(super) fn take(&mut self, slot: u8) -> Verdict {
        if self.applied >> slot & 1 == 0 {
            return Verdict::NotApplicable;
        }
        self.findings.extract_if(.., |(own, _)| *own == slot).map(|(_, finding)| finding).collect()
    }
}
