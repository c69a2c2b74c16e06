use lextern_core::Budget;
use lextern_core::grammar::Verdict;
use lextern_core::grammar::unrestricted::Unrestricted;
use lextern_core::grammar::unrestricted::search::{Reach, derive, first_words};
use lextern_notation::Reader;
use lextern_notation::grammar::{Any, read_any};
use proptest::prelude::*;

use crate::grammars::*;
use crate::support::*;

const THREE_RUNS: &str = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc";

fn read(source: &str) -> Unrestricted {
    match read_any(source, &Default::default(), &mut Reader::default()).unwrap() {
        Any::ContextFree(document) => (&document.grammar).into(),
        Any::Unrestricted(document) => document.grammar,
    }
}

/// The verdict, after checking that each step of the derivation applies its production.
fn verdict(given: &Unrestricted, word: &str, budget: &mut Budget) -> Verdict {
    let ids = word.chars().map(|c| given.symbols.terminals.position(|name| *name == c.to_string()));
    let Some(ids) = ids.collect::<Option<Vec<_>>>() else { return Verdict::Reject };
    let (verdict, steps) = derive(given, &ids, budget);
    for (before, after) in steps.iter().zip(steps.iter().skip(1)) {
        let (id, at) = after.1.unwrap();
        let mut form = before.0.clone();
        assert!(
            form.splice(at..at + given.rules[id].left.len(), given.rules[id].right.clone())
                .eq(given.rules[id].left.clone())
        );
        assert_eq!(form, after.0);
    }
    assert!(
        steps
            .last()
            .is_none_or(|last| String::from_iter(last.0.iter().map(|&symbol| given.symbols.name(symbol))) == word)
    );
    verdict
}

#[test]
fn each_grammar_has_the_type_that_the_textbooks_give_it() {
    let cases = [
        ("S -> a S | b", 3),
        ("S -> S a | ε", 3),
        ("S -> a A | c\nA -> S b", 2),
        (THREE_RUNS, 1),
        ("S -> A b | ε\nA b -> b A\nA -> a", 1),
        ("S -> a S A | ε\na A -> a b", 0),
        ("S -> a A B\nA B -> b", 0),
    ];
    cases.iter().for_each(|(source, expected)| assert_eq!(read(source).chomsky_type(), *expected, "{source}"));
}

#[test]
fn a_context_sensitive_grammar_is_decided() {
    let (given, expected) = (read(THREE_RUNS), ["abc", "aabbcc", "aaabbbccc"]);
    let (first, reach) = first_words(&given, 3, &mut Budget::default());
    assert!(first.iter().map(|found| spelled(&given.symbols, found)).eq(expected) && reach == Reach::First);
    for word in words("abc", 6) {
        let wanted = if expected.contains(&word.as_str()) { Verdict::Accept } else { Verdict::Reject };
        assert_eq!(verdict(&given, &word, &mut Budget::default()), wanted, "{word}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_search_never_contradicts_brute_force(source in random_grammar()) {
        let (given, language) = (read(&source), language(&grammar(&source)));
        for word in words("abc", 3) {
            let wrong = if language.contains(&word) { Verdict::Reject } else { Verdict::Accept };
            prop_assert_ne!(verdict(&given, &word, &mut Budget::default().part(20_000)), wrong, "{}", word);
        }
        let (first, reach) = first_words(&given, 5, &mut Budget::default().part(200_000));
        let short = Vec::from_iter(first.iter().map(|found| spelled(&given.symbols, found)).filter(|found| found.len() <= 4));
        let mut all = Vec::from_iter(language);
        all.sort_by_key(String::len);
        prop_assert!(short.iter().all(|found| all.contains(found)));
        prop_assert!(reach == Reach::Unsure || (all.starts_with(&short) && (reach != Reach::All || all == short)));
    }
}
