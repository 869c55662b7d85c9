//! What reading any mvdXML element needs.

use std::str::FromStr;
use std::sync::Arc;

use mvdc_schema::Schema;

use super::expression;
use crate::diagnostic::Diagnostics;
use crate::formula::Formula;
use crate::markdown::one_line;
use crate::options::Lint;
use crate::suggest::did_you_mean;
use crate::syntax::{Document, Expression, Graft, Identity, Name, Numbers, Reference};
use crate::values::Real;
use crate::xml::Element;

/// Attributes that may stand anywhere and that no verdict depends on.
const DESCRIPTIVE: &[&str] =
    &["uuid", "name", "code", "version", "status", "author", "owner", "copyright", "Description"];
const MAX_DESCRIPTION: usize = 600;

pub(super) struct Reader<'a> {
    pub document: &'a mut Document,
    pub diagnostics: &'a mut Diagnostics,
    /// The file's default settings.
    pub numbers: Arc<Numbers>,
    pub is_version_1_0: bool,
}

impl Reader<'_> {
    /// Reports the children and attributes that the caller will not read.
    pub fn expect(&mut self, element: &Element, children: &[&str], attributes: &[&str]) {
        for child in element
            .children
            .iter()
            .filter(|child| child.name != "Definitions" && !children.contains(&child.name.as_str()))
        {
            let message = format!("`<{}>` is not supported in `<{}>`", child.name, element.name);
            self.diagnostics
                .error(child.tag, message)
                .help(did_you_mean(&child.name, children.iter().copied()));
        }
        let is_known = |name: &str| {
            attributes.iter().chain(DESCRIPTIVE).any(|known| known.eq_ignore_ascii_case(name))
        };
        for name in element
            .attributes
            .iter()
            .map(|attribute| &attribute.name)
            .filter(|name| !is_known(&name.text))
        {
            let message = format!("`<{}>` has no attribute `{}`", element.name, name.text);
            match did_you_mean(&name.text, attributes.iter().copied()) {
                Some(help) => self.diagnostics.error(name.span, message).help(help),
                None => self
                    .diagnostics
                    .warn(Lint::Ignored, name.span, message)
                    .help("it is ignored".to_owned()),
            }
        }
    }

    /// The `item` elements in the `container` elements of `parent`.
    pub fn list<'e>(
        &mut self,
        parent: &'e Element,
        container: &'e str,
        item: &'e str,
    ) -> Vec<&'e Element> {
        parent.children(container).for_each(|container| self.expect(container, &[item], &[]));
        parent.children(container).flat_map(|container| container.children(item)).collect()
    }

    pub fn required(&mut self, element: &Element, attribute: &str) -> Name {
        element.value(attribute).unwrap_or_else(|| {
            self.diagnostics.error(
                element.tag,
                format!("`<{}>` needs the attribute `{attribute}`", element.name),
            );
            Name { text: String::new(), span: element.tag }
        })
    }

    /// An attribute that must be one of some words. Case, spaces and hyphens do not count.
    pub fn choice<T: Copy>(
        &mut self,
        element: &Element,
        attribute: &str,
        choices: &[(&str, T)],
    ) -> Option<T> {
        let value = element.value(attribute)?;
        let bare = |word: &str| word.replace([' ', '-', '_'], "").to_lowercase();
        let chosen = choices.iter().find(|(word, _)| bare(word) == bare(&value.text));
        if chosen.is_none() {
            let words: Vec<&str> = choices.iter().map(|(word, _)| *word).collect();
            let help = did_you_mean(&value.text, words.iter().copied())
                .unwrap_or_else(|| format!("it is one of {}", words.join(", ")));
            self.diagnostics
                .error(value.span, format!("`{}` is no value of `{attribute}`", value.text))
                .help(help);
        }
        chosen.map(|(_, choice)| *choice)
    }

    pub fn flag(&mut self, element: &Element, attribute: &str) -> Option<bool> {
        self.choice(
            element,
            attribute,
            &[("true", true), ("false", false), ("1", true), ("0", false)],
        )
    }

    pub fn number<T: FromStr>(
        &mut self,
        element: &Element,
        attribute: &str,
        is_valid: fn(&T) -> bool,
    ) -> Option<T> {
        let value = element.value(attribute)?;
        let number = value.text.parse().ok().filter(is_valid);
        if number.is_none() {
            self.diagnostics.error(
                value.span,
                format!("`{attribute}` must be a number from 0 up, not `{}`", value.text),
            );
        }
        number
    }

    pub fn identity(&mut self, element: &Element) -> Identity {
        let definitions = element
            .children("Definitions")
            .flat_map(|definitions| definitions.children("Definition"));
        let body =
            in_english(definitions.flat_map(|definition| definition.children("Body")).collect());
        Identity {
            uuid: self.required(element, "uuid").text.to_lowercase(),
            name: element.value("name").unwrap_or_default().text,
            description: body.map(|body| plain_text(&body.text)).unwrap_or_default(),
            span: element.tag,
        }
    }

    /// The first schema in `applicableSchema` that is supported.
    pub fn schema(&mut self, element: &Element, inherited: Schema) -> Schema {
        let Some(names) = element.value("applicableSchema") else { return inherited };
        schemas(element).first().copied().unwrap_or_else(|| {
            self.diagnostics
                .error(names.span, format!("unsupported schema `{}`", names.text))
                .help("mvdc knows IFC2X3, IFC4 and IFC4X3".to_owned());
            inherited
        })
    }

    pub fn reference(&mut self, element: &Element, outer_prefix: Option<Name>) -> Reference {
        self.expect(
            element,
            &[],
            &["ref", "href", "IdPrefix", "applicableEntityRuleID", "baseTemplate"],
        );
        // An `href` is never fetched, but the uuid at its end may be that of a template at hand.
        let target = uuid(element, "ref")
            .or_else(|| uuid(element, "href"))
            .unwrap_or_else(|| self.required(element, "ref"));
        let uuid_only = target.text.rsplit('#').next().unwrap_or_default().to_owned();
        let base_template = uuid(element, "baseTemplate").map(|base| base.text);
        Reference {
            uuid: Name { text: uuid_only, ..target },
            prefix: element.value("IdPrefix").or(outer_prefix).unwrap_or_default().text,
            graft: element
                .value("applicableEntityRuleID")
                .map(|rule_id| Graft { rule_id, base_template }),
        }
    }

    /// The default settings, with the precision that an element sets.
    pub fn numbers_of(&mut self, element: &Element) -> Arc<Numbers> {
        let precision = self.number(element, "precision", |&precision: &f64| {
            precision >= 0.0 && precision.is_finite()
        });
        match (precision, self.flag(element, "relativePrecision")) {
            (None, None) => Arc::clone(&self.numbers),
            (precision, is_relative) => Arc::new(Numbers {
                precision: precision.map(Real::new).or(self.numbers.precision),
                is_precision_absolute: is_relative == Some(false),
                units: self.numbers.units.clone(),
            }),
        }
    }

    pub fn expression(&mut self, source: &Name, numbers: &Arc<Numbers>) -> Expression {
        expression::parse(source, numbers).unwrap_or_else(|error| {
            self.diagnostics.error(error.span, error.message).help(error.help);
            Expression::new(source.text.clone(), Formula::And(Vec::new()), source.span)
        })
    }
}

