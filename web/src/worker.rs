//! A worker's side: it answers one job at a time, each with what its program holds.

use gloo_events::EventListener;
use lextern_import::encoding::{self, Encoding};
use lextern_import::request::translate;
use lextern_practice::library;
use lextern_worksheet::export::{export, limit_of_paper, limit_passed};
use lextern_worksheet::search::search;
use lextern_worksheet::{
    Body, Diagnostic, Progress, Refusal, Request, Timeline, Worksheet, canvas, catalogue, files, key, other_tool,
    outline, plain, solve_for_editor,
};
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::jobs::{Answer, Job, Slide};
use crate::queries;
use crate::say;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn reply(answer: Answer) {
    let failure = |_| serde_wasm_bindgen::to_value(&Answer::Failed(say::worker_failed()));
    _ = scope().post_message(&serde_wasm_bindgen::to_value(&answer).or_else(failure).unwrap_or_default());
}

fn report(progress: Progress) {
    reply(Answer::Progress(match progress {
        Progress::Steps(steps) => say::steps_so_far(steps / 1_000_000),
        Progress::Work(work) => say::work_so_far(work / 1_000_000),
    }));
}

pub fn serve(mut answer: impl FnMut(Job) -> Option<Answer> + 'static) {
    let listener = EventListener::new(&scope(), "message", move |event| {
        match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()) {
            Ok(Job::Messages(lang, file)) => catalogue::load(lang, file.leak()),
            job => reply(job.ok().and_then(&mut answer).unwrap_or(Answer::Failed(say::worker_failed()))),
        }
    });
    listener.forget();
    reply(Answer::Ready);
}

/// The last worksheet, which is kept for its windows and exports.
#[derive(Default)]
struct Last(Option<(Request, Worksheet)>);

impl Last {
    fn worksheet(&mut self, request: Request) -> Result<&Worksheet, Box<Refusal>> {
        let solve = if request.is_practice() { lextern_practice::solve } else { solve_for_editor };
        let worksheet = match self.0.take().filter(|(last, _)| *last == request) {
            Some((_, worksheet)) => worksheet,
            None => solve(&request, report).or_else(|refusal| {
                canvas::blank(&request).map(|blank| Worksheet { card: refusal.card.clone(), ..blank }).ok_or(refusal)
            })?,
        };
        Ok(&self.0.insert((request, worksheet)).1)
    }
}

/// The views of the subjects that are installed.
pub fn subjects() -> impl FnMut(Job) -> Option<Answer> {
    let mut last = Last::default();
    move |job| match job {
        Job::Outline(_) => {
            Some(Answer::Outlines(outline::kinds().iter().filter_map(|&kind| outline::tool(kind)).cloned().collect()))
        }
        Job::Worksheet(request) => {
            let task = lextern_practice::task_of(&request);
            Some(last.worksheet(request).cloned().map_or_else(Answer::Refused, |mut worksheet| {
                worksheet.task = task;
                let panels = std::mem::take(&mut worksheet.panels);
                Answer::Worksheet(worksheet.into(), panels)
            }))
        }
        Job::Rows(request, panel, rows, columns) => {
            let Body::Table(table) = &last.worksheet(request).ok()?.panel(panel)?.body else { return None };
            Some(Answer::Rows(table.window(rows).map(|row| row.narrowed(columns.clone())).collect()))
        }
        Job::AllRows(request, panel) => {
            let Body::Table(table) = &last.worksheet(request).ok()?.panel(panel)?.body else { return None };
            Some(
                limit_of_paper(table)
                    .map_or_else(|| Answer::Rows(table.window(0..usize::MAX).collect()), Answer::Failed),
            )
        }
        Job::Export(request, panel, step, format) => {
            let lang = request.lang.unwrap_or_default();
            let worksheet = last.worksheet(request).ok()?;
            let timeline = Timeline::new(&worksheet.steps);
            let moment = timeline.at(&worksheet.steps, worksheet.step_index(Some(step + 1)));
            let panel = worksheet.panel(panel)?;
            let file = || Some(Answer::File(export(panel, &moment, format, lang)?, Vec::new()));
            limit_passed(panel, format).map(Answer::Failed).or_else(file)
        }
        Job::SaveForJflap(request) => Some(match files::jff(&request) {
            Ok((text, warnings)) => Answer::File(text, warnings),
            Err(refusal) => Answer::Failed(refusal.error.message),
        }),
        _ => None,
    }
}

pub fn import(job: Job) -> Option<Answer> {
    match job {
        Job::Decode(name, bytes, label, lang) => {
            let named = label.and_then(|label| Encoding::for_label(label.as_bytes()));
            Some(encoding::decode(&name, &bytes, named, lang).map_or_else(Answer::Failed, |(text, encoding)| {
                Answer::Decoded(text, encoding::code_page(encoding).map(String::from))
            }))
        }
        Job::Open(text) => Some(match lextern_import::files::open(&text, None) {
            Ok(opened) => Answer::Opened(Box::new(opened)),
            Err(error) => Answer::Failed(say::file_refused(say::at_line(error.line, error.column), error.message)),
        }),
        Job::Import(raw) => {
            Some(imported(&raw).unwrap_or_else(|refusal| Answer::Refused(plain::restored(&raw, refusal))))
        }
        _ => None,
    }
}

fn imported(raw: &Request) -> Result<Answer, Box<Refusal>> {
    let plain = plain::request(raw, true);
    let imported = translate(&plain)?;
    let mut request = imported.request(&plain).into_owned();
    // A text for another tool stays as it came, for that one to translate.
    let suggestion = imported.looks_like.and_then(|kind| other_tool(raw.kind, kind, false));
    if suggestion.is_some() || request.has_same_texts(&plain) {
        return Ok(Answer::NothingToImport(suggestion.map(Box::new)));
    }
    [&mut request.options, &mut request.pinned].into_iter().for_each(|options| _ = options.remove(&key::NOTATION));
    let notices = [say::was_imported()].into_iter().chain(imported.notes.iter().map(Diagnostic::placed));
    Ok(Answer::Imported(request.into(), notices.collect()))
}

/// Every job.
pub fn course() -> impl FnMut(Job) -> Option<Answer> {
    let mut views = subjects();
    move |job| match job {
        Job::Homework(query, lang) => {
            let found = queries::answer(*query, lang, |progress| reply(Answer::Progress(progress)));
            Some(found.map_or_else(Answer::Failed, |found| Answer::Homework(found.into())))
        }
        Job::Exercises => Some(Answer::Exercises(library::entries())),
        Job::Slides(examples, lang) => {
            let slide = |(title, request): (String, Request)| Slide { title, name: request.name(), request };
            Some(Answer::Slides(lextern_course::notes::slides(&examples, lang).into_iter().map(slide).collect()))
        }
        Job::Search(query, kind) => Some(Answer::Hits(search(&query, kind))),
        Job::Decode(..) | Job::Open(_) | Job::Import(_) => import(job),
        _ => views(job),
    }
}
