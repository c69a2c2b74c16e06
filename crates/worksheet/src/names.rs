//! The names that links, the command line and JSON give to views, options and panels. Each subject adds its own.

use lextern_core::Limit;
use lextern_wording::open_name;

open_name! {
    /// A construction or a question. With a kind, it picks one of the declared views.
    View
}

open_name! {
    /// The name of an option.
    Key
}

open_name! {
    /// A panel's name, on the page as `data-panel` and on the command line as `--panel`.
    PanelId
}

/// Declares constants of [`Key`] or [`PanelId`].
#[macro_export]
macro_rules! names {
    ($type:ident: $($constant:ident = $name:literal),+ $(,)?) => {
        $(pub const $constant: $crate::$type = $crate::$type($name);)+
    };
}

/// The options that belong to no one subject.
pub mod key {
    names! {
        Key:
        NOTATION = "notation", EMPTY = "empty", LABELS = "labels", LOOKALIKES = "lookalikes", OTHER_KIND = "other-kind", OTHER_PLUS = "other-plus", ALPHABET = "alphabet", FORM = "form", LANGUAGE = "language",
        LEAVES = "leaves", FROM = "from", DERIVATION = "derivation", PICK = "pick", FOCUS = "focus", BOARD = "board",
        ALONE = "alone", EDITOR = "editor", EXERCISE = "exercise", TRY = "try", MAX_STATES = "max-states",
        MAX_STEPS = "max-steps", MAX_WORDS = "max-words", MAX_WORK = "max-work"
    }
}

/// The panels that several subjects have.
pub mod panel {
    names! {
        PanelId:
        NFA = "nfa", NFA_TABLE = "nfa-table", DFA = "dfa", DFA_TABLE = "dfa-table", MINIMAL = "minimal",
        MINIMAL_TABLE = "minimal-table", FIRST = "first", FIRST_TABLE = "first-table", SECOND = "second",
        SECOND_TABLE = "second-table", RESULT = "result", RESULT_TABLE = "result-table", DOCUMENT = "document",
        FOLLOWPOS = "followpos", CODE = "code", PUMP = "pump", TAPE = "tape", RESULTS = "results", SOURCE = "source",
        TOKENS = "tokens", SYMBOLS = "symbols", ERRORS = "errors", RULES = "rules", DIAGRAMS = "diagrams",
        PRODUCTIONS = "productions", AFTER = "after", CONFLICTS = "conflicts", TABLE = "table", DIAGRAM = "diagram",
        QUESTIONS = "questions"
    }
}

/// The option that raises each limit, where that is safe. Links never carry these.
pub const LIMITS: [(Key, Limit); 11] = [
    (Key("max-expression"), Limit::Expression),
    (Key("max-grammar"), Limit::Grammar),
    (Key("max-source"), Limit::Source),
    (Key("max-input"), Limit::Input),
    (key::MAX_WORDS, Limit::Words),
    (key::MAX_STATES, Limit::States),
    (Key("max-cells"), Limit::Cells),
    (key::MAX_STEPS, Limit::Steps),
    (key::MAX_WORK, Limit::Work),
    (Key("max-lexeme"), Limit::Lexeme),
    (Key("max-symbols"), Limit::Symbols),
];

impl View {
    /// Whichever is the usual one of its tool.
    pub const USUAL: View = View("");
}

impl Key {
    pub fn raising(limit: Limit) -> Option<Key> {
        LIMITS.into_iter().find(|&(_, raised)| raised == limit).map(|(key, _)| key)
    }

    /// The limit that it raises.
    pub fn limit(self) -> Option<Limit> {
        LIMITS.into_iter().find(|&(key, _)| key == self).map(|(_, limit)| limit)
    }

    pub fn is_limit(self) -> bool {
        self.limit().is_some()
    }

    /// Whether it says how the page shares out its room, which changes no result.
    pub fn is_layout(self) -> bool {
        matches!(self, key::BOARD | key::ALONE | key::EDITOR)
    }

    /// Whether it only dresses the steps, so that the one on screen can stay.
    pub fn keeps_step(self) -> bool {
        matches!(self, key::FOCUS | key::LEAVES | key::FORM)
    }

    /// Whether it says how the second document is read.
    pub fn is_about_other(self) -> bool {
        self.0.starts_with("other-")
    }
}
