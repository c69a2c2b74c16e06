//! The worker's side: answers one job at a time, and keeps the last worksheet for its windows and exports.

use gloo_events::EventListener;
use lextern_worksheet::export::export;
use lextern_worksheet::sheet::{Body, Timeline};
use lextern_worksheet::{Request, Worksheet, canvas, solve_reporting};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{Answer, Job, Query};

pub fn serve() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let mut last: Option<(Request, Worksheet)> = None;
    let replies = scope.clone();
    let listener = EventListener::new(&scope, "message", move |event| {
        let job = serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
        let reply =
            |answer: Answer| _ = replies.post_message(&serde_wasm_bindgen::to_value(&answer).unwrap_or(JsValue::FALSE));
        reply(
            job.ok()
                .and_then(|job| answer(job, &mut last, &|steps| reply(Answer::Progress(steps))))
                .unwrap_or(Answer::Failed),
        );
    });
    listener.forget();
    // `null` says that the worker is ready.
    _ = scope.post_message(&JsValue::NULL);
}

fn answer(
    Job(request, query): Job,
    last: &mut Option<(Request, Worksheet)>,
    progress: &dyn Fn(usize),
) -> Option<Answer> {
    if last.as_ref().is_none_or(|last| last.0 != request) {
        match solve_reporting(&request, progress).or_else(|refusal| canvas::blank(&request).ok_or(refusal)) {
            Ok(worksheet) => *last = Some((request, worksheet)),
            Err(refusal) => return Some(Answer::Refused(refusal)),
        }
    }
    let (request, worksheet) = last.as_ref()?;
    match query {
        Query::Worksheet => Some(Answer::Worksheet(Box::new(worksheet.clone()))),
        Query::Rows(panel, rows, columns) => match &worksheet.panel(panel)?.body {
            Body::Table(table) => {
                Some(Answer::Rows(table.window(rows).map(|row| row.narrowed(columns.clone())).collect()))
            }
            Body::Picture(_) => None,
        },
        Query::Export(panel, step, format) => {
            let timeline = Timeline::new(&worksheet.steps);
            let moment = timeline.at(&worksheet.steps, worksheet.step_index(Some(step + 1)));
            export(worksheet.panel(panel)?, &moment, format, request.lang.unwrap_or_default()).map(Answer::File)
        }
    }
}
