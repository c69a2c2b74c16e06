//! What each panel is drawn from.

use std::rc::Rc;

use lextern_worksheet::board::Place;
use lextern_worksheet::{Mark, Moment, Panel, Pick};
use yew::prelude::*;

use crate::state::{Action, Page, Solved};

/// One panel at one moment.
#[derive(Clone, PartialEq)]
pub struct Scene {
    pub page: Page,
    pub solved: Rc<Solved>,
    pub panel: usize,
    pub place: Place,
    /// A picture with smaller text than this, in pixels, pans instead, unless its place says otherwise.
    pub least_text: f64,
    pub step: usize,
    pub is_asking: bool,
    pub pointed: Option<Rc<Mark>>,
    pub on_point: Callback<Option<Rc<Mark>>>,
}

impl Scene {
    pub fn panel(&self) -> &Panel {
        &self.solved.worksheet.panels[self.panel]
    }

    pub fn moment(&self) -> Moment<'_> {
        let (timeline, steps) = (&self.solved.timeline, &self.solved.worksheet.steps);
        let mut moment = if self.is_asking { timeline.before(steps, self.step) } else { timeline.at(steps, self.step) };
        moment.pointed = self.pointed.as_deref();
        moment
    }

    /// A handler that lights what `mark` stands for, unless something inside it has been pointed at already.
    /// It is given mouse events, since a tap makes those too.
    pub fn point<E: AsRef<Event>>(&self, mark: &Mark) -> Option<Callback<E>> {
        let mark = Rc::new((!mark.is_empty()).then(|| mark.clone())?);
        Some(self.on_point.reform(move |event: E| {
            event.as_ref().stop_propagation();
            Some(mark.clone())
        }))
    }

    /// Handlers that carry out `pick` on a click or on Enter.
    pub fn pick(&self, pick: Option<&Pick>) -> (Option<Callback<MouseEvent>>, Option<Callback<KeyboardEvent>>) {
        let Some(pick) = pick.cloned() else { return (None, None) };
        let act = self.page.act.reform(move |event: Event| {
            event.stop_propagation();
            Action::Pick(pick.clone())
        });
        let onclick = act.reform(Event::from);
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                act.emit(event.into());
            }
        };
        (Some(onclick), Some(onkeydown.into()))
    }
}
