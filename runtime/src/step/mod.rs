//! The syntax of STEP files (ISO 10303-21).

pub(crate) mod edition;
pub(crate) mod header;
#[doc(hidden)]
pub mod lex;
pub(crate) mod mend;
#[doc(hidden)]
pub mod number;
pub(crate) mod parameters;
pub(crate) mod plain;
mod slips;
pub(crate) mod text;
