//! Presenting: the keys, the lecturer's aids, and the way on from one stage or slide to the next.

use gloo_events::{EventListener, EventListenerOptions};
use lextern_worksheet::Request;
use lextern_worksheet::link::Mode;
use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;

use super::App;
use crate::board::steps_for_key;
use crate::browser::{document, fill_screen, set_on_root, window};
use crate::state::{Action, Aid, Command, Hall, Page};
use crate::widgets::plain_key;

/// In tenths of the usual size.
const SIZES: std::ops::RangeInclusive<i32> = -4..=6;

impl Aid {
    pub fn covers(self) -> bool {
        matches!(self, Aid::Blank | Aid::QrCode | Aid::Keys)
    }
}

pub(super) fn on_keys(page: &Page) -> EventListener {
    let act = page.act.clone();
    EventListener::new_with_options(
        &window(),
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
            let command = match plain_key(event).unwrap_or_default().to_ascii_lowercase().as_str() {
                "p" => Command::Begin,
                "escape" => Command::Escape,
                "a" => Command::Toggle(Aid::AskFirst),
                "s" => Command::Toggle(Aid::Spotlight),
                // Clickers send either for their blank button.
                "b" | "." => Command::Toggle(Aid::Blank),
                "q" => Command::Toggle(Aid::QrCode),
                "?" => Command::Toggle(Aid::Keys),
                "+" | "=" => Command::Resize(1),
                "-" => Command::Resize(-1),
                _ => match [Mode::Edit, Mode::Present].map(|mode| steps_for_key(event, mode)) {
                    [None, None] => return,
                    steps => Command::Pass(steps),
                },
            };
            act.emit(Action::Hall(command));
        },
    )
}

/// The browser keeps Escape for itself while the page fills the screen.
pub(super) fn on_leaving_full_screen(page: &Page) -> EventListener {
    let act = page.act.clone();
    EventListener::new(&document(), "fullscreenchange", move |_| {
        if document().fullscreen_element().is_none() {
            act.emit(Action::Hall(Command::Shrunk));
        }
    })
}

impl App {
    fn fill_screen_again(&mut self) {
        std::mem::take(&mut self.hall.has_shrunk).then(|| fill_screen(true));
    }

    pub(super) fn is_at_question(&self) -> bool {
        self.page.mode != Mode::Edit && self.request().step == Some(Request::QUESTION)
    }

    pub(super) fn has_player(&self) -> bool {
        let solved = self.results.last_of(self.request().kind).filter(|solved| !solved.worksheet.is_held_back());
        self.shows_board() && solved.is_some() && !self.is_at_question()
    }

    pub(super) fn command(&mut self, command: Command) {
        if matches!(command, Command::Toggle(_) | Command::Resize(_)) {
            self.fill_screen_again();
        }
        match (self.page.mode, command) {
            _ if self.homework.is_open || (!self.shows_board() && !matches!(command, Command::Pass(_))) => {}
            (Mode::Edit, Command::Begin) => {
                self.set_mode(Mode::Present);
                self.address.replace(self.documents.request());
                fill_screen(true);
            }
            (Mode::Edit, Command::Travel(way)) => self.travel(way),
            (Mode::Present, Command::Begin) => {
                self.hall.has_shrunk = true;
                self.fill_screen_again();
            }
            (Mode::Present, Command::Escape) if self.hall.uncover() => {}
            // That Escape was meant for the cover. Only a key or a click may fill the screen again, so the next one does.
            (Mode::Present, Command::Shrunk) if self.hall.uncover() => self.hall.has_shrunk = true,
            (Mode::Present, Command::Escape | Command::Leave | Command::Shrunk) => {
                self.set_mode(Mode::Edit);
                match self.address.is_held {
                    // Back returns to the lesson.
                    true => self.address.release(self.documents.request()),
                    false => self.address.replace(self.documents.request()),
                }
                fill_screen(false);
            }
            (Mode::Present, Command::Toggle(aid)) => {
                let was_on = self.hall.aids.extract_if(.., |other| *other == aid).count() > 0;
                self.hall.uncover();
                self.hall.aids.extend((!was_on).then_some(aid));
                self.hall.is_asking &= aid != Aid::AskFirst;
            }
            (mode, Command::Pass(steps)) if !self.has_player() => {
                steps[usize::from(mode == Mode::Present)].into_iter().for_each(|count| self.step_by(count))
            }
            (Mode::Present, Command::Resize(by)) => {
                self.hall.size = (self.hall.size + by).clamp(*SIZES.start(), *SIZES.end());
                set_on_root("style", &format!("--size:{}", 10 + self.hall.size));
            }
            _ => {}
        }
    }

    pub(super) fn set_mode(&mut self, mode: Mode) {
        (self.page.mode, self.address.mode) = (mode, mode);
        self.page.goes_on = mode == Mode::Present;
        self.hall = Hall {
            size: self.hall.size,
            pending_steps: std::mem::take(&mut self.hall.pending_steps),
            ..Hall::default()
        };
        set_on_root("data-mode", ["edit", "present", "embed"][mode as usize]);
    }

    pub(super) fn step_by(&mut self, count: isize) {
        self.fill_screen_again();
        let was_asking = std::mem::take(&mut self.hall.is_asking);
        if self.hall.uncover() {
            self.hall.is_asking = was_asking;
            return;
        } else if was_asking && count == 1 {
            return;
        } else if self.is_at_question() && self.shows_board() {
            return match count {
                -1 if self.page.goes_on => self.carry_on(count),
                1.. => self.documents.look(|request| request.step = (count == 1).then_some(1)),
                _ => {}
            };
        } else if self.is_busy() {
            return self.hall.pending_steps.push(count);
        }
        let (index, length) = self
            .results
            .last_of(self.request().kind)
            .map_or((0, 1), |solved| (solved.worksheet.step_index(self.request().step), solved.worksheet.steps.len()));
        let is_past_the_end = count == 1 && index + 1 == length || count == -1 && index == 0;
        if is_past_the_end && count < 0 && self.hall.lesson.is_some() {
            self.documents.look(|request| request.step = Some(Request::QUESTION));
        } else if is_past_the_end && self.page.goes_on {
            self.carry_on(count);
        } else {
            let step = Some(index.saturating_add_signed(count).saturating_add(1)).filter(|&number| number < length);
            self.documents.look(|request| request.step = step);
            self.hall.is_asking = count == 1 && self.hall.aids.contains(&Aid::AskFirst);
        }
    }

    /// To the start of the next slide or stage, or to the end of the one before.
    fn carry_on(&mut self, direction: isize) {
        if let Some(lesson) = &self.hall.lesson {
            if let Some(next) = lesson.index.checked_add_signed(direction).filter(|&next| next < lesson.slides.len()) {
                self.show_slide(next);
                self.documents.look(|request| request.step = request.step.filter(|_| direction > 0));
            }
            return;
        }
        let stages = lextern_worksheet::outline::stages(self.request().kind);
        let current = stages.iter().position(|stage| stage.iter().any(|declared| declared.view == self.request().view));
        if let Some(stage) = current.and_then(|at| stages.get(at.checked_add_signed(direction)?)) {
            let mut request = self.with_work_closed();
            (request.view, request.step) = (stage[0].view, (direction > 0).then_some(1));
            self.documents.look(|shown| *shown = request);
        }
    }
}
