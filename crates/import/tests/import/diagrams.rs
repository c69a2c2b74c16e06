//! DOT, Mermaid and TikZ mean what their tools draw.

use std::io::Write;
use std::process::{Command, Stdio};

use lextern_import::Kind;

use crate::{assert_language, refused, translated};

/// The statements of graphs in which `p` starts, with their languages.
const GRAPHS: [(&str, &str); 13] = [
    ("q [peripheries=2, shape=circle]; p -> q [label=a]", "a"),
    ("q [peripheries=1 shape=doublecircle]; r [shape=doublecircle]; p -> q [label=a]; q -> r [label=b]", "ab"),
    ("node [peripheries=2]; q; node [peripheries=1]; p -> q -> r [label=a]", "a"),
    ("q, r [shape=doublecircle]; p -> {q; r} [label=a]; {q r} -> r [label=b]", "ab*"),
    ("q [shape=doublecircle]; q -> p [label=a, dir=back]", "a"),
    ("q [shape=doublecircle]; q -> p [label=a, dir=both]", "a(aa)*"),
    ("q [shape=doublecircle]; q -> p [label=a, dir=both, arrowhead=none]", "a"),
    ("q [shape=doublecircle]; p:e -> q:w:n [xlabel=a]; p -> q [label=b, style=invis]", "a"),
    ("q [shape=doublecircle]; subgraph cluster { EDGE [label=a]; p -> q }; q -> q [label=b]", "ab*"),
    ("q [shape=doublecircle]; p -> q [label=a, key=1]; p -> q [label=b, key=1]; p -> q [label=c]", "b|c"),
    ("cuối [shape=doublecircle]; p -> 中 [label=ε]; 中 -> cuối [label=<<I>a</I>>]", "a"),
    ("q [shape=doublecircle]; p -> r [label=\"a\\nb\"]; r -> q [label=\" \"]", "[ab] "),
    ("subgraph ends { node [shape=doublecircle]; q r }; p -> subgraph ends {} [label=a]; r -> r [label=c]", "ac*"),
];

fn graphs() -> impl Iterator<Item = (String, &'static str)> {
    let graph = |kind: &str, body: &str| format!("{kind} {{ s [shape=point]; s -> p; {body} }}");
    let twice = "q [shape=doublecircle]; p -> q [label=a]; p -> q [label=b]";
    let strict = [(graph("strict digraph", twice), "b"), (graph("DiGraph G", twice), "a|b")];
    GRAPHS.into_iter().map(move |(body, pattern)| (graph("digraph", body), pattern)).chain(strict)
}

#[test]
fn dot_means_what_graphviz_draws() {
    graphs().for_each(|(source, pattern)| assert_language(&source, pattern));
}

/// Graphviz merges edges, gives each node its defaults and writes out groups, so it confirms each expected language.
#[test]
fn dot_means_the_same_once_graphviz_has_laid_it_out() {
    for (source, pattern) in graphs() {
        let Ok(mut dot) = Command::new("dot").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() else {
            return eprintln!("skipped: dot is not installed");
        };
        dot.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
        assert_language(&String::from_utf8(dot.wait_with_output().unwrap().stdout).unwrap(), pattern);
    }
}

#[test]
fn a_node_with_no_outline_starts_only_if_nothing_else_does() {
    assert_language("digraph { q [shape=doublecircle]; q -> q [label=b]; s [shape=point]; s -> q [label=a] }", "ab*");
    assert_language(
        "digraph { node [shape=none]; q [peripheries=2]; s -> p; p -> q [label=a]; r -> q [label=b] }",
        "a",
    );
    let unreached = r"\node[state] (r) {r}; \path (p) edge node {a} (q) (r) edge node {b} (q);";
    assert_language(&picture("->, every state/.style={draw=none}", unreached), "a");
}

#[test]
fn a_diagram_becomes_a_few_plain_lines() {
    let source = "digraph { s [shape=none]; s -> p; q [shape=doublecircle]; p -> q [label=\"a, b\"] }";
    assert_eq!(translated(Kind::AUTOMATON, source), "start: p\nstates: p q\naccept: q\np -> q : a, b\n");
}

