//! The one marker, which the page and the command line both use.

mod designs;
mod document;
mod reference;
mod written;

use document::Document;
use lextern_core::judging::fingerprint;
use lextern_core::{Budget, Limit, LimitPassed};

use super::exercise::{Ask, Exercise, request_of};
use super::generator::Topic;
use super::trying::Questions;
use crate::{Key, Kind, Message, Refusal, Request, Value, say};

/// For reading one answer, and again for judging it. They count operations, so a mark does not depend on the machine.
const LIMITS: [(Key, usize); 2] = [(Key::MaxWork, 40_000_000), (Key::MaxStates, 20_000)];
/// The most that a wrong answer earns.
const MOST_IF_WRONG: f64 = 0.75;

named! {
    /// What an answer comes to.
    Verdict {
        /// Proved right.
        Correct = "correct",
        /// A bounded search found no fault.
        Passes = "passes",
        Wrong = "wrong",
        Undecided = "undecided",
        Unreadable = "unreadable",
        Missing = "missing",
    }
}

named! {
    /// What an answer must meet beside its language.
    Condition {
        Deterministic = "deterministic",
        Minimal = "minimal",
        MaxStates = "max_states",
        Form = "form",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Marking {
    pub verdict: Verdict,
    /// Of the points, from 0 to 1.
    pub share: f64,
    /// A word that shows a fault, and whether the answer should accept it.
    pub witness: Option<(String, bool)>,
    pub broken: Vec<Condition>,
    pub remarks: Vec<Message>,
    /// Where to look, for a student who asks.
    pub hint: Option<Message>,
}

pub struct Marker {
    pub exercise: Exercise,
    reference: Document,
    /// Where steps are asked.
    pub questions: Option<Questions>,
}

impl Verdict {
    pub fn is_right(self) -> bool {
        matches!(self, Verdict::Correct | Verdict::Passes)
    }

    pub fn title(self) -> Message {
        let titles = [
            say::mark_correct,
            say::mark_passes,
            say::mark_wrong,
            say::mark_undecided,
            say::mark_unreadable,
            say::mark_missing,
        ];
        titles[self as usize]()
    }
}

impl Marking {
    pub fn new(verdict: Verdict, remark: Message) -> Marking {
        let share = f64::from(verdict.is_right());
        Marking { verdict, share, witness: None, broken: Vec::new(), remarks: vec![remark], hint: None }
    }

    /// `right` is how much of it is right, from 0 to 1.
    fn wrong(right: f64, remark: Message) -> Marking {
        Marking { share: MOST_IF_WRONG * right, ..Marking::new(Verdict::Wrong, remark) }
    }

    /// Its remarks, one after another.
    pub fn feedback(&self) -> Message {
        self.remarks.iter().cloned().reduce(say::two_sentences).unwrap_or_else(say::blank)
    }

    /// Part marks are rounded down to hundredths.
    pub fn score(&self, points: f64) -> f64 {
        if self.verdict.is_right() { points } else { (100.0 * self.share * points + 1e-9).floor() / 100.0 }
    }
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
                let drawn = Some(exercise.for_student("")).filter(|own| own.generate.is_none());
                let known = || Value::list(Topic::ALL.iter().map(|topic| topic.name()));
                return Marker::new(drawn.ok_or_else(|| say::sheet_bad_series(series.as_str(), known()))?);
            }
            _ => {}
        }
        let (request, unreadable) =
            (exercise.reference()?, |refusal: Box<Refusal>| say::sheet_bad_reference(refusal.error.placed()));
        if ask == Ask::Steps {
            let questions = Some(Questions::new(&request).map_err(unreadable)?).filter(|own| !own.is_empty());
            let questions = Some(questions.ok_or_else(say::nothing_to_try)?);
            return Ok(Marker { exercise, reference: Document::default(), questions });
        }
        let marker = Marker { exercise, reference: Document::read(&request).map_err(unreadable)?, questions: None };
        written::check_input(&marker)?;
        let untrue = marker.reference.language.as_ref().and_then(|own| designs::failed_example(&marker.exercise, own));
        match untrue {
            Some((word, true)) => Err(say::word_is_out(Value::word(word))),
            Some((word, false)) => Err(say::word_is_in(Value::word(word))),
            None => Ok(marker),
        }
    }

    /// `answer` is typed text, a file that Lextern or JFLAP has saved, or the work of Try it.
    pub fn mark(&self, answer: &str) -> Marking {
        match as_request(self.exercise.ask, answer) {
            Ok(request) => self.mark_request(&request),
            Err(why) => Marking::new(Verdict::Unreadable, why),
        }
    }

    /// The answer is the source if it is a document, and otherwise the inputs.
    pub fn mark_request(&self, answer: &Request) -> Marking {
        let marking = match (read(&self.exercise, answer), &self.questions) {
            (Err(marking), _) => return *marking,
            (Ok(Read::Document(document)), _) => designs::mark(self, &document, &mut budget()),
            (Ok(Read::Text(work)), Some(questions)) => written::steps(questions, &work, &mut budget()),
            (Ok(Read::Text(text)), None) => written::mark(self, &text, &mut budget()),
        };
        marking.unwrap_or_else(too_large)
    }

    /// All that a hand-in sheet tells a student: whether the answer can be read, meets the conditions, and fits the
    /// examples. It needs no reference that the student is not shown.
    pub fn check_form(exercise: &Exercise, answer: &str) -> Marking {
        let request = as_request(exercise.ask, answer).map_err(|why| Marking::new(Verdict::Unreadable, why).into());
        let whole = || Marker::new(exercise.clone()).ok().map(|marker| marker.mark(answer));
        match request.and_then(|request| read(exercise, &request)) {
            Err(marking) => *marking,
            Ok(Read::Document(document)) => {
                designs::check(exercise, &document, &mut budget()).unwrap_or_else(too_large)
            }
            Ok(Read::Text(_)) => whole()
                .filter(|own| matches!(own.verdict, Verdict::Unreadable | Verdict::Missing))
                .unwrap_or_else(|| Marking::new(Verdict::Passes, say::form_is_readable())),
        }
    }

    /// The same for answers that have the same language, as far as can be told.
    pub fn fingerprint(&self, answer: &str) -> Option<u64> {
        let request = as_request(self.exercise.ask, answer).ok()?;
        let Read::Document(document) = read(&self.exercise, &request).ok()? else { return None };
        let is_regular = matches!(request.kind, Kind::Regex | Kind::Automaton);
        fingerprint(&document.language?, is_regular, &mut budget()).ok()
    }
}

