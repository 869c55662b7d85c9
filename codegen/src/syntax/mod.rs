//! The rules as a tree: mvdXML, the same for every version of that language, and IDS.

mod document;
mod expression;
mod identity;
mod specification;
mod template;
mod view;

pub use document::*;
pub use expression::*;
pub use identity::*;
pub use specification::*;
pub use template::*;
pub use view::*;

pub use crate::source::{Name, Span};
