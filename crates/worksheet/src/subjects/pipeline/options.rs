//! The options with fixed values, and what each value means.

use crate::request::setting::Setting;
use crate::{Key, say};

/// Whether the parser asks for each token.
pub const PACE: Setting<bool> = Setting {
    key: Key::Pace,
    label: say::pace_is,
    choices: &[("phases", false, say::pace_phases), ("tokens", true, say::pace_tokens)],
};
