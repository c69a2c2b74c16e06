//! Keeping the result in step with the request.

use std::rc::Rc;

use lextern_worksheet::{Card, Kind, Markup, Message, Refusal, Request, Text, Timeline, Worksheet, key};

use crate::browser::progress;
use crate::jobs::{Answer, Job};
use crate::say;
use crate::state::{Action, Marked, Page, Solved};

/// When the next answer is to have its texts translated, which is only ever as they arrive.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Import {
    #[default]
    Never,
    /// They stay as they are, but a chapter gets its list of examples.
    OnlyToList,
    IfMarked,
    IfMarkedOrRefused,
}

#[derive(Default)]
pub struct Results {
    pub imports: Import,
    /// The answer for the texts as they came, while they are being translated, and why they are.
    held: Option<(Answer, Import)>,
    /// The request that the worker was last given.
    asked: Option<Rc<Request>>,
    pub is_busy: bool,
    /// How far long work has got.
    pub progress: Option<Message>,
    /// Why the worker gave no answer at all.
    pub failure: Option<Message>,
    /// The last good result, and why there is no newer one.
    solved: Option<Rc<Solved>>,
    pub refusal: Option<Rc<Refusal>>,
    /// By [`Text`].
    pub marked: [Rc<Marked>; 3],
}

/// Without what changes no result.
fn for_worker(request: &Request, page: &Page) -> Request {
    let mut request = request.clone();
    (request.step, request.lang) = (None, Some(page.lang));
    request.options.retain(|key, _| !key.is_layout());
    request
}

impl Results {
    pub fn ask(&mut self, request: &Request, page: &Page) {
        let request = for_worker(request, page);
        if self.asked.as_deref() != Some(&request) {
            // Another view, chosen before the translation has come, needs it as well.
            let is_same = self.asked.as_ref().is_some_and(|asked| asked.has_same_texts(&request));
            self.imports = self.held.take().filter(|_| is_same).map_or(self.imports, |held| held.1);
            let asked = Rc::new(request.clone());
            (self.asked, self.is_busy, self.progress, self.failure) = (Some(asked.clone()), true, None, None);
            let reply = page.act.reform(move |answer| Action::Answered(asked.clone(), answer));
            page.client.ask(Job::Worksheet(request), reply);
        }
    }

    pub fn ask_again(&mut self) {
        (self.asked, self.imports) = (None, Import::IfMarked);
    }

    fn is_asked(&self, request: &Rc<Request>) -> bool {
        self.asked.as_ref().is_some_and(|asked| Rc::ptr_eq(asked, request))
    }

    pub fn take_answer(&mut self, request: Rc<Request>, answer: Answer, page: &Page) {
        let needs_import = match &answer {
            _ if !self.is_asked(&request) => return,
            Answer::Progress(progress) => return self.progress = Some(progress.clone()),
            Answer::Worksheet(worksheet, _) => worksheet.may_need_import,
            Answer::Refused(refusal) => {
                let is_unread = refusal.raisable.is_none() && !request.text(refusal.error.text).trim().is_empty();
                refusal.may_need_import || (is_unread && self.imports == Import::IfMarkedOrRefused)
            }
            _ => false,
        };
        let imports = std::mem::take(&mut self.imports);
        if imports != Import::Never && needs_import {
            self.held = Some((answer, imports));
            self.import(page);
        } else {
            self.show(request, answer);
        }
    }

    /// The user asks for it. An answer that is still on its way must then not be shown as it comes.
    pub fn import_now(&mut self, page: &Page) {
        match &mut self.held {
            Some(held) => held.1 = Import::IfMarkedOrRefused,
            None if self.is_busy => self.imports = Import::IfMarkedOrRefused,
            None => self.import(page),
        }
    }

    fn import(&mut self, page: &Page) {
        let Some(asked) = self.asked.clone() else { return };
        self.is_busy = true;
        page.client.ask(
            Job::Import(Request::clone(&asked)),
            page.act.reform(move |answer| Action::Translated(asked.clone(), answer)),
        );
    }

