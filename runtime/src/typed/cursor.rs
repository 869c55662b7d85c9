//! Steps through nested lists in one pass, and checks their bounds on the way.

use super::raw::plain_reference;
use super::{Raw, ReadError};
use crate::Instance;
use crate::step::lex;

/// IFC nests lists two deep; the build fails if a schema goes deeper.
const MAX_DEPTH: usize = 2;

/// A member's index in each list around it, outermost first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position {
    depth: u8,
    indices: [u32; MAX_DEPTH],
}

impl Position {
    pub(super) fn in_list(index: u32) -> Position {
        Position { depth: 1, indices: [index, 0] }
    }

    pub(crate) fn indices(&self) -> &[u32] {
        &self.indices[..usize::from(self.depth)]
    }
}

/// The bounds of the lists around a member, outermost first.
#[derive(Clone, Copy)]
pub struct Nesting {
    depth: usize,
    bounds: [(usize, usize); MAX_DEPTH],
}

impl Nesting {
    pub(super) const NONE: Nesting = Nesting { depth: 0, bounds: [(0, usize::MAX); MAX_DEPTH] };

    pub(super) const fn within(self, min: usize, max: usize) -> Nesting {
        assert!(self.depth < MAX_DEPTH);
        Nesting { depth: self.depth + 1, bounds: [(min, max), self.bounds[0]] }
    }
}

pub struct Cursor<'m> {
    /// The latest member.
    current: Raw<'m>,
    /// The next `(`, `,` or `)` of the innermost open list.
    separator: usize,
    nesting: &'static Nesting,
    /// How many lists are open.
    depth: usize,
    starts: [usize; MAX_DEPTH],
    counts: [u32; MAX_DEPTH],
}

/// See [`Decode::validate_list`](super::Decode::validate_list).
type ValidateList = fn(&[u8], usize) -> Option<(usize, usize)>;

impl<'m> Cursor<'m> {
    #[inline]
    pub(super) fn new(list: Raw<'m>, nesting: &'static Nesting) -> Cursor<'m> {
        Cursor {
            current: list,
            separator: list.at,
            nesting,
            depth: 1,
            starts: [list.at; _],
            counts: [0; _],
        }
    }

    #[inline(always)]
    pub(super) fn is_flat(&self) -> bool {
        self.nesting.depth == 1
    }

    #[inline]
    pub(super) fn position(&self) -> Position {
        let index =
            |level: usize| if level < self.depth { self.counts[level].wrapping_sub(1) } else { 0 };
        Position { depth: self.depth as u8, indices: [index(0), index(1)] }
    }

    pub(super) fn next(&mut self) -> Option<Result<Raw<'m>, ReadError>> {
        self.advance(&mut 0, |_, _| None)
    }

    /// The next member of a flat list, if it is a plain reference to an instance that `cast` takes.
    #[inline(always)]
    pub(super) fn next_plain_instance<T>(
        &mut self,
        cast: impl FnOnce(Instance<'m>) -> Option<T>,
    ) -> Option<T> {
        let model = self.current.owner.model;
        let (record, end) =
            (self.depth == 1).then(|| plain_reference(model, self.separator + 1))??;
        let member = cast(Instance { model, record })?;
        self.separator = end.get();
        self.counts[0] = self.counts[0].wrapping_add(1);
        Some(member)
    }

    /// The next member, if `read` takes it and it follows a plain `,`, or the `),(` after a right row.
    #[inline(always)]
    pub(super) fn next_plain<T>(
        &mut self,
        read: impl FnOnce(&[u8], usize) -> Option<(T, usize)>,
    ) -> Option<T> {
        let bytes = self.current.bytes();
        let level = (self.depth == self.nesting.depth).then(|| self.depth - 1)?;
        let (min, max) = self.nesting.bounds[level];
        let is_new_row = match bytes.get(self.separator..)? {
            [b',', ..] => false,
            [b')', b',', b'(', ..]
                if level == 1 && (min..=max).contains(&(self.counts[1] as usize)) =>
            {
                true
            }
            _ => return None,
        };
        let before = self.separator + if is_new_row { 2 } else { 0 };
        let (member, separator) = read(bytes, before + 1)?;
        if is_new_row {
            self.starts[1] = before;
            self.counts = [self.counts[0].saturating_add(1), 0];
        }
        self.counts[level] = self.counts[level].saturating_add(1);
        self.separator = separator;
        Some(member)
    }

    /// Whether a flat list is at its end, and within its bounds.
    #[inline(always)]
    pub(super) fn is_rightly_finished(&self) -> bool {
        let (min, max) = self.nesting.bounds[0];
        lex::byte(self.current.bytes(), self.separator) == b')'
            && (min..=max).contains(&(self.counts[0] as usize))
    }

    pub(super) fn next_error(
        &mut self,
        valid: &mut usize,
        validate_list: ValidateList,
        validate: fn(Raw<'m>) -> Result<(), ReadError>,
    ) -> Option<ReadError> {
        loop {
            match self.advance(valid, validate_list)?.and_then(validate) {
                Ok(()) => *valid += 1,
                Err(error) => return Some(error),
            }
        }
    }

    /// Goes to the next member, past the innermost lists that `validate_list` vouches for.
    #[inline]
    fn advance(
        &mut self,
        valid: &mut usize,
        validate_list: ValidateList,
    ) -> Option<Result<Raw<'m>, ReadError>> {
        let bytes = self.current.bytes();
        loop {
            let level = self.depth.checked_sub(1)?;
            let is_innermost = self.depth == self.nesting.depth;
            if is_innermost
                && self.separator == self.starts[level]
                && let Some((count, close)) = validate_list(bytes, self.separator)
            {
                *valid += count;
                self.counts[level] = count.try_into().unwrap_or(u32::MAX);
                self.separator = close;
            }
            let at = if lex::byte(bytes, self.separator) == b')' {
                self.separator
            } else {
                lex::skip_trivia(bytes, self.separator + 1)
            };
            if lex::byte(bytes, at) == b')' {
                self.separator = lex::skip_trivia(bytes, at + 1);
                match self.close(level) {
                    Some(error) => return Some(Err(error)),
                    None => continue,
                }
            }
            self.counts[level] = self.counts[level].saturating_add(1);
            if is_innermost || lex::byte(bytes, at) != b'(' {
                self.current.at = at;
                self.separator = lex::separator_after(bytes, at);
                return Some(if is_innermost {
                    Ok(self.current)
                } else {
                    Err(ReadError::wrong_value(self.current, "a list"))
                });
            }
            self.starts[self.depth] = at;
            self.counts[self.depth] = 0;
            self.separator = at;
            self.depth += 1;
        }
    }

    #[inline]
    fn close(&mut self, level: usize) -> Option<ReadError> {
        self.depth = level;
        let ((min, max), count) = (self.nesting.bounds[level], self.counts[level] as usize);
        (!(min..=max).contains(&count))
            .then(|| ReadError::bounds(self.current.moved_to(self.starts[level]), min, max, count))
    }
}
