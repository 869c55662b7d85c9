//! Runs checks over a model.

use super::context::Context;
use super::listing::{Entry, InstanceCheck};
use crate::index::Record;
use crate::{
    Check, CheckReport, CheckResult, CheckSet, Instance, Level, Model, NotCompiled, Problem,
    Report, Schema, Subject, Verdict, parallel,
};

/// Small enough to share the work evenly, large enough that handing it out costs nothing.
const RECORDS_PER_TASK: usize = 8192;

/// A selection of checks, with the options to run them by.
///
/// ```
/// # use mvdc_runtime::{CheckSet, Model, Report, Run};
/// fn walls_need_a_body(checks: &CheckSet, model: &Model) -> Report {
///     Run::new(checks).require(|check| check.name() == "Body Geometry").check(model)
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Run {
    selected: Vec<Selected>,
    not_compiled: &'static [NotCompiled],
    schemas: &'static [Schema],
    keep_passes: bool,
    jobs: usize,
}

#[derive(Clone, Copy, Debug)]
struct Selected {
    check: &'static Check,
    is_required: bool,
}

/// For each entity of the schema, the checks of its instances and their places in the report.
type ChecksByEntity = Vec<Vec<(usize, InstanceCheck)>>;

impl Run {
    /// Selects every check of a set.
    pub fn new(set: &CheckSet) -> Run {
        let selected =
            set.checks().iter().map(|check| Selected { check, is_required: false }).collect();
        Run {
            selected,
            not_compiled: set.not_compiled(),
            schemas: set.schemas(),
            keep_passes: false,
            jobs: 0,
        }
    }

    /// Keeps only the checks that `keep` accepts.
    #[must_use]
    pub fn retain(mut self, mut keep: impl FnMut(&'static Check) -> bool) -> Run {
        self.selected.retain(|selected| keep(selected.check));
        self
    }

    /// Makes errors of the checks that `is_required` accepts. A required template also fails the
    /// instances that it would not apply to, and names the nearest miss.
    #[must_use]
    pub fn require(mut self, mut is_required: impl FnMut(&'static Check) -> bool) -> Run {
        self.selected
            .iter_mut()
            .for_each(|selected| selected.is_required |= is_required(selected.check));
        self
    }

    /// Whether the report lists the instances that pass, and does not just count them.
    #[must_use]
    pub fn keep_passes(mut self, keep: bool) -> Run {
        self.keep_passes = keep;
        self
    }

    /// Uses at most this many threads, or one per core for 0. The report is the same either way.
    #[must_use]
    pub fn jobs(mut self, jobs: usize) -> Run {
        self.jobs = jobs;
        self
    }

    /// Checks a model.
    pub fn check(&self, model: &Model) -> Report {
        let runnable = |selected: &Selected| {
            let runner =
                selected.check.0.runners.iter().find(|runner| runner.schema == model.schema())?;
            Some((*selected, &runner.entry))
        };
        let (selected, entries): (Vec<Selected>, Vec<&Entry>) =
            self.selected.iter().filter_map(runnable).unzip();
        let mut checks: Vec<CheckReport> = selected.iter().map(Selected::empty_report).collect();

        let mut by_entity: ChecksByEntity = vec![Vec::new(); model.catalog.entities.len()];
        for (place, entry) in entries.into_iter().enumerate() {
            match *entry {
                Entry::Instances { numbers: (first, last), check } => {
                    (first..=last).for_each(|number| {
                        by_entity[usize::from(number - model.catalog.first_number)]
                            .push((place, check))
                    });
                }
                Entry::Model(check) => {
                    let subject = Subject {
                        id: 0,
                        entity: selected[place].check.entity(),
                        global_id: None,
                        name: None,
                    };
                    self.tally(&mut checks[place], check(&Context::new(model)), || (subject, None));
                }
                Entry::Nothing => {}
            }
        }

        let tasks: Vec<&[Record]> =
            model.index.chunks().iter().flat_map(|chunk| chunk.chunks(RECORDS_PER_TASK)).collect();
        let work =
            |cx: &Context<'_>, records| self.check_records(records, &selected, &by_entity, cx);
        for part in parallel::map_with(
            parallel::thread_count(self.jobs),
            tasks.into_iter(),
            || Context::new(model),
            work,
        ) {
            for (whole, part) in checks.iter_mut().zip(part) {
                whole.passed += part.passed;
                whole.failed += part.failed;
                whole.not_applicable += part.not_applicable;
                whole.results.extend(part.results);
            }
        }
        checks.iter_mut().for_each(|check| check.results.sort_by_key(|result| result.subject.id));

        let mut problems = model.problems();
        if !self.schemas.contains(&model.schema()) {
            let message =
                format!("nothing was checked: the rules were not compiled for {}", model.schema());
            problems.insert(0, Problem { level: Level::Error, line: 1, id: None, message });
        }
        Report { schema: model.schema(), problems, checks, not_compiled: self.not_compiled }
    }

    fn check_records(
        &self,
        records: &[Record],
        selected: &[Selected],
        by_entity: &ChecksByEntity,
        cx: &Context<'_>,
    ) -> Vec<CheckReport> {
        let model = cx.model;
        let mut reports: Vec<CheckReport> = selected.iter().map(Selected::empty_report).collect();
        for &record in records {
            let instance = Instance { model, record };
            let Some(checks) =
                by_entity.get(usize::from(record.entity() - model.catalog.first_number))
            else {
                continue;
            };
            for &(place, check) in checks {
                cx.is_required.set(selected[place].is_required);
                if let Some(verdict) = check(instance, cx) {
                    self.tally(&mut reports[place], verdict, || model.subject_and_owner(instance));
                }
            }
        }
        reports
    }

    fn tally(
        &self,
        report: &mut CheckReport,
        verdict: Verdict,
        identify: impl FnOnce() -> (Subject, Option<Subject>),
    ) {
        let (count, is_listed) = match verdict {
            Verdict::Pass => (&mut report.passed, self.keep_passes),
            Verdict::Fail(_) => (&mut report.failed, true),
            Verdict::NotApplicable => (&mut report.not_applicable, false),
        };
        *count += 1;
        if is_listed {
            let (subject, owner) = identify();
            report.results.push(CheckResult { subject, owner, verdict });
        }
    }
}

impl Selected {
    fn empty_report(&self) -> CheckReport {
        let level = if self.is_required { Level::Error } else { self.check.level() };
        CheckReport {
            check: self.check,
            level,
            passed: 0,
            failed: 0,
            not_applicable: 0,
            results: Vec::new(),
        }
    }
}