    /// Returns the new request and its notices, if the texts have changed.
    pub fn take_translation(
        &mut self,
        raw: Rc<Request>,
        answer: Answer,
        page: &Page,
    ) -> Option<(Request, Vec<Message>)> {
        self.is_asked(&raw).then_some(())?;
        self.is_busy = false;
        match (answer, self.held.take()) {
            (Answer::Imported(..), Some((held, Import::OnlyToList))) => self.show(raw, held),
            (Answer::Imported(request, notices), _) => return Some((*request, notices)),
            (Answer::NothingToImport(suggestion), Some((mut held, _))) => {
                let suggestion = suggestion.map(|note| *note);
                match &mut held {
                    Answer::Refused(refusal) => {
                        (refusal.may_need_import, refusal.suggestion) =
                            (false, suggestion.or(refusal.suggestion.take()))
                    }
                    Answer::Worksheet(worksheet, _) => {
                        worksheet.may_need_import = false;
                        worksheet.notes.retain(|note| Some(note) != suggestion.as_ref());
                        worksheet.notes.splice(..0, suggestion);
                    }
                    _ => {}
                }
                self.show(raw, held)
            }
            (Answer::NothingToImport(Some(suggestion)), None) => {
                self.show(raw, Answer::Refused(Refusal::from(*suggestion).into()))
            }
            (Answer::NothingToImport(None), None) => page.toast(say::nothing_to_import()),
            (answer, _) => self.show(raw, answer),
        }
        None
    }

    fn show(&mut self, request: Rc<Request>, answer: Answer) {
        (self.is_busy, self.refusal, self.progress) = (false, None, None);
        let mut keep = |markup: &mut [Markup; 3]| {
            self.marked = [Text::Source, Text::Other, Text::Lexer].map(|text| {
                Rc::new(Marked { text: request.text(text).into(), markup: std::mem::take(&mut markup[text as usize]) })
            })
        };
        match answer {
            Answer::Worksheet(mut worksheet, panels) => {
                worksheet.panels = panels;
                keep(&mut worksheet.markup);
                worksheet.card.iter().flat_map(|card| &card.solved).for_each(|id| _ = progress::add(id));
                self.solved =
                    Some(Rc::new(Solved { request, timeline: Timeline::new(&worksheet.steps), worksheet: *worksheet }));
                return;
            }
            Answer::Refused(mut refusal) => {
                keep(&mut refusal.markup);
                self.refusal = Some(refusal.into());
            }
            Answer::Failed(why) => self.failure = Some(why),
            _ => {}
        }
        // Only an older result of this very view is worth keeping in sight.
        self.solved.take_if(|solved| (solved.request.kind, solved.request.view) != (request.kind, request.view));
    }

    /// The last good result of this tool, which may be of an older text.
    pub fn last_of(&self, kind: Kind) -> Option<&Rc<Solved>> {
        self.solved.as_ref().filter(|solved| solved.request.kind == kind)
    }

    /// The worksheet, unless it is of an older request.
    pub fn current(&self) -> Option<&Worksheet> {
        let solved = self.solved.as_ref().filter(|solved| Some(&solved.request) == self.asked.as_ref());
        solved.map(|solved| &solved.worksheet)
    }

    /// Whether the errors and notes on screen are about the text on screen.
    pub fn is_up_to_date(&self) -> bool {
        !self.is_busy && self.failure.is_none()
    }

    /// Whether the board shows an older text's result, and no newer one is on its way.
    pub fn is_stale(&self) -> bool {
        self.refusal.is_some() || (!self.is_busy && self.current().is_none())
    }

    pub fn card(&self, kind: Kind) -> Option<&Card> {
        let of_worksheet = self.last_of(kind).and_then(|solved| solved.worksheet.card.as_ref());
        self.refusal.as_ref().map_or(of_worksheet, |refusal| refusal.card.as_ref())
    }

    /// What tells the questions of `request` from any others, however far the student has got with them.
    pub fn questions_of(&self, request: &Request, page: &Page) -> Option<u64> {
        let solved = self.solved.as_ref().filter(|_| request.option(key::TRY).is_some())?;
        let [mut asked, mut wanted] = [&*solved.request, request].map(|request| for_worker(request, page));
        [&mut asked, &mut wanted].into_iter().for_each(|request| _ = request.options.remove(&key::TRY));
        solved.worksheet.card.as_ref().filter(|_| asked == wanted)?.questions
    }
}
