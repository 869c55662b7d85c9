//! Each construct of mvdXML, compiled from `fixtures/` and run on one small model.

use mvdc_rule_tests::{concepts, mistaken, names, old, templates, two_views, units};
use mvdc_runtime::ifc4::IfcWall;
use mvdc_runtime::{CheckSet, Level, Model, Verdict};

use crate::support::*;

fn walls() -> Model {
    model(include_str!("../../fixtures/walls.step"))
}

fn messages(checks: &CheckSet, name: &str, id: u64) -> Vec<String> {
    messages_on(&walls(), checks, name, id)
}

fn assert_summaries(checks: &CheckSet, expected: &[(&str, &str)]) {
    assert_summaries_on(&walls(), checks, expected);
}

#[test]
fn expressions() {
    assert_summaries(
        &concepts::CHECKS,
        &[
            ("Pattern", "+1 +2 -3"),
            ("Unique tag", "-1 -2 +3"),
            ("Self type", "-1 -2 +3"),
            ("Enumeration", "+1 -2 +3"),
            ("Two parameters", "+1 -2 -3"),
            ("Old form", "+1 -2 -3"),
            ("Negation", "-1 -2 +3"),
            ("Exactly one", "-1 -2 +3"),
        ],
    );
}

#[test]
fn references_and_several_templates() {
    assert_summaries(
        &concepts::CHECKS,
        &[
            ("Prefixed recursion", "-1 -2 +3"),
            ("Open recursion", "-1 -2 +3"),
            ("Grafted template", "+1 +2 -3"),
            ("Template alone", "+1 +2 -3"),
            ("Nested concept", "+1 +2 -3"),
        ],
    );
}

#[test]
fn applicability_on_rules() {
    assert_summaries(&concepts::CHECKS, &[("Each layer", "+1 -2 -3"), ("Implication", "+1 -2 +3")]);
    assert_eq!(
        messages(&concepts::CHECKS, "Each layer", 2),
        ["expected that Thickness is at least 0.1, found Thickness = 20"]
    );
    assert_eq!(
        messages(&concepts::CHECKS, "Each layer", 3),
        ["expected at least 2 occurrences of IsVentilated=FALSE, found 0"]
    );
}

#[test]
fn units_and_precision() {
    // The project is in millimetres, and the width of wall 2 has a unit of its own.
    assert_summaries(
        &concepts::CHECKS,
        &[
            ("Converted", "+1 +2 -3"),
            ("Exact", "+60 -61 -62"),
            ("Relative precision", "+60 +61 +62"),
            ("Absolute precision", "+60 +61 -62"),
        ],
    );
}

