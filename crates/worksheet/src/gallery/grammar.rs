//! Examples of grammars.

use super::{Example, example};
use crate::{Key, Kind, View, say};

const EXPRESSIONS: &str = "E → TE'\nE' → +TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id";

const ARITHMETIC: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id";

const POINTERS: &str = "S → L = R | R\nL → * R | id\nR → L";

const CALCULATOR_Y: &str = "%token NUM
%left '+' '-'
%left '*'
%right UMINUS
%%
lines : %empty
      | lines expr ';'  { print($2); }
      | lines error ';'
      ;
expr  : expr '+' expr  { $$ = $1 + $3; }
      | expr '-' expr  { $$ = $1 - $3; }
      | expr '*' expr  { $$ = $1 * $3; }
      | '-' expr %prec UMINUS  { $$ = -$2; }
      | NUM
      ;
";

pub static EXAMPLES: &[Example] = &[
    example(say::example_expressions, Kind::Grammar, View::Sets, EXPRESSIONS, &["id + id * id"]),
    example(say::example_dangling_else, Kind::Grammar, View::Ll1, "S → iEtSS' | a\nS' → eS | ε\nE → b", &["ibtibtaea"]),
    example(say::example_brackets, Kind::Grammar, View::Parse, "S → ( S ) S | ε", &["(())()", "(()"]),
    example(
        say::example_bnf,
        Kind::Grammar,
        View::Parse,
        "<stmt> ::= id := <expr>\n<expr> ::= <term> <more>\n<more> ::= + <expr> | ε\n<term> ::= id | num",
        &["total := price + 15"],
    ),
    Example {
        other: "a⁺b⁺",
        ..example(say::example_linear, Kind::Grammar, View::ToAutomaton, "S → aS | aB\nB → bB | b", &["aab"])
    },
    example(say::example_left_recursion, Kind::Grammar, View::Ll1, ARITHMETIC, &["id + id"]),
    example(
        say::example_checks,
        Kind::Grammar,
        View::Checks,
        "S → A a | b c | b d | U\nA → N S c | e\nN → n | ε\nU → U u\nW → w",
        &[],
    ),
    example(
        say::example_ebnf,
        Kind::Grammar,
        View::Checks,
        "list ::= '[' [ item { ',' item } ] ']'\nitem ::= 'x' | list",
        &["[x,[x]]"],
    ),
    Example {
        options: &[(Key::Apply, "ll1")],
        ..example(say::example_make_ll1, Kind::Grammar, View::Transform, ARITHMETIC, &["id + id"])
    },
    Example {
        options: &[(Key::Apply, "left-recursion")],
        ..example(say::example_indirect, Kind::Grammar, View::Transform, "S → A a | b\nA → A c | S d | ε", &[])
    },
    Example {
        options: &[(Key::Apply, "cnf")],
        ..example(say::example_chomsky, Kind::Grammar, View::Transform, "S → A S A | a B\nA → B | S\nB → b | ε", &[])
    },
    example(say::example_rounds, Kind::Grammar, View::Rounds, EXPRESSIONS, &[]),
    Example {
        options: &[(Key::Synch, "show")],
        ..example(say::example_recovery, Kind::Grammar, View::Parse, EXPRESSIONS, &["+ id * + id"])
    },
    example(say::example_walk, Kind::Grammar, View::Diagrams, EXPRESSIONS, &["id + id"]),
    Example {
        options: &[(Key::Parser, "descent")],
        ..example(say::example_backtracking, Kind::Grammar, View::Parse, "S → c A d\nA → a b | a", &["cad"])
    },
    example(say::example_parser_code, Kind::Grammar, View::Code, EXPRESSIONS, &[]),
    example(say::example_derivation, Kind::Grammar, View::Derivation, ARITHMETIC, &["a + b * c"]),
    example(say::example_syntax_tree, Kind::Grammar, View::Tree, EXPRESSIONS, &["(a + b) * c + d"]),
    Example {
        options: &[(Key::Derive, "1:2 1:3")],
        ..example(say::example_by_hand, Kind::Grammar, View::Derive, ARITHMETIC, &["id * id"])
    },
    example(say::example_grammar_words, Kind::Grammar, View::Words, "S → ( S ) S | ε", &[]),
    example(say::example_ambiguity, Kind::Grammar, View::Ambiguity, "S → if b then S | if b then S else S | a", &[]),
    Example {
        other: "S → a S b | a b S | ε",
        ..example(say::example_two_grammars, Kind::Grammar, View::Compare, "S → a S b | S S | ε", &[])
    },
    example(say::example_lr0, Kind::Grammar, View::Lr0, "S → ( L ) | a\nL → L , S | S", &["(a, a)"]),
    Example {
        options: &[(Key::Show, "table")],
        ..example(say::example_slr, Kind::Grammar, View::Slr, ARITHMETIC, &["id * id + id"])
    },
    example(say::example_lalr, Kind::Grammar, View::Lalr, "S → C C\nC → c C | d", &["cdd"]),
    Example {
        options: &[(Key::Show, "automaton")],
        ..example(say::example_lr1, Kind::Grammar, View::Lr1, "S → C C\nC → c C | d", &["cdd"])
    },
    example(say::example_classes, Kind::Grammar, View::Classes, POINTERS, &["* id = id"]),
    Example {
        options: &[(Key::Show, "conflict")],
        ..example(say::example_lr_conflict, Kind::Grammar, View::Lalr, "E → E + E | E * E | id", &[])
    },
    Example {
        options: &[(Key::Parser, "slr")],
        ..example(say::example_shift_reduce, Kind::Grammar, View::Parse, ARITHMETIC, &["id * id + id"])
    },
    Example {
        options: &[(Key::Show, "table")],
        ..example(say::example_yacc, Kind::Grammar, View::Lalr, CALCULATOR_Y, &["NUM + * ; - NUM * NUM ;"])
    },
    example(say::example_to_yacc, Kind::Grammar, View::ToYacc, "%left +\n%left *\nE → E + E | E * E | ( E ) | id", &[]),
    Example {
        options: &[(Key::Parser, "cyk")],
        ..example(
            say::example_cyk,
            Kind::Grammar,
            View::Parse,
            "S → A B | B C\nA → B A | a\nB → C C | b\nC → A B | a",
            &["baaba"],
        )
    },
    Example {
        options: &[(Key::Parser, "earley")],
        ..example(say::example_earley, Kind::Grammar, View::Parse, "E → E + E | E * E | num", &["1 + 2 * 3"])
    },
];
