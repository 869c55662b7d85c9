use mvdc_codegen::{Builder, Schema};

fn main() -> Result<(), mvdc_codegen::Error> {
    Builder::new().file("rules/walls.mvdxml").schemas([Schema::Ifc4]).compile()
}
