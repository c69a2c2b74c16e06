use std::collections::{BTreeSet, HashMap, HashSet};

use lextern_core::machines::pushdown::convert::{from_grammar, with_other_acceptance};
use lextern_core::machines::pushdown::membership::{Membership, decide};
use lextern_core::machines::pushdown::to_grammar::to_grammar;
use lextern_core::machines::pushdown::{Acceptance, Configuration, Pda};
use lextern_core::machines::turing::run::{Ending, Runner};
use lextern_core::{Budget, Limit};
use lextern_notation as notation;
use lextern_notation::Reader;
use proptest::prelude::*;

use crate::grammars::*;
use crate::support::*;

pub fn pda(source: &str) -> Pda {
    notation::pda::read(source, None, None, &mut Reader::default())
        .unwrap_or_else(|fault| panic!("{source}: {fault:?}"))
        .pda
}

pub fn random_pda() -> impl Strategy<Value = String> {
    let edge = "[pqr] -> [pqr] : (a|b|ε|ε|ab), (ε|Z|A|A|A Z) / (ε|ε|Z|A|A A|A Z|A A A Z)\n";
    (prop::collection::vec(edge, 1..8), prop::sample::select(vec!["final state", "empty stack"]))
        .prop_map(|(edges, by)| format!("start: p\naccept: q\nstack: Z\nby: {by}\n{}", edges.concat()))
}

fn is_accepting(pda: &Pda, at: &Configuration, word: &str) -> bool {
    at.position == word.len()
        && if pda.acceptance == Acceptance::FinalState { pda.states.accepting[at.state] } else { at.stack.is_empty() }
}

/// The words of up to four letters. Each acceptance is checked by walking its path.
pub fn accepted(pda: &Pda, alphabet: &str) -> BTreeSet<String> {
    let accepts = |word: &String| match decide(pda, word, &mut Budget::default()).unwrap() {
        Membership::Rejected => false,
        Membership::Accepted(path) => {
            let end = path.unwrap().into_iter().try_fold(pda.initial(), |at, edge| {
                pda.after(&at, edge, word).filter(|_| pda.edges[edge].from == at.state)
            });
            assert!(is_accepting(pda, &end.unwrap(), word), "the path for {word:?} does not accept");
            true
        }
    };
    words(alphabet, 4).into_iter().filter(accepts).collect()
}

fn accepts_with_a_low_stack(pda: &Pda, word: &str) -> bool {
    let (mut seen, mut open) = (HashSet::new(), vec![pda.initial()]);
    while let Some(at) = open.pop() {
        if at.stack.len() <= 7 && seen.insert(at.clone()) {
            open.extend(
                pda.edges
                    .indices()
                    .filter(|&edge| pda.edges[edge].from == at.state)
                    .filter_map(|edge| pda.after(&at, edge, word)),
            );
        }
    }
    seen.iter().any(|at| is_accepting(pda, at, word))
}

/// The state, the head and the squares that are not blank.
type Snapshot = (char, isize, Vec<(isize, char)>);

/// A deterministic machine over `1` and the blank, run with nothing forgotten.
fn plain_run(table: &[(char, isize, char)], most: usize) -> Option<(Ending, usize)> {
    let (mut state, mut head, mut tape) = ('A', 0, std::collections::BTreeMap::new());
    let mut seen: HashMap<Snapshot, usize> = HashMap::new();
    for step in 0..most {
        match (state, seen.insert((state, head, tape.clone().into_iter().collect()), step)) {
            ('Y', _) => return Some((Ending::Accepts, step)),
            ('N', _) => return Some((Ending::Rejects, step)),
            (_, Some(since)) => return Some((Ending::Loops { since }, step)),
            _ => {}
        }
        let (write, shift, next) =
            table[2 * (state as usize - 'A' as usize) + usize::from(tape.remove(&head).is_some())];
        tape.extend((write == '1').then_some((head, write)));
        (state, head) = (next, head + shift);
    }
    None
}

