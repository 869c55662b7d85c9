//! The official cases of IDS.

use std::fs;

use mvdc_codegen::{Builder, Schema};
use mvdc_runtime::{Model, Run};

use crate::{compiled, corpus};

#[test]
#[ignore = "needs MVDC_CORPUS"]
fn each_case_gets_its_result() {
    let cases = Builder::new().folder(corpus().join("corpus/ids/cases")).files().unwrap();
    let mut wrong = Vec::new();
    for case in &cases {
        let name = case.file_name().unwrap().to_str().unwrap();
        let folder = case.parent().unwrap().file_name().unwrap().to_str().unwrap();
        let outcome = if Builder::new().file(case).generate().is_err() {
            "invalid"
        } else {
            let model = Model::open(case.with_extension("ifc")).unwrap();
            let run = Run::new(compiled("cases"))
                .retain(|check| check.source().contains(&format!("{folder}/{name}:")));
            let reports = run.check(&model).checks;
            assert!(!reports.is_empty(), "{name}");
            if reports.iter().any(|report| report.failed > 0) { "fail" } else { "pass" }
        };
        // An invalid one may be refused or fail.
        if !(name.starts_with(outcome) || name.starts_with("invalid") && outcome == "fail") {
            wrong.push(format!("{folder}/{name}: {outcome}"));
        }
    }
    assert!(cases.len() > 100 && wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[ignore = "needs MVDC_CORPUS"]
fn ifc2x3_is_mapped_as_the_manual_says() {
    let table =
        fs::read_to_string(corpus().join("schemas/ids/ifc2x3-occurrence-type-mapping-table.md"))
            .unwrap();
    let rows: Vec<Vec<&str>> = table
        .lines()
        .filter(|line| line.starts_with("Ifc"))
        .map(|line| line.split('|').map(str::trim).collect())
        .collect();
    assert!(rows.len() > 40);
    for row in rows {
        let [name, occurrence, its_type] = row[..] else { panic!("{row:?}") };
        let xml = format!(
            r#"<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title/></info><specifications>
            <specification name="a" ifcVersion="IFC2X3"><applicability><entity><name><simpleValue>{}</simpleValue></name></entity>
            </applicability></specification></specifications></ids>"#,
            name.to_uppercase()
        );
        let code =
            Builder::new().source("a.ids", xml).schemas([Schema::Ifc2x3]).generate().unwrap().code;
        assert!(
            code.contains(&format!("{occurrence}<")) && code.contains(&format!("is::<{its_type}>")),
            "{row:?}"
        );
    }
}
