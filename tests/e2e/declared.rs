//! The family that checks a representation against its RepresentationType.

use crate::support::*;

fn declared(schema: &str, kind: &str, items: &str) -> String {
    outcome(
        &model(schema, &format!("#1=IFCSHAPEREPRESENTATION(#2,'Body','{kind}',({items}));")),
        &format!("Declared {kind}"),
    )
}

fn boolean(entity: &str, operator: &str, first: &str, second: &str) -> String {
    format!("{{IFCBOOLEAN{entity}(.{operator}.,{first},{second})}}")
}

#[test]
fn each_type_accepts_its_items_and_refuses_a_direction() {
    let mapped = format!(
        "{{IFCMAPPEDITEM({{IFCREPRESENTATIONMAP(#3,{})}},{{IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#4,$,$)}})}}",
        representation("Body", "CSG", BLOCK)
    );
    let disk = format!("{{IFCSWEPTDISKSOLID({POLYLINE},1.,$,$,$)}}");
    let surface_model = format!("{{IFCFACEBASEDSURFACEMODEL(({SHELL}))}}");
    for (kind, item) in [
        ("Brep", &*brep()),
        ("AdvancedBrep", &advanced_brep()),
        ("CSG", &format!("{{IFCCSGSOLID({BLOCK})}},{BLOCK}")),
        ("Clipping", &boolean("CLIPPINGRESULT", "DIFFERENCE", EXTRUSION, HALF_SPACE)),
        ("Tessellation", MESH),
        ("SweptSolid", EXTRUSION),
        ("AdvancedSweptSolid", &disk),
        ("SurfaceModel", &surface_model),
        ("SolidModel", &disk),
        ("SurfaceOrSolidModel", &format!("{surface_model},{disk}")),
        ("MappedRepresentation", &mapped),
        ("BoundingBox", "{IFCBOUNDINGBOX(#4,1.,1.,1.)}"),
        ("Curve2D", POLYLINE),
    ] {
        assert_eq!(declared("IFC4", kind, item), "pass", "{kind}");
        let refusal = declared("IFC4", kind, "#7");
        assert!(
            refusal.starts_with("Items[0]: expected Ifc")
                && refusal.ends_with(", found IfcDirection"),
            "{kind}: {refusal}"
        );
    }
}

#[test]
fn each_schema_has_its_own_list() {
    assert_eq!(
        declared("IFC2X3", "CSG", BLOCK),
        "Items[0]: expected IfcBooleanResult, found IfcBlock"
    );
    assert_eq!(declared("IFC2X3", "SurfaceModel", &brep()), "pass");
    assert!(declared("IFC4", "SurfaceModel", &brep()).ends_with("found IfcFacetedBrep"));
    assert_eq!(
        declared("IFC2X3", "Brep", &format!("{{IFCFACETEDBREPWITHVOIDS({SHELL},({SHELL}))}}")),
        "pass"
    );
    assert_eq!(declared("IFC4X3_ADD2", "Point", "{IFCCARTESIANPOINTLIST2D(((0.,0.)),$)}"), "pass");
    assert_eq!(
        declared("IFC4", "Point", "{IFCCARTESIANPOINTLIST2D(((0.,0.)))}"),
        "Items[0]: expected IfcPoint, found IfcCartesianPointList2D"
    );
}

#[test]
#[rustfmt::skip]
fn the_structure_below_the_items() {
    let finding = |kind, item: &str| declared("IFC4", kind, item);
    let bound = "Items[0].Outer.CfsFaces[0].Bounds[0].Bound";
    assert_eq!(finding("Brep", &brep().replace("#4,#5,#6", "#4,#5")), format!("{bound}.Polygon: expected at least 3 members, found 2"));
    assert_eq!(finding("Brep", &brep().replace("IFCPOLYLOOP((#4,#5,#6))", "IFCLOOP()")), format!("{bound}: expected IfcPolyLoop, found IfcLoop"));
    assert_eq!(finding("Brep", &format!("{{IFCFACETEDBREPWITHVOIDS({SHELL},({{IFCCLOSEDSHELL(())}}))}}")), "Items[0].Voids[0].CfsFaces: expected at least 1 member, found 0");
    let straight = advanced_brep().replace("{IFCEDGECURVE(", "{IFCSUBEDGE(").replace(",{IFCBSPLINECURVEWITHKNOTS(1,(#4,#5),.UNSPECIFIED.,.F.,.F.,(2,2),(0.,1.),.UNSPECIFIED.)},.T.", ",$");
    assert_eq!(finding("AdvancedBrep", &straight), format!("{bound}.EdgeList[0].EdgeElement: expected IfcEdgeCurve, found IfcSubedge"));
    assert_eq!(finding("Clipping", &boolean("CLIPPINGRESULT", "UNION", EXTRUSION, HALF_SPACE)), "Items[0].Operator: expected [Value]='DIFFERENCE', found UNION");
    assert_eq!(finding("Tessellation", &MESH.replace("(1,2,3)", "(1,0,3)")), "Items[0].CoordIndex[0][1]: expected an index from 1 up");
    assert_eq!(finding("BoundingBox", &["{IFCBOUNDINGBOX(#4,1.,1.,1.)}"; 2].join(",")), "Items: expected [Size]<=1, found 2 members");
    assert!(finding("SweptSolid", "{IFCEXTRUDEDAREASOLIDTAPERED($,#3,#7,1.,$)}").contains("not tapered"));

    let clipped = boolean("CLIPPINGRESULT", "DIFFERENCE", EXTRUSION, BLOCK);
    let tree = format!("{{IFCCSGSOLID({})}}", boolean("RESULT", "UNION", BLOCK, &boolean("RESULT", "UNION", &clipped, MESH)));
    assert_eq!(finding("CSG", &tree), "Items[0].TreeRootExpression.SecondOperand.FirstOperand.SecondOperand: expected IfcHalfSpaceSolid, found IfcBlock");
}

#[test]
fn a_result_names_the_product_or_type_that_owns_it() {
    let shape = "#9=IFCSHAPEREPRESENTATION(#2,'Body','Brep',(#7));";
    let mapped = representation(
        "Body",
        "MappedRepresentation",
        "{IFCMAPPEDITEM({IFCREPRESENTATIONMAP(#3,#9)},$)}",
    );
    let aspect = "#1=IFCWALL('0123456789abcdefABCDEF',$,$,$,$,$,#10,$,$);#10=IFCPRODUCTDEFINITIONSHAPE($,$,());#11=IFCSHAPEASPECT((#9),$,$,.T.,#10);";
    for (data, entity) in [
        (owner("IFCWALL", &["#9"]), "IfcWall"),
        (owner("IFCLAMPTYPE", &["#9"]), "IfcLampType"),
        (owner("IFCWALL", &[&mapped]), "IfcWall"),
        (aspect.to_owned(), "IfcWall"),
    ] {
        let report = run_check(&model("IFC4", &(data + shape)), "Declared Brep");
        let subject = &report.results[0].subject;
        let owner = report.results[0].owner.as_ref().unwrap();
        assert_eq!(
            (subject.id, owner.id, owner.entity, owner.global_id.as_deref()),
            (9, 1, entity, Some("0123456789abcdefABCDEF"))
        );
    }
}
