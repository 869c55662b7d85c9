//! Runs the frozen program.

use std::process::{Command, Output};

use serde_json::Value;

fn run(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_mvdc-released")).args(arguments).output().unwrap()
}

/// Whether `new` has all that `old` has. Objects may have gained fields, and a message is for people
/// and may be worded better.
fn keeps(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().all(|(key, old)| {
            new.get(key).is_some_and(|new| keeps(old, new) || key == "message" && new.is_string())
        }),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old, new))
        }
        _ => old == new,
    }
}

#[test]
fn the_libraries_work_as_released() {
    let output = run(&[]);
    assert_eq!(output.stdout, b"all is as released\n", "{output:?}");
}

#[test]
fn the_flags_and_the_json_report_work_as_released() {
    let flags = "check house.ifc --format json --all --deny-warnings --jobs 1 --exchange permit \
        --check fire_rating --require check_fire_rating --output -";
    let output = run(&flags.split_whitespace().collect::<Vec<_>>());
    let old: Value = serde_json::from_str(include_str!("report-1.json")).unwrap();
    let new: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(output.status.code() == Some(1) && keeps(&old, &new), "{new:#}");
    for command in [&["list"][..], &["explain", "fire rating"], &["completions", "bash"]] {
        assert!(run(command).status.success(), "{command:?}");
    }
}