#[test]
fn each_link_of_mermaid_is_one_arrow() {
    let links = "-->|a|;--->|a|;---->|\"a\"|;-- a -->;-- a ---->;--a-->;-.->|a|;-...->|a|;-. a .->;-. a ..->;==>|a|;== a ===>;---|a|";
    for link in links.split(';') {
        assert_language(&format!("flowchart LR\np((p)) {link} q(((q)))\np ~~~ q\nq -->|b| q"), "ab*");
    }
    assert_language("flowchart LR\np((p)) <-->|a| q(((q)))", "a(aa)*");
    assert_language("flowchart LR\nnote((p)) -->|a| style(((q)))\nstyle -->|b| note", "a(ba)*");
}

#[test]
fn a_label_at_the_start_or_the_end_of_a_state_diagram_is_read() {
    assert_language("stateDiagram-v2\n[*] --> p: a\np --> [*]: b", "ab");
    assert_language("stateDiagram-v2\n[*] --> p: a\n[*] --> q\np --> q: b\nq --> [*]\nq --> [*]: c", "(ab)?c?");
}

fn picture(options: &str, body: &str) -> String {
    let states = r"\node[state, initial] (p) {$p$}; \node[state, accepting, right=of p] (q) {$q$};";
    format!("\\begin{{tikzpicture}}[{options}]\n{states}\n{body}\n\\end{{tikzpicture}}")
}

#[test]
fn an_arrow_of_tikz_runs_towards_its_tips() {
    for (options, body, pattern) in [
        ("", r"\path[<->] (p) edge node {a} (q);", "a(aa)*"),
        ("", r"\draw[{Latex[length=2mm]}-{Latex}] (p) -- node {a} (q);", "a(aa)*"),
        ("", r"\draw[stealth-] (q) to[bend left] node {a} (p);", "a"),
        ("", r"\draw[|->] (p) -- (q) node[midway] {a};", "a"),
        ("<-", r"\path (q) edge node {a} (p) edge[->] node {b} (p);", "a(ba)*"),
        (
            "->",
            r"\begin{scope}[arrows={<-}] \path (q) edge node {a} (p); \end{scope} \path (q) edge node {b} (p);",
            "a(ba)*",
        ),
        ("back/.style={thick, <-}", r"\path (q) edge[back] node {a} (p);", "a"),
        ("every edge/.append style={<-}", r"\path (q) edge node {a} (p);", "a"),
        (
            "->, % a comment, with a comma\n auto",
            r#"\path (p) edge["a"] (q) (q) edge[loop above, edge label=b] ();"#,
            "ab*",
        ),
        ("->", r"\path (p) edge node[above] {a} node[below] {b} (q);", "a|b"),
        ("->", r"\path (p) edge node {a} (q) edge[draw=none] node {b} (q); \path (p) -- node {c} (q);", "a"),
        ("->", r"\draw (p) -- ++(0, 1) -| node {a} (q);", "a"),
        ("->", r"\node[state] (r) {} edge[<-] node {a} (p) edge[loop] node {b} () edge node {c} (q);", "ab*c"),
        ("->", r"\tikzstyle{final}=[state, double] \node[final] (r) {r}; \path (p) edge node {c} (r);", "c"),
        ("->", r"\path (0, 2) node[state, accepting] (r) {r}; \path (p) edge node {c} (r);", "c"),
        ("->, every node/.style={circle, draw}", r"\path (p) edge node {a} (q);", "a"),
    ] {
        assert_language(&picture(options, body), pattern);
    }
    let above = r"\tikzset{<-, end/.style={state, accepting}, node distance=2cm}";
    assert_language(&format!("{above}\n{}", picture("", r"\node[end] (r) {r}; \draw (r) edge node {b} (p);")), "b");
}

#[test]
fn what_may_bear_on_the_language_is_refused_by_name() {
    for (source, name) in [
        ("digraph { p [accepting=true]; p -> p [label=a] }".into(), "accepting"),
        ("digraph { p -> p [label=a, headlabel=b] }".into(), "b"),
        ("graph { p -- q [label=a] }".into(), "graph"),
        ("flowchart LR\np -->|a| q\np --x q".into(), "--x"),
        ("flowchart LR\nsubgraph box\nq\nend\np -->|a| box".into(), "box"),
        (picture("", r"\path (p) edge[reversed] node {a} (q);"), "reversed"),
        (picture("", r"\node[state, final] (r) {r};"), "final"),
        (picture("", r"\transition{p}{q}{a}"), r"\transition"),
        (picture("", r"\draw (0, 0) circle (1);"), "circle"),
    ] {
        let source: String = source;
        assert_eq!(refused(Kind::AUTOMATON, &source), name);
    }
}
