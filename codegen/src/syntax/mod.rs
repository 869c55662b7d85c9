//! mvdXML as a tree, the same for every version of the language.

mod document;
mod expression;
mod identity;
mod template;
mod view;

pub use document::*;
pub use expression::*;
pub use identity::*;
pub use template::*;
pub use view::*;

pub use crate::source::{Name, Span};
