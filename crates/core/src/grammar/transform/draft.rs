//! A grammar while it is being rewritten. Symbols keep their ids from the first step to the last.

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId};
use crate::names::{primed, subscript};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed, Span};

pub type Body = Vec<Symbol>;

#[derive(Clone)]
pub struct Draft {
    terminals: IndexVec<TerminalId, String>,
    names: IndexVec<NonterminalId, String>,
    taken: FxHashSet<String>,
    /// A nonterminal with no bodies has been removed.
    pub rules: IndexVec<NonterminalId, Vec<Body>>,
    /// The order in which the rules are written.
    pub listed: Vec<NonterminalId>,
    pub start: NonterminalId,
    symbols: usize,
    numbered: usize,
}

impl Draft {
    pub fn new(grammar: &Grammar) -> Draft {
        let mut rules = grammar.for_each_nonterminal(Interner::default());
        grammar.productions.iter().for_each(|production| _ = rules[production.head].insert(production.body.clone()));
        let rules: IndexVec<NonterminalId, Vec<Body>> = rules.into_iter().map(Vec::from_iter).collect();
        Draft {
            terminals: grammar.terminals.clone(),
            names: grammar.nonterminals.clone(),
            taken: grammar.terminals.iter().chain(&grammar.nonterminals).cloned().collect(),
            symbols: rules.iter().map(|bodies| size(bodies)).sum(),
            rules,
            listed: grammar.nonterminals.indices().collect(),
            start: grammar.start,
            numbered: 0,
        }
    }

    pub(super) fn set(
        &mut self,
        head: NonterminalId,
        bodies: Vec<Body>,
        budget: &mut Budget,
    ) -> Result<(), LimitPassed> {
        budget.spend(8 * size(&bodies))?;
        let bodies = Vec::from_iter(Interner::from_iter(bodies));
        self.symbols = self.symbols + size(&bodies) - size(&self.rules[head]);
        self.rules[head] = bodies;
        budget.check(Limit::Grammar, self.symbols)
    }

    /// A new nonterminal `A'`, listed after A and its earlier primes.
    pub(super) fn prime(&mut self, of: NonterminalId) -> NonterminalId {
        let stem = self.names[of].clone();
        let is_kin = |id: &NonterminalId| {
            self.names[*id].strip_prefix(&stem).is_some_and(|rest| rest.chars().all(|c| c == '\''))
        };
        let position = self.listed.iter().position(|&id| id == of).unwrap_or(0);
        let place = position + self.listed[position..].iter().take_while(|id| is_kin(id)).count();
        self.add(&stem, place)
    }

    /// A new start symbol `S'`, listed first.
    pub(super) fn new_start(&mut self) -> NonterminalId {
        self.start = self.add(&self.names[self.start].clone(), 0);
        self.start
    }

    /// A new nonterminal `X₁`, listed last.
    pub(super) fn helper(&mut self) -> NonterminalId {
        self.numbered += 1;
        self.add(&format!("X{}", subscript(self.numbered)), self.listed.len())
    }

    /// A new nonterminal to stand for `terminal`: `Ca` for a.
    pub(super) fn proxy(&mut self, terminal: TerminalId) -> NonterminalId {
        match &self.terminals[terminal] {
            name if name.chars().all(|c| c.is_ascii_alphanumeric()) => self.add(&format!("C{name}"), self.listed.len()),
            _ => self.helper(),
        }
    }

    fn add(&mut self, stem: &str, place: usize) -> NonterminalId {
        let name = primed(stem, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        self.rules.push(Vec::new());
        self.listed.insert(place, self.names.next_idx());
        self.names.push(name)
    }

    /// The grammar with the draft's own ids, and so with the removed nonterminals still named.
    pub fn snapshot(&self) -> Grammar {
        self.grammar(self.names.clone(), |id| id)
    }

    /// The grammar, with its nonterminals numbered anew. Terminals keep their ids.
    pub fn finish(&self) -> Grammar {
        let left: Interner<NonterminalId> =
            self.listed.iter().copied().filter(|&id| !self.rules[id].is_empty()).collect();
        let renumber = |id: NonterminalId| NonterminalId::new(left.get_index_of(&id).unwrap_or(0));
        self.grammar(left.iter().map(|&id| self.names[id].clone()).collect(), renumber)
    }

    fn grammar(
        &self,
        nonterminals: IndexVec<NonterminalId, String>,
        id: impl Fn(NonterminalId) -> NonterminalId,
    ) -> Grammar {
        let symbol = |&symbol: &Symbol| symbol.nonterminal().map_or(symbol, |old| Symbol::Nonterminal(id(old)));
        let productions = self.listed.iter().flat_map(|&head| self.rules[head].iter().map(move |body| (head, body)));
        let productions = productions
            .map(|(head, body)| Production::new(id(head), body.iter().map(symbol).collect(), Span::default()));
        Grammar::new(self.terminals.clone(), nonterminals, productions.collect(), id(self.start))
    }
}

pub(super) fn size(bodies: &[Body]) -> usize {
    bodies.iter().map(|body| body.len() + 1).sum()
}
