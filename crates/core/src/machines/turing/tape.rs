use std::ops::Range;

use super::{Action, Shift};
use crate::machines::{Edge, SymbolId};
use crate::regular::StateId;

pub const BLANK: SymbolId = SymbolId::from_raw_unchecked(0);

/// Squares are numbered from the first of the input. Only those near where the head has been are stored.
#[derive(Clone, Debug)]
pub struct Tape {
    cells: Vec<SymbolId>,
    /// Indices of the head, and of square 0.
    at: usize,
    origin: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    pub tapes: Vec<Tape>,
}

impl Tape {
    pub(super) fn new(mut cells: Vec<SymbolId>) -> Tape {
        cells.push(BLANK);
        Tape { cells, at: 0, origin: 0 }
    }

    #[inline]
    pub fn head(&self) -> isize {
        self.at as isize - self.origin as isize
    }

    #[inline]
    pub fn read(&self) -> SymbolId {
        self.cells[self.at]
    }

    pub fn square(&self, number: isize) -> SymbolId {
        self.origin.checked_add_signed(number).and_then(|index| self.cells.get(index)).copied().unwrap_or(BLANK)
    }

    /// The squares from the first that is not blank to the last.
    pub fn written(&self) -> Range<isize> {
        let number = |index: usize| index as isize - self.origin as isize;
        let ends = self
            .cells
            .iter()
            .position(|&symbol| symbol != BLANK)
            .zip(self.cells.iter().rposition(|&symbol| symbol != BLANK));
        ends.map_or(0..0, |(first, last)| number(first)..number(last + 1))
    }

    pub fn content(&self) -> &[SymbolId] {
        let Range { start, end } = self.written();
        &self.cells[self.origin.wrapping_add_signed(start)..self.origin.wrapping_add_signed(end)]
    }

    pub(super) fn stored(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    fn apply(&mut self, action: &Action) {
        self.cells[self.at] = action.write.unwrap_or(self.cells[self.at]);
        self.at = (self.at + action.shift as usize).wrapping_sub(Shift::Stay as usize);
        if self.at >= self.cells.len() {
            self.grow();
        }
    }

    /// What a run has changed lies near its head, so looking there first tells most tapes apart.
    #[inline(never)]
    fn has_squares_of(&self, other: &Tape) -> bool {
        let is_alike = |number: isize| self.square(number) == other.square(number);
        (1..64).all(|distance| is_alike(self.head() - distance) && is_alike(self.head() + distance))
            && self.written() == other.written()
            && self.content() == other.content()
    }

    #[cold]
    fn grow(&mut self) {
        if self.at == self.cells.len() {
            self.cells.push(BLANK);
        } else {
            let added = self.cells.len();
            self.cells.splice(0..0, std::iter::repeat_n(BLANK, added));
            (self.at, self.origin) = (added - 1, self.origin + added);
        }
    }
}

/// Tapes are equal whatever blanks they happen to store.
impl PartialEq for Tape {
    #[inline]
    fn eq(&self, other: &Tape) -> bool {
        self.head() == other.head() && self.read() == other.read() && self.has_squares_of(other)
    }
}

impl Eq for Tape {}

impl std::hash::Hash for Tape {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        (self.head(), self.content()).hash(hasher);
    }
}

impl Configuration {
    #[inline]
    pub fn take(&mut self, edge: &Edge<Vec<Action>>) {
        self.tapes.iter_mut().zip(&edge.label).for_each(|(tape, action)| tape.apply(action));
        self.state = edge.to;
    }
}
