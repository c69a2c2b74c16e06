//! Examples of token rules.

use super::{Example, example};
use crate::{Key, Kind, View, say};

const STATEMENTS: &str = "letter = [A-Za-z_]
digit  = [0-9]
skip ws = [ \\t\\r\\n]+
token if = 'if'
token else = 'else'
token id = letter (letter | digit)*
token num = digit+ ('.' digit+)?
token op = '<=' | '==' | [-+*/=<>]
token punct = [();]";

const RELOPS: &str = "skip ws = [ \\t\\r\\n]+
token relop(LT) = '<'
token relop(LE) = '<='
token relop(NE) = '<>'
token relop(EQ) = '='
token relop(GT) = '>'
token relop(GE) = '>='
token id = [a-z][a-z0-9]*
token num = [0-9]+";

const THREE_RULES: &str = "token one = 'a'\ntoken word = 'abb'\ntoken run = 'a'* 'b'⁺";

const FORTRAN: &str = "skip ws = ' '⁺
token id = [A-Z][A-Z0-9]*
token number = [0-9]⁺
token assign_op = '='
token exp_op = '**'
token mult_op = '*'";

const PASCAL: &str = "digits = [0-9]⁺
token relop(LT) = '<'
token relop(LE) = '<='
token relop(NE) = '<>'
token relop(EQ) = '='
token relop(GT) = '>'
token relop(GE) = '>='
token num = digits ('.' digits)? ('E' [-+]? digits)?";

const C_SUBSET: &str = r#"%x COMMENT
letter  [A-Za-z_]
digit   [0-9]
%%
"/*"           BEGIN(COMMENT);
<COMMENT>"*/"  BEGIN(INITIAL);
<COMMENT>.|\n  ;
[ \t\r\n]+     ;
int|void       return TYPE;
while          return WHILE;
if             return IF;
{letter}({letter}|{digit})*  return ID;
{digit}+       return NUM;
">="  { yylval = GE; return RELOP; }
"<="  { yylval = LE; return RELOP; }
"++"|"--"      return STEP;
[-+*/=(){};,]  return yytext[0];
"#;

pub static EXAMPLES: &[Example] = &[
    example(
        say::example_statements,
        Kind::Lexer,
        View::Tokens,
        STATEMENTS,
        &["if (rate <= 60) pos = pos + rate * 1.5;"],
    ),
    example(say::example_relops, Kind::Lexer, View::Tokens, RELOPS, &["a <= b1 <> 20 >= a"]),
    example(
        say::example_symbol_table,
        Kind::Lexer,
        View::Symbols,
        STATEMENTS,
        &["count = count + 2 * i;\nsum = sum + count;"],
    ),
    example(say::example_panic, Kind::Lexer, View::Tokens, STATEMENTS, &["iffy = 3. @# else\nx ?= 1;"]),
    example(
        say::example_c_subset,
        Kind::Lexer,
        View::Tokens,
        C_SUBSET,
        &["int main() {\n  /* sum */ int n = 10;\n  while (n >= 1) n--;\n}"],
    ),
    Example {
        options: &[(Key::Pair, "value")],
        ..example(say::example_fortran, Kind::Lexer, View::Tokens, FORTRAN, &["E = M * C ** 2"])
    },
    Example {
        options: &[(Key::Keywords, "table")],
        ..example(say::example_keywords, Kind::Lexer, View::Symbols, STATEMENTS, &["if (iffy) x = 1; else x = 2;"])
    },
    example(say::example_overlap, Kind::Lexer, View::Rules, STATEMENTS, &[]),
    example(say::example_combined, Kind::Lexer, View::Nfa, THREE_RULES, &[]),
    example(say::example_token_dfa, Kind::Lexer, View::Dfa, THREE_RULES, &[]),
    example(say::example_token_minimal, Kind::Lexer, View::Minimal, THREE_RULES, &[]),
    example(say::example_each, Kind::Lexer, View::Each, PASCAL, &[]),
    example(say::example_watch, Kind::Lexer, View::Scan, THREE_RULES, &["abbaaba"]),
    example(say::example_pascal, Kind::Lexer, View::Diagrams, PASCAL, &["1.5E3<=20"]),
    example(
        say::example_fail,
        Kind::Lexer,
        View::Fail,
        "skip ws = ' '\ntoken if = 'if'\ntoken id = [a-z]+",
        &["if iffy"],
    ),
    example(say::example_buffers, Kind::Lexer, View::Buffers, FORTRAN, &["E = M * C ** 2"]),
    example(say::example_code, Kind::Lexer, View::Code, FORTRAN, &[]),
];
