//! Rings of points in space: their plane, and what they look like in it.

use super::outline::{Contact, Outline};
use super::{Vec2, Vec3};

/// In a ring that is not planar, two sides that meet in a projection meet in space if they pass
/// each other within this share of the shorter one's length.
const NEAR_MISS: f64 = 0.01;

/// Each corner of a ring with the next.
pub fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> {
    ring.iter().copied().zip(ring.iter().copied().skip(1).chain(ring.first().copied()))
}

/// Newell's normal of a ring, as long as the area that it goes round.
#[inline]
pub fn area_vector(mut ring: impl Iterator<Item = Vec3>) -> Vec3 {
    let origin = ring.next().unwrap_or_default();
    let mut sum = Vec3::default();
    let mut previous = Vec3::default();
    for spoke in ring.map(|point| point - origin) {
        sum = sum + previous.cross(spoke);
        previous = spoke;
    }
    sum * 0.5
}

/// Whether a triangle's least height is below the tolerance.
#[inline]
pub fn is_flat_triangle([a, b, c]: [Vec3; 3], tolerance: f64) -> bool {
    let longest =
        (b - a).length_squared().max((c - b).length_squared()).max((a - c).length_squared());
    (b - a).cross(c - a).length_squared() <= tolerance * tolerance * longest
}

/// Whether a ring is convex by such a margin that it surely has an area, distinct points and no
/// contact with itself. Most rings are, and this is far quicker than a [`View`].
#[inline]
pub fn is_plainly_convex(ring: &[Vec3], tolerance: f64) -> bool {
    const MARGIN: f64 = 6.0;
    let [first, second, .., last] = *ring else { return false };
    let normal = area_vector(ring.iter().copied());
    let least = (MARGIN * tolerance).powi(2) * normal.length_squared();
    let turns_left = |one: Vec3, other: Vec3| {
        let own_normal = one.cross(other);
        let turn = own_normal.dot(normal);
        // A warped ring that crosses itself can look convex from the side.
        let is_level = turn * turn > 0.99 * own_normal.length_squared() * normal.length_squared();
        turn > 0.0
            && is_level
            && turn * turn > least * (one.length_squared() + other.length_squared())
    };
    let mut before = first - last;
    for (start, end) in sides(ring) {
        if !turns_left(std::mem::replace(&mut before, end - start), end - start) {
            return false;
        }
    }
    // A star or a spiral turns left at each corner too, but does not fan out from the first in order.
    let is_left_of =
        |corner: Vec3, other: Vec3| (other - first).cross(corner - first).dot(normal) > 0.0;
    ring.len() <= 4
        || ring[1..]
            .windows(2)
            .all(|side| is_left_of(side[1], second) && is_left_of(side[1], side[0]))
}

/// Whether some points are all within a small ring that is plainly convex, seen along its normal.
pub fn plainly_surrounds<'a>(
    ring: &[Vec3],
    mut points: impl Iterator<Item = &'a Vec3>,
    tolerance: f64,
) -> bool {
    /// Beyond this many sides, a tree of them is quicker.
    const MAX_SIDES: usize = 32;
    if ring.len() > MAX_SIDES || !is_plainly_convex(ring, tolerance) {
        return false;
    }
    let normal = area_vector(ring.iter().copied());
    points.all(|&point| {
        sides(ring).all(|(start, end)| (end - start).cross(point - start).dot(normal) > 0.0)
    })
}

/// The point that is farthest by some measure, and how far it is.
#[inline]
fn farthest(points: &[Vec3], measure: impl Fn(Vec3) -> f64) -> (Vec3, f64) {
    let mut best = (points.first().copied().unwrap_or_default(), 0.0);
    for &point in points {
        let distance = measure(point);
        if distance > best.1 {
            best = (point, distance);
        }
    }
    best
}

/// The point that is farthest from the plane of a ring, and how far it is.
///
/// That plane has Newell's normal, and goes through the mean of the ring's points.
pub fn farthest_from_plane(ring: &[Vec3], points: &[Vec3]) -> Option<(Vec3, f64)> {
    let normal = area_vector(ring.iter().copied()).unit()?;
    let height = |point: Vec3| (point - ring[0]).dot(normal);
    let mean = ring.iter().map(|&point| height(point)).sum::<f64>() / ring.len() as f64;
    Some(farthest(points, |point| (height(point) - mean).abs()))
}

/// Axes in which a ring is seen from the front.
pub struct View {
    origin: Vec3,
    x: Vec3,
    y: Vec3,
}

impl View {
    /// `None` if the ring has no area, because all its points are on one line.
    pub fn of(ring: &[Vec3], tolerance: f64) -> Option<View> {
        let first = *ring.first()?;
        let (origin, _) = farthest(ring, |point| (point - first).length_squared());
        let (opposite, _) = farthest(ring, |point| (point - origin).length_squared());
        let along = (opposite - origin).unit()?;
        let (aside, width) = farthest(ring, |point| (point - origin).cross(along).length_squared());
        if width < tolerance * tolerance {
            return None;
        }
        // Newell's normal suits a warped ring best, but the halves of a crossed one cancel in it.
        let of_extremes = (opposite - origin).cross(aside - origin);
        let newell = area_vector(ring.iter().copied());
        let is_reliable = newell.length_squared() > 0.01 * of_extremes.length_squared();
        let normal = if is_reliable { newell } else { of_extremes }.unit()?;
        let y = normal.cross(along).unit()?;
        Some(View { origin, x: y.cross(normal), y })
    }

