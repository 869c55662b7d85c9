//! Reads IDS 1.0, and reports what breaks its XML Schema.

mod facets;
mod restrictions;
mod structure;

use mvdc_schema::Schema;

use self::structure::{Child, Structure, attribute};
use crate::diagnostic::Diagnostics;
use crate::markdown::one_line;
use crate::options::Lint;
use crate::pattern::Pattern;
use crate::suggest::did_you_mean;
use crate::syntax::{Identity, Specification, Usage};
use crate::xml::{Element, XmlError};

const NAMESPACE: &str = "http://standards.buildingsmart.org/IDS";
const VERSIONS: [(&str, Schema); 3] =
    [("IFC2X3", Schema::Ifc2x3), ("IFC4", Schema::Ifc4), ("IFC4X3_ADD2", Schema::Ifc4x3)];
const INFO: [Child; 8] = [
    Child::one("title"),
    Child::optional("copyright"),
    Child::optional("version"),
    Child::optional("description"),
    Child::optional("author"),
    Child::optional("date"),
    Child::optional("purpose"),
    Child::optional("milestone"),
];

pub(super) fn read(
    root: &Element,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Specification>, XmlError> {
    if let Some(error) = sign_of_a_draft(root) {
        return Err(error);
    } else if !root.namespaces.iter().any(|name| name == NAMESPACE) {
        return Err(XmlError::new(
            root.tag,
            format!("`<ids>` must be in the namespace of IDS 1.0; write xmlns=\"{NAMESPACE}\""),
        ));
    }
    let mut reader = Structure { diagnostics };
    let title = root.children("info").map(|info| reader.info(info)).last().unwrap_or_default();
    let errors = reader.diagnostics.errors().count();
    reader.expect(root, &[Child::one("info"), Child::one("specifications")], &[]);
    root.children("specifications")
        .for_each(|all| reader.expect(all, &[Child::several("specification").needed()], &[]));
    // It may hide a specification, which a lenient build could then not name as left out.
    if reader.diagnostics.errors().count() > errors {
        return Err(XmlError::new(
            root.tag,
            "the file cannot be used, because of an error outside its specifications",
        ));
    }
    let elements = root.children("specifications").flat_map(|all| all.children("specification"));
    Ok((1..)
        .zip(elements)
        .map(|(number, element)| reader.specification(element, number, &title))
        .collect())
}

/// What the drafts before 1.0 had, and it has not.
fn sign_of_a_draft(element: &Element) -> Option<XmlError> {
    let name = element.name.as_str();
    let old_attributes: &[&str] = match name {
        "property" => &["datatype", "measure", "minOccurs", "maxOccurs", "use"],
        "specification" | "attribute" | "classification" | "material" | "partOf" => {
            &["minOccurs", "maxOccurs", "use"]
        }
        _ => &[],
    };
    let sign = match old_attributes.iter().find(|old| attribute(element, old).is_some()) {
        Some(old) => format!("`<{name}>` has `{old}`"),
        None if name == "property" && element.children("name").next().is_some() => {
            "`<property>` has `<name>` for `<baseName>`".to_owned()
        }
        None if name == "ids" && element.children("specification").next().is_some() => {
            "it has no `<specifications>`".to_owned()
        }
        None => return element.children.iter().find_map(sign_of_a_draft),
    };
    Some(XmlError::new(
        element.tag,
        format!(
            "this is a draft of IDS older than 1.0, since {sign}; save it as IDS 1.0 in an editor"
        ),
    ))
}

impl Structure<'_> {
    /// Returns the title.
    fn info(&mut self, info: &Element) -> String {
        self.expect(info, &INFO, &[]);
        let forms = [
            ("author", r"[^@]+@[^\.]+\..+", "an e-mail address"),
            ("date", r"-?\d{4,}-\d\d-\d\d(Z|[+\-]\d\d:\d\d)?", "a date such as 2024-06-10"),
        ];
        for (name, pattern, form) in forms {
            for element in info.children(name).filter(|element| {
                !Pattern::of_xsd(pattern).is_ok_and(|pattern| pattern.matches(element.text.trim()))
            }) {
                self.diagnostics.error(
                    element.tag,
                    format!("`<{name}>` must be {form}, not `{:.60}`", element.text),
                );
            }
        }
        info.children("title").map(|title| one_line(&title.text)).collect()
    }

    fn specification(&mut self, element: &Element, number: usize, title: &str) -> Specification {
        self.expect(
            element,
            &[Child::one("applicability"), Child::optional("requirements")],
            &["name", "ifcVersion", "identifier", "description", "instructions"],
        );
        let text =
            |name| attribute(element, name).map(|value| one_line(&value.text)).unwrap_or_default();
        self.required(element, "name");
        let name = Some(text("name"))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| format!("Specification {number}"));
        let applicability = element.children("applicability").next();
        Specification {
            identity: Identity {
                uuid: text("identifier"),
                name,
                description: text("description"),
                span: element.tag,
            },
            title: title.to_owned(),
            instructions: text("instructions"),
            versions: self.versions(element),
            usage: applicability
                .map_or(Usage::Optional, |applicability| self.occurrence(applicability)),
            applicability: applicability
                .map(|applicability| self.applicability(applicability))
                .unwrap_or_default(),
            requirements: element
                .children("requirements")
                .flat_map(|requirements| self.requirements(requirements))
                .collect(),
            extent: element.extent,
        }
    }

    fn versions(&mut self, specification: &Element) -> Vec<Schema> {
        let Some(list) = self.required(specification, "ifcVersion") else { return Vec::new() };
        let mut versions = Vec::new();
        for name in list.text.split_whitespace() {
            match VERSIONS.iter().find(|(known, _)| *known == name) {
                Some(&(_, schema)) => versions.push(schema),
                None => {
                    let meant = VERSIONS
                        .iter()
                        .find(|(_, schema)| Schema::from_name(name) == Some(*schema))
                        .map(|(known, _)| format!("did you mean `{known}`?"));
                    let help = meant
                        .or_else(|| did_you_mean(name, VERSIONS.map(|(known, _)| known)))
                        .unwrap_or_else(|| "it is IFC2X3, IFC4 or IFC4X3_ADD2".to_owned());
                    self.diagnostics
                        .error(list.span, format!("`{name}` is no value of `ifcVersion`"))
                        .help(help);
                }
            }
        }
        versions
    }

    fn occurrence(&mut self, applicability: &Element) -> Usage {
        let [min, max] = ["minOccurs", "maxOccurs"]
            .map(|name| attribute(applicability, name).map(|value| value.text.trim()));
        let help = "a specification is required (1 to unbounded), optional (0 to unbounded) or prohibited (0 to 0)".to_owned();
        if max == Some("1") {
            self.diagnostics
                .warn(Lint::Ignored, applicability.tag, "`maxOccurs=\"1\"` is taken as `unbounded`")
                .help(help.clone());
        }
        match (min.unwrap_or("1"), max.unwrap_or("unbounded")) {
            ("1", "unbounded" | "1") => Usage::Required,
            ("0", "unbounded" | "1") => Usage::Optional,
            ("0", "0") => Usage::Prohibited,
            (min, max) => {
                self.diagnostics
                    .error(
                        applicability.tag,
                        format!(
                            "IDS does not allow `minOccurs=\"{min}\"` with `maxOccurs=\"{max}\"`"
                        ),
                    )
                    .help(help);
                Usage::Optional
            }
        }
    }
}
