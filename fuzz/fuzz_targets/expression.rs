//! Any text parses as an expression or is refused.
#![no_main]

use std::sync::Arc;

use mvdc_codegen::internals::{Name, parse_expression};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(expression) =
        parse_expression(&Name { text: text.to_owned(), ..Name::default() }, &Arc::default())
    {
        assert!(!expression.formula.to_string().is_empty());
    }
});
