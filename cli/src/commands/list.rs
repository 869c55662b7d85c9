//! `list`: a line for each check.

use mvdc_runtime::{Check, CheckSet};

use crate::escape::terminal;
use crate::output::Output;
use crate::style::{self, BOLD};
use crate::{report, select};

pub(super) fn run(set: &CheckSet, exchanges: &[String]) -> Result<(), String> {
    let is_in_exchange = select::in_exchanges(set, exchanges)?;
    let checks: Vec<&Check> = set.checks().iter().filter(|check| is_in_exchange(check)).collect();
    let width = |cell: &dyn Fn(&Check) -> String| {
        checks.iter().map(|check| cell(check).chars().count()).max().unwrap_or(0).max(7)
    };
    let (names, entities, schemas) = (
        width(&|check| check.name().to_owned()).min(60),
        width(&|check| check.entity().to_owned()),
        width(&schema_list),
    );
    Output::Stdout.write_styled(|out| {
        writeln!(
            out,
            "{BOLD}{:names$}  {:7}  {:entities$}  {:schemas$}  uuid{BOLD:#}",
            "check", "level", "entity", "schemas"
        )?;
        for check in &checks {
            let (name, level, entity, uuid) = (
                terminal(check.name()),
                check.level(),
                terminal(check.entity()),
                terminal(check.uuid()),
            );
            let style = style::of_level(level);
            writeln!(
                out,
                "{name:names$}  {style}{level:7}{style:#}  {entity:entities$}  {:schemas$}  {uuid}",
                schema_list(check)
            )?;
        }
        report::text::not_compiled(out, set.not_compiled())
    })
}

pub(super) fn schema_list(check: &Check) -> String {
    check.schemas().map(|schema| schema.name()).collect::<Vec<_>>().join(" ")
}
