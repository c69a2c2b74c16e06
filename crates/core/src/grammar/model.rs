use rustc_hash::FxHashMap;

use super::Level;
use super::sentence::Pattern;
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
    /// What `%prec` says: the level of the terminal that it names, if that has one.
    pub prec: Option<Option<Level>>,
}

/// What a document says besides its productions.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub levels: FxHashMap<TerminalId, Level>,
    /// Other spellings of terminals in an input.
    pub aliases: Vec<(TerminalId, String)>,
    /// Terminals that stand for many lexemes though their names do not say so, as `i` does where rules read `i.val`.
    pub patterns: Vec<(TerminalId, Pattern)>,
    /// Yacc's token for recovery.
    pub error: Option<TerminalId>,
    /// The number of shift/reduce conflicts that `%expect` allows.
    pub expected_conflicts: Option<(usize, Span)>,
    /// Whether the start production was written with the end marker.
    pub has_end_marker: bool,
    /// Whether the user writes the end marker as `#`.
    pub ends_with_hash: bool,
}

/// A context-free grammar, with symbols numbered in order of first appearance.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Without the end marker, whose id comes after these.
    pub terminals: IndexVec<TerminalId, String>,
    pub nonterminals: IndexVec<NonterminalId, String>,
    pub productions: IndexVec<ProductionId, Production>,
    pub start: NonterminalId,
    pub declared: Declarations,
}

impl Symbol {
    pub fn terminal(self) -> Option<TerminalId> {
        if let Symbol::Terminal(id) = self { Some(id) } else { None }
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        if let Symbol::Nonterminal(id) = self { Some(id) } else { None }
    }
}

impl Production {
    pub fn new(head: NonterminalId, body: Vec<Symbol>, span: Span) -> Production {
        Production { head, body, span, prec: None }
    }
}

impl Grammar {
    pub fn new(
        terminals: IndexVec<TerminalId, String>,
        nonterminals: IndexVec<NonterminalId, String>,
        productions: IndexVec<ProductionId, Production>,
        start: NonterminalId,
    ) -> Grammar {
        Grammar { terminals, nonterminals, productions, start, declared: Declarations::default() }
    }

    pub fn without_precedence(&self) -> Grammar {
        let mut grammar = self.clone();
        grammar.declared.levels.clear();
        grammar
    }

    /// The same grammar over characters, as an automaton reads them: `id` becomes `i d`.
    pub fn over_characters(&self) -> Grammar {
        let mut letters = crate::Interner::default();
        let mut productions = self.without_precedence().productions;
        for production in &mut productions {
            for symbol in std::mem::take(&mut production.body) {
                match symbol {
                    Symbol::Terminal(id) => production.body.extend(
                        self.terminals[id].chars().map(|c| Symbol::Terminal(TerminalId::new(letters.insert_full(c).0))),
                    ),
                    Symbol::Nonterminal(_) => production.body.push(symbol),
                }
            }
        }
        Grammar {
            terminals: letters.into_iter().map(String::from).collect(),
            productions,
            declared: Declarations::default(),
            ..self.clone()
        }
    }

    pub fn for_each_nonterminal<T: Clone>(&self, value: T) -> IndexVec<NonterminalId, T> {
        vec![value; self.nonterminals.len()].into()
    }

    /// The productions of each nonterminal.
    pub fn alternatives(&self) -> IndexVec<NonterminalId, Vec<ProductionId>> {
        let mut alternatives = self.for_each_nonterminal(Vec::new());
        self.productions.iter_enumerated().for_each(|(id, production)| alternatives[production.head].push(id));
        alternatives
    }

    /// The productions that have each nonterminal in their body.
    pub fn users(&self) -> IndexVec<NonterminalId, Vec<ProductionId>> {
        let mut users = self.for_each_nonterminal(Vec::new());
        for (id, production) in self.productions.iter_enumerated() {
            production.body.iter().filter_map(|symbol| symbol.nonterminal()).for_each(|used| users[used].push(id));
        }
        users.iter_mut().for_each(Vec::dedup);
        users
    }

    /// The nonterminals that the start symbol reaches by the productions that `counts`.
    pub fn reachable(&self, counts: impl Fn(&Production) -> bool) -> IndexVec<NonterminalId, bool> {
        let (alternatives, mut reached) = (self.alternatives(), self.for_each_nonterminal(false));
        let mut found = vec![self.start];
        while let Some(head) = found.pop() {
            if !std::mem::replace(&mut reached[head], true) {
                let productions =
                    alternatives[head].iter().map(|&id| &self.productions[id]).filter(|production| counts(production));
                found.extend(
                    productions.flat_map(|production| &production.body).filter_map(|symbol| symbol.nonterminal()),
                );
            }
        }
        reached
    }

    /// The first production that is not `A → B C` or `A → a`, nor ε for a start symbol that no body has.
    pub fn outside_chomsky_form(&self) -> Option<ProductionId> {
        let start_is_used = !self.users()[self.start].is_empty();
        self.productions.position(|production| match production.body[..] {
            [] => production.head != self.start || start_is_used,
            [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => false,
            _ => true,
        })
    }

    /// A production has the precedence that `%prec` gives it, or else that of its last terminal.
    pub fn level_of(&self, id: ProductionId) -> Option<Level> {
        let production = &self.productions[id];
        let last = || production.body.iter().rev().find_map(|symbol| symbol.terminal());
        production.prec.unwrap_or_else(|| self.declared.levels.get(&last()?).copied())
    }

    /// The end marker.
    pub fn end(&self) -> TerminalId {
        self.terminals.next_idx()
    }

    /// The terminals, then the end marker.
    pub fn lookaheads(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (0..=self.terminals.len()).map(TerminalId::new)
    }

    /// As a person is shown it. In JSON and in options the end marker is always `$`.
    pub fn written(&self, symbol: Symbol) -> &str {
        if self.declared.ends_with_hash && symbol == Symbol::Terminal(self.end()) { "#" } else { self.name(symbol) }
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
