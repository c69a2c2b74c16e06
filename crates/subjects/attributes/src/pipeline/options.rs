//! The options with fixed values, and what each value means.

use lextern_worksheet::{Setting, Widget};

use crate::{key, say};

/// Whether the parser asks for each token.
pub const PACE: Setting<bool> = Setting {
    key: key::PACE,
    label: say::pace_is,
    widget: Widget::Buttons,
    choices: &[("phases", false, say::pace_phases), ("tokens", true, say::pace_tokens)],
};
