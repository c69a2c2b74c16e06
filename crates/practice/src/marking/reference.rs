//! An exercise's reference: how it is read, what a teacher should know of it, and how its key is worked.

use lextern_core::Budget;
use lextern_core::chars::CharSet;
use lextern_core::judging::Standard;
use lextern_core::spelling::print_class;
use lextern_worksheet::{Message, Refusal, Request, Value, View, solve};

use super::reading::Readings;
use super::{Breach, Condition, Marker, Model, Symbols, budget, designs};
use crate::drill::Topic;
use crate::trying::Questions;
use crate::{Ask, Exercise, choices, say};

const WORDS_SHOWN: usize = 5;
/// An alphabet of so many letters is all that its exercise is about, as `{a, b}` is.
const FEW_LETTERS: std::ops::RangeInclusive<usize> = 2..=4;
const MOST_LISTED: usize = 30;

/// What students can tell of the symbols without the reference.
pub(super) fn shown_symbols(exercise: &Exercise) -> Symbols {
    let examples = || exercise.examples(false).flat_map(|(word, _)| Vec::from_iter(word.chars())).collect();
    let alphabet = exercise.alphabet();
    Symbols { is_closed: alphabet.is_some(), letters: alphabet.unwrap_or_else(examples), ..Symbols::default() }
}

fn unreadable(refusal: Box<Refusal>) -> Message {
    say::sheet_bad_reference(refusal.error.placed())
}

impl Marker {
    /// `Err` says what is wrong with the exercise. One that is generated is judged by one of its series.
    pub fn new(exercise: Exercise) -> Result<Marker, Message> {
        let ask = exercise.ask;
        match (exercise.idle_keys().next(), exercise.kind, &exercise.generate) {
            (Some(key), ..) => return Err(say::sheet_idle_key(key, ask.name())),
            (_, Some(kind), _) if !ask.suits(kind) => return Err(say::sheet_wrong_kind(ask.name(), kind.name())),
            _ if ask.needs_input() && exercise.input.is_none() => return Err(say::sheet_needs_input(ask.name())),
            _ if !(0.0..=1e6).contains(&exercise.points()) => return Err(say::sheet_bad_points()),
            (.., Some(series)) => {
                let drawn = Some(exercise.for_student("")).filter(|exercise| exercise.generate.is_none());
                let known = || Value::list(Topic::all().map(|topic| topic.name));
                return Marker::new(drawn.ok_or_else(|| say::sheet_bad_series(series.as_str(), known()))?);
            }
            _ => {}
        }
        let (reference, symbols) = (Model::default(), Symbols::default());
        let mut marker = Marker { exercise, reference, symbols, standard: None, questions: None };
        match ask {
            Ask::Choice => return choices::check(&marker.exercise).map(|()| marker),
            Ask::Text => return Ok(marker),
            _ => {}
        }
        let request = marker.exercise.reference()?;
        if ask == Ask::Steps {
            let questions = Some(Questions::new(&request).map_err(unreadable)?).filter(|all| !all.is_empty());
            marker.questions = Some(questions.ok_or_else(say::nothing_to_try)?);
        } else {
            marker.read_reference(&request)?;
            ask.judge().check(&marker)?;
        }
        let language = marker.reference.language.as_ref();
        match language.and_then(|language| designs::failed_example(&marker.exercise, language)) {
            Some((word, true)) => Err(say::word_is_out(Value::word(&word))),
            Some((word, false)) => Err(say::word_is_in(Value::word(&word))),
            None => Ok(marker),
        }
    }

    fn read_reference(&mut self, request: &Request) -> Result<(), Message> {
        let declared = self.exercise.alphabet();
        let letters = declared.clone().unwrap_or_default();
        self.symbols = Symbols { letters, is_closed: declared.is_some(), ..Symbols::default() };
        let reading = Readings::new(request, &self.symbols, Budget::default()).map_err(unreadable)?.next();
        self.reference = reading.ok_or_else(say::sheet_no_reference)?.map_err(unreadable)?.model;
        let Some(language) = self.reference.language.clone() else { return Ok(()) };

        let examples = self.exercise.examples(language.characters().contains(' ')).map(|example| example.0).collect();
        let declared = declared.or(self.reference.alphabet.clone());
        let standard = Standard::new(language, declared.clone(), examples, &mut Budget::default());
        let standard =
            standard.map_err(|passed| say::sheet_bad_reference(lextern_notation::Fault::from(passed).message))?;
        let count = standard.alphabet.chars().take(MOST_LISTED).count();
        self.symbols.is_closed = declared.is_some() || FEW_LETTERS.contains(&count);
        self.symbols.letters = standard.alphabet.clone();
        if let Some(grammar) = &self.reference.grammar {
            let nonterminals = [&grammar.nonterminals[grammar.start]].into_iter().chain(&grammar.nonterminals);
            self.symbols.nonterminals = nonterminals.cloned().collect();
            self.symbols.terminals = grammar.terminals.raw.clone();
        }
        self.standard = Some(standard);
        Ok(())
    }

