//! A language in brief: a few of its words, or one number.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::automata::minimal;
use super::language::{Language, Recogniser};
use super::standard::Standard;
use super::trials::{own_words, short_words};
use crate::chars::CharSet;
use crate::grammar::language::words::first_words;
use crate::regular::Dfa;
use crate::regular::language::words;
use crate::{Budget, Interner, LimitPassed};

/// Short words are tried up to this many, and a grammar is known by this many of its own.
const WORDS_TRIED: usize = 200;
const MOST_MOVES: usize = 20_000;

impl Standard {
    /// The first words of the language, and the first that are not in it.
    pub fn some_words(&self, count: usize, budget: &mut Budget) -> Result<[Vec<String>; 2], LimitPassed> {
        let letters = self.letters();
        let (language, mut outside) = (self.language.over(letters.iter().copied()), Vec::new());
        let recogniser = Recogniser::new(&language, budget)?;
        for word in short_words(&letters, WORDS_TRIED) {
            if outside.len() < count && recogniser.run(&word, MOST_MOVES, budget)?.0 == Some(false) {
                outside.push(word);
            }
        }
        Ok([first(&self.language, &letters, count, budget)?, outside])
    }

    /// Answers with equal languages have the same. Where all are known to be regular it comes from the minimal DFA, and
    /// otherwise from the first words, so that languages which differ only later share one too.
    pub fn fingerprint(&self, given: &Language, are_regular: bool, budget: &mut Budget) -> Result<u64, LimitPassed> {
        Ok(match given {
            Language::Regular(dfa) if are_regular => of_minimal(&minimal(dfa)),
            _ => FxBuildHasher.hash_one(first(given, &self.letters(), WORDS_TRIED, budget)?),
        })
    }
}

fn first(language: &Language, letters: &[char], count: usize, budget: &mut Budget) -> Result<Vec<String>, LimitPassed> {
    match language {
        Language::Regular(dfa) => words::first_words(dfa, 0, count, budget),
        Language::ContextFree(grammar) => {
            let gap = if grammar.terminals.iter().all(|name| name.chars().count() == 1) { "" } else { " " };
            let words = first_words(grammar, count, budget)?.0.into_iter();
            Ok(words
                .map(|word| Vec::from_iter(word.iter().map(|&id| grammar.terminals[id].as_str())).join(gap))
                .collect())
        }
        Language::Machine(_) => {
            let language = language.over(letters.iter().copied());
            let words = own_words(&language, &Recogniser::new(&language, budget)?, letters, budget)?;
            // Beyond these lengths the search has chosen by chance.
            let longest = short_words(letters, WORDS_TRIED).last().map_or(0, String::len);
            let is_sure = |at: usize, word: &String| at < 3 || word.len() <= longest;
            Ok((0..count).zip(words).filter(|(at, word)| is_sure(*at, word)).map(|found| found.1).collect())
        }
    }
}

fn of_minimal(dfa: &Dfa) -> u64 {
    let (mut states, mut rows) = (Interner::from_iter([Dfa::START]), Vec::new());
    while let Some(&state) = states.get_index(rows.len()) {
        let mut edges = Vec::from_iter(dfa.transitions(state));
        edges.sort_unstable_by_key(|edge| dfa.alphabet.sample(edge.0));
        let mut row = std::collections::BTreeMap::<usize, CharSet>::new();
        for (on, to) in edges {
            let label = row.entry(states.insert_full(to).0).or_default();
            *label = CharSet::union([&*label, &dfa.alphabet.classes[on]]);
        }
        rows.push((dfa.accepts[state].is_some(), row));
    }
    FxBuildHasher.hash_one(rows)
}
