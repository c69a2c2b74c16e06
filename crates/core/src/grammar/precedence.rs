//! `%left`, `%right`, `%nonassoc` and `%precedence`, as yacc applies them.

use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `a < b < c` is an error.
    Nonassociative,
    /// The level settles nothing against itself.
    Unstated,
}

/// One line of precedence. Later lines have higher ranks, and bind tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    pub rank: usize,
    pub associativity: Associativity,
}

/// How precedence settles a shift against a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    Shift,
    Reduce,
    Neither,
}

impl Associativity {
    pub const DIRECTIVES: [(&str, Associativity); 4] = [
        ("%left", Associativity::Left),
        ("%right", Associativity::Right),
        ("%nonassoc", Associativity::Nonassociative),
        ("%precedence", Associativity::Unstated),
    ];

    pub fn directive(self) -> &'static str {
        Associativity::DIRECTIVES[self as usize].0
    }
}

impl Level {
    /// The outcome for a production of this level and a look-ahead of the level `terminal`.
    pub fn against(self, terminal: Level) -> Option<Winner> {
        match (self.rank.cmp(&terminal.rank), terminal.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
            (Ordering::Equal, Associativity::Nonassociative) => Some(Winner::Neither),
            (Ordering::Equal, Associativity::Unstated) => None,
        }
    }
}