    /// What inputs are made of, where answers are tried on words.
    pub fn alphabet(&self) -> Option<Value> {
        let standard = self.standard.as_ref().filter(|_| self.exercise.ask.has_alphabet())?;
        Some(match &self.symbols.terminals[..] {
            terminals if terminals.iter().any(|name| name.chars().count() > 1) => {
                Value::Set(terminals.iter().take(MOST_LISTED).cloned().map(Value::Terminal).collect())
            }
            _ => letters(&standard.alphabet),
        })
    }

    /// A few words of the language, and a few that are not in it.
    pub fn some_words(&self) -> Option<[Vec<String>; 2]> {
        self.standard.as_ref()?.some_words(WORDS_SHOWN, &mut budget()).ok()
    }

    /// The conditions that no answer could meet, or that the reference itself does not.
    pub fn warnings(&self) -> Vec<Message> {
        let (exercise, budget) = (&self.exercise, &mut budget());
        let is_model = exercise.ask.document().is_some_and(|kind| Some(kind) == exercise.kind)
            && !exercise.shows_reference()
            && self.reference.transducer.is_none();
        let broken = is_model.then(|| designs::broken(exercise, &self.reference, budget).ok()).flatten();
        // Any automaton may stand for its language.
        let is_telling = |breach: &Breach| matches!(breach.0, Condition::MaxStates | Condition::Form);
        let broken = broken.into_iter().flatten().filter(|breach| is_telling(breach) && !self.reference.has_operations);
        let mut warnings = Vec::from_iter(broken.map(|breach| say::reference_breaks(breach.1)));
        warnings.extend(exercise.ask.judge().warning(self));
        warnings.extend(self.some_words().filter(|[words, _]| words.is_empty()).map(|_| say::no_word_found()));
        warnings
    }

    /// A document that earns full marks: the reference itself if it can, or else one that is made from it.
    pub fn model_answer(&self) -> Option<String> {
        let kind = self.exercise.ask.document()?;
        let stated = self.exercise.reference().ok().filter(|reference| reference.kind == kind && !self.exercise.given);
        let worked = std::iter::once_with(|| {
            let documents = solve(&self.worked()?).ok()?.panels.into_iter().rev().filter_map(|panel| panel.document);
            Some(documents.filter(|document| document.0 == kind).map(|document| document.1))
        });
        let made = std::iter::once_with(|| self.exercise.ask.judge().made_answers(self, &mut budget()));
        let mut candidates = stated
            .map(|reference| reference.source)
            .into_iter()
            .chain(made.flatten())
            .chain(worked.flatten().flatten());
        candidates.find(|answer| self.mark(answer).verdict.is_right())
    }

    /// The view that shows an answer, if the reference is not one as it stands.
    pub fn worked(&self) -> Option<Request> {
        let mut request = self.exercise.reference().ok()?;
        let (view, option) = match self.exercise.ask {
            Ask::Steps => (View::USUAL, None),
            ask => ask.judge().worked(&self.exercise, request.kind)?,
        };
        request.options.extend(option.map(|(key, value)| (key, value.into())));
        (view == View::USUAL || request.set_view(view.name()).is_ok()).then_some(request)
    }
}

pub fn letters(alphabet: &CharSet) -> Value {
    match alphabet.chars().nth(MOST_LISTED) {
        None => Value::Set(alphabet.chars().map(|c| Value::word(&c.to_string())).collect()),
        Some(_) if alphabet.chars().all(|c| c.is_ascii()) => {
            // Only letters and digits read well as ranges.
            let (ranges, signs): (Vec<char>, Vec<char>) = alphabet.chars().partition(char::is_ascii_alphanumeric);
            let ranges = print_class(&ranges.into_iter().collect()).into();
            Value::Set([ranges].into_iter().chain(signs.into_iter().map(Value::from)).collect())
        }
        Some(_) => print_class(alphabet).into(),
    }
}
