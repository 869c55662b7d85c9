//! Writes the entities of `src/ifc/`, each of which stands for its namesakes in all three schemas.

mod entities;
mod sizes;

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out_dir.join("entities.rs"), entities::write() + &sizes::write())
}
