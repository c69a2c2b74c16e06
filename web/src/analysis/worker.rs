//! The worker's side: answers one job at a time, and keeps the last worksheet for its windows and exports.

use gloo_events::EventListener;
use js_sys::Uint8Array;
use lextern_homework::desk::{Desk, Reply, Services, Visit};
use lextern_worksheet::export::{export, limit_passed};
use lextern_worksheet::practice::library;
use lextern_worksheet::search::search;
use lextern_worksheet::sheet::{Body, Timeline};
use lextern_worksheet::{Progress, Refusal, Request, Worksheet, canvas, files, solve_reporting};
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{Answer, Job, Query, wire};
use crate::say;

pub(super) struct Clerk {
    report: fn(Progress),
    /// Each page has one worker that does nothing else, so that no long job can end it.
    desk: Option<Box<dyn FnMut(Visit) -> Reply>>,
    last: Option<(Request, Worksheet)>,
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn reply(answer: Answer) {
    _ = scope().post_message(&wire::pack(&answer));
}

fn report(progress: Progress) {
    reply(Answer::Progress(match progress {
        Progress::Steps(steps) => say::steps_so_far(steps / 1_000_000),
        Progress::Work(work) => say::work_so_far(work / 1_000_000),
    }));
}

pub fn serve() {
    let mut clerk = Clerk::new(report);
    let listener = EventListener::new(&scope(), "message", move |event| {
        let job = wire::unpack(event.unchecked_ref::<MessageEvent>().data());
        _ = scope().post_message(&Uint8Array::from(&clerk.answer(job)[..]));
    });
    listener.forget();
    // This says that the worker is ready.
    _ = scope().post_message(&wasm_bindgen::module());
}

impl Clerk {
    pub(super) fn new(report: fn(Progress)) -> Clerk {
        Clerk { report, desk: None, last: None }
    }

    /// `lextern-cut` knows this function by its name. Every piece has all that lies before it.
    #[inline(never)]
    pub(super) fn answer(&mut self, job: Option<Job>) -> Vec<u8> {
        let answer = job.and_then(|job| self.for_anything(job));
        postcard::to_allocvec(&answer.unwrap_or(Answer::Failed(say::worker_failed()))).unwrap_or_default()
    }

    fn worksheet(&mut self, request: Request) -> Result<&Worksheet, Box<Refusal>> {
        let last = match self.last.take().filter(|last| last.0 == request) {
            Some(last) => last.1,
            None => solve_reporting(&request, self.report).or_else(|refusal| {
                canvas::blank(&request).map(|blank| Worksheet { card: refusal.card.clone(), ..blank }).ok_or(refusal)
            })?,
        };
        Ok(&self.last.insert((request, last)).1)
    }

    fn for_screen(&mut self, Job(request, query): Job) -> Option<Answer> {
        match (self.worksheet(request), query) {
            (Err(refusal), _) => Some(Answer::Refused(refusal)),
            (Ok(worksheet), Query::Rows(panel, rows, columns)) => {
                let Body::Table(table) = &worksheet.panel(panel)?.body else { return None };
                Some(Answer::Rows(table.window(rows).map(|row| row.narrowed(columns.clone())).collect()))
            }
            (Ok(worksheet), _) => Some(Answer::Worksheet(Box::new(worksheet.clone()))),
        }
    }

    fn for_anything(&mut self, Job(request, query): Job) -> Option<Answer> {
        match query {
            Query::Export(panel, step, format) => {
                let lang = request.lang.unwrap_or_default();
                let worksheet = self.worksheet(request).ok()?;
                let timeline = Timeline::new(&worksheet.steps);
                let moment = timeline.at(&worksheet.steps, worksheet.step_index(Some(step + 1)));
                let panel = worksheet.panel(panel)?;
                let file = || Some(Answer::File(export(panel, &moment, format, lang)?, Vec::new()));
                limit_passed(panel, format).map(Answer::Failed).or_else(file)
            }
            Query::Open => Some(match files::open(&request.source, None) {
                Ok(opened) => Answer::Opened(Box::new(opened)),
                Err(error) => Answer::Failed(say::file_refused(say::at_line(error.line, error.column), error.message)),
            }),
            Query::SaveForJflap => Some(match files::jff(&request) {
                Ok((text, warnings)) => Answer::File(text, warnings),
                Err(refusal) => Answer::Failed(refusal.error.message),
            }),
            Query::Desk(visit) => {
                let desk = self.desk.get_or_insert_with(|| {
                    let decode = |name: &str, bytes: &[u8], lang| {
                        Ok(crate::browser::files::decode(name, bytes, lang)?.swap_remove(0).text)
                    };
                    let mut desk = Desk::new(Services { decode, report: |progress| reply(Answer::Progress(progress)) });
                    Box::new(move |visit| desk.visit(visit))
                });
                Some(Answer::Desk(postcard::to_allocvec(&desk(postcard::from_bytes(&visit).ok()?)).ok()?))
            }
            Query::Exercises => Some(Answer::Exercises(library::entries())),
            Query::About => Some(Answer::About((request.guide().about)())),
            Query::Search(query) => Some(Answer::Hits(search(&query, request.kind))),
            _ => self.for_screen(Job(request, query)),
        }
    }
}
