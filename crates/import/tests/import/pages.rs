//! Markup gives tidy text, and what is left out is named.

use lextern_import::Kind;

use crate::{assert_language, translated, translation};

#[test]
fn markup_becomes_what_one_would_type() {
    for (kind, source, expected) in [
        (
            Kind::GRAMMAR,
            "\\begin{align*}\n  S &\\to aSb \\mid T \\\\\n  T &\\to \\varepsilon\n\\end{align*}",
            "S → aSb | T\nT → ε\n",
        ),
        (Kind::GRAMMAR, "> 1. **S** → a **S** \\| b\n>\n> 2. S → c", "S → a S | b\nS → c\n"),
        (Kind::GRAMMAR, "- Try this one:\n\n    ```bnf\n    S -> a S\n       | b\n    ```\n", "S -> a S\n   | b\n"),
        (Kind::GRAMMAR, "| No. | Rule |\n|---|---|\n| 1 | S → a | b |\n| 2 | $S \\to c|d$ |", "S → a | b\nS → c|d\n"),
        (Kind::GRAMMAR, "$E$ → $T$ (rest)\n$T$ → x", "E → T (rest)\nT → x\n"),
        (Kind::GRAMMAR, "\\begin{verbatim}\nS -> a S | b\n\\end{verbatim}", "S -> a S | b\n"),
        (Kind::REGEX, "**解：**$b^*a$", "b*a\n"),
    ] {
        assert_eq!(translated(kind, source), expected);
    }
}

#[test]
fn each_line_that_is_left_out_has_a_note_at_its_place() {
    let source = "Consider the grammar S -> a S | b\nIf S -> b is a production, we add b.\nFIRST(S) = {a, b}\n12";
    let (text, _) = translation(Kind::GRAMMAR, source);
    assert_eq!(text.text, "S -> a S | b\n");
    let places = Vec::from_iter(text.notes.iter().map(|note| &source[note.span.range()]));
    assert_eq!(places, ["Consider the grammar", "If S -> b is a production, we add b.", "FIRST(S) = {a, b}", "12"]);
}

#[test]
fn a_text_means_the_same_however_its_lines_end() {
    for (kind, source) in [
        (Kind::GRAMMAR, "Take this one:\n\n```\nS -> a S\nS -> b\n```\n"),
        (Kind::GRAMMAR, "| No. | Rule |\n|---|---|\n| 1 | S → a |\n"),
        (Kind::GRAMMAR, "/* a list */\ngrammar G;\ns : A s | 'b' ; // two ways\nA : [a-z]+ ;\n"),
        (Kind::AUTOMATON, "digraph { // one edge\np -> q [label=a]\n}\n"),
    ] {
        for end in ["\r\n", "\r"] {
            assert_eq!(translated(kind, &source.replace('\n', end)), translated(kind, source));
        }
    }
}

#[test]
fn a_spreadsheet_keeps_its_quoted_cells() {
    assert_language("state,a,b\r\n->p,\"{p, q}\",\r\n\"*q\",,\"q\"\r\n", "a+b*");
    assert_language("sep=;\nstate;a;b\n->p;\"{p,\nq}\";\n*q;;q\n", "a+b*");
    let machine = translated(Kind::TURING, "State,a,_\n→p,\"(p,b,R)\",\"(q,_,L)\"\n*q,,\n");
    assert_eq!(machine, "start: p\naccept: q\np -> p : a / b, R\np -> q : _ / _, L\n");
}

#[test]
fn a_definition_does_not_depend_on_what_its_states_are_called() {
    for (start, end) in [("q0", "q1"), ("Start", "Final"), ("final", "initial"), ("odd", "accept")] {
        let moves = format!("δ({start}, a) = {end}, δ({end}, b) = {start}");
        for marks in [
            format!("Start state: {start}\nAccepting states: {end}"),
            format!("Q = {{ {start}, {end} }}\nq = {{ {start} }}\nF = {{ {end} }}"),
        ] {
            assert_language(&format!("{moves}\n{marks}"), "a(ba)*");
        }
    }
    assert_language("δ(q1, b) = q0\nδ(q0, a) = q1\nq0 = start state\nF = {q1}", "a(ba)*");
}
