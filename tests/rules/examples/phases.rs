//! Times the checking phase of the bundled checks, compiled and interpreted, on one thread each.
//!
//! Prints the two times in seconds. Run it from the repository's root; `bench/run.py` does.

#[path = "../../../build/bundle.rs"]
mod bundle;

use std::error::Error;
use std::time::Instant;

use mvdc_rule_tests::interpreter::{Interpreter, verdicts_in};
use mvdc_runtime::{Model, Run};

fn main() -> Result<(), Box<dyn Error>> {
    let model = Model::open(std::env::args().nth(1).ok_or("usage: phases MODEL")?)?;
    let library = bundle::builder().library()?;

    let start = Instant::now();
    let of_mvdxml = Run::new(&mvdc::CHECKS).retain(|check| !check.function().is_empty());
    let report = of_mvdxml.jobs(1).keep_passes(true).check(&model);
    let compiled = start.elapsed();

    let uuids: Vec<&str> = report.checks.iter().map(|check| check.check.uuid()).collect();
    let start = Instant::now();
    let verdicts = Interpreter::new(&library, &model).verdicts(&uuids);
    let interpreted = start.elapsed();

    if verdicts != verdicts_in(&report) {
        return Err("the interpreter and the compiled checks disagree".into());
    }
    println!("{} {}", compiled.as_secs_f64(), interpreted.as_secs_f64());
    Ok(())
}
