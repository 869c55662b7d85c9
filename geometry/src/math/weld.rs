//! Makes one point of points that are nearer than the tolerance.

use rustc_hash::FxHashMap;

use super::Vec3;

/// Up to this many points, comparing each with each is quicker than a grid.
const FEW: usize = 24;
/// The side of a cell, in tolerances. Few points are then near a cell's side, and a cell still holds
/// a bounded number of distinct ones.
const CELL: f64 = 16.0;
/// How many of the latest points are found again by their very coordinates.
const RECENT: usize = 256;
const NONE: u32 = u32::MAX;

type Cell = [i64; 3];

/// Numbers points in the order of their arrival, and gives a point near an earlier one its number.
pub struct Welder {
    tolerance: f64,
    points: Vec<Vec3>,
    /// The latest point of each cell.
    cells: FxHashMap<Cell, u32>,
    /// For each point, the one before it in its cell.
    previous: Vec<u32>,
    /// By a hash of its coordinates, the number that a point got lately.
    recent: [u32; RECENT],
    cells_per_unit: f64,
}

impl Welder {
    pub fn new(tolerance: f64, expected_count: usize) -> Welder {
        Welder {
            tolerance,
            points: Vec::with_capacity(expected_count),
            cells: FxHashMap::default(),
            previous: Vec::new(),
            recent: [NONE; RECENT],
            cells_per_unit: (CELL * tolerance).recip(),
        }
    }

    /// The number of the point. A new one gets the next.
    #[inline]
    pub fn add(&mut self, point: Vec3) -> u32 {
        let bits = point.x.to_bits()
            ^ point.y.to_bits().rotate_left(21)
            ^ point.z.to_bits().rotate_left(42);
        let entry = (bits.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize % RECENT;
        if self.points.get(self.recent[entry] as usize) != Some(&point) {
            self.recent[entry] = self.find_or_add(point);
        }
        self.recent[entry]
    }

    fn find_or_add(&mut self, point: Vec3) -> u32 {
        let known = if self.points.len() < FEW {
            self.points
                .iter()
                .position(|other| other.is_near(point, self.tolerance))
                .map(|number| number as u32)
        } else {
            self.find_in_grid(point)
        };
        known.unwrap_or_else(|| {
            self.points.push(point);
            self.points.len() as u32 - 1
        })
    }

    fn find_in_grid(&mut self, point: Vec3) -> Option<u32> {
        if self.previous.is_empty() {
            self.cells.reserve(self.points.capacity());
            self.previous.reserve(self.points.capacity());
        }
        for number in self.previous.len()..self.points.len() {
            let cell = self.cell_of(self.points[number]);
            self.previous.push(self.cells.insert(cell, number as u32).unwrap_or(NONE));
        }
        let reach = Vec3::new(self.tolerance, self.tolerance, self.tolerance);
        let low = self.cell_of(point - reach);
        let high = self.cell_of(point + reach);
        if low == high { self.find_in(low, point) } else { self.find_between(low, high, point) }
    }

    /// The distinct points, by number.
    pub fn into_points(self) -> Vec<Vec3> {
        self.points
    }

    /// Round numbers, which are common, are in the middle of their cells.
    #[inline]
    fn cell_of(&self, point: Vec3) -> Cell {
        let round = |x: f64| (x + 0.5f64.copysign(x)) as i64;
        let scaled = point * self.cells_per_unit;
        [round(scaled.x), round(scaled.y), round(scaled.z)]
    }

    #[inline]
    fn find_in(&self, cell: Cell, point: Vec3) -> Option<u32> {
        let mut number = *self.cells.get(&cell)?;
        while !self.points.get(number as usize)?.is_near(point, self.tolerance) {
            number = self.previous[number as usize];
        }
        Some(number)
    }

    fn find_between(&self, low: Cell, high: Cell, point: Vec3) -> Option<u32> {
        for x in low[0]..=high[0] {
            for y in low[1]..=high[1] {
                if let Some(number) =
                    (low[2]..=high[2]).find_map(|z| self.find_in([x, y, z], point))
                {
                    return Some(number);
                }
            }
        }
        None
    }
}

/// Two indices whose points are one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Repeat {
    pub first: usize,
    pub again: usize,
}

/// The first point that is the same as an earlier one.
pub fn first_repeat(points: &[Vec3], tolerance: f64) -> Option<Repeat> {
    if points.len() <= FEW {
        return points.iter().enumerate().find_map(|(again, &point)| {
            let first = points[..again].iter().position(|other| other.is_near(point, tolerance))?;
            Some(Repeat { first, again })
        });
    }
    let mut welder = Welder::new(tolerance, points.len());
    points.iter().enumerate().find_map(|(again, &point)| {
        let first = welder.add(point) as usize;
        (first != again).then_some(Repeat { first, again })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_points_are_one_on_either_side_of_a_cell() {
        for step in -200..200 {
            let corner = Vec3::new(0.1, -0.1, 0.1) * f64::from(step);
            let mut welder = Welder::new(1.0, 0);
            welder.add(corner);
            (1..=FEW).for_each(|far| _ = welder.add(Vec3::new(100.0 * far as f64, 0.0, 0.0)));
            let offsets = [0.0, 0.5, -0.5, 0.6];
            let numbers = offsets.map(|by| welder.add(corner + Vec3::new(by, -by, by)));
            assert_eq!(numbers, [0, 0, 0, FEW as u32 + 1], "{corner:?}");
        }
    }

    #[test]
    fn few_and_many_points_give_the_same_repeat() {
        for count in [5, 500] {
            let mut points: Vec<Vec3> = (0..count).map(|x| Vec3::new(x as f64, 0.0, 0.0)).collect();
            assert_eq!(first_repeat(&points, 0.5), None);
            points.push(Vec3::new(3.0, 0.4, 0.0));
            assert_eq!(first_repeat(&points, 0.5), Some(Repeat { first: 3, again: count }));
        }
    }
}
