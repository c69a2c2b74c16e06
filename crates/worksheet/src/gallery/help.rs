//! The short help on each notation.

use crate::{Kind, Message, say};

pub struct Point {
    pub text: fn() -> Message,
    pub source: &'static str,
    pub input: &'static str,
}

pub fn points(kind: Kind) -> &'static [Point] {
    match kind {
        Kind::Regex => &[
            Point { text: say::help_regex_operators, source: "(a|b)*abb", input: "aabb" },
            Point { text: say::help_regex_plus, source: "(0+1)(01)*", input: "001" },
            Point { text: say::help_regex_classes, source: "[0-9]+('.'[0-9]{1,2})?", input: "3.14" },
        ],
        Kind::Automaton => &[
            Point {
                text: say::help_automaton_edges,
                source: "start: A\naccept: B\nA -> A : a, b\nA -> B : b",
                input: "ab",
            },
            Point { text: say::help_automaton_table, source: "     a  b\n->p  q  p\n*q   q  p", input: "ba" },
        ],
        Kind::Lexer => &[
            Point {
                text: say::help_lexer_rules,
                source: "token if = 'if'\ntoken id = [a-z]+\nskip ws = [ ]+",
                input: "if iffy",
            },
            Point {
                text: say::help_lexer_lex,
                source: "%%\n[0-9]+  return NUM;\n\"+\"     return PLUS;",
                input: "1+23",
            },
        ],
        Kind::Grammar => &[
            Point { text: say::help_grammar_productions, source: "S -> a S b | ε", input: "aabb" },
            Point { text: say::help_grammar_ebnf, source: "list ::= id { ',' id }", input: "a, b" },
            Point {
                text: say::help_grammar_precedence,
                source: "%left +\n%left *\nE -> E + E | E * E | id",
                input: "id + id * id",
            },
        ],
        Kind::Attributes => &[
            Point {
                text: say::help_attributes_rules,
                source: "E -> E1 + num { E.v = E1.v + num.lexval }\nE -> num { E.v = num.lexval }",
                input: "1 + 2",
            },
            Point { text: say::help_attributes_scheme, source: "S -> a { print('x') } S1\nS -> b", input: "a a b" },
        ],
        Kind::Pda => &[
            Point {
                text: say::help_pda_edges,
                source: "start: p\naccept: q\nstack: Z\np -> p : a, ε / A\np -> q : b, A / ε",
                input: "aab",
            },
            Point {
                text: say::help_pda_empty,
                source: "start: p\nby: empty stack\nstack: Z\np -> p : a, Z / ε",
                input: "a",
            },
        ],
        Kind::Turing => &[
            Point {
                text: say::help_turing_edges,
                source: "start: p\naccept: y\nblank: _\np -> p : a / b, R\np -> y : _ / _, S",
                input: "aa",
            },
            Point {
                text: say::help_turing_tapes,
                source: "start: p\naccept: y\nblank: _\np -> p : a / R ; _ / a, R\np -> y : _ / S ; _ / S",
                input: "aa",
            },
        ],
    }
}
