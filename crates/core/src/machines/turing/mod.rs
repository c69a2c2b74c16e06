//! Turing machines, with one to five tapes that are infinite both ways.

pub mod run;
mod tape;

pub use tape::{BLANK, Configuration, Tape};

use super::{Edge, EdgeId, States, SymbolId};
use crate::IndexVec;
use crate::regular::StateId;

pub const MOST_TAPES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    Left,
    Stay,
    Right,
}

impl Shift {
    pub fn letter(self) -> &'static str {
        ["L", "S", "R"][self as usize]
    }
}

/// The listed symbols, or all but those.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern<Symbol = SymbolId> {
    pub symbols: Vec<Symbol>,
    pub is_negated: bool,
}

/// What an edge does on one tape.
#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub read: Pattern,
    /// `None` leaves the symbol as it is.
    pub write: Option<SymbolId>,
    pub shift: Shift,
}

#[derive(Clone, Debug)]
pub struct Turing {
    pub states: States,
    pub rejecting: Vec<StateId>,
    /// Each has one action for each tape.
    pub edges: IndexVec<EdgeId, Edge<Vec<Action>>>,
    /// The blank is first.
    pub symbols: IndexVec<SymbolId, String>,
    pub tapes: usize,
}

impl<Symbol: Copy + PartialEq> Pattern<Symbol> {
    pub const ANY: Self = Pattern { symbols: Vec::new(), is_negated: true };

    pub fn only(symbol: Symbol) -> Self {
        Pattern { symbols: vec![symbol], is_negated: false }
    }

    #[inline]
    pub fn matches(&self, symbol: Symbol) -> bool {
        self.symbols.contains(&symbol) != self.is_negated
    }

    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty() && !self.is_negated
    }

    /// What matches both. There is always a symbol that neither lists, since an input may bring its own.
    pub fn and(&self, other: &Self) -> Self {
        let is_negated = self.is_negated && other.is_negated;
        let listed = self.symbols.iter().chain(other.symbols.iter().filter(|symbol| !self.symbols.contains(symbol)));
        Pattern {
            symbols: listed
                .copied()
                .filter(|&symbol| (self.matches(symbol) && other.matches(symbol)) != is_negated)
                .collect(),
            is_negated,
        }
    }

    pub fn complement(&self) -> Self {
        Pattern { symbols: self.symbols.clone(), is_negated: !self.is_negated }
    }
}

impl Turing {
    pub fn symbol(&mut self, name: &str) -> SymbolId {
        self.symbols.position(|known| known == name).unwrap_or_else(|| self.symbols.push(name.into()))
    }

    /// The input is on the first tape, one character to a square. Its characters join the alphabet.
    pub fn initial(&mut self, input: &str) -> Configuration {
        let mut known = rustc_hash::FxHashMap::default();
        let input = input.chars().map(|c| *known.entry(c).or_insert_with(|| self.symbol(&c.to_string()))).collect();
        self.starting_on(input)
    }

    pub fn starting_on(&self, input: Vec<SymbolId>) -> Configuration {
        let others = (1..self.tapes).map(|_| Vec::new());
        Configuration { state: self.states.start, tapes: [input].into_iter().chain(others).map(Tape::new).collect() }
    }

    /// Pairs of edges that some configuration lets the machine choose between. With none, it is deterministic.
    pub fn clashes(&self, most: usize) -> Vec<[EdgeId; 2]> {
        self.states.clashes(
            &self.edges,
            |one, other| one.iter().zip(other).all(|(a, b)| !a.read.and(&b.read).is_empty()),
            most,
        )
    }
}
