//! The state of emitting one schema's code: its modules, and the functions that are there already.

use std::collections::HashMap;
use std::rc::Rc;

use mvdc_schema::{Attribute, Tables, TypeId, names};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::chain::Handle;
use super::condition::{Condition, binding};
use super::docs::{code, prose};
use super::identifiers::{Names, ident, module_name, slug, type_name};
use super::module::{Item, Module};
use crate::plan::claims::Claims;
use crate::plan::goals::Goal;
use crate::resolve::{Library, Scope};
use crate::source::{Source, position};
use crate::syntax::Span;

/// How long a chain of entities in rules and their references may be.
const MAX_DEPTH: usize = 500;
/// How many functions and cases one check may take.
const MAX_STEPS: usize = 50_000;

/// The cause for which a check exceeds a limit.
pub(super) type Result<T> = std::result::Result<T, String>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// An entity rule, the entity, and how the rule is walked.
    Walk(usize, TypeId, super::walk::Mode),
    /// Attribute rules with their prefixes, the entities that have so many of them, and the goals.
    Search(Vec<(usize, String)>, Vec<(TypeId, usize)>, Vec<Goal>),
}

/// A function that exists, or that is being written.
#[derive(Clone)]
pub(super) struct Callee {
    module: usize,
    place: usize,
    pub name: String,
    /// Whether a call of it may lead back to the caller, and so needs a guard.
    pub may_cycle: bool,
    pub is_finished: bool,
}

/// What a request for a function gives.
#[derive(Clone)]
pub(super) enum Definition {
    Function(Callee),
    /// None is needed: a condition has this value, or a walk has nothing to do.
    Constant(bool),
}

/// A function without its name.
pub(super) struct Draft {
    pub docs: Vec<String>,
    pub signature_and_body: TokenStream,
    pub constant: Option<bool>,
    pub may_cycle: bool,
}

pub(super) struct Emitter<'a> {
    pub library: &'a Library,
    pub sources: &'a [Source],
    pub tables: &'static Tables,
    pub modules: Vec<Module>,
    /// The module being written to.
    pub current: usize,
    /// The name of the `Context` in the function being written.
    pub cx: Ident,
    module_names: Names,
    template_modules: HashMap<usize, usize>,
    /// A function that exceeded a limit does so for every check that needs it.
    definitions: HashMap<Key, Result<Definition>>,
    /// The names of unfinished functions that have been called.
    called_early: Vec<(usize, String)>,
    claims: HashMap<usize, Rc<Claims>>,
    depth: usize,
    steps: usize,
}

