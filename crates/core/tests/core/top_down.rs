use std::collections::{BTreeSet, HashSet};

use lextern_core::grammar::ll1::{Ll1Table, ll1_table};
use lextern_core::grammar::nullable::{Nullable, nullable};
use lextern_core::grammar::predictive::{Verdict, parse};
use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::{Grammar, Order, Sets, Symbol, first::first, follow::follow};
use lextern_core::{Budget, NoTrace, notation};
use proptest::prelude::*;

use crate::support::*;

fn grammar(source: &str) -> Grammar {
    notation::grammar::read(source, &Default::default(), &mut Budget::default()).unwrap().grammar
}

fn analyse(grammar: &Grammar) -> (Nullable, Sets, Sets, Ll1Table) {
    let budget = &mut Budget::default();
    let nullable = nullable(grammar, budget, &mut NoTrace).unwrap();
    let first = first(grammar, &nullable, budget).unwrap();
    let follow = follow(grammar, &nullable, &first, budget).unwrap();
    let table = ll1_table(grammar, &nullable, &first, &follow, budget, &mut NoTrace).unwrap();
    (nullable, first, follow, table)
}

fn random_grammar() -> impl Strategy<Value = String> {
    let alternatives = prop::collection::vec("([SABabc] ){0,3}", 1..3).prop_map(|bodies| bodies.join("| "));
    [alternatives.clone(), alternatives.clone(), alternatives]
        .prop_map(|[s, a, b]| format!("S -> {s}\nA -> {a}\nB -> {b}"))
}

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

/// The words of up to four letters of each nonterminal, grown until nothing is added.
fn short_words(grammar: &Grammar) -> Vec<BTreeSet<String>> {
    let mut words = vec![BTreeSet::new(); grammar.nonterminals.len()];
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
                    .flat_map(|prefix| parts.iter().map(move |part| format!("{prefix}{part}")))
                    .filter(|word| word.len() <= 4)
                    .collect()
            });
            words[production.head.index()].extend(made);
        }
        if words == before {
            return words;
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_sets_are_what_derivations_show(source in random_grammar()) {
        let grammar = grammar(&source);
        let (nullable, first, follow, _) = analyse(&grammar);
        let (from_start, words) = (stretches(&grammar, Symbol::Nonterminal(grammar.start)), short_words(&grammar));
        let is_reachable = |id| from_start.iter().any(|pair| pair[0] == Some(Symbol::Nonterminal(id)));
        for id in grammar.nonterminals.indices() {
            let (symbol, own) = (Symbol::Nonterminal(id), stretches(&grammar, Symbol::Nonterminal(id)));
            prop_assert_eq!(nullable.contains(symbol), words[id.index()].contains(""));
            for terminal in grammar.lookaheads() {
                prop_assert_eq!(first.contains(id, terminal), own.contains(&[None, Some(Symbol::Terminal(terminal))]));
                let next = (terminal != grammar.end()).then_some(Symbol::Terminal(terminal));
                if grammar.nonterminals.indices().all(is_reachable) {
                    prop_assert_eq!(follow.contains(id, terminal), from_start.contains(&[Some(symbol), next]));
                }
            }
        }
    }

    #[test]
    fn the_parser_never_gives_a_wrong_verdict(source in random_grammar()) {
        let grammar = grammar(&source);
        let (table, language) = (analyse(&grammar).3, short_words(&grammar).swap_remove(0));
        for word in words("abc", 4) {
            let parse = parse(&grammar, &table, &tokenize(&grammar, &word), &mut Budget::default(), &mut NoTrace).unwrap();
            match parse.verdict {
                Verdict::Undecided => prop_assert!(table.conflicts().next().is_some()),
                verdict => prop_assert_eq!(verdict == Verdict::Accept, language.contains(&word), "{}", word),
            }
            for order in [Order::Leftmost, Order::Rightmost].into_iter().filter(|_| parse.verdict == Verdict::Accept) {
                let last = parse.tree.derivation(order, &Budget::default()).unwrap().pop().unwrap();
                prop_assert_eq!(&last.into_iter().map(|symbol| grammar.name(symbol)).collect::<String>(), &word);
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

#[test]
fn deep_input_does_not_overflow_the_stack() {
    let grammar = grammar("S -> ( S ) | ε");
    let tokens = tokenize(&grammar, &("(".repeat(100_000) + &")".repeat(100_000)));
    assert_eq!(
        parse(&grammar, &analyse(&grammar).3, &tokens, &mut Budget::default(), &mut NoTrace).unwrap().verdict,
        Verdict::Accept
    );
}
