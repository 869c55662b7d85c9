//! Words the findings on a record's values.

use std::fmt::Display;

use mvdc_runtime::internals::lex;
use mvdc_runtime::{Finding, Rule};

use super::Reader;
use crate::checks::Slot;

/// A list of a million bad values needs no more findings than anyone reads.
const MAX_FINDINGS: usize = 50;

impl Reader<'_, '_> {
    /// The value at an offset as the file spells it, with the entity of an instance.
    pub fn describe(&self, start: usize) -> String {
        match lex::reference(self.text, start).and_then(|id| self.model.get(id)) {
            Some(target) => format!("{} #{}", target.entity_name(), target.id()),
            None => lex::excerpt(&self.text[start..lex::separator_after(self.text, start)]),
        }
    }

    /// The current value is wrong, and is skipped.
    #[cold]
    pub(super) fn refuse(&mut self, slot: Slot, rule: &Rule, expected: &str) {
        self.fail(self.at, slot, rule, expected, self.describe(self.at));
        self.skip();
    }

    /// A finding on the value that starts at an offset.
    #[cold]
    pub fn fail(
        &mut self,
        start: usize,
        slot: Slot,
        rule: &Rule,
        expected: &str,
        found: impl Display,
    ) {
        // No edition allows a reference to nothing, or another form of GlobalId.
        let may_be_excused = !matches!(slot, Slot::Reference | Slot::GlobalId);
        if may_be_excused && self.record.excuse(Some(self.position)) {
            return;
        }
        if self.verdicts.finding_count() >= MAX_FINDINGS && self.verdicts.has_failed(slot as u8) {
            return;
        }
        let attribute = self.record.attribute_name(self.position);
        let expected = format!("{expected} for {}.{attribute}", self.record.entity_name());
        let finding = Finding::new(self.record, &expected, found).with_path(self.path_to(start));
        self.verdicts.fail(slot as u8, rule.mark(self.record.schema(), finding));
    }

    /// The attribute, and the index in each list on the way to an offset.
    fn path_to(&self, start: usize) -> String {
        let mut path = self.record.attribute_name(self.position).to_owned();
        let mut at = self.attribute_start;
        while at < start {
            let open = lex::skip_trivia(self.text, at + lex::word(self.text, at).len());
            let before = lex::values(self.text, open).take_while(|&member| member <= start);
            let Some((index, member)) = before.enumerate().last() else { break };
            // The brackets of a typed value are no list.
            if open == at {
                path += &format!("[{index}]");
            }
            at = member;
        }
        path
    }
}
