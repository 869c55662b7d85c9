//! The published rules and models. These tests run with `--ignored`, when `MVDC_CORPUS` names them.

mod faults;
mod specifications;
mod verdicts;

use std::fs;
use std::path::PathBuf;

use mvdc_rule_tests::corpus::RULES;
use mvdc_runtime::{CheckSet, Model};

fn corpus() -> PathBuf {
    std::env::var_os("MVDC_CORPUS").expect("MVDC_CORPUS names the corpus").into()
}

/// The checks of a file or a folder.
fn compiled(name: &str) -> &'static CheckSet {
    RULES.iter().find(|(file, _)| *file == name).unwrap().1
}

/// The models of a folder, each after its file's name.
fn models(folder: &str) -> Vec<(String, Model)> {
    let entries = fs::read_dir(corpus().join("corpus").join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() == "ifc");
    paths.sort();
    assert!(!paths.is_empty(), "{folder}");
    let open = |path: &PathBuf| {
        (path.file_name().unwrap().to_string_lossy().into_owned(), Model::open(path).unwrap())
    };
    paths.iter().map(open).collect()
}
