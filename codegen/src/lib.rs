//! Compiles mvdXML into Rust checkers for IFC.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), mvdc_codegen::Error> {
//!     mvdc_codegen::Builder::new().file("rules/walls.mvdxml").compile()
//! }
//! ```
//!
//! The crate then includes the result with `mod checks { mvdc_runtime::include_checks!(); }`.
//! `mvdc-runtime` must have the same version as this crate.

mod builder;
mod compile;
mod diagnostic;
mod emit;
mod error;
#[doc(hidden)]
mod facts;
#[doc(hidden)]
mod formula;
mod output;
mod parse;
mod plan;
mod resolve;
#[doc(hidden)]
mod source;
mod suggest;
#[doc(hidden)]
mod syntax;
mod threads;

pub use builder::{Builder, Generated, Level};
pub use diagnostic::{Diagnostic, Lint};
pub use error::Error;
pub use mvdc_schema::Schema;

/// What mvdc's own packages and tests use. It is no public API.
#[doc(hidden)]
pub mod internals {
    pub use crate::facts::{Apart, CheckFacts};
    pub use crate::formula::Formula;
    pub use crate::output::replace_file;
    pub use crate::parse::expression::parse as parse_expression;
    pub use crate::resolve::Library;
    pub use crate::syntax::*;

    /// Where the sources of this crate and of `mvdc-schema` are.
    pub const SOURCE_DIRS: [&str; 2] = [env!("CARGO_MANIFEST_DIR"), mvdc_schema::SOURCE_DIR];
}
