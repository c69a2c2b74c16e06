//! The page's side: queues jobs, lets a newer request replace an older one, and replaces a worker that is stuck or dead.

use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use lextern_worksheet::Message;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::browser::{keys, languages};
use crate::jobs::{Answer, Job};
use crate::say;

/// How long an outdated job may keep the worker from a newer one, in milliseconds.
const PATIENCE: u32 = 200;

#[wasm_bindgen]
extern "C" {
    /// In `start.js`.
    #[wasm_bindgen(catch, js_name = newWorker)]
    fn new_worker(name: &str) -> Result<Worker, JsValue>;
}

/// Has a worker of each name, from the first job that needs it.
#[derive(Clone, Default)]
pub struct Client(Rc<RefCell<BTreeMap<&'static str, Queue>>>);

/// The jobs of one worker.
#[derive(Clone, Default)]
struct Queue(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    thread: Option<Thread>,
    running: Option<Task>,
    waiting: VecDeque<Task>,
    deadline: Option<Timeout>,
}

struct Task {
    job: Job,
    reply: Callback<Answer>,
}

struct Thread {
    worker: Worker,
    is_ready: bool,
    /// How many files of messages it has been sent.
    languages: usize,
    _listeners: [EventListener; 2],
}

impl Thread {
    fn send(&mut self, job: &Job) {
        let post = |job: &Job| _ = self.worker.post_message(&serde_wasm_bindgen::to_value(job).unwrap_or_default());
        let loaded = languages::loaded();
        loaded.iter().skip(self.languages).for_each(|&(lang, file)| post(&Job::Messages(lang, file.into())));
        post(job);
        self.languages = loaded.len();
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl PartialEq for Client {
    fn eq(&self, other: &Client) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Client {
    fn queues(&self) -> Vec<Queue> {
        self.0.borrow().values().cloned().collect()
    }

    pub fn ask(&self, job: Job, reply: Callback<Answer>) {
        let queue = self.0.borrow_mut().entry(job.worker()).or_default().clone();
        // What another worker was asked for the board is outdated too.
        self.queues().iter().for_each(|queue| queue.drop_outdated(&job));
        queue.0.borrow_mut().waiting.push_back(Task { job, reply });
        queue.advance();
    }

    /// Calls `then` once no job is left.
    pub fn when_done(self, then: impl FnOnce() + 'static) {
        if self.queues().iter().all(|queue| queue.0.borrow().running.is_none() && queue.0.borrow().waiting.is_empty()) {
            return then();
        }
        Timeout::new(PATIENCE, move || self.when_done(then)).forget();
    }

    /// Gives up every job.
    pub fn stop(&self) {
        for queue in self.queues() {
            let waiting = std::mem::take(&mut queue.0.borrow_mut().waiting);
            let is_running = queue.0.borrow().running.is_some();
            is_running.then(|| queue.fail(say::stopped()));
            waiting.into_iter().for_each(|task| task.reply.emit(Answer::Failed(say::stopped())));
        }
    }
}

impl Queue {
    fn fail_after(&self, delay: u32, why: fn() -> Message) -> Timeout {
        let queue = self.clone();
        Timeout::new(delay, move || queue.fail(why()))
    }

    fn drop_outdated(&self, newer: &Job) {
        let state = &mut *self.0.borrow_mut();
        state.waiting.retain(|task| !newer.outdates(&task.job));
        let is_outdated = state.running.as_ref().is_some_and(|task| newer.outdates(&task.job));
        if is_outdated && matches!(newer, Job::Worksheet(_)) {
            state.deadline.get_or_insert_with(|| self.fail_after(PATIENCE, say::stopped));
        }
    }

    /// Gives the worker its next job, starting it first if need be.
    fn advance(&self) {
        let state = &mut *self.0.borrow_mut();
        let Some(next) = state.waiting.front().filter(|_| state.running.is_none()) else { return };
        if state.thread.is_none() {
            state.thread = self.start(next.job.worker());
        }
        match &mut state.thread {
            None => state.deadline = Some(self.fail_after(0, say::worker_failed)),
            // While the worker is on its way, a newer job may still take this one's place.
            Some(thread) if !thread.is_ready => {}
            Some(thread) => {
                thread.send(&next.job);
                state.running = state.waiting.pop_front();
            }
        }
    }

    fn start(&self, name: &str) -> Option<Thread> {
        let (worker, answered, failed) = (new_worker(name).ok()?, self.clone(), self.clone());
        let _listeners = [
            EventListener::new(&worker, "message", move |event| {
                answered.receive(event.unchecked_ref::<MessageEvent>().data())
            }),
            EventListener::new(&worker, "error", move |_| {
                let is_ready = failed.0.borrow().thread.as_ref().is_some_and(|thread| thread.is_ready);
                failed.fail(if is_ready { say::worker_failed() } else { say::not_loaded_part() });
            }),
        ];
        Some(Thread { worker, is_ready: false, languages: 0, _listeners })
    }

    fn receive(&self, message: JsValue) {
        // An edit that is still waiting makes this answer outdated.
        keys::finish_drawing();
        let answer = serde_wasm_bindgen::from_value(message).unwrap_or(Answer::Failed(say::worker_failed()));
        let mut state = self.0.borrow_mut();
        let reply = state.running.as_ref().map(|task| task.reply.clone());
        match answer {
            Answer::Ready => state.thread.iter_mut().for_each(|thread| thread.is_ready = true),
            Answer::Progress(_) => {}
            _ => (state.running, state.deadline) = (None, None),
        }
        drop(state);
        self.advance();
        if let Some(reply) = reply {
            keys::emit_and_draw(&reply, answer);
        }
    }

    /// Ends the worker. One job fails with it, so a worker that cannot start is not tried forever.
    fn fail(&self, why: Message) {
        let mut state = self.0.borrow_mut();
        (state.thread, state.deadline) = (None, None);
        let task = state.running.take().or_else(|| state.waiting.pop_front());
        drop(state);
        self.advance();
        if let Some(task) = task {
            task.reply.emit(Answer::Failed(why));
        }
    }
}
