//! The agreed labels of representations.

use mvdc_runtime::{Schema, Text};

const IDENTIFIERS: &[&str] = &[
    "Body",
    "Axis",
    "FootPrint",
    "Box",
    "Annotation",
    "Clearance",
    "CoG",
    "Lighting",
    "Profile",
    "Reference",
    "Surface",
];
const IDENTIFIERS_SINCE_IFC4X3: &[&str] = &["Body-Fallback"];

const SHAPE_TYPES: &[&str] = &[
    "SweptSolid",
    "MappedRepresentation",
    "Brep",
    "Clipping",
    "Curve2D",
    "BoundingBox",
    "CSG",
    "SurfaceModel",
    "AdvancedSweptSolid",
    "Annotation2D",
    "GeometricCurveSet",
    "GeometricSet",
    "SectionedSpine",
    "SolidModel",
];
const SHAPE_TYPES_SINCE_IFC4: &[&str] = &[
    "Tessellation",
    "AdvancedBrep",
    "AdvancedSurface",
    "Curve",
    "Curve3D",
    "FillArea",
    "LightSource",
    "Point",
    "PointCloud",
    "Surface",
    "Surface2D",
    "Surface3D",
    "SurfaceOrSolidModel",
    "Text",
];
const SHAPE_TYPES_SINCE_IFC4X3: &[&str] = &["SectionedSurface", "Segment"];

const TOPOLOGY_TYPES: &[&str] = &["Edge", "Face", "Path", "Shell", "Undefined", "Vertex"];

/// Some labels, in the lists that schemas have added.
#[derive(Clone, Copy)]
pub struct Labels(&'static [&'static [&'static str]]);

impl Labels {
    /// IFC2X3 has no list of them.
    pub fn identifiers(schema: Schema) -> Option<Labels> {
        match schema {
            Schema::Ifc2x3 => None,
            Schema::Ifc4 => Some(Labels(&[IDENTIFIERS])),
            _ => Some(Labels(&[IDENTIFIERS, IDENTIFIERS_SINCE_IFC4X3])),
        }
    }

    pub fn shape_types(schema: Schema) -> Labels {
        match schema {
            Schema::Ifc2x3 => Labels(&[SHAPE_TYPES]),
            Schema::Ifc4 => Labels(&[SHAPE_TYPES, SHAPE_TYPES_SINCE_IFC4]),
            _ => Labels(&[SHAPE_TYPES, SHAPE_TYPES_SINCE_IFC4, SHAPE_TYPES_SINCE_IFC4X3]),
        }
    }

    pub const TOPOLOGY_TYPES: Labels = Labels(&[TOPOLOGY_TYPES]);
    pub const CONTEXT_TYPES: Labels = Labels(&[&["Model", "Plan", "NotDefined"]]);
    pub const SPACE_BODY_TYPES: Labels =
        Labels(&[&["SweptSolid", "Clipping", "Brep", "Tessellation"]]);

    /// What a finding says of a text that is none of them.
    pub fn refusal(self, text: Option<Text<'_>>) -> Option<String> {
        let all = || self.0.iter().flat_map(|list| list.iter());
        if text.is_some_and(|text| all().any(|label| text == *label)) {
            return None;
        }
        let found = crate::words::label(text);
        let near = text
            .and_then(|text| all().find(|label| text.to_str().trim().eq_ignore_ascii_case(label)));
        Some(
            near.map_or_else(
                || found.clone(),
                |label| format!("{found}, which is spelt '{label}'"),
            ),
        )
    }
}
