//! What this subject calls its options and its panels. Links and scripts depend on these names.

pub mod key {
    pub use lextern_grammar::key::*;

    lextern_worksheet::names! {
        Key:
        BY = "by"
    }
}

pub mod panel {
    pub use lextern_grammar::panel::*;

    lextern_worksheet::names! {
        PanelId:
        TUPLE = "tuple"
    }
}
