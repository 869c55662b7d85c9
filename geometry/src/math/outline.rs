//! A chain of edges in the plane, and whether it meets itself.

use super::edge::{Course, Edge};
use super::weld::first_repeat;
use super::{Vec2, Vec3, sweep};

/// Up to this many edges, testing each with each is quicker than a sweep.
const FEW: usize = 40;

/// Edges that each start exactly where the one before ends, and are no shorter than the tolerance.
pub struct Outline {
    edges: Vec<Edge>,
    is_closed: bool,
    tolerance: f64,
}

/// Where one edge ends, and where the next starts instead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap {
    pub from: Vec2,
    pub to: Vec2,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meeting {
    Crosses,
    Touches,
    DoublesBack,
}

/// A place where an outline meets itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    pub meeting: Meeting,
    pub at: Vec2,
}

impl Outline {
    /// Joins edges, unless one starts away from the end of the one before. It may be left open.
    pub fn join(edges: &[Edge], tolerance: f64) -> Result<Outline, Gap> {
        for pair in edges.windows(2) {
            if !pair[0].end.is_near(pair[1].start, tolerance) {
                return Err(Gap { from: pair[0].end, to: pair[1].start });
            }
        }
        let ends = edges.first().zip(edges.last());
        let is_closed = ends.is_some_and(|(first, last)| first.start.is_near(last.end, tolerance));
        Ok(Outline::snapped(edges.iter().copied(), is_closed, tolerance))
    }

    pub fn of_polygon(mut corners: impl Iterator<Item = Vec2>, tolerance: f64) -> Outline {
        let first = corners.next().unwrap_or_default();
        let edges = corners.chain([first]).map(|corner| Edge::straight(first, corner));
        Outline::snapped(edges, true, tolerance)
    }

