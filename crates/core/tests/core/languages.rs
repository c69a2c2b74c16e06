//! Every route to a DFA, every minimiser, and the questions about a language.

use lextern_core::regular::epsilon::{Closing, closures, remove_epsilon};
use lextern_core::regular::language::product::{Connective, witness};
use lextern_core::regular::language::{pumping, words as listing};
use lextern_core::regular::minimize::Partition;
use lextern_core::regular::positions::positions;
use lextern_core::regular::refinement::refine;
use lextern_core::regular::subset::DeadState;
use lextern_core::regular::table_filling::{fill, pair};
use lextern_core::regular::{Dfa, moore};
use lextern_core::{Budget, NoTrace};
use proptest::prelude::*;

use crate::regular::{minimal, subsets};
use crate::support::*;

fn dfa(pattern: &str) -> Dfa {
    subsets(&nfa(&read(pattern)), DeadState::Hide).dfa
}

/// Over a, b and c alone, so that brute force sees every word.
fn closed_pattern() -> impl Strategy<Value = String> {
    pattern().prop_map(|pattern| pattern.replace("[^a]", "[bc]"))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn all_routes_give_the_same_minimal_dfa(pattern in pattern()) {
        let (regex, budget) = (read(&pattern), &mut Budget::default());
        let (thompson, found) = (nfa(&regex), positions(&regex, budget, &mut NoTrace).unwrap());
        let closures = closures(&thompson, budget).unwrap();
        let mut routes = vec![found.dfa(&found.nfa(), DeadState::Hide, budget, &mut NoTrace).unwrap().dfa, subsets(&refine(&regex, &mut NoTrace), DeadState::Hide).dfa];
        for closing in [Closing::Before, Closing::BeforeAndAfter] {
            let without = remove_epsilon(&thompson, &closures, closing, budget).unwrap();
            prop_assert!(without.edges.iter().flatten().all(|edge| edge.label.is_some()));
            routes.push(subsets(&without, DeadState::Hide).dfa);
        }
        let expected = minimal(&dfa(&pattern), DeadState::Hide);
        for route in routes {
            assert_language(&route.to_nfa(), &pattern, "abcd");
            prop_assert_eq!(minimal(&route, DeadState::Hide).state_count(), expected.state_count());
            prop_assert_eq!(witness([&route, &expected], [Dfa::START; 2], Connective::Disagreement, budget).unwrap(), None);
        }
    }

    #[test]
    fn table_filling_agrees_with_refinement_and_finds_shortest_words(pattern in pattern(), shows_dead: bool) {
        let (dead, budget) = (if shows_dead { DeadState::Show } else { DeadState::Hide }, &mut Budget::default());
        let dfa = subsets(&nfa(&read(&pattern)), dead).dfa;
        let initial = Partition::initial(&dfa, dead);
        let marks = fill(&dfa, &initial, budget, &mut NoTrace).unwrap();
        prop_assert_eq!(marks.partition(&initial), moore::refine(&dfa, initial, budget, &mut NoTrace).unwrap());
        for state in dfa.states().skip(1) {
            let searched = witness([&dfa, &dfa], [Dfa::START, state], Connective::Disagreement, budget).unwrap();
            prop_assert_eq!(marks.word(pair(Some(Dfa::START), Some(state))).map(|word| word.len()), searched.map(|word| word.chars().count()));
        }
    }

    #[test]
    fn words_and_counts_are_those_of_brute_force(pattern in closed_pattern()) {
        let (dfa, matcher, budget) = (dfa(&pattern), reference(&pattern), &mut Budget::default());
        let expected: Vec<String> = words("abc", 5).into_iter().filter(|word| matcher.is_match(word)).collect();
        let listed = listing::first_words(&dfa, 0, expected.len() + 1, budget).unwrap();
        prop_assert!(listed.starts_with(&expected) && listed.get(expected.len()).is_none_or(|next| next.len() > 5));
        let counts = listing::counts(&dfa, 5, budget).unwrap();
        for length in 0..=5 {
            prop_assert_eq!(counts.get(length).cloned().unwrap_or_default(), expected.iter().filter(|word| word.len() == length).count().into());
        }
        let long = listing::first_words(&dfa, dfa.state_count(), 1, budget).unwrap().pop();
        prop_assert_eq!(long.is_some(), listing::state_on_cycle(&dfa).is_some());
        if let Some(word) = long {
            let y = pumping::split(&dfa, &word).unwrap().y;
            let pumped = |times| format!("{}{}{}", &word[..y.start], word[y.clone()].repeat(times), &word[y.end..]);
            prop_assert!(!y.is_empty() && (0..4).all(|times| matcher.is_match(&pumped(times))));
        }
    }

    #[test]
    fn the_witness_is_the_first_word_in_just_one_language(first in closed_pattern(), second in closed_pattern()) {
        let matchers = [reference(&first), reference(&second)];
        let expected = words("abc", 5).into_iter().find(|word| matchers[0].is_match(word) != matchers[1].is_match(word));
        let found = witness([&dfa(&first), &dfa(&second)], [Dfa::START; 2], Connective::Disagreement, &mut Budget::default()).unwrap();
        prop_assert_eq!(found.filter(|word| word.len() <= 5), expected);
    }
}

#[test]
fn followpos_is_the_textbooks() {
    let found = positions(&read("(a|b)*abb"), &mut Budget::default(), &mut NoTrace).unwrap();
    let table: Vec<Vec<usize>> =
        found.followpos.iter().map(|set| set.iter().map(|position| position.index() + 1).collect()).collect();
    assert_eq!(table, [vec![1, 2, 3], vec![1, 2, 3], vec![4], vec![5], vec![6], vec![]]);
}

#[test]
fn counts_do_not_overflow() {
    let counts = listing::counts(&dfa("[0-9]*"), 50, &mut Budget::default()).unwrap();
    assert_eq!(counts[50].to_string(), format!("1{}", "0".repeat(50)));
}
