//! The page's side: queues jobs, lets a newer request replace an older one, and replaces a worker that is stuck or dead.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlLinkElement, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

use super::{Answer, Job, Query};
use crate::browser::document;

/// How long an outdated job may keep the worker from a newer one, in milliseconds.
const PATIENCE: u32 = 200;

#[derive(Clone, Default)]
pub struct Client(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    worker: Option<(Worker, [EventListener; 2])>,
    is_ready: bool,
    /// Who waits for the job that the worker has.
    running: Option<Callback<Answer>>,
    queue: VecDeque<(Job, Callback<Answer>)>,
    deadline: Option<Timeout>,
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
            (Query::Worksheet, Query::Worksheet | Query::Rows(..)) => false,
            (Query::Rows(panel, ..), Query::Rows(other, ..)) => panel != other,
            _ => true,
        });
        if matches!(job.1, Query::Worksheet) && state.running.is_some() && state.deadline.is_none() {
            let client = self.clone();
            state.deadline = Some(Timeout::new(PATIENCE, move || {
                client.stop();
                client.advance();
            }));
        }
        state.queue.push_back((job, reply));
        drop(state);
        self.advance();
    }

    /// Gives the worker its next job, starting a worker first if there is none.
    fn advance(&self) {
        let mut state = self.0.borrow_mut();
        if state.worker.is_none() && !state.queue.is_empty() {
            state.worker = self.start();
            if state.worker.is_none() {
                drop(state);
                return self.fail();
            }
        }
        if state.is_ready
            && state.running.is_none()
            && let Some((job, reply)) = state.queue.pop_front()
        {
            state.running = Some(reply);
            if let Some(((worker, _), job)) = state.worker.as_ref().zip(serde_wasm_bindgen::to_value(&job).ok()) {
                _ = worker.post_message(&job);
            }
        }
    }

    fn start(&self) -> Option<(Worker, [EventListener; 2])> {
        let script: HtmlLinkElement = document().query_selector("link[rel=modulepreload]").ok()??.unchecked_into();
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options("worker.js", &options).ok()?;
        let greeting = js_sys::Object::new();
        for (key, value) in [("script", script.href().into()), ("module", wasm_bindgen::module())] {
            js_sys::Reflect::set(&greeting, &key.into(), &value).ok()?;
        }
        worker.post_message(&greeting).ok()?;
        let (answered, failed) = (self.clone(), self.clone());
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                answered.receive(event.unchecked_ref::<MessageEvent>().data())
            }),
            EventListener::new(&worker, "error", move |_| failed.fail()),
        ];
        Some((worker, listeners))
    }

    fn receive(&self, message: JsValue) {
        let (answer, mut state) =
            (serde_wasm_bindgen::from_value(message).unwrap_or(Answer::Failed), self.0.borrow_mut());
        if let (Answer::Progress(_), Some(reply)) = (&answer, state.running.clone()) {
            drop(state);
            return reply.emit(answer);
        }
        (state.is_ready, state.deadline) = (true, None);
        let reply = state.running.take();
        drop(state);
        self.advance();
        if let Some(reply) = reply {
            reply.emit(answer);
        }
    }

    /// Ends the worker, and returns who was waiting for it.
    fn stop(&self) -> Option<Callback<Answer>> {
        let mut state = self.0.borrow_mut();
        state.worker.take().iter().for_each(|(worker, _)| worker.terminate());
        (state.is_ready, state.deadline) = (false, None);
        state.running.take()
    }

    /// One job fails with each worker, so a worker that cannot start is not tried forever.
    fn fail(&self) {
        let reply = self.stop().or_else(|| Some(self.0.borrow_mut().queue.pop_front()?.1));
        self.advance();
        reply.iter().for_each(|reply| reply.emit(Answer::Failed));
    }
}
