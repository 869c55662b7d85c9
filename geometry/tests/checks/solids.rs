//! Valid solids pass as breps and as meshes, wherever they are and in any unit. Spoilt ones do not.

use std::f64::consts::TAU;

use mvdc_runtime::{Level, Model};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::*;

/// An outer ring, and then any holes.
type Face = Vec<Vec<usize>>;

#[derive(Clone, Debug, Default)]
pub struct Solid {
    points: Vec<[f64; 3]>,
    faces: Vec<Face>,
    /// The faces of a cavity.
    void: Vec<Face>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Brep,
    Polygons,
    Triangles,
}

fn reversed(face: &Face) -> Face {
    face.iter().map(|ring| ring.iter().rev().copied().collect()).collect()
}

impl Solid {
    /// Adds a ring of points round a centre, anticlockwise from above.
    fn ring(&mut self, centre: [f64; 3], radii: &[f64]) -> Vec<usize> {
        let start = self.points.len();
        for (rank, radius) in radii.iter().enumerate() {
            let (sin, cos) = (TAU * rank as f64 / radii.len() as f64).sin_cos();
            self.points.push([centre[0] + radius * cos, centre[1] + radius * sin, centre[2]]);
        }
        (start..self.points.len()).collect()
    }

    /// Joins two rings with triangles.
    fn band(&mut self, lower: &[usize], upper: &[usize]) {
        for one in 0..lower.len() {
            let next = (one + 1) % lower.len();
            self.faces.push(vec![vec![lower[one], lower[next], upper[next]]]);
            self.faces.push(vec![vec![lower[one], upper[next], upper[one]]]);
        }
    }

    /// A star-shaped prism, whose radii must be 4 or more.
    pub fn prism(radii: &[f64], holes: usize, has_void: bool) -> Solid {
        let mut solid = Solid::default();
        if has_void {
            let [lower, upper] = [1.0, 2.0].map(|z| solid.ring([0.0, 1.0, z], &[0.3; 3]));
            solid.band(&lower, &upper);
            solid.faces.extend([reversed(&vec![lower]), vec![upper]]);
            solid.void = solid.faces.drain(..).map(|face| reversed(&face)).collect();
        }
        let [lower, upper] = [0.0, 3.0].map(|z| solid.ring([0.0, 0.0, z], radii));
        solid.band(&lower, &upper);
        let mut bottom = vec![lower];
        let mut top = vec![upper];
        for hole in 0..holes {
            let [lower, upper] =
                [0.0, 3.0].map(|z| solid.ring([hole as f64 - 1.0, 0.0, z], &[0.3; 5]));
            let [lower, upper] =
                [lower, upper].map(|ring| ring.into_iter().rev().collect::<Vec<_>>());
            solid.band(&lower, &upper);
            bottom.push(lower);
            top.push(upper);
        }
        solid.faces.extend([reversed(&bottom), top]);
        solid
    }

    pub fn torus(around: usize, across: usize) -> Solid {
        let mut solid = Solid::default();
        let ring = |step: usize| {
            let (sin, cos) = (TAU * step as f64 / across as f64).sin_cos();
            solid.ring([0.0, 0.0, sin], &vec![4.0 + cos; around])
        };
        let rings: Vec<Vec<usize>> = (0..across).map(ring).collect();
        for step in 0..across {
            solid.band(&rings[step], &rings[(step + 1) % across]);
        }
        solid
    }

    fn item(&self, form: Form, points: &[[f64; 3]], number: impl Fn(usize) -> usize) -> String {
        let indices = |ring: &Vec<usize>| list(ring, |&corner| (number(corner) + 1).to_string());
        let point_list =
            || format!("{{CARTESIANPOINTLIST3D({})}}", list(points, |one| coordinates(one)));
        let all = || self.faces.iter().chain(&self.void);
        let polygon = |face: &Face| match &face[1..] {
            [] => format!("{{INDEXEDPOLYGONALFACE({})}}", indices(&face[0])),
            holes => format!(
                "{{INDEXEDPOLYGONALFACEWITHVOIDS({},{})}}",
                indices(&face[0]),
                list(holes, indices)
            ),
        };
        // Each loop has points of its own, and every other one is written backwards.
        let bound = |(rank, ring): (usize, &Vec<usize>)| {
            let is_forward = ring[0].is_multiple_of(2);
            let corners =
                if is_forward { ring.clone() } else { ring.iter().rev().copied().collect() };
            let polygon = list(corners, |one| {
                format!("{{CARTESIANPOINT({})}}", coordinates(&points[number(one)]))
            });
            let outer = if rank == 0 { "OUTER" } else { "" };
            let sense = if is_forward { "T" } else { "F" };
            format!("{{FACE{outer}BOUND({{POLYLOOP({polygon})}},.{sense}.)}}")
        };
        let shell = |faces: &[Face]| {
            let face = |face: &Face| format!("{{FACE({})}}", list(face.iter().enumerate(), bound));
            format!("{{CLOSEDSHELL({})}}", list(faces, face))
        };
        match form {
            Form::Triangles if all().all(|face| face[0].len() == 3) => {
                let triangles = list(all(), |face| indices(&face[0]));
                format!("{{TRIANGULATEDFACESET({},$,.T.,{triangles},$)}}", point_list())
            }
            Form::Triangles | Form::Polygons => {
                format!("{{POLYGONALFACESET({},.T.,{},$)}}", point_list(), list(all(), polygon))
            }
            Form::Brep if self.void.is_empty() => {
                format!("{{FACETEDBREP({})}}", shell(&self.faces))
            }
            Form::Brep => {
                format!("{{FACETEDBREPWITHVOIDS({},({}))}}", shell(&self.faces), shell(&self.void))
            }
        }
    }

