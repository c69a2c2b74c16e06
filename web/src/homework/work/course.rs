//! What a SCORM package tells its course system. `scorm.js` does the talking.

use gloo_timers::callback::Timeout;
use lextern_homework::hand_in::HandIn;
use lextern_homework::scorm;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

use super::WorkCommand;
use crate::homework::engine::Scope;

/// Before a failed commit is sent again, in milliseconds.
const PAUSE: u32 = 10_000;

#[wasm_bindgen]
extern "C" {
    /// It goes to the course system with the next commit, or as the page closes.
    #[wasm_bindgen(catch, js_name = keepInCourse)]
    fn keep_in_course(data: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(catch, js_name = commitToCourse)]
    fn commit_to_course(percent: f64) -> Result<bool, JsValue>;
}

#[derive(Clone, Default, PartialEq)]
pub struct Course {
    /// Whether a commit has been tried since an answer was last marked.
    is_told: bool,
    /// Whether the last commit failed.
    pub is_unsent: bool,
    /// When the next try is, in milliseconds since 1970.
    next_try: f64,
    /// The ids of the answers that it has no room for.
    pub left_out: Vec<String>,
}

impl Course {
    pub fn keep(&mut self, work: &HandIn) {
        let data;
        (data, self.left_out) = scorm::suspend(work);
        _ = keep_in_course(&data);
    }

    pub fn fall_due(&mut self) {
        self.is_told = false;
    }

    pub fn report(&mut self, work: &HandIn, (score, points): (f64, f64), scope: &Scope) {
        if std::mem::replace(&mut self.is_told, true) {
            return;
        }
        self.keep(work);
        let percent = (1e4 * score / points.max(f64::MIN_POSITIVE) + 1e-6).floor() / 100.0;
        self.is_unsent = !commit_to_course(percent).unwrap_or(false);
        // Only one timer runs at a time.
        if self.is_unsent && js_sys::Date::now() >= self.next_try {
            let scope = scope.clone();
            self.next_try = js_sys::Date::now() + f64::from(PAUSE - 100);
            Timeout::new(PAUSE, move || scope.send(WorkCommand::Resend)).forget();
        }
    }
}
