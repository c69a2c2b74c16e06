use lextern_core::Locator;
use lextern_core::regular::{Nfa, PatternId};
use lextern_notation::automaton::edit::{Edit, apply};
use lextern_notation::automaton::{self, AutomatonDocument, Columns};
use lextern_notation::{Reader, say};
use proptest::prelude::*;

use crate::support::*;

pub fn automaton(source: &str) -> AutomatonDocument {
    automaton::read(source, None, &mut Reader::default()).unwrap_or_else(|fault| panic!("{source}: {fault:?}"))
}

#[test]
fn edges_read_lists_ranges_classes_and_epsilon() {
    let document = automaton("start: A // first\naccept: {C, D}\nA -> B : a, ',' \nB→{C,D}: ε\nB->B: 0-2 [^\\w,]");
    assert_eq!(document.states.names.raw, ["A", "B", "{C,D}"]);
    assert_language(&document.nfa, "[a,][0-2!]*", "a,1!3");
}

#[test]
fn braces_may_hold_the_accepting_states() {
    let source = "start: p\naccept: {q, r}\np -> q : a\nq -> r : b";
    assert_language(&automaton(source).nfa, "ab?", "ab");
    let renamed = apply(source, &Edit::Rename { old: "q".into(), new: "x".into() }).unwrap();
    assert_eq!(renamed, "start: p\naccept: x r\np -> x : a\nx -> r : b");
}

#[test]
fn tables_are_read_however_they_were_pasted() {
    for source in [
        "\ta\tb\tε\n->p\t{p, q}\tp\t\n*q\t\t\tr\nr\t\tr",
        "\t\ta\tb\tε\r\n->\tp\tp,q\tp\r\n*\tq\t∅\t∅\tr\r\n\tr\t∅\tr\t∅",
        "| State | a | b | ε |\n|---|:-:|---|---|\n| → p | {p, q} | {p} | – |\n| \\* q | – | – | {r} |\n| r | – | {r} | – |",
        "     a       b   λ\n-> p {p, q}  p   -\n * q -       -   r\n   r -       r   -",
        "δ    a    b   ε\n→p   p,q  p\n*q            r\nr         r",
        "State,a,b,ε\n→ p,\"{p, q}\",p,\n* q,,,r\nr,,r,",
        "start: p\naccept: q\n  a   b ε // the moves\np p,q p -\nq -   - r\nr -   r -",
        "\tp\tq\tr\n->p\ta, b\ta\t\n*q\t\t\tε\nr\t\t\tb",
    ] {
        let document = automaton(source);
        assert_eq!(
            (&document.states.names.raw[..], &document.notes[..]),
            (&["p", "q", "r"].map(String::from)[..], &[][..]),
            "{source}"
        );
        assert_language(&document.nfa, "[ab]*a", "ab");
    }
}

#[test]
fn a_title_or_a_fence_around_a_table_is_skipped() {
    let document = automaton("```\nExercise 2\t\t\n\ta\tb\n->p\tq\t\n*q\t\tq\n```");
    assert_language(&document.nfa, "ab*", "ab");
    assert_eq!(document.notes.len(), 1);
}

#[test]
fn a_square_table_of_digits_can_be_read_either_way() {
    let source = "    0 1\n->0 1 1\n*1  - -";
    assert_language(&automaton(source).nfa, "0|1", "01");
    assert_language(&automaton::read(source, Some(Columns::States), &mut Reader::default()).unwrap().nfa, "1+", "01");
    assert_eq!(automaton("    0 1\n->0 a b\n*1  - a").columns, Some(Columns::States));
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (source, place, message) in [
        ("A -> B : a", (1, 1), say::no_start()),
        ("start: A\nA -> B", (2, 1), say::missing_label()),
        ("start: A\nA B a", (2, 1), say::not_an_edge()),
        ("\ta\n->p\tp\tq", (2, 7), say::cell_without_column()),
        ("start: A\nat: A 1", (2, 5), say::bad_placement()),
    ] {
        let fault = automaton::read(source, None, &mut Reader::default()).err().unwrap();
        let position = Locator::new(source).locate(fault.span.start);
        assert_eq!(((position.line, position.column), fault.message), (place, message), "{source}");
    }
}

