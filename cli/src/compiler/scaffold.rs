//! `new`: a crate that builds a stand-alone checker.

use std::fs;
use std::io::{self, Write};
use std::path::{self, Path};

use super::package::{self, Sources};
use super::rules::Rules;
use crate::status::{Outcome, Status};

const MAIN: &str = "//! Checks IFC models against the rules in `rules/`.

mod checks {
    mvdc_runtime::include_checks!();
}

fn main() -> std::process::ExitCode {
    mvdc_cli::run(&checks::CHECKS)
}
";

const DEPENDENCIES: &str = r#"mvdc-cli = { path = "mvdc/cli" }
mvdc-runtime = { path = "mvdc/runtime" }

[build-dependencies]
mvdc-codegen = { path = "mvdc/codegen" }"#;

const README: &str =
    "Checks IFC models against the rules in `rules/`, which `build.rs` compiles to Rust.

    cargo run --release -- check model.ifc
    cargo run --release -- list

The program in `target/release/` needs neither the rules nor Rust to run. `mvdc/` holds the
libraries of the mvdc that made this crate.
";

pub(super) fn new(folder: &Path, rules: &Rules, sources: &Sources) -> Outcome {
    if folder.exists() && !fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(format!("{} exists already, and is not an empty folder", folder.display()));
    }
    rules.code()?;
    create(folder, rules, sources)
        .map_err(|error| format!("cannot create {}: {error}", folder.display()))?;
    let _ = writeln!(
        io::stderr(),
        "Created {0}. To use it:\n  cd {0}\n  cargo run --release -- check MODEL",
        folder.display()
    );
    Ok(Status::Clean)
}

fn create(folder: &Path, rules: &Rules, sources: &Sources) -> io::Result<()> {
    let folder = path::absolute(folder)?;
    let mut names: Vec<String> = Vec::new();
    for file in &rules.files {
        let name = file.path.file_name().unwrap_or_default().to_string_lossy();
        let numbered = (2..).map(|number| format!("rules/{number}-{name}"));
        names.extend(
            [format!("rules/{name}")]
                .into_iter()
                .chain(numbered)
                .find(|name| !names.contains(name)),
        );
    }
    let mut steps: Vec<String> =
        names.iter().map(|name| format!("        .file({name:?})\n")).collect();
    steps.extend(rules.is_lenient.then(|| "        .lenient(true)\n".to_owned()));
    let build = format!(
        "fn main() -> Result<(), mvdc_codegen::Error> {{\n    mvdc_codegen::Builder::new()\n{}        .compile()\n}}\n",
        steps.concat()
    );
    let mut files = vec![
        ("build.rs", build.as_bytes()),
        ("src/main.rs", MAIN.as_bytes()),
        ("README.md", README.as_bytes()),
        (".gitignore", b"/target\n"),
    ];
    files.extend(
        names.iter().zip(&rules.files).map(|(name, file)| (name.as_str(), &file.bytes[..])),
    );

    // It is written aside and then moved, so that a failure leaves nothing half made.
    let existed = folder.exists();
    fs::create_dir_all(&folder)?;
    let written = tempfile::tempdir_in(&folder).and_then(|draft| {
        package::write(draft.path(), &package_name(&folder), DEPENDENCIES, &files, sources)?;
        fs::read_dir(draft.path())?.try_for_each(|entry| {
            entry.and_then(|entry| fs::rename(entry.path(), folder.join(entry.file_name())))
        })
    });
    if written.is_err() && !existed {
        let _ = fs::remove_dir(&folder);
    }
    written
}

/// The folder's name, as far as cargo allows it for a package and a program.
fn package_name(folder: &Path) -> String {
    let name = folder.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let name = name
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-");
    let is_reserved = ["build", "deps", "examples", "incremental"].contains(&name.as_str())
        || name.starts_with("mvdc");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_reserved {
        name
    } else {
        format!("checker-{name}").trim_end_matches('-').to_owned()
    }
}
