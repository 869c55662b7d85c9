//! Writes models briefly, and lists what the checks find in them.

use mvdc_runtime::{Finding, Level, Model, Report};

/// A model of some records. `{X(…)}` stands for a reference to an `IFCX` of its own.
pub fn model(schema: &str, data: &str) -> Model {
    let mut text = String::new();
    let mut hoisted = String::new();
    let mut starts = Vec::new();
    let mut ids = 10_000_000..;
    for character in data.chars() {
        match character {
            '{' => starts.push(text.len()),
            '}' => {
                let record = text.split_off(starts.pop().unwrap());
                let id = ids.next().unwrap();
                hoisted += &format!("#{id}=IFC{record};\n");
                text += &format!("#{id}");
            }
            _ => text.push(character),
        }
    }
    Model::from_bytes(format!(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;\n{text}\n{hoisted}ENDSEC;END-ISO-10303-21;"
    ))
    .unwrap()
}

pub fn check(model: &Model) -> Report {
    let report = mvdc_geometry::CHECKS.check(model);
    assert_eq!(report.problems, []);
    report
}

/// The findings of the checks at this level or above.
pub fn findings(model: &Model, level: Level) -> Vec<Finding> {
    let checks = check(model).checks.into_iter().filter(|check| check.level >= level);
    let results = checks.filter(|check| !check.is_advisory).flat_map(|check| check.results);
    results.flat_map(|result| result.verdict.findings().to_vec()).collect()
}

/// The code and what was found, for each error and warning.
pub fn faults(model: &Model) -> Vec<String> {
    let describe = |one: &Finding| format!("{}: {}", one.code.unwrap(), one.found().unwrap());
    findings(model, Level::Warning).iter().map(describe).collect()
}

/// A project in some unit, with a proxy #1 whose body is `item`.
pub fn project(prefix: &str, precision: f64, kind: &str, item: &str) -> String {
    format!(
        "#1=IFCBUILDINGELEMENTPROXY('1000000000000000000001',$,'Part',$,$,{{LOCALPLACEMENT($,#3)}},\
         {{PRODUCTDEFINITIONSHAPE($,$,({{SHAPEREPRESENTATION(#2,'Body','{kind}',({item}))}}))}},$,$);
         #2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision:.12E},#3,$);
         #3=IFCAXIS2PLACEMENT3D({{CARTESIANPOINT((0.,0.,0.))}},$,$);
         #4=IFCPROJECT('1000000000000000000004',$,'Test',$,$,$,$,(#2),\
         {{UNITASSIGNMENT(({{SIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.)}}))}});"
    )
}

pub fn list<T>(members: impl IntoIterator<Item = T>, spell: impl FnMut(T) -> String) -> String {
    format!("({})", members.into_iter().map(spell).collect::<Vec<_>>().join(","))
}

pub fn coordinates(point: &[f64]) -> String {
    list(point, |x| format!("{x:.16E}"))
}
