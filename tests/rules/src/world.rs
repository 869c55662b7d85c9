//! The small part of IFC that random rules and random models share, so that they meet often.

/// The entities that models have instances of. Each refers only to itself and to those before it.
pub const ENTITIES: &[&str] = &[
    "IfcCartesianPoint",
    "IfcPolyline",
    "IfcBlock",
    "IfcHalfSpaceSolid",
    "IfcBooleanResult",
    "IfcBooleanClippingResult",
    "IfcShapeRepresentation",
    "IfcTopologyRepresentation",
    "IfcProductDefinitionShape",
    "IfcPropertySingleValue",
    "IfcPropertyEnumeratedValue",
    "IfcComplexProperty",
    "IfcQuantityLength",
    "IfcQuantityArea",
    "IfcPropertySet",
    "IfcElementQuantity",
    "IfcWall",
    "IfcWallStandardCase",
    "IfcSlab",
    "IfcRelDefinesByProperties",
    "IfcRelAggregates",
];

/// The attributes that rules name and models fill.
pub const ATTRIBUTES: &[&str] = &[
    "Name",
    "Description",
    "PredefinedType",
    "Representation",
    "Representations",
    "RepresentationIdentifier",
    "RepresentationType",
    "Items",
    "Points",
    "Coordinates",
    "XLength",
    "AgreementFlag",
    "Operator",
    "FirstOperand",
    "SecondOperand",
    "IsDefinedBy",
    "RelatingPropertyDefinition",
    "HasProperties",
    "Quantities",
    "NominalValue",
    "EnumerationValues",
    "LengthValue",
    "AreaValue",
    "IsDecomposedBy",
    "RelatedObjects",
    "RelatingObject",
];

pub const TEXTS: &[&str] = &["A", "B", "Ab", " "];
pub const NUMBERS: &[&str] = &["0.", "1.", "2.5", "10."];
pub const SYMBOLS: &[&str] = &["NOTDEFINED", "USERDEFINED", "UNION", "DIFFERENCE"];