fn ending(source: &str, input: &str) -> (Ending, usize) {
    let mut budget = Budget::default();
    budget.set(Limit::Steps, 2000);
    let mut machine = notation::turing::read(source, &mut Reader::default()).unwrap().machine;
    let initial = machine.initial(input);
    let runner = Runner::new(&machine, &mut budget).unwrap();
    let run = runner.run(initial, &budget);
    assert!(runner.replay(&run, run.steps, 0).0 == run.last, "the replay ends elsewhere");
    (run.ending, run.steps)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn membership_misses_no_run_that_a_search_finds(source in random_pda()) {
        let machine = pda(&source);
        let decided = accepted(&machine, "ab");
        for word in words("ab", 3).iter().filter(|word| accepts_with_a_low_stack(&machine, word)) {
            prop_assert!(decided.contains(word), "{word:?}");
        }
    }

    #[test]
    fn conversions_of_a_pda_keep_its_short_words(source in random_pda()) {
        let machine = pda(&source);
        let expected = accepted(&machine, "ab");
        let other = pda(&notation::pda::print(&with_other_acceptance(&machine).0));
        prop_assert_ne!(other.acceptance, machine.acceptance);
        prop_assert_eq!(&accepted(&other, "ab"), &expected);
        prop_assert_eq!(language(&to_grammar(&machine, &mut Budget::default()).unwrap().grammar), expected);
    }

    #[test]
    fn a_grammar_keeps_its_short_words_through_a_pda(source in random_grammar()) {
        let given = grammar(&source);
        let machine = from_grammar(&given).0;
        prop_assert_eq!(accepted(&machine, "abc"), language(&given));
        prop_assert_eq!(language(&to_grammar(&machine, &mut Budget::default()).unwrap().grammar), language(&given));
    }

    #[test]
    fn a_turing_run_ends_as_a_plain_one_does(
        table in prop::collection::vec((prop::sample::select(vec!['_', '1']), -1..2isize, prop::sample::select(Vec::from_iter("ABCABCABCYN".chars()))), 6)
    ) {
        let edges = table.iter().enumerate().map(|(index, (write, shift, next))| {
            format!("{} -> {next} : {} / {write}, {}\n", ["A", "B", "C"][index / 2], ["_", "1"][index % 2], ["L", "S", "R"][(shift + 1) as usize])
        });
        let found = ending(&format!("start: A\naccept: Y\nreject: N\nblank: _\n{}", String::from_iter(edges)), "");
        match plain_run(&table, 200) {
            // A loop may be noticed some turns late.
            Some((Ending::Loops { since }, again)) => {
                prop_assert!(matches!(found.0, Ending::Loops { since: late } if late >= since && (found.1 - late).is_multiple_of(again - since)), "{found:?}");
            }
            Some(halt) => prop_assert_eq!(found, halt),
            None => prop_assert_eq!(found, (Ending::Undecided(Limit::Steps), 2000)),
        }
    }
}

#[test]
fn a_loop_that_pushes_for_ever_is_still_decided() {
    let machine = pda(
        "start: p\naccept: r\nstack: Z\np -> p : ε, ε / A\np -> q : ε, ε / ε\nq -> q : a, A A A A A / ε\nq -> r : b, Z / Z",
    );
    assert_eq!(Vec::from_iter(accepted(&machine, "ab")), ["aaab", "aab", "ab", "b"]);
}

#[test]
fn a_nondeterministic_turing_machine_accepts_if_any_branch_does() {
    let guess = "start: p\naccept: y\np -> p : a, b / R\np -> q : a / R\nq -> y : a / S\n";
    assert_eq!(ending(guess, "babaab").0, Ending::Accepts);
    assert_eq!(ending(guess, "babab").0, Ending::Rejects);
    let spinning = format!("{guess}p -> p : b / S");
    assert_eq!(ending(&spinning, "baa").0, Ending::Accepts);
    assert!(matches!(ending(&spinning, "ba").0, Ending::Loops { .. }));
    assert_eq!(ending(&format!("{guess}p -> p : _ / R"), "ba").0, Ending::Undecided(Limit::Steps));
}
