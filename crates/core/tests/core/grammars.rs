//! Random grammars, and what brute force knows of them.

use std::collections::{BTreeSet, HashMap};

use lextern_core::grammar::{Grammar, Symbol, TerminalId};
use lextern_notation as notation;
use lextern_notation::Reader;
use proptest::prelude::*;

pub const MOST_TREES: usize = 12;

pub fn grammar(source: &str) -> Grammar {
    notation::grammar::read(source, &Default::default(), &mut Reader::default()).unwrap().grammar
}

pub fn random_grammar() -> impl Strategy<Value = String> {
    let alternatives = prop::collection::vec("([SABabc] ){0,3}", 1..4).prop_map(|bodies| bodies.join("| "));
    [alternatives.clone(), alternatives.clone(), alternatives]
        .prop_map(|[s, a, b]| format!("S -> {s}\nA -> {a}\nB -> {b}"))
}

/// The words of up to four letters of each nonterminal, grown until nothing is added.
pub fn short_words(grammar: &Grammar) -> Vec<BTreeSet<String>> {
    let mut words = vec![BTreeSet::<String>::new(); grammar.nonterminals.len()];
    loop {
        let before = words.clone();
        for production in &grammar.productions {
            let made = production.body.iter().fold(BTreeSet::from([String::new()]), |prefixes, &symbol| {
                let parts = if let Symbol::Nonterminal(id) = symbol {
                    before[id.index()].clone()
                } else {
                    BTreeSet::from([grammar.name(symbol).into()])
                };
                prefixes
                    .iter()
                    .flat_map(|prefix| {
                        parts
                            .iter()
                            .filter(move |part| prefix.len() + part.len() <= 4)
                            .map(move |part| format!("{prefix}{part}"))
                    })
                    .collect()
            });
            words[production.head.index()].extend(made);
        }
        if words == before {
            return words;
        }
    }
}

pub fn language(grammar: &Grammar) -> BTreeSet<String> {
    short_words(grammar).swap_remove(grammar.start.index())
}

pub fn spelled(grammar: &Grammar, word: &[TerminalId]) -> String {
    word.iter().map(|&id| grammar.terminal_name(id)).collect()
}

/// Counts taller and taller trees until the counts, capped at [`MOST_TREES`], stay the same.
pub fn count_trees(grammar: &Grammar, word: &str) -> usize {
    fn ways(grammar: &Grammar, known: &HashMap<(Symbol, &str), usize>, body: &[Symbol], word: &str) -> usize {
        let Some((&first, rest)) = body.split_first() else { return word.is_empty().into() };
        let ways_of_first = |part| {
            if first.terminal().is_some() {
                (grammar.name(first) == part).into()
            } else {
                known.get(&(first, part)).copied().unwrap_or(0)
            }
        };
        (0..=word.len()).map(|cut| ways_of_first(&word[..cut]) * ways(grammar, known, rest, &word[cut..])).sum()
    }
    let parts =
        BTreeSet::from_iter((0..=word.len()).flat_map(|from| (from..=word.len()).map(move |to| &word[from..to])));
    let mut known = HashMap::new();
    loop {
        let mut taller = HashMap::new();
        for (production, &part) in
            grammar.productions.iter().flat_map(|production| parts.iter().map(move |part| (production, part)))
        {
            let count = taller.entry((Symbol::Nonterminal(production.head), part)).or_insert(0);
            *count = MOST_TREES.min(*count + ways(grammar, &known, &production.body, part));
        }
        if taller == known {
            return known[&(Symbol::Nonterminal(grammar.start), word)];
        }
        known = taller;
    }
}
