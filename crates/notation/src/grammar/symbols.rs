//! Groups the characters of a body into symbols, spaced (`a S b`) or compact (`aSb`).

use lextern_core::empty::is_epsilon;
use lextern_core::spelling::is_subscript;
use rustc_hash::FxHashSet;

use super::item::{Item, Role, is_spelled_out};
use super::pieces::{Piece, Text, spell, starts_with};
use super::rules::Rule;
use super::{ACTION_MARK, Symbols};
use crate::text::{is_han, is_name_char};
use crate::titles::names_in;
use crate::{Note, say};

/// Words that stay whole in compact text.
pub(super) const CUSTOMARY: [&str; 34] = [
    "id", "num", "number", "digit", "letter", "ident", "const", "int", "integer", "real", "float", "char", "bool",
    "true", "false", "if", "then", "else", "while", "do", "begin", "end", "and", "or", "not", "other", "print", "op",
    "relop", "for", "lambda", "empty", "nil", "null",
];
/// Operators that stay whole in compact text.
const OPERATORS: [&str; 7] = [":=", "<=", ">=", "==", "!=", "&&", "->"];

pub(super) struct Vocabulary {
    pub heads: FxHashSet<String>,
    pub tokens: FxHashSet<String>,
    /// The words that some body has with no hyphen beside them, if any body has a hyphen.
    unhyphenated: FxHashSet<String>,
    /// Characters in the longest head or token.
    longest: usize,
}

impl Vocabulary {
    pub fn new(rules: &[Rule], tokens: Vec<String>) -> Vocabulary {
        let heads: FxHashSet<String> = rules.iter().map(|rule| rule.head.clone()).collect();
        let longest = heads.iter().chain(&tokens).map(|name| name.chars().count()).max().unwrap_or(0);
        let mut unhyphenated = FxHashSet::default();
        if rules.iter().flat_map(|rule| &rule.body).any(|piece| piece.char() == Some('-')) {
            for body in rules.iter().map(|rule| spell(&rule.body)) {
                unhyphenated.extend(names_in(&body).filter(|word| !word.contains('-')).map(String::from));
            }
        }
        Vocabulary { heads, tokens: tokens.into_iter().collect(), unhyphenated, longest }
    }