    #[inline]
    fn project(&self, point: Vec3) -> Vec2 {
        let offset = point - self.origin;
        Vec2::new(offset.dot(self.x), offset.dot(self.y))
    }

    pub fn in_space(&self, point: Vec2) -> Vec3 {
        self.origin + self.x * point.x + self.y * point.y
    }

    pub fn outline(&self, ring: &[Vec3], tolerance: f64) -> Outline {
        Outline::of_polygon(ring.iter().map(|&point| self.project(point)), tolerance)
    }

    /// Where a ring crosses or touches itself, in this view and in space.
    pub fn self_contact(&self, ring: &[Vec3], tolerance: f64) -> Option<(Contact, Vec3)> {
        // A triangle that has an area is simple.
        if ring.len() == 3 || is_plainly_convex(ring, tolerance) {
            return None;
        }
        let contact = self.outline(ring, tolerance).self_contact()?;

        // Each side that passes the place in the view does so at some depth.
        let normal = self.x.cross(self.y);
        let mut passes: Vec<Pass> = sides(ring)
            .filter_map(|(start, end)| self.pass(start, end, contact.at, tolerance))
            .collect();
        let depth = |pass: &Pass| (pass.point - self.origin).dot(normal);
        passes.sort_by(|one, other| depth(one).total_cmp(&depth(other)));
        let front = passes.first()?;
        let back = passes.last()?;
        let allowed = tolerance + NEAR_MISS * front.side_length.min(back.side_length);
        (depth(back) - depth(front) < allowed).then_some((contact, front.point))
    }

    fn pass(&self, start: Vec3, end: Vec3, place: Vec2, tolerance: f64) -> Option<Pass> {
        let from = self.project(start);
        let to = self.project(end);
        let nearest = place.nearest_between(from, to);
        // Merging near corners may have moved a side by one tolerance.
        let passes = nearest.is_near(place, 2.0 * tolerance) && !from.is_near(to, tolerance);
        passes.then(|| Pass {
            point: start + (end - start) * (from.distance(nearest) / from.distance(to)),
            side_length: start.distance(end),
        })
    }
}

/// Where a side of a ring is in space as it passes a place in a view.
struct Pass {
    point: Vec3,
    side_length: f64,
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contact(ring: &[[f64; 3]]) -> Option<Vec3> {
        let ring: Vec<Vec3> = ring.iter().map(|&point| point.into()).collect();
        Some(View::of(&ring, 1e-5).unwrap().self_contact(&ring, 1e-5)?.1)
    }

    #[test]
    fn a_bow_tie_has_no_newell_normal_and_still_crosses() {
        let at = contact(&[[0., 0., 0.], [2., 2., 2.], [2., 2., 0.], [0., 0., 2.]]).unwrap();
        assert!(at.is_near(Vec3::new(1., 1., 1.), 1e-9));
    }

    #[test]
    fn a_warped_ring_crosses_only_if_its_sides_nearly_meet() {
        let lifted = |by| contact(&[[0., 0., 0.], [9., 9., 0.], [9., 0., by], [0., 9., by]]);
        assert!(lifted(0.001).is_some() && lifted(1.0).is_none());
    }

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config { cases: 3000, rng_seed: proptest::test_runner::RngSeed::Fixed(6), ..Default::default() })]

        /// Steps round a circle give convex rings and stars, some with corners that nearly meet.
        #[test]
        fn a_plainly_convex_ring_is_simple(steps in proptest::collection::vec(0.0..2.6f64, 3..9), width in 0.0..1.0f64) {
            let angles = steps.iter().scan(0.0, |angle, step| { *angle += step; Some(*angle) });
            let ring: Vec<Vec3> = angles.map(|angle: f64| Vec3::new(angle.cos(), width * angle.sin(), angle.cos())).collect();
            if is_plainly_convex(&ring, 0.01) {
                assert!(View::of(&ring, 0.01).unwrap().self_contact(&ring, 0.01).is_none());
                assert!(crate::math::weld::first_repeat(&ring, 0.01).is_none());
            }
        }
    }

    #[test]
    fn a_square_is_plainly_convex_and_a_star_is_not() {
        let round = |count: u32, step: f64| -> Vec<Vec3> {
            let angles = (0..count).map(|rank| (f64::from(rank) * step).to_radians());
            angles.map(|angle| Vec3::new(angle.cos(), angle.sin(), 0.0)).collect()
        };
        assert!(
            is_plainly_convex(&round(4, 90.0), 1e-5) && !is_plainly_convex(&round(5, 144.0), 1e-5)
        );
    }

    #[test]
    fn points_on_a_line_have_no_view() {
        let ring = [[1., 1., 1.], [0., 0., 0.], [3., 3., 3.000001]].map(Vec3::from);
        assert!(View::of(&ring, 1e-5).is_none() && is_flat_triangle(ring, 1e-5));
        assert!(View::of(&ring, 1e-7).is_some() && !is_flat_triangle(ring, 1e-7));
    }
}