enum Read {
    Document(Box<Document>),
    Text(String),
}

fn budget() -> Budget {
    let mut budget = Budget::default();
    LIMITS.into_iter().for_each(|(key, bound)| budget.set(key.limit().unwrap_or(Limit::Work), bound));
    budget
}

fn too_large(_: LimitPassed) -> Marking {
    Marking::new(Verdict::Undecided, say::answer_too_large())
}

fn as_request(ask: Ask, answer: &str) -> Result<Request, Message> {
    let written = || Ok(Request { inputs: vec![answer.into()], ..Request::new(Kind::Regex, "") });
    ask.document().map_or_else(written, |kind| request_of(kind, answer))
}

/// `Err` is the marking of an answer that cannot be judged.
fn read(exercise: &Exercise, answer: &Request) -> Result<Read, Box<Marking>> {
    let (kind, refused) = (exercise.ask.document(), |verdict, why| Err(Marking::new(verdict, why).into()));
    let text = if kind.is_some() { answer.source.clone() } else { answer.inputs.join("\n") };
    match kind {
        _ if text.trim_start_matches('\u{FEFF}').trim().is_empty() => {
            return refused(Verdict::Missing, say::answer_missing());
        }
        None => return Ok(Read::Text(text)),
        Some(kind) if kind != answer.kind => {
            return refused(Verdict::Unreadable, say::answer_other_kind(answer.kind.title(), kind.title()));
        }
        Some(_) => {}
    }
    let mut request = Request { inputs: Vec::new(), ..answer.clone() };
    // An answer chooses how it is read, but neither its limits nor its alphabet.
    request.options.retain(|key, _| key.is_reading());
    request.pinned.retain(|key, _| key.is_reading());
    request.options.extend(LIMITS.map(|(key, bound)| (key, bound.to_string())));
    let alphabet = exercise.set.get(Key::Alphabet.name()).filter(|_| text.contains(['Σ', '.', '^']));
    request.options.extend(alphabet.map(|own| (Key::Alphabet, own.clone())));
    match Document::read(&request) {
        Ok(document) => Ok(Read::Document(document.into())),
        Err(refusal) if refusal.raisable.is_some() => refused(Verdict::Undecided, refusal.error.placed()),
        Err(refusal) => refused(Verdict::Unreadable, refusal.error.placed()),
    }
}
