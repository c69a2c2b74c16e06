//! The editors, and how they are tied to the board.

use lextern_worksheet::Worksheet;
use yew::prelude::*;

use super::App;
use crate::shell::sidebar;

impl App {
    pub(super) fn sidebar(&self, worksheet: Option<&Worksheet>) -> Html {
        sidebar::sidebar(&self.page, &self.request, self.revision, worksheet, self.refusal.as_deref())
    }
}
