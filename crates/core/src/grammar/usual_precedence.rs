//! The precedence that a book means when it prints `E → E + E | E * E` and says no more.

use super::Associativity::{Left, Right, Unstated};
use super::{Associativity, Grammar, Level, Production, Symbol};

/// From the loosest. A line with no sign is for productions alone.
const LINES: [(&str, Associativity); 12] = [
    ("; ,", Left),
    ("", Unstated),
    ("else", Right),
    (":= ←", Right),
    ("? :", Right),
    ("or || ∨ |", Left),
    ("and && ∧ &", Left),
    ("not ¬", Right),
    ("< <= ≤ > >= ≥ == != <> ≠ relop rel rop", Unstated),
    ("+ - addop", Left),
    ("* / % div mod × ÷ mulop", Left),
    ("!", Right),
];
const POWERS: &str = "^ ** ↑";
/// Of `if B then S`, so that an `else` goes with the nearest `if`.
const DANGLING: usize = 1;
/// Of `- E`: tighter than a product, and looser than a power.
const PREFIX: usize = LINES.len() - 1;

/// The same grammar, with a level for each operator that has a usual one. `None` if no production needs any.
pub fn with_usual_precedence(grammar: &Grammar) -> Option<Grammar> {
    let line = |rank: usize| Level { rank, associativity: LINES.get(rank).map_or(Right, |line| line.1) };
    let level = |name: &str| {
        let mut lines = LINES.iter().map(|line| line.0).chain([POWERS]);
        lines.position(|signs| signs.split_whitespace().any(|sign| sign.eq_ignore_ascii_case(name))).map(line)
    };
    let has_else = |production: &Production| {
        production.body.iter().any(|&symbol| grammar.name(symbol).eq_ignore_ascii_case("else"))
    };
    let with_else = Vec::from_iter(grammar.productions.iter().filter(|production| has_else(production)).take(20));
    let is_dangling = |production: &Production| {
        !has_else(production) && with_else.iter().any(|longer| longer.body.starts_with(&production.body))
    };
    let mut ranked = grammar.clone();
    let mut is_needed = false;
    for production in &mut ranked.productions {
        let head = Symbol::Nonterminal(production.head);
        let is_open = production.body.len() > 1 && production.body.last() == Some(&head);
        let operator =
            production.body.iter().rfind(|symbol| symbol.terminal().is_some()).map(|&last| grammar.name(last));
        let found = match (&production.body[..], operator) {
            _ if !is_open => None,
            _ if is_dangling(production) => Some(line(DANGLING)),
            ([_, _], Some("-" | "+")) => Some(line(PREFIX)),
            (_, operator) => operator.and_then(level),
        };
        is_needed |= found.is_some() && (production.body[0] == head || is_dangling(production));
        production.prec = Some(found);
    }
    ranked.declared.levels =
        grammar.terminals.iter_enumerated().filter_map(|(id, name)| Some((id, level(name)?))).collect();
    is_needed.then_some(ranked)
}
