//! Tells the `mvdc` package where these sources are.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::metadata=source_dir={}", env!("CARGO_MANIFEST_DIR"));
}
