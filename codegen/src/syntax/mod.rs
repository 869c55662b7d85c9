//! mvdXML as a tree, the same for every version of the language.

mod expression;
mod template;
mod view;

pub use expression::*;
pub use template::*;
pub use view::*;

pub use crate::source::Span;

/// Text from the rules, with its place.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// What names a template, view, root or concept.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Identity {
    /// In lower case.
    pub uuid: String,
    pub name: String,
    pub description: String,
    /// The start tag.
    pub span: Span,
}

impl Identity {
    /// The name, or the uuid of what has none.
    pub fn title(&self) -> &str {
        if self.name.is_empty() { &self.uuid } else { &self.name }
    }
}

/// Everything in the files, with nested templates, views and roots listed flat.
#[derive(Debug, Default)]
pub struct Document {
    pub templates: Vec<Template>,
    pub views: Vec<View>,
    pub roots: Vec<Root>,
}
