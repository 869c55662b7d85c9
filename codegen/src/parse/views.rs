//! Reads model views, roots and concepts.

use mvdc_schema::Schema;

use super::reader::{Reader, schemas, uuid};
use crate::syntax::{Concept, Name, Root, Specialization, View};
use crate::xml::Element;

impl Reader<'_> {
    pub(super) fn view(&mut self, element: &Element, parent: Option<usize>) {
        self.expect(
            element,
            &["BaseView", "ExchangeRequirements", "Roots", "Views"],
            &["applicableSchema"],
        );
        let base = element.children("BaseView").next().and_then(|base| {
            let in_text = Name { text: base.text.trim().to_lowercase(), span: base.tag };
            uuid(base, "ref")
                .or_else(|| uuid(base, "href"))
                .or(Some(in_text))
                .filter(|uuid| !uuid.text.is_empty())
        });
        let exchanges = self.list(element, "ExchangeRequirements", "ExchangeRequirement");
        let exchanges = exchanges.into_iter().map(|exchange| self.identity(exchange)).collect();
        let view = View {
            identity: self.identity(element),
            schemas: schemas(element),
            exchanges,
            parent,
            base,
        };
        let number = self.document.views.len();
        let schema = self.schema(element, Schema::Ifc4);
        self.document.views.push(view);
        for root in self.list(element, "Roots", "ConceptRoot") {
            self.root(root, number, schema);
        }
        for nested in self.list(element, "Views", "ModelView") {
            self.view(nested, Some(number));
        }
    }

    fn root(&mut self, element: &Element, view: usize, schema: Schema) {
        self.expect(
            element,
            &["Applicability", "Specializations", "Concepts"],
            &["applicableRootEntity"],
        );
        let mut concepts = Vec::new();
        for concept in self.list(element, "Concepts", "Concept") {
            self.concept(concept, &mut concepts);
        }
        let mut specializations = Vec::new();
        for specialization in self.list(element, "Specializations", "Specialization") {
            self.expect(specialization, &["ConceptRoot"], &["override"]);
            let overrides = self.flag(specialization, "override").unwrap_or(false);
            for other in specialization.children("ConceptRoot") {
                let root = uuid(other, "ref")
                    .or_else(|| uuid(other, "uuid"))
                    .unwrap_or_else(|| self.required(other, "uuid"));
                specializations.push(Specialization { root, overrides });
                // The other root is either named here, or defined here.
                if other.children("Concepts").next().is_some() {
                    self.root(other, view, schema);
                }
            }
        }
        let root = Root {
            identity: self.identity(element),
            view,
            schema,
            entity: self.required(element, "applicableRootEntity"),
            applicability: self.applicability(element),
            specializations,
            concepts,
            extent: element.extent,
        };
        self.document.roots.push(root);
    }

    fn concept(&mut self, element: &Element, concepts: &mut Vec<Concept>) {
        let children =
            ["Template", "Requirements", "TemplateRules", "TemplateRule", "Rules", "SubConcepts"];
        self.expect(element, &children, &["baseConcept", "override"]);
        concepts.push(Concept {
            identity: self.identity(element),
            condition: self.condition(element),
            requirements: self.requirements(element),
            base: uuid(element, "baseConcept"),
            overrides: self.flag(element, "override").unwrap_or(false),
        });
        for sub_concept in self.list(element, "SubConcepts", "Concept") {
            self.concept(sub_concept, concepts);
        }
    }
}
