//! Pictures as the page has them: small integers, within a budget.

use mvdc_runtime::internals::Picture;
use serde::Serialize;

/// All the pictures of a page take this many bytes at most.
const BUDGET: usize = 4 << 20;
/// Coordinates go from minus this to this.
const REACH: f64 = 30_000.0;

#[derive(Serialize)]
pub(super) struct Drawing<'a> {
    points: Vec<[i32; 3]>,
    faces: &'a [Vec<Vec<u32>>],
    lines: &'a [Vec<u32>],
    marked_faces: &'a [u32],
    marked_edges: &'a [[u32; 2]],
    marked_points: &'a [u32],
    is_partial: bool,
}

impl<'a> Drawing<'a> {
    fn of(picture: &'a Picture) -> Drawing<'a> {
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1, 2].map(|axis| {
                picture.points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0)
            })
        };
        let low = extreme(f64::min);
        let high = extreme(f64::max);
        let size = [0, 1, 2]
            .map(|axis| high[axis] - low[axis])
            .into_iter()
            .fold(f64::MIN_POSITIVE, f64::max);
        let scaled = |point: &[f64; 3]| {
            [0, 1, 2].map(|axis| {
                ((point[axis] - low[axis].midpoint(high[axis])) / size * 2.0 * REACH).round() as i32
            })
        };
        Drawing {
            points: picture.points.iter().map(scaled).collect(),
            faces: &picture.faces,
            lines: &picture.lines,
            marked_faces: &picture.marked_faces,
            marked_edges: &picture.marked_edges,
            marked_points: &picture.marked_points,
            is_partial: picture.is_partial,
        }
    }
}

#[derive(Default)]
pub(super) struct Gallery<'a> {
    pub drawings: Vec<Drawing<'a>>,
    pub omitted: usize,
    bytes: usize,
}

impl<'a> Gallery<'a> {
    /// The picture's number, if there is room for it.
    pub fn add(&mut self, picture: &'a Picture) -> Option<usize> {
        let drawing = Drawing::of(picture);
        let bytes = self.bytes + serde_json::to_vec(&drawing).ok()?.len() + 1;
        if bytes > BUDGET {
            self.omitted += 1;
            return None;
        }
        self.bytes = bytes;
        self.drawings.push(drawing);
        Some(self.drawings.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pictures_beyond_the_budget_are_counted() {
        let points = (0..10_000).map(|x| [5e6 + f64::from(x), 0.0, 0.0]).collect();
        let picture = Picture { points, ..Picture::default() };
        let mut gallery = Gallery::default();
        let kept = (0..50).filter_map(|_| gallery.add(&picture)).count();
        assert!(kept > 0 && kept + gallery.omitted == 50 && gallery.omitted > 0);
        assert!(serde_json::to_vec(&gallery.drawings).unwrap().len() <= BUDGET + 1);
        assert_eq!(gallery.drawings[0].points[0], [-30_000, 0, 0]);
    }
}
