//! Runs checks by name, and sums their verdicts up.

use mvdc_runtime::{CheckReport, CheckSet, Model, Run, Verdict};

pub fn model_of(schema: &str, data: &str) -> Model {
    let text = format!(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;"
    );
    Model::from_bytes(text).unwrap()
}

pub fn model(data: &str) -> Model {
    model_of("IFC4", data)
}

pub fn reports(checks: &CheckSet, name: &str, model: &Model) -> Vec<CheckReport> {
    Run::new(checks).retain(|check| check.name() == name).keep_passes(true).check(model).checks
}

/// Like `+1 -2`: the instances that pass and fail. Checks of one name are set apart by `|`.
fn summary(model: &Model, checks: &CheckSet, name: &str) -> String {
    let of_check = |report: &CheckReport| {
        let marks = report.results.iter().map(|result| {
            format!(
                "{}{}",
                if result.verdict == Verdict::Pass { '+' } else { '-' },
                result.subject.id
            )
        });
        marks.collect::<Vec<_>>().join(" ")
    };
    reports(checks, name, model).iter().map(of_check).collect::<Vec<_>>().join(" | ")
}

pub fn messages_on(model: &Model, checks: &CheckSet, name: &str, id: u64) -> Vec<String> {
    let results = reports(checks, name, model)
        .into_iter()
        .flat_map(|report| report.results)
        .filter(|result| result.subject.id == id);
    results
        .flat_map(|result| result.verdict.findings().to_vec())
        .map(|finding| finding.message)
        .collect()
}

pub fn assert_summaries_on(model: &Model, checks: &CheckSet, expected: &[(&str, &str)]) {
    let actual: Vec<(&str, String)> =
        expected.iter().map(|&(name, _)| (name, summary(model, checks, name))).collect();
    let wrong: Vec<_> =
        actual.iter().zip(expected).filter(|(actual, expected)| actual.1 != expected.1).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
