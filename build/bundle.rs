//! Which templates are bundled, and at what level.

use mvdc_codegen::{Builder, Lint, Schema};

/// The published templates that valid, ordinary models fail, and why they do.
const NARROWER_THAN_IFC: &[(&str, &str)] = &[
    ("Type Body Brep Geometry", "It allows only outer bounds, so a valid face with a hole fails."),
    (
        "Type Body AdvancedBrep Geometry",
        "It allows only B-spline surfaces and edges within outer bounds, so a valid planar face, straight edge or hole fails.",
    ),
    (
        "Type Body CSG Geometry",
        "It wants a boolean result at the root of a CSG solid, where IFC also allows a primitive.",
    ),
    (
        "Type Body Tessellated Geometry",
        "It allows only image textures and surface styles that are assigned directly, so a valid blob or pixel texture, or a style assignment, fails.",
    ),
    (
        "Body CSG Geometry",
        "It allows only IfcCsgSolid as an item, where IFC also allows boolean results and primitives, and IFC2X3 wants boolean results.",
    ),
    (
        "Body SurfaceModel Geometry",
        "It allows only tessellated face sets, so a valid face-based or shell-based surface model fails.",
    ),
    (
        "Annotation 2D Geometry",
        "It allows no curve but IfcIndexedPolyCurve, which IFC2X3 lacks, so a valid polyline or curve set fails.",
    ),
    (
        "Mapped Geometry",
        "It allows only three-dimensional origins and operators, so a validly mapped plan symbol fails.",
    ),
    (
        "Body SurfaceOrSolidModel Geometry",
        "It allows only solids and tessellated face sets, so a valid shell-based or face-based surface model fails.",
    ),
    (
        "FootPrint GeomSet Geometry",
        "It wants every item to be a curve set, so a valid footprint that holds its curves directly fails.",
    ),
    (
        "Annotation 3D Geometry",
        "It allows only points, curves and surfaces, so a valid 'GeometricSet' that holds an IfcGeometricSet fails.",
    ),
    (
        "Survey Points Geometry",
        "It allows only curve sets of points and polylines, so valid loose points or an IfcIndexedPolyCurve fail.",
    ),
    (
        "Type Clearance Geometry",
        "It allows only bounded surfaces, so a valid clearance that is a solid fails.",
    ),
];

/// The bundled checks. Paths are relative to the package.
pub fn builder() -> Builder {
    let files = ["product", "body", "type", "type-body", "topology", "partials", "structure"];
    let mut builder = Builder::new().family("templates");
    for name in files {
        builder = builder.file(format!("mvd/{name}.mvdxml"));
    }
    builder = builder.family("declared");
    for &schema in Schema::ALL {
        builder = builder
            .file_for(format!("mvd/declared-{}.mvdxml", schema.name().to_lowercase()), [schema]);
    }
    for &(name, reason) in NARROWER_THAN_IFC {
        builder = builder
            .advisory(name, format!("The published template is narrower than IFC. {reason}"));
    }
    // The templates are written for IFC4, and are meant to lose what IFC2X3 lacks.
    builder.allow(Lint::OtherSchema)
}
