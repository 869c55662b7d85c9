//! Uses all of the builder.

use mvdc_codegen::{Builder, Diagnostic, Error, Generated, Level, Lint, Schema};

const RULES: &str = include_str!("walls.mvdxml");

fn main() -> Result<(), Error> {
    let builder: Builder = Builder::new()
        .file("walls.mvdxml")
        .schemas(Schema::ALL.iter().copied())
        .check("Fire rating")
        .level("Fire rating", Level::Error)
        .allow(Lint::OtherSchema);
    assert_eq!(builder.files()?.len(), 1);
    builder.compile()?;

    Builder::default()
        .file_for("walls.mvdxml", Schema::from_name("ifc4"))
        .level_because("Fire rating", Level::Warning, "It is early in the design.")
        .out_dir(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"))
        .output_name("lax")
        .compile()?;

    let Generated { code, warnings, check_count, not_compiled, .. } =
        Builder::new().source("walls", RULES).skip("Fire rating").generate()?;
    assert!(!code.is_empty() && !warnings.is_empty() && not_compiled.is_empty());
    assert_eq!(check_count, 0);

    let mistaken: Builder =
        Builder::new().source("mistaken", RULES.replace("Property='Fire", "Proprety='Fire"));
    let error: Error = mistaken.generate().expect_err("the RuleID is unknown");
    let mistake: &Diagnostic = &error.diagnostics()[0];
    assert!(mistake.level() == Level::Error && mistake.path().ends_with("mistaken"));
    assert!(mistake.line() == 44 && mistake.column() > 0 && !error.message().is_empty());
    assert!(mistake.message().contains("Proprety") && mistake.styled().contains("Proprety"));
    assert_eq!(mistaken.lenient(true).generate()?.not_compiled, ["Fire rating"]);
    assert!(Builder::new().folder("missing").generate().is_err());
    Ok(())
}
