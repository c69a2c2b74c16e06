//! Every way in which the document on screen is changed.

use std::rc::Rc;

use lextern_worksheet::link::Mode;
use lextern_worksheet::{Card, Key, Pick, Remedy, Request, View, files, key, link};

use super::App;
use super::documents::News;
use super::results::Import;
use crate::jobs::Answer;
use crate::say;
use crate::shell::practice;
use crate::state::{Action, Change, Field, Origin, Travel};

fn set_source(request: &mut Request, source: String) {
    request.source = source;
    request.pinned.clear();
    // A budget that was raised for one machine would make every keystroke of the next one slow.
    request.options.remove(&key::MAX_STEPS);
}

impl App {
    /// The request as a change finds it. A student's steps are tied to the questions that they answer, so they count
    /// again whenever those are asked.
    pub(super) fn with_work_closed(&self) -> Request {
        let (mut request, questions) = (self.request().clone(), self.results.questions_of(self.request(), &self.page));
        request.options.entry(key::TRY).and_modify(|work| *work = Card::closed(work, questions));
        request
    }

    pub(super) fn edit(&mut self, change: Change, edit: impl FnOnce(&mut Request)) {
        let before = self.with_work_closed();
        let mut request = before.clone();
        edit(&mut request);
        if request == before {
            return;
        }
        request.step = request.step.filter(|_| matches!(change, Change::Option(key) if key.keeps_step()));
        (self.pointing.located, self.hall.pending_steps) = (None, Vec::new());
        self.documents.edit(request, change);
    }

    /// Changes the student's work, or what it is tried on, and leaves the work open.
    fn edit_work(&mut self, edit: impl FnOnce(&mut Request)) {
        let mut request = self.request().clone();
        edit(&mut request);
        request.step = None;
        self.documents.edit(request, Change::Whole);
    }

    pub(super) fn write(&mut self, field: Field, text: String, change: Change) {
        let is_pasted = change == Change::Paste && field != Field::Inputs;
        self.results.imports = if is_pasted { Import::IfMarkedOrRefused } else { Import::Never };
        match field {
            // A whole file that is pasted is opened as one.
            Field::Source if change == Change::Paste && files::is_wrapped(&text) => {
                self.open_text(Origin::Pasted(text))
            }
            Field::Source => self.edit(change, |request| set_source(request, text)),
            Field::Other => self.edit(change, |request| (request.other, request.pinned) = (text, Default::default())),
            Field::Lexer => self.edit(change, |request| request.lexer = text),
            Field::Inputs => self.edit(change, |request| request.set_inputs(&text)),
        }
    }

    /// Puts a text in Lextern's own notation in place of the source.
    pub(super) fn rewrite(&mut self, source: String) {
        self.edit(Change::Whole, |request| {
            request.options.remove(&key::NOTATION);
            set_source(request, source);
        });
    }

    pub(super) fn draw(&mut self, on: &str, drawn: String) {
        if on == self.request().source { self.rewrite(drawn) } else { self.page.toast(say::canvas_outdated()) }
    }

    pub(super) fn take_own_notation(&mut self) {
        let Some(source) = self.results.current().and_then(|worksheet| worksheet.own_notation.clone()) else { return };
        self.edit(Change::Whole, |request| {
            request.options.retain(|key, _| !key.is_reading() || key.is_about_other());
            set_source(request, source);
        });
    }

    pub(super) fn take_translation(&mut self, raw: Rc<Request>, answer: Answer) {
        let Some((imported, notices)) = self.results.take_translation(raw, answer, &self.page) else { return };
        let (mut request, Request { source, other, lexer, pinned, .. }) = (self.request().clone(), imported);
        (request.source, request.other, request.lexer, request.pinned) = (source, other, lexer, pinned);
        request.options.remove(&key::NOTATION);
        self.documents.edit(request, Change::Whole);
        self.documents.count_as(News::Adjusted);
        notices.into_iter().filter(|_| self.page.mode == Mode::Edit).for_each(|notice| self.banner.notify(notice));
    }

    pub(super) fn set_option(&mut self, key: Key, value: Option<String>) {
        let set = |request: &mut Request| {
            request.pinned.remove(&key);
            request.options.remove(&key);
            request.options.extend(value.map(|value| (key, value)));
        };
        match key {
            _ if key.is_layout() => self.documents.look(set),
            key::TRY => self.edit_work(set),
            _ => self.edit(Change::Option(key), set),
        }
    }

    pub(super) fn set_view(&mut self, view: View, options: Vec<(Key, String)>) {
        let mut request = self.with_work_closed();
        (request.view, request.step) = (view, None);
        request.options.extend(options);
        self.address.push(self.documents.request(), &request);
        self.documents.look(|shown| *shown = request);
    }

    pub(super) fn travel(&mut self, way: Travel) {
        if self.shows_board() {
            self.documents.travel(way);
            self.results.imports = Import::Never;
            self.banner.clear();
            self.pointing.located = None;
        }
    }

    pub(super) fn remedy(&mut self, remedy: Remedy) {
        match remedy {
            Remedy::Option(key, value) => self.set_option(key, value),
            Remedy::View(view) => self.set_view(view, Vec::new()),
            Remedy::Tool(kind) => self.open_as_draft(Request::new(kind, self.request().source.clone())),
            Remedy::Source(source) if self.results.is_up_to_date() => self.rewrite(source),
            Remedy::Source(_) => {}
        }
    }

    pub(super) fn pick(&mut self, pick: Pick) {
        match pick {
            Pick::Option(key, value) => self.set_option(key, Some(value)),
            Pick::View(view, options) => self.set_view(view, options),
            // These two are made from the text that the board shows, and would undo any typing since.
            Pick::Source(_) | Pick::Input(..) if self.results.current().is_none() => {}
            Pick::Source(source) => {
                let (mut request, shown) = (Request::new(self.request().kind, source), self.request());
                (request.view, request.inputs, request.lexer) = (shown.view, shown.inputs.clone(), shown.lexer.clone());
                self.open_as_draft(request);
            }
            Pick::Input(range, with) => {
                let mut text = self.request().inputs.join("\n");
                if text.get(range.clone()).is_some() {
                    text.replace_range(range, &with);
                    self.write(Field::Inputs, text, Change::Whole);
                }
            }
            Pick::Work(line) => {
                let work = format!("{}\n{line}", self.request().option(key::TRY).unwrap_or(Card::NO_WORK));
                self.set_option(key::TRY, Some(work));
                practice::focus_entry();
            }
            Pick::Run(view, word) => self.edit_work(|request| (request.view, request.inputs) = (view, vec![word])),
            Pick::Link(link) if let Ok(opened) = link::open(&link) => self.apply(Action::Open(opened.request.into())),
            Pick::Link(link) => self.go(link),
            Pick::CheckAnswer => self.check_answer(),
        }
    }

    pub(super) fn practise(&mut self, is_on: bool) {
        self.pointing.wants_entry = is_on;
        self.edit_work(|request| {
            request.options.retain(|key, _| !matches!(*key, key::TRY | key::EXERCISE));
            request.options.extend(is_on.then(|| (key::TRY, Card::NO_WORK.into())));
        });
    }
}
