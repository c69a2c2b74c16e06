//! What each action does.

use gloo_timers::callback::Timeout;
use lextern_homework::desk::Call;
use lextern_homework::sheet::ADDRESS;
use lextern_worksheet::collection::Collection;
use lextern_worksheet::link::Mode;
use lextern_worksheet::sheet::{Card, Pick};
use lextern_worksheet::wording::Remedy;
use lextern_worksheet::{Key, Kind, Request, View, files, gallery, link};

use super::editing::Past;
use super::{Action, App, Origin, Toast};
use crate::browser::drafts::{self, Autosave};
use crate::browser::{address, preferences};
use crate::say;

const TOAST_MILLISECONDS: u32 = 3500;

impl App {
    pub(super) fn apply(&mut self, action: Action) {
        match action {
            // A whole file that is pasted is opened as one.
            Action::Type(text) if files::is_wrapped(&text) => self.open_text(Origin::Pasted(text)),
            Action::Type(source) => self.type_source(source),
            Action::ReadFile(file) => self.read_file(file),
            Action::OpenText(origin) => self.open_text(origin),
            Action::TextOpened(origin, answer) => self.take_opened(origin, answer),
            Action::Save { for_jflap } => self.save(for_jflap),
            Action::Rewrite => {
                let Some((Some(source), lexer)) =
                    self.current().map(|own| (own.own_notation.clone(), own.own_lexer.clone()))
                else {
                    return;
                };
                self.request
                    .options
                    .retain(|key, _| !key.is_reading() || matches!(key, Key::OtherKind | Key::OtherPlus));
                lexer.into_iter().for_each(|lexer| self.request.lexer = lexer);
                return self.apply(Action::Draw(source));
            }
            Action::Remedy(Remedy::Option(key, value)) => self.set_option(key, value),
            Action::Remedy(Remedy::View(view)) => self.set_view(view, Vec::new()),
            Action::Remedy(Remedy::Tool(kind)) => {
                self.open(Request::new(kind, self.request.source.clone()));
                self.edited();
            }
            Action::Draw(source) | Action::Remedy(Remedy::Source(source)) => {
                self.request.options.remove(&Key::Notation);
                let before = Past::Source(self.request.source.clone());
                self.history().record(before);
                self.replace_source(source);
            }
            Action::Travel(way) => self.travel(way),
            Action::SetInputs(inputs) => {
                self.request.inputs = inputs;
                self.edited();
            }
            Action::SetLexer(lexer) => {
                self.request.lexer = lexer;
                self.edited();
            }
            Action::SetOther(other) => {
                self.request.other = other;
                self.request.pinned.clear();
                self.edited();
            }
            Action::Pick(Pick::Option(key, value)) => self.set_option(key, Some(value)),
            Action::Pick(Pick::View(view, options)) => self.set_view(view, options),
            Action::Pick(Pick::Source(source)) => {
                let mut request = Request::new(self.request.kind, source);
                (request.view, request.inputs) = (self.request.view, self.request.inputs.clone());
                request.lexer.clone_from(&self.request.lexer);
                self.open(request);
                self.edited();
            }
            Action::Pick(Pick::Input(range, with)) => {
                let mut text = self.request.inputs.join("\n");
                // While the worker is busy, the range is one of an older text.
                if !self.is_busy && text.get(range.clone()).is_some() {
                    text.replace_range(range, &with);
                    (self.request.inputs, self.revision) = (vec![text], self.revision + 1);
                    self.edited();
                }
            }
            Action::Pick(Pick::Work(line)) => self.add_work(&line),
            Action::Pick(Pick::Run(view, word)) => {
                (self.request.view, self.request.inputs, self.revision) = (view, vec![word], self.revision + 1);
                self.save_draft();
            }
            Action::Pick(Pick::Link(link)) if let Ok(opened) = link::open(&link) => self.open(opened.request),
            Action::Pick(Pick::Link(link)) | Action::Go(link) => {
                if link != address::fragment() {
                    self.address.push_link(&self.request, &link);
                }
                self.follow_address();
            }
            Action::Pick(Pick::Desk(deed)) => self.call_desk(Call::Do(deed, String::new())),
            Action::MakeExercise => self.call_desk(Call::Add(link::pinned(&self.request, self.current()))),
            Action::Desk(call) => self.call_desk(call),
            Action::DeskAnswered(answer) => self.take_desk_answer(answer),
            Action::Practise(is_on) => self.practise(is_on),
            Action::RecallAnswer => crate::shell::practice::recall(self.request.option(Key::Try).unwrap_or_default()),
            Action::SetOption(key, value) => self.set_option(key, value),
            Action::SetStep(step) => {
                (self.request.step, self.hall.is_asking, self.cited) = (step, false, None);
                self.remember();
            }
            Action::StepBy(count) => {
                self.cited = None;
                self.step_by(count);
            }
            Action::Hall(command) => self.command(command),
            Action::Keep(purpose) => self.keep(purpose),
            Action::Play(lesson) => self.play(lesson),
            Action::Import(lesson) => self.import(lesson),
            Action::Print { with_steps } => self.print(with_steps),
            Action::Printed => self.page.is_printing = false,
            Action::SetView(view) if view != self.request.view => self.set_view(view, Vec::new()),
            Action::SwitchTool(kind)
                if kind == self.request.kind && self.desk.is_open && self.request.option(Key::Exercise).is_none() =>
            {
                self.open(if self.asked.is_some() { self.request.clone() } else { self.latest(Some(kind)) })
            }
            Action::SwitchTool(kind) if kind != self.request.kind || self.desk.is_open => {
                let request = self.parked[kind as usize].take().unwrap_or_else(|| self.latest(Some(kind)));
                self.open(request);
            }
            Action::SetView(_) | Action::SwitchTool(_) => {}
            Action::Open(request) => self.open(*request),
            Action::Navigated => self.follow_address(),
            Action::Answered(request, answer) => {
                self.take_answer(request, answer);
                // A step may lead to another view, and the rest then wait for that.
                for count in std::mem::take(&mut self.pending_steps) {
                    self.step_by(count);
                    self.solve();
                }
            }
            Action::Stop => self.stop(),
            Action::Retry => self.asked = None,
            Action::Share(mode) => self.share(mode),
            Action::Copy(text) => self.copy(text),
            Action::SetLanguage(lang) => {
                preferences::choose_language(lang);
                (self.preferred, self.page.lang, self.request.lang) = (lang, lang, None);
                self.desk.is_open.then(|| self.call_desk(Call::Do(String::new(), String::new())));
                self.remember();
            }
            Action::Locate(mark) => self.located = mark,
            Action::Cite(mark) => self.cited = mark,
            Action::DismissWelcome => self.is_welcoming = false,
            Action::Toast(toast) => {
                let hide = self.page.on(|| Action::Toast(None));
                let timer = |toast: &Toast| {
                    toast.link.is_none().then(|| Timeout::new(TOAST_MILLISECONDS, move || hide.emit(())))
                };
                self.toast = toast.map(|toast| (timer(&toast), toast)).map(|(timer, toast)| (toast, timer));
            }
            Action::Notice(notice) if self.notices.contains(&notice) => {}
            Action::Notice(notice) => self.notices.push(notice),
            Action::DismissNotices => (self.notices, self.own_draft, self.offers) = (Vec::new(), None, Vec::new()),
        }
        self.solve();
    }

