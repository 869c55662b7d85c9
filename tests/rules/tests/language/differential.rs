//! Generated checkers against the interpreter, over random rules and models.
//!
//! `MVDC_SEED` chooses other rules, and five times as many.

use mvdc_codegen::{Builder, Schema};
use mvdc_rule_tests::interpreter::{Interpreter, verdicts_in};
use mvdc_rule_tests::{
    RANDOM_CONCEPTS, RANDOM_TEMPLATES, random_concepts, random_model, random_templates,
};
use mvdc_runtime::{CheckSet, Model, Run};

fn agree(xml: &str, checks: &CheckSet, models: u64) {
    let library = Builder::new().source("rules", xml).library().unwrap();
    let uuids: Vec<&str> = checks.checks().iter().map(|check| check.uuid()).collect();
    assert!(checks.not_compiled().len() * 10 < uuids.len(), "{:?}", checks.not_compiled());
    let mut passes = 0;
    let mut failures = 0;
    for (seed, schema) in
        (0..models).zip([Schema::Ifc4, Schema::Ifc4x3, Schema::Ifc2x3].into_iter().cycle())
    {
        let text = random_model::model(schema, seed);
        let model = Model::from_bytes(text.as_str()).unwrap();
        let compiled = verdicts_in(&Run::new(checks).keep_passes(true).check(&model));
        let interpreted = Interpreter::new(&library, &model).verdicts(&uuids);
        if let Some(key) = compiled
            .keys()
            .chain(interpreted.keys())
            .filter(|key| compiled.get(key) != interpreted.get(key))
            .min()
        {
            panic!(
                "{key:?}: compiled {:?}, interpreted {:?}, on\n{text}",
                compiled.get(key),
                interpreted.get(key)
            );
        }
        passes += compiled.values().filter(|passes| **passes).count();
        failures += compiled.values().filter(|passes| !**passes).count();
    }
    println!("{} checks agree on {passes} passes and {failures} failures", uuids.len());
    assert!(passes > 200 && failures > 200);
}

#[test]
fn templates() {
    agree(RANDOM_TEMPLATES, &random_templates::CHECKS, 120);
}

#[test]
fn concepts() {
    agree(RANDOM_CONCEPTS, &random_concepts::CHECKS, 30);
}
