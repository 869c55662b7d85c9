//! What lists and reports say of a check, whichever language it is written in.

use mvdc_schema::Schema;

use crate::Diagnostic;

/// The facts of one check, as `mvdc_runtime::Check` has them.
#[derive(Clone, Debug, Default)]
pub struct CheckFacts {
    pub name: String,
    pub uuid: String,
    pub function: String,
    pub family: String,
    pub is_error: bool,
    pub is_advisory: bool,
    pub entity: String,
    pub source: String,
    pub root: String,
    pub exchanges: Vec<String>,
    pub description: String,
    pub reason: String,
    pub title: String,
    pub instructions: String,
    /// The numbers of the sections of its outline.
    pub outline: Vec<usize>,
    pub schemas: Vec<String>,
}

/// Compiled rules, with the facts of the checks apart from their code.
pub struct Apart {
    pub warnings: Vec<Diagnostic>,
    pub checks: Vec<CheckFacts>,
    pub sections: Vec<Vec<String>>,
    /// Name, uuid and reason.
    pub not_compiled: Vec<[String; 3]>,
    /// A module for each schema, whose `CHECKS` has every check in the same order.
    pub programs: Vec<(Schema, String)>,
}
