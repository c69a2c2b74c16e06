//! An example of a whole front end.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, example};

use super::OF_DEFINITION;
use crate::say;

const SMALL_LANGUAGE: &str = "L → L₁ S { L.code = L₁.code || S.code }
L → S { L.code = S.code }
S → id = E ; { S.code = E.code || gen(id.entry, '=', E.addr) }
S → '{' L '}' { S.code = L.code }
S → if ( C ) S₁ {
  C.no = newlabel()
  S.code = C.code || S₁.code || gen(C.no, ':') }
S → while ( C ) S₁ {
  top = newlabel(); C.no = newlabel()
  S.code = gen(top, ':') || C.code || S₁.code || gen(goto, top) || gen(C.no, ':') }
C → T₁ relop T₂ { C.code = gen(ifFalse, T₁.addr, relop.lexeme, T₂.addr, goto, C.no) }
E → E₁ op T {
  E.addr = newtemp()
  E.code = E₁.code || gen(E.addr, '=', E₁.addr, op.lexeme, T.addr) }
E → T { E.addr = T.addr; E.code = '' }
T → id { T.addr = id.entry }
T → num { T.addr = num.lexval }";

const TOKENS: &str = "skip ws = [ \\t\\r\\n]+
token if = 'if'
token while = 'while'
token id = [a-z][a-z0-9]*
token num = [0-9]+
token relop = '<' | '>' | '=='
token op = [-+]
token sign = [=;(){}]";

pub const EXAMPLES: &[Example] = &[Example {
    lexer: TOKENS,
    ..example(
        say::example_small_language,
        Kind::ATTRIBUTES,
        OF_DEFINITION.view,
        SMALL_LANGUAGE,
        &["while (i < 9) { if (i > m) i = i + 1; }"],
    )
}];