    /// The beginnings of `text` that could be a name, longest first.
    pub fn prefixes<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        let ends: Vec<usize> = text.char_indices().take(self.longest).map(|(at, c)| at + c.len_utf8()).collect();
        ends.into_iter().rev().map(|end| &text[..end])
    }

    /// Whether the two styles read `rule` differently.
    pub(crate) fn is_ambiguous(&self, rule: &Rule) -> bool {
        let texts = |style| self.items(rule, style, &mut Vec::new()).into_iter().map(|item| item.text);
        !texts(Symbols::Spaced).eq(texts(Symbols::Compact))
    }

    pub fn items(&self, rule: &Rule, style: Symbols, notes: &mut Vec<Note>) -> Vec<Item> {
        let mut items: Vec<Item> = Vec::new();
        let mut rest = &rule.body[..];
        while let Some(first) = rest.first() {
            let (role, text, length) = match &first.text {
                Text::Quoted(text) => (Role::Quoted, text.clone(), 1),
                Text::Class(text) => (Role::Class, text.clone(), 1),
                Text::Angled(name) => (self.role(name), name.clone(), 1),
                Text::Char('%') if starts_with(rest, "%prec") && rest.get(5).is_some_and(|name| name.after_space) => {
                    let length = 6 + rest[6..]
                        .iter()
                        .take_while(|piece| !piece.after_space && piece.char() != Some('|'))
                        .count();
                    (Role::Prec, spell(&rest[5..length]), length)
                }
                Text::Char(ACTION_MARK) => (Role::Action, String::new(), 1),
                Text::Char('|') if is_double_bar(&items, rest) => {
                    notes.push(Note::new(first.span.to(rest[1].span), say::double_bar_is_terminal()));
                    (Role::Quoted, "||".into(), 2)
                }
                Text::Char('|') => (Role::Bar, "|".into(), 1),
                Text::Char(_) => {
                    let follows_letter = !first.after_space
                        && items
                            .last()
                            .is_some_and(|last| last.role == Role::Bare && last.text.ends_with(char::is_lowercase));
                    let text = self.next_symbol(rest, style, follows_letter);
                    let length = text.chars().count();
                    (self.role(&text), text, length)
                }
            };
            items.push(Item { role, text, span: first.span.to(rest[length - 1].span), after_space: first.after_space });
            rest = &rest[length..];
        }
        items
    }

    fn role(&self, name: &str) -> Role {
        if self.heads.contains(name) { Role::Nonterminal } else { Role::Bare }
    }

    /// The symbol at the start of `pieces`, which start with a character.
    fn next_symbol(&self, pieces: &[Piece], style: Symbols, follows_letter: bool) -> String {
        let unbroken = pieces
            .iter()
            .enumerate()
            .map_while(|(at, piece)| piece.char().filter(|&c| c != '|' && (at == 0 || !piece.after_space)));
        let run: String = unbroken.take(self.longest.max(200)).collect();
        let stretch = |wanted: fn(char) -> bool| &run[..run.find(|c| !wanted(c)).unwrap_or(run.len())];
        let first = &run[..run.ceil_char_boundary(1)];
        let with_primes = |name: &str| run.len() - run[name.len()..].trim_start_matches('\'').len();
        let is_known = |name: &&str| self.heads.contains(*name) || self.tokens.contains(*name);
        let length = match style {
            _ if run.starts_with("%empty") => "%empty".len(),
            Symbols::Spaced => {
                let word = with_primes(stretch(is_name_char));
                let word = if run.starts_with(is_name_char) { self.hyphenated(&run, word) } else { word };
                let is_whole = |name: &&str| {
                    name.len() >= word && !(name.ends_with(is_name_char) && run[name.len()..].starts_with(is_name_char))
                };
                match self.prefixes(&run).filter(is_known).find(is_whole) {
                    Some(name) => name.len(),
                    None if run.starts_with(is_name_char) => word,
                    None => stretch(is_operator_char).len(),
                }
            }
            Symbols::Compact => {
                let word =
                    stretch(if run.starts_with(is_han) { is_han } else { |c| c.is_lowercase() && !is_epsilon(c) });
                let is_foreign = word.chars().any(|c| matches!(c, 'à'..='ɏ' | 'Ḁ'..='ỹ'))
                    || ["空串", "数字", "标识符"].contains(&word);
                let is_word = !follows_letter && (CUSTOMARY.contains(&word) || is_spelled_out(word) || is_foreign);
                let known = self
                    .prefixes(&run)
                    .find(is_known)
                    .map(|name| if self.heads.contains(name) { with_primes(name) } else { name.len() });
                let operator =
                    OPERATORS.iter().find(|operator| run.starts_with(**operator)).map(|operator| operator.len());
                let capital = first.starts_with(char::is_uppercase).then(|| with_primes(first));
                [known, is_word.then_some(word.len()), operator, capital, is_spelled_out(&run).then_some(run.len())]
                    .into_iter()
                    .flatten()
                    .max()
                    .unwrap_or(0)
            }
        };
        // A subscript belongs to the symbol before it.
        let rest = &run[length.max(first.len())..];
        let is_indexed = rest.starts_with(is_subscript) && run.starts_with(is_name_char);
        let rest = if is_indexed { rest.trim_start_matches(is_subscript).trim_start_matches('\'') } else { rest };
        run[..run.len() - rest.len()].into()
    }

    /// The length of a terminal such as `left-paren`, whose first word has `word` bytes. `id-E` is three symbols.
    fn hyphenated(&self, run: &str, word: usize) -> usize {
        if self
            .prefixes(run)
            .any(|name| self.heads.contains(name) && name.len() > word && run[name.len()..].starts_with('-'))
        {
            return word;
        }
        let whole = run[..run.find(|c| !is_name_char(c) && c != '-').unwrap_or(run.len())].trim_end_matches('-');
        let is_plain =
            |part: &str| part.chars().count() > 1 && !self.heads.contains(part) && !matches!(part, "id" | "num");
        let is_stranger = |part: &str| is_plain(part) && !self.unhyphenated.contains(part);
        if whole.split('-').all(is_plain) || whole.split('-').any(is_stranger) { whole.len().max(word) } else { word }
    }
}

/// Characters that join into operators such as `<=` in spaced text.
pub(super) fn is_operator_char(c: char) -> bool {
    "+-*/<>=!&:.%^".contains(c)
}

/// `E || T`: an empty alternative between two others is far less likely than the operator.
fn is_double_bar(before: &[Item], rest: &[Piece]) -> bool {
    let is_operand = |piece: &Piece| piece.char() != Some('|');
    let is_listed = before.last().is_some_and(|last| last.role == Role::Bar) && rest[0].after_space;
    starts_with(rest, "||")
        && (is_listed
            || (before.last().is_some_and(|last| last.role != Role::Bar) && rest.get(2).is_some_and(is_operand)))
}
