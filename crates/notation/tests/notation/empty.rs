//! The spellings of ε and ∅ in each notation.

use lextern_notation::{Reader, automaton, pda, transducer};

use crate::grammar::productions;
use crate::support::*;

fn pushdown(edge: &str, empty: Option<&str>) -> String {
    let source = format!("start: p\naccept: p\nstack: Z\np -> p : {edge}");
    pda::print(&pda::read_with_mark(&source, None, None, empty, &mut Reader::default()).unwrap().pda)
}

#[test]
fn every_notation_knows_every_spelling_of_the_empty_word() {
    let finite = |source: String| automaton::read(&source, None, &mut Reader::default()).unwrap().nfa;
    for empty in ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "Λ", "Є", "eps", "Epsilon", "rỗng", "空", "空串"] {
        assert_language(&nfa(&read(&format!("(a|{empty}) b"))), "a?b", "ab");
        assert_eq!(productions(&format!("S -> a S | {empty}"), &Default::default()), "S → a S ; S →");
        assert_language(&finite(format!("start: p\naccept: q\np -> q : a, {empty}")), "a?", "a");
        assert_language(&finite(format!("\ta\t{empty}\n->p\tq\tq\n*q\t-\t-")), "a?", "a");
        assert_eq!(pushdown(&format!("{empty}, Z / {empty}"), None), pushdown("ε, Z / ε", None));
        let mealy = transducer::read(&format!("start: p\np -> p : a / {empty}"), &mut Reader::default()).unwrap();
        assert_eq!(mealy.machine.edges[0].label.write, "");
    }
    for nothing in ["∅", "Ø", "⌀"] {
        assert_language(&nfa(&read(&format!("a|{nothing}"))), "a", &format!("a{nothing}"));
        assert_language(&finite(format!("start: p\naccept: q\np -> q : a, {nothing}")), "a", &format!("a{nothing}"));
    }
}

#[test]
fn the_empty_word_adds_nothing_to_a_stack() {
    assert_eq!(pushdown("a, ε / Xε", None), pushdown("a, ε / X", None));
    assert_eq!(pushdown("$, Z / $", Some("$")), pushdown("ε, Z / ε", None));
    assert!(pushdown("$, Z / '$'", Some("$")).contains("ε, Z / $"));
}
