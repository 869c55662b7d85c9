//! Prints the external walls of a model that have no fire rating.

use mvdc_runtime::Model;
use mvdc_runtime::ifc4::IfcWall;

mod checks {
    mvdc_runtime::include_checks!();
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let model = Model::open(std::env::args().nth(1).ok_or("usage: downstream MODEL")?)?;
    for wall in model.instances::<IfcWall>() {
        for finding in checks::ifc4::check_fire_rating(wall).findings() {
            println!("{}: {finding}", wall.global_id()?);
        }
    }
    for problem in model.problems() {
        eprintln!("{}: {problem}", problem.level);
    }
    Ok(())
}
