//! Most texts are plainly in Lextern's own notation. They skip the search for another, and all of its code.

use super::Kind;
use super::litter::is_answer;
use super::words::{bare, is_sentence, lines};

/// Whether a glance shows that there is nothing to take off, and that no other tool would suit the text better.
pub fn is_plainly_own(kind: Kind, source: &str) -> bool {
    let mut content = lines(source).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("// "));
    match kind {
        Kind::Regex => is_expression(content.next().unwrap_or_default()) && content.next().is_none(),
        Kind::Automaton => content.all(is_statement),
        Kind::Grammar => {
            !source.contains("//") && content.next().is_some_and(is_production) && content.all(continues_grammar)
        }
        Kind::Lexer => lines(source).any(|line| line.starts_with("token ")) && content.all(is_token_rule),
        _ => false,
    }
}

fn is_expression(line: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "()|*+?[]-εΣ∅⁺· ".contains(c);
    let is_worded = line.split(' ').filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic)).count() > 1;
    line.chars().all(is_plain)
        && !line.starts_with(['*', '+'])
        && line.split('[').all(|part| !part.rsplit(']').next().is_some_and(|outside| outside.contains('-')))
        && !line.contains(") ")
        && !is_worded
}

/// A header or an edge of an automaton.
fn is_statement(line: &str) -> bool {
    let is_header = ["start:", "accept:", "states:", "at:", "bend:"].iter().any(|header| line.starts_with(header));
    let after_name = line.trim_start_matches(char::is_alphanumeric).strip_prefix(" -> ");
    let is_edge = after_name.is_some_and(|rest| rest.as_bytes().windows(3).any(|own| own == b" : "));
    let is_markup = |byte: u8| matches!(byte, b'$' | b'\\' | b'`' | b'<' | b'&' | b'/' | b'*' | b'(' | b';');
    (is_header || is_edge) && !line.bytes().any(is_markup) || line.starts_with("at:")
}

fn is_token_rule(line: &str) -> bool {
    let rule = line.strip_prefix("token ").or(line.strip_prefix("skip ")).unwrap_or(line);
    let is_named = |c: char| c.is_ascii_alphanumeric() || "_()".contains(c);
    let Some(body) = rule.trim_start_matches(is_named).trim_start().strip_prefix("= ") else { return false };
    let unquoted = String::from_iter(bare(body).map(|own| own.1));
    let outside_classes = String::from_iter(unquoted.split('[').filter_map(|part| part.rsplit(']').next()));
    let is_escape = |rest: &str| rest.starts_with(['t', 'r', 'n']) && !rest[1..].starts_with(char::is_alphabetic);
    // A remark in brackets has three words, where an expression has operators.
    let is_remark = |inside: &str| !inside.contains(['|', '*', '+', '\'', '[']) && inside.split(' ').count() > 2;
    rule.starts_with(|c: char| c.is_ascii_alphabetic())
        && (rule.len() < line.len() || !rule[..rule.len() - body.len()].contains('('))
        && body.chars().all(|c| c == '⁺' || (c.is_ascii() && !"$`&".contains(c)))
        && outside_classes.chars().all(|c| c.is_ascii_alphanumeric() || " _|*+?⁺()".contains(c))
        && body.split('\\').skip(1).all(is_escape)
        && !body.split('<').skip(1).any(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '/'))
        && !body.contains("**")
        && !body.contains("L(")
        && !body.rsplit_once('(').is_some_and(|parts| is_remark(parts.1))
        && !is_sentence(line)
}

fn is_production(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'').trim_start();
    line.starts_with(|c: char| c.is_ascii_alphabetic())
        && !line.starts_with("token ")
        && !line.starts_with("skip ")
        && rest.strip_prefix("->").or(rest.strip_prefix('→')).is_some_and(is_body)
}

fn continues_grammar(line: &str) -> bool {
    is_production(line) || (line.starts_with("| ") && !line.ends_with('|') && is_body(line))
}

fn is_body(body: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " |+-*/()=,;'_ε".contains(c);
    let is_remark = |inside: &str| {
        let is_long = |word: &str| word.trim_end_matches(')').len() > 3 || !word.is_ascii();
        !inside.starts_with(' ') && inside.ends_with(')') && inside.split(' ').any(is_long)
    };
    let is_page_number = |(before, last): (&str, &str)| {
        let is_bit = ["0", "1"].contains(&last) && !before.trim_end().ends_with(['ε', 'd']);
        last.bytes().all(|byte| byte.is_ascii_digit()) && !is_bit
    };
    let last_words = body.rsplit('|').next().and_then(|last| last.trim().rsplit_once(' '));
    // Definitions of expressions, comments and Markdown.
    let has_sign = [")*", ")+", ") *", "/*", "**", "--"].iter().any(|sign| body.contains(sign));
    body.chars().all(is_plain)
        && !has_sign
        && !body.ends_with(',')
        && !body.rsplit_once('(').is_some_and(|parts| is_remark(parts.1))
        && !last_words.is_some_and(is_page_number)
        && !body.split('|').any(|alternative| alternative.trim().contains("  "))
        && !is_sentence(body)
        && !(body.contains('=') && is_answer(body))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::reading::{evident_kind, rank};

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
        prop::collection::vec((start, body).prop_map(|(start, body)| start + &body), 1..4)
            .prop_map(|all| all.join("\n"))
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
}
