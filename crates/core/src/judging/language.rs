//! A language, by whatever describes it best.

use super::machines::Simulator;
use super::sentences::{derives, word_of};
use crate::chars::CharSet;
use crate::grammar::Grammar;
use crate::grammar::general::earley::Earley;
use crate::grammar::sentence::of_word;
use crate::machines::turing::Turing;
use crate::regular::convert::linear::{self, Side};
use crate::regular::subset::{DeadState, determinize};
use crate::regular::{Dfa, Nfa};
use crate::{Budget, LimitPassed, NoTrace};

/// For a word that a teacher or a student has named.
pub(super) const MOST_MOVES: usize = 1_000_000;

#[derive(Clone)]
pub enum Language {
    Regular(Dfa),
    ContextFree(Grammar),
    Machine(Turing),
}

/// Tells of one word after another whether a language has it.
pub(super) enum Recogniser<'a> {
    Regular(&'a Dfa),
    ContextFree(Earley<'a>),
    Machine(Simulator<'a>),
}

impl Language {
    pub fn of_nfa(nfa: &Nfa, budget: &mut Budget) -> Result<Language, LimitPassed> {
        Ok(Language::Regular(determinize(nfa, DeadState::Hide, budget, &mut NoTrace)?.dfa))
    }

    /// A regular grammar over letters becomes an automaton, so that it can be proved right.
    pub fn of_grammar(grammar: &Grammar, budget: &mut Budget) -> Result<Language, LimitPassed> {
        match linear::side(grammar).ok().filter(|_| grammar.terminals.iter().all(|name| name.chars().count() == 1)) {
            Some(side) => Language::of_nfa(&linear::to_nfa(grammar, side, &mut NoTrace), budget),
            None => Ok(Language::ContextFree(grammar.clone())),
        }
    }

    /// The characters that its description names. A machine's markers are among them.
    pub fn characters(&self) -> CharSet {
        match self {
            Language::Regular(dfa) => CharSet::union(&dfa.alphabet.classes),
            Language::ContextFree(grammar) => grammar.terminals.iter().flat_map(|name| name.chars()).collect(),
            Language::Machine(machine) => machine.symbols.iter().skip(1).filter_map(|name| name.parse().ok()).collect(),
        }
    }

    /// How many symbols of `word` it takes to see that no word of the language begins so.
    pub fn dead_end(&self, word: &[String], budget: &mut Budget) -> Option<usize> {
        match self {
            Language::Regular(dfa) => {
                let mut state = Some(Dfa::START);
                let is_stuck = |symbol: &String| {
                    state = state.and_then(|from| symbol.chars().try_fold(from, |state, c| dfa.read(state, c)));
                    state.is_none()
                };
                word.iter().position(is_stuck).map(|at| at + 1)
            }
            Language::ContextFree(grammar) => {
                let tokens = of_word(grammar, &word_of(grammar, word.iter().map(String::as_str))?);
                let chart = Earley::new(grammar, budget).ok()?.chart(&tokens, budget, &mut NoTrace).ok()?;
                Some(chart.sets.len()).filter(|&read| read <= word.len())
            }
            Language::Machine(_) => None,
        }
    }

    /// `None` for a Turing machine, and for an automaton with a class too wide to write out.
    pub fn grammar(&self) -> Option<Grammar> {
        match self {
            Language::Regular(dfa) => {
                let names = Vec::from_iter((0..=dfa.state_count()).map(|state| format!("Q{state}")));
                Some(linear::to_grammar(&dfa.to_nfa(), &names, Side::Right).ok()?.0)
            }
            Language::ContextFree(grammar) => Some(grammar.clone()),
            Language::Machine(_) => None,
        }
    }

    /// The same, ready for a [`Recogniser`] of words of these letters.
    pub(super) fn over(&self, letters: impl IntoIterator<Item = char>) -> Language {
        match self {
            Language::Regular(_) => self.clone(),
            Language::ContextFree(grammar) => Language::ContextFree(grammar.over_characters()),
            Language::Machine(machine) => Language::Machine(Simulator::prepare(machine, letters)),
        }
    }

    /// `None` if a machine neither halts nor is seen never to.
    pub fn has(&self, word: &str, budget: &mut Budget) -> Result<Option<bool>, LimitPassed> {
        let language = self.over(word.chars());
        Ok(Recogniser::new(&language, budget)?.run(word, MOST_MOVES, budget)?.0)
    }
}

impl<'a> Recogniser<'a> {
    pub fn new(language: &'a Language, budget: &mut Budget) -> Result<Recogniser<'a>, LimitPassed> {
        Ok(match language {
            Language::Regular(dfa) => Recogniser::Regular(dfa),
            Language::ContextFree(grammar) => Recogniser::ContextFree(Earley::new(grammar, budget)?),
            Language::Machine(machine) => Recogniser::Machine(Simulator::new(machine, budget)?),
        })
    }

    /// As [`Language::has`], and with the moves that it took. Where there is no machine, those are what one would need.
    pub fn run(&self, word: &str, moves: usize, budget: &mut Budget) -> Result<(Option<bool>, usize), LimitPassed> {
        budget.spend(8 + word.len())?;
        let has = match self {
            Recogniser::Regular(dfa) => dfa.takes(word),
            Recogniser::ContextFree(parser) => {
                derives(parser, word.char_indices().map(|(at, c)| &word[at..at + c.len_utf8()]), budget)?
            }
            Recogniser::Machine(simulator) => return simulator.accepts(word, moves, budget),
        };
        Ok((Some(has), word.len().saturating_pow(2)))
    }
}
