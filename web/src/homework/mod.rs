//! Homework on the page: a teacher writes, gives out and marks a sheet, and a student answers it.
//!
//! [`Homework`] holds the state, and only a [`Command`] changes it. The `screens` draw it. Whatever needs a subject is a
//! query to the worker.

mod board;
mod class;
mod engine;
mod files;
mod screens;
mod store;
mod work;

use std::rc::Rc;

use crate::queries::{Found, Query};
use board::{Fetched, OnBoard};
use class::{ClassCommand, Marking};
use engine::Engine;
pub use engine::Scope;
pub use files::take_files;
use lextern_homework::sheet::{ADDRESS, Purpose, Sheet};
use lextern_practice::Exercise;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Message, Request};
pub use store::PREFIX;
use store::{Part, Store};
use work::Work;
pub use work::WorkCommand;
use yew::Callback;

use crate::browser::files::Files;
use crate::say;
use crate::state::{Action, Page};

/// A part of the teacher's side.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Write,
    Give,
    Print,
    Mark,
    Mistakes,
}

pub enum Command {
    /// What the engine is at has changed.
    Redraw,
    /// Another tab has stored something.
    Reload,
    Tab(Tab),
    Edit(Edit),
    /// To the sheet of this number, or to a new one.
    Switch(Option<usize>),
    DeleteSheet,
    /// This text is in a file now.
    Saved(Part, String),
    /// They were dropped or picked; and then their texts are known.
    Files(Files),
    Texts(Files, Vec<(String, String)>),
    Class(ClassCommand),
    Work(WorkCommand),
    GoToBoard(usize),
    Fetched(Fetched),
}

/// Of the sheet that is being written.
pub enum Edit {
    Title(String),
    Purpose(Purpose),
    /// At this place or at the end, and with an id if it has none.
    Add(Option<usize>, Box<Exercise>),
    Change(usize, Box<dyn FnOnce(&mut Exercise)>),
    Swap(usize, usize),
    Remove(usize),
}

#[derive(Default)]
pub struct Homework {
    engine: Rc<Engine>,
    commands: Callback<Command>,
    store: Store,
    /// Whether it is shown in place of the board.
    pub is_open: bool,
    tab: Tab,
    marking: Marking,
    /// The student's work, while that is on show in place of the teacher's tabs.
    work: Option<Work>,
    /// Work for a course system that has been left for the while. No store has it.
    parked: Option<Work>,
    pub board: Option<OnBoard>,
    /// Whether the user has been told that the browser keeps nothing.
    is_warned: bool,
}

impl From<Edit> for Command {
    fn from(edit: Edit) -> Command {
        Command::Edit(edit)
    }
}

impl From<ClassCommand> for Command {
    fn from(command: ClassCommand) -> Command {
        Command::Class(command)
    }
}

impl From<WorkCommand> for Command {
    fn from(command: WorkCommand) -> Command {
        Command::Work(command)
    }
}

impl Tab {
    const ALL: [Tab; 5] = [Tab::Write, Tab::Give, Tab::Print, Tab::Mark, Tab::Mistakes];

    fn suffix(self) -> &'static str {
        ["", "?tab=give", "?tab=print", "?tab=mark", "?tab=mistakes"][self as usize]
    }

    fn has_class(self) -> bool {
        matches!(self, Tab::Mark | Tab::Mistakes)
    }
}

impl Edit {
    fn apply(self, sheet: &mut Sheet) {
        let count = sheet.exercises.len();
        match self {
            Edit::Title(title) => sheet.title = title,
            Edit::Purpose(purpose) => sheet.purpose = purpose,
            Edit::Add(at, mut exercise) => {
                exercise.id.is_empty().then(|| exercise.id = sheet.fresh_id());
                sheet.exercises.insert(at.unwrap_or(count).min(count), *exercise);
            }
            Edit::Change(at, change) if at < count => change(&mut sheet.exercises[at]),
            Edit::Swap(one, other) if one.max(other) < count => sheet.exercises.swap(one, other),
            Edit::Remove(at) if at < count => _ = sheet.exercises.remove(at),
            _ => {}
        }
    }
}

impl Homework {
    /// Whatever is sent to `commands` must come back to [`Homework::apply`].
    pub fn new(commands: Callback<Command>) -> Homework {
        Homework { commands, ..Homework::default() }
    }

    pub fn scope(&self, page: &Page) -> Scope {
        Scope { page: page.clone(), engine: self.engine.clone(), commands: self.commands.clone() }
    }

    /// The store is read only when homework is used.
    fn wake(&mut self, scope: &Scope) {
        self.store.is_apart = scope.page.mode == Mode::Embed;
        self.store.reload();
    }

