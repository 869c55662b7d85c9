//! Faces over shared points: how their edges pair up, what they enclose, and how they hang together.

use super::weld::Welder;
use super::{Vec3, polygon};

/// Faces as rings of indices into a list of points.
#[derive(Default)]
pub struct Faces {
    corners: Vec<u32>,
    rings: Vec<Ring>,
}

#[derive(Clone, Copy)]
struct Ring {
    /// The index after its last corner.
    end: u32,
    /// Whether it is of the same face as the ring before it.
    continues_face: bool,
}

impl Faces {
    pub fn add_ring(&mut self, corners: impl IntoIterator<Item = u32>, continues_face: bool) {
        self.corners.extend(corners);
        self.rings.push(Ring { end: self.corners.len() as u32, continues_face });
    }

    fn rings(&self) -> impl Iterator<Item = &[u32]> {
        let mut start = 0;
        self.rings.iter().map(move |ring| {
            let corners = &self.corners[start..ring.end as usize];
            start = ring.end as usize;
            corners
        })
    }
}

/// Faces whose points are distinct, and all in use.
pub struct Mesh {
    points: Vec<Vec3>,
    faces: Faces,
    tolerance: f64,
    /// The sides whose ends were the very same before any points were merged.
    null_edges: Option<Edges>,
}

/// Some edges of a mesh, and one of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edges {
    pub count: usize,
    pub example: [Vec3; 2],
    /// How many faces use the example.
    pub uses: usize,
}

/// The edges that are not used exactly once in each direction.
#[derive(Debug, Default, PartialEq)]
pub struct EdgeFaults {
    /// Used an odd number of times.
    pub open: Option<Edges>,
    /// Used more often in one direction than in the other.
    pub misdirected: Option<Edges>,
    /// Used equally often in both directions, but more than once.
    pub overused: Option<Edges>,
    /// From a point to that very point.
    pub null: Option<Edges>,
}

/// What a closed mesh encloses.
#[derive(Debug, PartialEq)]
pub enum Enclosure {
    Solid,
    /// On average it is thinner than the tolerance.
    Flat,
    /// With the volume, which is negative.
    InsideOut(f64),
}

/// The parts of a mesh that share no point.
#[derive(Debug, PartialEq)]
pub struct Pieces {
    pub count: usize,
    /// A point of the first piece, and one of another.
    pub apart: [Vec3; 2],
}

impl Mesh {
    /// Each corner of the faces must be an index into `points`.
    pub fn weld(points: &[Vec3], mut faces: Faces, precision: f64) -> Mesh {
        let used = faces.corners.iter().map(|&corner| points[corner as usize].magnitude());
        let tolerance = super::tolerance(precision, used.fold(0.0, f64::max));
        let null_edges = null_edges(points, &faces);
        let mut welder = Welder::new(tolerance, points.len().min(faces.corners.len() / 2));
        // One more than each point's new number. Zeroed memory costs nothing until it is touched,
        // which matters where many small meshes share one long list of points.
        let mut numbers = vec![0u32; points.len()];
        for corner in &mut faces.corners {
            let number = &mut numbers[*corner as usize];
            if *number == 0 {
                *number = welder.add(points[*corner as usize]) + 1;
            }
            *corner = *number - 1;
        }
        Mesh { points: welder.into_points(), faces, tolerance, null_edges }
    }

    pub fn first_point(&self) -> Option<Vec3> {
        self.points.first().copied()
    }

    /// Each use is the edge's lower point, then its higher one, then a bit for the direction.
    fn sorted_uses(&self) -> Vec<u64> {
        let mut uses: Vec<u64> = Vec::with_capacity(self.faces.corners.len());
        for ring in self.faces.rings() {
            for (from, to) in polygon::sides(ring).filter(|(from, to)| from != to) {
                let low = u64::from(from.min(to));
                let high = u64::from(from.max(to));
                uses.push(low << 33 | high << 1 | u64::from(from > to));
            }
        }
        uses.sort_unstable();
        uses
    }

    pub fn points(&self) -> &[Vec3] {
        &self.points
    }

    /// The rings of each face.
    pub fn faces(&self) -> Vec<Vec<Vec<u32>>> {
        let mut faces: Vec<Vec<Vec<u32>>> = Vec::new();
        for (corners, ring) in self.faces.rings().zip(&self.faces.rings) {
            match faces.last_mut().filter(|_| ring.continues_face) {
                Some(face) => face.push(corners.to_vec()),
                None => faces.push(vec![corners.to_vec()]),
            }
        }
        faces
    }

    /// The edges that are not used exactly once in each direction, each with its lower point first.
    pub fn odd_edges(&self) -> Vec<[u32; 2]> {
        let uses = self.sorted_uses();
        let edges = uses.chunk_by(|one, other| one >> 1 == other >> 1);
        let odd = edges.filter(|same| !matches!(same, [forward, backward] if forward != backward));
        odd.map(|same| [(same[0] >> 33) as u32, (same[0] >> 1) as u32]).collect()
    }

