//! Examples of LR parsing.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, example};

use crate::bottom_up::{classes, yacc};
use crate::options::PARSE;
use crate::{ARITHMETIC, bottom_up, key, say};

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

pub const EXAMPLES: &[Example] = &[
    example(say::example_lr0, Kind::GRAMMAR, bottom_up::LR0.view, "S → ( L ) | a\nL → L , S | S", &["(a, a)"]),
    Example {
        options: &[(key::SHOW, "table")],
        ..example(say::example_slr, Kind::GRAMMAR, bottom_up::SLR.view, ARITHMETIC, &["id * id + id"])
    },
    example(say::example_lalr, Kind::GRAMMAR, bottom_up::LALR.view, "S → C C\nC → c C | d", &["cdd"]),
    Example {
        options: &[(key::SHOW, "automaton")],
        ..example(say::example_lr1, Kind::GRAMMAR, bottom_up::LR1.view, "S → C C\nC → c C | d", &["cdd"])
    },
    example(say::example_classes, Kind::GRAMMAR, classes::VIEW.view, POINTERS, &["* id = id"]),
    Example {
        options: &[(key::SHOW, "conflict")],
        ..example(say::example_lr_conflict, Kind::GRAMMAR, bottom_up::LALR.view, "E → E + E | E * E | id", &[])
    },
    Example {
        options: &[(key::PARSER, "slr")],
        ..example(say::example_shift_reduce, Kind::GRAMMAR, PARSE, ARITHMETIC, &["id * id + id"])
    },
    Example {
        options: &[(key::SHOW, "table")],
        ..example(say::example_yacc, Kind::GRAMMAR, bottom_up::LALR.view, CALCULATOR_Y, &["NUM + * ; - NUM * NUM ;"])
    },
    example(
        say::example_to_yacc,
        Kind::GRAMMAR,
        yacc::VIEW.view,
        "%left +\n%left *\nE → E + E | E * E | ( E ) | id",
        &[],
    ),
];
