//! Checks written in Rust, and what the typed entities give them.

use mvdc::runtime::ifc4::{
    IfcCartesianPoint, IfcGeometricRepresentationSubContext, IfcOrientedEdge, IfcWall,
};
use mvdc::runtime::{
    Check, CheckSet, Entity, Finding, Level, Model, Rule, Run, Runner, Scope, Verdict, for_each,
};

use crate::support::*;

const NORTH: Rule = Rule::new("ACME001", "a wall in the north");

fn is_north(wall: IfcWall<'_>, scope: &Scope<'_>) -> Verdict {
    match scope.read(wall.name()).flatten() {
        Some(name) if name.to_str().starts_with("North") => Verdict::Pass,
        Some(name) => NORTH.finding(wall.instance(), name).into(),
        None => Verdict::NotApplicable,
    }
}

static OWN: CheckSet = CheckSet::of(&[
    Check::new("North walls", &[for_each!(IfcWall, is_north)]).with_rules(&[&NORTH]),
    Check::new("Whole", &[Runner::for_model(|_| Finding::on_model("less", "more").into())])
        .advisory(),
    Check::new("Roofs", &[Runner::for_each_named("IfcRoof", |_, _| Verdict::Pass)])
        .with_family("acme"),
]);

#[test]
fn written_checks_join_the_report_of_generated_ones() {
    let report = Run::new(&mvdc::CHECKS).with(&OWN).check(&Model::from_bytes(HOUSE).unwrap());
    let [.., walls, whole, roofs] = &report.checks[..] else { panic!() };
    assert!(report.checks.len() > 100);
    assert_eq!([walls, whole, roofs].map(|one| (one.passed, one.failed)), [(1, 1), (0, 1), (1, 0)]);
    let finding = &walls.results[0].verdict.findings()[0];
    assert_eq!(
        (finding.code, finding.expected(), finding.found()),
        (Some("ACME001"), Some("a wall in the north"), Some("South wall"))
    );
    assert_eq!(
        (whole.level, whole.is_advisory, roofs.check.family()),
        (Level::Warning, true, "acme")
    );
}

#[test]
fn a_misspelt_entity_is_no_silent_pass() {
    static WRONG: CheckSet = CheckSet::of(&[Check::new(
        "Wrong",
        &[Runner::for_each_named("IfcWal", |_, _| Verdict::Pass)],
    )]);
    assert!(
        WRONG.check(&Model::from_bytes(HOUSE).unwrap()).problems[0].message.contains("`IfcWal`")
    );
}

#[test]
fn derived_attributes_are_computed() {
    let model = model(
        "IFC4",
        "#20=IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,$,*,*,*,*,{IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,0.01,#3,$)},$,.MODEL_VIEW.,$);\
#21=IFCORIENTEDEDGE(*,*,{IFCEDGE(#22,#23)},.F.);#22=IFCVERTEXPOINT(#4);#23=IFCVERTEXPOINT(#5);",
    );
    let context = model.instances::<IfcGeometricRepresentationSubContext>().next().unwrap();
    assert_eq!(context.precision().unwrap(), Some(0.01));
    assert_eq!(model.instances::<IfcOrientedEdge>().next().unwrap().edge_start().unwrap().id(), 23);
    assert_eq!(
        model.get(5).unwrap().cast::<IfcCartesianPoint>().unwrap().xyz().unwrap(),
        [1.0, 0.0, 0.0]
    );
}

#[test]
fn units_and_global_ids_are_looked_up() {
    let model =
        Model::from_bytes(HOUSE.replace(".LENGTHUNIT.,$,", ".LENGTHUNIT.,.MILLI.,")).unwrap();
    let length = model.units().length().unwrap();
    assert_eq!((length.name(), length.to_si(500.0)), ("millimetre", 0.5));
    assert_eq!(model.by_global_id("1hOSvn6df7F8_7GcBWlR72").map(|wall| wall.id()), Some(20));
    assert_eq!(model.by_global_id("nope"), None);
}
