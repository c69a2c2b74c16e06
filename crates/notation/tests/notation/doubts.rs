//! A doubt changes no result. It is a note, whose edit gives the text that was perhaps meant.

use lextern_notation::{Change, Note, Reader, automaton, grammar, pda, regex};

use crate::grammar::productions;
use crate::support::*;

/// `source` after the first edit that the notes offer.
fn clicked(source: &str, notes: &[Note]) -> String {
    let mut changes = notes.iter().filter_map(|note| Some(&note.fix.as_ref()?.change));
    let edits = changes.find_map(|change| if let Change::Edits(edits) = change { Some(edits) } else { None });
    let mut text = source.to_string();
    edits
        .unwrap_or_else(|| panic!("{source}: {notes:?}"))
        .iter()
        .rev()
        .for_each(|(span, new)| text.replace_range(span.range(), new));
    text
}

#[test]
fn a_grammar_keeps_what_is_doubted_until_the_click() {
    for (source, kept, meant) in [
        ("F -> ( F ) | id 31", "F → ( F ) ; F → id 31", "F → ( F ) ; F → id"),
        ("S -> a S (1)\nS -> b (2)", "S → a S ( 1 ) ; S → b ( 2 )", "S → a S ; S → b"),
        ("S -> a S # one more\nS -> b", "S → a S # one more ; S → b", "S → a S ; S → b"),
        ("S -> a S -- again", "S → a S -- again", "S → a S"),
        ("S -> a S (the long case)", "S → a S ( the long case )", "S → a S"),
        ("S -> a S, where more may follow", "S → a S , where more may follow", "S → a S"),
        ("<d> ::= 1…3", "<d> → 1 … 3", "<d> → 1 ; <d> → 2 ; <d> → 3"),
        ("S -> *do* S", "S → * do * S", "S → do S"),
        ("__S -> a S__", "__S → a S__", "S → a S"),
        ("Top -> <WORD> Top", "Top → < WORD > Top", "Top → <WORD> Top"),
        ("E -> E // T\nT -> x", "E → E ; T → x", "E → E // T ; T → x"),
        (
            "Top -> x StmtList\nStmt -> y\nList -> z",
            "Top → x StmtList ; Stmt → y ; List → z",
            "Top → x Stmt List ; Stmt → y ; List → z",
        ),
        ("S -> a S | nil", "S → a S ; S → nil", "S → a S ; S →"),
        ("S -> a S | ∅", "S → a S ; S → ∅", "S → a S ; S →"),
        ("Top -> x NUM\nNUM -> /y/", "Top → x NUM ; NUM → / y /", "Top → x NUM"),
    ] {
        let notes = grammar::read(source, &Default::default(), &mut Reader::default()).unwrap().notes;
        assert_eq!(productions(source, &Default::default()), kept);
        assert_eq!(productions(&clicked(source, &notes), &Default::default()), meant);
    }
}

#[test]
fn ordinary_productions_raise_no_doubt() {
    for source in [
        "stmt -> if ( test ) stmt | if ( test ) stmt else stmt | id = test ;\ntest -> id | id ( args )\nargs -> id , args | ε",
        "call -> id (args) | print (args)\nargs -> x",
        "B -> 0 B 1 | 1\nD -> 0 | 1 | ... | 9",
        "E -> E * E | * E | E -- | id // any name",
        "S -> Begin E End\nE -> x",
    ] {
        assert_eq!(grammar::read(source, &Default::default(), &mut Reader::default()).unwrap().notes, [], "{source}");
    }
}

#[test]
fn an_expression_keeps_what_is_doubted_until_the_click() {
    for (source, kept, meant, alphabet) in [
        ("a|..|c", "a|..|c", "[a-c]", "abcd"),
        ("0...2", "0...2", "[0-2]", "012"),
        ("(a|€)b", "[a€]b", "a?b", "ab€"),
        ("a|φ", "a|φ", "a", "aφ"),
        ("a* # aa", "a*#aa", "a*", "a#"),
        ("r = a* = a*", "a*=a*", "a*", "a="),
    ] {
        let document = regex::read(source, Default::default(), &mut Reader::default()).unwrap();
        assert_language(&nfa(&document.regex), kept, alphabet);
        assert_language(&nfa(&read(&clicked(source, &document.notes))), meant, alphabet);
    }
}

#[test]
fn a_machine_keeps_what_is_doubted_until_the_click() {
    let source = "start: p\naccept: q\np -> q : €";
    let document = automaton::read(source, None, &mut Reader::default()).unwrap();
    assert_language(&document.nfa, "€", "€");
    assert_eq!(clicked(source, &document.notes), source.replace('€', "ε"));
    let source = "start: p\naccept: q\nstack: Z\np -> q : a, Z / ∈";
    assert_eq!(
        clicked(source, &pda::read(source, None, None, &mut Reader::default()).unwrap().notes),
        source.replace('∈', "ε")
    );
}

#[test]
fn a_line_that_names_the_start_symbol_is_followed() {
    for line in ["Start symbol: S", "The start symbol is S.", "Ký hiệu bắt đầu là S", "开始符号为S"] {
        let source = format!("A → aA | b\nS → AA\n{line}");
        let grammar =
            lextern_notation::grammar::read(&source, &Default::default(), &mut Default::default()).unwrap().grammar;
        assert_eq!(grammar.nonterminals[grammar.start], "S", "{line}");
    }
}

#[test]
fn dots_on_an_edge_are_kept_and_the_range_is_offered() {
    let source = "start: p\naccept: q\np -> q : a, …, d";
    let notes = lextern_notation::automaton::read(source, None, &mut Default::default()).unwrap().notes;
    let edits = vec![(lextern_core::Span::new(source.find("a, ").unwrap(), source.len()), "a-d".into())];
    assert_eq!(notes[0].fix.as_ref().unwrap().change, lextern_notation::Change::Edits(edits));
}

#[test]
fn a_table_may_mark_its_states_with_minus_and_plus() {
    let nfa = lextern_notation::automaton::read("状态 | a\n+A | S\n-S | A", None, &mut Default::default()).unwrap().nfa;
    assert_eq!((nfa.start.index(), Vec::from_iter(nfa.accepting().map(|state| state.index()))), (1, vec![0]));
}

#[test]
fn a_printed_message_is_an_error_if_it_complains() {
    for (message, is_error) in
        [("Identifier cannot start with a digit", true), ("Loi: ten sai", true), ("valid, no error", false)]
    {
        let source = format!("%%\n[a-z]+ printf(\"{message}\");\n%%");
        let rules = lextern_notation::lexer::read(&source, Default::default(), &mut Default::default()).unwrap().rules;
        assert_eq!(rules.list.raw[0].reports_error, is_error, "{message}");
    }
}
