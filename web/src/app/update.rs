//! What each action does, and what follows from any of them.

use lextern_worksheet::link::{self, Mode};
use lextern_worksheet::{key, outline};

use super::App;
use super::documents::News;
use super::loading::Language;
use crate::browser::preferences;
use crate::homework::Homework;
use crate::say;
use crate::shell::practice;
use crate::state::{Action, Change};

impl App {
    pub(super) fn apply(&mut self, action: Action) {
        if let Some(kind) = action.missing_tool() {
            return self.put_off(action, kind);
        }
        match action {
            Action::Write(field, text, change) => self.write(field, text, change),
            Action::Draw { on, drawn } => self.draw(&on, drawn),
            Action::Rewrite => self.take_own_notation(),
            Action::Remedy(remedy) => self.remedy(remedy),
            Action::Travel(way) => self.travel(way),
            Action::Pick(pick) => self.pick(pick),
            Action::SetOption(key, value) => self.set_option(key, value),
            Action::SetView(view) if view == self.request().view => {}
            Action::SetView(view) => self.set_view(view, Vec::new()),
            Action::SetStep(step) => {
                (self.hall.is_asking, self.pointing.cited) = (false, None);
                self.documents.look(|request| request.step = step);
            }
            Action::StepBy(count) => {
                self.pointing.cited = None;
                self.step_by(count);
            }
            Action::Locate(mark) => self.pointing.located = mark,
            Action::Cite(mark) => self.pointing.cited = mark,

            Action::SwitchTool(kind) => self.switch_tool(kind),
            Action::ShowView(kind, view, options) => {
                self.switch_tool(kind);
                self.set_view(view, options);
            }
            Action::OpenChapter(kind, title) => {
                let first = outline::chapter(kind, &title).and_then(|chapter| chapter.slides.first());
                first.into_iter().for_each(|slide| self.open(slide.request()));
            }
            Action::CopyChapter(kind, title) => self.copy_chapter(kind, &title),
            Action::PractiseChapter(title) => Homework::open_chapter(title, &self.scope()),
            Action::Open(request) => self.open_arriving(*request),
            Action::Outlined(kind, answer) => self.take_outlines(kind, answer),
            Action::Go(link) => self.go(link),
            Action::Navigated => self.follow_address(),
            Action::Leaving => self.documents.keep_for_reload(),

            Action::Answered(request, answer) => {
                self.results.take_answer(request, answer, &self.page);
                // A step may lead to another view, and the rest then wait for that.
                for count in std::mem::take(&mut self.hall.pending_steps) {
                    self.step_by(count);
                    self.follow_request();
                }
            }
            // Work under a raised limit goes back to what the usual one gives.
            Action::Stop if self.request().options.keys().any(|key| key.is_limit()) => {
                self.edit(Change::Whole, |request| request.options.retain(|key, _| !key.is_limit()))
            }
            Action::Stop => self.page.client.stop(),
            Action::Retry => self.retry(),
            Action::Translate => self.results.import_now(&self.page),
            Action::Translated(request, answer) => self.take_translation(request, answer),

            Action::ReadFile(file) => self.read_file(file),
            Action::Decode(file, encoding) => self.decode(file, encoding),
            Action::OpenText(origin) => self.open_text(origin),
            Action::TextOpened(origin, answer) => self.take_opened(origin, answer),
            Action::Save { for_jflap } => self.save(for_jflap),
            Action::Share(mode) => self.share(mode),
            Action::Copy(text) => self.copy(text),
            Action::Print { with_steps } => self.print(with_steps),
            Action::Printing(is_on) => self.page.is_printing = is_on,

            Action::Hall(command) => self.command(command),
            Action::Keep(purpose) => self.keep(purpose),
            Action::ReplaceSlide(index) => self.replace_slide(index),
            Action::Play(link) => self.play(link),
            Action::Import(lesson) => self.import(lesson),

            Action::Practise(is_on) => self.practise(is_on),
            Action::RecallAnswer => practice::recall(self.request().option(key::TRY).unwrap_or_default()),
            Action::MakeExercise => {
                self.homework.add(link::pinned(self.documents.request(), self.results.current()), &self.scope())
            }

            Action::SetLanguage(lang) => {
                preferences::choose_language(lang);
                self.language = Language { preferred: lang, named: None, fetching: None };
                self.follow_homework();
                self.documents.look(|request| request.lang = None);
            }
            Action::LanguageLoaded => {}
            Action::Toast(toast) => self.banner.set_toast(toast, &self.page),
            Action::Notice(notice) => self.banner.notify(notice),
            Action::DismissNotices => self.banner.clear(),
            Action::DismissWelcome => self.banner.is_welcoming = false,
        }
        self.follow_request();
    }

    /// Brings all that is made from the request up to date. Nothing else writes those, so none can drift.
    fn follow_request(&mut self) {
        // Until a first document is shown, the language is the one that the page began in.
        (self.documents.is_shown() || self.awaited.is_none()).then(|| self.follow_language());
        preferences::announce_language(self.page.lang);
        if self.awaited.is_some() {
            return;
        }
        let news = self.documents.take_news();
        self.follow_exercise(news);
        if news != News::Nothing {
            self.address.replace(self.documents.request());
            self.follow_lesson();
        }
        let has_draft =
            self.page.mode != Mode::Embed && self.homework.board.as_ref().is_none_or(|board| board.at.is_none());
        if has_draft && self.documents.save_draft(news).is_none() {
            self.banner.notify(say::not_saved());
        }
        if self.shows_board() {
            self.results.ask(self.documents.request(), &self.page);
        }
    }
}
