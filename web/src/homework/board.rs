//! An exercise of a sheet on the board. The board asks for the answer on arriving, and tells of each edit.

use lextern_homework::sheet::ADDRESS;
use lextern_practice::{Ask, SEALED};
use lextern_worksheet::{Card, Message, Pick, Request, Tone, Value, files, key, link};

use super::engine::Scope;
use super::work::{Work, WorkCommand};
use super::{Command, Homework};
use crate::queries::{Found, Query};
use crate::say;

/// The option `exercise` of what a teacher looks at on the board.
const TEACHERS: &str = "sheet.teacher";

pub struct OnBoard {
    /// The option `exercise`.
    pub name: String,
    /// Its index in the student's work, unless it is only a teacher's copy or the work is not here.
    pub at: Option<usize>,
    /// The board as the engine has made it for the answer, and the task.
    fetched: Option<(Request, Message)>,
    /// Whether the board must wait for that.
    pub is_fetching: bool,
}

/// The board for this answer to the exercise of this name.
pub struct Fetched {
    name: String,
    answer: String,
    found: Found,
}

/// For the teacher, who changes nothing by it.
pub fn show(query: Query, scope: &Scope) {
    scope.ask(query, |scope, found| match found {
        Found::Shown(mut request) => {
            request.options.insert(key::EXERCISE, TEACHERS.into());
            scope.go(link::plain(&request));
        }
        Found::Failed(why) => scope.notify(why),
        _ => {}
    });
}

/// A sentence follows it on the same line.
fn prompt_line(prompt: &str) -> String {
    let line = prompt.trim().replace('\n', " ");
    if line.ends_with(char::is_alphanumeric) { line + " ·" } else { line }
}

impl Homework {
    pub(super) fn go_to_board(&mut self, at: usize, scope: &Scope) {
        let Some((attempt, work)) = self.work.as_ref().and_then(|work| work.attempt(at)).zip(self.work.as_mut()) else {
            return;
        };
        work.keep(&mut self.store);
        let name = format!("{}{}.{at}", Card::OF_SHEET, work.key);
        scope.ask(Query::Board(attempt), move |scope, found| match found {
            Found::Board(mut request, _) => {
                request.options.insert(key::EXERCISE, name);
                scope.go(link::plain(&request));
            }
            Found::Failed(why) => scope.notify(why),
            _ => {}
        });
    }

    /// The exercise of this name has come on the board, perhaps with an older text than its answer.
    pub fn arrive_on_board(&mut self, name: &str, scope: &Scope) {
        self.wake(scope);
        let at = name.strip_prefix(Card::OF_SHEET).and_then(|rest| rest.split_once('.')).and_then(|(key, at)| {
            let is_meant = |work: &Work| work.key == key;
            self.turn_to(is_meant, |store| Work::open("", &format!("@{key}"), store).map(Some)).ok()?;
            at.parse().ok().filter(|&at| self.work.as_ref().is_some_and(|work| at < work.sheet().exercises.len()))
        });
        self.board = Some(OnBoard { name: name.into(), at, fetched: None, is_fetching: at.is_some() });
        self.fetch_board(scope);
    }

    pub(super) fn fetch_board(&self, scope: &Scope) -> Option<()> {
        let (board, work) = (self.board.as_ref()?, self.work.as_ref()?);
        let (name, attempt) = (board.name.clone(), work.attempt(board.at?)?);
        if work.course.is_none() && self.store.in_use(work.sheet()).len() > 1 {
            scope.go(work.home.clone());
        }
        let answer = attempt.answer.clone();
        scope.ask(Query::Board(attempt), move |scope, found| {
            scope.send(Command::Fetched(Fetched { name, answer, found }))
        });
        Some(())
    }

    /// Returns what the board must show, if that is not `request`, and whether the board has only just arrived.
    pub fn take_fetched(
        &mut self,
        Fetched { name, answer, found }: Fetched,
        request: &Request,
    ) -> Option<(Request, bool)> {
        let (board, work) = (self.board.as_mut().filter(|board| board.name == name)?, self.work.as_ref()?);
        let has_arrived = std::mem::take(&mut board.is_fetching);
        let Found::Board(stored, task) = found else { return None };
        let (stored, _) =
            board.fetched.insert((Some(*stored).filter(|stored| stored.kind == request.kind)?, task)).clone();
        let mut current = request.clone();
        current.options.retain(|key, _| !key.is_reading());
        let is_steps = stored.option(key::TRY).is_some();
        current.options.extend(stored.options.into_iter().filter(|(key, _)| key.is_reading() || *key == key::TRY));
        (current.source, current.view) = (stored.source, if is_steps { stored.view } else { request.view });
        // What has been typed since is newer still.
        (current != *request && work.answer(board.at?) == answer).then_some((current, has_arrived))
    }

    pub fn take_edit(&mut self, request: &Request, scope: &Scope) -> Option<()> {
        let (board, work) = (self.board.as_ref()?, self.work.as_ref()?);
        let stored = &board.fetched.as_ref().filter(|fetched| fetched.0.kind == request.kind)?.0;
        let mut read = Request::new(request.kind, request.source.as_str());
        read.options.extend(request.options.clone().into_iter().filter(|(key, _)| key.is_reading()));
        let answer = match stored.option(key::TRY) {
            Some(_) if !stored.has_same_texts(request) || stored.view != request.view => None,
            Some(_) => {
                request.option(key::TRY).filter(|done| work.is_practice() || done.starts_with(SEALED)).map(String::from)
            }
            None if read.options.is_empty() => Some(request.source.clone()),
            None => Some(files::text(&read, None)),
        };
        self.apply(WorkCommand::Answer(board.at?, answer?).into(), scope);
        Some(())
    }

    pub fn card(&self) -> Option<Card> {
        let board = self.board.as_ref()?;
        let back = |link: &str| (say::back_to_sheet(), Pick::Link(link.into()));
        if board.name == TEACHERS {
            let buttons = vec![back(&format!("{ADDRESS}{}", self.tab.suffix()))];
            return Some(Card { task: vec![say::only_a_copy()], buttons, ..Card::default() });
        }
        let (at, work) = (board.at?, self.work.as_ref()?);
        let exercise = work.sheet().exercises.get(at)?;
        let is_steps = exercise.ask == Ask::Steps;
        let notes = work
            .marking(at)
            .iter()
            .flat_map(|marking| &marking.read_as)
            .flat_map(|read| read.notes.clone())
            .collect::<Vec<_>>();
        let remarks =
            work.remark(at).into_iter().chain(notes.into_iter().map(|note| (note, Tone::Quiet))).filter(|_| !is_steps);
        let unsent =
            work.course.as_ref().filter(|course| course.is_unsent).map(|_| (say::course_not_told(), Tone::Bad));
        Some(Card {
            task: vec![say::verbatim(Value::sign(prompt_line(&exercise.prompt))), board.fetched.as_ref()?.1.clone()],
            remarks: remarks.chain(unsent).collect(),
            buttons: (!is_steps)
                .then(|| (work.check_label(), Pick::CheckAnswer))
                .into_iter()
                .chain([back(&work.home)])
                .collect(),
            stands_alone: is_steps,
            ..Card::default()
        })
    }
}
