//! Concepts, and why one fails.
//!
//! A concept is first evaluated without any record. Only if it fails is it evaluated again, with
//! each rule noting what it saw and each operator keeping the notes that account for its result.

use std::ops::RangeInclusive;

use super::context::Context;
use super::walk::Walk;
use crate::typed::Operand;
use crate::{Entity, Finding, Instance, Verdict};

const MAX_VALUES_SHOWN: usize = 6;

#[derive(Default)]
pub(super) struct Explanation {
    /// The id and line of the checked instance.
    subject: (u64, u64),
    sightings: Vec<Sighting>,
    /// Findings, each with the result that it accounts for.
    notes: Vec<(bool, Finding)>,
}

/// The values that the current rule has tested under one RuleID, apart by their result.
struct Sighting {
    rule_id: &'static str,
    has_matched: bool,
    values: Vec<String>,
}

impl Explanation {
    fn see(&mut self, rule_id: &'static str, has_matched: bool, value: String) {
        match self
            .sightings
            .iter_mut()
            .find(|seen| seen.rule_id == rule_id && seen.has_matched == has_matched)
        {
            Some(seen) if seen.values.len() > MAX_VALUES_SHOWN || seen.values.contains(&value) => {}
            Some(seen) => seen.values.push(value),
            None => self.sightings.push(Sighting { rule_id, has_matched, values: vec![value] }),
        }
    }

    fn values(&self, rule_id: &str, has_matched: bool) -> Option<String> {
        let seen = self
            .sightings
            .iter()
            .find(|seen| seen.rule_id == rule_id && seen.has_matched == has_matched)?;
        let more = if seen.values.len() > MAX_VALUES_SHOWN { ", …" } else { "" };
        Some(format!(
            "{rule_id} = {}{more}",
            seen.values[..seen.values.len().min(MAX_VALUES_SHOWN)].join(", ")
        ))
    }

    /// What was there instead: the values of the RuleIDs that never matched.
    fn obstacle(&self, rule_ids: &[&str]) -> String {
        let unmatched: Vec<&str> =
            rule_ids.iter().copied().filter(|id| self.values(id, true).is_none()).collect();
        let tested: Vec<String> =
            unmatched.iter().filter_map(|id| self.values(id, false)).collect();
        match unmatched.first() {
            _ if !tested.is_empty() => tested.join(" and "),
            Some(rule_id) => format!("no {rule_id}"),
            None => "no place where all of it holds".to_owned(),
        }
    }

    fn support(&self, rule_ids: &[&str]) -> String {
        let matched: Vec<String> = rule_ids.iter().filter_map(|id| self.values(id, true)).collect();
        if matched.is_empty() { "that it holds".to_owned() } else { matched.join(" and ") }
    }

    fn note(&mut self, result: bool, rule: &str, found: &str) {
        let (id, line) = self.subject;
        let expected = if result { format!("NOT ({rule})") } else { rule.to_owned() };
        self.notes.push((result, Finding::at(id, line, rule, &expected, found)));
    }
}

