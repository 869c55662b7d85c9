//! Whether a hole stays within an outline. It may touch the outline, or run along it.

use std::cmp::Ordering;

use rstar::{AABB, RTree, RTreeObject};

use super::Vec2;
use super::edge::{Course, Edge};
use super::outline::Outline;
use super::piece::{self, Piece};

/// A chord strays from its curve by less than this share of its own length.
const CHORD_SLACK: f64 = 0.01;

/// The area within a closed outline that does not meet itself.
pub struct Region<'a> {
    outline: &'a Outline,
    pieces: RTree<Piece>,
}

/// A point of a hole that is outside a region.
#[derive(Clone, Copy, Debug)]
pub struct Escape {
    pub at: Vec2,
    pub distance: f64,
}

impl RTreeObject for Piece {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        window(self.left, self.right, 0.0)
    }
}

fn window(one: Vec2, other: Vec2, margin: f64) -> AABB<[f64; 2]> {
    let low = [one.x.min(other.x) - margin, one.y.min(other.y) - margin];
    AABB::from_corners(low, [one.x.max(other.x) + margin, one.y.max(other.y) + margin])
}

fn slack(edge: &Edge) -> f64 {
    match edge.course {
        Course::Chord => CHORD_SLACK * edge.start.distance(edge.end),
        _ => 0.0,
    }
}

impl<'a> Region<'a> {
    pub fn new(outline: &'a Outline) -> Region<'a> {
        Region { outline, pieces: RTree::bulk_load(piece::cut(outline.edges())) }
    }

    /// Where a hole reaches outside by more than the tolerance.
    pub fn escape_of(&self, hole: &Outline) -> Option<Escape> {
        // An edge that nowhere meets the outline is on the side where the one before it ended.
        let mut is_inside = false;
        for edge in hole.edges() {
            let mut stops = self.meetings(edge);
            let is_clear = stops.is_empty();
            if !(is_clear && is_inside) {
                stops.extend([0.0, 1.0]);
                stops.sort_by(f64::total_cmp);
                let between = stops.windows(2).map(|pair| edge.point_at((pair[0] + pair[1]) / 2.0));
                let mut samples = [edge.start, edge.end].into_iter().chain(between);
                if let Some(escape) = samples.find_map(|point| self.escape_at(point)) {
                    return Some(escape);
                }
            }
            is_inside = is_clear;
        }
        None
    }

    /// The shares of an edge at which it meets the outline.
    fn meetings(&self, edge: &Edge) -> Vec<f64> {
        let tolerance = self.outline.tolerance();
        let mut shares = Vec::new();
        for piece in piece::cut(std::slice::from_ref(edge)) {
            for other in self.edges_in(window(piece.left, piece.right, tolerance)) {
                let ends = [other.start, other.end, edge.start, edge.end].into_iter();
                let on_both =
                    |&end: &Vec2| edge.is_near(end, tolerance) && other.is_near(end, tolerance);
                let points = edge.crossings(other, tolerance).chain(ends.filter(on_both));
                shares.extend(points.map(|point| edge.share_at(point).clamp(0.0, 1.0)));
            }
        }
        shares
    }

    fn edges_in(&self, window: AABB<[f64; 2]>) -> impl Iterator<Item = &Edge> {
        let pieces = self.pieces.locate_in_envelope_intersecting(&window);
        pieces.map(|piece| &self.outline.edges()[piece.edge])
    }

    fn escape_at(&self, at: Vec2) -> Option<Escape> {
        let tolerance = self.outline.tolerance();
        let mut near = self.edges_in(window(at, at, tolerance));
        if near.any(|edge| edge.is_near(at, tolerance)) || self.contains(at) {
            return None;
        }
        let distances = self.outline.edges().iter().map(|edge| edge.distance(at) - slack(edge));
        let distance = distances.min_by(f64::total_cmp)?;
        (distance >= tolerance).then_some(Escape { at, distance })
    }

    /// Whether an odd number of pieces is above a point.
    fn contains(&self, point: Vec2) -> bool {
        let ray = window(point, Vec2::new(point.x, f64::MAX), 0.0);
        let above = self.pieces.locate_in_envelope_intersecting(&ray).filter(|piece| {
            (piece.left.x..piece.right.x).contains(&point.x) && piece.side(point) == Ordering::Less
        });
        above.count() % 2 == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polygon(corners: &[[f64; 2]]) -> Outline {
        Outline::of_polygon(corners.iter().map(|&[x, y]| Vec2::new(x, y)), 1e-5)
    }

    fn circle(x: f64, radius: f64) -> Outline {
        let at = |dx: f64, dy: f64| Vec2::new(x + dx * radius, dy * radius);
        let half = |side| Edge::through(at(side, 0.), at(0., side), at(-side, 0.)).unwrap();
        Outline::join(&[half(1.), half(-1.)], 1e-5).unwrap()
    }

    #[test]
    fn a_hole_may_touch_but_not_bridge_a_notch() {
        let u = polygon(&[
            [0., 0.],
            [9., 0.],
            [9., 9.],
            [6., 9.],
            [6., 3.],
            [3., 3.],
            [3., 9.],
            [0., 9.],
        ]);
        let escapes = |hole: &[[f64; 2]]| Region::new(&u).escape_of(&polygon(hole)).is_some();
        assert!(!escapes(&[[1., 1.], [3., 1.], [3., 2.]]));
        assert!(!escapes(&[[0., 0.], [9., 0.], [9., 3.], [0., 3.]]), "along three sides");
        assert!(escapes(&[[1., 5.], [8., 5.], [8., 6.], [1., 6.]]), "all its corners are inside");
        assert!(escapes(&[[3., 3.], [6., 3.], [6., 9.], [3., 9.]]), "it fills the notch");
        assert!(escapes(&[[20., 0.], [21., 0.], [21., 1.]]));
    }

    #[test]
    fn circles_in_circles() {
        let outer = circle(0., 5.);
        let escape = |hole| Region::new(&outer).escape_of(&hole).map(|escape| escape.distance);
        assert_eq!([circle(0., 4.9999), circle(3., 2.)].map(escape), [None; 2]);
        assert!((escape(circle(3., 2.5)).unwrap() - 0.5).abs() < 1e-9);
        assert!(escape(circle(0., 6.)).is_some());
    }
}
