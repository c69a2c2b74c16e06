use std::collections::HashSet;

use lextern_core::grammar::analysis::Lookahead;
use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::{Grammar, Symbol};
use lextern_core::{Budget, NoTrace};
use proptest::prelude::*;

use crate::grammars::*;
use crate::support::*;

/// Every stretch of one or two symbols in some sentential form of `start`, with `None` for either end of the form.
///
/// Rewriting a stretch in place, with erasable symbols dropped on the way, needs none of the rules for the sets.
fn stretches(grammar: &Grammar, start: Symbol) -> HashSet<[Option<Symbol>; 2]> {
    let mut found = HashSet::new();
    let mut seen = HashSet::new();
    let mut forms = vec![vec![None, Some(start), None]];
    while let Some(form) = forms.pop() {
        found.extend(form.windows(2).map(|pair| [pair[0], pair[1]]));
        for (at, production) in
            (0..form.len()).flat_map(|at| grammar.productions.iter().map(move |production| (at, production)))
        {
            if form[at] == Some(Symbol::Nonterminal(production.head)) {
                let mut next = form.clone();
                next.splice(at..=at, production.body.iter().map(|&symbol| Some(symbol)));
                // Five symbols in a row are enough to erase a whole body between two others.
                forms.extend(
                    next.windows(next.len().clamp(1, 5))
                        .map(<[_]>::to_vec)
                        .filter(|window| seen.insert(window.clone())),
                );
            }
        }
    }
    found
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_sets_are_what_derivations_show(source in random_grammar()) {
        let grammar = grammar(&source);
        let Lookahead { nullable, first, follow } = Lookahead::new(&grammar, &mut Budget::default(), &mut NoTrace).unwrap();
        let (from_start, words) = (stretches(&grammar, Symbol::Nonterminal(grammar.start)), short_words(&grammar));
        let is_reachable = |id| from_start.iter().any(|pair| pair[0] == Some(Symbol::Nonterminal(id)));
        for id in grammar.nonterminals.indices() {
            let (symbol, seen) = (Symbol::Nonterminal(id), stretches(&grammar, Symbol::Nonterminal(id)));
            prop_assert_eq!(nullable.contains(symbol), words[id.index()].contains(""));
            for terminal in grammar.lookaheads() {
                prop_assert_eq!(first.contains(id, terminal), seen.contains(&[None, Some(Symbol::Terminal(terminal))]));
                let next = (terminal != grammar.end()).then_some(Symbol::Terminal(terminal));
                if grammar.nonterminals.indices().all(is_reachable) {
                    prop_assert_eq!(follow.contains(id, terminal), from_start.contains(&[Some(symbol), next]));
                }
            }
        }
    }
}

#[test]
fn input_is_cut_by_longest_match() {
    let grammar = grammar("S -> if id <= num < S | digit");
    let names: Vec<_> = tokenize(&grammar, "if iffy<=1.5<? $")
        .iter()
        .map(|token| token.terminal.map(|id| grammar.terminal_name(id)))
        .collect();
    assert_eq!(names, [Some("if"), Some("id"), Some("<="), Some("num"), Some("<"), None, Some("$")]);
}
