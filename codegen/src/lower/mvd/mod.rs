//! Lowers mvdXML. A template becomes functions that `walk` a model, and an expression becomes a
//! `search` for a row.

mod cases;
mod comparison;
mod concept;
mod expression;
mod goals;
mod lowering;
mod measure;
mod pick;
mod routes;
mod search;
mod search_names;
mod sentence;
mod site;
mod type_test;
mod verdict;
mod walk;
mod walk_attribute;

pub(super) use self::lowering::Lowering;
