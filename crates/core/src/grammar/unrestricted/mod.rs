//! Grammars with any left sides, and their place in Chomsky's hierarchy.

pub mod search;

use super::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::{IndexVec, Interner, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Rewrite {
    pub left: Vec<Symbol>,
    pub right: Vec<Symbol>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Unrestricted {
    /// The names and the start symbol. It has no productions.
    pub symbols: Grammar,
    pub rules: IndexVec<ProductionId, Rewrite>,
}

/// A symbol's name, and whether it is a nonterminal.
pub type Named = (String, bool);

/// What each type asks of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The right side is no shorter. `S → ε` will do, if S is on no right side.
    Noncontracting,
    ContextFree,
    RightLinear,
    LeftLinear,
}

impl From<&Grammar> for Unrestricted {
    fn from(grammar: &Grammar) -> Unrestricted {
        let rules = grammar.productions.iter().map(|production| Rewrite {
            left: vec![Symbol::Nonterminal(production.head)],
            right: production.body.clone(),
            span: production.span,
        });
        Unrestricted { symbols: Grammar { productions: IndexVec::new(), ..grammar.clone() }, rules: rules.collect() }
    }
}

impl Unrestricted {
    pub fn of_names(start: &str, rules: impl Iterator<Item = ([Vec<Named>; 2], Span)>) -> Unrestricted {
        let (mut terminals, mut nonterminals) = (Interner::default(), Interner::from_iter([start.to_string()]));
        let mut symbol = |(name, is_nonterminal): Named| match is_nonterminal {
            true => Symbol::Nonterminal(NonterminalId::new(nonterminals.insert_full(name).0)),
            false => Symbol::Terminal(TerminalId::new(terminals.insert_full(name).0)),
        };
        let mut seen = Interner::default();
        let rules =
            rules.map(|(sides, span)| (sides.map(|side| Vec::from_iter(side.into_iter().map(&mut symbol))), span));
        let rules = rules
            .filter(|successor| seen.insert(successor.0.clone()))
            .map(|([left, right], span)| Rewrite { left, right, span })
            .collect();
        let symbols = Grammar::new(
            terminals.into_iter().collect(),
            nonterminals.into_iter().collect(),
            IndexVec::new(),
            NonterminalId::new(0),
        );
        Unrestricted { symbols, rules }
    }

    /// The first production that lacks the shape.
    pub fn breach(&self, shape: Shape) -> Option<ProductionId> {
        let start = Symbol::Nonterminal(self.symbols.start);
        let start_is_used = self.rules.iter().any(|rule| rule.right.contains(&start));
        let are_terminals = |symbols: &[Symbol]| symbols.iter().all(|symbol| symbol.terminal().is_some());
        self.rules.position(|Rewrite { left, right, .. }| {
            let is_free = matches!(left[..], [Symbol::Nonterminal(_)]);
            !match shape {
                Shape::Noncontracting => left.len() <= right.len() || (left[..] == [start] && !start_is_used),
                Shape::ContextFree => is_free,
                Shape::RightLinear => is_free && are_terminals(&right[..right.len().saturating_sub(1)]),
                Shape::LeftLinear => is_free && are_terminals(&right[right.len().min(1)..]),
            }
        })
    }

    /// The highest that the productions meet.
    pub fn chomsky_type(&self) -> usize {
        let types =
            [(Shape::RightLinear, 3), (Shape::LeftLinear, 3), (Shape::ContextFree, 2), (Shape::Noncontracting, 1)];
        types.into_iter().find(|kind| self.breach(kind.0).is_none()).map_or(0, |kind| kind.1)
    }
}
