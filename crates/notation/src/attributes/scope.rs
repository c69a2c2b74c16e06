//! The symbols of a production, as its rules name them.

use lextern_core::grammar::{Grammar, Symbol};

use super::occurrences::split;
use super::statements::Statement;
use super::words::Name;
use crate::{Fault, say};

/// A production as it was written.
pub(super) struct Scope {
    /// The head and then the body, each with its number.
    pub occurrences: Vec<(Symbol, Option<usize>)>,
    /// Each with the number of symbols before it.
    pub statements: Vec<(Statement, usize)>,
}

impl Scope {
    /// Whether `name`, which may be numbered, is a terminal of the body.
    pub fn has_terminal(&self, grammar: &Grammar, name: &str) -> bool {
        let terminals = self.occurrences.iter().filter(|occurrence| occurrence.0.terminal().is_some());
        terminals.map(|occurrence| grammar.name(occurrence.0)).any(|known| known == name || known == split(name).0)
    }

    fn names(&self) -> impl Iterator<Item = &Name> {
        self.statements.iter().flat_map(|(statement, _)| statement.value.names().into_iter().chain(&statement.target))
    }

    /// Which symbol `name` speaks of; a bare name belongs to the head.
    pub fn occurrence(&self, grammar: &Grammar, name: &Name) -> Result<usize, Fault> {
        let Some(written) = &name.symbol else { return Ok(0) };
        let named = |stem: &str| {
            let is_named = |candidate: &str| {
                candidate == stem
                    || candidate.strip_prefix('<').and_then(|candidate| candidate.strip_suffix('>')) == Some(stem)
            };
            Vec::from_iter((0..self.occurrences.len()).filter(|&at| is_named(grammar.name(self.occurrences[at].0))))
        };
        let (stem, number) = if named(written).is_empty() { split(written) } else { (written.clone(), None) };
        let all = named(&stem);
        let with =
            |number: Option<usize>| Vec::from_iter(all.iter().copied().filter(|&at| self.occurrences[at].1 == number));
        // Where the production has no numbers, the rules may count the body's occurrences from 1.
        let counted = |number: usize| {
            with(None).into_iter().filter(|&at| (at == 0) == (number == 0)).nth(number.saturating_sub(1))
        };
        let is_counted = |at: usize| {
            self.names()
                .filter_map(|name| name.symbol.as_deref().map(split))
                .any(|(candidate, number)| candidate == stem && number.and_then(counted) == Some(at))
        };
        let found = match (&with(number)[..], number) {
            (&[only], _) => Some(only),
            ([], Some(number)) if with(None).len() == all.len() => counted(number),
            ([], None) if all.len() == 1 => Some(all[0]),
            ([0, others @ ..], None) if others.iter().any(|&at| is_counted(at)) => Some(0),
            ([], Some(_)) => None,
            _ if all.is_empty() => None,
            _ => {
                return Err(
                    Fault::new(name.span, say::unclear_occurrence(written.clone())).hint(say::hint_occurrences())
                );
            }
        };
        found.ok_or_else(|| Fault::in_line(name.span, say::not_in_production(written.clone())))
    }
}
