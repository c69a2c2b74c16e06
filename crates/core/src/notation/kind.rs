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
}

impl Kind {
    pub const ALL: [Kind; 7] =
        [Kind::Regex, Kind::Automaton, Kind::Lexer, Kind::Grammar, Kind::Attributes, Kind::Pda, Kind::Turing];

    pub fn is_machine(self) -> bool {
        matches!(self, Kind::Automaton | Kind::Pda | Kind::Turing)
    }

    pub fn has_productions(self) -> bool {
        matches!(self, Kind::Grammar | Kind::Attributes)
    }

    pub fn has_expressions(self) -> bool {
        matches!(self, Kind::Regex | Kind::Lexer)
    }
}
