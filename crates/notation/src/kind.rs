//! What a document is.

lextern_wording::open_name! {
    /// A notation, and the tool that reads it. Each is declared beside its reader.
    Kind
}

impl Kind {
    /// Those that this crate reads.
    pub const ALL: &[Kind] = &[
        Kind::REGEX,
        Kind::AUTOMATON,
        Kind::LEXER,
        Kind::GRAMMAR,
        Kind::ATTRIBUTES,
        Kind::TAC,
        Kind::PROGRAM,
        Kind::PDA,
        Kind::TURING,
        Kind::TRANSDUCER,
    ];

    pub fn from_name(name: &str) -> Option<Kind> {
        Kind::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// Whether a text of this kind may well look like one of `other`.
    pub fn may_look_like(self, other: Kind, has_failed: bool) -> bool {
        match other {
            _ if other == self => true,
            _ if self == Kind::PROGRAM => other != Kind::TAC || !has_failed,
            // An assignment is much like a definition.
            _ if self == Kind::TAC && other.has_expressions() => true,
            // Definitions serve several tools. Outputs are beyond the others, so what reads as a transducer is one.
            _ if other.has_expressions() || matches!(self, Kind::TRANSDUCER | Kind::TAC) => !has_failed,
            // A grammar is a definition with no rules yet.
            _ => (self, other) == (Kind::ATTRIBUTES, Kind::GRAMMAR),
        }
    }

    /// Whether every line of it counts, so that no markup is looked for in it.
    pub fn is_code(self) -> bool {
        matches!(self, Kind::TAC | Kind::PROGRAM)
    }

    pub fn is_machine(self) -> bool {
        matches!(self, Kind::AUTOMATON | Kind::PDA | Kind::TURING | Kind::TRANSDUCER)
    }

    /// Whether its reader takes a transition table as it is.
    pub fn has_tables(self) -> bool {
        matches!(self, Kind::AUTOMATON | Kind::TRANSDUCER)
    }

    pub fn has_productions(self) -> bool {
        matches!(self, Kind::GRAMMAR | Kind::ATTRIBUTES)
    }

    pub fn has_expressions(self) -> bool {
        matches!(self, Kind::REGEX | Kind::LEXER)
    }
}
