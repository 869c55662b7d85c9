//! Checks the geometry of IFC models, with the templates in `mvd/` compiled to Rust.
//!
//! ```
//! use mvdc::runtime::ifc4::IfcWall;
//! use mvdc::runtime::{Model, Verdict};
//!
//! let model = Model::open("examples/house.ifc")?;
//!
//! // Every check, for whichever schema the model has.
//! let report = mvdc::check(&model);
//! assert!(report.has_errors());
//!
//! // One check on one instance.
//! let wall = model.instances::<IfcWall>().next().unwrap();
//! assert_eq!(mvdc::ifc4::check_body_geometry(wall), Verdict::Pass);
//! # Ok::<(), mvdc::runtime::OpenError>(())
//! ```
//!
//! To compile rules of your own, use `mvdc-codegen` and `mvdc-runtime` instead of this crate.

pub use mvdc_runtime as runtime;

mvdc_runtime::include_checks!();
