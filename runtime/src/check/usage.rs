//! Which representation uses each piece of geometry, and so which precision it has.
//!
//! Files link from a representation down to its points and never back. So one pass goes down from
//! every representation, and marks what it reaches.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use rustc_hash::FxHashMap;

use crate::catalog::EntitySet;
use crate::index::Record;
use crate::step::lex;
use crate::typed::computed::{DEFAULT_PRECISION, MAX_LINKS};
use crate::typed::untyped::{Field, Untyped};
use crate::{Instance, Model, Scope, parallel};

const REPRESENTATIONS_PER_TASK: usize = 256;

/// What a model works out once about the use of its geometry.
#[derive(Default)]
pub(super) struct UsageCache {
    /// The precision of each geometric context that has another than the default.
    precisions: OnceLock<FxHashMap<Record, f64>>,
    usage: OnceLock<Usage>,
}

#[derive(Clone, Copy)]
struct User {
    representation: Record,
    precision: f64,
}

struct Usage {
    /// From the finest precision to the coarsest, and within one from the last in the file.
    users: Vec<User>,
    /// For each record, how many users there are up to the last that reaches it. 0 for none.
    marks: Vec<AtomicU32>,
}

fn precisions(model: &Model) -> FxHashMap<Record, f64> {
    let precision = Field::find(model, "IfcGeometricRepresentationContext", "Precision");
    let parent = Field::find(model, "IfcGeometricRepresentationSubContext", "ParentContext");
    let of_context = |context: Instance<'_>| {
        let lineage = std::iter::successors(Some(context), |&child| parent.get(child).instance());
        match precision.get(lineage.take(MAX_LINKS).last()?) {
            Untyped::Number(value) if value > 0.0 && value.is_finite() => Some(value),
            _ => None,
        }
    };
    precision
        .owners(model)
        .filter_map(|context| Some((context.record, of_context(context)?)))
        .filter(|&(_, precision)| precision != DEFAULT_PRECISION)
        .collect()
}

impl Usage {
    fn new(model: &Model) -> Usage {
        let precisions = model.precisions();
        let user = |representation: Instance<'_>| {
            let context = (!precisions.is_empty()).then(|| representation.references().next());
            let precision = context.flatten().and_then(|context| precisions.get(&context.record));
            User {
                representation: representation.record,
                precision: precision.copied().unwrap_or(DEFAULT_PRECISION),
            }
        };
        let representations = Field::find(model, "IfcRepresentation", "Items").entities();
        let mut users: Vec<User> =
            model.gather(representations, |one, users| users.push(user(one)));
        if model.has_stable_owners() {
            users.sort_by_cached_key(|user| {
                let key = model.key_of_owner(Instance { model, record: user.representation });
                (key.is_none(), key)
            });
        }
        users.reverse();
        users.sort_by(|one, other| one.precision.total_cmp(&other.precision));

        let marks = (0..model.index.record_count()).map(|_| AtomicU32::new(0)).collect();
        let usage = Usage { users, marks };
        let ends = ["IfcRoot", "IfcRepresentation", "IfcRepresentationContext"];
        let leaves = ["IfcCartesianPoint", "IfcDirection", "IfcCartesianPointList"];
        let walk = Descent {
            model,
            marks: &usage.marks,
            ends: EntitySet::new(model.catalog, &ends),
            leaves: EntitySet::new(model.catalog, &leaves),
        };
        // The highest marks go first, so that shared geometry is walked at most once per thread.
        let tasks = usage.users.chunks(REPRESENTATIONS_PER_TASK).enumerate().rev();
        parallel::map(model.shared.threads(), tasks, |(task, users)| {
            let mut pending = Vec::new();
            for (rank, user) in users.iter().enumerate().rev() {
                pending.push(user.representation);
                walk.mark_all(&mut pending, (task * REPRESENTATIONS_PER_TASK + rank + 1) as u32);
            }
        });
        usage
    }

    fn user_of(&self, item: Instance<'_>) -> Option<User> {
        let (ordinal, _) = item.model.index.get_with_ordinal(item.id())?;
        let mark = self.marks[ordinal].load(Ordering::Relaxed) as usize;
        Some(self.users[mark.checked_sub(1)?])
    }
}

struct Descent<'a> {
    model: &'a Model,
    marks: &'a [AtomicU32],
    /// What is no part of the representation that refers to it.
    ends: EntitySet,
    /// What refers to nothing, and is not worth reading.
    leaves: EntitySet,
}

impl Descent<'_> {
    fn mark_all(&self, pending: &mut Vec<Record>, mark: u32) {
        let model = self.model;
        while let Some(record) = pending.pop() {
            for id in lex::references(&model.bytes, Instance { model, record }.open()) {
                let Some((ordinal, target)) = model.index.get_with_ordinal(id) else { continue };
                let is_new = target.is_readable()
                    && !self.ends.contains(target.entity())
                    && self.marks[ordinal].load(Ordering::Relaxed) < mark
                    && self.marks[ordinal].fetch_max(mark, Ordering::Relaxed) < mark;
                if is_new && !self.leaves.contains(target.entity()) {
                    pending.push(target);
                }
            }
        }
    }
}

impl Model {
    fn precisions(&self) -> &FxHashMap<Record, f64> {
        self.shared.usage.precisions.get_or_init(|| precisions(self))
    }
}

impl<'m> Scope<'m> {
    /// The distance below which two points of a piece of geometry are one, in the model's unit.
    ///
    /// It is the precision of the context of the representation that uses it, the largest if there
    /// are several, and otherwise 1e-5.
    #[inline]
    pub fn precision(&self, geometry: Instance<'_>) -> f64 {
        if self.model().precisions().is_empty() {
            return DEFAULT_PRECISION;
        }
        self.user_of(geometry).map_or(DEFAULT_PRECISION, |user| user.precision)
    }

    /// Among the representations with the largest precision that use it, the first in the file.
    pub(super) fn representation_of(&self, geometry: Instance<'_>) -> Option<Instance<'m>> {
        let record = self.user_of(geometry)?.representation;
        Some(Instance { model: self.model(), record })
    }

    fn user_of(&self, geometry: Instance<'_>) -> Option<User> {
        let model = self.model();
        model.shared.usage.usage.get_or_init(|| Usage::new(model)).user_of(geometry)
    }
}
