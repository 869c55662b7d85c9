//! Compiles the fixtures, random rules, and the published rules if `MVDC_CORPUS` names them.

mod random_rules;
#[path = "../src/world.rs"]
mod world;

use std::env;
use std::error::Error;
use std::path::PathBuf;

use mvdc_codegen::internals::replace_file;
use mvdc_codegen::{Builder, Lint, Schema};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=MVDC_CORPUS");
    println!("cargo::rerun-if-env-changed=MVDC_SEED");
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["concepts", "templates", "names", "old"] {
        Builder::new()
            .file(format!("fixtures/{name}.mvdxml"))
            .allow(Lint::OtherSchema)
            .output_name(name)
            .compile()?;
    }
    // What follows has mistakes on purpose, so its warnings are not passed on.
    let generate = |name: &str, builder: Builder| -> Result<(), Box<dyn Error>> {
        Ok(replace_file(
            &out_dir.join(format!("{name}.rs")),
            builder.lenient(true).generate()?.code.as_bytes(),
        )?)
    };
    println!("cargo::rerun-if-changed=fixtures/mistaken.mvdxml");
    generate("mistaken", Builder::new().file("fixtures/mistaken.mvdxml").schemas([Schema::Ifc4]))?;

    let seed = env::var("MVDC_SEED").map_or(Ok(1), |seed| seed.parse())?;
    for (name, xml) in [
        ("random_templates", random_rules::templates(seed)),
        ("random_concepts", random_rules::concepts(seed)),
    ] {
        replace_file(&out_dir.join(format!("{name}.mvdxml")), xml.as_bytes())?;
        generate(name, Builder::new().source(name, xml).schemas([Schema::Ifc2x3, Schema::Ifc4]))?;
    }

    let (mut modules, mut entries) = (String::new(), String::new());
    for (number, path) in corpus_rules()?.into_iter().enumerate() {
        let builder =
            if path.is_dir() { Builder::new().folder(&path) } else { Builder::new().file(&path) };
        generate(&format!("corpus_{number}"), builder)?;
        modules += &format!(
            "mod rules_{number} {{ mvdc_runtime::include_checks!(\"corpus_{number}\"); }}\n"
        );
        entries +=
            &format!("({:?}, &rules_{number}::CHECKS), ", path.file_name().unwrap_or_default());
    }
    let listing = format!(
        "{modules}/// Each file, or folder, with its checks.\npub static RULES: &[(&str, &mvdc_runtime::CheckSet)] = &[{entries}];\n"
    );
    Ok(replace_file(&out_dir.join("corpus.rs"), listing.as_bytes())?)
}

/// Each file by itself, and the pages of templates together too.
fn corpus_rules() -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let Some(corpus) = env::var_os("MVDC_CORPUS").map(PathBuf::from) else { return Ok(Vec::new()) };
    let folders =
        ["templates", "corpus/concepts", "corpus/mvdxml"].map(|folder| corpus.join(folder));
    let mut paths = folders.iter().fold(Builder::new(), Builder::folder).files()?;
    paths.push(folders[0].clone());
    Ok(paths)
}
