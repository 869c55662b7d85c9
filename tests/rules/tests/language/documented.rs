//! The rules that the docs print give the findings that the docs show.

use mvdc_rule_tests::{ids_page, tutorial};
use mvdc_runtime::{CheckSet, Model};

use crate::support::*;

const HOUSE: &str = include_str!("../../../../examples/house.ifc");

fn assert_shows_the_one_finding(page: &str, checks: &CheckSet) {
    let on_one_line = page.split_whitespace().collect::<Vec<_>>().join(" ");
    let report = checks.check(&Model::from_bytes(HOUSE).unwrap());
    let results: Vec<_> = report.checks.iter().flat_map(|check| &check.results).collect();
    let [result] = results[..] else { panic!("{results:?}") };
    assert_eq!(result.subject.name.as_deref(), Some("South wall"));
    for finding in result.verdict.findings() {
        let found = finding.found().unwrap_or_default();
        assert!(
            on_one_line.contains(&finding.cause) && on_one_line.contains(found),
            "{}",
            finding.message
        );
    }
}

#[test]
fn the_tutorial_and_the_page_on_ids_are_true() {
    assert_shows_the_one_finding(include_str!("../../../../docs/tutorial.md"), &tutorial::CHECKS);
    assert_shows_the_one_finding(include_str!("../../../../docs/ids.md"), &ids_page::CHECKS);
}

#[test]
fn both_see_the_properties_of_a_type() {
    let data = include_str!("../../fixtures/specifications.step").replace("'EI 60'", "'REI 60'");
    for (checks, expected) in [(&tutorial::CHECKS, "+1 +2"), (&ids_page::CHECKS, "+1 -2")] {
        assert_summaries_on(&model(&data), checks, &[("Fire rating", expected)]);
    }
    let unlisted = model(include_str!("../../fixtures/specifications.step"));
    assert_summaries_on(&unlisted, &tutorial::CHECKS, &[("Fire rating", "-1 -2")]);
}
