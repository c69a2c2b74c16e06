//! What this subject calls its options and its panels. Links and scripts depend on these names.

pub mod key {
    pub use lextern_worksheet::key::*;

    lextern_worksheet::names! {
        Key:
        PLUS = "plus", DOT = "dot", DEFINITIONS = "definitions", OPERATIONS = "operations", COLUMNS = "columns",
        CLOSURE = "closure", FIRST = "first", SECOND = "second", ORDER = "order", LINEAR = "linear", OP = "op",
        COUNT = "count", LENGTH = "length", TIMES = "i", THOMPSON = "thompson", DEAD = "dead", MACHINE = "machine"
    }
}

pub mod panel {
    pub use lextern_worksheet::panel::*;

    lextern_worksheet::names! {
        PanelId:
        SUBSETS = "subsets", ROUNDS = "rounds", POSTFIX = "postfix", STACK = "stack", CLOSURE = "closure",
        FUNCTIONS = "functions", SPLITTING = "splitting", PAIRS = "pairs", PATHS = "paths",
        ELIMINATION = "elimination", EQUATIONS = "equations", WORDS = "words", COUNTS = "counts", COMPARE = "compare",
        TRACE = "trace", SETS = "sets", TREE = "tree", REWRITES = "rewrites"
    }
}