    pub(super) fn type_source(&mut self, source: String) {
        self.histories[self.request.kind as usize].record_typing(&self.request.source);
        self.set_source(source);
    }

    fn set_source(&mut self, source: String) {
        (self.request.source, self.located) = (source, None);
        self.request.pinned.clear();
        // A budget that was raised for one machine would make every keystroke of the next one slow.
        self.request.options.remove(&Key::MaxSteps);
        self.edited();
    }

    pub(super) fn replace_source(&mut self, source: String) {
        self.revision += 1;
        self.set_source(source);
    }

    pub(super) fn edited(&mut self) {
        self.forget_work();
        self.save_draft();
    }

    pub(super) fn save_draft(&mut self) {
        (self.request.step, self.pending_steps) = (None, Vec::new());
        self.address.replace(&self.request);
        if self.page.mode != Mode::Embed
            && self.autosave.save(&self.request).is_none()
            && !self.notices.contains(&say::not_saved())
        {
            self.notices.push(say::not_saved());
        }
    }

    /// Records a change of view, which is not worth a draft of its own.
    pub(super) fn remember(&mut self) {
        self.address.replace(&self.request);
        if self.autosave.is_draft() {
            self.autosave.save(&self.request);
        }
    }

    fn set_view(&mut self, view: View, options: Vec<(Key, String)>) {
        let left = self.request.clone();
        (self.request.view, self.request.step) = (view, None);
        self.request.options.extend(options);
        self.forget_work();
        self.address.push(&left, &self.request);
        self.remember();
    }

