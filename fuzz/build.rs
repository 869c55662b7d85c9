//! Compiles checks for the `step` target, so that it reads attributes as well as indexing.

use mvdc_codegen::{Builder, Schema};

fn main() -> Result<(), mvdc_codegen::Error> {
    let geometry = ["type-body", "partials", "structure", "declared-ifc4"]
        .map(|name| format!("../mvd/{name}.mvdxml"));
    let builder = Builder::new().schemas([Schema::Ifc4]);
    geometry.iter().fold(builder.clone(), Builder::file).output_name("geometry").compile()?;
    builder.file("../tests/rules/fixtures/concepts.mvdxml").output_name("concepts").compile()
}