    /// Each edge but the first is moved to start where the one before ends.
    fn snapped(all: impl Iterator<Item = Edge>, is_closed: bool, tolerance: f64) -> Outline {
        let mut edges: Vec<Edge> = Vec::with_capacity(all.size_hint().0);
        let mut end = None;
        for edge in all {
            let edge = Edge { start: *end.get_or_insert(edge.start), ..edge };
            if !edge.is_shorter_than(tolerance) {
                end = Some(edge.end);
                edges.push(edge);
            }
        }
        if is_closed && let Some(start) = edges.first().map(|first| first.start) {
            while let Some(last) = edges.last_mut() {
                last.end = start;
                if !last.is_shorter_than(tolerance) {
                    break;
                }
                edges.pop();
            }
        }
        Outline { edges, is_closed, tolerance }
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// From its end to its start, unless they meet.
    pub fn opening(&self) -> Option<Gap> {
        let gap = Gap { from: self.edges.last()?.end, to: self.edges.first()?.start };
        (!self.is_closed).then_some(gap)
    }

    /// A place where it crosses or touches itself, or doubles back.
    pub fn self_contact(&self) -> Option<Contact> {
        if self.edges.len() <= FEW { self.contact_of_any_pair() } else { self.contact_by_sweep() }
    }

    fn contact_of_any_pair(&self) -> Option<Contact> {
        (1..self.edges.len()).find_map(|later| (0..later).find_map(|one| self.contact(one, later)))
    }

    fn contact_by_sweep(&self) -> Option<Contact> {
        let of_corners = || {
            let last = self.opening().map(|gap| gap.from);
            let corners = self.edges.iter().map(|edge| edge.start).chain(last);
            let corners: Vec<Vec3> = corners.map(Vec2::in_space).collect();
            let repeat = first_repeat(&corners, self.tolerance)?;
            Some(Contact { meeting: Meeting::Touches, at: corners[repeat.again].in_plan() })
        };
        sweep::find(&self.edges, |one, later| self.contact(one, later)).or_else(of_corners)
    }

    #[inline]
    fn contact(&self, first: usize, later: usize) -> Option<Contact> {
        let one = &self.edges[first];
        let other = &self.edges[later];
        let follows = later == first + 1;
        let leads_back = self.is_closed && first == 0 && later + 1 == self.edges.len();
        match (follows, leads_back) {
            (false, false) => contact_of_strangers(one, other, self.tolerance),
            (true, false) => contact_of_neighbours(one, other, self.tolerance),
            (false, true) => contact_of_neighbours(other, one, self.tolerance),
            // Two edges with the same ends meet nowhere else, unless they are one.
            (true, true) => other
                .is_near(one.point_at(0.5), self.tolerance)
                .then_some(Contact { meeting: Meeting::DoublesBack, at: one.end }),
        }
    }
}

#[inline]
fn are_boxes_apart(one: &Edge, other: &Edge, tolerance: f64) -> bool {
    let are_apart = |a: f64, b: f64, c: f64, d: f64| {
        a.max(b) + tolerance < c.min(d) || c.max(d) + tolerance < a.min(b)
    };
    are_apart(one.start.x, one.end.x, other.start.x, other.end.x)
        || are_apart(one.start.y, one.end.y, other.start.y, other.end.y)
}

/// Of two edges that do not follow each other.
#[inline]
fn contact_of_strangers(one: &Edge, other: &Edge, tolerance: f64) -> Option<Contact> {
    if one.arc().is_none() && other.arc().is_none() && are_boxes_apart(one, other, tolerance) {
        return None;
    }
    let crossing = one.crossings(other, tolerance).next();
    // How near a chord comes says little of how near its curve does, least of all at a cusp.
    let is_exact = !matches!(one.course, Course::Chord) && !matches!(other.course, Course::Chord);
    let end_on = |edge: &Edge, other: &Edge| {
        [edge.start, edge.end].into_iter().find(|&end| other.is_near(end, tolerance))
    };
    let touch =
        end_on(one, other).or_else(|| end_on(other, one)).or_else(|| one.graze(other, tolerance));
    match touch.filter(|_| is_exact) {
        Some(at) => Some(Contact { meeting: Meeting::Touches, at }),
        None => crossing.map(|at| Contact { meeting: Meeting::Crosses, at }),
    }
}

/// Of an edge and the one that starts at its end.
#[inline]
fn contact_of_neighbours(one: &Edge, next: &Edge, tolerance: f64) -> Option<Contact> {
    let are_straight = one.arc().is_none() && next.arc().is_none();
    if are_straight && (one.end - one.start).dot(next.end - next.start) >= 0.0 {
        return None;
    }
    let is_exact = !matches!(one.course, Course::Chord) && !matches!(next.course, Course::Chord);
    let far_end_on_other = if one.is_near(next.end, tolerance) {
        Some(next.end)
    } else {
        next.is_near(one.start, tolerance).then_some(one.start)
    };
    if let Some(at) = far_end_on_other.filter(|_| is_exact) {
        let meeting = if are_straight { Meeting::DoublesBack } else { Meeting::Touches };
        return Some(Contact { meeting, at });
    }
    // Edges that leave a cusp side by side may cross again by a hair, which is rounding.
    let enclose_something = |at: &Vec2| {
        let between = one.point_at((one.share_at(*at).min(1.0) + 1.0) / 2.0);
        !at.is_near(one.end, 2.0 * tolerance) && !next.is_near(between, tolerance)
    };
    let at = one.crossings(next, tolerance).find(enclose_something)?;
    Some(Contact { meeting: Meeting::Crosses, at })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// Each corner has the bulge of the edge that leaves it, as a share of that edge's chord.
    fn outline(corners: &[[f64; 3]], tolerance: f64) -> Outline {
        let edge = |([x, y, bulge], [next_x, next_y, _]): ([f64; 3], [f64; 3])| {
            let start = Vec2::new(x, y);
            let end = Vec2::new(next_x, next_y);
            let middle = (start + end) * 0.5 - (end - start).perpendicular() * bulge;
            let arc = Edge::through(start, middle, end).filter(|_| bulge != 0.0);
            arc.unwrap_or(Edge::straight(start, end))
        };
        let edges: Vec<Edge> = crate::math::polygon::sides(corners).map(edge).collect();
        Outline::join(&edges, tolerance).unwrap()
    }

    fn meeting(corners: &[[f64; 3]]) -> Option<Meeting> {
        let outline = outline(corners, 1e-5);
        assert_eq!(outline.contact_by_sweep().is_some(), outline.self_contact().is_some());
        outline.self_contact().map(|contact| contact.meeting)
    }

    #[test]
    fn polygons() {
        let notched = |depth| {
            meeting(&[[0., 0., 0.], [4., 0., 0.], [4., 2., 0.], [2., depth, 0.], [0., 2., 0.]])
        };
        assert_eq!(
            [1e-4, 1e-6, -1.0].map(notched),
            [None, Some(Meeting::Touches), Some(Meeting::Crosses)]
        );
        let spike = [[0., 0., 0.], [3., 0., 0.], [2., 0., 0.], [2., 2., 0.]];
        assert_eq!(meeting(&spike), Some(Meeting::DoublesBack));
        assert_eq!(
            meeting(&[[0., 0., 0.], [1., 0., 0.], [1., 1e-6, 0.], [2., 0., 0.], [1., 1., 0.]]),
            None
        );
    }

    #[test]
    fn arcs() {
        let bitten = |height, bulge| {
            meeting(&[[0., 0., 0.], [2., 0., 0.], [2., height, bulge], [0., height, 0.]])
        };
        assert_eq!(bitten(2.0, -0.5), None, "tangent at two cusps");
        assert_eq!(bitten(2.0, -0.5001), None, "beyond the tangent by less than the tolerance");
        assert_eq!(bitten(2.0, -0.6), Some(Meeting::Crosses));
        assert_eq!(bitten(1.000001, -0.5), Some(Meeting::Touches));
        assert_eq!(meeting(&[[0., 0., 0.5], [2., 0., 0.5]]), None, "a circle");
        assert_eq!(meeting(&[[0., 0., 0.5], [2., 0., -0.5]]), Some(Meeting::DoublesBack));
        let thin_sheet = [[-50., 0., -0.5], [50., 0., 0.], [50.0001, 0., 0.5], [-50.0001, 0., 0.]];
        assert_eq!(meeting(&thin_sheet), None);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(5), ..ProptestConfig::default() })]

        /// On a small grid, edges are often upright, in line or end on each other.
        #[test]
        fn the_sweep_agrees_with_testing_each_pair(
            corners in prop::collection::vec((0..7i32, 0..7i32, -1..2i32, prop::sample::select(&[0f64, 0., 0., 0., 0.1, -0.2, 0.5, -0.5])), 3..8),
        ) {
            let corners: Vec<[f64; 3]> = corners.into_iter().map(|(x, y, nudge, bulge)| [f64::from(x) + 1e-7 * f64::from(nudge), y.into(), bulge]).collect();
            let outline = outline(&corners, 1e-5);
            prop_assert_eq!(outline.contact_by_sweep().is_some(), outline.contact_of_any_pair().is_some());
        }
    }
}
