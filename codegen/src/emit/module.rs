//! A generated module, and how it is printed.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::docs::comment;
use super::identifiers::{Names, ident};

const PUBLIC_NAMES: &[&str] = &[
    "Check",
    "CheckSet",
    "Level",
    "Logical",
    "Model",
    "NotCompiled",
    "Report",
    "Runner",
    "Schema",
    "Verdict",
];
const SUPPORT_NAMES: &[&str] = &[
    "Absent",
    "Constraint",
    "Context",
    "Listing",
    "Pattern",
    "Precision",
    "Spelled",
    "Unit",
    "Walk",
    "compare",
    "compare_types",
    "compare_within",
    "exists",
    "length",
];

pub(super) struct Item {
    /// Paragraphs of Markdown.
    pub docs: Vec<String>,
    pub code: TokenStream,
    /// Whether a sibling module uses it.
    pub is_shared: bool,
}

impl Item {
    pub fn new(docs: Vec<String>, code: TokenStream) -> Item {
        Item { docs, code, is_shared: false }
    }
}

#[derive(Default)]
pub(super) struct Module {
    pub name: String,
    /// Its attributes and visibility.
    pub header: String,
    pub docs: Vec<String>,
    /// The module of `mvdc_runtime` that its entities are from.
    pub schema: Option<String>,
    /// `use` declarations that are not worked out from the items.
    pub exports: Vec<String>,
    /// Modules beside it that it uses.
    pub siblings: BTreeSet<String>,
    /// A function takes its place before those that it calls; `None` if it was not needed after all.
    pub items: Vec<Option<Item>>,
    /// The modules in it, printed.
    pub children: Vec<String>,
    pub names: Names,
    /// The name and place of each function, by its code, so that none is written twice.
    pub by_code: HashMap<String, (String, usize)>,
}

impl Module {
    pub fn push(&mut self, docs: Vec<String>, code: TokenStream) {
        self.items.push(Some(Item::new(docs, code)));
    }

    /// The module, `depth` modules below the top of the file.
    pub fn print(&self, depth: usize) -> String {
        let head = format!("{}{}mod {} {{", comment(&self.docs), self.header, self.name);
        indent(&head, depth) + &self.content(depth + 1) + &indent("}", depth)
    }

    pub fn content(&self, depth: usize) -> String {
        let items = self.items.iter().flatten();
        let imports = if depth == 0 { TokenStream::new() } else { self.imports() };
        let mut parts =
            vec![indent(&unparse(imports), depth), indent(&self.exports.join("\n"), depth)];
        parts.extend(items.map(|Item { docs, code, is_shared }| {
            let visibility = is_shared.then(|| quote!(pub(super)));
            indent(&(comment(docs) + &unparse(quote!(#visibility #code))), depth)
        }));
        parts.extend(self.children.iter().cloned());
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }

    /// Imports exactly the names that the items use.
    fn imports(&self) -> TokenStream {
        let mut used = BTreeSet::new();
        self.items
            .iter()
            .flatten()
            .for_each(|item| collect_path_starts(item.code.clone(), &mut used));
        let import = |path: TokenStream, wanted: &dyn Fn(&str) -> bool| {
            let names: Vec<_> =
                used.iter().filter(|name| wanted(name)).map(|name| ident(name)).collect();
            (!names.is_empty()).then(|| quote!(use #path::{#(#names),*};))
        };
        let support =
            import(quote!(mvdc_runtime::generated), &|name| SUPPORT_NAMES.contains(&name));
        let schema = self.schema.as_deref().map(ident);
        let entities = import(quote!(mvdc_runtime::#schema), &|name| name.starts_with("Ifc"));
        let public = import(quote!(mvdc_runtime), &|name| PUBLIC_NAMES.contains(&name));
        let siblings = import(quote!(super), &|name| self.siblings.contains(name));
        quote!(#support #entities #public #siblings)
    }
}

/// The identifiers that could need an import: not fields, methods, variables or later path segments.
fn collect_path_starts(code: TokenStream, names: &mut BTreeSet<String>) {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let is_punct = |at: usize, wanted: char| matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == wanted);
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => collect_path_starts(group.stream(), names),
            TokenTree::Ident(name) => {
                let name = name.to_string();
                let is_continuation = is_punct(at.wrapping_sub(1), '.')
                    || is_punct(at.wrapping_sub(1), ':') && is_punct(at.wrapping_sub(2), ':');
                let is_call = matches!(tokens.get(at + 1), Some(TokenTree::Group(group)) if group.delimiter() == proc_macro2::Delimiter::Parenthesis);
                let is_module = is_punct(at + 1, ':') && is_punct(at + 2, ':');
                if !is_continuation
                    && (name.starts_with(char::is_uppercase) || is_call || is_module)
                {
                    names.insert(name);
                }
            }
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
}

fn unparse(code: TokenStream) -> String {
    join_receivers(&prettyplease::unparse(
        &syn::parse2(code).expect("the generator writes valid Rust"),
    ))
}

/// prettyplease leaves `cx` or `walk` alone at the end of a line when its call does not fit there.
/// This moves the call up beside it, and its arguments one level out.
fn join_receivers(text: &str) -> String {
    let margin = |line: &str| line.len() - line.trim_start().len();
    let mut joined = String::new();
    // The margins of the calls that were moved and are not closed yet.
    let mut moved: Vec<usize> = Vec::new();
    for line in text.lines() {
        let (code, level) = (line.trim_start(), margin(line));
        let ends_in_receiver = ["cx\n", "walk\n"].iter().any(|name| {
            joined.strip_suffix(name).is_some_and(|before| before.ends_with([' ', '(', '!']))
        });
        let closes = code.starts_with([')', '}']);
        moved.retain(|&call| call < level || call == level && closes);
        if ends_in_receiver && code.starts_with('.') {
            joined.pop();
            joined += code;
            moved.push(level);
        } else {
            joined += &line[(4 * moved.len()).min(level)..];
        }
        joined.push('\n');
    }
    joined
}

/// Literals hold no raw line break, so indenting changes none of them.
fn indent(text: &str, depth: usize) -> String {
    let margin = "    ".repeat(depth);
    text.lines().flat_map(|line| [margin.as_str(), line, "\n"]).collect()
}
