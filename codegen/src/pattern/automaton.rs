//! The deterministic automaton of a graph, by the subset construction.

use std::collections::{BTreeSet, HashMap};

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::graph::{Graph, Node, Side, only};

const MAX_STATES: usize = 10_000;
/// How many nodes may be looked at in all.
const MAX_WORK: usize = 5_000_000;

/// The runtime's `Pattern` has the same fields.
#[derive(PartialEq, Eq)]
pub(crate) struct Automaton {
    pub starts: Vec<u32>,
    pub symbols: Vec<u16>,
    pub next: Vec<Vec<u16>>,
    pub accepting: Vec<u16>,
}

/// Characters that are in the same classes.
#[derive(PartialEq)]
struct Symbol {
    is_in_class: Vec<bool>,
    side: Side,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    nodes: Vec<usize>,
    before: Side,
}

fn has(class: &ClassUnicode, code: u32) -> bool {
    let ranges = class.ranges();
    ranges
        .get(ranges.partition_point(|range| u32::from(range.end()) < code))
        .is_some_and(|range| u32::from(range.start()) <= code)
}

fn word_class() -> ClassUnicode {
    match regex_syntax::parse(r"\w").map(|tree| tree.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        _ => unreachable!("`\\w` is a class"),
    }
}

impl Automaton {
    /// `None` if it is too large.
    pub(super) fn of(graph: &Graph) -> Option<Automaton> {
        let mut automaton = Automaton {
            starts: Vec::new(),
            symbols: Vec::new(),
            next: Vec::new(),
            accepting: Vec::new(),
        };
        let symbols = automaton.divide_alphabet(graph)?;
        let dead = State { nodes: Vec::new(), before: Side::Other };
        let mut states = vec![dead.clone(), State { nodes: vec![graph.start], before: Side::Edge }];
        let mut numbers: HashMap<State, usize> = states.iter().cloned().zip(0..).collect();
        let mut work = 0;
        while let Some(state) = states.get(automaton.next.len()).cloned() {
            let mut row = Vec::new();
            for symbol in &symbols {
                let reached = graph.closure(&state.nodes, state.before, symbol.side);
                work += reached.len() + 1;
                let next = step(&reached, symbol).unwrap_or_else(|| dead.clone());
                let number = *numbers.entry(next).or_insert_with_key(|new| {
                    states.push(new.clone());
                    states.len() - 1
                });
                row.push(number as u16);
            }
            if states.len() > MAX_STATES || work > MAX_WORK {
                return None;
            }
            if graph
                .closure(&state.nodes, state.before, Side::Edge)
                .iter()
                .any(|node| matches!(node, Node::Accept))
            {
                automaton.accepting.push(automaton.next.len() as u16);
            }
            automaton.next.push(row);
        }
        Some(automaton)
    }

    fn divide_alphabet(&mut self, graph: &Graph) -> Option<Vec<Symbol>> {
        let sides = if graph.has_assertions {
            vec![(only('\n'), Side::LineBreak), (word_class(), Side::Word)]
        } else {
            Vec::new()
        };
        let ranges = graph
            .classes
            .iter()
            .chain(sides.iter().map(|(class, _)| class))
            .flat_map(ClassUnicode::ranges);
        let ends = ranges.flat_map(|range| [u32::from(range.start()), u32::from(range.end()) + 1]);
        let mut symbols: Vec<Symbol> = Vec::new();
        for start in ends.chain([0]).collect::<BTreeSet<u32>>() {
            let symbol = Symbol {
                is_in_class: graph.classes.iter().map(|class| has(class, start)).collect(),
                side: sides
                    .iter()
                    .find(|(class, _)| has(class, start))
                    .map_or(Side::Other, |&(_, side)| side),
            };
            let number = symbols.iter().position(|known| *known == symbol).unwrap_or(symbols.len());
            symbols.extend((number == symbols.len()).then_some(symbol));
            let number = u16::try_from(number).ok()?;
            if self.symbols.last() != Some(&number) {
                self.starts.push(start);
                self.symbols.push(number);
            }
        }
        Some(symbols)
    }

    pub(super) fn matches(&self, text: &str) -> bool {
        let symbol = |one: char| {
            usize::from(self.symbols[self.starts.partition_point(|&start| start <= one.into()) - 1])
        };
        self.accepting.contains(
            &text.chars().fold(1, |state, one| self.next[usize::from(state)][symbol(one)]),
        )
    }
}

/// The state after a symbol, unless no match can follow.
fn step(reached: &[&Node], symbol: &Symbol) -> Option<State> {
    let mut nodes = BTreeSet::new();
    for node in reached {
        if let Node::Step { class, next } = node
            && symbol.is_in_class[*class]
        {
            nodes.insert(*next);
        }
    }
    (!nodes.is_empty()).then(|| State { nodes: nodes.into_iter().collect(), before: symbol.side })
}
