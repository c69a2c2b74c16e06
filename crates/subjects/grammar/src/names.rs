//! What this subject calls its options and its panels. Links and scripts depend on these names.

pub mod key {
    pub use lextern_regular::key::*;

    lextern_worksheet::names! {
        Key:
        SYMBOLS = "symbols", EBNF = "ebnf", CLOSING = "closing", PART = "part", HEADS = "heads", START = "start",
        PARSER = "parser", APPLY = "apply", STRING = "string", MEMBER = "member", SYNCH = "synch", LOOKAHEAD = "k",
        CHOOSE = "choose", CELL = "cell", SHOW = "show", FIND = "find", TREE = "tree", DERIVE = "derive", AT = "at",
        STACK = "stack"
    }
}

pub mod panel {
    pub use lextern_regular::panel::*;

    lextern_worksheet::names! {
        PanelId:
        REASONS = "reasons", LL1 = "ll1", OTHER_TREE = "other-tree", CHECKS = "checks", EXPANSION = "expansion",
        BEFORE = "before", CHAIN = "chain", AUTOMATON = "automaton", STATES = "states", MERGES = "merges",
        SETTLED = "settled", WAYS = "ways", CLASSES = "classes", TRIANGLE = "triangle", CHART = "chart",
        DERIVATION = "derivation", SELECT = "select", RELATIONS = "relations", PHRASES = "phrases"
    }
}
