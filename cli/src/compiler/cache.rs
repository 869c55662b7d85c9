//! `--mvd`: builds a checker for the user's rules once, keeps it, and hands the command to it.
//!
//! Each build of mvdc has one crate in the cache, so that all its checkers share their compiled
//! dependencies. A lock lets one process at a time build there, and a checker is moved into its
//! place when it is complete, so running one needs no lock.

use std::ffi::OsString;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, process};

use super::package::{self, Sources};
use super::rules::Rules;
use crate::args::Command;
use crate::status::Outcome;

/// Cargo tracks the variable, so the build is fresh whatever the clock says of the files.
const MAIN: &str = r#"mod checks {
    include!("checks.rs");
}

const _: &str = env!("MVDC_RULES_KEY");

fn main() -> std::process::ExitCode {
    mvdc_cli::run(&checks::CHECKS)
}
"#;

pub(super) fn delegate(command: &Command, rules: &Rules, sources: &Sources) -> Outcome {
    if let Command::Check(args) = command {
        rules.refuse_as_output(args.output.as_deref())?;
    }
    let mut hasher = DefaultHasher::new();
    rules.hash(&mut hasher);
    let key = format!("{:016x}", hasher.finish());
    let folder =
        cache_folder()?.join(format!("{}-{:016x}", env!("CARGO_PKG_VERSION"), sources.fingerprint));
    let checker =
        folder.join("checkers").join(&key).join(format!("mvdc{}", env::consts::EXE_SUFFIX));
    if !checker.is_file() {
        build(&folder, &key, &rules.code()?, sources, &checker)?;
    }
    let error = run(process::Command::new(&checker).args(checker_arguments()));
    Err(format!("cannot run {}: {error}; delete it to have it built again", checker.display()))
}

fn cache_folder() -> Result<PathBuf, String> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let of_user = || {
        variable("XDG_CACHE_HOME")
            .or_else(|| variable("LOCALAPPDATA"))
            .or_else(|| Some(env::home_dir()?.join(".cache")))
    };
    let folder = variable("MVDC_CACHE_DIR").or_else(|| Some(of_user()?.join("mvdc")));
    folder
        .and_then(|folder| std::path::absolute(folder).ok())
        .ok_or_else(|| "there is no cache folder; name one in MVDC_CACHE_DIR".to_owned())
}

fn build(
    folder: &Path,
    key: &str,
    code: &str,
    sources: &Sources,
    checker: &Path,
) -> Result<(), String> {
    let in_cache = |error: io::Error| {
        format!(
            "cannot use the cache in {}: {error}; MVDC_CACHE_DIR names another folder",
            folder.display()
        )
    };
    let progress = |message: &str| drop(writeln!(io::stderr(), "{message}"));
    let lock = fs::create_dir_all(folder)
        .and_then(|()| File::create(folder.join("lock")))
        .map_err(in_cache)?;
    if lock.try_lock().is_err() {
        progress("Waiting for another mvdc to finish its build");
        lock.lock().map_err(in_cache)?;
    }
    if checker.is_file() {
        return Ok(());
    }
    progress("Building a checker for these rules. Later runs with the same rules start at once.");
    let files = [("src/main.rs", MAIN.as_bytes()), ("src/checks.rs", code.as_bytes())];
    package::write(folder, "checker", "", &files, sources).map_err(in_cache)?;
    let built = cargo_build(folder, key)?;
    let partial = folder.join("checker.partial");
    let home = checker.parent().unwrap_or(folder);
    fs::create_dir_all(home)
        .and_then(|()| fs::copy(built, &partial))
        .and_then(|_| fs::rename(&partial, checker))
        .map_err(in_cache)
}

/// Returns the executable.
fn cargo_build(folder: &Path, key: &str) -> Result<PathBuf, String> {
    let mut cargo = process::Command::new("cargo");
    cargo.args([
        "build",
        "--release",
        "--target-dir",
        "target",
        "--message-format",
        "json-render-diagnostics",
    ]);
    cargo
        .current_dir(folder)
        .env("MVDC_RULES_KEY", key)
        .stdin(process::Stdio::null())
        .stderr(process::Stdio::inherit());
    let output = cargo.output().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => {
            "--mvd compiles the rules with cargo, which is not on the PATH; install Rust from https://rustup.rs, \
             or make a checker with `mvdc new` and build it on another machine"
                .to_owned()
        }
        _ => format!("cannot start cargo: {error}"),
    })?;
    let messages = output
        .stdout
        .split(|&byte| byte == b'\n')
        .filter_map(|line| serde_json::from_slice::<serde_json::Value>(line).ok());
    let executable = messages
        .filter_map(|message| message["executable"].as_str().map(PathBuf::from))
        .next_back();
    executable.filter(|_| output.status.success()).ok_or_else(|| {
        format!("cargo could not build the checker in {}; its messages are above", folder.display())
    })
}

/// This process's arguments, without those that are about compiling.
fn checker_arguments() -> Vec<OsString> {
    let (mut arguments, mut kept) = (env::args_os().skip(1), Vec::new());
    while let Some(argument) = arguments.next() {
        match argument.as_encoded_bytes() {
            b"--" => kept.extend([argument].into_iter().chain(arguments.by_ref())),
            b"--mvd" => drop(arguments.next()),
            flag if flag == b"--lenient" || flag.starts_with(b"--mvd=") => {}
            _ => kept.push(argument),
        }
    }
    kept
}

/// Ends this process as the checker ends, and returns only if it cannot be started.
fn run(checker: &mut process::Command) -> io::Error {
    #[cfg(unix)]
    return std::os::unix::process::CommandExt::exec(checker);
    #[cfg(not(unix))]
    match checker.status() {
        Ok(status) => process::exit(status.code().unwrap_or(2)),
        Err(error) => error,
    }
}
