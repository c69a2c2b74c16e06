//! Examples of token rules.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, Point, example, point};

use crate::{automata, buffers, diagrams, generate, key, rules, say, tables, watch};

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

pub const EXAMPLES: &[Example] = &[
    example(
        say::example_statements,
        Kind::LEXER,
        tables::TOKENS.view,
        STATEMENTS,
        &["if (rate <= 60) pos = pos + rate * 1.5;"],
    ),
    example(say::example_relops, Kind::LEXER, tables::TOKENS.view, RELOPS, &["a <= b1 <> 20 >= a"]),
    example(
        say::example_symbol_table,
        Kind::LEXER,
        tables::SYMBOLS.view,
        STATEMENTS,
        &["count = count + 2 * i;\nsum = sum + count;"],
    ),
    example(say::example_panic, Kind::LEXER, tables::TOKENS.view, STATEMENTS, &["iffy = 3. @# else\nx ?= 1;"]),
    example(
        say::example_c_subset,
        Kind::LEXER,
        tables::TOKENS.view,
        C_SUBSET,
        &["int main() {\n  /* sum */ int n = 10;\n  while (n >= 1) n--;\n}"],
    ),
    Example {
        options: &[(key::PAIR, "value")],
        ..example(say::example_fortran, Kind::LEXER, tables::TOKENS.view, FORTRAN, &["E = M * C ** 2"])
    },
    Example {
        options: &[(key::KEYWORDS, "table")],
        ..example(
            say::example_keywords,
            Kind::LEXER,
            tables::SYMBOLS.view,
            STATEMENTS,
            &["if (iffy) x = 1; else x = 2;"],
        )
    },
    example(say::example_overlap, Kind::LEXER, rules::VIEW.view, STATEMENTS, &[]),
    example(say::example_combined, Kind::LEXER, automata::NFA.view, THREE_RULES, &[]),
    example(say::example_token_dfa, Kind::LEXER, automata::DFA.view, THREE_RULES, &[]),
    example(say::example_token_minimal, Kind::LEXER, automata::MINIMAL.view, THREE_RULES, &[]),
    example(say::example_each, Kind::LEXER, diagrams::EACH.view, PASCAL, &[]),
    example(say::example_watch, Kind::LEXER, watch::VIEW.view, THREE_RULES, &["abbaaba"]),
    example(say::example_pascal, Kind::LEXER, diagrams::DIAGRAMS.view, PASCAL, &["1.5E3<=20"]),
    example(
        say::example_fail,
        Kind::LEXER,
        diagrams::FAIL.view,
        "skip ws = ' '\ntoken if = 'if'\ntoken id = [a-z]+",
        &["if iffy"],
    ),
    example(say::example_buffers, Kind::LEXER, buffers::VIEW.view, FORTRAN, &["E = M * C ** 2"]),
    example(say::example_code, Kind::LEXER, generate::VIEW.view, FORTRAN, &[]),
];

pub const HELP: &[Point] = &[
    point(Kind::LEXER, say::help_lexer_rules, "token if = 'if'\ntoken id = [a-z]+\nskip ws = [ ]+", "if iffy"),
    point(Kind::LEXER, say::help_lexer_lex, "%%\n[0-9]+  return NUM;\n\"+\"     return PLUS;", "1+23"),
];
