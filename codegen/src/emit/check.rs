//! Writes the entry points of one check: its public function, and the verdict that runs use.

use mvdc_schema::TypeId;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::chain::Handle;
use super::concept::range;
use super::condition::{Condition, FALSE, binding};
use super::docs::{code, prose};
use super::emitter::{Emitter, Result};
use super::identifiers::type_name;
use super::module::Item;
use crate::Level;
use crate::plan::{Check, ConceptCheck, Subject};
use crate::resolve::fit;
use crate::syntax::{RequirementKind, Root};

pub(super) fn function_name(check: &Check<'_>) -> String {
    format!("check_{}", check.slug)
}

impl<'a> Emitter<'a> {
    /// Returns the entity that the check takes. If the schema lacks it, nothing is written.
    pub(super) fn check(&mut self, check: &Check<'a>, module: usize) -> Result<Option<TypeId>> {
        self.start_check(module);
        let tables = self.tables;
        let entities: Vec<TypeId> = check
            .entities
            .iter()
            .filter_map(|name| tables.find(name))
            .filter(|&id| tables.entity(id).is_some())
            .collect();
        let Some(entity) = fit::common_supertype(tables, &entities) else { return Ok(None) };
        let (handle, function) =
            (Handle::new(tables, entity), format_ident!("{}", function_name(check)));
        let (variable, entity) = (&handle.variable, type_name(tables, entity));

        let body = match &check.subject {
            Subject::Template(template) => self.template_verdict(*template, &entities, &handle)?,
            Subject::Concept(concept) => self.concept_verdict(concept, &handle)?,
            Subject::Occurrences(root) => self.occurrences_verdict(root, &handle)?,
        };
        let (bound, cx) = (binding(variable, &body), binding(&self.cx, &body));
        let items = match check.subject {
            Subject::Occurrences(_) => [
                quote!(pub fn #function(model: &Model) -> Verdict { verdict(&Context::new(model)) }),
                quote!(pub(crate) fn verdict(cx: &Context<'_>) -> Verdict { #body }),
            ],
            _ => [
                quote!(pub fn #function<'m>(#variable: impl Into<#entity<'m>>) -> Verdict { Context::check(#variable.into(), verdict) }),
                quote!(pub(crate) fn verdict(#bound: #entity<'_>, #cx: &Context<'_>) -> Verdict { #body }),
            ],
        };
        let docs = [self.documentation(check), Vec::new()];
        self.modules[module].items.splice(
            ..ENTRY_POINTS,
            docs.into_iter().zip(items).map(|(docs, code)| Some(Item::new(docs, code))),
        );
        Ok(Some(handle.entity))
    }

    fn template_verdict(
        &mut self,
        template: usize,
        entities: &[TypeId],
        handle: &Handle,
    ) -> Result<TokenStream> {
        let (tables, variable) = (self.tables, &handle.variable);
        let is_of = |&entity: &TypeId| {
            let name = type_name(tables, entity);
            if entity == handle.entity {
                Condition::Constant(true)
            } else {
                Condition::call(quote!(#variable.is::<#name>()))
            }
        };
        let verdict = match self.template_walk(template, handle.entity)? {
            Some((callee, entity)) => {
                let (rules, instance) = (self.path(&callee), handle.upcast(tables, entity));
                quote!(cx.template(#instance, #rules))
            }
            None => quote!(cx.template(#variable, |_, _| {})),
        };
        Ok(if_applicable(Condition::any(entities.iter().map(is_of)), verdict))
    }

    fn concept_verdict(
        &mut self,
        concept: &ConceptCheck<'a>,
        handle: &Handle,
    ) -> Result<TokenStream> {
        let doc = format!(
            "The applicability of the concept root, from {}.",
            self.position(concept.roots[0].identity.span)
        );
        let applies = self.named_condition("applies", doc, handle, |emitter| {
            let mut any_selects = |roots: &[&'a Root]| {
                roots
                    .iter()
                    .try_fold(FALSE, |any, root| Result::Ok(any.or(emitter.selects(root, handle)?)))
            };
            Ok(any_selects(&concept.roots)?.and(any_selects(&concept.overridden_by)?.negated()))
        })?;
        let doc = "The rules of the concept.".to_owned();
        let is_met = self.function_value("is_met", doc, handle, |emitter| {
            emitter.clauses(&concept.clauses, handle, &applies)
        })?;
        let is_wanted = matches!(
            concept.requirement,
            RequirementKind::Mandatory | RequirementKind::Recommended
        );
        let (method, variable) =
            (if is_wanted { quote!(must_meet) } else { quote!(must_not_meet) }, &handle.variable);
        Ok(if_applicable(applies, quote!(cx.#method(#variable, #is_met))))
    }

    fn occurrences_verdict(&mut self, root: &'a Root, handle: &Handle) -> Result<TokenStream> {
        let applies = self.function_value(
            "applies",
            "The instances that are counted.".to_owned(),
            handle,
            |emitter| emitter.selects(root, handle),
        )?;
        let applicability = root.applicability.as_ref();
        let allowed = applicability.and_then(|applicability| applicability.occurrences).map(range);
        let message = applicability
            .and_then(|applicability| applicability.message.as_ref())
            .map_or_else(|| quote!(None), |text| quote!(Some(#text)));
        let entity = type_name(self.tables, handle.entity);
        Ok(quote!(cx.must_occur::<#entity>(#applies, #allowed, #message)))
    }

    fn documentation(&mut self, check: &Check<'a>) -> Vec<String> {
        let identity = check.identity;
        let role = match &check.subject {
            Subject::Template(template) => {
                super::outline::claim_summary(self.library, *template, &self.claims(*template))
            }
            Subject::Concept(concept) => {
                format!("The concept is {}.", concept.requirement.name().replace('-', " "))
            }
            Subject::Occurrences(_) => {
                "Counts the instances that the concept root applies to.".to_owned()
            }
        };
        let level = match check.level {
            Level::Warning if check.is_advisory => "A failure is an advisory.",
            Level::Warning => "A failure is a warning.",
            Level::Error => "",
        };
        vec![
            format!(
                "{} ({}), from {}.",
                prose(&check.name),
                code(&identity.uuid),
                self.position(identity.span)
            ),
            role,
            prose(&identity.description),
            prose(&format!("{level} {}", check.reason)),
        ]
    }
}

/// How many places at the top of a check's module are kept for its entry points.
pub(super) const ENTRY_POINTS: usize = 2;

fn if_applicable(applies: Condition, verdict: TokenStream) -> TokenStream {
    match applies.constant() {
        Some(true) => verdict,
        Some(false) => quote!(Verdict::NotApplicable),
        None => quote!(if #applies { #verdict } else { Verdict::NotApplicable }),
    }
}
