/// What a document is. Each kind has its own reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Regex,
    Automaton,
    Lexer,
    Grammar,
    Attributes,
    Pda,
    Turing,
    Transducer,
}

impl Kind {
    pub const ALL: [Kind; 8] = [
        Kind::Regex,
        Kind::Automaton,
        Kind::Lexer,
        Kind::Grammar,
        Kind::Attributes,
        Kind::Pda,
        Kind::Turing,
        Kind::Transducer,
    ];

    pub fn is_machine(self) -> bool {
        matches!(self, Kind::Automaton | Kind::Pda | Kind::Turing | Kind::Transducer)
    }

    /// Whether its reader takes a transition table as it is.
    pub fn has_tables(self) -> bool {
        matches!(self, Kind::Automaton | Kind::Transducer)
    }

    pub fn has_productions(self) -> bool {
        matches!(self, Kind::Grammar | Kind::Attributes)
    }

    pub fn has_expressions(self) -> bool {
        matches!(self, Kind::Regex | Kind::Lexer)
    }
}
