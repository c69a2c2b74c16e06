//! A grammar as text that reads back with no options.

use lextern_core::grammar::{Grammar, Production, Symbol};
use lextern_core::spelling::quote;

use super::{Reading, read};
use crate::Reader;

/// A grammar with more symbols has all its terminals quoted, since trying each style would take seconds.
const MOST_READ_BACK: usize = 100_000;

/// Terminals are quoted no more than they must be. Precedence is not printed.
pub fn print(grammar: &Grammar) -> String {
    let is_word = |name: &str| name.chars().all(char::is_alphanumeric);
    let is_sign = |name: &str| {
        !name.contains(['|', '\'', '"', '$', '#'])
            && !name.contains("->")
            && name.chars().all(lextern_core::spelling::is_visible)
    };
    let styles: [&dyn Fn(&str) -> bool; 3] =
        [&is_sign, &is_word, &|name| name.len() == 1 && name != "e" && is_word(name)];
    let is_long =
        grammar.productions.iter().map(|production| 1 + production.body.len()).sum::<usize>() > MOST_READ_BACK;
    let reads_back = |text: &String| {
        read(text, &Reading::default(), &mut Reader::default())
            .is_ok_and(|document| document.notes.is_empty() && spelled(&document.grammar).eq(spelled(grammar)))
    };
    styles
        .into_iter()
        .filter(|_| !is_long)
        .map(|is_bare| written(grammar, is_bare))
        .find(reads_back)
        .unwrap_or_else(|| written(grammar, &|_| false))
}

/// `%left` and its like.
pub(crate) fn levels(grammar: &Grammar) -> String {
    let mut levels: Vec<_> =
        grammar.declared.levels.iter().map(|(&id, level)| (level.rank, id, level.associativity.directive())).collect();
    levels.sort_unstable();
    levels
        .chunk_by(|a, b| a.0 == b.0)
        .map(|level| {
            format!(
                "{} {}\n",
                level[0].2,
                level.iter().map(|each| quote(&grammar.terminals[each.1])).collect::<Vec<_>>().join(" ")
            )
        })
        .collect()
}

/// The symbols of each production, as names and whether they are terminals.
pub(crate) fn spelled(grammar: &Grammar) -> impl Iterator<Item = Vec<(&str, bool)>> {
    grammar.productions.iter().map(|production| {
        let symbols = [Symbol::Nonterminal(production.head)].into_iter().chain(production.body.iter().copied());
        symbols.map(|symbol| (grammar.name(symbol), symbol.terminal().is_some())).collect()
    })
}

fn written(grammar: &Grammar, is_bare: &dyn Fn(&str) -> bool) -> String {
    let body = |production: &Production| {
        let symbols = production.body.iter().map(|&symbol| match symbol {
            Symbol::Terminal(id) if !is_bare(&grammar.terminals[id]) => quote(&grammar.terminals[id]),
            _ => grammar.name(symbol).into(),
        });
        if production.body.is_empty() { "ε".into() } else { symbols.collect::<Vec<String>>().join(" ") }
    };
    let rule = |productions: &[Production]| {
        format!(
            "{} → {}\n",
            grammar.nonterminals[productions[0].head],
            productions.iter().map(body).collect::<Vec<_>>().join(" | ")
        )
    };
    let is_first = grammar.productions.first().is_some_and(|first| first.head == grammar.start);
    let start = (!is_first).then(|| format!("%start {}\n", grammar.nonterminals[grammar.start]));
    start.into_iter().chain(grammar.productions.raw.chunk_by(|a, b| a.head == b.head).map(rule)).collect()
}
