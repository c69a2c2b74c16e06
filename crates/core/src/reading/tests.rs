//! The glance against the whole search.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{Kind, evident_kind, is_plainly_own, rank};

fn grammar() -> impl Strategy<Value = String> {
    let heads = ["S", "E'", "A1", "stmt", "id_list", "token", "graph", "start", "grammar", "Example", "G", "First"];
    let arrows = [" -> ", "->", " → ", "  →  "];
    let symbols = "S,A,E',a,b,id,0,1,25,ε,|,|,|,+,-,*,/,(,),(,),=,;,',_,if,then,the,is,note,FIRST,output,--,expr";
    let symbol = select(Vec::from_iter(symbols.split(',').chain([","])));
    let body = prop::collection::vec((symbol, select(&["", " ", " ", "  "][..])), 0..6)
        .prop_map(|all| String::from_iter(all.into_iter().flat_map(|(symbol, gap)| [symbol, gap])));
    let start = prop_oneof![
        4 => (select(heads.to_vec()), select(arrows.to_vec())).prop_map(|(head, arrow)| format!("{head}{arrow}")),
        1 => select(&["| ", "    | ", "\nS -> ", "      T -> "][..]).prop_map(String::from),
    ];
    prop::collection::vec((start, body).prop_map(|(start, body)| start + &body), 1..4).prop_map(|all| all.join("\n"))
}

fn rules() -> impl Strategy<Value = String> {
    let heads = ["token id = ", "token op(LT) = ", "skip ws  = ", "digit = ", "L = ", "start = ", "token the = "];
    let parts = r"letter digit a L the is of ( ) ( ) | * + ? ⁺ [a-z] [<>] [();] [=,.] [-+*/] [\t\n] [\tb] '<' '<b>' 'if' '*' '=' '->'
        '/*' '//' '%%' '{' '}' ';' ':' '|' '_' '.' ',' '#' '\n' '\to' '::=' '(' ')' ' [ ] _ 12";
    let body = prop::collection::vec(
        (select(Vec::from_iter(parts.split_whitespace())), select(&["", " ", " ", "  "][..])),
        1..6,
    )
    .prop_map(|all| String::from_iter(all.into_iter().flat_map(|(part, gap)| [part, gap])));
    prop::collection::vec((select(heads.to_vec()), body).prop_map(|(head, body)| format!("{head}{body}")), 1..4)
        .prop_map(|all| all.join("\n"))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_whole_search_finds_nothing_in_a_grammar_that_passes(source in grammar()) {
        if is_plainly_own(Kind::Grammar, &source) {
            prop_assert!(rank::candidates(Kind::Grammar, &source, None).is_empty());
            // The search takes `| f(x)` for a call in a semantic rule, and the glance knows better.
            prop_assert!(matches!(evident_kind(&source), Some(Kind::Grammar | Kind::Attributes)));
        }
    }

    #[test]
    fn the_whole_search_finds_nothing_in_token_rules_that_pass(source in rules()) {
        if is_plainly_own(Kind::Lexer, &source) {
            prop_assert!(rank::candidates(Kind::Lexer, &source, None).is_empty());
            // The search is put off by a token `'::='`.
            prop_assert!(evident_kind(&source) == Some(Kind::Lexer) || source.contains("::="));
        }
    }
}

#[test]
fn the_token_rules_of_textbooks_pass() {
    let source =
        "digit = [0-9]\nskip ws = [ \\t\\r\\n]+\ntoken op(LE) = '<=' | [-+*/=<>]\ntoken num = digit+ ('.' digit+)?";
    assert!(is_plainly_own(Kind::Lexer, source));
}

#[test]
fn the_grammars_of_textbooks_pass() {
    for source in [
        "E → TE'\nE' → +TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id",
        "S -> L = R | R\nL -> * R | id\nR -> L",
        "stmt -> if expr then stmt\n     | id = expr ;\nexpr -> ( expr , expr ) | 0",
        "S -> 0 S 1 | 0 1",
    ] {
        assert!(is_plainly_own(Kind::Grammar, source), "{source}");
    }
}
