//! Checks a model with rules in mvdXML and a check in Rust, in one report.

use mvdc_runtime::ifc4::IfcWall;
use mvdc_runtime::{Check, CheckSet, Entity, Model, Rule, Run, Scope, Verdict, for_each, lookup};

mod compiled {
    mvdc_runtime::include_checks!();
}

const RATING_IN_NAME: Rule = Rule::new("ACME001", "the fire rating in the wall's name")
    .with_remedy("Name it like 'North wall REI 60'.");

fn has_rating_in_name(wall: IfcWall<'_>, scope: &Scope<'_>) -> Verdict {
    let property = lookup::property(wall.instance(), "Pset_WallCommon", "FireRating");
    let values = property.map(|property| property.values()).unwrap_or_default();
    let Some(rating) = values.first().and_then(lookup::Value::as_text) else {
        return Verdict::NotApplicable;
    };
    match scope.read(wall.name()).flatten() {
        Some(name) if name.to_str().contains(rating) => Verdict::Pass,
        Some(name) => RATING_IN_NAME.finding(wall.instance(), format!("'{name}'")).into(),
        None => RATING_IN_NAME.finding(wall.instance(), "no name").into(),
    }
}

static WRITTEN: CheckSet =
    CheckSet::of(&[Check::new("Rated names", &[for_each!(IfcWall, has_rating_in_name)])
        .with_rules(&[&RATING_IN_NAME])]);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let model = Model::open(std::env::args().nth(1).ok_or("usage: downstream MODEL")?)?;
    let report = Run::new(&compiled::CHECKS).with(&WRITTEN).check(&model);
    for check in &report.checks {
        for finding in check.results.iter().flat_map(|result| result.verdict.findings()) {
            println!("{}: {finding}", check.check.name());
        }
    }
    for problem in &report.problems {
        eprintln!("{}: {problem}", problem.level);
    }
    Ok(())
}
