//! Reads the root element of an mvdXML file.

use mvdc_schema::Schema;

use super::reader::{Reader, schemas};
use crate::xml::{Element, XmlError};

impl Reader<'_> {
    pub(super) fn root_element(&mut self, root: &Element) -> Result<(), XmlError> {
        match root.name.as_str() {
            "ConceptTemplate" => self.template(root, None, Schema::Ifc4),
            "ModelView" => self.view(root, None),
            "mvdXML" => self.whole_document(root)?,
            other => {
                return Err(XmlError::new(
                    root.tag,
                    format!(
                        "this is neither mvdXML nor IDS: its root is `<{other}>`, not `<mvdXML>`, `<ConceptTemplate>` or `<ids>`"
                    ),
                ));
            }
        }
        Ok(())
    }

    fn whole_document(&mut self, root: &Element) -> Result<(), XmlError> {
        let errors = self.diagnostics.errors().count();
        self.expect(root, &["DefaultSettings", "Templates", "Views"], &[]);
        root.children("DefaultSettings").for_each(|settings| self.settings(settings));
        let templates = self.list(root, "Templates", "ConceptTemplate");
        let views = self.list(root, "Views", "ModelView");
        // No single check can be left out for an error at this level.
        if self.diagnostics.errors().count() > errors {
            return Err(XmlError::new(
                root.tag,
                "the file cannot be used, because of an error outside its templates and views",
            ));
        }
        let schema_of_views = views.first().and_then(|view| schemas(view).first().copied());
        for template in templates {
            self.template(template, None, schema_of_views.unwrap_or(Schema::Ifc4));
        }
        views.into_iter().for_each(|view| self.view(view, None));
        Ok(())
    }
}
