//! What a view writes its worksheet on.

mod asking;
#[cfg(feature = "json")]
mod facts;
mod glossing;
mod pasted;

pub(crate) use asking::{Asking, Asks, Slip, Spot, question_row};
#[cfg(feature = "json")]
pub(crate) use facts::{Destination, Facts, Object};
pub(crate) use glossing::Glosses;
pub use glossing::LONGEST_GLOSSED;
use lextern_core::notation::{Cause, Fault, Note};
use lextern_core::{Budget, Locator, Position, Span, Trace};
pub use lextern_sheet::model::*;
pub(crate) use pasted::Pasted;
pub use pasted::recognize;

use crate::request::setting::{Parameter, Setting};
use crate::wording::{Diagnostic, Text};
use crate::{Key, Message, Request, Value, say};

/// A construction with more steps than this is shown finished.
const MOST_STEPS: usize = 2000;
const MOST_NOTES: usize = 20;
const MOST_NOTES_IN_ALL: usize = 100;
const LONGEST_PRINTED: usize = 30_000;

pub type Outcome = Result<(), Fault>;

/// Keeps an algorithm's steps, unless there are too many to show.
pub struct Recorder<Event>(Option<Vec<Event>>);

impl<Event> Trace<Event> for Recorder<Event> {
    #[inline]
    fn report(&mut self, step: impl FnOnce() -> Event) {
        match &mut self.0 {
            Some(events) if events.len() < MOST_STEPS => events.push(step()),
            Some(_) => self.0 = None,
            None => {}
        }
    }

    fn is_watched(&self) -> bool {
        self.0.is_some()
    }
}

pub struct Sheet<'a> {
    /// With the texts that readers get.
    pub request: &'a Request,
    /// The request that notes and errors point into, and how the one was made from the other.
    pub origins: (&'a Request, &'a Pasted),
    pub budget: Budget,
    pub worksheet: Worksheet,
    #[cfg(feature = "json")]
    pub(crate) destination: Option<Destination<'a>>,
    /// The text that is being read, which faults and notes are about.
    pub text: Text,
    /// Whether the view's diagram is the one that can be drawn on.
    pub is_canvas: bool,
    /// An answer that is only marked is not.
    pub(crate) is_shown: bool,
    /// `None` unless an editor has asked.
    pub(crate) glosses: Option<Glosses>,
    /// `None` unless a student is to do the work.
    pub(crate) asks: Option<Asks>,
}

