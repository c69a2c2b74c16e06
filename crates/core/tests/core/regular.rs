use std::collections::HashSet;

use lextern_core::regular::minimize::{Partition, quotient};
use lextern_core::regular::reduce::reduce;
use lextern_core::regular::run::{Outcome, run};
use lextern_core::regular::subset::{DeadState, Subsets, determinize};
use lextern_core::regular::thompson::{Concatenation, thompson};
use lextern_core::regular::{Dfa, Nfa, StateId, hopcroft, moore};
use lextern_core::{Budget, Limit, NoTrace};
use lextern_notation::regex::{Plus, Printer};
use proptest::prelude::*;

use crate::support::*;

pub fn subsets(nfa: &Nfa, dead: DeadState) -> Subsets {
    determinize(nfa, dead, &mut Budget::default(), &mut NoTrace).unwrap()
}

pub fn minimal(dfa: &Dfa, dead: DeadState) -> Dfa {
    quotient(dfa, &moore::refine(dfa, Partition::initial(dfa, dead), &mut Budget::default(), &mut NoTrace).unwrap()).dfa
}

/// Whether some word is accepted from one state and not the other, by a search over pairs.
fn differ(dfa: &Dfa, one: StateId, other: StateId) -> bool {
    let mut seen = HashSet::new();
    let mut stack = vec![[Some(one), Some(other)]];
    while let Some(pair) = stack.pop() {
        let [a, b] = pair.map(|state| state.is_some_and(|state| dfa.accepts[state].is_some()));
        if a != b {
            return true;
        }
        stack.extend(dfa.classes().map(|on| pair.map(|state| dfa.next(state?, on))).filter(|next| seen.insert(*next)));
    }
    false
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_automaton_has_the_language_of_its_expression(pattern in pattern(), merged: bool, shows_dead: bool) {
        let join = if merged { Concatenation::Merged } else { Concatenation::Linked };
        let dead = if shows_dead { DeadState::Show } else { DeadState::Hide };
        let nfa = thompson(&read(&pattern), join, &mut NoTrace).nfa;
        let dfa = subsets(&nfa, dead).dfa;
        for automaton in [reduce(&nfa, &mut Budget::default()).unwrap(), nfa, dfa.to_nfa(), minimal(&dfa, dead).to_nfa()] {
            assert_language(&automaton, &pattern, "abcd");
        }
    }

    #[test]
    fn no_two_minimal_states_are_alike_and_hopcroft_agrees(pattern in pattern(), shows_dead: bool) {
        let dead = if shows_dead { DeadState::Show } else { DeadState::Hide };
        let dfa = subsets(&nfa(&read(&pattern)), dead).dfa;
        let initial = Partition::initial(&dfa, dead);
        let stable = moore::refine(&dfa, initial.clone(), &mut Budget::default(), &mut NoTrace).unwrap();
        prop_assert_eq!(&hopcroft::refine(&dfa, &initial), &stable);
        let minimal = quotient(&dfa, &stable).dfa;
        for one in minimal.states() {
            prop_assert!(minimal.states().all(|other| one == other || differ(&minimal, one, other)));
        }
    }

    #[test]
    fn a_printed_expression_reads_back(pattern in pattern(), plus in prop::sample::select(vec![Plus::Union, Plus::Repeat])) {
        let regex = read(&pattern);
        let printed = Printer { plus, names: false, width: usize::MAX }.print(&regex, regex.root());
        // `[ab]+c` would be read as a repeat, which is why documents are printed with bars.
        prop_assume!(!printed.contains("]+"));
        assert_language(&nfa(&read(&printed)), &pattern, "abcd");
    }
}

#[test]
fn states_are_numbered_as_in_the_textbook() {
    let nfa = thompson(&read("(a|b)*abb"), Concatenation::Merged, &mut NoTrace).nfa;
    let sets: Vec<Vec<usize>> =
        subsets(&nfa, DeadState::Hide).sets.iter().map(|set| set.iter().map(|state| state.index()).collect()).collect();
    assert_eq!(
        sets,
        [
            vec![0, 1, 2, 4, 7],
            vec![1, 2, 3, 4, 6, 7, 8],
            vec![1, 2, 4, 5, 6, 7],
            vec![1, 2, 4, 5, 6, 7, 9],
            vec![1, 2, 4, 5, 6, 7, 10]
        ]
    );
}

#[test]
fn a_missing_edge_is_not_mistaken_for_any_other() {
    for (source, states) in [("ab|abcb", 5), ("a∅|b", 2), ("∅", 1), ("a*", 1), ("a{300}", 301)] {
        let dfa = subsets(&nfa(&read(source)), DeadState::Hide).dfa;
        assert_eq!(minimal(&dfa, DeadState::Hide).state_count(), states, "{source}");
        assert_eq!(
            quotient(&dfa, &hopcroft::refine(&dfa, &Partition::initial(&dfa, DeadState::Hide))).dfa.state_count(),
            states,
            "{source}"
        );
    }
}

#[test]
fn a_run_says_where_it_got_stuck() {
    let outcome = |word| run(&nfa(&read("số*1")), word, &mut Budget::default(), &mut NoTrace).unwrap().outcome;
    assert_eq!(outcome("sốố0"), Outcome::Stuck { at: 3, on: '0' });
    assert_eq!(outcome("số"), Outcome::NotAccepting);
}

#[test]
fn a_blow_up_meets_the_limit_on_states() {
    let mut budget = Budget::default();
    budget.set(Limit::States, 1000);
    let passed =
        determinize(&nfa(&read("(a|b)*a(a|b){40}")), DeadState::Hide, &mut budget, &mut NoTrace).err().unwrap();
    assert_eq!((passed.limit, passed.bound), (Limit::States, 1000));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_algebraic_law_keeps_the_language(pattern in pattern(), shape in 0..4usize) {
        // A repeated part gives the laws something to do.
        let pattern = ["R", "(R|R)*", "()|(R)(R)*", "aR|(R)*(R)*|aR"][shape].replace('R', &pattern);
        for rewrite in lextern_core::regular::laws::simplify(&read(&pattern)).unwrap_or_default() {
            assert_language(&nfa(&rewrite.whole), &pattern, "abc");
        }
    }
}
