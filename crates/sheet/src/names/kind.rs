//! The tools.

use crate::{Message, say};

named! {
    /// A tool, and the notation that it reads.
    Kind {
        Regex = "regex",
        Automaton = "automaton",
        Lexer = "lexer",
        Grammar = "grammar",
        Attributes = "attributes",
        Pda = "pda",
        Turing = "turing",
        Transducer = "transducer",
    }
}

impl From<lextern_core::notation::Kind> for Kind {
    fn from(kind: lextern_core::notation::Kind) -> Kind {
        Kind::ALL[kind as usize]
    }
}

impl Kind {
    /// The core has the same kinds in the same order, without their names.
    pub fn to_core(self) -> lextern_core::notation::Kind {
        lextern_core::notation::Kind::ALL[self as usize]
    }

    pub fn named(name: &str) -> Result<Kind, Message> {
        let known = || crate::Value::list(Kind::ALL.iter().map(|kind| kind.name()));
        Kind::from_name(name).ok_or_else(|| say::unknown_kind(name, known()))
    }

    pub fn title(self) -> Message {
        match self {
            Kind::Regex => say::kind_regex(),
            Kind::Automaton => say::kind_automaton(),
            Kind::Lexer => say::kind_lexer(),
            Kind::Grammar => say::kind_grammar(),
            Kind::Attributes => say::kind_attributes(),
            Kind::Pda => say::kind_pda(),
            Kind::Turing => say::kind_turing(),
            Kind::Transducer => say::kind_transducer(),
        }
    }
}
