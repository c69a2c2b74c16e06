//! The tools, and the views of each.

use crate::{Message, say};

named! {
    /// A tool, and the notation that it reads.
    Kind {
        Regex = "regex",
        Automaton = "automaton",
        Lexer = "lexer",
        Grammar = "grammar",
    }
}

named! {
    /// One construction or question.
    View {
        Nfa = "nfa",
        Dfa = "dfa",
        Minimal = "minimal",
        Run = "run",
        Tokens = "tokens",
        Symbols = "symbols",
        Sets = "sets",
        Ll1 = "ll1",
        Parse = "parse",
    }
}

/// Views that do the same job in different ways. The first is the usual one.
pub struct Stage {
    pub title: fn() -> Message,
    pub views: &'static [View],
}

const DFA: Stage = Stage { title: say::stage_dfa, views: &[View::Dfa] };
const MINIMAL: Stage = Stage { title: say::stage_minimal, views: &[View::Minimal] };
const RUN: Stage = Stage { title: say::stage_run, views: &[View::Run] };

impl Kind {
    pub fn title(self) -> Message {
        match self {
            Kind::Regex => say::kind_regex(),
            Kind::Automaton => say::kind_automaton(),
            Kind::Lexer => say::kind_lexer(),
            Kind::Grammar => say::kind_grammar(),
        }
    }

    pub fn stages(self) -> &'static [Stage] {
        match self {
            Kind::Regex => &[Stage { title: say::stage_nfa, views: &[View::Nfa] }, DFA, MINIMAL, RUN],
            Kind::Automaton => &[Stage { title: say::stage_diagram, views: &[View::Nfa] }, DFA, MINIMAL, RUN],
            Kind::Lexer => &[
                Stage { title: say::stage_tokens, views: &[View::Tokens] },
                Stage { title: say::stage_symbols, views: &[View::Symbols] },
            ],
            Kind::Grammar => &[
                Stage { title: say::stage_sets, views: &[View::Sets] },
                Stage { title: say::stage_ll1, views: &[View::Ll1] },
                Stage { title: say::stage_parse, views: &[View::Parse] },
            ],
        }
    }

    pub fn views(self) -> impl Iterator<Item = View> {
        self.stages().iter().flat_map(|stage| stage.views).copied()
    }
}
