//! `peers floor MODEL` reads a file and counts its semicolons. `peers ifc-lite MODEL` indexes it.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [peer, path] = &arguments[..] else {
        return Err("usage: peers floor|ifc-lite MODEL".into());
    };
    let bytes = std::fs::read(path)?;
    let count = match peer.as_str() {
        "floor" => memchr::memchr_iter(b';', &bytes).count(),
        "ifc-lite" => ifc_lite_core::build_entity_index(&bytes).len(),
        _ => return Err(format!("there is no peer `{peer}`").into()),
    };
    println!("{count}");
    Ok(())
}
