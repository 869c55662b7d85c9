//! Runs a regular expression that the generator has compiled to a finite automaton.

use crate::typed::{Datum, Operand};

/// Characters that the expression does not tell apart are one symbol.
pub struct Pattern {
    /// The first character of each range, from 0 up, and the range's symbol.
    pub starts: &'static [u32],
    pub symbols: &'static [u16],
    /// For each state, the next one for each symbol. A text starts in state 1, and never leaves 0.
    pub next: &'static [&'static [u16]],
    /// The states that a match ends in, in order.
    pub accepting: &'static [u16],
}

impl Pattern {
    /// Whether it matches the whole of a text or of the name of an enumeration value.
    #[inline]
    pub fn matches<'a>(&self, value: impl Operand<'a>) -> bool {
        match value.datum() {
            Datum::Text(text) => self.matches_text(&text),
            datum => datum.symbol().is_some_and(|name| self.matches_text(name)),
        }
    }

    fn matches_text(&self, text: &str) -> bool {
        let last = text.chars().try_fold(1, |state: u16, character| {
            let range = self.starts.partition_point(|&start| start <= character.into()) - 1;
            Some(self.next[usize::from(state)][usize::from(self.symbols[range])])
                .filter(|&next| next != 0)
        });
        last.is_some_and(|state| self.accepting.binary_search(&state).is_ok())
    }
}
