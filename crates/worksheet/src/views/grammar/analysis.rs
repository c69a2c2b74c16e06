//! A grammar with its three sets, and its symbols as values.

use std::rc::Rc;

use lextern_core::grammar::first::first;
use lextern_core::grammar::follow::follow;
use lextern_core::grammar::nullable::{Nullable, NullableFound, nullable};
use lextern_core::grammar::{Grammar, NonterminalId, ProductionId, Sets, Symbol, TerminalId};
use lextern_core::{Budget, LimitPassed};

use crate::sheet::{Cell, Dress, Mark, Panel, PanelId, Row, Sort, Table, Tone};
use crate::{Value, say};

pub(super) struct Analysis {
    pub grammar: Grammar,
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
        Ok(Rc::new(Analysis { grammar, nullable, nullable_history, first, follow }))
    }

    pub fn terminal(&self, terminal: TerminalId) -> Value {
        Value::Terminal(self.grammar.terminal_name(terminal).into())
    }

    pub fn nonterminal(&self, nonterminal: NonterminalId) -> Value {
        Value::Nonterminal(self.grammar.nonterminals[nonterminal].clone())
    }

    pub fn symbol(&self, symbol: Symbol) -> Value {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal(terminal),
            Symbol::Nonterminal(nonterminal) => self.nonterminal(nonterminal),
        }
    }

    pub fn string(&self, symbols: &[Symbol]) -> Value {
        Value::Sequence(symbols.iter().map(|&symbol| self.symbol(symbol)).collect())
    }

    pub fn terminals(&self, terminals: &[TerminalId]) -> Value {
        Value::list(terminals.iter().map(|&terminal| self.terminal(terminal)))
    }

    pub fn production(&self, id: ProductionId) -> Value {
        let production = &self.grammar.productions[id];
        Value::Production(
            [self.nonterminal(production.head)]
                .into_iter()
                .chain(production.body.iter().map(|&symbol| self.symbol(symbol)))
                .collect(),
        )
    }

    pub fn productions_panel(self: &Rc<Self>) -> Panel {
        let analysis = self.clone();
        let row = move |index: usize| {
            let cells = [Cell::toned(index + 1, Tone::Quiet), Cell::of(analysis.production(ProductionId::new(index)))];
            Row::new(Mark::is([Sort::Production.of(index)]), cells)
        };
        let header = vec![say::column_index().into(), say::column_production().into()];
        Panel::new(
            PanelId::Productions,
            say::panel_grammar(),
            Table::new(Dress::List, header, self.grammar.productions.len(), row),
        )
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
