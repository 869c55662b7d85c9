//! Any specifications compile or are refused, and the diagnostics can be printed.
#![no_main]

use mvdc_codegen::{Builder, Schema};

const HEAD: &[u8] =
    br#"<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title/></info><specifications>"#;
const TAIL: &[u8] = b"</specifications></ids>";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Most changes to a whole file would only break its frame.
    let is_whole = bytes.starts_with(b"<?xml") || bytes.starts_with(b"<ids");
    let xml = if is_whole { bytes.to_vec() } else { [HEAD, bytes, TAIL].concat() };
    let builder = Builder::new().source("rules.ids", xml).schemas([Schema::Ifc2x3, Schema::Ifc4]);
    match builder.lenient(true).generate() {
        Ok(generated) => {
            assert!(generated.warnings.iter().all(|warning| !warning.to_string().is_empty()))
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
