//! An exercise in which the student writes a document or an answer of their own.

use lextern_worksheet::subject::{Example, Words};
use lextern_worksheet::{Card, Kind, Lang, Message, Request, Value, View, key};

use crate::{Ask, Exercise, Form, say};

/// A heading in the list of exercises, after its place there.
#[derive(Clone, Copy)]
pub struct Chapter(pub u8, pub Words);

pub struct Design {
    pub id: &'static str,
    pub chapter: Chapter,
    /// From 1 to 3.
    pub level: usize,
    pub ask: Ask,
    pub reference: (Kind, &'static str),
    /// The language or the tokens. It is blank where the reference is a grammar that the student is given.
    pub about: fn() -> Message,
    pub max_states: Option<usize>,
    pub form: Option<Form>,
    pub input: Option<&'static str>,
    pub alphabet: Option<&'static str>,
}

/// An exercise that is Try it on a fixed text.
pub struct Problem {
    pub id: &'static str,
    pub chapter: Chapter,
    /// From 1 to 3.
    pub level: usize,
    pub example: Example,
}

impl Chapter {
    pub const fn problem(self, id: &'static str, level: usize, example: Example) -> Problem {
        Problem { id, chapter: self, level, example }
    }
}

impl Problem {
    pub fn request(&self) -> Request {
        let mut request = self.example.request();
        request.options.extend([(key::EXERCISE, self.id.into()), (key::TRY, Card::NO_WORK.into())]);
        request
    }
}

pub const fn design(
    id: &'static str,
    chapter: Chapter,
    level: usize,
    ask: Ask,
    reference: (Kind, &'static str),
    about: fn() -> Message,
) -> Design {
    Design { id, chapter, level, ask, reference, about, max_states: None, form: None, input: None, alphabet: None }
}

pub fn formula(text: &str) -> Message {
    say::verbatim(Value::sign(text))
}

impl Design {
    pub fn exercise(&self) -> Exercise {
        let Design { max_states, form, input, alphabet, reference: (kind, source), .. } = *self;
        Exercise {
            max_states,
            forms: Vec::from_iter(form),
            input: input.map(String::from),
            set: alphabet.into_iter().map(|letters| (key::ALPHABET.name().into(), letters.into())).collect(),
            ..Exercise::new(self.id, self.ask, kind, source)
        }
    }

    pub(super) fn for_sheet(&self, lang: Lang) -> Exercise {
        let about = (!self.is_given()).then(|| say::exercise_is_about((self.about)()));
        let sentences = about.into_iter().chain((self.ask == Ask::Lexer).then(say::skip_spaces));
        let prompt = sentences.reduce(say::two_sentences).map(|prompt| prompt.text(lang)).unwrap_or_default();
        Exercise { prompt, given: self.is_given() && self.ask.document().is_some(), ..self.exercise() }
    }

    fn is_given(&self) -> bool {
        (self.about)() == say::blank()
    }

    /// Where the student begins.
    pub fn request(&self) -> Request {
        let kind = self.ask.document().unwrap_or(self.reference.0);
        let mut request = Request::new(
            kind,
            if self.is_given() || matches!(self.ask, Ask::Words | Ask::Optimised) { self.reference.1 } else { "" },
        );
        request.view = Some(self.ask.judge().views()[0]).filter(|&view| view != View::USUAL).unwrap_or(request.view);
        request.inputs.extend(self.input.filter(|_| self.ask == Ask::Lexer).map(String::from));
        request.options.extend([(key::EXERCISE, self.id.into()), (key::TRY, Card::NO_WORK.into())]);
        request
    }

    pub(super) fn title(&self) -> Message {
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
            (Ask::Mealy | Ask::Moore | Ask::Steps | Ask::Choice | Ask::Text, _) => say::verbatim(about),
            (Ask::Lexer, _) => say::ask_lexer(about),
            (Ask::Optimised, _) => say::ask_optimised(about),
            (Ask::Words, _) => say::ask_words(about),
            (Ask::Leftmost, _) => say::ask_leftmost(input, about),
            (Ask::Rightmost, _) => say::ask_rightmost(input, about),
            (Ask::Ambiguous, _) => say::ask_ambiguous(about),
            (Ask::Sets, _) => say::ask_sets(about),
        }
    }

    pub(super) fn task(&self) -> Vec<Message> {
        let how = match self.ask {
            Ask::Words => Some(say::how_words()),
            Ask::Leftmost | Ask::Rightmost => Some(say::how_derivation()),
            Ask::Ambiguous => Some(say::how_word()),
            Ask::Sets => Some(say::how_sets()),
            Ask::Optimised => Some(say::how_optimised()),
            Ask::Lexer => Some(say::how_lexer(self.input.unwrap_or_default())),
            _ => self.max_states.map(say::at_most_states),
        };
        [say::full_stop(self.title())].into_iter().chain(how).collect()
    }
}
