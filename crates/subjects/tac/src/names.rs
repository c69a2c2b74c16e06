//! What this subject calls its options and its panels. Links and scripts depend on these names.

pub mod key {
    pub use lextern_worksheet::key::*;

    lextern_worksheet::names! {
        Key:
        PROCEDURE = "procedure", BLOCK = "block", LIVE = "live", ANALYSIS = "analysis", SETS = "sets",
        ROUNDS = "rounds", PHI = "phi", APPLY = "apply", K = "k"
    }
}

pub mod panel {
    pub use lextern_worksheet::panel::*;

    lextern_worksheet::names! {
        PanelId:
        QUADRUPLES = "quadruples", TRIPLES = "triples", STATEMENTS = "statements", GRAPH = "graph", BLOCKS = "blocks",
        DAG = "dag", VALUES = "values", FLOW = "flow", UD = "ud", DU = "du", DOMINATORS = "dominators", TREE = "tree",
        LOOPS = "loops", INTERFERENCE = "interference", REGISTERS = "registers", STACK = "stack", TARGET = "target",
        VARIABLES = "variables", OUTPUT = "output"
    }
}
