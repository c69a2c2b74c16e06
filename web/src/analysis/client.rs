//! The page's side: queues jobs, lets a newer request replace an older one, and replaces a worker that is stuck or dead.
//!
//! Until the engine is at hand, a job goes first to a piece of it.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use js_sys::WebAssembly::Module;
use lextern_worksheet::Message;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use super::{Answer, Job, Query, wire};
use crate::browser::{document, keys};
use crate::say;

/// How long an outdated job may keep the worker from a newer one, in milliseconds.
const PATIENCE: u32 = 200;

#[wasm_bindgen]
extern "C" {
    /// In `start.js`.
    #[wasm_bindgen(catch, js_name = newWorker)]
    fn new_worker(script: &str, module: JsValue) -> Result<Worker, JsValue>;
}

#[derive(Clone, Default)]
pub struct Client(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    hired: Option<Hired>,
    /// Once a worker has loaded it, it takes every job.
    has_engine: bool,
    running: Option<Errand>,
    queue: VecDeque<Errand>,
    deadline: Option<Timeout>,
}

/// What a worker runs.
#[derive(Clone, Copy, PartialEq)]
enum Program {
    /// It is quick to fetch, and traps where a job needs code that it lacks.
    Piece(usize),
    Engine,
}

struct Errand {
    job: Job,
    reply: Callback<Answer>,
    program: Program,
}

struct Hired {
    worker: Worker,
    program: Program,
    is_ready: bool,
    _listeners: [EventListener; 2],
}

impl State {
    fn has_newer_request(&self) -> bool {
        self.queue.iter().any(|own| matches!(own.job.1, Query::Worksheet | Query::Open))
    }
}

/// Where the programs are. `start.js` takes the pieces away once the engine is kept for offline use.
fn place(name: &str) -> Option<String> {
    document().query_selector("meta[name=engine]").ok()??.get_attribute(name)
}

impl Drop for Hired {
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
    pub fn ask(&self, job: Job, reply: Callback<Answer>) {
        let mut state = self.0.borrow_mut();
        state.queue.retain(|waiting| match (&job.1, &waiting.job.1) {
            (Query::Worksheet, Query::Worksheet | Query::Rows(..)) | (Query::Search(_), Query::Search(_)) => false,
            (Query::Rows(panel, ..), Query::Rows(other, ..)) => panel != other,
            _ => true,
        });
        state.queue.push_back(Errand { program: job.piece().map_or(Program::Engine, Program::Piece), job, reply });
        drop(state);
        self.advance();
    }

    /// Calls `then` once no job is left.
    pub fn when_done(self, then: impl FnOnce() + 'static) {
        if self.0.borrow().running.is_none() && self.0.borrow().queue.is_empty() {
            return then();
        }
        Timeout::new(PATIENCE, move || self.when_done(then)).forget();
    }

    /// Gives up every job.
    pub fn stop(&self) {
        let waiting = std::mem::take(&mut self.0.borrow_mut().queue);
        self.fail(say::stopped());
        waiting.into_iter().for_each(|own| own.reply.emit(Answer::Failed(say::stopped())));
    }

    /// Gives the worker its next job, starting one first if there is none that can do it.
    fn advance(&self) {
        let state = &mut *self.0.borrow_mut();
        let fail_after = |delay: u32, why: fn() -> Message| {
            let client = self.clone();
            Some(Timeout::new(delay, move || client.fail(why())))
        };
        if let Some(running) = &state.running {
            let has_begun = state.hired.as_ref().is_some_and(|hired| hired.is_ready);
            if running.job.is_for_screen() && state.has_newer_request() && has_begun && state.deadline.is_none() {
                state.deadline = fail_after(PATIENCE, say::stopped);
            }
            return;
        }
        let Some(next) = state.queue.front() else { return };
        let uses_pieces = !state.has_engine && place("data-pieces").is_some();
        let program = if uses_pieces { next.program } else { Program::Engine };
        if state.hired.as_ref().is_none_or(|hired| hired.program != program) {
            state.hired = self.hire(program);
        }
        match &state.hired {
            None => state.deadline = fail_after(0, say::worker_failed),
            // While the engine is on its way, a job that does not need it may still take this one's place.
            Some(hired) if program == Program::Engine && !hired.is_ready => {}
            Some(hired) => {
                _ = hired.worker.post_message(&wire::pack(&next.job));
                state.running = state.queue.pop_front();
            }
        }
    }

    fn hire(&self, program: Program) -> Option<Hired> {
        let (script, module) = match program {
            _ if cfg!(feature = "whole") => {
                let script = document().query_selector("script[data-script]").ok()??;
                (script.get_attribute("data-script")?, wasm_bindgen::module())
            }
            Program::Piece(piece) => {
                let folder = place("data-pieces")?;
                (format!("./{folder}/piece.js"), format!("./{folder}/{piece}.wasm").into())
            }
            Program::Engine => {
                let stem = place("content")?;
                (format!("./{stem}.js"), format!("./{stem}_bg.wasm").into())
            }
        };
        let worker = new_worker(&script, module).ok()?;
        let (answered, failed) = (self.clone(), self.clone());
        let _listeners = [
            EventListener::new(&worker, "message", move |event| {
                answered.receive(event.unchecked_ref::<MessageEvent>().data())
            }),
            EventListener::new_with_options(
                &worker,
                "error",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let is_ready = failed.0.borrow().hired.as_ref().is_some_and(|hired| hired.is_ready);
                    if program == Program::Engine {
                        return failed.fail(if is_ready { say::worker_failed() } else { say::engine_not_loaded() });
                    }
                    event.prevent_default();
                    failed.hand_to_engine();
                },
            ),
        ];
        Some(Hired { worker, program, is_ready: false, _listeners })
    }

    /// Ends a piece's worker, whose job was beyond it.
    fn hand_to_engine(&self) {
        let mut state = self.0.borrow_mut();
        if state.running.is_some() && state.has_newer_request() {
            drop(state);
            return self.fail(say::stopped());
        }
        (state.hired, state.deadline) = (None, None);
        if let Some(errand) = state.running.take() {
            state.queue.push_front(Errand { program: Program::Engine, ..errand });
        }
        drop(state);
        self.advance();
    }

    fn receive(&self, message: JsValue) {
        // An edit that is still waiting makes this answer outdated.
        keys::finish_drawing();
        let mut state = self.0.borrow_mut();
        if message.is_instance_of::<Module>() {
            state.hired.iter_mut().for_each(|hired| hired.is_ready = true);
            state.has_engine |= state.hired.as_ref().is_some_and(|hired| hired.program == Program::Engine);
            drop(state);
            return self.advance();
        }
        let answer = wire::unpack(message).unwrap_or(Answer::Failed(say::worker_failed()));
        let reply = state.running.as_ref().map(|running| running.reply.clone());
        if !matches!(answer, Answer::Progress(_)) {
            (state.running, state.deadline) = (None, None);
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
        (state.hired, state.deadline) = (None, None);
        let errand = state.running.take().or_else(|| state.queue.pop_front());
        drop(state);
        self.advance();
        if let Some(errand) = errand {
            errand.reply.emit(Answer::Failed(why));
        }
    }
}
