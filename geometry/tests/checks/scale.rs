//! Geometry on which a quadratic or recursive check would never end, and numbers that are no numbers.

use std::f64::consts::TAU;

use mvdc_runtime::Level;

use crate::solids::{Form, PLAIN, Solid};
use crate::support::*;

/// Long spikes, whose boxes all overlap.
fn star(count: usize) -> Vec<[f64; 2]> {
    let corner = |rank: usize| {
        let (sin, cos) = (TAU * rank as f64 / count as f64).sin_cos();
        [cos, sin].map(|x| x * if rank.is_multiple_of(2) { 1000.0 } else { 50.0 })
    };
    (0..count).map(corner).collect()
}

#[test]
fn a_profile_of_100_000_points() {
    let codes = |corners: &[[f64; 2]]| {
        let points = list(corners.iter().chain(&corners[..1]), |corner| coordinates(corner));
        let curve = format!("{{INDEXEDPOLYCURVE({{CARTESIANPOINTLIST2D({points})}},$,$)}}");
        let profile = model("IFC4", &format!("#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve});"));
        findings(&profile, Level::Warning).iter().map(|one| one.code.unwrap()).collect::<Vec<_>>()
    };
    let mut corners = star(100_000);
    assert_eq!(codes(&corners), [""; 0]);
    corners.swap(70_000, 70_002);
    assert_eq!(codes(&corners), ["SWE001"]);
}

#[test]
fn a_mesh_of_200_000_triangles() {
    assert_eq!(faults(&Solid::torus(1000, 100).model(Form::Triangles, PLAIN)), [""; 0]);
}

#[test]
fn a_chain_of_100_000_placements_with_and_without_an_end() {
    let link = |id: u64| format!("#{id}=IFCLOCALPLACEMENT(#{},#1);", id + 1);
    let chain: String = (10..100_010).map(link).collect();
    let ending = |parent: &str| {
        let origin = "#1=IFCAXIS2PLACEMENT3D({CARTESIANPOINT((0.,0.,0.))},$,$);";
        faults(&model("IFC4", &format!("{origin}{chain}#100010=IFCLOCALPLACEMENT({parent},#1);")))
    };
    assert_eq!(ending("$"), [""; 0]);
    assert_eq!(
        ending("#10"),
        ["geometry.cycle: a cycle with #11, #12, #13, #14, #15, #16 and 99994 more"]
    );
}

#[test]
fn curves_that_use_each_other_twice_are_not_multiplied_out() {
    let level = |id: u64| {
        let segment = format!("{{COMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#{})}}", id + 1);
        format!("#{id}=IFCCOMPOSITECURVE(({segment},{segment}),.F.);")
    };
    let data = format!(
        "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#10);{}#40=IFCPOLYLINE((#2,#3));
         #2=IFCCARTESIANPOINT((0.,0.));#3=IFCCARTESIANPOINT((1.,0.));",
        (10..40).map(level).collect::<String>()
    );
    assert_eq!(faults(&model("IFC4", &data)), ["SWE001: that it runs along #38 twice"]);
}

#[test]
fn a_coordinate_that_is_no_usable_number_is_an_error_and_no_more() {
    for number in ["1.E308", "-1.E999", "-1.#IND", "'a'", "$"] {
        let points = format!("((0.,0.,0.),({number},0.,0.),(0.,1.,0.))");
        let mesh = format!(
            "#1=IFCTRIANGULATEDFACESET({{CARTESIANPOINTLIST3D({points})}},$,.T.,((1,2,3)),$);"
        );
        assert_eq!(
            mvdc_geometry::CHECKS.check(&model("IFC4", &mesh)).count(Level::Error),
            1,
            "{number}"
        );
    }
}
