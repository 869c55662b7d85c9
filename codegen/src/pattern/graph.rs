//! A regular expression as a nondeterministic automaton, by Thompson's construction.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

/// How many parts an expression may have once its repetitions are spelt out.
const MAX_PARTS: usize = 20_000;

pub(super) enum Node {
    /// Takes one character of a class.
    Step {
        class: usize,
        next: usize,
    },
    Fork(Vec<usize>),
    Assert {
        look: Look,
        next: usize,
    },
    Accept,
}

/// What is on one side of a place in a text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Edge,
    LineBreak,
    Word,
    Other,
}

pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub classes: Vec<ClassUnicode>,
    pub start: usize,
    pub has_assertions: bool,
    parts: usize,
}

pub(super) fn only(character: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(character, character)])
}

fn holds(look: Look, before: Side, after: Side) -> bool {
    let [is_word_before, is_word_after] = [before, after].map(|side| side == Side::Word);
    match look {
        Look::Start => before == Side::Edge,
        Look::End => after == Side::Edge,
        Look::StartLF | Look::StartCRLF => matches!(before, Side::Edge | Side::LineBreak),
        Look::EndLF | Look::EndCRLF => matches!(after, Side::Edge | Side::LineBreak),
        Look::WordAscii | Look::WordUnicode => is_word_before != is_word_after,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word_before == is_word_after,
        Look::WordStartAscii | Look::WordStartUnicode => !is_word_before && is_word_after,
        Look::WordEndAscii | Look::WordEndUnicode => is_word_before && !is_word_after,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word_before,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word_after,
    }
}

impl Graph {
    /// `None` if it is too large.
    pub fn of(tree: &Hir) -> Option<Graph> {
        let has_assertions = !tree.properties().look_set().is_empty();
        let mut graph = Graph {
            nodes: vec![Node::Accept],
            classes: Vec::new(),
            start: 0,
            has_assertions,
            parts: 0,
        };
        graph.start = graph.add(tree, 0)?;
        Some(graph)
    }

    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn class_number(&mut self, class: ClassUnicode) -> usize {
        self.classes.iter().position(|known| *known == class).unwrap_or_else(|| {
            self.classes.push(class);
            self.classes.len() - 1
        })
    }

    fn step(&mut self, class: ClassUnicode, next: usize) -> usize {
        let class = self.class_number(class);
        self.push(Node::Step { class, next })
    }

    /// The node that starts `tree`, after which comes `next`.
    fn add(&mut self, tree: &Hir, next: usize) -> Option<usize> {
        self.parts = Some(self.parts + 1).filter(|&parts| parts <= MAX_PARTS)?;
        Some(match tree.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
                .chars()
                .rfold(next, |next, one| self.step(only(one), next)),
            HirKind::Class(Class::Unicode(class)) => self.step(class.clone(), next),
            HirKind::Class(Class::Bytes(class)) => self.step(class.to_unicode_class()?, next),
            HirKind::Look(look) => self.push(Node::Assert { look: *look, next }),
            HirKind::Capture(group) => self.add(&group.sub, next)?,
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.add(part, next))?
            }
            HirKind::Alternation(ways) => {
                let starts = ways.iter().map(|way| self.add(way, next)).collect::<Option<_>>()?;
                self.push(Node::Fork(starts))
            }
            HirKind::Repetition(repetition) => {
                let optional = self.up_to(
                    &repetition.sub,
                    repetition.max.map(|max| max - repetition.min),
                    next,
                )?;
                (0..repetition.min).try_fold(optional, |next, _| self.add(&repetition.sub, next))?
            }
        })
    }

    fn up_to(&mut self, tree: &Hir, count: Option<u32>, end: usize) -> Option<usize> {
        let Some(count) = count else {
            let fork = self.push(Node::Fork(Vec::new()));
            self.nodes[fork] = Node::Fork(vec![self.add(tree, fork)?, end]);
            return Some(fork);
        };
        (0..count).try_fold(end, |next, _| {
            let once_more = self.add(tree, next)?;
            Some(self.push(Node::Fork(vec![once_more, end])))
        })
    }

    /// The nodes that take a character or accept, and that these lead to without taking one.
    pub fn closure(&self, nodes: &[usize], before: Side, after: Side) -> Vec<&Node> {
        let mut pending = nodes.to_vec();
        let mut seen = std::collections::HashSet::new();
        let mut reached = Vec::new();
        while let Some(number) = pending.pop() {
            match &self.nodes[number] {
                _ if !seen.insert(number) => {}
                Node::Fork(ways) => pending.extend(ways),
                Node::Assert { look, next } => {
                    pending.extend(holds(*look, before, after).then_some(next))
                }
                node => reached.push(node),
            }
        }
        reached
    }
}
