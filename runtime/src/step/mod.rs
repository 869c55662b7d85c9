//! The syntax of STEP files (ISO 10303-21).

pub(crate) mod header;
pub(crate) mod lex;
pub(crate) mod number;
pub(crate) mod parameters;
pub(crate) mod plain;
pub(crate) mod text;
