use lextern_core::regular::run::{Outcome, run};
use lextern_core::regular::thompson::{Concatenation, thompson};
use lextern_core::regular::{Nfa, Regex};
use lextern_core::{Budget, NoTrace};
use lextern_notation::{Reader, regex};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() }
}

/// Shortest first, then in the order of `alphabet`.
pub fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while all.get(next).is_some_and(|word| word.chars().count() < longest) {
        let word = all[next].clone();
        all.extend(alphabet.chars().map(|c| format!("{word}{c}")));
        next += 1;
    }
    all
}

/// Expressions that Lextern and the `regex` crate read alike.
pub fn pattern() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["a", "b", "c", "a", "b", "[ab]", "[^a]", "()"]).prop_map(String::from);
    leaf.prop_recursive(4, 14, 2, |inner| {
        let suffix = prop::sample::select(vec!["*", "*", "{1,}", "?", "{2}", "{0,2}"]);
        prop_oneof![
            3 => (inner.clone(), inner.clone()).prop_map(|(r, s)| format!("{r}{s}")),
            2 => (inner.clone(), inner.clone()).prop_map(|(r, s)| format!("({r}|{s})")),
            2 => (inner, suffix).prop_map(|(r, suffix)| format!("({r}){suffix}")),
        ]
    })
}

pub fn reference(pattern: &str) -> ::regex::Regex {
    ::regex::Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

pub fn read(source: &str) -> Regex {
    regex::read(source, Default::default(), &mut Reader::default())
        .unwrap_or_else(|fault| panic!("{source}: {fault:?}"))
        .regex
}

pub fn nfa(regex: &Regex) -> Nfa {
    thompson(regex, Concatenation::Linked, &mut NoTrace).nfa
}

pub fn accepts(nfa: &Nfa, word: &str) -> bool {
    run(nfa, word, &mut Budget::default(), &mut NoTrace).unwrap().outcome == Outcome::Accepted
}

#[track_caller]
pub fn assert_language(nfa: &Nfa, pattern: &str, alphabet: &str) {
    let expected = reference(pattern);
    for word in words(alphabet, if alphabet.chars().count() > 4 { 3 } else { 4 }) {
        assert_eq!(accepts(nfa, &word), expected.is_match(&word), "{pattern} on {word:?}");
    }
}
