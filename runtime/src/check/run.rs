//! Runs checks over a model.

use super::context::Context;
use super::runner::{Entry, InstanceFunction};
use crate::index::Record;
use crate::{
    Check, CheckReport, CheckResult, CheckSet, Instance, Level, Model, NotCompiled, Problem,
    Report, Schema, Scope, Subject, Verdict, parallel,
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
    /// The schemas of each set.
    schemas: Vec<&'static [Schema]>,
    keep_passes: bool,
    jobs: usize,
}

#[derive(Clone, Copy, Debug)]
struct Selected {
    check: &'static Check,
    is_required: bool,
}

/// A function to call with an instance, and the place of its check in the report.
#[derive(Clone, Copy)]
struct Call {
    place: usize,
    function: InstanceFunction,
    /// Whether the next call is of the same check, so that the verdict is not complete yet.
    is_continued: bool,
}

/// For each entity of the schema, what its instances are checked with.
type CallsByEntity = Vec<Vec<Call>>;

impl Run {
    /// Selects every check of a set.
    pub fn new(set: &CheckSet) -> Run {
        let empty = Run {
            selected: Vec::new(),
            not_compiled: &[],
            schemas: Vec::new(),
            keep_passes: false,
            jobs: 0,
        };
        empty.with(set)
    }

    /// Selects every check of another set too. They follow the others in the report.
    #[must_use]
    pub fn with(mut self, set: &CheckSet) -> Run {
        let checks = set.checks().iter();
        self.selected.extend(checks.map(|check| Selected { check, is_required: false }));
        self.schemas.push(set.schemas());
        self.not_compiled = match (self.not_compiled, set.not_compiled()) {
            (only, []) | ([], only) => only,
            // A report holds them for good. Only a second lenient build with errors gets here.
            (earlier, later) => [earlier, later].concat().leak(),
        };
        self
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
        let schema = model.schema();
        let mut selected = self.selected.clone();
        selected.retain(|selected| selected.check.schemas().any(|own| own == schema));
        let mut checks: Vec<CheckReport> = selected.iter().map(Selected::empty_report).collect();

        let threads = parallel::thread_count(self.jobs);
        let new_context = || Context::in_scope(Scope::with_threads(model, threads));
        for report in &mut checks {
            self.check_whole(report, &new_context);
        }

        let calls = calls_by_entity(&selected, model);
        let tasks: Vec<&[Record]> =
            model.index.chunks().iter().flat_map(|chunk| chunk.chunks(RECORDS_PER_TASK)).collect();
        let work = |cx: &Context<'_>, records| self.check_records(records, &selected, &calls, cx);
        for part in parallel::map_with(threads, tasks.into_iter(), new_context, work) {
            for (whole, part) in checks.iter_mut().zip(part) {
                whole.passed += part.passed;
                whole.failed += part.failed;
                whole.not_applicable += part.not_applicable;
                whole.results.extend(part.results);
            }
        }
        checks.iter_mut().for_each(|check| check.results.sort_by_key(|result| result.subject.id));

        let as_problem = |message| Problem { level: Level::Error, line: 1, id: None, message };
        let mut problems: Vec<Problem> = self.omissions(model).map(as_problem).collect();
        problems.extend(model.problems());
        Report { schema, problems, checks, not_compiled: self.not_compiled }
    }

    /// Why some checks could not run, which must not look like a pass.
    fn omissions(&self, model: &Model) -> impl Iterator<Item = String> {
        let schema = model.schema();
        let of_sets = match self.schemas.iter().filter(|own| !own.contains(&schema)).count() {
            0 => None,
            all if all == self.schemas.len() => {
                Some(format!("nothing was checked: the rules were not compiled for {schema}"))
            }
            _ => Some(format!("some rules were not checked: they are not for {schema}")),
        };
        let of_entities = self.selected.iter().flat_map(|Selected { check, .. }| {
            check.0.runners.iter().filter_map(|runner| match &runner.entry {
                Entry::Instances(target, _) if !target.is_in_any_schema() => Some(format!(
                    "the check `{}` is for `{}`, which is no entity of IFC",
                    check.name(),
                    target.name
                )),
                _ => None,
            })
        });
        of_sets.into_iter().chain(of_entities)
    }

    /// Runs what a check has for the model as a whole.
    fn check_whole<'m>(&self, report: &mut CheckReport, new_context: &dyn Fn() -> Context<'m>) {
        let check = report.check;
        let verdicts = check.0.runners.iter().filter_map(|runner| {
            let Entry::Model(function) = runner.entry else { return None };
            let cx = new_context();
            runner.serves(cx.model.schema()).then(|| function.call(&cx))
        });
        if let Some(verdict) = verdicts.reduce(Verdict::and) {
            let subject = Subject { id: 0, entity: check.entity(), global_id: None, name: None };
            self.tally(report, verdict, || (subject, None));
        }
    }

    fn check_records(
        &self,
        records: &[Record],
        selected: &[Selected],
        calls: &CallsByEntity,
        cx: &Context<'_>,
    ) -> Vec<CheckReport> {
        let model = cx.model;
        let mut reports: Vec<CheckReport> = selected.iter().map(Selected::empty_report).collect();
        for &record in records {
            let instance = Instance { model, record };
            let Some(calls) = calls.get(usize::from(record.entity() - model.catalog.first_number))
            else {
                continue;
            };
            let mut unfinished: Option<Verdict> = None;
            for &Call { place, function, is_continued } in calls {
                cx.is_required.set(selected[place].is_required);
                let Some(mut verdict) = function.call(instance, cx) else { continue };
                if let Some(earlier) = unfinished.take() {
                    verdict = earlier.and(verdict);
                }
                if is_continued {
                    unfinished = Some(verdict);
                } else {
                    self.tally(&mut reports[place], verdict, || {
                        cx.scope.subject_and_owner(instance)
                    });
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

fn calls_by_entity(selected: &[Selected], model: &Model) -> CallsByEntity {
    let catalog = model.catalog;
    let mut by_entity: CallsByEntity = vec![Vec::new(); catalog.entities.len()];
    for (place, Selected { check, .. }) in selected.iter().enumerate() {
        for runner in check.0.runners.iter().filter(|runner| runner.serves(catalog.schema)) {
            let Entry::Instances(ref target, function) = runner.entry else { continue };
            for number in target.numbers_in(catalog).into_iter().flatten() {
                let calls = &mut by_entity[usize::from(number - catalog.first_number)];
                if let Some(previous) = calls.last_mut() {
                    previous.is_continued = previous.place == place;
                }
                calls.push(Call { place, function, is_continued: false });
            }
        }
    }
    by_entity
}

impl Selected {
    fn empty_report(&self) -> CheckReport {
        let level = if self.is_required { Level::Error } else { self.check.level() };
        CheckReport {
            check: self.check,
            level,
            is_advisory: self.check.is_advisory() && !self.is_required,
            passed: 0,
            failed: 0,
            not_applicable: 0,
            results: Vec::new(),
        }
    }
}
