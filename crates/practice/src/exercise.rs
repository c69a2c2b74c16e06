//! An exercise, as a sheet's file has it.

use std::collections::BTreeMap;
use std::ops::Not;

use lextern_core::chars::CharSet;
use lextern_worksheet::imported::IMPORTER;
use lextern_worksheet::plain::{self, Lookalikes};
use lextern_worksheet::show::results::with_verdict;
use lextern_worksheet::{Key, Kind, Message, Request, files, key};
use serde::{Deserialize, Serialize};

use super::drill::Drill;
use crate::{Form, form, say};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub id: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub prompt: String,
    pub ask: Ask,
    /// The view whose steps are asked.
    pub view: Option<String>,
    /// A series such as `subsets-2`, which gives each student a reference of their own.
    pub generate: Option<String>,
    /// The reference, and all that goes with it. The students' copy of a hand-in sheet has none, unless it is given.
    pub kind: Option<Kind>,
    pub source: Option<String>,
    pub other: Option<String>,
    pub lexer: Option<String>,
    pub input: Option<String>,
    /// Whether the reference is a part of the question, as a grammar that is to be rewritten is.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub given: bool,
    pub points: Option<f64>,
    pub max_states: Option<usize>,
    #[serde(default, rename = "form", with = "form::one_or_more", skip_serializing_if = "Vec::is_empty")]
    pub forms: Vec<Form>,
    /// Whether an expression may use complement, intersection and difference.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub operations: bool,
    /// The examples that students are shown.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub accept: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reject: Vec<String>,
    /// What a student chooses from, and the letters of those that are right.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub right: String,
    /// Whether students are told that more than one choice may be right.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub several: bool,
    /// A good answer to a question in words, for the key and for whoever marks it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub model: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub set: BTreeMap<String, String>,
}

named! {
    /// What the answer is.
    Ask {
        Regex = "regex",
        Nfa = "nfa",
        Dfa = "dfa",
        Minimal = "minimal",
        Grammar = "grammar",
        Pda = "pda",
        Turing = "turing",
        Mealy = "mealy",
        Moore = "moore",
        Lexer = "lexer",
        Words = "words",
        Leftmost = "leftmost",
        Rightmost = "rightmost",
        Ambiguous = "ambiguous",
        Sets = "sets",
        /// What Try it asks in a view.
        Steps = "steps",
        Choice = "choice",
        /// An answer in words, which the teacher marks.
        Text = "text",
        /// Three-address code that does what the reference does, at less cost.
        Optimised = "optimised",
    }
}

impl Exercise {
    pub fn new(id: &str, ask: Ask, kind: Kind, source: &str) -> Exercise {
        Exercise { kind: Some(kind), source: Some(source.into()), ..Exercise::bare(id, ask) }
    }

    pub fn bare(id: &str, ask: Ask) -> Exercise {
        Exercise {
            id: id.into(),
            prompt: String::new(),
            ask,
            view: None,
            generate: None,
            kind: None,
            source: None,
            other: None,
            lexer: None,
            input: None,
            given: false,
            points: None,
            max_states: None,
            forms: Vec::new(),
            operations: false,
            accept: Vec::new(),
            reject: Vec::new(),
            choices: Vec::new(),
            right: String::new(),
            several: false,
            model: String::new(),
            set: BTreeMap::new(),
        }
    }

    /// With what `request` shows as its reference.
    pub fn with_reference(self, request: &Request) -> Exercise {
        let is_own = |key: Key| {
            !key.is_layout() && !key.is_limit() && !matches!(key, key::EXERCISE | key::TRY | key::PICK | key::FOCUS)
        };
        let options = request.pinned.iter().chain(&request.options).filter(|option| is_own(*option.0));
        let picked = request.option(key::PICK).and_then(|number| number.parse::<usize>().ok()?.checked_sub(1));
        let input = if request.scans_text() {
            Some(request.inputs.join("\n"))
        } else {
            request
                .inputs
                .get(picked.unwrap_or(0))
                .map(|line| with_verdict(line).map_or(line.as_str(), |judged| judged.0).into())
        };
        Exercise {
            view: Some(request.view.name().into()),
            kind: Some(request.kind),
            source: Some(request.source.clone()),
            other: request.takes_other().then(|| request.other.clone()),
            lexer: request.takes_lexer().then(|| request.lexer.clone()),
            input: input.filter(|_| request.declaration().takes_input),
            set: options.map(|(key, value)| (key.name().into(), value.clone())).collect(),
            generate: None,
            ..self
        }
    }

    pub fn points(&self) -> f64 {
        self.points.unwrap_or(1.0)
    }

    /// The characters of an input, if the teacher has set them.
    pub fn alphabet(&self) -> Option<CharSet> {
        self.set
            .get(key::ALPHABET.name())
            .filter(|letters| !letters.is_empty())
            .map(|letters| letters.chars().collect())
    }

    /// Each with whether it is in the language. Spaces only set a grammar's terminals apart, unless they are letters.
    pub(crate) fn examples(&self, has_spaces: bool) -> impl Iterator<Item = (String, bool)> {
        let lists = [(&self.accept, true), (&self.reject, false)];
        let bare = move |word: &String| word.replace(|c| c == 'ε' || (c == ' ' && !has_spaces), "");
        lists.into_iter().flat_map(move |(words, is_wanted)| words.iter().map(move |word| (bare(word), is_wanted)))
    }

    /// Whether students must see the reference.
    pub fn shows_reference(&self) -> bool {
        self.ask.has_reference() && (self.given || self.ask == Ask::Optimised || self.ask.document().is_none())
    }

