//! A grammar with its three sets, and its symbols as values.

use std::rc::Rc;

use lextern_core::grammar::first::first;
use lextern_core::grammar::follow::follow;
use lextern_core::grammar::nullable::{Nullable, NullableFound, nullable};
use lextern_core::grammar::{Grammar, NonterminalId, ProductionId, Sets, Symbol, TerminalId};
use lextern_core::{Budget, LimitPassed};

use super::symbols;
use crate::Value;
use crate::sheet::Panel;

pub(super) struct Analysis {
    pub grammar: Rc<Grammar>,
    pub nullable: Nullable,
    pub nullable_history: Vec<NullableFound>,
    pub first: Sets,
    pub follow: Sets,
}

impl Analysis {
    pub fn new(grammar: Grammar, budget: &mut Budget) -> Result<Rc<Analysis>, LimitPassed> {
        let mut nullable_history = Vec::new();
        let nullable = nullable(&grammar, budget, &mut nullable_history)?;
        let first = first(&grammar, &nullable, budget)?;
        let follow = follow(&grammar, &nullable, &first, budget)?;
        Ok(Rc::new(Analysis { grammar: Rc::new(grammar), nullable, nullable_history, first, follow }))
    }

    pub fn terminal(&self, terminal: TerminalId) -> Value {
        Value::Terminal(self.grammar.terminal_name(terminal).into())
    }

    pub fn nonterminal(&self, nonterminal: NonterminalId) -> Value {
        Value::Nonterminal(self.grammar.nonterminals[nonterminal].clone())
    }

    pub fn symbol(&self, symbol: Symbol) -> Value {
        symbols::symbol(&self.grammar, symbol)
    }

    pub fn string(&self, symbols: &[Symbol]) -> Value {
        Value::Sequence(symbols.iter().map(|&symbol| self.symbol(symbol)).collect())
    }

    pub fn terminals(&self, terminals: &[TerminalId]) -> Value {
        Value::list(terminals.iter().map(|&terminal| self.terminal(terminal)))
    }

    pub fn production(&self, id: ProductionId) -> Value {
        symbols::production(&self.grammar, id)
    }

    pub fn productions_panel(&self) -> Panel {
        symbols::productions_panel(self.grammar.clone())
    }

    #[cfg(feature = "json")]
    pub fn productions_json(&self) -> serde_json::Value {
        let grammar = &self.grammar;
        let productions = grammar.productions.iter().map(|production| {
            let body: Vec<&str> = production.body.iter().map(|&symbol| grammar.name(symbol)).collect();
            serde_json::json!({ "head": grammar.nonterminals[production.head], "body": body })
        });
        productions.collect()
    }
}
