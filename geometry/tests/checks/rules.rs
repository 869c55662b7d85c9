//! Breaks each rule once, and mends it again. The cases are in `rules.txt`.

use mvdc_runtime::{Finding, Model, Schema};

use crate::support::{check, model};

struct Case {
    schema: &'static str,
    code: &'static str,
    data: String,
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut shorthands = Vec::new();
    let mut schema = "";
    for line in include_str!("rules.txt").lines() {
        let Some((head, rest)) = line.split_once(' ').filter(|_| !line.starts_with("--")) else {
            continue;
        };
        match head {
            "schema" => schema = rest,
            _ if head.starts_with('@') => shorthands.push((head, rest)),
            code => {
                let (record, more) = rest.split_once(';').unwrap_or((rest, ""));
                let mut data = format!("#1=IFC{record};{more}");
                for (name, text) in shorthands.iter().rev() {
                    data = data.replace(name, text);
                }
                cases.push(Case { schema, code, data });
            }
        }
    }
    cases
}

/// The model with the first or the second side of each `<broken|mended>`.
fn variant(case: &Case, side: usize) -> Model {
    let parts = case.data.split(['<', '>']).enumerate();
    let pick = |(rank, part): (usize, &str)| match rank % 2 {
        0 => part.to_owned(),
        _ => part.split('|').nth(side).unwrap().to_owned(),
    };
    model(case.schema, &parts.map(pick).collect::<String>())
}

fn findings_of(case: &Case, side: usize) -> Vec<Finding> {
    println!("{}", case.code);
    let results = check(&variant(case, side)).checks.into_iter().flat_map(|check| check.results);
    let findings = results.flat_map(|result| result.verdict.findings().to_vec());
    findings.filter(|finding| finding.code == Some(case.code)).collect()
}

#[test]
fn each_case_fails_and_its_mended_twin_does_not() {
    let is_wrong =
        |case: &Case| findings_of(case, 0).is_empty() || !findings_of(case, 1).is_empty();
    let wrong: Vec<&str> = cases().into_iter().filter(is_wrong).map(|case| case.code).collect();
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn each_rule_has_a_case() {
    let found: Vec<Finding> = cases().iter().flat_map(|case| findings_of(case, 0)).collect();
    let rules = mvdc_geometry::CHECKS.checks().iter().flat_map(|check| check.rules());
    let unbroken = rules.filter(|rule| {
        let has_code = |one: &&Finding| Schema::ALL.iter().any(|&own| rule.code(own) == one.code);
        !found.iter().filter(has_code).any(|one| one.expected() == Some(rule.expected()))
    });
    assert_eq!(unbroken.map(|rule| rule.codes().next()).collect::<Vec<_>>(), []);
}

#[test]
fn each_rule_says_how_to_mend_it() {
    for check in mvdc_geometry::CHECKS.checks() {
        assert!(!check.description().is_empty() && !check.rules().is_empty(), "{check:?}");
        assert!(check.rules().iter().all(|rule| !rule.remedy().is_empty()), "{check:?}");
    }
}