    pub fn edge_faults(&self) -> EdgeFaults {
        let uses = self.sorted_uses();
        let mut faults = EdgeFaults { null: self.null_edges, ..EdgeFaults::default() };
        for same in uses.chunk_by(|one, other| one >> 1 == other >> 1) {
            let backward = same.iter().filter(|&&key| key & 1 == 1).count();
            let kind = match same.len() {
                2 if backward == 1 => continue,
                odd if odd % 2 == 1 => &mut faults.open,
                even if even == 2 * backward => &mut faults.overused,
                _ => &mut faults.misdirected,
            };
            let ends = [same[0] >> 33, same[0] >> 1 & u64::from(u32::MAX)];
            let example = ends.map(|end| self.points[end as usize]);
            kind.get_or_insert(Edges { count: 0, example, uses: same.len() }).count += 1;
        }
        faults
    }

    /// Only means something if no edge is open or misdirected.
    pub fn enclosure(&self) -> Enclosure {
        let origin = self.first_point().unwrap_or_default();
        let mut volume = 0.0;
        let mut area = 0.0;
        for ring in self.faces.rings() {
            let Some(&first) = ring.first() else { continue };
            let normal =
                polygon::area_vector(ring.iter().map(|&corner| self.points[corner as usize]));
            volume += (self.points[first as usize] - origin).dot(normal) / 3.0;
            area += normal.length();
        }
        if volume.abs() <= self.tolerance * area / 2.0 {
            Enclosure::Flat
        } else if volume < 0.0 {
            Enclosure::InsideOut(volume)
        } else {
            Enclosure::Solid
        }
    }

    /// `None` if it is in one piece.
    pub fn pieces(&self) -> Option<Pieces> {
        let mut groups = Groups((0..self.points.len() as u32).collect());
        let mut anchor = None;
        for (corners, ring) in self.faces.rings().zip(&self.faces.rings) {
            if !ring.continues_face {
                anchor = None;
            }
            for &corner in corners {
                groups.join(*anchor.get_or_insert(corner), corner);
            }
        }
        let mut leaders = (0..).zip(&groups.0).filter(|(point, parent)| point == *parent);
        let apart =
            [leaders.next()?, leaders.next()?].map(|(point, _)| self.points[point as usize]);
        Some(Pieces { count: 2 + leaders.count(), apart })
    }
}

fn null_edges(points: &[Vec3], faces: &Faces) -> Option<Edges> {
    let mut found: Option<Edges> = None;
    for (from, to) in faces.rings().filter(|ring| ring.len() > 1).flat_map(polygon::sides) {
        let example = [points[from as usize], points[to as usize]];
        if example[0] == example[1] {
            found.get_or_insert(Edges { count: 0, example, uses: 1 }).count += 1;
        }
    }
    found
}

/// Disjoint sets of points, as the parent of each. A set's leader is its lowest point.
struct Groups(Vec<u32>);

impl Groups {
    fn leader(&mut self, mut point: u32) -> u32 {
        while self.0[point as usize] != point {
            let grandparent = self.0[self.0[point as usize] as usize];
            self.0[point as usize] = grandparent;
            point = grandparent;
        }
        point
    }

    fn join(&mut self, one: u32, other: u32) {
        let leaders = [self.leader(one), self.leader(other)];
        self.0[leaders[0].max(leaders[1]) as usize] = leaders[0].min(leaders[1]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TETRAHEDRON: [[u32; 3]; 4] = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];

    fn mesh(height: f64, triangles: &[[u32; 3]]) -> Mesh {
        let points = [
            [0., 0., 0.],
            [1., 0., 0.],
            [0., 1., 0.],
            [0.2, 0.2, height],
            [0., -1., 0.],
            [0., 0., -1.],
            [5., 5., 5.],
        ];
        let mut faces = Faces::default();
        triangles.iter().for_each(|&triangle| faces.add_ring(triangle, false));
        Mesh::weld(&points.map(Vec3::from), faces, 1e-5)
    }

    fn counts(triangles: &[[u32; 3]]) -> [usize; 3] {
        let EdgeFaults { open, misdirected, overused, .. } = mesh(1.0, triangles).edge_faults();
        [open, misdirected, overused].map(|edges| edges.map_or(0, |edges| edges.count))
    }

    #[test]
    fn edges_are_open_misdirected_or_overused() {
        assert_eq!(counts(&TETRAHEDRON), [0, 0, 0]);
        assert_eq!(counts(&TETRAHEDRON[1..]), [3, 0, 0]);
        assert_eq!(counts(&[&TETRAHEDRON[1..], &[[0, 1, 2]]].concat()), [0, 3, 0]);
        let along_one_edge = [[0, 4, 1], [0, 1, 5], [1, 4, 5], [4, 0, 5]];
        assert_eq!(counts(&[TETRAHEDRON, along_one_edge].concat()), [0, 0, 1]);
    }

    #[test]
    fn a_mesh_is_solid_flat_or_inside_out() {
        assert_eq!(mesh(1e-3, &TETRAHEDRON).enclosure(), Enclosure::Solid);
        assert_eq!(mesh(1e-6, &TETRAHEDRON).enclosure(), Enclosure::Flat);
        let Enclosure::InsideOut(volume) = mesh(-3.0, &TETRAHEDRON).enclosure() else { panic!() };
        assert!((volume + 0.5).abs() < 1e-12);
    }

    #[test]
    fn one_shared_point_joins_faces() {
        assert_eq!(mesh(1.0, &[[0, 1, 2], [2, 4, 5]]).pieces(), None);
        assert_eq!(mesh(1.0, &[[0, 1, 2], [6, 4, 5]]).pieces().unwrap().count, 2);
    }
}
