//! Finds checks by the names that a user gives.

use mvdc_runtime::{Check, CheckSet, Run};

use crate::args::CheckArgs;

fn is_same(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.to_lowercase()
}

fn is_named(check: &Check, name: &str) -> bool {
    let function = check.function();
    [check.name(), check.uuid(), function, function.trim_start_matches("check_")]
        .iter()
        .any(|own| is_same(name, own))
}

fn is_any(check: &Check, names: &[String]) -> bool {
    names.iter().any(|name| is_named(check, name))
}

/// The candidate that a name is most likely a slip for, or a part of.
fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let name = format!("{:.200}", name.to_lowercase());
    let rank = |candidate: &'a str| {
        let lower = candidate.to_lowercase();
        let distance = strsim::osa_distance(&name, &lower);
        (distance > 2, !lower.contains(&name), distance, candidate)
    };
    candidates
        .map(rank)
        .min()
        .filter(|&(_, is_apart, distance, _)| !is_apart || distance * 2 <= name.len())
        .map(|(.., candidate)| candidate)
}

/// The checks of a name, of which there is at least one.
pub(crate) fn named(set: &CheckSet, name: &str) -> Result<Vec<&'static Check>, String> {
    let found: Vec<&Check> = set.checks().iter().filter(|check| is_named(check, name)).collect();
    let left_out = set
        .not_compiled()
        .iter()
        .find(|check| is_same(name, check.name) || is_same(name, check.uuid));
    match (left_out, nearest(name, set.checks().iter().map(Check::name))) {
        _ if !found.is_empty() => Ok(found),
        (Some(check), _) => {
            Err(format!("the check `{}` was not compiled: {}", check.name, check.reason))
        }
        (_, Some(nearest)) => Err(format!("no check is named `{name}`; did you mean `{nearest}`?")),
        _ => Err(format!("no check is named `{name}`; the `list` command shows them all")),
    }
}

/// A test for belonging to one of some exchange requirements. Without any, every check does.
pub(crate) fn in_exchanges(
    set: &CheckSet,
    names: &[String],
) -> Result<impl Fn(&Check) -> bool, String> {
    let mut known: Vec<&str> = set.checks().iter().flat_map(Check::exchanges).copied().collect();
    known.sort_unstable();
    known.dedup();
    if let Some(unknown) =
        names.iter().find(|name| !known.iter().any(|exchange| is_same(name, exchange)))
    {
        let help = match nearest(unknown, known.iter().copied()) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None if known.is_empty() => "these rules have none".to_owned(),
            None => format!("there are `{}`", known.join("`, `")),
        };
        return Err(format!(
            "no check belongs to an exchange requirement named `{unknown}`; {help}"
        ));
    }
    let is_wanted = |exchange: &&str| names.iter().any(|name| is_same(name, exchange));
    Ok(move |check: &Check| {
        names.is_empty() || check.exchanges().is_empty() || check.exchanges().iter().any(is_wanted)
    })
}

pub(crate) fn run(set: &CheckSet, args: &CheckArgs) -> Result<Run, String> {
    for name in args.check.iter().chain(&args.skip).chain(&args.require) {
        named(set, name)?;
    }
    if let Some(check) =
        set.checks().iter().find(|check| is_any(check, &args.require) && is_any(check, &args.skip))
    {
        return Err(format!("`{}` is both required and skipped", check.name()));
    }
    let is_in_exchange = in_exchanges(set, &args.exchange)?;
    let is_selected = |check: &Check| {
        is_any(check, &args.require)
            || (args.check.is_empty() || is_any(check, &args.check))
                && is_in_exchange(check)
                && !is_any(check, &args.skip)
    };
    // With every check left out by a lenient build, the report is there to name them.
    if !set.checks().iter().any(is_selected)
        && (set.not_compiled().is_empty() || !set.checks().is_empty())
    {
        return Err("there is no check to run".to_owned());
    }
    let run = Run::new(set).retain(is_selected).require(|check| is_any(check, &args.require));
    Ok(run.keep_passes(args.all).jobs(args.jobs.map_or(0, usize::from)))
}
