use crate::{IndexVec, Span};

id! {
    /// A terminal, or the end marker.
    TerminalId
}
id! {
    /// A nonterminal.
    NonterminalId
}
id! {
    /// One alternative of a nonterminal.
    ProductionId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

#[derive(Clone, Debug)]
pub struct Production {
    pub head: NonterminalId,
    /// Empty for ε.
    pub body: Vec<Symbol>,
    pub span: Span,
}

/// A context-free grammar, with symbols numbered in order of first appearance.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Without the end marker, whose id comes after these.
    pub terminals: IndexVec<TerminalId, String>,
    pub nonterminals: IndexVec<NonterminalId, String>,
    pub productions: IndexVec<ProductionId, Production>,
    pub start: NonterminalId,
}

impl Grammar {
    /// The end marker, `$`.
    pub fn end(&self) -> TerminalId {
        self.terminals.next_idx()
    }

    /// The terminals, then the end marker.
    pub fn lookaheads(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (0..=self.terminals.len()).map(TerminalId::new)
    }

    /// A terminal that is spelled `$` is named in quotes, to tell it from the end marker.
    pub fn terminal_name(&self, terminal: TerminalId) -> &str {
        match self.terminals.get(terminal).map(String::as_str) {
            None => "$",
            Some("$") => "'$'",
            Some(name) => name,
        }
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_name(terminal),
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }
}
