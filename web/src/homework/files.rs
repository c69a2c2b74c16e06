//! What becomes of the files that are dropped on homework: a sheet, a student's answers, decisions, or a class.

use lextern_homework::class::Decisions;
use lextern_homework::hand_in::HandIn;
use lextern_worksheet::Message;
use wasm_bindgen::JsValue;

use super::engine::Scope;
use super::store::Part;
use super::{Command, Homework, Tab, class};
use crate::browser::files::{Files, LARGEST_HEAP, gather, gathered};
use crate::queries::{Found, Query};
use crate::say;

/// `from` is a drop, or a list of files.
pub fn take_files(scope: &Scope, from: &JsValue) {
    let (scope, promise) = (scope.clone(), gather(from, LARGEST_HEAP * 1_000_000));
    wasm_bindgen_futures::spawn_local(async move {
        match gathered(promise).await {
            Some(files) => scope.send(Command::Files(files)),
            None => scope.notify(say::files_not_taken(LARGEST_HEAP)),
        }
    });
}

fn is_one_toml<T>(files: &[(String, T)]) -> bool {
    matches!(files, [(name, _)] if name.to_lowercase().trim_end_matches(".txt").ends_with(".toml"))
}

impl Homework {
    fn is_answering(&self) -> bool {
        self.work.is_some() && (self.is_open || self.board.is_some())
    }

    pub(super) fn sort_files(&mut self, files: Files, scope: &Scope) {
        self.wake(scope);
        if !is_one_toml(&files) && !self.is_answering() {
            return self.take_class(files, scope);
        }
        scope.ask(Query::Texts(files.clone()), |scope, found| match found {
            Found::Texts(texts) => scope.send(Command::Texts(files, texts)),
            Found::Failed(why) => scope.notify(why),
            _ => {}
        });
    }

    fn take_class(&mut self, files: Files, scope: &Scope) {
        class::shelve(files, &self.store, scope);
        self.show_tab(Tab::Mark, scope);
    }

    pub(super) fn open_texts(
        &mut self,
        files: Files,
        texts: &[(String, String)],
        scope: &Scope,
    ) -> Result<(), Message> {
        let is_marking = self.is_open && self.work.is_none() && self.tab.has_class();
        let Some((name, text)) = texts.first().filter(|_| is_one_toml(texts)) else {
            self.work.iter_mut().try_for_each(|work| work.take_files(texts, &mut self.store))?;
            self.fetch_board(scope);
            return Ok(());
        };
        let unreadable = |why: Message| say::cannot_read(name.as_str(), why);
        if Decisions::is_one(text) {
            let opened = Decisions::read(text).map_err(|error| unreadable(error.placed()))?;
            opened.check(&self.store.current().1).map_err(unreadable)?;
            self.store.note_saved(Part::Decisions, &opened.text());
            self.store.change_decisions(|decisions| decisions.merge(opened)).ok_or_else(say::file_newer)?;
            self.show_tab(Tab::Mark, scope);
            return Ok(());
        } else if is_marking && HandIn::is_one(text) {
            self.take_class(files, scope);
            return Ok(());
        }
        let opened = HandIn::read(text).map_err(unreadable)?;
        match self.work.as_mut().filter(|_| self.is_open) {
            Some(work) if work.course.is_some() => work.fill_from(&opened, &mut self.store),
            Some(work) if work.can_carry_over(&opened) => {
                work.fill_from(&opened, &mut self.store);
                scope.notify(say::carried_over());
            }
            _ if HandIn::is_one(text) || !opened.sheet.has_references() => scope.go(opened.link()),
            _ => {
                let (number, left) = self.store.current();
                self.store.open_sheet(&opened.sheet);
                if is_marking && (left.exercises.is_empty() || left.title == opened.sheet.title) {
                    self.store.take_class_of(number);
                }
                self.show_tab(if is_marking { Tab::Mark } else { Tab::Write }, scope);
            }
        }
        Ok(())
    }
}
