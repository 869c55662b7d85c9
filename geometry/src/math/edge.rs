//! Straight and circular edges in the plane.

use std::f64::consts::TAU;

use super::Vec2;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub start: Vec2,
    pub end: Vec2,
    pub course: Course,
}

/// How an edge gets from its start to its end.
#[derive(Clone, Copy, Debug)]
pub enum Course {
    Straight,
    /// Straight, but standing in for a short stretch of a curve.
    Chord,
    Arc(Arc),
}

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub centre: Vec2,
    pub radius: f64,
    /// In radians, and positive to the left.
    pub turn: f64,
}

/// The angle from one direction to another, going left if `sense` is positive and else right. It is
/// from 0 to a full turn.
fn angle_between(from: Vec2, to: Vec2, sense: f64) -> f64 {
    (from.cross(to) * sense.signum()).atan2(from.dot(to)).rem_euclid(TAU)
}

impl Edge {
    #[inline]
    pub fn straight(start: Vec2, end: Vec2) -> Edge {
        Edge { start, end, course: Course::Straight }
    }

    /// The arc through three points, unless they are on one line.
    pub fn through(start: Vec2, middle: Vec2, end: Vec2) -> Option<Edge> {
        let to_middle = middle - start;
        let to_end = end - start;
        let sense = to_middle.cross(to_end);
        let bisectors = to_end * to_middle.length_squared() - to_middle * to_end.length_squared();
        let to_centre = bisectors.perpendicular() * (-0.5 / sense);
        let radius = Some(to_centre.length()).filter(|radius| *radius < super::LARGEST)?;
        let turn = angle_between(to_centre * -1.0, to_end - to_centre, sense).copysign(sense);
        let arc = Arc { centre: start + to_centre, radius, turn };
        Some(Edge { start, end, course: Course::Arc(arc) })
    }

    #[inline]
    pub fn arc(&self) -> Option<Arc> {
        if let Course::Arc(arc) = self.course { Some(arc) } else { None }
    }

    pub fn reversed(self) -> Edge {
        let course =
            self.arc().map_or(self.course, |arc| Course::Arc(Arc { turn: -arc.turn, ..arc }));
        Edge { start: self.end, end: self.start, course }
    }

    #[inline]
    pub fn is_shorter_than(&self, length: f64) -> bool {
        match self.arc() {
            Some(arc) => arc.radius * arc.turn.abs() < length,
            None => self.start.is_near(self.end, length),
        }
    }

    /// The point at a share of its length.
    pub fn point_at(&self, share: f64) -> Vec2 {
        match self.arc() {
            Some(arc) => arc.centre + (self.start - arc.centre).rotated(arc.turn * share),
            None => self.start + (self.end - self.start) * share,
        }
    }

    /// The inverse of [`point_at`](Self::point_at). It is outside 0 to 1 for a point beyond the ends.
    pub fn share_at(&self, point: Vec2) -> f64 {
        match self.arc() {
            Some(Arc { centre, turn, .. }) => {
                angle_between(self.start - centre, point - centre, turn) / turn.abs()
            }
            None => {
                let along = self.end - self.start;
                (point - self.start).dot(along) / along.length_squared()
            }
        }
    }

    pub fn distance(&self, point: Vec2) -> f64 {
        match self.arc() {
            Some(arc) if self.share_at(point) <= 1.0 => {
                (point.distance(arc.centre) - arc.radius).abs()
            }
            Some(_) => point.distance(self.start).min(point.distance(self.end)),
            None => point.distance(point.nearest_between(self.start, self.end)),
        }
    }

    #[inline]
    pub fn is_near(&self, point: Vec2, tolerance: f64) -> bool {
        match self.course {
            Course::Arc(_) => self.distance(point) < tolerance,
            _ => point.is_near(point.nearest_between(self.start, self.end), tolerance),
        }
    }

