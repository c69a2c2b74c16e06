//! Something to practise on.

mod designs;

pub use designs::DESIGNS;
use serde::{Deserialize, Serialize};

use super::generator::{Drill, Topic};
use super::pumping::GAMES;
use super::{Ask, Exercise, Form};
use crate::sheet::Card;
use crate::subjects::grammar::language::words;
use crate::{Key, Kind, Message, Request, Value, say};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Chapter {
    Regular,
    Lexical,
    Grammars,
    TopDown,
    BottomUp,
    Machines,
    Pumping,
}

pub struct Design {
    id: &'static str,
    chapter: Chapter,
    /// From 1 to 3.
    level: usize,
    ask: Ask,
    reference: (Kind, &'static str),
    /// The language or the tokens. It is blank where the reference is a grammar that the student is given.
    about: fn() -> Message,
    max_states: Option<usize>,
    form: Option<Form>,
    input: Option<&'static str>,
}

/// A line of the list of exercises.
#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    /// What progress is kept under.
    pub id: String,
    pub chapter: Message,
    pub level: usize,
    pub title: Message,
    pub request: Request,
}

const fn design(
    id: &'static str,
    chapter: Chapter,
    level: usize,
    ask: Ask,
    reference: (Kind, &'static str),
    about: fn() -> Message,
) -> Design {
    Design { id, chapter, level, ask, reference, about, max_states: None, form: None, input: None }
}

fn formula(text: &str) -> Message {
    say::verbatim(Value::sign(text))
}

pub(super) fn named(id: &str) -> Option<&'static Design> {
    DESIGNS.iter().find(|own| own.id == id)
}

pub(super) fn after(design: &Design) -> Option<&'static Design> {
    DESIGNS.iter().skip_while(|own| own.id != design.id).nth(1)
}

/// The model answers.
pub fn references() -> impl Iterator<Item = Request> {
    DESIGNS.iter().map(|own| Request::new(own.reference.0, own.reference.1))
}

pub fn entries() -> Vec<Entry> {
    let designs = DESIGNS.iter().map(|own| (own.chapter, own.level, own.id.into(), own.title(), own.request()));
    let drills =
        Topic::ALL.iter().flat_map(|&topic| (1..=3).map(move |level| Drill { topic, level, seed: 1 })).map(|own| {
            let chapter = [
                Chapter::Regular,
                Chapter::Regular,
                Chapter::TopDown,
                Chapter::TopDown,
                Chapter::BottomUp,
                Chapter::Grammars,
            ][own.topic as usize];
            (chapter, own.level, own.series(), own.topic.title(), own.request())
        });
    let games = GAMES.iter().map(|own| (Chapter::Pumping, own.level, own.id(), own.claim(), own.request()));
    let mut all = Vec::from_iter(designs.chain(drills).chain(games));
    tiny_sort::stable::sort_by_key(&mut all, |own| (own.0, own.1));
    let titles = [
        say::chapter_regular,
        say::chapter_lexical,
        say::chapter_grammars,
        say::chapter_top_down,
        say::chapter_bottom_up,
        say::chapter_machines,
        say::view_pump,
    ];
    all.into_iter()
        .map(|(chapter, level, id, title, request)| Entry {
            id,
            chapter: titles[chapter as usize](),
            level,
            title,
            request,
        })
        .collect()
}

impl Design {
    pub fn exercise(&self) -> Exercise {
        let Design { max_states, form, input, reference: (kind, source), .. } = *self;
        Exercise { max_states, form, input: input.map(String::from), ..Exercise::new(self.id, self.ask, kind, source) }
    }

    fn is_given(&self) -> bool {
        (self.about)() == say::blank()
    }

    /// Where the student begins.
    pub fn request(&self) -> Request {
        let kind = self.ask.document().unwrap_or(self.reference.0);
        let mut request =
            Request::new(kind, if self.is_given() || self.ask == Ask::Words { self.reference.1 } else { "" });
        // The usual view of a grammar would give FIRST and FOLLOW away.
        request.view = if kind == Kind::Grammar { words::VIEW.view } else { request.view };
        request.inputs.extend(self.input.filter(|_| self.ask == Ask::Lexer).map(String::from));
        request.options.extend([(Key::Exercise, self.id.into()), (Key::Try, Card::NO_WORK.into())]);
        request
    }

    fn title(&self) -> Message {
        let about = if self.is_given() {
            formula(&self.reference.1.replace("->", "→").replace('\n', "; "))
        } else {
            (self.about)()
        };
        let input = Value::word(self.input.unwrap_or_default());
        match (self.ask, self.form) {
            (Ask::Regex, _) => say::ask_regex(about),
            (Ask::Nfa, _) => say::ask_nfa(about),
            (Ask::Dfa, _) => say::ask_dfa(about),
            (Ask::Minimal, _) => say::ask_minimal(about),
            (Ask::Grammar, Some(form)) if self.is_given() => say::ask_rewrite(form.title(), about),
            (Ask::Grammar, Some(form)) => say::ask_grammar_in_form(form.title(), about),
            (Ask::Grammar, None) => say::ask_grammar(about),
            (Ask::Pda, _) => say::ask_pda(about),
            (Ask::Turing, _) => say::ask_turing(about),
            (Ask::Mealy | Ask::Moore, _) => say::verbatim(about),
            (Ask::Lexer, _) => say::ask_lexer(about),
            (Ask::Words, _) => say::ask_words(about),
            (Ask::Leftmost, _) => say::ask_leftmost(input, about),
            (Ask::Rightmost, _) => say::ask_rightmost(input, about),
            (Ask::Ambiguous, _) => say::ask_ambiguous(about),
            (Ask::Sets | Ask::Steps, _) => say::ask_sets(about),
        }
    }

    pub(super) fn task(&self) -> Vec<Message> {
        let how = match self.ask {
            Ask::Words => Some(say::how_words()),
            Ask::Leftmost | Ask::Rightmost => Some(say::how_derivation()),
            Ask::Ambiguous => Some(say::how_word()),
            Ask::Sets => Some(say::how_sets()),
            Ask::Lexer => Some(say::how_lexer(self.input.unwrap_or_default())),
            _ => self.max_states.map(say::at_most_states),
        };
        [say::full_stop(self.title())].into_iter().chain(how).collect()
    }
}
