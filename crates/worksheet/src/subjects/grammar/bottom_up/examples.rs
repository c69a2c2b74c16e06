//! Examples of LR parsing.

use crate::declaration::{Example, example};
use crate::subjects::grammar::bottom_up::{classes, yacc};
use crate::subjects::grammar::options::PARSE;
use crate::subjects::grammar::{ARITHMETIC, bottom_up};
use crate::{Key, Kind, say};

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
    example(say::example_lr0, Kind::Grammar, bottom_up::LR0.view, "S → ( L ) | a\nL → L , S | S", &["(a, a)"]),
    Example {
        options: &[(Key::Show, "table")],
        ..example(say::example_slr, Kind::Grammar, bottom_up::SLR.view, ARITHMETIC, &["id * id + id"])
    },
    example(say::example_lalr, Kind::Grammar, bottom_up::LALR.view, "S → C C\nC → c C | d", &["cdd"]),
    Example {
        options: &[(Key::Show, "automaton")],
        ..example(say::example_lr1, Kind::Grammar, bottom_up::LR1.view, "S → C C\nC → c C | d", &["cdd"])
    },
    example(say::example_classes, Kind::Grammar, classes::VIEW.view, POINTERS, &["* id = id"]),
    Example {
        options: &[(Key::Show, "conflict")],
        ..example(say::example_lr_conflict, Kind::Grammar, bottom_up::LALR.view, "E → E + E | E * E | id", &[])
    },
    Example {
        options: &[(Key::Parser, "slr")],
        ..example(say::example_shift_reduce, Kind::Grammar, PARSE, ARITHMETIC, &["id * id + id"])
    },
    Example {
        options: &[(Key::Show, "table")],
        ..example(say::example_yacc, Kind::Grammar, bottom_up::LALR.view, CALCULATOR_Y, &["NUM + * ; - NUM * NUM ;"])
    },
    example(
        say::example_to_yacc,
        Kind::Grammar,
        yacc::VIEW.view,
        "%left +\n%left *\nE → E + E | E * E | ( E ) | id",
        &[],
    ),
];
