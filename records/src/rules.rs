//! The rules, other than those of the defined types.

use mvdc_runtime::Rule;

pub const COUNT: Rule = Rule::new("schema.count", "as many values as the entity has attributes")
    .with_details("The values of a record that has another number are not checked.")
    .with_remedy("Write `$` for each optional attribute that has no value. Check that FILE_SCHEMA names the schema that the file is written in, and that no number has a comma in it.");
pub const ABSTRACT: Rule = Rule::new("schema.abstract", "an entity that is not abstract")
    .with_remedy("Use one of its subtypes.");
pub const TYPE: Rule = Rule::new("schema.type", "a value of the attribute's type")
    .with_details(
        "In a select, and only there, a value is written with its type, as in IFCLABEL('a').",
    )
    .with_remedy("Check the order of the attributes, and that FILE_SCHEMA names the right schema.");
pub const ENUMERATION: Rule = Rule::new("schema.enumeration", "one of the enumeration's values")
    .with_remedy("Choose a listed value. For a kind that is not listed, most have USERDEFINED, with its name in ObjectType or ElementType.");
pub const DERIVED: Rule =
    Rule::new("schema.derived", "`*` exactly where the entity derives an attribute")
        .with_remedy("Write `*` for a derived attribute, and `$` for one that has no value.");
pub const MANDATORY: Rule = Rule::new("schema.mandatory", "a value for a mandatory attribute")
    .with_remedy("Give it a value, or leave out the record if there is nothing to say.");
pub const REFERENCE: Rule = Rule::new("schema.reference", "each reference to name an instance")
    .with_remedy("Remove the references to an instance when you delete or filter it out.");
pub const BOUNDS: Rule = Rule::new("schema.bounds", "as many members as the list or set allows")
    .with_remedy("Write `$` in place of an empty optional list, and leave out a relation without members. Write numbers with a decimal point and no commas.");
pub const REPEAT: Rule = Rule::new("schema.repeat", "no member twice in a set or unique list")
    .with_remedy("List each member once.");
pub const WIDTH: Rule = Rule::new("schema.width", "a text no longer than its type allows")
    .with_details("From IFC4 on, a label or an identifier has 255 characters at most.")
    .with_remedy("Shorten it, or use IfcText or the Description.");
pub const GUID: Rule = Rule::new("schema.guid", "a GlobalId of 22 base-64 digits")
    .with_details("The digits are 0-9, A-Z, a-z, _ and $. The first is 0 to 3, since the number has 128 bits.")
    .with_remedy("Compress a UUID as IFC prescribes, rather than writing it with hyphens or in ordinary base 64.");
pub const DUPLICATE: Rule = Rule::new("schema.duplicate", "a GlobalId that no other instance has")
    .with_details("The finding is on each instance but the first in the file.")
    .with_remedy("Give a copied element a new GlobalId. Issues and revisions are tracked by it.");
pub const UNIQUE: Rule =
    Rule::new("schema.unique", "values that no other instance has, where the schema says so")
        .with_details("An example is the name of an IfcPropertyEnumeration.")
        .with_remedy("Write the instance once and refer to it, or give the second another name.");
pub const INVERSE: Rule = Rule::new(
    "schema.inverse",
    "to be referred to as often as the schema allows",
)
.with_details(
    "An element is in one spatial structure at most, for example, and a shape is some product's.",
)
.with_remedy("Merge or remove the surplus relations, or delete an instance that nothing uses.");
pub const PROJECT: Rule = Rule::new("schema.project", "one IfcProject at most")
    .with_remedy("When you merge models, put their sites under one project.");