    /// Where two edges pass through each other.
    pub fn crossings(&self, other: &Edge, tolerance: f64) -> impl Iterator<Item = Vec2> {
        let are_straight = self.arc().is_none() && other.arc().is_none();
        let candidates = match (self.arc(), other.arc()) {
            (None, None) => [straight_crossing(self, other), None],
            (Some(arc), None) => line_through_circle(other.start, other.end - other.start, arc),
            (None, Some(arc)) => line_through_circle(self.start, self.end - self.start, arc),
            (Some(one), Some(other)) => circle_through_circle(one, other),
        };
        candidates.into_iter().flatten().filter(move |&point| {
            are_straight || self.is_near(point, tolerance) && other.is_near(point, tolerance)
        })
    }

    /// Where an arc comes within the tolerance of another edge, away from the ends of both.
    pub fn graze(&self, other: &Edge, tolerance: f64) -> Option<Vec2> {
        let (arc, towards) = match (self.arc(), other.arc()) {
            (None, None) => return None,
            (None, Some(_)) => return other.graze(self, tolerance),
            (Some(arc), None) => (arc, (other.end - other.start).perpendicular()),
            (Some(arc), Some(other)) => (arc, other.centre - arc.centre),
        };
        let spoke = towards.unit()? * arc.radius;
        [arc.centre + spoke, arc.centre - spoke]
            .into_iter()
            .find(|&point| self.is_near(point, tolerance) && other.is_near(point, tolerance))
    }
}

#[inline]
fn straight_crossing(one: &Edge, other: &Edge) -> Option<Vec2> {
    let are_opposite = |a: f64, b: f64| a < 0.0 && b > 0.0 || a > 0.0 && b < 0.0;
    let before = one.start.side_of(other.start, other.end);
    let after = one.end.side_of(other.start, other.end);
    let crosses = are_opposite(before, after)
        && are_opposite(
            other.start.side_of(one.start, one.end),
            other.end.side_of(one.start, one.end),
        );
    crosses.then(|| one.point_at(before / (before - after)))
}

fn line_through_circle(point: Vec2, direction: Vec2, circle: Arc) -> [Option<Vec2>; 2] {
    let Some(along) = direction.unit() else { return [None; 2] };
    let foot = point + along * (circle.centre - point).dot(along);
    let distance = foot.distance(circle.centre);
    let half_chord = ((circle.radius - distance) * (circle.radius + distance)).sqrt();
    [half_chord, -half_chord].map(|by| by.is_finite().then(|| foot + along * by))
}

fn circle_through_circle(one: Arc, other: Arc) -> [Option<Vec2>; 2] {
    let apart = other.centre - one.centre;
    let difference = (one.radius - other.radius) * (one.radius + other.radius);
    let on_chord = one.centre + apart * (0.5 + 0.5 * difference / apart.length_squared());
    line_through_circle(on_chord, apart.perpendicular(), one)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    fn arc(points: [[f64; 2]; 3]) -> Edge {
        let [start, middle, end] = points.map(|[x, y]| Vec2::new(x, y));
        Edge::through(start, middle, end).unwrap()
    }

    #[test]
    fn an_arc_goes_the_way_of_its_middle_point() {
        let long = arc([[6., 5.], [5., 4.], [5., 6.]]);
        let Arc { centre, radius, turn } = long.arc().unwrap();
        assert!(centre.is_near(Vec2::new(5., 5.), 1e-12) && (radius - 1.0).abs() < 1e-12);
        assert!((turn + 1.5 * PI).abs() < 1e-12);
        assert!(long.is_near(Vec2::new(4., 5.), 1e-9) && !long.is_near(Vec2::new(5.6, 5.8), 0.5));
        assert!(Edge::through(Vec2::new(0., 0.), Vec2::new(1., 1.), Vec2::new(2., 2.)).is_none());
    }

    #[test]
    fn only_crossings_within_both_edges_count() {
        let upper = arc([[-5., 0.], [0., 5.], [5., 0.]]);
        let crossings = |other: Edge| upper.crossings(&other, 1e-9).collect::<Vec<_>>();
        let [at] = crossings(arc([[1., 0.], [6., 5.], [11., 0.]]))[..] else { panic!() };
        assert!(at.is_near(Vec2::new(3., 4.), 1e-9));
        assert_eq!(crossings(Edge::straight(Vec2::new(-9., 3.), Vec2::new(9., 3.))).len(), 2);
        assert_eq!(crossings(Edge::straight(Vec2::new(-9., -3.), Vec2::new(9., -3.))), []);
    }
}
