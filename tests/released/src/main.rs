//! Without arguments it uses the libraries, and with some it is a checker's command line.

use std::error::Error;
use std::process::ExitCode;

use mvdc_runtime::ifc4::{
    IfcCartesianPoint, IfcElement, IfcExtrudedAreaSolid, IfcProduct, IfcPropertySingleValue,
    IfcRelDefinesByProperties, IfcValue, IfcWall, IfcWallTypeEnum,
};
use mvdc_runtime::{
    Check, CheckReport, CheckResult, CheckSet, Entity, Finding, Instance, Inverse, Level, List,
    Loader, Logical, Model, NotCompiled, Number, OpenError, Problem, ReadError, Report, Run,
    Schema, Subject, Text, Verdict,
};

mod checks {
    mvdc_runtime::include_checks!();
}
mod lax {
    mvdc_runtime::include_checks!("lax");
}

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/house.ifc");

fn main() -> Result<ExitCode, Box<dyn Error>> {
    if std::env::args().len() > 1 {
        return Ok(mvdc_cli::run(&checks::CHECKS));
    }
    let model: Model = Model::open(HOUSE)?;
    opening()?;
    entities(&model)?;
    listing(&checks::CHECKS);
    own_rules(&model);
    bundled_rules(&model);
    println!("all is as released");
    Ok(ExitCode::SUCCESS)
}

fn opening() -> Result<(), Box<dyn Error>> {
    let loader: Loader = Loader::new().jobs(1);
    assert_eq!(loader.open(HOUSE)?.schema().name(), "IFC4");
    // SAFETY: nothing changes the file.
    assert_eq!(unsafe { Loader::default().map_files() }.open(HOUSE)?.schema(), Schema::Ifc4);

    let refusal: OpenError = Model::from_bytes("hello").expect_err("it is not IFC");
    assert!(refusal.message().contains("not an IFC file") && refusal.line().unwrap_or(1) == 1);

    let damaged: Model = loader.load(std::fs::read_to_string(HOUSE)?.replace("#7=IFC", "#7=NO"))?;
    let Problem { level, line, id, message, .. } = damaged.problems().remove(0);
    assert!(level == Level::Error && line == 14 && id == Some(7) && !message.is_empty());
    let solid: IfcExtrudedAreaSolid<'_> = damaged.instances().next().ok_or("no solid")?;
    let error: ReadError = solid.extruded_direction().expect_err("the direction is damaged");
    assert_eq!((error.id(), error.line()), (17, 25));
    Ok(())
}

fn entities(model: &Model) -> Result<(), Box<dyn Error>> {
    let instance: Instance<'_> = model.get(10).ok_or("no #10")?;
    assert_eq!((instance.id(), instance.line(), instance.entity_name()), (10, 18, IfcWall::NAME));
    assert!(instance.is::<IfcElement>() && !instance.is_exactly::<IfcElement>());
    assert!(instance.record_text(100).starts_with("#10=IFCWALL("));

    let wall: IfcWall<'_> = instance.cast().ok_or("no wall")?;
    let product: IfcProduct<'_> = wall.into();
    let name: Text<'_> = product.name()?.ok_or("no name")?;
    assert!(name == "North wall" && name.to_str().len() == 10 && product.instance() == instance);
    assert_eq!(wall.predefined_type()?.map(IfcWallTypeEnum::as_str), Some("SOLIDWALL"));
    let relations: Inverse<'_, IfcRelDefinesByProperties<'_>> = wall.is_defined_by();
    assert_eq!(relations.count(), 1);

    let point: IfcCartesianPoint<'_> = model.get(14).and_then(Instance::cast).ok_or("no point")?;
    let coordinates: List<'_, f64, 1, 3> = point.coordinates()?;
    assert!(coordinates.len() == 2 && !coordinates.is_empty());
    assert_eq!(coordinates.iter().collect::<Result<Vec<f64>, ReadError>>()?, [-2.5, 0.0]);

    let property: IfcPropertySingleValue<'_> = model.instances().next().ok_or("no property")?;
    assert!(matches!(property.nominal_value()?, Some(IfcValue::IfcBoolean(true))));
    assert!(Number(1.0) < Number(2.0) && Logical::Unknown != Logical::False);
    assert!(model.instances::<mvdc_runtime::ifc2x3::IfcWall>().next().is_none());
    assert!(model.instances::<mvdc_runtime::ifc4x3::IfcWall>().next().is_none());
    assert!(model.occurrences_of_type(10).is_empty());
    Ok(())
}