impl<'a> Sheet<'a> {
    pub fn of(request: &'a Request, original: &'a Request, pasted: &'a Pasted) -> Sheet<'a> {
        let mut budget = Budget::default();
        let raised = request.options.iter().filter_map(|(key, value)| key.limit().zip(value.parse().ok()));
        raised.for_each(|(limit, bound)| budget.set(limit, bound));
        Sheet {
            request,
            origins: (original, pasted),
            budget,
            worksheet: Worksheet::default(),
            #[cfg(feature = "json")]
            destination: None,
            text: Text::Source,
            is_canvas: false,
            is_shown: true,
            glosses: None,
            asks: None,
        }
    }

    pub(crate) fn wants_facts(&self) -> bool {
        cfg_select! {
            feature = "json" => self.destination.is_some(),
            _ => false,
        }
    }

    #[cfg(feature = "json")]
    pub(crate) fn write_facts(&mut self, facts: Facts) -> Outcome {
        let Some(Destination { out, steps }) = self.destination.take() else { return Ok(()) };
        let mut out = facts::Metered { out, budget: &mut self.budget };
        Destination { out: &mut out, steps }.write(facts, &self.worksheet);
        Ok(self.budget.spend(0)?)
    }

    /// The value that the request gives an option, if it gives one.
    pub fn wanted<T: Copy>(&self, setting: &Setting<T>) -> Option<T> {
        setting.named(self.request.option(setting.key)?)
    }

    /// The value of an option that bears on this view without being offered in it.
    pub fn value<T: Copy>(&self, setting: &Setting<T>) -> T {
        self.wanted(setting).unwrap_or(setting.choices[0].1)
    }

    /// The value of an option, which is then offered beside the view.
    pub fn option<T: Copy + Sync>(&mut self, setting: &Setting<T>) -> T {
        let name = self.request.option(setting.key).unwrap_or(setting.choices[0].0);
        if self.worksheet.options.iter().all(|known| known.key != setting.key) {
            self.worksheet.options.extend(setting.control(name));
        }
        self.value(setting)
    }

    /// Records how an ambiguity was read, if it arose.
    pub fn read_as<T: Copy + PartialEq + Sync>(&mut self, setting: &Setting<T>, value: Option<T>) {
        let name = setting.choices.iter().find(|choice| Some(choice.1) == value).map(|choice| choice.0);
        self.worksheet.readings.extend(name.and_then(|name| setting.control(name)));
    }

    pub fn number(&self, key: Key) -> Option<usize> {
        self.request.option(key)?.parse().ok()
    }

    /// A number that is offered beside the view.
    pub(crate) fn number_option(&mut self, key: Key, label: Message, default: usize) -> usize {
        let number = self.number(key).unwrap_or(default);
        self.offer(key, label, number.to_string(), Widget::Number);
        number
    }

    /// A text that is offered beside the view.
    pub(crate) fn text_option(&mut self, key: Key, label: Message) -> &'a str {
        let text = self.request.option(key).unwrap_or_default();
        self.offer(key, label, text.into(), Widget::Text);
        text
    }

    pub fn offer(&mut self, key: Key, label: Message, value: String, widget: Widget) -> &mut Control {
        self.worksheet.options.push_mut(Control { key, label, value, choices: Vec::new(), widget })
    }

    /// The index of the input whose steps are shown.
    pub(crate) fn picked_input(&self) -> usize {
        self.number(Key::Pick).unwrap_or(1).min(self.request.inputs.len()).saturating_sub(1)
    }

    /// Makes a diagnostic for a place in the text that is being read, from that place as it was pasted.
    fn about_text(&self, span: Span, make: impl FnOnce(&str, Span) -> Diagnostic) -> Diagnostic {
        let (text, span) = self.origins.1.origin(self.text, span);
        make(self.origins.0.text(text), span).about(text)
    }

    fn diagnostic(&self, Fault { span, cause }: Fault) -> Diagnostic {
        self.about_text(span, |text, span| Diagnostic::of_fault(text, cause.at(span)))
    }

    /// The lines and columns that places in the source had as it was pasted.
    pub(crate) fn positions(&self, spans: impl Iterator<Item = Span>) -> Vec<Position> {
        let mut locator = Locator::new(&self.origins.0.source);
        spans.map(|span| locator.locate(self.origins.1.origin(Text::Source, span).1.start)).collect()
    }

    pub(crate) fn add_notes(&mut self, notes: Vec<Note>) {
        for Note { span, remark } in notes.into_iter().take(MOST_NOTES) {
            self.worksheet
                .notes
                .push(self.about_text(span, |text, span| Diagnostic::of_note(text, Note { span, remark })));
        }
    }

    /// Their places are those of `text` as it was pasted.
    pub(crate) fn add_pasted_notes(&mut self, text: Text, notes: Vec<Note>) {
        let (source, more) = (self.origins.0.text(text), notes.len().saturating_sub(MOST_NOTES));
        let shown = notes.into_iter().take(MOST_NOTES).map(|note| Diagnostic::of_note(source, note));
        let rest = (more > 0).then(|| Diagnostic::new(source, Span::default(), (say::more_notes(more), None)));
        self.worksheet.notes.extend(shown.chain(rest).map(|note| note.about(text)));
    }

