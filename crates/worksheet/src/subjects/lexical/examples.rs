//! Examples of token rules.

use crate::declaration::{Example, Point, example, point};
use crate::subjects::lexical::{automata, buffers, diagrams, generate, rules, tables, watch};
use crate::{Key, Kind, say};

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
        tables::TOKENS.view,
        STATEMENTS,
        &["if (rate <= 60) pos = pos + rate * 1.5;"],
    ),
    example(say::example_relops, Kind::Lexer, tables::TOKENS.view, RELOPS, &["a <= b1 <> 20 >= a"]),
    example(
        say::example_symbol_table,
        Kind::Lexer,
        tables::SYMBOLS.view,
        STATEMENTS,
        &["count = count + 2 * i;\nsum = sum + count;"],
    ),
    example(say::example_panic, Kind::Lexer, tables::TOKENS.view, STATEMENTS, &["iffy = 3. @# else\nx ?= 1;"]),
    example(
        say::example_c_subset,
        Kind::Lexer,
        tables::TOKENS.view,
        C_SUBSET,
        &["int main() {\n  /* sum */ int n = 10;\n  while (n >= 1) n--;\n}"],
    ),
    Example {
        options: &[(Key::Pair, "value")],
        ..example(say::example_fortran, Kind::Lexer, tables::TOKENS.view, FORTRAN, &["E = M * C ** 2"])
    },
    Example {
        options: &[(Key::Keywords, "table")],
        ..example(
            say::example_keywords,
            Kind::Lexer,
            tables::SYMBOLS.view,
            STATEMENTS,
            &["if (iffy) x = 1; else x = 2;"],
        )
    },
    example(say::example_overlap, Kind::Lexer, rules::VIEW.view, STATEMENTS, &[]),
    example(say::example_combined, Kind::Lexer, automata::NFA.view, THREE_RULES, &[]),
    example(say::example_token_dfa, Kind::Lexer, automata::DFA.view, THREE_RULES, &[]),
    example(say::example_token_minimal, Kind::Lexer, automata::MINIMAL.view, THREE_RULES, &[]),
    example(say::example_each, Kind::Lexer, diagrams::EACH.view, PASCAL, &[]),
    example(say::example_watch, Kind::Lexer, watch::VIEW.view, THREE_RULES, &["abbaaba"]),
    example(say::example_pascal, Kind::Lexer, diagrams::DIAGRAMS.view, PASCAL, &["1.5E3<=20"]),
    example(
        say::example_fail,
        Kind::Lexer,
        diagrams::FAIL.view,
        "skip ws = ' '\ntoken if = 'if'\ntoken id = [a-z]+",
        &["if iffy"],
    ),
    example(say::example_buffers, Kind::Lexer, buffers::VIEW.view, FORTRAN, &["E = M * C ** 2"]),
    example(say::example_code, Kind::Lexer, generate::VIEW.view, FORTRAN, &[]),
];

pub static HELP: &[Point] = &[
    point(Kind::Lexer, say::help_lexer_rules, "token if = 'if'\ntoken id = [a-z]+\nskip ws = [ ]+", "if iffy"),
    point(Kind::Lexer, say::help_lexer_lex, "%%\n[0-9]+  return NUM;\n\"+\"     return PLUS;", "1+23"),
];
