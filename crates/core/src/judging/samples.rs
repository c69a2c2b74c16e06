//! A language in brief: a few of its words, or one number.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::automata::minimal;
use super::language::Language;
use crate::chars::CharSet;
use crate::grammar::language::words::first_words;
use crate::regular::Dfa;
use crate::regular::language::words;
use crate::{Budget, Interner, LimitPassed};

/// Short words are tried up to this many, and a grammar is known by this many of its own.
const WORDS_TRIED: usize = 200;

/// The first words over `letters`, by length and then in order.
fn all_words(letters: &[char]) -> Vec<String> {
    let (mut words, mut at) = (vec![String::new()], 0);
    while let Some(word) = words.get(at).filter(|_| words.len() < WORDS_TRIED).cloned() {
        words.extend(letters.iter().map(|c| format!("{word}{c}")));
        at += 1;
    }
    words
}

fn own_words(language: &Language, count: usize, budget: &mut Budget) -> Result<Vec<String>, LimitPassed> {
    match language {
        Language::Regular(dfa) => words::first_words(dfa, 0, count, budget),
        Language::ContextFree(grammar) => {
            let gap = if grammar.terminals.iter().all(|name| name.chars().count() == 1) { "" } else { " " };
            let words = first_words(grammar, count, budget)?.0.into_iter();
            Ok(words
                .map(|word| Vec::from_iter(word.iter().map(|&id| grammar.terminals[id].as_str())).join(gap))
                .collect())
        }
        Language::Machine(..) => tried(language, true, count, budget),
    }
}

fn tried(language: &Language, has: bool, count: usize, budget: &mut Budget) -> Result<Vec<String>, LimitPassed> {
    let mut found = Vec::new();
    for word in all_words(&language.letters()) {
        if found.len() < count && language.has(&word, budget)? == Some(has) {
            found.push(word);
        }
    }
    Ok(found)
}

/// The first words of the language, and the first that are not in it.
pub fn some_words(language: &Language, count: usize, budget: &mut Budget) -> Result<[Vec<String>; 2], LimitPassed> {
    Ok([own_words(language, count, budget)?, tried(language, false, count, budget)?])
}

/// Equal languages have the same. Where all are known to be regular it comes from the minimal DFA, and otherwise from
/// the first words, so that languages which differ only later share one too.
pub fn fingerprint(language: &Language, are_all_regular: bool, budget: &mut Budget) -> Result<u64, LimitPassed> {
    let dfa = match language {
        Language::Regular(dfa) if are_all_regular => minimal(dfa),
        _ => return Ok(FxBuildHasher.hash_one(own_words(language, WORDS_TRIED, budget)?)),
    };
    let (mut states, mut rows) = (Interner::from_iter([Dfa::START]), Vec::new());
    while let Some(&state) = states.get_index(rows.len()) {
        let mut edges = Vec::from_iter(dfa.transitions(state));
        tiny_sort::unstable::sort_by_key(&mut edges, |edge| dfa.alphabet.sample(edge.0));
        let mut row = std::collections::BTreeMap::<usize, CharSet>::new();
        for (on, to) in edges {
            let label = row.entry(states.insert_full(to).0).or_default();
            *label = CharSet::union([&*label, &dfa.alphabet.classes[on]]);
        }
        rows.push((dfa.accepts[state].is_some(), row));
    }
    Ok(FxBuildHasher.hash_one(rows))
}