    fn set_option(&mut self, key: Key, value: Option<String>) {
        if !key.is_layout() {
            self.forget_work();
        }
        self.request.pinned.remove(&key);
        match value {
            Some(value) => self.request.options.insert(key, value),
            None => self.request.options.remove(&key),
        };
        self.request.step =
            self.request.step.filter(|_| key.is_layout() || matches!(key, Key::Focus | Key::Leaves | Key::Form));
        self.remember();
    }

    pub(super) fn open(&mut self, mut request: Request) {
        request.lang = self.request.lang;
        // An exercise may need the editor, or have no use for it.
        self.wants_entry = request.option(Key::Exercise).is_some();
        let editor = self
            .request
            .options
            .get(&Key::Editor)
            .filter(|_| !self.wants_entry && self.request.option(Key::Exercise).is_none());
        request.options.extend(editor.map(|own| (Key::Editor, own.clone())));
        if std::mem::take(&mut self.desk.is_open) {
            self.address.is_held = false;
            self.address.push_held(&request);
        } else {
            self.address.push(&self.request, &request);
        }
        self.show(request);
    }

    pub(super) fn show(&mut self, request: Request) {
        if self.asked.is_some() {
            self.parked[self.request.kind as usize] = Some(self.request.clone());
        }
        if let Some(left) = self.parked[request.kind as usize].as_ref().filter(|left| !left.has_same_work(&request)) {
            self.histories[request.kind as usize].record(Past::Document(left.clone().into()));
        }
        self.autosave = if self.page.mode == Mode::Embed { Autosave::default() } else { Autosave::of(&request) };
        self.request = request;
        (self.revision, self.offers) = (self.revision + 1, Vec::new());
        (self.notices, self.own_draft, self.located) = (Vec::new(), None, None);
    }

    fn follow_address(&mut self) {
        self.address.forget();
        let fragment = address::fragment();
        self.set_mode(Mode::of(&fragment));
        if fragment.starts_with(ADDRESS) {
            return self.open_desk(fragment);
        }
        (self.address.is_held, self.desk.is_open) = (false, false);
        let opened = match Collection::open(&fragment) {
            Some(Ok(lesson)) => return self.begin_lesson(lesson),
            Some(Err(why)) => Err(why),
            None => link::open(&fragment),
        };
        if fragment.trim_matches(['#', '/']).is_empty() {
            self.is_welcoming = self.drafts().is_empty();
            return self.show(self.latest(None));
        }
        match opened {
            Ok(opened) => {
                let kind = opened.request.kind;
                // A link that names only a tool, or a view of one, opens it as its tab does.
                let is_bare =
                    opened.request.source.is_empty() && !fragment.contains("src=") && fragment.starts_with("#/");
                let mut request = if is_bare { self.latest(Some(kind)) } else { opened.request.clone() };
                (request.view, request.lang) = (opened.request.view, opened.request.lang);
                self.show(request);
                self.notices = opened.ignored;
                let is_known = self.page.mode != Mode::Edit
                    || self.autosave.is_draft()
                    || self.request.option(Key::Exercise).is_some_and(|own| own.starts_with(Card::OF_SHEET))
                    || gallery::examples(kind).any(|example| example.request().has_same_work(&self.request));
                let drafts = self.drafts();
                let own = drafts.iter().find(|draft| draft.request.kind == kind).or(drafts.first());
                self.own_draft = own.filter(|_| !is_known).map(|draft| draft.request.clone());
            }
            Err(why) => {
                self.show(self.latest(None));
                self.notices = vec![why];
            }
        }
    }

    /// An embed knows of none.
    fn drafts(&self) -> Vec<drafts::Draft> {
        if self.page.mode == Mode::Embed { Vec::new() } else { drafts::all() }
    }

    /// The newest draft, of one tool or of any, or else the first example.
    fn latest(&self, kind: Option<Kind>) -> Request {
        let draft = self
            .drafts()
            .into_iter()
            .map(|draft| draft.request)
            .find(|request| kind.is_none_or(|kind| request.kind == kind));
        draft.unwrap_or_else(|| gallery::first(kind.unwrap_or(Kind::Regex)))
    }
}
