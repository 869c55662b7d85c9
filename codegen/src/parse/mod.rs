//! The first stage: from XML to [`Document`].
//!
//! Parsing goes on after an error, so that one run reports them all. What is wrong is left out of
//! the tree or replaced, and the error's place later marks the checks that it affects.

pub(crate) mod expression;
mod reader;
mod rules;
mod settings;
mod templates;
mod views;
mod xml;

use std::sync::Arc;

use mvdc_schema::Schema;

use self::reader::Reader;
use self::xml::Element;
use crate::diagnostic::Diagnostics;
use crate::source::{Source, Span};
use crate::syntax::Document;

/// The content of all sources, and whether each could be read as a whole.
pub(crate) fn parse(sources: &[Source], diagnostics: &mut Diagnostics) -> (Document, bool) {
    let mut document = Document::default();
    let mut is_well_formed = true;
    for (file, source) in sources.iter().enumerate() {
        let root = match &source.encoding_error {
            Some((message, at)) => Err((Span { file, start: *at, end: at + 3 }, message.clone())),
            None => xml::parse(file, &source.text),
        };
        let read = root.and_then(|root| {
            let is_version_1_0 =
                root.namespaces.iter().any(|name| name.ends_with("1-0") || name.ends_with("/1.0"));
            Reader { document: &mut document, diagnostics, numbers: Arc::default(), is_version_1_0 }
                .root_element(&root)
        });
        if let Err((span, message)) = read {
            diagnostics.error(span, message);
            is_well_formed = false;
        }
    }
    (document, is_well_formed)
}

impl Reader<'_> {
    fn root_element(&mut self, root: &Element) -> Result<(), xml::XmlError> {
        match root.name.as_str() {
            "ConceptTemplate" => self.template(root, None, Schema::Ifc4),
            "ModelView" => self.view(root, None),
            "mvdXML" => {
                let errors = self.diagnostics.errors().count();
                self.expect(root, &["DefaultSettings", "Templates", "Views"], &[]);
                root.children("DefaultSettings").for_each(|settings| self.settings(settings));
                let (templates, views) = (
                    self.list(root, "Templates", "ConceptTemplate"),
                    self.list(root, "Views", "ModelView"),
                );
                // No single check can be left out for an error at this level.
                if self.diagnostics.errors().count() > errors {
                    return Err((root.tag, "the file cannot be used, because of an error outside its templates and views".to_owned()));
                }
                let schema_of_views = views
                    .first()
                    .and_then(|view| Schema::from_name(&view.value("applicableSchema")?.text));
                templates.into_iter().for_each(|template| {
                    self.template(template, None, schema_of_views.unwrap_or(Schema::Ifc4))
                });
                views.into_iter().for_each(|view| self.view(view, None));
            }
            other => {
                return Err((
                    root.tag,
                    format!(
                        "this is not mvdXML: its root is `<{other}>`, not `<mvdXML>` or `<ConceptTemplate>`"
                    ),
                ));
            }
        }
        Ok(())
    }
}
