//! A grammar as text that reads back with no options.

use crate::grammar::{Grammar, Production, Symbol};
use crate::notation::text::quote;

pub fn print(grammar: &Grammar) -> String {
    let body = |production: &Production| {
        let symbols = production.body.iter().map(|&symbol| match symbol {
            // Anything else might be taken for an operator, a nonterminal or a mark for the empty word.
            Symbol::Terminal(id) if !is_plain(&grammar.terminals[id], production.body.len()) => {
                quote(&grammar.terminals[id])
            }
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

fn is_plain(terminal: &str, symbols_in_body: usize) -> bool {
    terminal
        .parse::<char>()
        .is_ok_and(|c| c.is_ascii_digit() || (c.is_ascii_lowercase() && (c != 'e' || symbols_in_body > 1)))
}