    /// To the work that `is_meant`, if that is at hand, and else to what `open` gives.
    fn turn_to(
        &mut self,
        is_meant: impl Fn(&Work) -> bool,
        open: impl FnOnce(&mut Store) -> Result<Option<Work>, Message>,
    ) -> Result<(), Message> {
        let left = self.work.take_if(|work| !is_meant(work));
        self.parked = left.filter(|work| work.course.is_some()).or(self.parked.take());
        self.work = match self.work.take().or_else(|| self.parked.take_if(|work| is_meant(work))) {
            Some(work) => Some(work),
            None => open(&mut self.store)?,
        };
        self.work.iter_mut().for_each(|work| work.refresh(&self.store));
        Ok(())
    }

    /// Returns whether the link could be opened.
    pub fn open(&mut self, link: &str, scope: &Scope) -> bool {
        self.wake(scope);
        (self.is_open, self.board) = (true, None);
        let data = link.strip_prefix(ADDRESS).and_then(|rest| rest.strip_prefix('/')).filter(|data| !data.is_empty());
        let named = link
            .split(['&', '?'])
            .find_map(|pair| Tab::ALL.into_iter().find(|tab| tab.suffix().get(1..) == Some(pair)));
        self.tab = named.unwrap_or(self.tab);
        let opened =
            self.turn_to(|work| work.home == link, |store| data.map(|data| Work::open(link, data, store)).transpose());
        self.work.iter_mut().for_each(Work::leave_board);
        self.follow(scope);
        opened.map_err(|why| scope.notify(why)).is_ok()
    }

    /// The link that leads back to what is on show. `None` if it would not.
    pub fn address(&self) -> Option<String> {
        let link =
            self.work.as_ref().map_or_else(|| format!("{ADDRESS}{}", self.tab.suffix()), |work| work.home.clone());
        (self.is_open && !self.store.is_unsaved).then_some(link)
    }

    /// A view joins the sheet that is being written.
    pub fn add(&mut self, request: Request, scope: &Scope) {
        self.wake(scope);
        scope.ask(Query::ExerciseOf(request), |scope, found| match found {
            Found::Exercise(exercise) => {
                scope.send(Edit::Add(None, exercise));
                scope.send(Command::Tab(Tab::Write));
            }
            Found::Failed(why) => scope.notify(why),
            _ => {}
        });
    }

    pub fn open_chapter(title: Message, scope: &Scope) {
        scope.page.toast(say::working());
        scope.ask(Query::OfChapter(title), |scope, found| {
            scope.page.act.emit(Action::Toast(None));
            match found {
                Found::Link(link) => scope.go(link),
                Found::Failed(why) => scope.notify(why),
                _ => {}
            }
        });
    }

    pub fn apply(&mut self, command: Command, scope: &Scope) {
        match command {
            Command::Redraw | Command::Fetched(_) => {}
            Command::Reload if !self.is_open && self.board.is_none() => {}
            Command::Reload => {
                self.store.reload();
                self.work.iter_mut().for_each(|work| work.refresh(&self.store));
                self.fetch_board(scope);
            }
            Command::Tab(tab) => self.show_tab(tab, scope),
            Command::Edit(edit) => {
                let mut sheet = Sheet::clone(&self.store.current().1);
                edit.apply(&mut sheet);
                self.store.keep_sheet(&sheet);
            }
            Command::Switch(number) => self.store.turn_to(number),
            Command::DeleteSheet => {
                self.marking.apply(ClassCommand::Remove(None), &mut self.store, scope);
                self.store.delete_sheet();
            }
            Command::Saved(part, text) => self.store.note_saved(part, &text),
            Command::Files(files) => self.sort_files(files, scope),
            Command::Texts(files, texts) => {
                self.open_texts(files, &texts, scope).unwrap_or_else(|why| scope.notify(why))
            }
            Command::Class(command) => self.marking.apply(command, &mut self.store, scope),
            Command::Work(command) => self
                .work
                .as_mut()
                .into_iter()
                .zip([command])
                .for_each(|(work, command)| work.apply(command, &mut self.store, scope)),
            Command::GoToBoard(at) => self.go_to_board(at, scope),
        }
        self.follow(scope);
    }

    fn show_tab(&mut self, tab: Tab, scope: &Scope) {
        self.tab = tab;
        if !self.is_open || self.work.is_some() {
            scope.go(format!("{ADDRESS}{}", tab.suffix()));
        }
    }

    /// Brings all that is made from the state up to date.
    fn follow(&mut self, scope: &Scope) {
        match &mut self.work {
            Some(work) => work.follow(scope),
            None if self.is_open && self.tab.has_class() => self.marking.follow(&self.store, scope),
            None => {}
        }
        if self.store.is_unsaved && !std::mem::replace(&mut self.is_warned, true) {
            scope.notify(say::sheet_not_saved());
        }
    }
}
