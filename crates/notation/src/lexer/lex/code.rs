//! The macros and functions of a Lex file, as far as its actions need them.

use std::borrow::Cow;

use lextern_core::{Budget, Limit, Span};
use lextern_wording::Message;
use rustc_hash::FxHashMap;

use super::library::{is_beginning, is_unfollowed};
use crate::c::tokens;
use crate::{Fault, Note, say};

pub(super) type Word<'a> = (Cow<'a, str>, Span);

/// Macros that the scanner runs by itself, and whether one matters whatever it holds.
const HOOKS: [(&str, bool); 5] =
    [("YY_INPUT", true), ("YY_BREAK", true), ("YY_USER_ACTION", false), ("YY_USER_INIT", false), ("ECHO", false)];

struct Definition<'a> {
    name: (&'a str, Span),
    is_macro: bool,
    parameters: Option<Vec<&'a str>>,
    body: Vec<(&'a str, Span)>,
}

#[derive(Default)]
pub(super) struct Code<'a> {
    /// `#if` can give a name several definitions.
    definitions: FxHashMap<&'a str, Vec<Definition<'a>>>,
    /// For each name that leads to something that the scanner would notice, the word at the end of that way.
    reaches: FxHashMap<&'a str, &'a str>,
}

/// The C in `span`, with `\n` for each end of a line that no backslash continues.
fn lines_and_words(source: &str, span: Span) -> Vec<(&str, Span)> {
    let mut words: Vec<(&str, Span)> = Vec::new();
    for (text, span) in tokens(&source[..span.end], span.start) {
        let ends_line = text == "\n" || (text == "\r" && !source[span.end..].starts_with('\n'));
        if ends_line && words.pop_if(|last| last.0 == "\\").is_none() {
            words.push(("\n", span));
        } else if !text.trim().is_empty() {
            words.push((text, span));
        }
    }
    words
}

pub(super) fn words(source: &str, span: Span) -> Vec<Word<'_>> {
    let words = lines_and_words(source, span).into_iter().filter(|word| word.0 != "\n");
    words.map(|(text, span)| (text.into(), span)).collect()
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// How many of `words` there are up to the bracket that closes the first of them.
pub(super) fn bracketed<'w>(words: impl Iterator<Item = &'w str>, open: &str, close: &str) -> usize {
    let mut depth = 0;
    let is_open = |word: &&str| {
        depth += i32::from(*word == open) - i32::from(*word == close);
        depth > 0
    };
    words.take_while(is_open).count()
}

impl<'a> Code<'a> {
    pub fn read(source: &'a str, blocks: &[Span]) -> Code<'a> {
        let mut code = Code::default();
        let words: Vec<(&str, Span)> = blocks
            .iter()
            .flat_map(|&block| lines_and_words(source, block).into_iter().chain([("\n", block)]))
            .collect();
        let mut plain = Vec::new();
        for line in words.split(|word| word.0 == "\n") {
            match line {
                [("#", _), ("define", _), name, rest @ ..] => code.add_macro(*name, rest),
                [("#", _), ..] => {}
                _ => plain.extend(line),
            }
        }
        code.add_functions(&plain);
        code.find_reaches();
        code
    }

    fn add_macro(&mut self, name: (&'a str, Span), rest: &[(&'a str, Span)]) {
        let has_parameters = rest.first().is_some_and(|first| first.0 == "(" && first.1.start == name.1.end);
        let length = rest.iter().position(|word| word.0 == ")").filter(|_| has_parameters).map_or(0, |at| at + 1);
        let names = rest[..length].iter().map(|word| word.0).filter(|word| is_name(word));
        let (parameters, body) = (has_parameters.then(|| names.collect()), rest[length..].into());
        self.definitions.entry(name.0).or_default().push(Definition { name, is_macro: true, parameters, body });
    }

