//! Finds two edges that meet, in n log n time however they lie.
//!
//! This is the sweep of Shamos and Hoey. A line moves across the plane and keeps the pieces that it
//! cuts in order. Two pieces are neighbours in that order before they first cross, so only
//! neighbours are tested. Edges that come near without crossing are neighbours in a sweep along x
//! or in one along y, unless it is two of their corners that are near.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

use super::Vec2;
use super::edge::Edge;
use super::piece::{self, Piece};

/// The first result that `test` gives for the indices of two edges that are neighbours somewhere.
/// It must give one for any two that cross.
pub fn find<T>(edges: &[Edge], test: impl Fn(usize, usize) -> Option<T>) -> Option<T> {
    let pieces = piece::cut(edges);
    along_x(&pieces, &test).or_else(|| {
        let transposed: Vec<Piece> = pieces.into_iter().map(Piece::transposed).collect();
        along_x(&transposed, &test)
    })
}

/// A piece that the line cuts. The lower one comes first.
#[derive(Clone, Copy)]
struct Cut<'a> {
    index: usize,
    piece: &'a Piece,
}

impl Ord for Cut<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.index == other.index {
            return Ordering::Equal;
        }
        let one = self.piece;
        let two = other.piece;
        let at_start = match one.left.order(two.left) {
            Ordering::Greater => two.side(one.left),
            Ordering::Less => one.side(two.left).reverse(),
            Ordering::Equal => Ordering::Equal,
        };
        // Pieces from one corner are compared where both still are.
        let further_on = || match one.right.order(two.right) {
            Ordering::Greater => one.side(two.middle).reverse(),
            _ => two.side(one.middle),
        };
        at_start.then_with(further_on).then(self.index.cmp(&other.index))
    }
}

impl PartialOrd for Cut<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cut<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl Eq for Cut<'_> {}

struct Event {
    at: Vec2,
    is_start: bool,
    piece: u32,
}

fn along_x<T>(pieces: &[Piece], test: &impl Fn(usize, usize) -> Option<T>) -> Option<T> {
    let mut events: Vec<Event> = Vec::with_capacity(2 * pieces.len());
    for (index, piece) in (0..).zip(pieces).filter(|(_, piece)| piece.left != piece.right) {
        events.push(Event { at: piece.left, is_start: true, piece: index });
        events.push(Event { at: piece.right, is_start: false, piece: index });
    }
    // At a corner one piece leaves before the next comes, since the two have no order.
    events.sort_by(|one, other| one.at.order(other.at).then(one.is_start.cmp(&other.is_start)));

    let test = |one: Option<Cut<'_>>, other: Option<Cut<'_>>| {
        let one = one?.piece.edge;
        let other = other?.piece.edge;
        if one == other { None } else { test(one.min(other), one.max(other)) }
    };
    let mut line: BTreeSet<Cut<'_>> = BTreeSet::new();
    for event in events {
        let cut = Cut { index: event.piece as usize, piece: &pieces[event.piece as usize] };
        let below = line.range(..cut).next_back().copied();
        let above = line.range((Excluded(cut), Unbounded)).next().copied();
        let found = if event.is_start {
            line.insert(cut);
            test(below, Some(cut)).or_else(|| test(Some(cut), above))
        } else {
            line.remove(&cut);
            test(below, above)
        };
        if found.is_some() {
            return found;
        }
    }
    None
}
