//! Finds an instance by its GlobalId.

use std::borrow::Cow;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::Record;
use crate::typed::untyped::Field;
use crate::{Instance, Model, Text};

/// The hash of each GlobalId with its record, sorted.
pub(crate) struct GlobalIds(Vec<(u64, Record)>);

fn global_id_of(root: Instance<'_>) -> Option<Cow<'_, str>> {
    root.mandatory(0).ok().map(Text::to_str)
}

impl GlobalIds {
    pub fn new(model: &Model) -> GlobalIds {
        let roots = Field::find(model, "IfcRoot", "GlobalId").owners(model);
        let mut entries: Vec<(u64, Record)> = roots
            .filter_map(|root| Some((FxBuildHasher.hash_one(&*global_id_of(root)?), root.record)))
            .collect();
        entries.sort_unstable();
        GlobalIds(entries)
    }

    pub fn find<'m>(&self, model: &'m Model, global_id: &str) -> Option<Instance<'m>> {
        let hash = FxBuildHasher.hash_one(global_id);
        self.0[self.0.partition_point(|entry| entry.0 < hash)..]
            .iter()
            .take_while(|entry| entry.0 == hash)
            .map(|&(_, record)| Instance { model, record })
            .find(|&root| global_id_of(root).is_some_and(|own| own == global_id))
    }
}