    fn add_functions(&mut self, mut words: &[(&'a str, Span)]) {
        let texts = |words: &[(&'a str, Span)], open, close| bracketed(words.iter().map(|word| word.0), open, close);
        let mut header = None;
        while let [first, rest @ ..] = words {
            words = match (first.0, rest, header) {
                (_, [("(", _), ..], _) if is_name(first.0) => {
                    let after = rest.get(texts(rest, "(", ")") + 1..).unwrap_or_default();
                    header = after.first().filter(|next| next.0 != ";").map(|_| *first);
                    after
                }
                ("{", _, Some(name)) => {
                    let (body, after) = words.split_at(texts(words, "{", "}"));
                    let function = Definition { name, is_macro: false, parameters: None, body: body.into() };
                    self.definitions.entry(name.0).or_default().push(function);
                    header = None;
                    after
                }
                _ => rest,
            };
        }
    }

    fn find_reaches(&mut self) {
        let (mut users, mut found): (FxHashMap<&str, Vec<&Definition>>, _) = (FxHashMap::default(), Vec::new());
        for definition in self.definitions.values().flatten() {
            for (at, &(word, _)) in definition.body.iter().enumerate() {
                let is_call = definition.body.get(at + 1).is_some_and(|next| next.0 == "(");
                users.entry(word).or_default().push(definition);
                if is_beginning(word) || is_unfollowed(word, is_call) || is_exit(word, is_call) || is_local(word) {
                    found.push((definition, word));
                }
            }
        }
        found.sort_by_key(|(definition, _)| definition.name.1.start);
        found.reverse();
        // What matters only within the action comes last, so that it hides nothing from a caller.
        found.sort_by_key(|(_, word)| !is_local(word));
        while let Some((definition, word)) = found.pop() {
            let name = definition.name.0;
            if (definition.is_macro || !is_local(word)) && !self.reaches.contains_key(name) {
                self.reaches.insert(name, word);
                found.extend(users.get(name).into_iter().flatten().map(|&user| (user, word)));
            }
        }
    }

    pub fn defines(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// The words of the macro or the function `name`, as far as a short one goes.
    pub fn text_of(&self, name: &str) -> Vec<&'a str> {
        let body = self.definitions.get(name).into_iter().flatten().flat_map(|definition| &definition.body);
        let words = Vec::from_iter(body.take(100).map(|word| word.0));
        // What it does only sometimes says nothing of one call.
        if words.iter().any(|word| matches!(*word, "if" | "switch")) { Vec::new() } else { words }
    }

    pub fn is_zero(&self, name: &str) -> bool {
        self.only_macro(name).is_some_and(|only| matches!(only.body[..], [("0", _)]))
    }

    /// A note, if a use of `name` can do something to the scanner.
    pub fn doubt(&self, name: &str) -> Option<Message> {
        let word = self.reaches.get(name).filter(|word| **word != "yylval")?;
        Some(say::helper_not_followed(name, word.to_string()))
    }

    /// For what runs outside every rule: flex's hooks, and a `main` that chooses a condition.
    pub fn notes(&self) -> impl Iterator<Item = Note> {
        let first = |name: &str| self.definitions.get(name)?.first();
        let hooks = HOOKS.into_iter().filter_map(move |(name, always_matters)| {
            let remark = self.doubt(name).or(always_matters.then(|| say::not_followed(name)))?;
            Some(Note::new(first(name)?.name.1, remark))
        });
        let functions = self.definitions.values().flatten().filter(|definition| !definition.is_macro);
        let begins = functions.filter_map(|function| function.body.iter().find(|word| is_beginning(word.0)));
        hooks.chain(begins.map(|&(word, span)| Note::new(span, say::not_followed(word))))
    }

    fn only_macro(&self, name: &str) -> Option<&Definition<'a>> {
        match &self.definitions.get(name)?[..] {
            [only] if only.is_macro => Some(only),
            _ => None,
        }
    }

    /// `words` with each macro that matters to the scanner replaced. Any other stays, since it may name a token.
    /// `open` holds the macros that are being replaced.
    pub fn expand(
        &self,
        words: &[Word<'a>],
        open: &mut Vec<&'a str>,
        budget: &mut Budget,
    ) -> Result<Vec<Word<'a>>, Fault> {
        let (mut expanded, mut words) = (Vec::new(), words);
        while let [word, rest @ ..] = words {
            let is_call = rest.first().is_some_and(|next| next.0 == "(");
            let found = self.only_macro(&word.0).filter(|found| {
                self.reaches.contains_key(found.name.0)
                    && !open.contains(&found.name.0)
                    && (is_call || found.parameters.is_none())
            });
            let Some(found) = found else {
                expanded.push(word.clone());
                words = rest;
                continue;
            };
            let length = found.parameters.as_ref().map(|_| bracketed(rest.iter().map(|word| &*word.0), "(", ")"));
            let replaced = found.applied(length.map_or(&[], |length| &rest[1..length]), word.1, budget)?;
            open.push(found.name.0);
            budget.check(Limit::Nesting, open.len()).map_err(|passed| Fault::of_limit(word.1, passed))?;
            expanded.extend(self.expand(&replaced, open, budget)?);
            open.pop();
            words = rest.get(length.map_or(0, |length| length + 1)..).unwrap_or_default();
        }
        Ok(expanded)
    }
}

pub(super) fn is_exit(word: &str, is_call: bool) -> bool {
    is_call && matches!(word, "exit" | "abort" | "_exit" | "YY_FATAL_ERROR")
}

/// Whether a word matters in an action or its macros, but not in a function.
fn is_local(word: &str) -> bool {
    matches!(word, "return" | "yyterminate" | "yylval" | "goto")
}

impl<'a> Definition<'a> {
    /// The body with `arguments` in it, all at the place of the use.
    fn applied(&self, arguments: &[Word<'a>], place: Span, budget: &mut Budget) -> Result<Vec<Word<'a>>, Fault> {
        let mut depth = 0;
        let is_comma = |word: &Word| {
            depth += i32::from(word.0 == "(") - i32::from(word.0 == ")");
            depth == 0 && word.0 == ","
        };
        let arguments: Vec<&[Word]> = arguments.split(is_comma).collect();
        let (mut words, mut hashes): (Vec<Word>, usize) = (Vec::new(), 0);
        for &(word, _) in &self.body {
            if word == "#" {
                hashes += 1;
                continue;
            }
            let argument = self.parameters.iter().flatten().zip(&arguments).find(|pair| *pair.0 == word);
            let mut replacement = argument.map_or(vec![(word.into(), place)], |pair| pair.1.to_vec());
            budget.spend(100 * replacement.iter().map(|word| word.0.len()).sum::<usize>())?;
            match (std::mem::take(&mut hashes), words.last_mut()) {
                (1, _) => {
                    replacement = vec![(
                        format!("\"{}\"", String::from_iter(replacement.iter().map(|word| &*word.0))).into(),
                        place,
                    )]
                }
                (2, Some(last)) if !replacement.is_empty() => last.0.to_mut().push_str(&replacement.remove(0).0),
                _ => {}
            }
            words.extend(replacement);
        }
        Ok(words)
    }
}