/// The schemas in `applicableSchema` that are supported.
pub(super) fn schemas(element: &Element) -> Vec<Schema> {
    let names = element.value("applicableSchema").unwrap_or_default();
    names.text.split([' ', ';', ',']).filter_map(Schema::from_name).collect()
}

/// The Description of a rule, as it can start a finding.
pub(super) fn description(element: &Element) -> String {
    plain_text(&element.value("Description").unwrap_or_default().text)
        .trim_end_matches(['.', ':'])
        .to_owned()
}

pub(super) fn uuid(element: &Element, attribute: &str) -> Option<Name> {
    element.value(attribute).map(|value| Name { text: value.text.to_lowercase(), ..value })
}

/// The text of an element's RuleMessage for a failure, or else for a warning.
pub(super) fn message(element: &Element) -> Option<String> {
    let with_state = |state: &str| {
        let has_state = |message: &&Element| {
            message
                .value("state")
                .map_or(state == "failure", |value| value.text.eq_ignore_ascii_case(state))
        };
        in_english(element.children("RuleMessage").filter(has_state).collect())
    };
    let text = &with_state("failure").or_else(|| with_state("warning"))?.text;
    Some(one_line(text)).filter(|text| !text.is_empty())
}

/// The English one among translations, or else the first.
fn in_english(translations: Vec<&Element>) -> Option<&Element> {
    let is_english = |element: &&Element| {
        element.value("lang").is_none_or(|lang| lang.text.to_lowercase().starts_with("en"))
    };
    translations.iter().copied().find(is_english).or(translations.first().copied())
}

/// The start of a definition, which is often HTML, as one line of text.
fn plain_text(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece
            .split_once('>')
            .filter(|_| piece.starts_with(|c: char| c.is_ascii_alphabetic() || "/!".contains(c)))
        {
            Some((tag, after)) => text.extend([
                if ["/p", "br", "/li"].iter().any(|end| tag.starts_with(end)) { " " } else { "" },
                after,
            ]),
            None => text.extend(["<", piece]),
        }
    }
    let entities =
        [("&nbsp;", " "), ("&quot;", "\""), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")];
    let text = entities
        .into_iter()
        .fold(text, |text, (entity, character)| text.replace(entity, character));
    let text = one_line(&text);
    if text.chars().nth(MAX_DESCRIPTION).is_some() {
        format!("{text:.MAX_DESCRIPTION$}…")
    } else {
        text
    }
}
