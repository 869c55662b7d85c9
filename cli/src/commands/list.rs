//! `list`: a line for each check.

use mvdc_runtime::Check;

use crate::escape::terminal;
use crate::output::Output;
use crate::sets::Sets;
use crate::style::{self, BOLD};
use crate::{report, select};

/// A longer name or list of entities pushes the rest of its line aside.
const WIDEST_COLUMN: usize = 60;

pub(super) fn run(sets: Sets<'_>, exchanges: &[String]) -> Result<(), String> {
    let is_in_exchange = select::in_exchanges(sets, exchanges)?;
    let checks: Vec<&Check> = sets.checks().filter(|check| is_in_exchange(check)).collect();
    let width = |cell: &dyn Fn(&Check) -> String| {
        let widest = checks.iter().map(|check| cell(check).chars().count()).max();
        widest.unwrap_or(0).clamp(7, WIDEST_COLUMN)
    };
    let names = width(&|check| check.name().to_owned());
    let families = width(&|check| check.family().to_owned());
    let entities = width(&|check| check.entity().to_owned());
    let schemas = width(&schema_list);
    Output::Stdout.write_styled(|out| {
        writeln!(
            out,
            "{BOLD}{:names$}  {:families$}  {:8}  {:entities$}  {:schemas$}  uuid{BOLD:#}",
            "check", "family", "level", "entity", "schemas"
        )?;
        for check in &checks {
            let style = style::of_level(check.level());
            writeln!(
                out,
                "{:names$}  {:families$}  {style}{:8}{style:#}  {:entities$}  {:schemas$}  {}",
                terminal(check.name()),
                terminal(check.family()),
                weight(check),
                terminal(check.entity()),
                schema_list(check),
                terminal(check.uuid()),
            )?;
        }
        report::text::not_compiled(out, &sets.not_compiled())
    })
}

/// Its level, or `advisory`.
pub(super) fn weight(check: &Check) -> String {
    if check.is_advisory() { "advisory".to_owned() } else { check.level().to_string() }
}

pub(super) fn schema_list(check: &Check) -> String {
    check.schemas().map(|schema| schema.name()).collect::<Vec<_>>().join(" ")
}
