use std::collections::BTreeSet;

use lextern_core::grammar::analysis::Lookahead;
use lextern_core::grammar::top_down::ll1::ll1_table;
use lextern_core::grammar::top_down::llk::{LlkTable, enough_lookahead};
use lextern_core::grammar::transform::{Transformation, transform};
use lextern_core::grammar::{Grammar, Symbol};
use lextern_core::{Budget, NoTrace};
use proptest::prelude::*;

use crate::grammars::*;
use crate::support::*;

/// Whether a parser that looks only at the table's cells, and tries all that is in one, reads all of `rest`.
fn predicts(grammar: &Grammar, table: &LlkTable, k: usize, word: &str) -> bool {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec![(0, vec![Symbol::Nonterminal(grammar.start)])]);
    while let Some((at, mut stack)) = waiting.pop() {
        let ahead = String::from_iter(word[at..].chars().chain(['$']).take(k));
        match stack.pop() {
            None if at == word.len() => return true,
            Some(Symbol::Nonterminal(head)) if stack.len() < 9 => {
                let cell = table.cells.iter().find(|(key, _)| key.0 == head && spelled(grammar, &key.1) == ahead);
                for &id in cell.into_iter().flat_map(|entry| entry.1) {
                    let next = Vec::from_iter(stack.iter().chain(grammar.productions[id].body.iter().rev()).copied());
                    waiting.extend(seen.insert((at, format!("{next:?}"))).then_some((at, next)));
                }
            }
            Some(top) if ahead.starts_with(grammar.name(top)) => waiting.push((at + 1, stack)),
            _ => {}
        }
    }
    false
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_llk_table_is_ll1_at_one_and_predicts_every_word(source in random_grammar()) {
        let budget = &mut Budget::default();
        let Ok(given) = transform(&grammar(&source), &[Transformation::Useless], &[], budget, &mut NoTrace).map(|draft| draft.finish()) else { return Ok(()) };
        let ll1 = ll1_table(&given, &Lookahead::new(&given, budget, &mut NoTrace).unwrap(), budget, &mut NoTrace).unwrap();
        let tables = [1, 2, 3].map(|k| LlkTable::new(&given, k, budget).unwrap());
        prop_assert_eq!(tables[0].conflicts().count(), ll1.conflicts().count());
        for (table, k) in tables.iter().zip(1..) {
            for (id, words) in given.nonterminals.indices().zip(short_words(&given)) {
                let first = BTreeSet::from_iter(table.first[id].iter().map(|prefix| spelled(&given, prefix)));
                prop_assert!(words.iter().all(|word| first.contains(&word[..word.len().min(k)])));
                prop_assert!(first.iter().all(|prefix| prefix.len() == k || words.contains(prefix)));
            }
            if table.conflicts().next().is_none() {
                let language = language(&given);
                prop_assert!(words("abc", 4).iter().all(|word| predicts(&given, table, k, word) == language.contains(word)));
            }
        }
    }
}

#[test]
fn the_least_lookahead_is_that_of_the_textbooks() {
    // The last is LL(2), but not strong LL(2).
    let cases = [
        ("S -> a b | a c", Some(2)),
        ("S -> a a b | a a c", Some(3)),
        ("S -> S a | b", None),
        ("S -> a A a a | b A b a\nA -> b | ε", Some(3)),
    ];
    for (source, expected) in cases {
        assert_eq!(enough_lookahead(&grammar(source), &mut Budget::default()).unwrap(), expected, "{source}");
    }
}
