//! Edges cut so that each piece only rises or only falls, in both x and y.

use std::cmp::Ordering;

use super::Vec2;
use super::edge::Edge;

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// The end that comes first [in order](Vec2::order).
    pub left: Vec2,
    pub right: Vec2,
    pub middle: Vec2,
    /// The centre and the radius, if it is of an arc.
    circle: Option<(Vec2, f64)>,
    /// The index of its edge.
    pub edge: usize,
}

/// The pieces of some edges, in order. Where the edges join, so do the pieces.
pub fn cut(edges: &[Edge]) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(edges.len());
    for (index, edge) in edges.iter().enumerate() {
        let mut stops: Vec<(f64, Vec2)> = Vec::new();
        if let Some(arc) = edge.arc() {
            let axes = [[1., 0.], [0., 1.], [-1., 0.], [0., -1.]];
            let extremes = axes.map(|[x, y]| arc.centre + Vec2::new(x, y) * arc.radius);
            stops.extend(extremes.map(|point| (edge.share_at(point), point)));
            // A piece of next to no length would have no clear direction.
            stops.retain(|(share, _)| (1e-7..1.0 - 1e-7).contains(share));
            stops.sort_by(|one, other| one.0.total_cmp(&other.0));
        }
        let mut start_share = 0.0;
        let mut start = edge.start;
        for (end_share, end) in stops.into_iter().chain([(1.0, edge.end)]) {
            let middle = edge.point_at((start_share + end_share) / 2.0);
            let circle = edge.arc().map(|arc| (arc.centre, arc.radius));
            pieces.push(Piece { left: start, right: end, middle, circle, edge: index }.in_order());
            start_share = end_share;
            start = end;
        }
    }
    pieces
}

impl Piece {
    fn in_order(self) -> Piece {
        match self.left.order(self.right) {
            Ordering::Greater => Piece { left: self.right, right: self.left, ..self },
            _ => self,
        }
    }

    /// Mirrored at the diagonal.
    pub fn transposed(self) -> Piece {
        let mirrored = Piece {
            left: self.left.transposed(),
            right: self.right.transposed(),
            middle: self.middle.transposed(),
            circle: self.circle.map(|(centre, radius)| (centre.transposed(), radius)),
            edge: self.edge,
        };
        mirrored.in_order()
    }

    /// `Greater` if a point whose x is within the piece's lies above it.
    pub fn side(&self, point: Vec2) -> Ordering {
        let height = match self.circle {
            _ if point == self.left || point == self.right => 0.0,
            None => point.side_of(self.left, self.right),
            Some(_) if point.y > self.left.y.max(self.right.y) => 1.0,
            Some(_) if point.y < self.left.y.min(self.right.y) => -1.0,
            Some((centre, radius)) if self.middle.y > centre.y => point.distance(centre) - radius,
            Some((centre, radius)) => radius - point.distance(centre),
        };
        height.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }
}
