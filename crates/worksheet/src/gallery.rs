//! Worked examples. The first of each kind is what a first visit shows.

use crate::{Key, Kind, Message, Request, View, say};

pub struct Example {
    pub title: fn() -> Message,
    kind: Kind,
    view: View,
    source: &'static str,
    inputs: &'static [&'static str],
    other: &'static str,
    options: &'static [(Key, &'static str)],
}

impl Example {
    pub fn request(&self) -> Request {
        let mut request = Request::new(self.kind, self.source);
        (request.view, request.other) = (self.view, self.other.into());
        request.inputs = self.inputs.iter().map(|&input| input.into()).collect();
        request.options = self.options.iter().map(|&(key, value)| (key, value.into())).collect();
        request
    }
}

pub fn examples(kind: Kind) -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().filter(move |example| example.kind == kind)
}

/// What a tool shows before anything is typed.
pub fn first(kind: Kind) -> Request {
    examples(kind).next().map_or_else(|| Request::new(kind, ""), Example::request)
}

const fn example(
    title: fn() -> Message,
    kind: Kind,
    view: View,
    source: &'static str,
    inputs: &'static [&'static str],
) -> Example {
    Example { title, kind, view, source, inputs, other: "", options: &[] }
}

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

const THREES: &str = "// A state is a remainder.\nstart: r0\naccept: r0\nr0 -> r0 : 0\nr0 -> r1 : 1\nr1 -> r0 : 1\nr1 -> r2 : 0\nr2 -> r1 : 0\nr2 -> r2 : 1\n";

const SECOND_LAST: &str = "start: p\naccept: r\np -> p : a, b\np -> q : a\nq -> r : a, b\n";

const REDUNDANT: &str = "start: A\naccept: C D E\nA -> B : 0\nA -> C : 1\nB -> A : 0\nB -> D : 1\nC -> E : 0\nC -> F : 1\nD -> E : 0\nD -> F : 1\nE -> E : 0\nE -> F : 1\nF -> F : 0, 1\n";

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

static EXAMPLES: &[Example] = &[
    Example {
        other: "(01)*(0+1)",
        ..example(say::example_alternating, Kind::Regex, View::Nfa, "(0+1)(01)*", &["10101", "100", "00"])
    },
    Example {
        options: &[(Key::Thompson, "merged")],
        ..example(say::example_abb, Kind::Regex, View::Dfa, "(a|b)*abb", &["ababb", "abba"])
    },
    example(say::example_double_letter, Kind::Regex, View::Minimal, "(a|b)*(aa|bb)(a|b)*", &["abba", "abab"]),
    example(
        say::example_identifiers,
        Kind::Regex,
        View::Run,
        "letter = [A-Za-z]\ndigit = [0-9]\nid = letter (letter | digit)*",
        &["x1", "2nd", "a-b"],
    ),
    example(
        say::example_numbers,
        Kind::Regex,
        View::Minimal,
        "digits = [0-9]⁺\nfraction = '.' digits\nexponent = E (+ | -)? digits\nnum = digits fraction? exponent?",
        &["6.02E+23", "1."],
    ),
    example(say::example_threes, Kind::Automaton, View::Nfa, THREES, &["1001", "111"]),
    example(say::example_second_last, Kind::Automaton, View::Dfa, SECOND_LAST, &["bab", "abb"]),
    example(say::example_redundant, Kind::Automaton, View::Minimal, REDUNDANT, &["0010", "011"]),
    example(say::example_tree, Kind::Regex, View::Tree, "a(b|c)*|d", &[]),
    example(say::example_postfix, Kind::Regex, View::Postfix, "(a|b)*c", &[]),
    example(say::example_refine, Kind::Regex, View::Refine, "(a|b)*(aa|bb)", &[]),
    example(say::example_followpos, Kind::Regex, View::Followpos, "(a|b)*abb", &[]),
    example(say::example_direct, Kind::Regex, View::Direct, "(a|b)*abb", &[]),
    example(say::example_splitting, Kind::Regex, View::Splitting, "(a|b)*abb", &[]),
    example(say::example_driver, Kind::Regex, View::Driver, "[a-z]([a-z]|[0-9])*", &["x1y"]),
    example(say::example_words, Kind::Regex, View::Words, "(b|ab)*a?", &[]),
    Example { other: "a*|b*", ..example(say::example_compare, Kind::Regex, View::Compare, "(a|b)*", &[]) },
    example(say::example_pump, Kind::Regex, View::Pump, "a(bc)*d", &["abcd"]),
    example(say::example_regex_to_automaton, Kind::Regex, View::ToAutomaton, "(ab)*a", &[]),
    example(
        say::example_table,
        Kind::Automaton,
        View::Nfa,
        "      0      1\n-> p  {p, q} p\n   q  -      r\n * r  -      -\n",
        &["1001"],
    ),
    example(
        say::example_closure,
        Kind::Automaton,
        View::Closure,
        "start: p\naccept: r\np -> p : a\np -> q : ε\nq -> q : b\nq -> r : ε\nr -> r : c\n",
        &["aac"],
    ),
    example(say::example_pairs, Kind::Automaton, View::Pairs, REDUNDANT, &[]),
    example(say::example_paths, Kind::Automaton, View::Paths, SECOND_LAST, &["aab"]),
    example(say::example_elimination, Kind::Automaton, View::ToRegex, THREES, &[]),
    example(say::example_arden, Kind::Automaton, View::Arden, THREES, &[]),
    example(say::example_to_grammar, Kind::Automaton, View::ToGrammar, SECOND_LAST, &[]),
    Example {
        other: "(a|b)*b",
        options: &[(Key::Op, "intersection")],
        ..example(
            say::example_product,
            Kind::Automaton,
            View::Combine,
            "start: e\naccept: e\ne -> o : a\no -> e : a\ne -> e : b\no -> o : b\n",
            &[],
        )
    },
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