#[test]
fn an_edit_keeps_comments_and_other_lines() {
    let source = "// parity\nstart: A\naccept: B // odd\nA -> B : a // flip\nB -> A : a\nat: A 0 0; B 90 0\n";
    let edge =
        |from: &str, to: &str, label: &str| Edit::SetEdge { from: from.into(), to: to.into(), label: label.into() };
    for (edit, expected) in [
        (edge("A", "B", "a, b"), source.replace("a // flip", "a, b // flip")),
        (edge("A", "B", ""), source.replace("A -> B : a ", "")),
        (edge("B", "B", "b"), source.replace("at:", "B -> B : b\nat:")),
        (Edit::Rename { old: "B".into(), new: "số lẻ".into() }, source.replace('B', "'số lẻ'")),
        (Edit::SetAccepting { state: "A".into(), accepts: true }, source.replace("accept: B", "accept: B A")),
        (Edit::AddState("C".into()), source.replace("start:", "states: A B C\nstart:")),
        (Edit::DeleteState("A".into()), "// parity\nstart: B\naccept: B // odd\n// flip\nat: B 90 0\n".into()),
    ] {
        assert_eq!(apply(source, &edit).unwrap(), expected, "{edit:?}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_names_and_labels_survive_printing(
        names in prop::collection::btree_set("[-a>:,;/ '{}\\[\\]\\\\’（]{1,3}|.{1,3}", 3),
        edges in prop::collection::btree_map((0..3usize, 0..3usize), prop::collection::vec(any::<char>(), 0..3), 0..6),
        start in 0..3usize,
    ) {
        let mut nfa = Nfa::default();
        let names = names.into_iter().inspect(|_| _ = nfa.add_state()).collect();
        (nfa.start, nfa.accepts[1]) = (start.into(), Some(PatternId::new(0)));
        for ((from, to), label) in edges {
            nfa.add_edge(from.into(), (!label.is_empty()).then(|| label.into_iter().collect()).as_ref(), to.into());
        }
        let back = automaton(&automaton::print(&nfa, &names));
        prop_assert_eq!((&back.states.names, back.nfa.start, &back.nfa.edges), (&names, nfa.start, &nfa.edges));
        prop_assert!(back.nfa.labels().eq(nfa.labels()) && back.nfa.accepts == nfa.accepts);
    }

    #[test]
    fn edits_lose_no_state_but_the_one_deleted(steps in prop::collection::vec((0..6, 0..4usize, 0..4usize), 1..20)) {
        let (mut text, mut states) = (String::new(), Vec::<String>::new());
        for (number, (kind, a, b)) in steps.into_iter().enumerate() {
            let pick = |index: usize| states[index % states.len()].clone();
            let edit = match kind {
                _ if states.len() < 2 || kind == 0 => Edit::AddState(states.push_mut(format!("q{number}")).clone()),
                1 => Edit::DeleteState(states.remove(a % states.len())),
                2 => Edit::SetStart(pick(a)),
                3 => Edit::SetAccepting { state: pick(a), accepts: b > 1 },
                _ => Edit::SetEdge { from: pick(a), to: pick(b), label: if kind == 4 { "a" } else { "" }.into() },
            };
            text = apply(&text, &edit).unwrap();
            let mut names = automaton(&text).states.names.raw;
            names.sort_by_key(|name| name[1..].parse::<usize>().unwrap());
            prop_assert_eq!(&names, &states, "{}", text);
        }
    }
}

#[test]
fn a_table_may_spell_out_its_headings_and_its_states() {
    for source in [
        "State | Input 0 | Input 1\n->p | p | q\n*q | p | q",
        "State Input 0 Input 1\n->p p q\n*q p q",
        "Current state   Next state on 0   Next state on 1\n->p p q\n*q p q",
        "State\tinput = 0\tx=1\n->p\tp\tq\n*q\tp\tq",
        "q,δ(q,0),δ(q,1)\n->p,p,q\n*q,p,q",
        "     δ(q, 0)  δ(q, 1)\n->p  p  q\n*q   p  q",
        "δ(q, a)  0  1\n->p  p  q\n*q   p  q",
        "状态\t输入0\t输入1\nq\tp\tq\np\tp\tq\n初态：p\n终态：q",
        "Trạng thái | Đầu vào 0 | Đầu vào 1\nq | p | q\np | p | q\nTrạng thái bắt đầu: p\nCác trạng thái kết thúc: q",
        "| State | 0 | 1 |\n|---|---|---|\n| q | p | q |\n| p | p | q |\nStart state: p\nAccepting state(s): {q}",
        "   0 1\nq  p q\np  p q\nInitial state = p\nFinal states = q\nWhich words does it accept?",
    ] {
        assert_language(&automaton(source).nfa, "[01]*1", "01");
    }
}

#[test]
fn what_an_edge_leaves_open_keeps_to_a_declared_alphabet() {
    for (source, pattern) in [
        ("alphabet: a, b\nstart: p\naccept: q\np -> p : a\np -> q : other", "a*b"),
        ("alphabet: {a, b}\nstart: p\naccept: q\np -> q : [^a]", "b"),
        ("alphabet: a\nstart: p\naccept: q\np -> q : a\np -> p : other", "a"),
        ("alphabet: a b\n\ta\tother\n->p\tp\tq\n*q\t-\t-", "a*b"),
        ("\ta\tother\n->p\tp\tq\n*q\t-\t-", "a*[^a]"),
        ("start: p\naccept: q\np -> q : [^a]", "[^a]"),
    ] {
        assert_language(&automaton(source).nfa, pattern, "abc,{");
    }
}

#[test]
fn prose_between_the_edges_is_left_out_with_a_note() {
    let source =
        "start: let\naccept: let for open\nNow come the edges.\nlet -> for : a\nfor -> open : b\n## Answer\n12";
    let document = automaton(source);
    assert_language(&document.nfa, "(ab?)?", "ab");
    let left_out = Vec::from_iter(document.notes.iter().map(|note| &source[note.span.range()]));
    assert_eq!(left_out, ["Now come the edges.", "## Answer", "12"]);
    let slip = automaton::read("start: Idle\nIdle -> Busy : a\nBusy Idle b", None, &mut Reader::default());
    assert_eq!(slip.err().unwrap().message, say::not_an_edge());
}
