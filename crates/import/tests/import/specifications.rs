//! ANTLR, ABNF and EBNF mean what their tools and standards say.

use lextern_core::regular::Dfa;
use lextern_core::regular::subset::{DeadState, determinize};
use lextern_core::regular::thompson::{Concatenation, thompson};
use lextern_core::{Budget, NoTrace};
use lextern_import::Kind;
use lextern_notation::Reader;

use crate::{refused, translated, translation, words};

/// The length of the longest match of the one token that `rule` becomes.
fn scanner(rule: &str) -> impl Fn(&str) -> Option<usize> + use<> {
    let text = translated(Kind::LEXER, &format!("lexer grammar L;\n{rule}"));
    let regex = lextern_notation::regex::read(&text.replace("token ", ""), Default::default(), &mut Reader::default());
    let nfa = thompson(&regex.unwrap().regex, Concatenation::Linked, &mut NoTrace).nfa;
    let dfa = determinize(&nfa, DeadState::Hide, &mut Budget::default(), &mut NoTrace).unwrap().dfa;
    move |input| {
        let states = input.chars().scan(Dfa::START, |state, c| (*state = dfa.read(*state, c)?, Some(*state)).1);
        states.zip(1..).filter(|(state, _)| dfa.accepts[*state].is_some()).last().map(|found| found.1)
    }
}

/// After a lazy loop ANTLR takes the first match, as Perl and the `regex` crate always do.
#[test]
fn a_lazy_loop_stops_where_antlr_stops() {
    for (rule, pattern) in [
        ("T : 'a' .*? 'bc' ;", "a.*?bc"),
        ("T : 'a' ('ca' | .)*? 'a' ;", "a(ca|.)*?a"),
        ("T : 'a' .+? ('b' | 'bc') ;", "a.+?(b|bc)"),
        ("T : 'a' .*? 'b' 'c'* ;", "a.*?bc*"),
        ("T : 'a' 'b'*? ;", "ab*?"),
        ("fragment INSIDE : ~[c]*? ; T : 'a' INSIDE 'b' ;", "a[^c]*?b"),
        ("T : 'a' .*? ('bc' | EOF) ;", "a.*?(bc|$)"),
        ("T : 'a' ~[b]* ('b' | EOF) ;", "a[^b]*(b|$)"),
    ] {
        let (scan, oracle) = (scanner(rule), regex::Regex::new(&format!("^(?:{pattern})")).unwrap());
        for word in words("abc", 6) {
            assert_eq!(scan(&word), oracle.find(&word).map(|found| found.end()), "{rule} on {word}");
        }
    }
}

#[test]
fn an_option_on_one_rule_holds_for_that_rule_alone() {
    let scan = scanner("fragment A options { caseInsensitive = true; } : 'a' ; T : A 'b' ;");
    assert_eq!(["ab", "Ab", "aB"].map(scan), [Some(2), Some(2), None]);
    let scan = scanner(
        "options { caseInsensitive = true; } fragment A options { caseInsensitive = false; } : 'a' ; T : A 'b' ;",
    );
    assert_eq!(["ab", "Ab", "aB"].map(scan), [Some(2), None, Some(2)]);
}

#[test]
fn the_order_of_alternatives_becomes_precedence() {
    let source = "grammar E;\nall : e EOF ;\ne : e '!' | <assoc=right> e '^' e | '-' e | e op=('*' | '/') e | e '-' e | N ;\nN : [0-9]+ ;";
    let expected = "%ebnf\n%left '-'\n%left '*' '/' E_4\n%left E_3\n%right '^'\n%left '!'\nall → e\n\
        e → e '!' | e '^' e | '-' e %prec E_3 | e ( '*' | '/' ) e %prec E_4 | e '-' e | N\n";
    let (text, lexer) = translation(Kind::GRAMMAR, source);
    assert_eq!(text.text, expected);
    assert!(lexer.unwrap().text.ends_with("token N = [0-9]⁺\n"));
}

#[test]
fn what_antlr_decides_by_other_means_is_refused_by_name() {
    for (rules, name) in [
        ("s : line+ ; line : A (';' | EOF) ;", "EOF"),
        ("s : {isOpen()}? A ;", "{isOpen()}?"),
        ("s : A ; B : 'b' { skip(); } ;", "{ skip(); }"),
        ("options { backtrack = true; } s : A ;", "backtrack"),
        ("s : B ; B : 'b' EOF ;", "B"),
    ] {
        assert_eq!(refused(Kind::GRAMMAR, &format!("grammar G;\n{rules}\nA : 'a' ;")), name);
    }
}

#[test]
fn a_standard_is_about_characters_unless_the_grammar_shows_tokens() {
    for (source, has_lexer) in [
        ("time = 2DIGIT \":\" 2DIGIT / %s\"noon\"", true),
        ("name ::= [a-z] [^#x20]*", true),
        ("number = digit, { digit } ; digit = \"0\" | \"1\" ;", true),
        ("loop = \"do\", \" \", loop | \"x\" ;", true),
        ("loop = \"do\", loop | \"x\" ;", false),
        ("list = item, { \",\", item } ;", false),
    ] {
        let lexer = translation(Kind::GRAMMAR, source).1.map(|lexer| lexer.text);
        assert_eq!(lexer.is_some_and(|text| text.ends_with("token character = . | \\n\n")), has_lexer, "{source}");
    }
}

#[test]
fn a_name_of_iso_ebnf_may_be_several_words() {
    let source = "two digits = a digit a digit ;\na digit = \"0\" | \"1\" ;";
    assert_eq!(translated(Kind::GRAMMAR, source), "%ebnf\ntwo_digits → a_digit a_digit\na_digit → '0' | '1'\n");
}
