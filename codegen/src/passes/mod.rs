//! Rewrites a program so that it is shorter, quicker and easier to read. No verdict changes.
//!
//! Lowering gives `RelatingType=IfcWallType` and `RelatingType=IfcSlabType` a search each:
//!
//! ```text
//! Search object_has_type(v0)    (… (is v1 IfcWallType) …)
//! Search object_has_type(v0)    (… (is v1 IfcSlabType) …)
//! ```
//!
//! They come out as one, to which each rule passes its entity:
//!
//! ```text
//! Search object_has_type(v0, v2: Kind)    (… (is v1 v2) …)
//! ```

mod cases;
mod generalise;
mod guard;
mod inline;
mod names;
mod remember;
mod share;

use crate::ir::Program;

pub(crate) fn run(program: &mut Program) {
    cases::merge(program);
    share::equal_functions(program);
    // Cases that called different functions may now call the same.
    cases::merge(program);
    generalise::constants(program);
    inline::small_functions(program);
    cases::merge(program);
    share::equal_functions(program);
    remember::shared_geometry(program);
    guard::find(program);
    names::make_distinct(program);
}
