//! Keeping the result in step with the request.

use std::rc::Rc;

use lextern_worksheet::sheet::{Markup, Timeline};
use lextern_worksheet::wording::Text;
use lextern_worksheet::{Request, Worksheet};

use super::{Action, App, Marked, Solved};
use crate::analysis::{Answer, Job, Query};
use crate::browser::{preferences, progress};

impl App {
    /// Asks the worker, unless only the step has changed.
    pub(super) fn solve(&mut self) {
        self.page.lang = self.request.lang.unwrap_or(self.preferred);
        preferences::announce_language(self.page.lang);
        let mut request = self.request.clone();
        (request.step, request.lang) = (None, Some(self.page.lang));
        request.options.retain(|key, _| !key.is_layout());
        let has_changed = self.asked.as_deref() != Some(&request) && !self.desk.is_open;
        self.follow_exercise(has_changed);
        if has_changed {
            let asked = Rc::new(request.clone());
            (self.asked, self.is_busy, self.progress, self.failure) = (Some(asked.clone()), true, None, None);
            self.page.client.ask(
                Job(request, Query::Worksheet),
                self.page.act.reform(move |answer| Action::Answered(asked.clone(), answer)),
            );
        }
    }

    /// Work under a raised limit goes back to what the usual one gives.
    pub(super) fn stop(&mut self) {
        if self.request.options.extract_if(.., |key, _| key.is_limit()).count() == 0 {
            self.page.client.stop();
        }
    }

    pub(super) fn take_answer(&mut self, request: Rc<Request>, answer: Answer) {
        if self.asked.as_ref().is_none_or(|asked| !Rc::ptr_eq(asked, &request)) {
            return;
        }
        if let Answer::Progress(progress) = answer {
            self.progress = Some(progress);
            return;
        }
        (self.is_busy, self.refusal, self.progress) = (false, None, None);
        let mut keep = |markup: &mut [Markup; 3]| {
            self.marked = [Text::Source, Text::Other, Text::Lexer].map(|text| {
                Rc::new(Marked { text: request.text(text).into(), markup: std::mem::take(&mut markup[text as usize]) })
            })
        };
        match answer {
            Answer::Worksheet(mut worksheet) => {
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

    /// The worksheet, unless it is of an older request.
    pub(super) fn current(&self) -> Option<&Worksheet> {
        self.solved
            .as_ref()
            .filter(|solved| Some(&solved.request) == self.asked.as_ref())
            .map(|solved| &solved.worksheet)
    }
}
