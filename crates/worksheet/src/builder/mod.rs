//! What a view writes its worksheet on.

mod asking;
mod facts;
mod glossing;

pub use asking::{Asking, Asks, Slip, Spot, question_row};
pub use facts::{Destination, Facts, Object};
pub use glossing::{Glosses, LONGEST_GLOSSED};
use lextern_core::{Budget, Locator, Position, Span, Trace};
use lextern_notation::{Fault, Note};

use crate::imported::Imported;
use crate::{
    Body, Control, Diagnostic, Key, Kind, Message, OTHER_KIND, Panel, Refusal, Request, Setting, Step, Text, Widget,
    Worksheet, key, outline, say,
};

/// A construction with more steps than this is shown finished.
const MOST_STEPS: usize = 2000;
pub const MOST_NOTES: usize = 20;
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

pub struct Builder<'a> {
    /// With the texts that readers get.
    pub request: &'a Request,
    /// The request that notes and errors point into, and how the one was made from the other.
    pub origins: (&'a Request, &'a Imported),
    pub budget: Budget,
    pub worksheet: Worksheet,
    pub destination: Option<Destination<'a>>,
    /// The text that is being read, which faults and notes are about.
    pub text: Text,
    /// Whether the view's diagram is the one that can be drawn on.
    pub is_canvas: bool,
    /// An answer that is only marked is not.
    pub is_shown: bool,
    /// `None` unless an editor has asked.
    pub glosses: Option<Glosses>,
    /// `None` unless a student is to do the work.
    pub asks: Option<Asks>,
    /// The errors after the one that ends the view.
    later: Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    pub fn of(request: &'a Request, original: &'a Request, imported: &'a Imported) -> Builder<'a> {
        let mut budget = Budget::default();
        let raised = request.options.iter().filter_map(|(key, value)| key.limit().zip(value.parse().ok()));
        raised.for_each(|(limit, bound)| budget.set(limit, bound));
        Builder {
            request,
            origins: (original, imported),
            budget,
            worksheet: Worksheet::default(),
            destination: None,
            text: Text::Source,
            is_canvas: false,
            is_shown: true,
            glosses: None,
            asks: None,
            later: Vec::new(),
        }
    }

    pub fn wants_facts(&self) -> bool {
        // A browser never asks, so its modules leave the JSON out.
        !cfg!(target_family = "wasm") && self.destination.is_some()
    }

    pub fn write_facts(&mut self, facts: Facts) -> Outcome {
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
    pub fn option<T: Copy>(&mut self, setting: &Setting<T>) -> T {
        let name = self.request.option(setting.key).unwrap_or(setting.choices[0].0);
        if self.worksheet.options.iter().all(|known| known.key != setting.key) {
            self.worksheet.options.push(setting.control(name));
        }
        self.value(setting)
    }

    /// Records how an ambiguity was read, if it arose.
    pub fn read_as<T: Copy + PartialEq>(&mut self, setting: &Setting<T>, value: Option<T>) {
        let name = setting.choices.iter().find(|choice| Some(choice.1) == value).map(|choice| choice.0);
        self.worksheet.readings.extend(name.map(|name| setting.control(name)));
    }

    /// Shows the further mark for the empty word that the request gives.
    pub fn read_as_empty(&mut self, mark: Option<&str>) {
        self.worksheet.readings.extend(mark.map(|mark| Control {
            key: key::EMPTY,
            label: say::empty_is(),
            value: mark.into(),
            choices: vec![(mark.into(), mark.into())],
            widget: Widget::Buttons,
        }));
    }

    pub fn number(&self, key: Key) -> Option<usize> {
        self.request.option(key)?.parse().ok()
    }

    /// A number that is offered beside the view.
    pub fn number_option(&mut self, key: Key, label: Message, default: usize) -> usize {
        let number = self.number(key).unwrap_or(default);
        self.offer(key, label, number.to_string(), Widget::Number);
        number
    }

    /// A text that is offered beside the view.
    pub fn text_option(&mut self, key: Key, label: Message) -> &'a str {
        let text = self.request.option(key).unwrap_or_default();
        self.offer(key, label, text.into(), Widget::Text);
        text
    }

    pub fn offer(&mut self, key: Key, label: Message, value: String, widget: Widget) -> &mut Control {
        self.worksheet.options.push_mut(Control { key, label, value, choices: Vec::new(), widget })
    }

    /// The index of the input whose steps are shown.
    pub fn picked_input(&self) -> usize {
        self.number(key::PICK).unwrap_or(1).min(self.request.inputs.len()).saturating_sub(1)
    }

    /// For a fault in the text that is being read, at its place as that was pasted.
    fn diagnostic(&self, fault: Fault) -> Diagnostic {
        let (text, origin) = self.origins.1.way_back(self.text);
        Diagnostic::of_fault(self.origins.0.text(text), fault.moved(origin)).about(text)
    }

    /// The lines and columns that places in the source had as it was pasted.
    pub fn positions(&self, spans: impl Iterator<Item = Span>) -> Vec<Position> {
        let mut locator = Locator::new(&self.origins.0.source);
        spans.map(|span| locator.locate(self.origins.1.origin(Text::Source, span).1.start)).collect()
    }

    /// `Err` has the first of them, if there are any. The others are reported with it.
    pub fn refuse_all(&mut self, mut faults: impl Iterator<Item = Fault>) -> Outcome {
        let first = faults.next();
        self.later = faults.take(MOST_NOTES_IN_ALL).map(|fault| self.diagnostic(fault)).collect();
        first.map_or(Ok(()), Err)
    }

    pub fn add_notes(&mut self, notes: Vec<Note>) {
        let (text, origin) = self.origins.1.way_back(self.text);
        for note in notes.into_iter().take(MOST_NOTES) {
            self.worksheet.notes.push(Diagnostic::of_note(self.origins.0.text(text), note.moved(&origin)).about(text));
        }
    }

    /// Offers the document in Lextern's own notation, unless it is too long to be read there.
    pub fn offer_own_notation(&mut self, print: impl FnOnce() -> String) {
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
        let (text, span) = self.origins.1.origin(self.text, span);
        let note = Diagnostic::new(self.origins.0.text(text), span, (message, None)).about(text);
        if !self.worksheet.notes.contains(&note) {
            self.worksheet.notes.push(note);
        }
    }

    pub fn recorder<Event>(&self) -> Recorder<Event> {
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
    pub fn replay_quietly<Event>(&self, recorder: Recorder<Event>) -> Option<Vec<Event>> {
        recorder.0
    }

    /// Whether `count` steps can be shown. If not, says so.
    pub fn has_room(&mut self, count: usize) -> bool {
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

    /// The kind of the second document.
    pub fn other_kind(&self) -> Kind {
        let recognized =
            || self.origins.1.other_kind.unwrap_or_else(|| lextern_notation::recognize(&self.request.other));
        other_kind(self.request, recognized)
    }

    pub fn refuse(&self, fault: Fault) -> Box<Refusal> {
        let chosen = self.request.options.iter().filter(|(key, _)| key.is_reading());
        let notation = self.worksheet.readings.iter().find(|reading| reading.key == key::NOTATION);
        let chosen = chosen.filter(|(key, _)| **key != key::NOTATION || notation.is_none());
        let readings = notation
            .cloned()
            .into_iter()
            .chain(chosen.filter_map(|(&key, value)| outline::option(self.request.kind, key)?.control(value)))
            .collect();
        let raisable = fault.limit.and_then(|passed| Some((Key::raising(passed.limit)?, passed.bound)));
        Box::new(Refusal {
            raisable,
            later: self.glosses.iter().flat_map(|glosses| &glosses.later).chain(&self.later).cloned().collect(),
            markup: self.markup(),
            readings,
            options: self.worksheet.options.clone(),
            ..self.diagnostic(fault).into()
        })
    }
}

/// The kind of the second document. Only languages are compared across kinds.
pub fn other_kind(request: &Request, recognized: impl FnOnce() -> Kind) -> Kind {
    let recognized = || Some(recognized()).filter(|&kind| OTHER_KIND.named(kind.name()).is_some());
    let named = request.option(key::OTHER_KIND).and_then(|name| OTHER_KIND.named(name));
    let is_closed = OTHER_KIND.named(request.kind.name()).is_none();
    is_closed.then_some(request.kind).or(named).or_else(recognized).unwrap_or(OTHER_KIND.choices[0].1)
}