    /// Offers the document in Lextern's own notation, unless it is too long to be read there.
    pub(crate) fn offer_own_notation(&mut self, print: impl FnOnce() -> String) {
        if self.text == Text::Source
            && self.is_shown
            && !self.wants_facts()
            && self.request.source.len() <= LONGEST_PRINTED
        {
            self.worksheet.own_notation = Some(print()).filter(|text| text.len() <= 4 * LONGEST_PRINTED);
        }
    }

    pub fn note(&mut self, span: Span, message: Message) {
        if self.worksheet.notes.len() >= MOST_NOTES_IN_ALL {
            return;
        }
        let note = self.about_text(span, |text, span| Diagnostic::new(text, span, (message, None)));
        if !self.worksheet.notes.contains(&note) {
            self.worksheet.notes.push(note);
        }
    }

    pub(crate) fn recorder<Event>(&self) -> Recorder<Event> {
        Recorder((!self.wants_facts()).then(Vec::new))
    }

    /// The steps that were recorded, or `None` after saying that they were too many.
    pub fn replay<Event>(&mut self, recorder: Recorder<Event>) -> Option<Vec<Event>> {
        if !self.wants_facts() {
            self.has_room(recorder.0.as_ref().map_or(usize::MAX, Vec::len));
        }
        recorder.0
    }

    /// The same, where nobody would expect steps of so large a construction.
    pub(crate) fn replay_quietly<Event>(&self, recorder: Recorder<Event>) -> Option<Vec<Event>> {
        recorder.0
    }

    /// Whether `count` steps can be shown. If not, says so.
    pub(crate) fn has_room(&mut self, count: usize) -> bool {
        if count > MOST_STEPS {
            self.note(Span::default(), say::too_many_steps(MOST_STEPS));
        }
        count <= MOST_STEPS
    }

    pub fn step(&mut self, sentence: Message) -> &mut Step {
        self.worksheet.steps.push_mut(Step {
            sentence,
            shows: Vec::new(),
            retires: Vec::new(),
            lit: Vec::new(),
            causes: Vec::new(),
        })
    }

    /// Adds panels in the order in which they are read.
    pub fn panels(&mut self, panels: impl IntoIterator<Item = Panel>) {
        self.worksheet.panels.extend(panels);
    }

    pub fn finish(mut self) -> Worksheet {
        self.worksheet.markup = self.markup();
        for panel in &mut self.worksheet.panels {
            if let Body::Table(table) = &mut panel.body {
                table.follow_steps(&self.worksheet.steps);
            }
        }
        self.worksheet
    }

    /// `control` describes an option that has fixed values.
    pub fn refuse(&self, fault: Fault, control: &dyn Fn(Key, &str) -> Option<Control>) -> Box<Refusal> {
        let chosen = self.request.options.iter().filter(|(key, _)| key.is_reading());
        let free = |key: Key, value: &str| {
            let label = match key {
                Key::Start => say::start_is(),
                Key::Part => say::kind_grammar(),
                _ => say::empty_is(),
            };
            Control {
                key,
                label,
                value: value.into(),
                choices: vec![(value.into(), Value::from(value))],
                widget: Widget::Buttons,
            }
        };
        let notation = self.worksheet.readings.iter().find(|reading| reading.key == Key::Notation);
        let chosen = chosen.filter(|(key, _)| **key != Key::Notation || notation.is_none());
        let readings = notation
            .cloned()
            .into_iter()
            .chain(chosen.map(|(&key, value)| control(key, value).unwrap_or_else(|| free(key, value))))
            .collect();
        let raisable = match fault.cause {
            Cause::Limit(passed) => Key::raising(passed.limit).map(|key| (key, passed.bound)),
            _ => None,
        };
        Box::new(Refusal {
            raisable,
            error: self.diagnostic(fault),
            later: self.glosses.as_ref().map(|glosses| glosses.later.clone()).unwrap_or_default(),
            markup: self.markup(),
            card: None,
            suggestion: None,
            examples: Vec::new(),
            readings,
            options: self.worksheet.options.clone(),
        })
    }
}