impl<'a> Emitter<'a> {
    pub fn new(
        library: &'a Library,
        sources: &'a [Source],
        tables: &'static Tables,
    ) -> Emitter<'a> {
        Emitter {
            library,
            sources,
            tables,
            modules: Vec::new(),
            current: 0,
            cx: ident("cx"),
            module_names: Names::default(),
            template_modules: HashMap::new(),
            definitions: HashMap::new(),
            called_early: Vec::new(),
            claims: HashMap::new(),
            depth: 0,
            steps: 0,
        }
    }

    pub fn add_module(&mut self, slug: &str, doc: String, template: Option<usize>) -> usize {
        let name = self.module_names.claim(&module_name(slug));
        self.modules.push(Module {
            name,
            docs: vec![doc],
            schema: Some(self.tables.schema.module()),
            ..Module::default()
        });
        let module = self.modules.len() - 1;
        if let Some(template) = template {
            self.template_modules.entry(template).or_insert(module);
        }
        module
    }

    /// The module for the functions of a template's rules.
    pub fn module_of(&mut self, template: usize) -> usize {
        self.template_modules.get(&template).copied().unwrap_or_else(|| {
            let identity = &self.library.templates[template].identity;
            let doc = format!(
                "The rules of the template {}, from {}.",
                prose(identity.title()),
                self.position(identity.span)
            );
            self.add_module(
                &format!("template_{}", slug(identity.title()).as_deref().unwrap_or("unnamed")),
                doc,
                Some(template),
            )
        })
    }

    pub fn start_check(&mut self, module: usize) {
        (self.current, self.cx, self.depth, self.steps) = (module, ident("cx"), 0, 0);
    }

    pub fn claims(&mut self, template: usize) -> Rc<Claims> {
        Rc::clone(
            self.claims
                .entry(template)
                .or_insert_with(|| Rc::new(Claims::of(self.library, template))),
        )
    }

    /// A place in the rules, for documentation.
    pub fn position(&self, span: Span) -> String {
        code(&position(self.sources, span))
    }

    /// Counts work towards the limit of the current check.
    pub fn step(&mut self) -> Result<()> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            Err(format!("its rules expand to more than {MAX_STEPS} cases, which is the limit"))
        } else {
            Ok(())
        }
    }

    /// The function for `key` in a template's module, which `draft` writes if it is not there yet.
    pub fn shared(
        &mut self,
        key: Key,
        scope: &Scope<'_>,
        name: &str,
        draft: impl FnOnce(&mut Self) -> Result<Draft>,
    ) -> Result<Definition> {
        if let Some(known) = self.definitions.get(&key) {
            if let Ok(Definition::Function(callee @ Callee { is_finished: false, .. })) = known {
                self.called_early.push((callee.module, callee.name.clone()));
            }
            return known.clone();
        }
        let module = self.module_of(scope.template);
        let callee = self.reserve(module, name);
        self.definitions.insert(key.clone(), Ok(Definition::Function(callee.clone())));
        let definition = self.write(callee, draft);
        self.definitions.insert(key, definition.clone());
        definition
    }

    /// A function in the current module.
    pub fn local(
        &mut self,
        name: &str,
        draft: impl FnOnce(&mut Self) -> Result<Draft>,
    ) -> Result<Definition> {
        let callee = self.reserve(self.current, name);
        self.write(callee, draft)
    }

    fn reserve(&mut self, module: usize, name: &str) -> Callee {
        let Module { items, names, .. } = &mut self.modules[module];
        items.push(Some(Item::new(Vec::new(), TokenStream::new())));
        Callee {
            module,
            place: items.len() - 1,
            name: names.claim(name),
            may_cycle: true,
            is_finished: false,
        }
    }

    fn write(
        &mut self,
        callee: Callee,
        draft: impl FnOnce(&mut Self) -> Result<Draft>,
    ) -> Result<Definition> {
        self.step()?;
        if self.depth == MAX_DEPTH {
            return Err(format!(
                "its rules and their references are nested more than {MAX_DEPTH} deep, which is the limit"
            ));
        }
        let outer = (self.current, self.cx.clone(), self.depth);
        (self.current, self.cx, self.depth) = (callee.module, ident("cx"), self.depth + 1);
        let Draft { docs, signature_and_body, constant, may_cycle } = draft(self)?;
        (self.current, self.cx, self.depth) = outer;

        let is_called = self.called_early.contains(&(callee.module, callee.name.clone()));
        let module = &mut self.modules[callee.module];
        let callee = Callee { may_cycle, is_finished: true, ..callee };
        let text = signature_and_body.to_string();
        let twin = module.by_code.get(&text).map(|(name, place)| Callee {
            name: name.clone(),
            place: *place,
            ..callee.clone()
        });
        if let Some(replacement) = constant
            .map(Definition::Constant)
            .or(twin.map(Definition::Function))
            .filter(|_| !is_called)
        {
            module.items[callee.place] = None;
            module.names.release(&callee.name);
            return Ok(replacement);
        }
        let name = ident(&callee.name);
        if let Some(item) = &mut module.items[callee.place] {
            (item.docs, item.code) = (docs, quote!(fn #name #signature_and_body));
        }
        module.by_code.insert(text, (callee.name.clone(), callee.place));
        Ok(Definition::Function(callee))
    }

    /// How the current module names a function.
    pub fn path(&mut self, callee: &Callee) -> TokenStream {
        let name = ident(&callee.name);
        if callee.module == self.current {
            return quote!(#name);
        }
        let module = &mut self.modules[callee.module];
        module.items[callee.place].iter_mut().for_each(|item| item.is_shared = true);
        let module = ident(&module.name);
        self.modules[self.current].siblings.insert(module.to_string());
        quote!(#module::#name)
    }

    /// A function from an instance, the context and some texts to a `bool`.
    pub fn predicate(
        &self,
        docs: Vec<String>,
        handle: &Handle,
        texts: &[Ident],
        body: &Condition,
    ) -> Draft {
        let (constant, body) = (body.constant(), &quote!(#body));
        let (variable, cx, entity) = (
            binding(&handle.variable, body),
            binding(&self.cx, body),
            type_name(self.tables, handle.entity),
        );
        let texts = texts.iter().map(|text| binding(text, body));
        let signature_and_body = quote!((#variable: #entity<'_>, #cx: &Context<'_> #(, #texts: &str)*) -> bool { #body });
        Draft { docs, signature_and_body, constant, may_cycle: false }
    }

    /// A condition as a call of a function of its own in the current module.
    pub fn named_condition(
        &mut self,
        name: &str,
        doc: String,
        handle: &Handle,
        body: impl FnOnce(&mut Self) -> Result<Condition>,
    ) -> Result<Condition> {
        let definition = self.local(name, |emitter| {
            body(emitter).map(|body| emitter.predicate(vec![doc], handle, &[], &body))
        })?;
        let (variable, cx) = (&handle.variable, &self.cx);
        Ok(match definition {
            Definition::Constant(value) => Condition::Constant(value),
            Definition::Function(callee) => {
                let name = ident(&callee.name);
                Condition::call(quote!(#name(#variable, #cx)))
            }
        })
    }

    /// Like [`named_condition`](Self::named_condition), as a value to pass.
    pub fn function_value(
        &mut self,
        name: &str,
        doc: String,
        handle: &Handle,
        body: impl FnOnce(&mut Self) -> Result<Condition>,
    ) -> Result<TokenStream> {
        let draft = |emitter: &mut Self| {
            body(emitter).map(|body| Draft {
                constant: None,
                ..emitter.predicate(vec![doc], handle, &[], &body)
            })
        };
        match self.local(name, draft)? {
            Definition::Function(callee) => Ok(self.path(&callee)),
            Definition::Constant(_) => unreachable!("the draft is no constant"),
        }
    }
}

/// A call of an attribute's accessor.
pub(super) fn read(owner: &Handle, attribute: &Attribute) -> TokenStream {
    let (owner, accessor) = (&owner.variable, ident(&names::accessor(attribute.name)));
    quote!(#owner.#accessor())
}
