//! A grammar's symbols and productions as values.

use lextern_core::grammar::{Grammar, Item, NonterminalId, ProductionId, Symbol, TerminalId};

use crate::prelude::*;
use crate::{panel, say};

pub trait Shown {
    fn grammar(&self) -> &Grammar;

    fn symbol(&self, symbol: Symbol) -> Value {
        let name = self.grammar().written(symbol).into();
        if symbol.terminal().is_some() { Value::Terminal(name) } else { Value::Nonterminal(name) }
    }

    fn terminal(&self, terminal: TerminalId) -> Value {
        self.symbol(Symbol::Terminal(terminal))
    }

    fn end_marker(&self) -> Value {
        self.terminal(self.grammar().end())
    }

    fn nonterminal(&self, nonterminal: NonterminalId) -> Value {
        self.symbol(Symbol::Nonterminal(nonterminal))
    }

    fn string(&self, symbols: &[Symbol]) -> Value {
        Value::Sequence(symbols.iter().map(|&symbol| self.symbol(symbol)).collect())
    }

    fn word(&self, word: &[TerminalId]) -> Value {
        Value::Sequence(word.iter().map(|&terminal| self.terminal(terminal)).collect())
    }

    /// An input with a dot where the parser stands.
    fn reaching(&self, read: &[TerminalId], rest: &[TerminalId]) -> Value {
        let terminals = |word: &[TerminalId]| Vec::from_iter(word.iter().map(|&terminal| self.terminal(terminal)));
        Value::Sequence([terminals(read), vec![Value::sign("•")], terminals(rest)].concat())
    }

    /// The word as it would be typed.
    fn spell(&self, word: &[TerminalId]) -> String {
        word.iter().filter_map(|&id| Some(self.grammar().terminals.get(id)?.as_str())).collect::<Vec<_>>().join(" ")
    }

    fn terminal_list(&self, terminals: &[TerminalId]) -> Value {
        Value::list(terminals.iter().map(|&terminal| self.terminal(terminal)))
    }

    fn nonterminal_list(&self, nonterminals: &[NonterminalId]) -> Value {
        Value::list(nonterminals.iter().map(|&nonterminal| self.nonterminal(nonterminal)))
    }

    /// `A → α | β`
    fn rule(&self, head: NonterminalId, bodies: &[Vec<Symbol>]) -> Value {
        let bodies = if bodies.is_empty() {
            Value::sign("∅")
        } else {
            Value::Alternatives(bodies.iter().map(|body| self.string(body)).collect())
        };
        Value::Production(vec![self.nonterminal(head), bodies])
    }

    fn production(&self, id: ProductionId) -> Value {
        let production = &self.grammar().productions[id];
        Value::Production(
            [self.nonterminal(production.head)]
                .into_iter()
                .chain(production.body.iter().map(|&symbol| self.symbol(symbol)))
                .collect(),
        )
    }

    /// `A → α • β`
    fn item(&self, item: Item) -> Value {
        let mut value = self.production(item.production);
        if let Value::Production(symbols) = &mut value {
            symbols.insert(item.dot + 1, Value::sign("•"));
        }
        value
    }

    /// The terminal, or the end marker, that an option names.
    fn lookahead_named(&self, name: &str) -> Option<TerminalId> {
        self.grammar().lookaheads().find(|&id| self.option_name(Symbol::Terminal(id)) == name)
    }

    /// The name of a symbol in an option, where spaces separate things.
    fn option_name(&self, symbol: Symbol) -> String {
        self.grammar().name(symbol).replace(char::is_whitespace, "␣")
    }

    fn productions_json(&self) -> serde_json::Value {
        let grammar = self.grammar();
        let productions = grammar.productions.iter().map(|production| {
            let body: Vec<&str> = production.body.iter().map(|&symbol| grammar.name(symbol)).collect();
            serde_json::json!({ "head": grammar.nonterminals[production.head], "body": body })
        });
        productions.collect()
    }
}

impl Shown for Grammar {
    fn grammar(&self) -> &Grammar {
        self
    }
}

pub fn productions_panel(grammar: Rc<Grammar>) -> Panel {
    numbered_from(1, grammar, |id| Sort::Production.of(id))
}

/// For steps that only look productions up.
pub fn cited_productions(grammar: &Rc<Grammar>) -> Panel {
    productions_panel(grammar.clone()).as_role(Role::Reference)
}

pub fn numbered_from(first: usize, grammar: Rc<Grammar>, thing: impl Fn(ProductionId) -> Thing + 'static) -> Panel {
    let count = grammar.productions.len();
    let row = move |index: usize| {
        Row::new(
            Mark::is([thing(index.into())]),
            [Cell::toned(index + first, Tone::Quiet), Cell::of(grammar.production(index.into()))],
        )
    };
    let header = vec![say::column_index().into(), say::column_production().into()];
    Panel::new(panel::PRODUCTIONS, say::panel_grammar(), Table::new(Dress::List, header, count, row))
        .as_role(Role::Context)
}
