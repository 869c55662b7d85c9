//! buildingSMART's agreements on representations and contexts: their labels, and what goes with what.

pub mod contexts;
mod labels;
pub mod representations;
pub mod segments;
