//! Token rules: regular definitions in priority order, marked `token` or `skip`; or a Lex file.

pub(crate) mod lex;

use lextern_core::lexical::{Action, Rule, Rules};
use lextern_core::regular::Regex;
use lextern_core::{IndexVec, Limit, Span};

use super::regex::definitions::compile;
use super::regex::{Dialect, Reading, lines};
use super::{Fault, Note};
use crate::{Reader, say};

impl crate::Kind {
    pub const LEXER: Self = Self("lexer");
}

/// What said which rules give tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// `token` and `skip`.
    Marked,
    /// Nothing, so the tokens were inferred.
    Bare,
    /// The `return`s of a Lex file.
    Lex,
    /// A Lex file that returns nothing, so each rule with an action gives a token.
    LexWithoutReturns,
}

pub struct LexerDocument {
    pub rules: Rules,
    pub origin: Origin,
    pub reading: Reading,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, wanted: Reading, reader: &mut Reader) -> Result<LexerDocument, Fault> {
    if lex::is_lex_file(source) {
        return lex::read(source, reader);
    }
    let (entries, titles) = lines::entries(source, Dialect::Lexer, true);
    let heads = entries
        .iter()
        .map(|entry| entry.head.as_ref().ok_or(Fault::in_line(entry.body, say::not_a_rule()).hint(say::hint_rule())));
    let heads = heads.collect::<Result<Vec<_>, Fault>>()?;
    let mut compiled = compile(source, &entries, Dialect::Lexer, wanted, reader)?;

    let is_bare = heads.iter().all(|head| head.action.is_none());
    let mut rules = IndexVec::new();
    let mut size = 0;
    for (index, (head, pattern)) in heads.into_iter().zip(compiled.patterns).enumerate() {
        let action = match head.action {
            Some(action) => action,
            None if compiled.is_used[index] => continue,
            None if is_bare && is_white_space(&pattern) => Action::Skip,
            None if is_bare => Action::Token,
            None => {
                compiled.notes.push(Note::new(head.span, say::unused_definition(head.name.clone())));
                continue;
            }
        };
        size += pattern.nodes().len();
        reader.budget.check(Limit::Expression, size)?;
        rules.push(Rule {
            attribute: head.attribute.clone(),
            ..Rule::new(head.name.clone(), action, pattern, entries[index].body)
        });
    }
    if rules.is_empty() {
        return Err(Fault::no_rule(Span::default()));
    }
    Ok(LexerDocument {
        rules: Rules { list: rules, conditions: vec!["INITIAL".into()].into() },
        origin: if is_bare { Origin::Bare } else { Origin::Marked },
        reading: compiled.reading,
        notes: titles.into_iter().chain(compiled.notes).collect(),
    })
}

fn is_white_space(pattern: &Regex) -> bool {
    pattern.leaves().all(|set| set.chars().all(char::is_whitespace))
}
