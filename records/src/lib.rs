//! Checks every record of an IFC model against its schema: the family `schema` of mvdc.
//!
//! ```
//! use mvdc_runtime::Model;
//!
//! let model = Model::from_bytes(
//!     "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
//!      #1=IFCWALL('nope',$,$,$,$,$,$,$,$);
//!      ENDSEC;END-ISO-10303-21;",
//! )?;
//! let report = mvdc_records::CHECKS.check(&model);
//! let failure = report.checks.iter().flat_map(|check| &check.results).next().unwrap();
//! assert_eq!(failure.verdict.findings()[0].code, Some("schema.guid"));
//! # Ok::<(), mvdc_runtime::OpenError>(())
//! ```
//!
//! To run them beside your own, use `Run::new(&yours).with(&mvdc_records::CHECKS)`.

mod checks;
mod inverses;
mod keys;
mod ranges;
mod read;
mod rules;
mod schemas;
mod survey;

pub use checks::CHECKS;
