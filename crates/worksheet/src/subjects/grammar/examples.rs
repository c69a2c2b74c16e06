//! Examples of grammars.

use super::ARITHMETIC;
use crate::declaration::{Example, Point, example, point};
use crate::subjects::grammar::language::{ambiguity, compare, hierarchy, railroad, words};
use crate::subjects::grammar::parse::by_hand;
use crate::subjects::grammar::sets::{members, rounds, select};
use crate::subjects::grammar::tidy::{checks, transform};
use crate::subjects::grammar::top_down::{diagrams, generate, ll1, llk};
use crate::subjects::grammar::{convert, operator, parse};
use crate::{Key, Kind, say};

const EXPRESSIONS: &str = "E → TE'\nE' → +TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id";

const THREE_COUNTS: &str = "S → aSBC | aBC\nCB → BC\naB → ab\nbB → bb\nbC → bc\ncC → cc";

pub static EXAMPLES: &[Example] = &[
    example(say::example_expressions, Kind::Grammar, members::VIEW.view, EXPRESSIONS, &["id + id * id"]),
    example(
        say::example_dangling_else,
        Kind::Grammar,
        ll1::VIEW.view,
        "S → iEtSS' | a\nS' → eS | ε\nE → b",
        &["ibtibtaea"],
    ),
    example(say::example_brackets, Kind::Grammar, parse::VIEW.view, "S → ( S ) S | ε", &["(())()", "(()"]),
    example(
        say::example_bnf,
        Kind::Grammar,
        parse::VIEW.view,
        "<stmt> ::= id := <expr>\n<expr> ::= <term> <more>\n<more> ::= + <expr> | ε\n<term> ::= id | num",
        &["total := price + 15"],
    ),
    Example {
        other: "a⁺b⁺",
        ..example(say::example_linear, Kind::Grammar, convert::TO_AUTOMATON.view, "S → aS | aB\nB → bB | b", &["aab"])
    },
    example(say::example_left_recursion, Kind::Grammar, ll1::VIEW.view, ARITHMETIC, &["id + id"]),
    example(
        say::example_checks,
        Kind::Grammar,
        checks::VIEW.view,
        "S → A a | b c | b d | U\nA → N S c | e\nN → n | ε\nU → U u\nW → w",
        &[],
    ),
    example(
        say::example_ebnf,
        Kind::Grammar,
        checks::VIEW.view,
        "list ::= '[' [ item { ',' item } ] ']'\nitem ::= 'x' | list",
        &["[x,[x]]"],
    ),
    Example {
        options: &[(Key::Apply, "ll1")],
        ..example(say::example_make_ll1, Kind::Grammar, transform::VIEW.view, ARITHMETIC, &["id + id"])
    },
    Example {
        options: &[(Key::Apply, "left-recursion")],
        ..example(say::example_indirect, Kind::Grammar, transform::VIEW.view, "S → A a | b\nA → A c | S d | ε", &[])
    },
    Example {
        options: &[(Key::Apply, "cnf")],
        ..example(
            say::example_chomsky,
            Kind::Grammar,
            transform::VIEW.view,
            "S → A S A | a B\nA → B | S\nB → b | ε",
            &[],
        )
    },
    example(say::example_rounds, Kind::Grammar, rounds::VIEW.view, EXPRESSIONS, &[]),
    Example {
        options: &[(Key::Synch, "show")],
        ..example(say::example_recovery, Kind::Grammar, parse::VIEW.view, EXPRESSIONS, &["+ id * + id"])
    },
    example(say::example_walk, Kind::Grammar, diagrams::VIEW.view, EXPRESSIONS, &["id + id"]),
    Example {
        options: &[(Key::Parser, "descent")],
        ..example(say::example_backtracking, Kind::Grammar, parse::VIEW.view, "S → c A d\nA → a b | a", &["cad"])
    },
    example(say::example_parser_code, Kind::Grammar, generate::VIEW.view, EXPRESSIONS, &[]),
    example(say::example_derivation, Kind::Grammar, parse::DERIVATION_VIEW.view, ARITHMETIC, &["a + b * c"]),
    example(say::example_syntax_tree, Kind::Grammar, parse::TREE.view, EXPRESSIONS, &["(a + b) * c + d"]),
    Example {
        options: &[(Key::Derive, "1:2 1:3")],
        ..example(say::example_by_hand, Kind::Grammar, by_hand::VIEW.view, ARITHMETIC, &["id * id"])
    },
    example(say::example_grammar_words, Kind::Grammar, words::VIEW.view, "S → ( S ) S | ε", &[]),
    example(
        say::example_ambiguity,
        Kind::Grammar,
        ambiguity::VIEW.view,
        "S → if b then S | if b then S else S | a",
        &[],
    ),
    Example {
        other: "S → a S b | a b S | ε",
        ..example(say::example_two_grammars, Kind::Grammar, compare::VIEW.view, "S → a S b | S S | ε", &[])
    },
    example(say::example_select, Kind::Grammar, select::VIEW.view, "S → A B c\nA → a | ε\nB → b | ε", &[]),
    example(say::example_two_tokens, Kind::Grammar, llk::VIEW.view, "S → a b S | a A\nA → c | c d", &[]),
    example(say::example_phrases, Kind::Grammar, parse::phrases::VIEW.view, ARITHMETIC, &["T + T * F + id"]),
    example(say::example_operator_table, Kind::Grammar, operator::relations::VIEW.view, ARITHMETIC, &["id + id * id"]),
    example(
        say::example_functions,
        Kind::Grammar,
        operator::functions::VIEW.view,
        "E → E + T | T\nT → T * id | id",
        &[],
    ),
    Example {
        options: &[(Key::Parser, "operator")],
        ..example(say::example_prime_phrases, Kind::Grammar, parse::VIEW.view, ARITHMETIC, &["id + id * id"])
    },
    example(say::example_type_one, Kind::Grammar, hierarchy::VIEW.view, THREE_COUNTS, &["aabbcc"]),
    example(say::example_type_one_derivation, Kind::Grammar, parse::DERIVATION_VIEW.view, THREE_COUNTS, &["aabbcc"]),
    example(
        say::example_railroad,
        Kind::Grammar,
        railroad::VIEW.view,
        "expr ::= [ '-' ] term { ( '+' | '-' ) term }\nterm ::= id | num | '(' expr ')'",
        &["a + (1 - b)"],
    ),
];

pub static HELP: &[Point] = &[
    point(Kind::Grammar, say::help_grammar_productions, "S -> a S b | ε", "aabb"),
    point(Kind::Grammar, say::help_grammar_ebnf, "list ::= id { ',' id }", "a, b"),
    point(Kind::Grammar, say::help_grammar_precedence, "%left +\n%left *\nE -> E + E | E * E | id", "id + id * id"),
];