impl<'m> Context<'m> {
    /// The verdict of a mandatory or recommended concept.
    #[inline]
    pub fn must_meet<'e, E: Entity<'e>>(
        &self,
        entity: E,
        is_met: fn(E, &Context<'_>) -> bool,
    ) -> Verdict {
        self.concept(entity.instance(), true, &|| is_met(entity, self))
    }

    /// The verdict of an excluded or not recommended concept.
    #[inline]
    pub fn must_not_meet<'e, E: Entity<'e>>(
        &self,
        entity: E,
        is_met: fn(E, &Context<'_>) -> bool,
    ) -> Verdict {
        self.concept(entity.instance(), false, &|| is_met(entity, self))
    }

    fn concept(&self, instance: Instance<'_>, wanted: bool, is_met: &dyn Fn() -> bool) -> Verdict {
        if is_met() == wanted {
            return Verdict::Pass;
        }
        self.explanation.borrow_mut().subject = (instance.id(), instance.line());
        self.explaining(true, is_met);
        let mut findings: Vec<Finding> = Vec::new();
        for (_, finding) in self.explanation.take().notes {
            if !findings.contains(&finding) {
                findings.push(finding);
            }
        }
        if findings.is_empty() {
            let (expected, found) = if wanted {
                ("the concept to be met", "that it is not")
            } else {
                ("the concept not to be met", "that it is")
            };
            findings.push(Finding::on(instance, "", expected, found));
        }
        Verdict::Fail(findings)
    }

    /// The verdict on how many instances of a model a root applies to.
    pub fn must_occur<E: Entity<'m>>(
        &self,
        applies: fn(E, &Context<'_>) -> bool,
        allowed: RangeInclusive<usize>,
        message: Option<&str>,
    ) -> Verdict {
        let count = self.model.instances().filter(|&entity| applies(entity, self)).count();
        if allowed.contains(&count) {
            return Verdict::Pass;
        }
        let finding = Finding::at(
            0,
            1,
            E::NAME,
            &format!("{} of {}", occurrences(&allowed), E::NAME),
            &count.to_string(),
        );
        Verdict::Fail(vec![match message {
            Some(message) => finding.with_message(message),
            None => finding,
        }])
    }

    /// One comparison of a rule, on one value. Returns `holds`.
    #[inline]
    pub fn test<'a>(&self, rule_id: &'static str, value: impl Operand<'a>, holds: bool) -> bool {
        if self.is_explaining.get() {
            let described = value.describe();
            if let Some(evidence) = &mut *self.evidence.borrow_mut() {
                evidence.see(&described, holds);
            }
            self.explanation.borrow_mut().see(rule_id, holds, described);
        }
        holds
    }

    pub(super) fn take_notes(&self) -> impl Iterator<Item = Finding> + use<> {
        self.explanation.take().notes.into_iter().filter(|note| !note.0).map(|note| note.1)
    }

    /// One TemplateRule.
    pub fn rule(&self, expression: &str, rule_ids: &[&str], holds: &dyn Fn() -> bool) -> bool {
        if !self.is_explaining.get() {
            return holds();
        }
        self.explanation.borrow_mut().sightings.clear();
        let result = holds();
        let mut explanation = self.explanation.borrow_mut();
        let found =
            if result { explanation.support(rule_ids) } else { explanation.obstacle(rule_ids) };
        explanation.note(result, expression, &found);
        result
    }

    /// A concept without rules, which is met when its template passes.
    #[inline]
    pub fn passes<'e, E: Entity<'e>>(
        &self,
        template: &str,
        entity: E,
        rules: impl Fn(E, &Walk<'_>),
    ) -> bool {
        self.passes_any(template, entity.instance(), E::NAME, &|walk| rules(entity, walk))
    }

    fn passes_any(
        &self,
        template: &str,
        instance: Instance<'_>,
        entity: &'static str,
        rules: &dyn Fn(&Walk<'_>),
    ) -> bool {
        let verdict = self.template_verdict(instance, entity, self.is_explaining.get(), rules);
        let result = verdict == Verdict::Pass;
        if self.is_explaining.get() {
            let mut explanation = self.explanation.borrow_mut();
            match verdict {
                Verdict::Fail(findings) => {
                    explanation.notes.extend(findings.into_iter().map(|finding| (false, finding)))
                }
                _ => explanation.note(true, template, "that the template passes"),
            }
        }
        result
    }

    /// How often a rule's condition holds, against how often it must.
    pub fn occurs(&self, condition: &str, count: usize, allowed: RangeInclusive<usize>) -> bool {
        let result = allowed.contains(&count);
        if self.is_explaining.get() {
            self.explanation.borrow_mut().note(
                result,
                &format!("{} of {condition}", occurrences(&allowed)),
                &count.to_string(),
            );
        }
        result
    }

    /// Rules joined by AND or OR. Those that agree with the whole account for it.
    pub fn group(&self, holds: &dyn Fn() -> bool) -> bool {
        self.revise(holds, &|result, notes| notes.retain(|note| note.0 == result))
    }

    /// The negation of a rule or group.
    pub fn not(&self, holds: &dyn Fn() -> bool) -> bool {
        self.revise(&|| !holds(), &|_, _| {})
    }

    /// Rules joined by XOR: exactly one holds.
    pub fn exactly_one<const N: usize>(&self, results: &dyn Fn() -> [bool; N]) -> bool {
        self.revise(&|| results().iter().filter(|&&result| result).count() == 1, &|_, notes| {
            if notes.iter().any(|note| note.0) {
                notes.retain(|note| note.0);
            }
        })
    }

    /// A rule or group with a message of its own for when it does not hold.
    pub fn with_message(&self, message: &str, holds: &dyn Fn() -> bool) -> bool {
        let subject = self.explanation.borrow().subject;
        self.revise(holds, &|result, notes| {
            if !result {
                let first = notes
                    .drain(..)
                    .next()
                    .map_or_else(|| Finding::at(subject.0, subject.1, "", "", ""), |note| note.1);
                notes.push((result, first.with_message(message)));
            }
        })
    }

    /// A condition, which is not to blame for a failure.
    pub fn quietly(&self, holds: &dyn Fn() -> bool) -> bool {
        self.explaining(false, holds)
    }

    /// Lets `edit` choose among the notes that `holds` makes, which then account for its result.
    fn revise(&self, holds: &dyn Fn() -> bool, edit: &Edit<'_>) -> bool {
        if !self.is_explaining.get() {
            return holds();
        }
        let start = self.explanation.borrow().notes.len();
        let result = holds();
        let all = &mut self.explanation.borrow_mut().notes;
        let mut notes = all.split_off(start);
        edit(result, &mut notes);
        all.extend(notes.into_iter().map(|(_, finding)| (result, finding)));
        result
    }
}

type Edit<'a> = dyn Fn(bool, &mut Vec<(bool, Finding)>) + 'a;

fn occurrences(allowed: &RangeInclusive<usize>) -> String {
    let noun = |count| if count == 1 { "occurrence" } else { "occurrences" };
    match (*allowed.start(), *allowed.end()) {
        (min, usize::MAX) => format!("at least {min} {}", noun(min)),
        (min, max) if min == max => format!("{min} {}", noun(min)),
        (0, max) => format!("at most {max} {}", noun(max)),
        (min, max) => format!("{min} to {max} occurrences"),
    }
}
