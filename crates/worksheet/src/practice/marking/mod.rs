//! The one marker, which the page and the command line both use.

mod designs;
mod document;
mod written;

use document::Document;
use lextern_core::{Budget, Limit, LimitPassed};

use super::{Ask, Exercise};
use crate::{Key, Kind, Message, Request, files, say};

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

#[derive(Clone, Debug)]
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

    /// Part marks are rounded down to hundredths.
    pub fn score(&self, points: f64) -> f64 {
        if self.verdict.is_right() { points } else { (100.0 * self.share * points + 1e-9).floor() / 100.0 }
    }
}

impl Marker {
    /// `Err` says what is wrong with the exercise.
    pub fn new(exercise: Exercise) -> Result<Marker, Message> {
        let Exercise { ask, kind, .. } = exercise;
        let takes_input = matches!(ask, Ask::Leftmost | Ask::Rightmost | Ask::Lexer);
        let idle = [
            (
                "max_states",
                exercise.max_states.is_some()
                    && !matches!(ask.document(), Some(Kind::Automaton | Kind::Pda | Kind::Turing)),
            ),
            ("form", exercise.form.is_some() && ask != Ask::Grammar),
            ("input", exercise.input.is_some() && !takes_input),
        ];
        let is_fitting = match ask {
            Ask::Lexer => kind == Kind::Lexer,
            Ask::Leftmost | Ask::Rightmost | Ask::Ambiguous | Ask::Sets => kind == Kind::Grammar,
            _ => !matches!(kind, Kind::Lexer | Kind::Attributes),
        };
        match idle.into_iter().find(|own| own.1) {
            Some((key, _)) => return Err(say::sheet_idle_key(key, ask.name())),
            None if !is_fitting => return Err(say::sheet_wrong_kind(ask.name(), kind.name())),
            None if takes_input && exercise.input.is_none() => return Err(say::sheet_needs_input(ask.name())),
            None if !(0.0..=1e6).contains(&exercise.points()) => return Err(say::sheet_bad_points()),
            None => {}
        }
        let mut request = request_of(kind, &exercise.source)?;
        exercise.set.iter().try_for_each(|(key, value)| request.set(key, value))?;
        let reference =
            Document::read(&request).map_err(|refusal| say::sheet_bad_reference(document::placed(&refusal.error)))?;
        let marker = Marker { exercise, reference };
        written::check_input(&marker).map(|()| marker)
    }

    /// `answer` is typed text, or a file that Lextern or JFLAP has saved.
    pub fn mark(&self, answer: &str) -> Marking {
        match self.exercise.ask.document().map(|kind| request_of(kind, answer)) {
            Some(Ok(request)) => self.mark_request(&request),
            Some(Err(why)) => Marking::new(Verdict::Unreadable, why),
            None => self.mark_request(&Request { inputs: vec![answer.into()], ..Request::new(Kind::Regex, "") }),
        }
    }

    /// The answer is the source if it is a document, and otherwise the inputs.
    pub fn mark_request(&self, answer: &Request) -> Marking {
        let (kind, mut budget) = (self.exercise.ask.document(), Budget::default());
        let text = if kind.is_some() { answer.source.clone() } else { answer.inputs.join("\n") };
        if text.trim_start_matches('\u{FEFF}').trim().is_empty() {
            return Marking::new(Verdict::Missing, say::answer_missing());
        }
        LIMITS.into_iter().for_each(|(key, bound)| budget.set(key.limit().unwrap_or(Limit::Work), bound));
        let marking = match kind {
            None => written::mark(self, &text, &mut budget),
            Some(kind) if kind != answer.kind => {
                return Marking::new(Verdict::Unreadable, say::answer_other_kind(answer.kind.title(), kind.title()));
            }
            Some(_) => {
                let mut request = Request { inputs: Vec::new(), ..answer.clone() };
                // An answer chooses how it is read, but neither its limits nor its alphabet.
                request.options.retain(|key, _| key.is_reading());
                request.pinned.retain(|key, _| key.is_reading());
                request.options.extend(LIMITS.map(|(key, bound)| (key, bound.to_string())));
                request.options.extend(
                    self.exercise
                        .set
                        .get(Key::Alphabet.name())
                        .filter(|_| answer.source.contains(['Σ', '.', '^']))
                        .map(|own| (Key::Alphabet, own.clone())),
                );
                match Document::read(&request) {
                    Ok(document) => designs::mark(self, &document, &mut budget),
                    Err(refusal) => {
                        let verdict = if refusal.raisable.is_some() { Verdict::Undecided } else { Verdict::Unreadable };
                        return Marking::new(verdict, document::placed(&refusal.error));
                    }
                }
            }
        };
        marking.unwrap_or_else(|_: LimitPassed| Marking::new(Verdict::Undecided, say::answer_too_large()))
    }
}

fn request_of(kind: Kind, text: &str) -> Result<Request, Message> {
    if files::is_wrapped(text) {
        files::open(text, None).map(|opened| opened.request).map_err(|error| document::placed(&error))
    } else {
        Ok(Request::new(kind, text))
    }
}
