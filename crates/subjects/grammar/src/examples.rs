//! Examples of grammars.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, Point, example, point};

use super::ARITHMETIC;
use crate::language::{ambiguity, compare, hierarchy, railroad, words};
use crate::parse::by_hand;
use crate::sets::{members, rounds, select};
use crate::tidy::{checks, transform};
use crate::top_down::{diagrams, generate, ll1, llk};
use crate::{convert, key, operator, parse, say};

const EXPRESSIONS: &str = "E → TE'\nE' → +TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id";

const THREE_COUNTS: &str = "S → aSBC | aBC\nCB → BC\naB → ab\nbB → bb\nbC → bc\ncC → cc";

pub const EXAMPLES: &[Example] = &[
    example(say::example_expressions, Kind::GRAMMAR, members::VIEW.view, EXPRESSIONS, &["id + id * id"]),
    example(
        say::example_dangling_else,
        Kind::GRAMMAR,
        ll1::VIEW.view,
        "S → iEtSS' | a\nS' → eS | ε\nE → b",
        &["ibtibtaea"],
    ),
    example(say::example_brackets, Kind::GRAMMAR, parse::VIEW.view, "S → ( S ) S | ε", &["(())()", "(()"]),
    example(
        say::example_bnf,
        Kind::GRAMMAR,
        parse::VIEW.view,
        "<stmt> ::= id := <expr>\n<expr> ::= <term> <more>\n<more> ::= + <expr> | ε\n<term> ::= id | num",
        &["total := price + 15"],
    ),
    Example {
        other: "a⁺b⁺",
        ..example(say::example_linear, Kind::GRAMMAR, convert::TO_AUTOMATON.view, "S → aS | aB\nB → bB | b", &["aab"])
    },
    example(say::example_left_recursion, Kind::GRAMMAR, ll1::VIEW.view, ARITHMETIC, &["id + id"]),
    example(
        say::example_checks,
        Kind::GRAMMAR,
        checks::VIEW.view,
        "S → A a | b c | b d | U\nA → N S c | e\nN → n | ε\nU → U u\nW → w",
        &[],
    ),
    example(
        say::example_ebnf,
        Kind::GRAMMAR,
        checks::VIEW.view,
        "list ::= '[' [ item { ',' item } ] ']'\nitem ::= 'x' | list",
        &["[x,[x]]"],
    ),
    Example {
        options: &[(key::APPLY, "ll1")],
        ..example(say::example_make_ll1, Kind::GRAMMAR, transform::VIEW.view, ARITHMETIC, &["id + id"])
    },
    Example {
        options: &[(key::APPLY, "left-recursion")],
        ..example(say::example_indirect, Kind::GRAMMAR, transform::VIEW.view, "S → A a | b\nA → A c | S d | ε", &[])
    },
    Example {
        options: &[(key::APPLY, "cnf")],
        ..example(
            say::example_chomsky,
            Kind::GRAMMAR,
            transform::VIEW.view,
            "S → A S A | a B\nA → B | S\nB → b | ε",
            &[],
        )
    },
    example(say::example_rounds, Kind::GRAMMAR, rounds::VIEW.view, EXPRESSIONS, &[]),
    Example {
        options: &[(key::SYNCH, "show")],
        ..example(say::example_recovery, Kind::GRAMMAR, parse::VIEW.view, EXPRESSIONS, &["+ id * + id"])
    },
    example(say::example_walk, Kind::GRAMMAR, diagrams::VIEW.view, EXPRESSIONS, &["id + id"]),
    Example {
        options: &[(key::PARSER, "descent")],
        ..example(say::example_backtracking, Kind::GRAMMAR, parse::VIEW.view, "S → c A d\nA → a b | a", &["cad"])
    },
    example(say::example_parser_code, Kind::GRAMMAR, generate::VIEW.view, EXPRESSIONS, &[]),
    example(say::example_derivation, Kind::GRAMMAR, parse::DERIVATION_VIEW.view, ARITHMETIC, &["a + b * c"]),
    example(say::example_syntax_tree, Kind::GRAMMAR, parse::TREE.view, EXPRESSIONS, &["(a + b) * c + d"]),
    Example {
        options: &[(key::DERIVE, "1:2 1:3")],
        ..example(say::example_by_hand, Kind::GRAMMAR, by_hand::VIEW.view, ARITHMETIC, &["id * id"])
    },
    example(say::example_grammar_words, Kind::GRAMMAR, words::VIEW.view, "S → ( S ) S | ε", &[]),
    example(
        say::example_ambiguity,
        Kind::GRAMMAR,
        ambiguity::VIEW.view,
        "S → if b then S | if b then S else S | a",
        &[],
    ),
    Example {
        other: "S → a S b | a b S | ε",
        ..example(say::example_two_grammars, Kind::GRAMMAR, compare::VIEW.view, "S → a S b | S S | ε", &[])
    },
    example(say::example_select, Kind::GRAMMAR, select::VIEW.view, "S → A B c\nA → a | ε\nB → b | ε", &[]),
    example(say::example_two_tokens, Kind::GRAMMAR, llk::VIEW.view, "S → a b S | a A\nA → c | c d", &[]),
    example(say::example_phrases, Kind::GRAMMAR, parse::phrases::VIEW.view, ARITHMETIC, &["T + T * F + id"]),
    example(say::example_operator_table, Kind::GRAMMAR, operator::relations::VIEW.view, ARITHMETIC, &["id + id * id"]),
    example(
        say::example_functions,
        Kind::GRAMMAR,
        operator::functions::VIEW.view,
        "E → E + T | T\nT → T * id | id",
        &[],
    ),
    Example {
        options: &[(key::PARSER, "operator")],
        ..example(say::example_prime_phrases, Kind::GRAMMAR, parse::VIEW.view, ARITHMETIC, &["id + id * id"])
    },
    example(say::example_type_one, Kind::GRAMMAR, hierarchy::VIEW.view, THREE_COUNTS, &["aabbcc"]),
    example(say::example_type_one_derivation, Kind::GRAMMAR, parse::DERIVATION_VIEW.view, THREE_COUNTS, &["aabbcc"]),
    example(
        say::example_railroad,
        Kind::GRAMMAR,
        railroad::VIEW.view,
        "expr ::= [ '-' ] term { ( '+' | '-' ) term }\nterm ::= id | num | '(' expr ')'",
        &["a + (1 - b)"],
    ),
];

pub const HELP: &[Point] = &[
    point(Kind::GRAMMAR, say::help_grammar_productions, "S -> a S b | ε", "aabb"),
    point(Kind::GRAMMAR, say::help_grammar_ebnf, "list ::= id { ',' id }", "a, b"),
    point(Kind::GRAMMAR, say::help_grammar_precedence, "%left +\n%left *\nE -> E + E | E * E | id", "id + id * id"),
];
