use std::collections::BTreeSet;

use lextern_core::grammar::analysis::checks::{Finding, check};
use lextern_core::grammar::analysis::nullable;
use lextern_core::grammar::language::ambiguity;
use lextern_core::grammar::language::compare::compare;
use lextern_core::grammar::language::words::first_words;
use lextern_core::grammar::transform::Transformation::{self, *};
use lextern_core::grammar::transform::{Failure, transform};
use lextern_core::grammar::{Grammar, Symbol};
use lextern_core::{Budget, Limit, NoTrace};
use lextern_notation::grammar::print;
use proptest::prelude::*;

use crate::grammars::*;
use crate::support::*;

/// Brute force is too slow for larger results.
fn small() -> Budget {
    let mut budget = Budget::default();
    budget.set(Limit::Grammar, 400);
    budget
}

fn applied(given: &Grammar, transformation: Transformation) -> Result<Grammar, Failure> {
    transform(given, &[transformation], &[], &mut small(), &mut NoTrace).map(|draft| draft.finish())
}

fn findings(grammar: &Grammar) -> Vec<Finding> {
    let budget = &mut Budget::default();
    check(grammar, &nullable(grammar, budget, &mut NoTrace).unwrap(), budget).unwrap()
}

fn has_form(grammar: &Grammar, transformation: Transformation) -> bool {
    use Symbol::{Nonterminal as N, Terminal as T};
    let start_is_used = grammar.productions.iter().any(|production| production.body.contains(&N(grammar.start)));
    let all = |fits: &dyn Fn(&[Symbol]) -> bool| {
        grammar
            .productions
            .iter()
            .all(|p| if p.body.is_empty() { p.head == grammar.start && !start_is_used } else { fits(&p.body) })
    };
    let mut firsts =
        grammar.productions.iter().filter_map(|production| Some((production.head, *production.body.first()?)));
    let mut seen = BTreeSet::new();
    match transformation {
        Epsilon => all(&|_| true),
        Chomsky => all(&|body| matches!(body, [T(_)] | [N(_), N(_)])),
        Greibach => all(&|body| matches!(body[0], T(_)) && body[1..].iter().all(|symbol| matches!(symbol, N(_)))),
        Unit => grammar.productions.iter().all(|production| !matches!(production.body[..], [N(_)])),
        LeftFactor => firsts.all(|first| seen.insert(first)),
        Useless => findings(grammar)
            .iter()
            .all(|found| matches!(found, Finding::Cycle(_) | Finding::LeftRecursion(_) | Finding::CommonPrefix { .. })),
        LeftRecursion | MakeLl1 => !is_left_recursive(grammar),
    }
}

/// By Warshall's closure, with nullable read off the words.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let (words, count) = (short_words(grammar), grammar.nonterminals.len());
    let mut begins = vec![vec![false; count]; count];
    for production in &grammar.productions {
        for next in production.body.iter().map_while(|symbol| symbol.nonterminal()) {
            begins[production.head.index()][next.index()] = true;
            if !words[next.index()].contains("") {
                break;
            }
        }
    }
    for (middle, from, to) in (0..count.pow(3)).map(|n| (n / count / count, n / count % count, n % count)) {
        begins[from][to] |= begins[from][middle] && begins[middle][to];
    }
    (0..count).any(|id| begins[id][id])
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn each_transformation_keeps_the_words_and_reaches_its_form(source in random_grammar()) {
        let given = grammar(&source);
        for transformation in [LeftRecursion, LeftFactor, Epsilon, Unit, Useless, Chomsky, Greibach, MakeLl1] {
            match applied(&given, transformation) {
                Ok(result) => {
                    let read_back = grammar(&print(&result));
                    prop_assert_eq!(language(&read_back), language(&given), "{:?} gave\n{}", transformation, print(&result));
                    prop_assert!(has_form(&read_back, transformation), "{:?} gave\n{}", transformation, print(&result));
                }
                Err(Failure::EmptyLanguage) => prop_assert!(findings(&given).contains(&Finding::EmptyLanguage)),
                Err(Failure::Limit(_)) => prop_assert!(matches!(transformation, Greibach | LeftRecursion | MakeLl1)),
            }
        }
    }

    #[test]
    fn left_recursion_is_found_and_is_removed_in_any_order(source in random_grammar(), order in Just(vec![0usize, 1, 2]).prop_shuffle()) {
        let given = grammar(&source);
        let is_found = findings(&given).iter().any(|found| matches!(found, Finding::Cycle(_) | Finding::LeftRecursion(_)));
        prop_assert_eq!(is_found, is_left_recursive(&given));
        let order: Vec<_> = order.into_iter().map(Into::into).collect();
        if let Ok(draft) = transform(&given, &[LeftRecursion], &order, &mut small(), &mut NoTrace) {
            prop_assert!(!is_left_recursive(&draft.finish()));
            prop_assert_eq!(language(&draft.finish()), language(&given));
        }
    }

    #[test]
    fn the_first_words_are_those_of_brute_force(source in random_grammar(), count in 1..12usize) {
        let given = grammar(&source);
        let mut expected = Vec::from_iter(language(&given));
        expected.sort_by_key(String::len);
        expected.truncate(count);
        let words = first_words(&given, count, &mut Budget::default()).unwrap().0;
        prop_assert_eq!(Vec::from_iter(words.iter().filter(|word| word.len() <= 4).map(|word| spelled(&given, word))), expected);
    }

    #[test]
    fn a_comparison_finds_the_first_difference(first in random_grammar(), second in random_grammar()) {
        let both = [grammar(&first), grammar(&second)];
        let expected = language(&both[0]).symmetric_difference(&language(&both[1])).min_by_key(|word| word.len()).cloned();
        let found = compare(both.each_ref(), 4, &mut Budget::default()).unwrap().witness;
        prop_assert_eq!(found.map(|(word, side)| spelled(&both[side], &word)), expected);
    }

    #[test]
    fn the_search_finds_the_first_word_with_two_trees(source in random_grammar()) {
        let given = grammar(&source);
        let expected = words("abc", 3).into_iter().find(|word| count_trees(&given, word) > 1);
        let found = ambiguity::search(&given, 3, &mut Budget::default()).unwrap().found;
        prop_assert_eq!(found.map(|found| spelled(&given, &found.word)), expected);
    }
}

#[test]
fn results_are_the_textbooks() {
    for (source, transformation, expected) in [
        ("S -> A a | b\nA -> A c | S d | ε", LeftRecursion, "S → A a | b\nA → b d A' | A'\nA' → c A' | a d A' | ε\n"),
        ("E -> E + E' | a\nE' -> b", LeftRecursion, "E → a E''\nE' → b\nE'' → + E' E'' | ε\n"),
        ("S -> A b | a c\nA -> a | d", MakeLl1, "S → a S' | d b\nS' → b | c\n"),
        ("S -> a S b | ε", Epsilon, "S' → S | ε\nS → a S b | a b\n"),
        ("S -> a S b | a b", Chomsky, "S → Ca X₁ | Ca Cb\nCa → a\nCb → b\nX₁ → S Cb\n"),
    ] {
        assert_eq!(print(&applied(&grammar(source), transformation).unwrap()), expected);
    }
}

#[test]
fn an_explosion_meets_a_named_limit() {
    let source: String =
        (0..40).map(|n| format!("A{n} -> A{} a | A{} b\n", n + 1, n + 1)).chain(["A40 -> c".into()]).collect();
    assert!(
        matches!(applied(&grammar(&source), Greibach), Err(Failure::Limit(passed)) if passed.limit == Limit::Grammar)
    );
}
