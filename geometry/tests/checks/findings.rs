//! What findings say, and whom they name.

use mvdc_runtime::Level;

use crate::support::*;

fn mesh(prefix: &str, precision: f64, top: &str, triangles: &str) -> mvdc_runtime::Model {
    let points = format!("{{CARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),{top}))}}");
    let item = format!("{{TRIANGULATEDFACESET({points},$,.T.,({triangles}),$)}}");
    model("IFC4", &project(prefix, precision, "Tessellation", &item))
}

#[test]
fn a_finding_has_its_owner_measure_and_place() {
    let open = mesh("$", 1e-5, "(0.,0.,2.8)", "(1,2,4),(2,3,4),(3,1,4)");
    assert_eq!(faults(&open), ["GEM001: it open along 3 edges, such as (0, 0, 0) to (1, 0, 0)"]);
    let report = check(&open);
    let result = &report.checks[0].results[0];
    assert_eq!(result.owner.as_ref().unwrap().name.as_deref(), Some("Part"));
    assert_eq!(result.verdict.findings()[0].place, [[0.0; 3], [1.0, 0.0, 0.0]]);
}

#[test]
fn an_index_past_the_end_does_not_also_open_the_shell() {
    let mesh = mesh("$", 1e-5, "(0.,0.,1.)", "(1,3,2),(1,2,4),(2,3,9),(3,1,4)");
    assert_eq!(faults(&mesh), ["geometry.index: index 9 of 4 points"]);
}

#[test]
fn the_context_gives_the_precision() {
    let thin =
        |precision| mesh("$", precision, "(0.3,0.3,0.001)", "(1,3,2),(1,2,4),(2,3,4),(3,1,4)");
    assert_eq!(faults(&thin(1e-5)), [""; 0]);
    assert_eq!(
        faults(&thin(0.01)),
        ["geometry.volume: it flat, thinner than the precision, at (0, 0, 0)"]
    );
}

#[test]
fn a_warp_is_measured_in_millimetres_whatever_the_unit() {
    for (prefix, side, lift) in [("$", "1.", "0.00084"), (".MILLI.", "1000.", "0.84")] {
        let corners = [
            format!("0.,0.,{lift}"),
            format!("{side},0.,0."),
            format!("{side},{side},0."),
            format!("0.,{side},0."),
        ];
        let ring = list(corners, |corner| format!("{{CARTESIANPOINT(({corner}))}}"));
        let item = format!(
            "{{SHELLBASEDSURFACEMODEL(({{OPENSHELL(({{FACE(({{FACEBOUND({{POLYLOOP({ring})}},.T.)}}))}}))}}))}}"
        );
        let faults = faults(&model("IFC4", &project(prefix, 1e-5, "SurfaceModel", &item)));
        assert!(
            matches!(&faults[..], [only] if only.ends_with(" 0.21 mm out of plane")),
            "{faults:?}"
        );
    }
}

#[test]
fn sub_contexts_share_one_result_with_the_context_whose_north_is_wrong() {
    let data = "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,{DIRECTION((0.,1.,0.))});
                #2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body',$,*,*,*,*,#1,$,.MODEL_VIEW.,$);";
    let model = model("IFC4", data);
    assert_eq!(check(&model).count(Level::Error), 1);
    assert_eq!(findings(&model, Level::Error).iter().map(|one| one.id).collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn a_trimmed_line_whose_sense_contradicts_its_trims_may_run_either_way() {
    let point = |at: &str| format!("{{CARTESIANPOINT(({at}))}}");
    let segment = |curve: String| format!("{{COMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{curve})}}");
    let profile = |trims: &str| {
        let line = format!("{{LINE({},{{VECTOR({{DIRECTION((0.,1.))}},1.)}})}}", point("0.,0."));
        let segments = [
            format!("{{POLYLINE({})}}", list(["0.,0.", "1.,0.", "0.,1."], point)),
            format!("{{TRIMMEDCURVE({line},{trims},.PARAMETER.)}}"),
        ];
        faults(&model(
            "IFC4",
            &format!(
                "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{{COMPOSITECURVE({},.F.)}});",
                list(segments, segment)
            ),
        ))
    };
    assert_eq!(profile("(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.)),.F."), [""; 0]);
    assert_eq!(profile("(IFCPARAMETERVALUE(1.)),(IFCPARAMETERVALUE(0.)),.T."), [""; 0]);
    assert_eq!(profile("(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.)),.T.").len(), 1);
}

#[test]
fn a_curve_that_is_not_evaluated_is_never_a_pass() {
    let spline =
        "{BSPLINECURVEWITHKNOTS(1,(#2,#2),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.)}";
    let data = format!(
        "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{spline});#2=IFCCARTESIANPOINT((0.,0.));"
    );
    let report = check(&model("IFC4", &data));
    let simple = report.checks.iter().find(|one| one.check.name() == "Simple profiles").unwrap();
    assert_eq!([simple.passed, simple.failed, simple.not_applicable], [0, 0, 1]);
}
