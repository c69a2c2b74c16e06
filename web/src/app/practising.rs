//! A student's work, which is a part of the request.

use lextern_worksheet::Key;
use lextern_worksheet::sheet::Card;

use super::App;
use crate::shell::practice;

impl App {
    pub(super) fn card(&self) -> Option<&Card> {
        let solved = self.solved.as_ref().filter(|solved| solved.request.kind == self.request.kind);
        let card =
            self.refusal.as_ref().map_or(solved.and_then(|own| own.worksheet.card.as_ref()), |own| own.card.as_ref());
        card.filter(|_| self.is_practising())
    }

    pub(super) fn is_practising(&self) -> bool {
        [Key::Try, Key::Exercise].into_iter().any(|key| self.request.option(key).is_some())
    }

    pub(super) fn practise(&mut self, is_on: bool) {
        self.request.options.retain(|key, _| !matches!(key, Key::Try | Key::Exercise));
        self.request.options.extend(is_on.then(|| (Key::Try, Card::NO_WORK.into())));
        (self.request.step, self.wants_entry) = (None, is_on);
        self.remember();
    }

    pub(super) fn add_work(&mut self, line: &str) {
        let work = self.request.option(Key::Try).unwrap_or(Card::NO_WORK);
        self.request.options.insert(Key::Try, format!("{work}\n{line}"));
        practice::focus_entry();
        self.save_draft();
    }

    /// Work holds only for the text and the view that it was done on.
    pub(super) fn forget_work(&mut self) {
        self.request.options.entry(Key::Try).and_modify(|work| *work = Card::NO_WORK.into());
    }
}
