//! Each facet of IDS, compiled from `fixtures/specifications.ids`.

use mvdc_rule_tests::specifications::{self, CHECKS};
use mvdc_runtime::ifc4::IfcWall;
use mvdc_runtime::{Model, Verdict};

use crate::support::*;

fn walls() -> Model {
    model(include_str!("../../fixtures/specifications.step"))
}

fn assert_summaries(expected: &[(&str, &str)]) {
    assert_summaries_on(&walls(), &CHECKS, expected);
}

#[test]
fn properties_are_inherited_overridden_and_converted() {
    assert_summaries(&[
        ("Rated", "+1 -2 -3"),
        ("Rated if at all", "+1 -2 +3"),
        ("Unrated", "-1 -2 +3"),
        ("Thick", "+1 -2 -3"),
        ("Warm", "+1 -2 -3"),
    ]);
}

#[test]
fn entities_and_attributes() {
    assert_summaries(&[
        ("External", "+1 -2"),
        ("Short tag", "+1 -2 -3"),
        ("Shear", "+1 +2 -3"),
        ("Custom", "-3"),
        ("High storey", "+61 -62"),
    ]);
}

#[test]
fn classifications_materials_and_wholes() {
    assert_summaries(&[
        ("Classified", "+1 +2 -3"),
        ("Concrete", "+1 -2 -3"),
        ("On a storey", "+1 +2 -3"),
        ("In a building", "+1 -2 -3"),
    ]);
}

#[test]
fn a_specification_can_be_required_or_prohibited() {
    assert_summaries(&[("Has spaces", "-0"), ("No proxies", "-5"), ("Air terminals", "")]);
}

#[test]
fn ifc2x3_has_an_air_terminal_as_a_flow_terminal_with_a_type() {
    let model = model_of(
        "IFC2X3",
        "#1=IFCFLOWTERMINAL('a',$,$,$,$,$,$,$);#2=IFCFLOWTERMINAL('b',$,$,$,$,$,$,$);
         #3=IFCAIRTERMINALTYPE('t',$,$,$,$,$,$,$,$,.GRILLE.);#4=IFCRELDEFINESBYTYPE('r',$,$,$,(#2),#3);",
    );
    assert_summaries_on(&model, &CHECKS, &[("Air terminals", "-2")]);
}

#[test]
fn findings_are_in_the_words_of_the_specification() {
    let mut lines = String::new();
    for report in specifications::check(&walls()).checks {
        for result in &report.results {
            for finding in result.verdict.findings() {
                lines += &format!(
                    "{} #{}: {}\n",
                    report.check.name(),
                    result.subject.id,
                    finding.message
                );
            }
        }
    }
    insta::assert_snapshot!(lines);
}

#[test]
fn a_specification_is_a_typed_function_of_the_family_ids() {
    let model = walls();
    let verdicts: Vec<Verdict> =
        model.instances::<IfcWall>().map(specifications::ifc4::check_rated).collect();
    assert!(matches!(
        verdicts[..],
        [Verdict::Pass, Verdict::Fail(_), Verdict::Fail(_), Verdict::NotApplicable]
    ));
    assert!(CHECKS.checks().iter().all(|check| check.family() == "ids"));
}
