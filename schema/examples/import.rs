//! Prints the table of an EXPRESS schema. See `docs/schemas.md`.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: import SCHEMA.exp")?;
    let bytes = std::fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    print!("{}", mvdc_schema::express::to_table(&String::from_utf8_lossy(&bytes))?);
    Ok(())
}
