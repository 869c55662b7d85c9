//! Any one attribute of a valid model, when it is spoilt, is found by the family `schema`.

use mvdc::runtime::{Model, Run};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::support::*;

/// The values of a record, which has no comma or bracket within its texts.
fn split(values: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ',' && depth == 0
    };
    values.split(is_separator).collect()
}

/// Values that no attribute may have in place of this one.
fn spoilings(value: &str) -> Vec<String> {
    let mut all =
        ["#999", ".NOTHING.", "IFCNOTHING(1)", "((((1))))", "\"0FF\""].map(String::from).to_vec();
    all.push(format!("{value},$"));
    all.push(if value == "*" { "$" } else { "*" }.to_owned());
    match value.as_bytes()[0] {
        b'\'' => all.extend([
            "1.5".to_owned(),
            format!("IFCLABEL({value})"),
            format!("'{}'", "x".repeat(256)),
        ]),
        b'#' => all.extend(["'a'".to_owned(), "#998".to_owned(), format!("({value})")]),
        b'(' => all.extend(["()".to_owned(), value.replacen('(', "($,", 1)]),
        b'0'..=b'9' | b'.' => all.push(format!("'{value}'")),
        _ => {}
    }
    all
}

fn failing_ids(text: &str) -> Vec<u64> {
    let model =
        Model::from_bytes(text.replace("DATA;", "DATA;#998=IFCACTORROLE(.OWNER.,$,$);")).unwrap();
    let report = Run::new(&mvdc::CHECKS).retain(|check| check.family() == "schema").check(&model);
    report.checks.iter().flat_map(|check| &check.results).map(|result| result.subject.id).collect()
}

#[test]
fn the_house_itself_has_valid_records() {
    assert_eq!(failing_ids(HOUSE), [0; 0]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_spoilt_attribute_is_found(record: Index, attribute: Index, spoiling: Index) {
        let records: Vec<&str> = HOUSE.lines().filter(|line| line.starts_with('#')).collect();
        let record = *record.get(&records);
        let (head, values) = record.strip_suffix(");").unwrap().split_once('(').unwrap();
        let mut values = split(values);
        let position = attribute.index(values.len());
        let spoilings = spoilings(values[position]);
        values[position] = spoiling.get(&spoilings).as_str();
        let spoilt = format!("{head}({});", values.join(","));

        let id: u64 = head[1..head.find('=').unwrap()].parse().unwrap();
        prop_assert!(failing_ids(&HOUSE.replace(record, &spoilt)).contains(&id), "{spoilt}");
    }
}