    /// The same, but a generated exercise has been drawn for this student. Case and spacing of the id do not count.
    pub fn for_student(&self, student: &str) -> Exercise {
        let name = Vec::from_iter(plain::text(student, Lookalikes::Typed).split_whitespace()).join(" ").to_lowercase();
        let seed = stable_hash(&format!("{name}\n{}", self.id.to_lowercase())) >> 32;
        match self.generate.as_ref().and_then(|series| Drill::named(&format!("{series}-{seed}"))) {
            Some(drill) => self.clone().with_reference(&drill.request()),
            None => self.clone(),
        }
    }

    pub fn reference(&self) -> Result<Request, Message> {
        let (kind, source) = self.kind.zip(self.source.as_ref()).ok_or_else(say::sheet_no_reference)?;
        let mut request = request_of(kind, source)?;
        self.set.iter().try_for_each(|(key, value)| request.set(key, value))?;
        self.view.iter().try_for_each(|view| request.set_view(view))?;
        request.inputs = Vec::from_iter(self.input.clone());
        self.other.iter().for_each(|other| request.other.clone_from(other));
        self.lexer.iter().for_each(|lexer| request.lexer.clone_from(lexer));
        Ok(request)
    }

    /// The keys that are there, though they mean nothing for what is asked.
    pub fn idle_keys(&self) -> impl Iterator<Item = &'static str> + use<> {
        let (ask, is_steps, is_drawn) = (self.ask, self.ask == Ask::Steps, self.generate.is_some());
        let keys = [
            ("max_states", self.max_states.is_some() && !ask.has_states()),
            ("form", !self.forms.is_empty() && ask != Ask::Grammar),
            ("operations", self.operations && ask != Ask::Regex),
            ("input", self.input.is_some() && (is_drawn || !ask.takes_input() && !is_steps)),
            ("view", self.view.is_some() && (is_drawn || !is_steps)),
            ("generate", is_drawn && !is_steps),
            ("source", self.source.is_some() && (is_drawn || !ask.has_reference())),
            ("choices", !self.choices.is_empty() && ask != Ask::Choice),
            ("right", !self.right.is_empty() && ask != Ask::Choice),
            ("several", self.several && ask != Ask::Choice),
            ("model", !self.model.is_empty() && ask != Ask::Text),
            ("other", self.other.is_some() && !is_steps),
            ("lexer", self.lexer.is_some() && !is_steps),
            ("accept", !self.accept.is_empty() && !ask.has_language()),
            ("reject", !self.reject.is_empty() && !ask.has_language()),
        ];
        keys.into_iter().filter(|key| key.1).map(|listed| listed.0)
    }
}

/// FNV-1a. Seeds and stored work depend on it, so it never changes.
pub fn stable_hash(text: &str) -> u64 {
    text.bytes().fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
}

/// `text` is typed, or a file that Lextern or JFLAP has saved.
pub fn request_of(kind: Kind, text: &str) -> Result<Request, Message> {
    match IMPORTER.get().filter(|_| files::is_wrapped(text)) {
        Some(importer) => (importer.open)(text, None).map(|opened| opened.request).map_err(|error| error.placed()),
        None => Ok(Request::new(kind, text)),
    }
}

impl Ask {
    /// The kind of the answer, if it is a document.
    pub fn document(self) -> Option<Kind> {
        match self {
            Ask::Regex => Some(Kind::REGEX),
            Ask::Nfa | Ask::Dfa | Ask::Minimal => Some(Kind::AUTOMATON),
            Ask::Grammar => Some(Kind::GRAMMAR),
            Ask::Pda => Some(Kind::PDA),
            Ask::Turing => Some(Kind::TURING),
            Ask::Mealy | Ask::Moore => Some(Kind::TRANSDUCER),
            Ask::Lexer => Some(Kind::LEXER),
            Ask::Optimised => Some(Kind::TAC),
            Ask::Words | Ask::Leftmost | Ask::Rightmost | Ask::Ambiguous | Ask::Sets | Ask::Steps => None,
            Ask::Choice | Ask::Text => None,
        }
    }

    pub fn has_reference(self) -> bool {
        !matches!(self, Ask::Choice | Ask::Text)
    }

    pub fn has_language(self) -> bool {
        self.document().is_some_and(|kind| !matches!(kind, Kind::LEXER | Kind::TRANSDUCER | Kind::TAC))
    }

    pub fn has_states(self) -> bool {
        matches!(self.document(), Some(Kind::AUTOMATON | Kind::PDA | Kind::TURING | Kind::TRANSDUCER))
    }

    pub fn needs_input(self) -> bool {
        matches!(self, Ask::Leftmost | Ask::Rightmost)
    }

    /// Token rules may have a text to try them on, and code some inputs.
    pub fn takes_input(self) -> bool {
        self.needs_input() || matches!(self, Ask::Lexer | Ask::Optimised)
    }

    pub fn has_alphabet(self) -> bool {
        self.has_language() || matches!(self, Ask::Words | Ask::Lexer)
    }

    /// Whether it can be asked of a reference of this kind.
    pub fn suits(self, kind: Kind) -> bool {
        match self {
            Ask::Steps => true,
            Ask::Choice | Ask::Text => false,
            Ask::Lexer | Ask::Mealy | Ask::Moore | Ask::Optimised => Some(kind) == self.document(),
            Ask::Leftmost | Ask::Rightmost | Ask::Ambiguous | Ask::Sets => kind == Kind::GRAMMAR,
            _ => matches!(kind, Kind::REGEX | Kind::AUTOMATON | Kind::GRAMMAR | Kind::PDA | Kind::TURING),
        }
    }
}
