//! What this subject calls its options and its panels. Links and scripts depend on these names.

pub mod key {
    pub use lextern_grammar::key::*;

    lextern_worksheet::names! {
        Key:
        EVALUATION = "evaluation", PACE = "pace", PRECEDENCE = "precedence"
    }
}

pub mod panel {
    pub use lextern_grammar::panel::*;
    pub use lextern_tac::panel::{DAG, QUADRUPLES, TRIPLES};

    lextern_worksheet::names! {
        PanelId:
        ATTRIBUTES = "attributes", DEPENDENCIES = "dependencies", PLAN = "plan", OUTPUT = "output", TYPES = "types",
        EACH_TREE = "each-tree"
    }
}
