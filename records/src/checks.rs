//! The checks, which all take their verdicts from one reading of each record.

use mvdc_runtime::internals::Survey;
use mvdc_runtime::{Check, CheckSet, Instance, Model, Runner, Scope, Verdict};

use crate::rules::*;
use crate::{ranges, survey};

/// The check that a fault counts for.
#[derive(Clone, Copy)]
pub enum Slot {
    Record,
    Value,
    Mandatory,
    Reference,
    List,
    Width,
    Range,
    GlobalId,
    DistinctId,
    Unique,
    Inverse,
}

impl Slot {
    pub const fn bit(self) -> u32 {
        1 << self as u32
    }
}

static SURVEY: Survey = Survey { entity: None, function: survey::record };

macro_rules! check {
    ($name:literal, $uuid:literal, $slot:ident, $description:literal, $rules:expr) => {
        Check::new($name, &[Runner::of_survey(&SURVEY, Slot::$slot as u8)])
            .with_uuid($uuid)
            .with_family("schema")
            .with_description($description)
            .with_rules($rules)
    };
}

/// Every check of records, for IFC2X3, IFC4 and IFC4X3.
pub static CHECKS: CheckSet = CheckSet::of(&[
    check!(
        "Records",
        "a7db3dfb-2b8f-4056-aa81-06a754f6c743",
        Record,
        "A record is of a concrete entity, and has a value for each of its attributes.",
        &[&COUNT, &ABSTRACT]
    ),
    check!(
        "Value types",
        "3d1faccc-0378-4c9f-823b-0485b7ee51ea",
        Value,
        "Each value is of the type that its attribute has.",
        &[&TYPE, &ENUMERATION, &DERIVED]
    ),
    check!(
        "Mandatory attributes",
        "e2bde1ca-db54-4220-bce3-d61769b411c9",
        Mandatory,
        "Only optional attributes are unset.",
        &[&MANDATORY]
    ),
    check!(
        "References",
        "5f00c171-2936-4f93-ab78-6a79699374b1",
        Reference,
        "Each instance that is referred to is in the file.",
        &[&REFERENCE]
    ),
    check!(
        "Lists and sets",
        "92368c25-42c6-4cea-a18c-d61adf3c1f94",
        List,
        "A list has a number of members that it may have, and a set has each once.",
        &[&BOUNDS, &REPEAT]
    ),
    check!(
        "Text widths",
        "8a2525dd-2cb1-4e36-9bd2-fd967e7b1e68",
        Width,
        "Labels and identifiers are not too long.",
        &[&WIDTH]
    ),
    check!(
        "Value ranges",
        "f89f5e2a-9c71-425a-8aed-e7ed7283486d",
        Range,
        "Each value meets the rules of its defined type, such as being positive.",
        ranges::RULES
    ),
    check!(
        "GlobalIds",
        "d9fafdce-9dc5-445e-a135-499cb3689367",
        GlobalId,
        "Each GlobalId is a number of 128 bits in IFC's base 64.",
        &[&GUID]
    )
    .with_entity("IfcRoot"),
    check!(
        "Distinct GlobalIds",
        "e84d1220-d3de-4f78-981d-06bafdc2c90a",
        DistinctId,
        "No two instances have the same GlobalId.",
        &[&DUPLICATE]
    )
    .with_entity("IfcRoot"),
    check!(
        "Unique values",
        "6ab723e5-2e33-41fa-bbe5-9cd4f944b0a4",
        Unique,
        "No two instances share the values that a UNIQUE rule names.",
        &[&UNIQUE]
    ),
    check!(
        "Inverse attributes",
        "5db441cc-8ee2-491a-8063-6dd336606410",
        Inverse,
        "Each instance is referred to neither more nor less often than it may be.",
        &[&INVERSE]
    ),
    Check::new("Single project", &[Runner::for_each_named("IfcProject", project)])
        .with_uuid("a1cecdbf-096d-4bb1-a6e1-04e6a4a92356")
        .with_family("schema")
        .with_description("A model is of one project.")
        .with_rules(&[&PROJECT]),
]);

/// The id of the project that comes first in the file.
struct FirstProject(Option<u64>);

impl FirstProject {
    fn like(project: Instance<'_>, model: &Model) -> FirstProject {
        let first =
            model.all_instances().find(|one| one.entity_number() == project.entity_number());
        FirstProject(first.map(Instance::id))
    }
}

fn project<'m>(project: Instance<'m>, scope: &Scope<'m>) -> Verdict {
    let first = scope.shared(|| FirstProject::like(project, scope.model()));
    match first.0.and_then(|id| scope.model().get(id)).filter(|&first| first != project) {
        Some(first) => PROJECT
            .finding(project, format!("another after #{} (line {})", first.id(), first.line()))
            .into(),
        None => Verdict::Pass,
    }
}
