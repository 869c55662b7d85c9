//! Boolean formulas over any kind of atom.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula<A> {
    Atom(A),
    Not(Box<Formula<A>>),
    /// True without operands.
    And(Vec<Formula<A>>),
    Or(Vec<Formula<A>>),
    Xor(Box<[Formula<A>; 2]>),
}

impl<A> Formula<A> {
    pub(crate) fn negated(self) -> Formula<A> {
        match self {
            Formula::Not(inner) => *inner,
            other => Formula::Not(Box::new(other)),
        }
    }

    pub(crate) fn all(operands: impl IntoIterator<Item = Formula<A>>) -> Formula<A> {
        let mut flat = Vec::new();
        for operand in operands {
            if let Formula::And(inner) = operand { flat.extend(inner) } else { flat.push(operand) }
        }
        if flat.len() == 1 { flat.remove(0) } else { Formula::And(flat) }
    }

    fn operands(&self) -> &[Formula<A>] {
        match self {
            Formula::Atom(_) => &[],
            Formula::Not(inner) => std::slice::from_ref(inner),
            Formula::And(operands) | Formula::Or(operands) => operands,
            Formula::Xor(pair) => &pair[..],
        }
    }

    /// From left to right.
    pub fn atoms(&self) -> Vec<&A> {
        match self {
            Formula::Atom(atom) => vec![atom],
            _ => self.operands().iter().flat_map(Formula::atoms).collect(),
        }
    }

    /// The atoms that must all hold for the formula to.
    pub(crate) fn required_atoms(&self) -> Vec<&A> {
        match self {
            Formula::Atom(atom) => vec![atom],
            Formula::And(operands) => operands.iter().flat_map(Formula::required_atoms).collect(),
            _ => Vec::new(),
        }
    }

    pub(crate) fn map<B>(&self, convert: &mut impl FnMut(&A) -> B) -> Formula<B> {
        match self {
            Formula::Atom(atom) => Formula::Atom(convert(atom)),
            Formula::Not(inner) => Formula::Not(Box::new(inner.map(convert))),
            Formula::And(operands) => {
                Formula::And(operands.iter().map(|operand| operand.map(convert)).collect())
            }
            Formula::Or(operands) => {
                Formula::Or(operands.iter().map(|operand| operand.map(convert)).collect())
            }
            Formula::Xor(pair) => {
                Formula::Xor(Box::new([pair[0].map(convert), pair[1].map(convert)]))
            }
        }
    }
}

impl<A: fmt::Display> fmt::Display for Formula<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (prefix, separator) = match self {
            Formula::Atom(atom) => return atom.fmt(f),
            Formula::Not(_) => ("NOT ", ""),
            Formula::And(_) => ("", " AND "),
            Formula::Or(_) => ("", " OR "),
            Formula::Xor(_) => ("", " XOR "),
        };
        let operand = |operand: &Formula<A>| match operand {
            Formula::Atom(_) | Formula::Not(_) => operand.to_string(),
            _ => format!("({operand})"),
        };
        write!(
            f,
            "{prefix}{}",
            self.operands().iter().map(operand).collect::<Vec<_>>().join(separator)
        )
    }
}
