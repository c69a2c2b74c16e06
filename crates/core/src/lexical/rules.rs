use crate::regular::thompson::{Concatenation, add_fragments};
use crate::regular::{Nfa, PatternId, Regex};
use crate::{IndexVec, NoTrace, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The lexeme goes to the parser.
    Token,
    Skip,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// `LE` in `relop(LE)`.
    pub attribute: Option<String>,
    pub action: Action,
    pub pattern: Regex,
    /// The pattern as it was typed.
    pub span: Span,
}

/// Token rules in priority order.
#[derive(Clone, Debug)]
pub struct Rules(pub IndexVec<PatternId, Rule>);

impl Rules {
    /// A new start state with an ε-edge to the NFA of each rule.
    pub fn combined_nfa(&self) -> Nfa {
        let mut nfa = Nfa::default();
        let start = nfa.add_state();
        for (id, rule) in self.0.iter_enumerated() {
            let fragment =
                add_fragments(&mut nfa, &rule.pattern, Concatenation::Linked, &mut NoTrace)[rule.pattern.root()];
            nfa.add_edge(start, None, fragment.start);
            nfa.accepts[fragment.accept] = Some(id);
        }
        nfa
    }
}
