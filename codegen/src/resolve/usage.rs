//! Which views run on the models of a schema, and which templates they use.

use mvdc_schema::Schema;

use super::library::Library;
use crate::diagnostic::Diagnostics;
use crate::options::Lint;
use crate::syntax::{Root, Template};

const MAX_NAMED: usize = 3;

impl Library {
    /// A view, and those that contain it or are based on it.
    pub(crate) fn views_including(&self, view: usize) -> Vec<usize> {
        let views = &self.views;
        let mut including = vec![view];
        let mut next = 0;
        while let Some(&inner) = including.get(next) {
            for (outer, own) in views.iter().enumerate() {
                let is_based_on_it =
                    own.base.as_ref().is_some_and(|base| base.text == views[inner].identity.uuid);
                if (views[inner].parent == Some(outer) || is_based_on_it)
                    && !including.contains(&outer)
                {
                    including.push(outer);
                }
            }
            next += 1;
        }
        including
    }

    /// A view for other schemas gives way where the rules have one for this schema.
    pub(crate) fn runs_on(&self, view: usize, schema: Schema) -> bool {
        let is_for_it = |view: usize| self.views[view].schemas.contains(&schema);
        let including = self.views_including(view);
        !(0..self.views.len()).any(is_for_it)
            || including.iter().any(|&view| is_for_it(view))
            || including.iter().all(|&view| self.views[view].schemas.is_empty())
    }

    pub(super) fn templates_run_on(&self, schema: Schema) -> Vec<usize> {
        if self.views.is_empty() {
            return (0..self.templates.len()).collect();
        }
        let roots = self.roots.iter().filter(|root| self.runs_on(root.view, schema));
        self.reachable(roots.flat_map(|root| self.templates_named_in(root)))
    }

    fn templates_named_in(&self, root: &Root) -> Vec<usize> {
        let of_applicability =
            root.applicability.iter().map(|applicability| &applicability.condition);
        let conditions =
            of_applicability.chain(root.concepts.iter().map(|concept| &concept.condition));
        let references = conditions
            .flat_map(|condition| condition.with_nested(&[]))
            .flat_map(|(_, references)| references);
        references.filter_map(|reference| self.find(&reference.uuid.text)).collect()
    }
}

/// One warning for each file.
pub(super) fn warn_of_unused(library: &Library, used: &[usize], diagnostics: &mut Diagnostics) {
    // A template counts as used through a sub-template, and through the copy that a concept grafts on.
    let used_uuids: Vec<&str> = used
        .iter()
        .flat_map(|&template| {
            std::iter::successors(Some(template), |&child| library.parent(child))
                .take(library.templates.len())
        })
        .map(|template| library.templates[template].identity.uuid.as_str())
        .collect();
    let is_unused = |template: &&Template| {
        !template.is_partial
            && !template.rules.attributes.is_empty()
            && !used_uuids.contains(&template.identity.uuid.as_str())
    };
    let unused: Vec<&Template> = library.templates.iter().filter(is_unused).collect();
    for group in unused.chunk_by(|one, other| one.identity.span.file == other.identity.span.file) {
        let names: Vec<String> = group
            .iter()
            .take(MAX_NAMED)
            .map(|template| format!("`{}`", template.identity.title()))
            .collect();
        let subject = match group.len() {
            1 => format!("the template {} is", names[0]),
            count if count > MAX_NAMED => {
                format!("the templates {} and {} more are", names.join(", "), count - MAX_NAMED)
            }
            _ => format!("the templates {} are", names.join(", ")),
        };
        diagnostics
.warn(Lint::NotRun, group[0].identity.span, format!("{subject} not run, because the rules have a view"))
.help("with a view, only its concepts are checks; name the template in a concept, or run it apart from the view".to_owned());
    }
}