#[test]
fn a_project_in_feet_is_converted() {
    let model = model(
        "#1=IFCPROJECT('p',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));#3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#4);
         #4=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(304.8),#5);#5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
         #6=IFCBUILDINGSTOREY('s',$,$,$,$,$,$,$,$,12.467);#7=IFCBUILDINGSTOREY('t',$,$,$,$,$,$,$,$,3.8);",
    );
    let report = &reports(&concepts::CHECKS, "Relative precision", &model)[0];
    assert_eq!(
        report.results.iter().map(|result| result.verdict == Verdict::Pass).collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
fn base_concepts_and_specializations() {
    assert_summaries(
        &concepts::CHECKS,
        &[
            ("Tagged", "+1 +2 +3 -5"),
            ("Slab exempt", ""),
            ("Extended", "+1 -2 +3"),
            ("Described", "+1 +2 -4"),
        ],
    );
}

#[test]
fn each_distinct_requirement_is_a_check() {
    assert_summaries(
        &concepts::CHECKS,
        &[("By exchange", "+1 -2 +3 | -1 +2 -3"), ("By rule", "+1 +2 -3 | +1 -2 -3")],
    );
    let facts = |name| {
        reports(&concepts::CHECKS, name, &walls())
            .iter()
            .map(|report| (report.level, report.check.exchanges()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        facts("By exchange"),
        [(Level::Warning, &["Design"][..]), (Level::Error, &["Permit"])]
    );
    assert_eq!(facts("By rule"), [(Level::Error, &["Design"][..]), (Level::Error, &["Permit"])]);
    assert_eq!(
        facts("Exact"),
        [(Level::Error, &["Design", "Handover", "Permit"][..])],
        "an outer view contains the inner one"
    );
}

#[test]
fn occurrences_are_a_verdict_on_the_model() {
    assert_eq!(messages(&concepts::CHECKS, "Spaces", 0), ["A model needs a room"]);
    assert_eq!(
        messages(&concepts::CHECKS, "Few shear walls", 0),
        ["expected at most 1 occurrence of IfcWall, found 2"]
    );
    assert_eq!(concepts::ifc4::check_few_shear_walls(&model("")), Verdict::Pass);
}

#[test]
fn a_failure_says_what_was_there_instead() {
    let of = |name, id| messages(&concepts::CHECKS, name, id);
    assert_eq!(
        of("Old form", 2),
        [
            "expected that Set is 'Pset Two Words' and Property is 'Fire Rating', found Set = 'Common'"
        ]
    );
    assert_eq!(
        of("Implication", 2),
        ["expected that Property is 'Fire Rating', found Property = 'IsExternal', 'Width'"]
    );
    assert_eq!(of("Pattern", 3), [r"expected that Name matches /[A-Z]\w+ wall/, found no Name"]);
    assert_eq!(
        of("Negation", 2),
        ["expected it to be false that Description exists, found Description = 'Thin'"]
    );
    assert_eq!(of("Template alone", 3), ["expected a value, found none"]);
    assert_eq!(of("Message", 2), ["Not a shear wall"]);
}

#[test]
fn constraints_in_templates() {
    assert_summaries(
        &templates::CHECKS,
        &[
            ("Layer count", "+41 -46"),
            ("Thickness", "-41 -46"),
            ("Related values", "+1 -2"),
            ("Unique constraint", "-1 -2 +3"),
            ("Several entities", "+49 | -4"),
            ("Cardinality", "-1 +2 +3"),
            ("Cycle", "+21 +22 -70 -71"),
        ],
    );
    assert_eq!(messages(&templates::CHECKS, "Layer count", 46), ["A layer set needs three layers"]);
    assert_eq!(messages(&templates::CHECKS, "Thickness", 46), ["expected [Value]>=100, found 20"]);
    assert_eq!(
        messages(&templates::CHECKS, "Cardinality", 1),
        ["expected exactly 1 fitting member, found 2 members"]
    );
}

#[test]
fn the_forms_of_version_1_0() {
    assert_summaries(
        &old::CHECKS,
        &[("Old rules", "+1 -2 -3"), ("Subtype rule", "-1 +2 -3"), ("Bare benchmark", "+1 +2 -3")],
    );
}

#[test]
fn awkward_names_give_distinct_functions() {
    let functions: Vec<&str> =
        names::CHECKS.checks().iter().map(|check| check.function()).collect();
    assert_eq!(
        functions[..8],
        [
            "check_same_name",
            "check_same_name_2",
            "check_same_name_3",
            "check_type",
            "check_self",
            "check_3d_view",
            "check_tuerhoehe",
            "check_name_7"
        ]
    );
    assert_eq!(names::CHECKS.checks()[10].name(), r#""); panic!(""#);
    let model = model(r##"#1=IFCWALL('w',$,'"}; /* {0} \\ \X2\202E\X0\',$,$,$,$,$,$);"##);
    assert_eq!(
        names::ifc4::check_3d_view(model.instances::<IfcWall>().next().unwrap()).findings().len(),
        1
    );
}

#[test]
fn a_lenient_build_names_what_it_left_out() {
    let report = mistaken::check(&walls());
    assert_eq!(
        report.checks.iter().map(|check| (check.check.name(), check.passed)).collect::<Vec<_>>(),
        [("Sound", 2)]
    );
    let names: Vec<&str> = report.not_compiled.iter().map(|check| check.name).collect();
    assert_eq!(names, ["Through the misspelt attribute", "Whole template", "Malformed"]);
    assert_eq!(
        report.not_compiled[0].reason,
        "fixtures/mistaken.mvdxml:7: IfcObject has no attribute `Descripton` in IFC4"
    );
}

#[test]
fn a_model_of_a_schema_that_was_not_compiled_does_not_pass() {
    let model = Model::from_bytes(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC2X3'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;",
    )
    .unwrap();
    let report = mistaken::check(&model);
    assert!(report.has_errors());
    assert_eq!(
        report.problems[0].message,
        "nothing was checked: the rules were not compiled for IFC2X3"
    );
}

/// A door of 2100 by 900 millimetres, at 68 °F.
fn door() -> Model {
    model(include_str!("../../fixtures/door.step"))
}

#[test]
fn both_sides_offsets_and_every_kind_of_unit_are_converted() {
    assert_summaries_on(
        &door(),
        &units::CHECKS,
        &[
            ("Taller", "+10"),
            ("Wider", "-10"),
            ("Celsius", "+10"),
            ("Listed", "+10"),
            ("Speed", "+10"),
        ],
    );
}

#[test]
fn patterns_know_line_breaks_and_letters_beyond_ascii() {
    assert_summaries_on(
        &door(),
        &units::CHECKS,
        &[
            ("Two lines", "+10"),
            ("Word", "+10"),
            ("Letters", "+10"),
            ("Any case", "+10"),
            ("Digits", "-10"),
        ],
    );
}

#[test]
fn a_failed_concept_uses_the_description_of_its_rule() {
    assert_eq!(
        messages_on(&door(), &units::CHECKS, "Wider", 10),
        [
            "A hatch is wider than it is high: expected that Height is less than Width, found Height = 2100"
        ]
    );
}

#[test]
fn only_the_views_for_the_schema_of_a_model_run_on_it() {
    let checks_run = |schema: &str| {
        let report = two_views::check(&model_of(schema, ""));
        report.checks.iter().map(|report| report.check.name()).collect::<Vec<_>>()
    };
    assert_eq!(checks_run("IFC2X3"), ["Old"]);
    assert_eq!([checks_run("IFC4"), checks_run("IFC4X3_ADD2")], [["New"], ["New"]]);
}
