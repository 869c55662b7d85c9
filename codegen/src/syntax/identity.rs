//! What rules have beside their meaning.

use std::hash::{Hash, Hasher};

use crate::source::Span;

/// What names a template, view, root, concept or specification.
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

/// A value that does not count when rules are compared.
#[derive(Clone, Debug, Default, Eq)]
pub struct Aside<T>(pub T);

impl<T> PartialEq for Aside<T> {
    fn eq(&self, _: &Aside<T>) -> bool {
        true
    }
}

impl<T> Hash for Aside<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
