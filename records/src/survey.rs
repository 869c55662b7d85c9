//! The one look at each record.

use mvdc_runtime::internals::{Verdicts, lex};
use mvdc_runtime::{Finding, Instance, Scope};
use rustc_hash::FxHashMap;

use crate::checks::Slot;
use crate::read::{Reader, commas};
use crate::rules::{ABSTRACT, COUNT};
use crate::schemas::Facts;
use crate::{inverses, keys};

/// The slots whose faults only other records show.
const RELATED: u32 = Slot::DistinctId.bit() | Slot::Unique.bit() | Slot::Inverse.bit();

/// A fault that only other records show.
pub struct Related {
    pub offset: usize,
    pub slot: Slot,
    pub finding: Finding,
}

/// All such faults of a model, by the offsets of their records.
struct Relations(FxHashMap<usize, Vec<Related>>);

impl Relations {
    fn new(scope: &Scope<'_>, facts: &Facts) -> Relations {
        let mut by_offset: FxHashMap<usize, Vec<Related>> = FxHashMap::default();
        for fault in keys::faults(scope, facts).into_iter().chain(inverses::faults(scope, facts)) {
            by_offset.entry(fault.offset).or_default().push(fault);
        }
        Relations(by_offset)
    }
}

pub fn record<'m>(record: Instance<'m>, scope: &Scope<'m>, verdicts: &mut Verdicts) {
    let facts = Facts::of(record.schema());
    let layout = facts.layout(record);
    // Entities become abstract and stop being so from one edition to the next.
    if layout.is_abstract && record.is_of_exact_edition() {
        verdicts.fail(Slot::Record as u8, ABSTRACT.finding(record, record.entity_name()));
    }
    if record.is_miscounted() {
        return miscounted(record, scope.model().text(), verdicts);
    }
    verdicts.apply(layout.slots);
    (layout.read)(&mut Reader::new(record, scope.model(), layout.derived, verdicts));

    if layout.slots & RELATED == 0 {
        return;
    }
    let relations = scope.shared(|| Relations::new(scope, facts));
    for fault in relations.0.get(&record.offset()).into_iter().flatten() {
        verdicts.fail(fault.slot as u8, fault.finding.clone());
    }
}

#[cold]
fn miscounted(record: Instance<'_>, text: &[u8], verdicts: &mut Verdicts) {
    if record.excuse(None) {
        return;
    }
    let open = record.values_offset();
    let wanted = record.attribute_count();
    let count = lex::values(text, open).count();
    let hint = if count > wanted { commas::hint(text, open) } else { String::new() };
    let expected = format!("{wanted} attributes for {}", record.entity_name());
    let finding = Finding::new(record, &expected, format!("{count}{hint}"));
    verdicts.fail(Slot::Record as u8, COUNT.mark(record.schema(), finding));
}