    pub fn model(&self, form: Form, setting: Setting) -> Model {
        let Setting { per_metre, offset, tilt, shift } = setting;
        let (sin, cos) = tilt.sin_cos();
        let place = |&[x, y, z]: &[f64; 3]| {
            [x + offset, y * cos - z * sin - offset, y * sin + z * cos].map(|x| x * per_metre)
        };
        let mut points: Vec<[f64; 3]> = self.points.iter().map(place).collect();
        let count = points.len();
        points.rotate_right(shift % count);
        let item = self.item(form, &points, |corner| (corner + shift) % count);
        let kind = if form == Form::Brep { "Brep" } else { "Tessellation" };
        let prefix = if per_metre == 1000.0 { ".MILLI." } else { "$" };
        model("IFC4", &project(prefix, 1e-5 * per_metre, kind, &item))
    }
}

/// Where a solid is, in what unit, and how its points are numbered.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    per_metre: f64,
    offset: f64,
    tilt: f64,
    shift: usize,
}

pub const PLAIN: Setting = Setting { per_metre: 1.0, offset: 0.0, tilt: 0.0, shift: 0 };

fn solids() -> impl Strategy<Value = Solid> {
    let prisms = (prop::collection::vec(4.0..9.0, 5..60), 0..4usize, any::<bool>());
    prop_oneof![
        2 => prisms.prop_map(|(radii, holes, has_void)| Solid::prism(&radii, holes, has_void)),
        1 => (3..12usize, 3..8usize).prop_map(|(around, across)| Solid::torus(around, across)),
    ]
}

fn settings() -> impl Strategy<Value = Setting> {
    let units = select(&[1.0, 1000.0, 1.0 / 0.3048]);
    (units, select(&[0.0, 17.3, 5_432_109.876]), prop_oneof![Just(0.0), 0.0..TAU], 0..1000usize)
        .prop_map(|(per_metre, offset, tilt, shift)| Setting { per_metre, offset, tilt, shift })
}

fn forms() -> impl Strategy<Value = Form> {
    select(&[Form::Brep, Form::Polygons, Form::Triangles])
}

fn errors(model: &Model) -> Vec<&'static str> {
    findings(model, Level::Error).iter().filter_map(|finding| finding.code).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 30, rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_valid_solid_has_no_fault(solid in solids(), form in forms(), setting in settings()) {
        prop_assert_eq!(faults(&solid.model(form, setting)), [""; 0]);
    }

    #[test]
    fn a_missing_or_turned_face_is_one_error(mut solid in solids(), form in forms(), setting in settings(), face: Index, is_turned: bool) {
        let face = solid.faces.remove(face.index(solid.faces.len()));
        solid.faces.extend(is_turned.then(|| reversed(&face)));
        prop_assert_eq!(errors(&solid.model(form, setting)), ["GEM001"]);
    }

    #[test]
    fn turning_every_face_is_one_error(mut solid in solids(), form in forms(), setting in settings()) {
        solid.faces = solid.faces.iter().map(reversed).collect();
        prop_assert_eq!(errors(&solid.model(form, setting)), ["geometry.volume"]);
    }

    #[test]
    fn a_seam_is_open_beyond_the_precision_only(mut solid in solids(), form in forms(), setting in settings(), is_wide: bool) {
        let [x, y, z] = solid.points[solid.faces[0][0][0]];
        solid.points.push([x, y, z + if is_wide { 3e-5 } else { 0.3e-5 }]);
        solid.faces[0][0][0] = solid.points.len() - 1;
        prop_assert_eq!(errors(&solid.model(form, setting)), &["GEM001"][..usize::from(is_wide)]);
    }

    #[test]
    fn a_hole_that_is_moved_out_is_found(radii in prop::collection::vec(4.0..9.0, 5..60), form in forms(), setting in settings()) {
        let mut solid = Solid::prism(&radii, 1, false);
        solid.points[2 * radii.len()..].iter_mut().for_each(|point| point[0] += 11.0);
        prop_assert_eq!(errors(&solid.model(form, setting)), ["geometry.hole"; 2]);
    }
}
