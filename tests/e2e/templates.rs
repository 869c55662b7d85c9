//! The 41 published templates: for each a model that passes, one that it does not apply to, and
//! one that fails if any can.

use mvdc::runtime::{Level, Run};

use crate::support::*;

const WALL: &str = "IFCWALL";
const TYPE: &str = "IFCLAMPTYPE";
const NOTE: &str = "IFCANNOTATION";
const CURVE_SET: &str = "{IFCGEOMETRICCURVESET(({IFCPOLYLINE((#4,#5))}))}";
const SURFACE: &str = "{IFCRECTANGULARTRIMMEDSURFACE({IFCPLANE(#3)},0.,0.,1.,1.,.T.,.T.)}";
const LIGHT: &str = "{IFCLIGHTSOURCEAMBIENT($,{IFCCOLOURRGB($,1.,1.,1.)},$,$)}";
const BOX: &str = "{IFCBOUNDINGBOX(#4,1.,1.,1.)}";

enum Failure {
    Impossible,
    /// The representation's context is not geometric.
    Context,
    /// Another item, and the finding from `Items[0]` on.
    Item(String, &'static str),
}

struct Case {
    name: &'static str,
    owner: &'static str,
    /// A representation that passes, with its one item apart.
    representation: String,
    item: String,
    failure: Failure,
}

fn case(
    name: &'static str,
    owner: &'static str,
    identifier: &str,
    kind: &str,
    item: &str,
    failure: Failure,
) -> Case {
    Case {
        name,
        owner,
        representation: representation(identifier, kind, "ITEM"),
        item: item.to_owned(),
        failure,
    }
}

fn item(item: &str, finding: &'static str) -> Failure {
    Failure::Item(item.to_owned(), finding)
}

fn mapped(operator: &str) -> String {
    format!(
        "{{IFCMAPPEDITEM({{IFCREPRESENTATIONMAP(#3,{})}},{{{operator}}})}}",
        representation("Body", "SweptSolid", EXTRUSION)
    )
}

fn csg(root: &str) -> String {
    format!("{{IFCCSGSOLID({root})}}")
}

fn union() -> String {
    format!("{{IFCBOOLEANRESULT(.UNION.,{BLOCK},{BLOCK})}}")
}

#[rustfmt::skip]
fn cases() -> Vec<Case> {
    use Failure::{Context, Impossible};
    let not_a_curve = || item("#4", ": expected IfcBoundedCurve, found IfcCartesianPoint");
    let clipping = format!("{{IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{EXTRUSION},{HALF_SPACE})}}");
    let mut topology = case("Reference Topology", WALL, "Reference", "Vertex", "{IFCVERTEXPOINT(#4)}", item("#4", ": expected IfcTopologicalRepresentationItem, found IfcCartesianPoint"));
    topology.representation = topology.representation.replace("SHAPE", "TOPOLOGY");
    vec![
        case("Product Geometric Representation", WALL, "Any", "Any", "#4", Impossible),
        case("CoG Geometry", WALL, "CoG", "Point", "#4", Impossible),
        case("Box Geometry", WALL, "Box", "BoundingBox", BOX, item(BLOCK, ": expected IfcBoundingBox, found IfcBlock")),
        case("Annotation Geometry", NOTE, "Annotation", "Any", "#4", Context),
        case("Annotation 2D Geometry", NOTE, "Annotation", "Annotation2D", "#4", item("{IFCTEXTLITERAL('a',#3,.LEFT.)}", ".Placement: expected IfcAxis2Placement2D, found IfcAxis2Placement3D")),
        case("Annotation 3D Geometry", NOTE, "Annotation", "GeometricSet", PLANE, item(BLOCK, ": expected IfcPoint, IfcCurve or IfcSurface, found IfcBlock")),
        case("Axis Geometry", WALL, "Axis", "Any", POLYLINE, Context),
        case("Axis 2D Geometry", WALL, "Axis", "Curve2D", POLYLINE, not_a_curve()),
        case("Axis 3D Geometry", WALL, "Axis", "Curve3D", POLYLINE, not_a_curve()),
        case("FootPrint Geometry", WALL, "FootPrint", "Any", POLYLINE, Context),
        case("FootPrint GeomSet Geometry", WALL, "FootPrint", "GeometricCurveSet", CURVE_SET, item(BLOCK, ": expected IfcGeometricCurveSet, found IfcBlock")),
        case("Profile Geometry", WALL, "Profile", "Any", POLYLINE, Context),
        case("Profile 3D Geometry", WALL, "Profile", "Curve3D", POLYLINE, not_a_curve()),
        case("Surface Geometry", WALL, "Surface", "Any", PLANE, Context),
        case("Surface 3D Geometry", WALL, "Surface", "Surface3D", SURFACE, item(PLANE, ": expected IfcBoundedSurface or IfcSweptSurface, found IfcPlane")),
        case("Reference Geometry", WALL, "Reference", "Any", "#4", Context),
        case("Clearance Geometry", WALL, "Clearance", "Any", BLOCK, Context),
        case("Lighting Geometry", WALL, "Lighting", "LightSource", LIGHT, item("{IFCLIGHTSOURCEAMBIENT($,$,$,$)}", ".LightColour: expected a value for a mandatory attribute, found none")),
        case("Survey Points Geometry", "IFCSITE", "SurveyPoints", "GeometricCurveSet", CURVE_SET, item("{IFCGEOMETRICCURVESET((#4,{IFCCIRCLE(#3,1.)}))}", ".Elements[1]: expected IfcCartesianPoint or IfcPolyline, found IfcCircle")),
        case("Mapped Geometry", WALL, "Body", "MappedRepresentation", &mapped("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#4,$,$)"), item(&mapped("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,$,$,$)"), ".MappingTarget.LocalOrigin: expected a value for a mandatory attribute, found none")),
        case("Body Geometry", WALL, "Body", "Any", BLOCK, Context),
        case("Body SurfaceOrSolidModel Geometry", WALL, "Body", "SurfaceOrSolidModel", MESH, item(PLANE, ": expected IfcSolidModel or IfcTessellatedFaceSet, found IfcPlane")),
        case("Body SurfaceModel Geometry", WALL, "Body", "SurfaceModel", MESH, item(PLANE, ": expected IfcTessellatedFaceSet, found IfcPlane")),
        case("Body Tessellation Geometry", WALL, "Body", "Tessellation", MESH, item(&MESH.replace("(1,2,3)", "(1,2,3),(1,2)"), ".CoordIndex[1]: expected 3 members, found 2")),
        case("Body SweptSolid Geometry", WALL, "Body", "SweptSolid", EXTRUSION, Impossible),
        case("Body AdvancedSweptSolid Geometry", WALL, "Body", "AdvancedSweptSolid", EXTRUSION, Context),
        case("Body Brep Geometry", WALL, "Body", "Brep", &brep(), item(EXTRUSION, ": expected IfcFacetedBrep, found IfcExtrudedAreaSolid")),
        case("Body AdvancedBrep Geometry", WALL, "Body", "AdvancedBrep", &advanced_brep(), item(&brep().replace("#4,#5,#6", "#4,#5"), ".Outer.CfsFaces[0].Bounds[0].Bound.Polygon: expected at least 3 members, found 2")),
        case("Body CSG Geometry", WALL, "Body", "CSG", &csg(BLOCK), item(MESH, ": expected IfcCsgSolid, found IfcTriangulatedFaceSet")),
        case("Body Clipping Geometry", WALL, "Body", "Clipping", &clipping, item(&clipping.replace(HALF_SPACE, BLOCK), ".SecondOperand: expected IfcHalfSpaceSolid or IfcPolygonalBoundedHalfSpace, found IfcBlock")),
        case("Product Type Shape", TYPE, "Any", "Any", "#4", Impossible),
        case("Product Type Geometric Representation", TYPE, "Any", "Any", "#4", Impossible),
        case("Type Axis Geometry", TYPE, "Axis", "Curve3D", POLYLINE, not_a_curve()),
        case("Type Lighting Geometry", TYPE, "Lighting", "LightSource", LIGHT, item(BLOCK, ": expected IfcLightSource, found IfcBlock")),
        case("Type Clearance Geometry", TYPE, "Clearance", "Surface3D", SURFACE, item(PLANE, ": expected IfcBoundedSurface, found IfcPlane")),
        case("Type Body Geometry", TYPE, "Body", "Any", BLOCK, Context),
        case("Type Body AdvancedBrep Geometry", TYPE, "Body", "AdvancedBrep", &advanced_brep(), item(&format!("{{IFCADVANCEDBREP({SHELL})}}"), ".Outer.CfsFaces[0]: expected IfcAdvancedFace, found IfcFace")),
        case("Type Body Brep Geometry", TYPE, "Body", "Brep", &brep(), item("{IFCFACETEDBREP({IFCCLOSEDSHELL(())})}", ".Outer.CfsFaces: expected at least 1 member, found 0")),
        case("Type Body CSG Geometry", TYPE, "Body", "CSG", &csg(&union()), item(&csg(BLOCK), ".TreeRootExpression: expected IfcBooleanResult, found IfcBlock")),
        case("Type Body Tessellated Geometry", TYPE, "Body", "Tessellation", MESH, item(&MESH.replace("(1.,0.,0.)", "(1.,0.)"), ".Coordinates.CoordList[1]: expected 3 members, found 2")),
        topology,
    ]
}

fn outcome_for(name: &str, entity: &str, representations: &[&str]) -> String {
    outcome(&model("IFC4", &owner(entity, representations)), name)
}

#[test]
fn every_published_template_has_a_case() {
    let mut names: Vec<&str> = cases().iter().map(|case| case.name).collect();
    let mut published: Vec<&str> = mvdc::CHECKS
        .checks()
        .iter()
        .filter(|check| check.family() == "templates")
        .map(|check| check.name())
        .collect();
    names.sort_unstable();
    published.sort_unstable();
    assert_eq!((names.len(), names), (41, published));
}

#[test]
fn each_passes_and_is_not_applicable_and_fails() {
    for Case { name, owner, representation: shape, item, failure } in cases() {
        let good = shape.replace("ITEM", &item);
        assert_eq!(outcome_for(name, owner, &[&good]), "pass", "{name}");

        // Only the most general template is content with a representation that is about something else.
        let other = format!("{{IFCSTYLEDREPRESENTATION(#2,'Other','Other',({BOX}))}}");
        let unrelated = if matches!(failure, Failure::Impossible) {
            other
        } else {
            representation("Other", "Other", BOX)
        };
        let others = if name == "Product Type Shape" { &[][..] } else { &[unrelated.as_str()] };
        assert_eq!(outcome_for(name, owner, others), "not applicable", "{name}");

        let path = if owner == TYPE {
            "RepresentationMaps[1].MappedRepresentation"
        } else {
            "Representation.Representations[1]"
        };
        let (bad, expected) = match failure {
            Failure::Impossible => continue,
            Failure::Context => (
                good.replacen("#2", "#8", 1),
                format!(
                    "{path}.ContextOfItems: expected IfcGeometricRepresentationContext, found IfcRepresentationContext"
                ),
            ),
            Failure::Item(item, finding) => {
                (shape.replace("ITEM", &item), format!("{path}.Items[0]{finding}"))
            }
        };
        assert_eq!(outcome_for(name, owner, &[&unrelated, &bad]), expected, "{name}");
    }
}

/// The finding on a type whose body is `item`, from the item on.
fn type_body_finding(name: &str, item: &str, more: &str) -> String {
    let data = owner(TYPE, &[&representation("Body", "Any", item)]) + more;
    outcome(&model("IFC4", &data), name)
        .replace("RepresentationMaps[0].MappedRepresentation.Items[0].", "")
}

#[test]
#[rustfmt::skip]
fn the_deep_rules_of_breps_and_booleans() {
    let face = "Outer.CfsFaces[0]";
    let edge = "Outer.CfsFaces[0].Bounds[0].Bound.EdgeList[0].EdgeElement";
    let advanced = |from, to| type_body_finding("Type Body AdvancedBrep Geometry", &advanced_brep().replace(from, to), "");
    assert_eq!(advanced("(0.,1.)", "(0.)"), format!("{edge}.EdgeGeometry.Knots: expected at least 2 members, found 1"));
    assert_eq!(advanced("(2,2),(0.,1.)", "(2,2.5),(0.,1.)"), format!("{edge}.EdgeGeometry.KnotMultiplicities[1]: expected an integer, found 2.5"));
    assert_eq!(advanced("(0.,3.)", "$"), format!("{face}.FaceSurface.VKnots: expected a value for a mandatory attribute, found none"));
    assert_eq!(advanced("(#6,#4)", "(#6)"), format!("{face}.FaceSurface.ControlPointsList[1]: expected at least 2 members, found 1"));
    assert_eq!(advanced("IFCVERTEXPOINT(#5)", "IFCVERTEX()"), format!("{edge}.EdgeEnd: expected IfcVertexPoint, found IfcVertex"));

    let faceted = |from, to| type_body_finding("Type Body Brep Geometry", &brep().replace(from, to), "");
    assert_eq!(faceted("#4,#5,#6", "#4,#5"), format!("{face}.Bounds[0].Bound.Polygon: expected at least 3 members, found 2"));
    assert_eq!(faceted("#6", "#7"), format!("{face}.Bounds[0].Bound.Polygon[2]: expected IfcCartesianPoint, found IfcDirection #7"));
    assert_eq!(faceted("IFCPOLYLOOP((#4,#5,#6))", "IFCLOOP()"), format!("{face}.Bounds[0].Bound: expected IfcPolyLoop, found IfcLoop"));

    let boolean = |tree: &str| type_body_finding("Type Body CSG Geometry", &csg(&format!("{{IFCBOOLEANRESULT({tree})}}")), "");
    assert_eq!(boolean(&format!(".UNION.,#4,{BLOCK}")), "TreeRootExpression.FirstOperand: expected IfcBooleanOperand, found IfcCartesianPoint #4");
    assert_eq!(boolean(&format!(".UNION.,{BLOCK},$")), "TreeRootExpression.SecondOperand: expected a value for a mandatory attribute, found none");
    assert_eq!(boolean(&format!(".XOR.,{BLOCK},{BLOCK}")), "TreeRootExpression.Operator: expected IfcBooleanOperator, found .XOR.");
}

#[test]
#[rustfmt::skip]
fn colours_textures_and_styles_are_reached_through_inverses() {
    let dressed = format!(
        "#9={};#10=IFCINDEXEDCOLOURMAP(#9,$,{{IFCCOLOURRGBLIST(((1.,0.,0.5)))}},(1));
         #11=IFCINDEXEDTRIANGLETEXTUREMAP(({{IFCIMAGETEXTURE(.T.,.T.,$,$,$,'a.png')}}),#9,{{IFCTEXTUREVERTEXLIST(((0.,0.)))}},$);
         #12=IFCSTYLEDITEM(#9,({{IFCSURFACESTYLE($,.BOTH.,({{IFCSURFACESTYLESHADING({{IFCCOLOURRGB($,1.,1.,0.25)}},$)}}))}}),$);",
        &MESH[1..MESH.len() - 1]
    );
    let finding = |from, to| type_body_finding("Type Body Tessellated Geometry", "#9", &dressed.replace(from, to));
    assert_eq!(finding("#12", "#13"), "pass");
    assert_eq!(finding("(1.,0.,0.5)", "(1.,0.)"), "HasColours[0].Colours.ColourList[0]: expected 3 members, found 2");
    assert_eq!(finding("IFCIMAGETEXTURE(.T.,.T.,$,$,$,'a.png')", "IFCBLOBTEXTURE(.T.,.T.,$,$,$,'PNG',\"0\")"), "HasTextures[0].Maps[0]: expected IfcImageTexture, found IfcBlobTexture");
    assert_eq!(finding("'a.png'", "$"), "HasTextures[0].Maps[0].URLReference: expected a value for a mandatory attribute, found none");
    assert_eq!(finding("0.25", "$"), "StyledByItem[0].Styles[0].Styles[0].SurfaceColour.Blue: expected a value for a mandatory attribute, found none");
}

/// Each advisory template fails a model that holds what its RepresentationType allows.
#[test]
#[rustfmt::skip]
fn the_advisories_are_the_templates_that_valid_models_fail() {
    let shell_model = format!("{{IFCSHELLBASEDSURFACEMODEL(({SHELL}))}}");
    let hole = brep().replace(",.T.)}", ",.T.)},{IFCFACEBOUND({IFCPOLYLOOP((#4,#6,#5))},.T.)}");
    let curve = advanced_brep().replace("IFCBSPLINECURVEWITHKNOTS(1,(#4,#5),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.)", "IFCPOLYLINE((#4,#5))");
    let assigned_style = "#10=IFCSTYLEDITEM(#1001,({IFCPRESENTATIONSTYLEASSIGNMENT((IFCNULLSTYLE(.NULL.)))}),$);";
    let valid = [
        ("Annotation 2D Geometry", NOTE, "Annotation", "Annotation2D", POLYLINE),
        ("Annotation 3D Geometry", NOTE, "Annotation", "GeometricSet", "{IFCGEOMETRICSET((#4))}"),
        ("FootPrint GeomSet Geometry", WALL, "FootPrint", "GeometricCurveSet", POLYLINE),
        ("Survey Points Geometry", "IFCSITE", "SurveyPoints", "GeometricCurveSet", "#4,#5"),
        ("Mapped Geometry", WALL, "Body", "MappedRepresentation", &mapped("IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,{IFCCARTESIANPOINT((0.,0.))},$)")),
        ("Body SurfaceOrSolidModel Geometry", WALL, "Body", "SurfaceOrSolidModel", &shell_model),
        ("Body SurfaceModel Geometry", WALL, "Body", "SurfaceModel", &shell_model),
        ("Body CSG Geometry", WALL, "Body", "CSG", &union()),
        ("Type Clearance Geometry", TYPE, "Clearance", "SweptSolid", EXTRUSION),
        ("Type Body AdvancedBrep Geometry", TYPE, "Body", "AdvancedBrep", &curve),
        ("Type Body Brep Geometry", TYPE, "Body", "Brep", &hole),
        ("Type Body CSG Geometry", TYPE, "Body", "CSG", &csg(BLOCK)),
        ("Type Body Tessellated Geometry", TYPE, "Body", "Tessellation", MESH),
    ];
    for (name, entity, identifier, kind, items) in valid {
        let data = owner(entity, &[&representation(identifier, kind, items)]) + if items == MESH { assigned_style } else { "" };
        let model = model("IFC4", &data);
        assert_eq!(run_check(&model, name).failed, 1, "{name}");
        let compiled = Run::new(&mvdc::CHECKS).retain(|check| !check.function().is_empty());
        assert!(run_check(&model, &format!("Declared {kind}")).passed > 0 && !compiled.check(&model).has_errors(), "{name}");
    }
    let warnings = mvdc::CHECKS.checks().iter().filter(|check| check.family() == "templates" && check.is_advisory());
    assert_eq!(warnings.map(|check| check.name()).collect::<Vec<_>>(), valid.map(|case| case.0));
}

#[test]
fn rules_search_above_a_claim_point_and_require_below_it() {
    let axis = representation("Axis", "Curve2D", POLYLINE);
    let names = ["Body Geometry", "Body Brep Geometry", "Body SweptSolid Geometry"];
    let row = |representations: &[&str]| {
        names.map(|name| {
            outcome_for(name, WALL, representations).chars().take(3).collect::<String>()
        })
    };
    assert_eq!(row(&[&axis]), ["not", "not", "not"]);
    assert_eq!(
        row(&[&axis, &representation("Body", "SweptSolid", EXTRUSION)]),
        ["pas", "not", "pas"]
    );
    assert_eq!(row(&[&representation("Body", "Brep", &brep())]), ["pas", "pas", "not"]);
    assert_eq!(
        row(&[&representation("Body", "Brep", &format!("{},{EXTRUSION}", brep()))]),
        ["pas", "Rep", "pas"]
    );
}

#[test]
fn a_required_check_names_the_nearest_miss() {
    let miss = |name: &str, representations: &[&str]| {
        let model = model("IFC4", &owner(WALL, representations));
        let report = Run::new(&mvdc::CHECKS)
            .retain(|check| check.name() == name)
            .require(|_| true)
            .check(&model);
        assert_eq!(report.checks[0].level, Level::Error);
        report.checks[0].results[0]
            .verdict
            .findings()
            .iter()
            .map(|finding| format!("{}: {}", finding.path, finding.message))
            .collect::<Vec<_>>()
    };
    let body = representation("Body", "SweptSolid", EXTRUSION);
    let elsewhere = "{IFCTOPOLOGYREPRESENTATION(#2,$,$,({IFCVERTEX()}))}";
    assert_eq!(
        miss("Body CSG Geometry", &[elsewhere, &body]),
        [
            "Representation.Representations[1].RepresentationType: expected 'CSG', found 'SweptSolid'"
        ]
    );
    assert_eq!(
        miss("Mapped Geometry", &[&body]),
        [
            "Representation.Representations[0].Items[0]: expected IfcMappedItem, found IfcExtrudedAreaSolid"
        ]
    );
    assert_eq!(miss("Body Geometry", &[]), ["Representation: expected a value, found none"]);
    assert_eq!(
        miss("Product Geometric Representation", &[]),
        ["Representation: expected a value, found none"]
    );
}
