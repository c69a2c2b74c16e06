//! The page's side: queues jobs, lets a newer request replace an older one, and replaces a worker that is stuck or dead.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::Array;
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
    fn new_worker() -> Result<Worker, JsValue>;
}

#[derive(Clone, Default)]
pub struct Client(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    hired: Option<Hired>,
    /// The engine, once a worker has loaded it. From then on it takes every job.
    engine: Option<JsValue>,
    running: Option<(Job, Callback<Answer>)>,
    queue: VecDeque<(Job, Callback<Answer>)>,
    deadline: Option<Timeout>,
}

struct Hired {
    worker: Worker,
    is_engine: bool,
    is_ready: bool,
    _listeners: [EventListener; 2],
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
        state.queue.retain(|(Job(_, waiting), _)| match (&job.1, waiting) {
            (Query::Worksheet, Query::Worksheet | Query::Rows(..)) | (Query::Search(_), Query::Search(_)) => false,
            (Query::Rows(panel, ..), Query::Rows(other, ..)) => panel != other,
            _ => true,
        });
        state.queue.push_back((job, reply));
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
        waiting.into_iter().for_each(|(_, reply)| reply.emit(Answer::Failed(say::stopped())));
    }

    /// Gives the worker its next job, starting one first if there is none that can do it.
    fn advance(&self) {
        let state = &mut *self.0.borrow_mut();
        let fail_after = |delay: u32, why: fn() -> Message| {
            let client = self.clone();
            Some(Timeout::new(delay, move || client.fail(why())))
        };
        if let Some((running, _)) = &state.running {
            let is_replaced = state.queue.iter().any(|(job, _)| matches!(job.1, Query::Worksheet | Query::Open));
            let has_begun = state.hired.as_ref().is_some_and(|hired| hired.is_ready);
            if running.is_for_screen() && is_replaced && has_begun && state.deadline.is_none() {
                state.deadline = fail_after(PATIENCE, say::stopped);
            }
            return;
        }
        let Some((next, _)) = state.queue.front() else { return };
        let is_engine = state.engine.is_some() || !next.is_basic();
        if state.hired.as_ref().is_none_or(|hired| hired.is_engine != is_engine) {
            state.hired = self.hire(is_engine, state.engine.clone());
        }
        match &state.hired {
            None => state.deadline = fail_after(0, say::worker_failed),
            // While the engine is on its way, a job that does not need it may still take this one's place.
            Some(hired) if is_engine && !hired.is_ready => {}
            Some(hired) => {
                _ = hired.worker.post_message(&wire::pack(next));
                state.running = state.queue.pop_front();
            }
        }
    }

    fn hire(&self, is_engine: bool, engine: Option<JsValue>) -> Option<Hired> {
        let attribute = |selector: &str, name: &str| document().query_selector(selector).ok()??.get_attribute(name);
        let (script, module) = if is_engine {
            let stem = attribute("meta[name=engine]", "content")?;
            (format!("./{stem}.js"), engine.unwrap_or(format!("./{stem}_bg.wasm").into()))
        } else {
            (attribute("script[data-script]", "data-script")?, wasm_bindgen::module())
        };
        let worker = new_worker().ok()?;
        worker.post_message(&Array::of2(&script.into(), &module)).ok()?;
        let (answered, failed) = (self.clone(), self.clone());
        let _listeners = [
            EventListener::new(&worker, "message", move |event| {
                answered.receive(event.unchecked_ref::<MessageEvent>().data())
            }),
            EventListener::new(&worker, "error", move |_| {
                let is_ready = failed.0.borrow().hired.as_ref().is_some_and(|hired| hired.is_ready);
                failed.fail(if is_ready { say::worker_failed() } else { say::engine_not_loaded() })
            }),
        ];
        Some(Hired { worker, is_engine, is_ready: false, _listeners })
    }

    fn receive(&self, message: JsValue) {
        // An edit that is still waiting makes this answer outdated.
        keys::finish_drawing();
        let mut state = self.0.borrow_mut();
        if message.is_instance_of::<Module>() {
            state.hired.iter_mut().for_each(|hired| hired.is_ready = true);
            state.engine = state.hired.as_ref().filter(|hired| hired.is_engine).map(|_| message);
            drop(state);
            return self.advance();
        }
        let answer = wire::unpack(message).unwrap_or(Answer::Failed(say::worker_failed()));
        let reply = state.running.as_ref().map(|running| running.1.clone());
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
        let job = state.running.take().or_else(|| state.queue.pop_front());
        drop(state);
        self.advance();
        if let Some((_, reply)) = job {
            reply.emit(Answer::Failed(why));
        }
    }
}
