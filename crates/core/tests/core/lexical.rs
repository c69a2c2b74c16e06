use lextern_core::lexical::{Action, Attribute, Context, Rules, Scanner, SymbolTable, TableStyle};
use lextern_core::{Budget, Limit};
use lextern_notation::{Reader, lexer, say};
use proptest::prelude::*;

use crate::support::*;

fn rules(source: &str) -> Rules {
    lexer::read(source, Default::default(), &mut Reader::default()).unwrap().rules
}

/// Each lexeme with the number of its rule, or `None` for an error.
fn scan(source: &str, text: &str, budget: &mut Budget) -> Vec<(Option<usize>, String)> {
    let scanner = Scanner::new(rules(source), budget).unwrap();
    let lexemes = scanner.scan(text, Context::START, budget).unwrap();
    lexemes.iter().map(|lexeme| (lexeme.rule.map(usize::from), text[lexeme.span.range()].into())).collect()
}

fn brute_force(patterns: &[String], mut text: &str) -> Vec<(Option<usize>, String)> {
    let matchers: Vec<_> = patterns.iter().map(|pattern| reference(pattern)).collect();
    let mut found: Vec<(Option<usize>, String)> = Vec::new();
    while !text.is_empty() {
        let longest = (1..=text.len())
            .rev()
            .find_map(|end| Some((matchers.iter().position(|matcher| matcher.is_match(&text[..end]))?, end)));
        let (lexeme, rest) = text.split_at(longest.map_or(1, |longest| longest.1));
        match found.last_mut() {
            Some((None, skipped)) if longest.is_none() => skipped.push_str(lexeme),
            _ => found.push((longest.map(|longest| longest.0), lexeme.into())),
        }
        text = rest;
    }
    found
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_scanner_takes_the_longest_match_and_then_the_first_rule(patterns in prop::collection::vec(pattern(), 1..4), text in "[abcd]{0,16}") {
        let source: String = patterns.iter().enumerate().map(|(index, pattern)| format!("token T{index} = {pattern}\n")).collect();
        prop_assert_eq!(scan(&source, &text, &mut Budget::default()), brute_force(&patterns, &text));
    }
}

#[test]
fn backing_up_does_not_make_scanning_quadratic() {
    let mut budget = Budget::default();
    budget.set(Limit::Work, 100_000);
    assert_eq!(scan("token one = 'a'\ntoken many = 'a'*'b'", &"a".repeat(20_000), &mut budget).len(), 20_000);
}

#[test]
fn bare_definitions_are_tokens_unless_used_or_blank() {
    let rules = rules("letter = [a-z]\nid = letter⁺\nblank = (' ' + '\\n')⁺\n'left bracket' = '('\nop = '+' + '-'");
    let read: Vec<_> = rules.list.iter().map(|rule| (rule.name.as_str(), rule.action)).collect();
    assert_eq!(
        read,
        [("id", Action::Token), ("blank", Action::Skip), ("left bracket", Action::Token), ("op", Action::Token)]
    );
}

#[test]
fn keywords_and_operators_need_no_quotes() {
    let found = scan("token if = if\ntoken op = + | - | * | /", "if*+", &mut Budget::default());
    assert_eq!(found, [(Some(0), "if".into()), (Some(1), "*".into()), (Some(1), "+".into())]);
}

#[test]
fn a_forgotten_keyword_is_remarked_on() {
    let notes = lexer::read("token a = 'a'\nnum = [0-9]", Default::default(), &mut Reader::default()).unwrap().notes;
    assert_eq!(notes[0].message, say::unused_definition("num"));
}

#[test]
fn only_tokens_with_infinitely_many_lexemes_enter_the_table() {
    let (rules, text) = (
        rules("skip ws = ' '\ntoken if = 'if'\ntoken relop(LT) = '<'\ntoken op = [-+]\ntoken id = [a-z]+"),
        "if x<y+x",
    );
    let scanner = Scanner::new(rules.clone(), &mut Budget::default()).unwrap();
    let lexemes = scanner.scan(text, Context::START, &mut Budget::default()).unwrap();
    let table = SymbolTable::new(&scanner, &[], text, &lexemes, TableStyle::Lexemes);
    let attributes: Vec<_> =
        lexemes.iter_enumerated().map(|(id, lexeme)| table.attribute(&rules, lexeme.rule.unwrap(), id)).collect();
    let [x, y] = [0usize, 1].map(|entry| Attribute::Entry(entry.into()));
    assert_eq!(attributes, [Attribute::None, Attribute::None, x, Attribute::Fixed("LT"), y, Attribute::Lexeme, x]);
    assert_eq!(SymbolTable::new(&scanner, &[], text, &lexemes, TableStyle::Positions).entries.len(), 6);
}
