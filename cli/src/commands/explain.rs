//! `explain`: one check's rules, claim points and source.

use std::io::{self, Write};

use mvdc_runtime::{Check, CheckSet};

use crate::args::ExplainFormat;
use crate::escape::terminal;
use crate::outline::{self, Kind, Node};
use crate::output::Output;
use crate::style::{self, BOLD, DIM, PASS};
use crate::{diagram, select};

const WIDTH: usize = 96;

pub(super) fn run(set: &CheckSet, name: &str, format: ExplainFormat) -> Result<(), String> {
    let checks = select::named(set, name)?;
    match format {
        ExplainFormat::Svg => {
            let nodes: Vec<Node> = checks
                .iter()
                .flat_map(|check| check.0.outline)
                .flat_map(|section| outline::parse(section))
                .collect();
            Output::Stdout.write(|out| writeln!(out, "{}", diagram::svg(checks[0].name(), &nodes)))
        }
        ExplainFormat::Text => Output::Stdout.write_styled(|out| {
            for (rank, check) in checks.iter().enumerate() {
                write!(out, "{}", if rank == 0 { "" } else { "\n" })?;
                // Namesakes often refer to the same templates, which are shown after the last.
                let is_shown_later = |section: &[&str]| {
                    checks[rank + 1..].iter().any(|later| later.0.outline[1..].contains(&section))
                };
                facts(out, check)?;
                for section in check.0.outline.iter().filter(|section| !is_shown_later(section)) {
                    writeln!(out)?;
                    tree(out, &outline::parse(section))?;
                }
            }
            Ok(())
        }),
    }
}

fn facts(out: &mut dyn Write, check: &Check) -> io::Result<()> {
    let level = style::of_level(check.level());
    writeln!(out, "{BOLD}{}{BOLD:#}", terminal(check.name()))?;
    paragraph(out, check.description())?;
    writeln!(out, "\n  level      {level}{}{level:#}", check.level())?;
    let facts = [
        ("uuid", check.uuid()),
        ("entity", check.entity()),
        ("root", check.root().unwrap_or_default()),
        ("exchanges", &check.exchanges().join("; ")),
        ("schemas", &super::list::schema_list(check)),
        ("source", check.source()),
        ("function", check.function()),
    ];
    for (label, value) in facts.into_iter().filter(|(_, value)| !value.is_empty()) {
        writeln!(out, "  {label:9}  {}", terminal(value))?;
    }
    paragraph(out, check.0.reason)
}

fn paragraph(out: &mut dyn Write, text: &str) -> io::Result<()> {
    let mut column = WIDTH;
    for word in text.split_whitespace().map(terminal) {
        let fits = column + word.len() < WIDTH;
        column = if fits { column + 1 } else { 0 } + word.len();
        write!(out, "{}{word}", if fits { " " } else { "\n" })?;
    }
    if text.is_empty() { Ok(()) } else { writeln!(out) }
}

fn tree(out: &mut dyn Write, nodes: &[Node]) -> io::Result<()> {
    // For each level above the current node, whether a sibling follows at that level.
    let mut continues: Vec<bool> = Vec::new();
    for (rank, node) in nodes.iter().enumerate() {
        continues.resize(node.depth, false);
        let has_sibling = nodes[rank + 1..]
            .iter()
            .find(|later| later.depth <= node.depth)
            .is_some_and(|later| later.depth == node.depth);
        let margin: String = continues
            .iter()
            .skip(1)
            .map(|&continues| if continues { "│ " } else { "  " })
            .collect();
        let branch = if node.depth == 0 {
            ""
        } else if has_sibling {
            "├ "
        } else {
            "└ "
        };
        continues.push(has_sibling);
        let style = if node.kind == Kind::Entity { BOLD } else { anstyle::Style::new() };
        write!(out, "{DIM}{margin}{branch}{DIM:#}{style}{}{style:#}", terminal(&node.label()))?;
        let style = if node.is_claim_point() { PASS } else { DIM };
        if node.notes.is_empty() {
            writeln!(out)
        } else {
            writeln!(out, "  {style}({}){style:#}", terminal(node.notes))
        }?;
    }
    Ok(())
}
