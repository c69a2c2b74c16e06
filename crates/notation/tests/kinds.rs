//! A text tells its kind, and whether it shows marks of another notation.

use lextern_notation::{Kind, evident_kind, may_need_import, recognize};

#[test]
fn a_text_in_lexterns_notation_tells_its_kind_and_needs_no_import() {
    for (kind, source) in [
        (Kind::REGEX, "(a|b)*abb"),
        (Kind::REGEX, "digit → [0-9]\nnum → digit⁺ ('.' digit⁺)?"),
        (Kind::LEXER, "skip ws = [ \\t\\n]+\ntoken arrow = '->' | '::='"),
        (Kind::LEXER, "%%\n[a-z]+ return ID;"),
        (Kind::GRAMMAR, "%token A\n%%\ns : A s { $$ = $2; } | ;"),
        (Kind::GRAMMAR, "E' → + T E' | ε\nT → ( E' ) | id"),
        (Kind::GRAMMAR, "S -> L = R | R\nL -> * R | id\nR -> L"),
        (Kind::ATTRIBUTES, "N -> d { N.v = d.lexval }"),
        (Kind::AUTOMATON, "start: p\naccept: q\np -> q : a"),
        (Kind::AUTOMATON, "     a  b\n-> p  q  p\n * q  -  p"),
        (Kind::PDA, "start: p\naccept: q\np -> q : a, Z / Z"),
        (Kind::TURING, "start: p\naccept: q\np -> q : a / b, R"),
        (Kind::TRANSDUCER, "start: p\np -> p : a / 0"),
    ] {
        assert_eq!(evident_kind(source), Some(kind), "{source}");
        assert!(!may_need_import(kind, source), "{source}");
    }
    assert_eq!((recognize("hello"), evident_kind("hello")), (Kind::REGEX, None));
}

#[test]
fn markup_and_other_notations_show_their_marks() {
    for (kind, source) in [
        (Kind::GRAMMAR, r"S \to a S \mid b"),
        (Kind::REGEX, "$a^*$"),
        (Kind::REGEX, "/ab+/i"),
        (Kind::GRAMMAR, "- **S** -> a"),
        (Kind::GRAMMAR, "S &rarr; a"),
        (Kind::GRAMMAR, "G = ({S}, {a}, P, S)\nS -> a"),
        (Kind::GRAMMAR, "grammar T;\ns : 'a' s? ;"),
        (Kind::GRAMMAR, "word = 1*ALPHA / %x20"),
        (Kind::GRAMMAR, "word ::= [#x41-#x5A]+"),
        (Kind::GRAMMAR, "word = 'a', { 'b' } ;"),
        (Kind::AUTOMATON, "digraph { p -> q }"),
        (Kind::AUTOMATON, "δ(p, a) = q"),
        (Kind::LEXER, "```lex\n%%\na return A;\n```"),
    ] {
        assert!(may_need_import(kind, source), "{source}");
    }
}
