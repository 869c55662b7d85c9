//! Finds the instances that refer to an instance. Each attribute is indexed on first use.

use std::sync::OnceLock;

use super::Record;
use crate::catalog::{Catalog, EntityType};
use crate::typed::Raw;
use crate::{Instance, Model, ReadError};

/// An instance that is referred to, and one that refers to it.
pub(crate) type Link = (Record, Record);

pub(crate) struct Inverses(Box<[OnceLock<Vec<Link>>]>);

impl Inverses {
    pub fn new(catalog: &Catalog) -> Inverses {
        Inverses((0..catalog.attribute_count).map(|_| OnceLock::new()).collect())
    }

    /// The links to `target` from an attribute that `owner` declares, in file order.
    pub fn links(&self, target: Instance<'_>, owner: &EntityType, position: usize) -> &[Link] {
        let attribute = usize::from(owner.first_attribute) + position - owner.first_own_position();
        let links = self.0[attribute].get_or_init(|| build(target.model, owner, position));
        let links = &links[links.partition_point(|link| link.0 < target.record)..];
        &links[..links.iter().take_while(|link| link.0 == target.record).count()]
    }
}

/// A damaged link would hide its source from every check, so the damage is reported here.
fn build(model: &Model, owner: &EntityType, position: usize) -> Vec<Link> {
    let mut links = Vec::new();
    for source in model.instances_numbered(owner.subtypes()) {
        let mut add = |target: Result<Instance<'_>, ReadError>| match target {
            Ok(target) => links.push((target.record, source.record)),
            Err(error) => model.report(&error),
        };
        match source.value(position) {
            Ok(value) if matches!(value.first_byte(), b'$' | b'*') => {}
            Ok(value) => targets(value, &mut add),
            Err(error) => add(Err(error)),
        }
    }
    links.sort_unstable();
    links.dedup();
    links
}

fn targets<'m>(value: Raw<'m>, add: &mut impl FnMut(Result<Instance<'m>, ReadError>)) {
    match (value.first_byte(), value.typed()) {
        (b'(', _) => value.members().for_each(|member| targets(member, add)),
        (_, Some((_, inner))) if inner.first_byte() == b'(' => targets(inner, add),
        _ => add(value.instance("a reference")),
    }
}
