//! The way to the engine for homework. It has a worker of its own, so that no long job of the board can end its work.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lextern_worksheet::Message;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use yew::Callback;

use super::Command;
use crate::client::Client;
use crate::jobs::{Answer, Job};
use crate::queries::{Found, Query};
use crate::say;
use crate::state::{Action, Page};

#[derive(Default)]
pub struct Engine {
    client: Client,
    /// How many queries and files are waited for.
    pending: Cell<usize>,
    progress: RefCell<Option<Message>>,
}

/// What every part of homework may use.
#[derive(Clone)]
pub struct Scope {
    pub page: Page,
    pub engine: Rc<Engine>,
    pub commands: Callback<Command>,
}

impl PartialEq for Scope {
    fn eq(&self, other: &Scope) -> bool {
        self.page == other.page
    }
}

impl Engine {
    /// `None` while nothing is waited for.
    pub fn progress(&self) -> Option<Message> {
        (self.pending.get() > 0).then(|| self.progress.borrow().clone().unwrap_or_else(say::working))
    }
}

impl Scope {
    pub fn send(&self, command: impl Into<Command>) {
        self.commands.emit(command.into());
    }

    pub fn notify(&self, notice: Message) {
        self.page.act.emit(Action::Notice(notice));
    }

    pub fn go(&self, link: impl Into<String>) {
        self.page.act.emit(Action::Go(link.into()));
    }

    fn count(&self, change: isize) {
        self.engine.pending.set(self.engine.pending.get().saturating_add_signed(change));
        self.engine.progress.take();
        self.send(Command::Redraw);
    }

    /// The page is busy until `work` is done.
    pub fn wait(&self, work: impl Future<Output = ()> + 'static) {
        let scope = self.clone();
        scope.count(1);
        spawn_local(async move {
            work.await;
            scope.count(-1);
        });
    }

    pub fn ask(&self, query: Query, then: impl FnOnce(&Scope, Found) + 'static) {
        let (scope, then) = (self.clone(), Cell::new(Some(then)));
        let reply = move |answer: Answer| {
            let found = match answer {
                Answer::Progress(progress) => {
                    scope.engine.progress.replace(Some(progress));
                    return scope.send(Command::Redraw);
                }
                Answer::Homework(found) => *found,
                Answer::Failed(why) => Found::Failed(why),
                _ => return,
            };
            if let Some(then) = then.take() {
                then(&scope, found);
            }
            scope.count(-1);
        };
        self.count(1);
        self.engine.client.ask(Job::Homework(query.into(), self.page.lang), reply.into());
    }
}

/// What the engine has last found. While it works on one query, later ones take one another's place.
#[hook]
pub fn use_found(scope: &Scope, query: Option<Query>) -> Option<Rc<Found>> {
    let (found, asked, is_asking) = (use_state(|| None), use_mut_ref(|| None), use_mut_ref(|| false));
    let (scope, setter, is_wanted) = (scope.clone(), found.setter(), query.is_some());
    use_effect(move || {
        let wanted = query.map(|query| (query, scope.page.lang));
        if let Some((query, _)) = wanted.clone().filter(|_| !*is_asking.borrow() && *asked.borrow() != wanted) {
            (*asked.borrow_mut(), *is_asking.borrow_mut()) = (wanted, true);
            scope.ask(query, move |_, found| {
                is_asking.replace(false);
                setter.set(Some(Rc::new(found)));
            });
        }
    });
    Option::clone(&found).filter(|_| is_wanted)
}
