use mvdc::runtime::ifc4::{IfcWall, IfcWallType};

fn check(wall_type: IfcWallType<'_>, wall: IfcWall<'_>) {
    let _ = mvdc::ifc4::check_type_body_geometry(wall_type);
    let _ = mvdc::ifc4::check_type_body_geometry(wall);
}

fn main() {}