fn listing(set: &'static CheckSet) {
    let left_out: &'static [NotCompiled] = set.not_compiled();
    assert!(left_out.iter().map(|check| [check.name, check.uuid, check.reason]).next().is_none());
    assert_eq!(set.schemas(), [Schema::Ifc2x3, Schema::Ifc4, Schema::Ifc4x3]);
    let checks: &'static [Check] = set.checks();
    let [check] = checks else { panic!("there is one check") };
    assert_eq!((check.name(), check.function()), ("Fire rating", "check_fire_rating"));
    assert_eq!(check.uuid(), "5b0c1f0e-8f55-4c1b-9d43-6a1f0e7c2a05");
    assert_eq!((check.entity(), check.root()), ("IfcWall", Some("External wall")));
    assert_eq!((check.level(), check.exchanges()), (Level::Error, &["Permit"][..]));
    assert!(check.source().starts_with("walls.mvdxml:") && check.description().is_empty());
    assert_eq!(check.schemas().count(), 3);
}

fn own_rules(model: &Model) {
    let report: Report = checks::check(model);
    assert!(report.has_errors() && report.problems.is_empty() && report.not_compiled.is_empty());
    assert_eq!((report.schema, report.count(Level::Error)), (Schema::Ifc4, 1));
    assert_eq!(lax::CHECKS.check(model).count(Level::Warning), 1);

    let run: Run = Run::new(&lax::CHECKS).retain(|_| true).require(|_| true);
    let CheckReport { check, level, passed, failed, not_applicable, mut results, .. } =
        run.keep_passes(true).jobs(2).check(model).checks.remove(0);
    assert_eq!((check.name(), level), ("Fire rating", Level::Error));
    assert_eq!((passed, failed, not_applicable), (1, 1, 0));

    let result: CheckResult = results.remove(1);
    assert!(result.owner.is_none() && *result.element() == result.subject);
    let Subject { id, entity, global_id, name, .. } = result.subject;
    assert_eq!((id, entity, name.as_deref()), (20, "IfcWall", Some("South wall")));
    assert_eq!(global_id.as_deref(), Some("1hOSvn6df7F8_7GcBWlR72"));
    let Finding { id, line, path, message, cause, rule, .. } = &result.verdict.findings()[0];
    assert!(*id == 20 && *line == 29 && path.is_empty());
    assert!([message, cause, rule].iter().all(|text| text.contains("FireRating")));

    let findings = model.instances::<IfcWall>().map(checks::ifc4::check_fire_rating).map(count);
    assert_eq!(findings.collect::<Vec<_>>(), [Some(0), Some(1)]);
}

/// The match has no catch-all, so a new kind of verdict would break it.
fn count(verdict: Verdict) -> Option<usize> {
    match verdict {
        Verdict::Pass => Some(0),
        Verdict::Fail(findings) => Some(findings.len()),
        Verdict::NotApplicable => None,
    }
}

fn bundled_rules(model: &mvdc::runtime::Model) {
    let report: Report = mvdc::check(model);
    let brep = report.checks.iter().find(|report| report.check.name() == "Body Brep Geometry");
    let level: Option<&str> = brep.map(|report| match report.level {
        Level::Warning => "warning",
        Level::Error => "error",
    });
    assert_eq!((level, brep.map(|report| report.failed)), (Some("error"), Some(1)));
    let run: Run = Run::new(&mvdc::CHECKS).retain(|check| check.name() == "Declared Brep");
    assert_eq!(run.check(model).count(Level::Error), 1);
    let verdicts = model.instances::<IfcWall>().map(mvdc::ifc4::check_body_brep_geometry);
    assert_eq!(verdicts.map(count).collect::<Vec<_>>(), [None, Some(1)]);
}
