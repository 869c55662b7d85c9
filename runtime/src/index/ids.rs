//! Finds a record by its id.

use super::scan::Scan;
use crate::parallel;

/// A table is used while it has at most this many entries per record.
const MAX_TABLE_SPARSITY: u64 = 8;

/// A record's place: its chunk, then its rank in the chunk. 0 is no place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Slot(u32);

impl Slot {
    pub const RANK_BITS: u32 = 17;

    fn new(chunk: usize, rank: usize) -> Slot {
        Slot((chunk << Slot::RANK_BITS | rank) as u32 + 1)
    }

    #[inline]
    pub fn chunk_and_rank(self) -> (usize, usize) {
        let slot = self.0 as usize - 1;
        (slot >> Slot::RANK_BITS, slot & ((1 << Slot::RANK_BITS) - 1))
    }
}

pub(super) enum Ids {
    Dense { lowest: u64, slots: Vec<u32> },
    Sparse(Vec<(u64, Slot)>),
}

/// An id, and the place of a definition of it that is not the first.
type Duplicate = (u64, Slot);

impl Ids {
    pub fn new(scans: &[Scan], threads: usize) -> (Ids, Vec<Duplicate>) {
        let count: usize = scans.iter().map(|scan| scan.ids.len()).sum();
        let lowest = scans.iter().map(|scan| scan.id_range.0).min().unwrap_or(0);
        let span =
            scans.iter().map(|scan| scan.id_range.1).max().unwrap_or(0).saturating_sub(lowest);
        if span <= count as u64 * MAX_TABLE_SPARSITY {
            dense(scans, lowest, span as usize + 1, threads)
        } else {
            sparse(scans)
        }
    }

    #[inline(always)]
    pub fn get(&self, id: u64) -> Option<Slot> {
        match self {
            Ids::Dense { lowest, slots } => {
                let slot = *slots.get(usize::try_from(id.wrapping_sub(*lowest)).ok()?)?;
                (slot != 0).then_some(Slot(slot))
            }
            Ids::Sparse(pairs) => search(pairs, id),
        }
    }
}

#[inline(never)]
fn search(pairs: &[(u64, Slot)], id: u64) -> Option<Slot> {
    pairs.binary_search_by_key(&id, |&(id, _)| id).ok().map(|found| pairs[found].1)
}

fn entries(chunk: usize, scan: &Scan) -> impl Iterator<Item = (u64, Slot)> {
    scan.ids.iter().enumerate().map(move |(rank, &id)| (id, Slot::new(chunk, rank)))
}

/// Each thread fills a part of the table, from the chunks that have ids in that part.
fn dense(scans: &[Scan], lowest: u64, length: usize, threads: usize) -> (Ids, Vec<Duplicate>) {
    let mut slots = vec![0u32; length];
    let part_length = length.div_ceil(threads.min(scans.len()).max(1));
    let duplicates =
        parallel::map(threads, slots.chunks_mut(part_length).enumerate(), |(number, part)| {
            // Writing first spares each page a second fault, from its shared zero page to its own.
            part.iter_mut().step_by(1024).for_each(|slot| *slot = std::hint::black_box(0));
            let first = lowest + (number * part_length) as u64;
            let last = first + (part.len() as u64 - 1);
            let overlapping = scans
                .iter()
                .enumerate()
                .filter(|(_, scan)| scan.id_range.0 <= last && scan.id_range.1 >= first);
            let mut duplicates = Vec::new();
            overlapping.flat_map(|(chunk, scan)| entries(chunk, scan)).for_each(|(id, slot)| {
                match part.get_mut(id.wrapping_sub(first) as usize) {
                    Some(entry @ 0) => *entry = slot.0,
                    Some(_) => duplicates.push((id, slot)),
                    None => {}
                }
            });
            duplicates
        });
    (Ids::Dense { lowest, slots }, duplicates.concat())
}

fn sparse(scans: &[Scan]) -> (Ids, Vec<Duplicate>) {
    let mut pairs: Vec<(u64, Slot)> =
        scans.iter().enumerate().flat_map(|(chunk, scan)| entries(chunk, scan)).collect();
    pairs.sort_unstable();
    let mut duplicates = Vec::new();
    pairs.dedup_by(|later, first| {
        duplicates.extend((later.0 == first.0).then_some(*later));
        later.0 == first.0
    });
    (Ids::Sparse(pairs), duplicates)
}
