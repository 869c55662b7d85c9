//! `check`, `list` and `explain`, as a user meets them.

use std::process::Stdio;

use crate::support::*;

#[test]
fn the_text_report() {
    let output = Folder::new().mvdc(&["check", "house.ifc"]);
    assert_eq!((output.status, output.stderr.as_str()), (1, ""));
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn the_json_report() {
    let output = Folder::new().mvdc(&[
        "check",
        "house.ifc",
        "--format",
        "json",
        "--all",
        "--check",
        "declared brep",
        "--check",
        "body_geometry",
    ]);
    insta::assert_snapshot!(serde_json::to_string_pretty(&output.json()).unwrap());
}

#[test]
fn explain_shows_claim_points_and_why_a_check_is_a_warning() {
    insta::assert_snapshot!(Folder::new().mvdc(&["explain", "type body csg geometry"]).stdout);
}

#[test]
fn the_exit_status_follows_levels_and_selections() {
    let folder = Folder::new()
        .with("sound.ifc", sound_house())
        .with("warned.ifc", format!("\u{FEFF}{}", sound_house()));
    let status = |arguments: &[&str]| folder.mvdc(&[&["check"], arguments].concat()).status;
    assert_eq!(status(&["sound.ifc", "--deny-warnings"]), 0);
    assert_eq!((status(&["warned.ifc"]), status(&["warned.ifc", "--deny-warnings"])), (0, 1));
    assert_eq!(
        status(&[
            "house.ifc",
            "--skip",
            "Body Brep Geometry",
            "--skip",
            "Declared Brep",
            "--skip",
            "geometry"
        ]),
        0
    );
    assert_eq!(status(&["house.ifc", "--check", "c446bd16-2de3-4b97-b34f-4446ac0badc2"]), 0);
    assert_eq!(
        (
            status(&["sound.ifc", "--require", "Body Geometry"]),
            status(&["sound.ifc", "--require", "Axis Geometry"])
        ),
        (0, 1)
    );
    assert_eq!(status(&["house.ifc", "--check", "Body Geometry", "--skip", "Body Geometry"]), 2);
}

#[test]
fn a_name_that_matches_no_check_gets_a_suggestion() {
    for arguments in [
        &["check", "house.ifc", "--skip", "Body Berp Geometry"][..],
        &["explain", "Body Berp Geometry"],
    ] {
        let output = Folder::new().mvdc(arguments);
        assert_eq!(output.status, 2);
        assert_eq!(
            output.stderr,
            "error: no check is named `Body Berp Geometry`; did you mean `Body Brep Geometry`?\n"
        );
    }
}

#[test]
fn a_file_that_cannot_be_checked_says_why_and_stops_no_other() {
    let folder = Folder::new()
        .with("text.ifc", "hello")
        .with("old.ifc", step("IFC2X_FINAL", ""))
        .with("cut.ifc", &sound_house()[..1500]);
    for (file, cause) in [
        ("missing.ifc", "cannot read the file"),
        ("text.ifc", "not an IFC file"),
        ("old.ifc", "line 3: unsupported schema"),
    ] {
        let output = folder.mvdc(&["check", file, "house.ifc", "--format", "json"]);
        assert!(
            output.status == 2
                && output.stderr.starts_with(&format!("error: {file}: "))
                && output.stderr.contains(cause),
            "{}",
            output.stderr
        );
        let files = &output.json()["files"];
        assert_eq!(
            (&files[0]["problems"][0]["level"], &files[1]["schema"]),
            (&"error".into(), &"IFC4".into())
        );
    }
    let output = folder.mvdc(&["check", "cut.ifc"]);
    assert!(output.status == 1 && output.stdout.contains("the file is truncated"));
}

#[test]
fn folders_and_standard_input() {
    let folder = Folder::new()
        .with("models/b.IFC", sound_house())
        .with("models/a/c.ifc", sound_house())
        .with("models/notes.txt", "")
        .with("none/notes.txt", "");
    let report = finish(
        &mut command(folder.path(), &["check", "models", "-", "--format", "json"]),
        HOUSE.as_bytes(),
    )
    .json();
    let paths: Vec<String> = report["files"]
        .as_array()
        .unwrap()
        .iter()
        .map(|file| file["path"].as_str().unwrap().replace('\\', "/"))
        .collect();
    assert_eq!(paths, ["models/a/c.ifc", "models/b.IFC", "-"]);
    assert_eq!(folder.mvdc(&["check", "none"]).status, 2);
    let matched = folder.mvdc(&["check", "models/*/*.ifc", "h?use.ifc", "--format", "json"]).json();
    assert_eq!(
        matched["files"].as_array().unwrap().len(),
        2,
        "patterns are expanded without a shell"
    );
}

#[test]
fn output_infers_its_format_and_never_replaces_an_input() {
    let folder =
        Folder::new().with("report.json", "old").with("other.ifc", HOUSE).with("model.txt", HOUSE);
    assert_eq!(
        folder
            .mvdc(&["check", "house.ifc", "--check", "nothing", "--output", "report.json"])
            .status,
        2
    );
    assert_eq!(folder.read("report.json"), "old");
    assert_eq!(folder.mvdc(&["check", "house.ifc", "--output", "report.json"]).stdout, "");
    assert!(folder.read("report.json").starts_with(r#"{"format":1,"#));

    for (input, output) in [("model.txt", "./model.txt"), ("house.ifc", "other.ifc")] {
        let result = folder.mvdc(&["check", input, "--output", output]);
        assert!(
            result.status == 2
                && result.stderr.contains("will not be overwritten")
                && folder.read(output) == HOUSE
        );
    }
    assert!(
        folder
            .mvdc(&["check", "house.ifc", "--output", "missing/report.csv"])
            .stderr
            .contains("cannot write missing/report.csv")
    );
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 4, "no temporary file is left");
}

#[test]
fn colour_is_for_terminals() {
    let folder = Folder::new();
    let is_coloured = |variables: &[(&str, &str)]| {
        finish(command(folder.path(), &["check", "house.ifc"]).envs(variables.to_vec()), b"")
            .stdout
            .contains('\x1B')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::new();
    for format in ["text", "json", "csv", "junit", "html", "bcf", "sarif", "xlsx"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(folder.path(), &["check", "house.ifc", "--format", format])
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()), "{format}");
    }
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    let folder = Folder::new();
    assert!(folder.mvdc(&["check", "--help"]).stdout.contains("mvdc check house.ifc"));
    assert!(folder.mvdc(&["completions", "bash"]).stdout.contains("--deny-warnings"));
}

#[test]
fn several_outputs_are_written_and_summed_up() {
    let folder = Folder::new();
    let output =
        folder.mvdc(&["check", "house.ifc", "-o", "a.json", "-o", "a.sarif", "-o", "a.pdf"]);
    assert_eq!((output.status, output.stdout.as_str()), (1, ""));
    assert!(output.stderr.starts_with("warning: a.pdf gets plain text"), "{}", output.stderr);
    assert!(
        output.stderr.ends_with("1 error, 0 warnings in 1 file\nWrote a.json, a.sarif, a.pdf\n")
    );
    assert!(
        folder.read("a.sarif").contains(r#""version":"2.1.0""#)
            && folder.read("a.pdf").starts_with("house.ifc")
    );
    assert_eq!(folder.mvdc(&["check", "house.ifc", "-o", "b.csv", "-o", "./b.csv"]).status, 2);
}
