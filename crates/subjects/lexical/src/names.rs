//! What this subject calls its options and its panels. Links and scripts depend on these names.

pub mod key {
    pub use lextern_regular::key::*;

    lextern_worksheet::names! {
        Key:
        TABLE = "table", PAIR = "pair", SPACES = "spaces", KEYWORDS = "keywords", CONDITION = "condition",
        TOKEN = "token", SIZE = "n", STYLE = "style"
    }
}

pub mod panel {
    pub use lextern_regular::panel::*;

    lextern_worksheet::names! {
        PanelId:
        REPAIRS = "repairs", WARNINGS = "warnings", VARIABLES = "variables", BUFFERS = "buffers",
        SENTINELS = "sentinels"
    }
}
