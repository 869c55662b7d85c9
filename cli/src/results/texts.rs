//! Many short texts in one allocation.

use std::hash::BuildHasher;
use std::num::NonZeroU32;

use rustc_hash::FxBuildHasher;

const RECENT: usize = 4096;

/// Equal texts need not have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Text(NonZeroU32);

pub(super) struct Texts {
    all: String,
    /// Where each text ends, after a 0.
    ends: Vec<usize>,
    /// The latest text with each hash. A fault of a whole export repeats the same few words.
    recent: Vec<Option<Known>>,
}

/// The hash spares most comparisons, which would reach far back into memory.
#[derive(Clone, Copy)]
struct Known {
    hash: u32,
    text: Text,
}

impl Default for Texts {
    fn default() -> Texts {
        Texts { all: String::new(), ends: vec![0], recent: vec![None; RECENT] }
    }
}

impl Texts {
    pub fn add(&mut self, text: &str) -> Text {
        let hash = FxBuildHasher.hash_one(text) as u32;
        let place = hash as usize % RECENT;
        if let Some(known) =
            self.recent[place].filter(|known| known.hash == hash && self.get(known.text) == text)
        {
            return known.text;
        }
        let number = u32::try_from(self.ends.len()).ok().and_then(NonZeroU32::new);
        let new = Text(number.expect("memory runs out before the numbers do"));
        self.all.push_str(text);
        self.ends.push(self.all.len());
        self.recent[place] = Some(Known { hash, text: new });
        new
    }

    #[inline]
    pub fn get(&self, Text(number): Text) -> &str {
        let number = number.get() as usize;
        &self.all[self.ends[number - 1]..self.ends[number]]
    }
}
