//! Operator precedence: FIRSTVT and LASTVT, and from them the relations between terminals.

pub mod functions;
pub mod parser;

use std::collections::BTreeMap;

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, Winner};
use crate::{Budget, IndexVec, Limit, LimitPassed};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Yields,
    Equal,
    Takes,
}

/// A terminal joined FIRSTVT or LASTVT of the production's head: from the body itself, or from the set of `through`.
#[derive(Clone, Copy)]
pub struct Member {
    pub terminal: TerminalId,
    pub production: ProductionId,
    pub through: Option<NonterminalId>,
}

/// Why a relation holds. With no production, it is by the end markers around the start symbol.
#[derive(Clone, Copy, PartialEq)]
pub struct Reason {
    pub production: Option<ProductionId>,
    /// The nonterminal whose FIRSTVT or LASTVT was used.
    pub through: Option<NonterminalId>,
}

pub struct Precedence {
    /// FIRSTVT and then LASTVT, each in the order in which its members were found.
    pub members: [Vec<Member>; 2],
    pub sets: [IndexVec<NonterminalId, Vec<TerminalId>>; 2],
    /// In the order in which they were found.
    pub found: Vec<([TerminalId; 2], Relation, Reason)>,
    /// Less those that `%left` and its like have overruled.
    pub table: BTreeMap<[TerminalId; 2], Vec<Relation>>,
}

impl Relation {
    pub fn sign(self) -> &'static str {
        ["<", "=", ">"][self as usize]
    }
}

/// The first production whose body is empty, or has two nonterminals side by side.
pub fn breach(grammar: &Grammar) -> Option<ProductionId> {
    let are_nonterminals = |pair: &[Symbol]| pair.iter().all(|symbol| symbol.nonterminal().is_some());
    grammar.productions.position(|rule| rule.body.is_empty() || rule.body.windows(2).any(are_nonterminals))
}

/// FIRSTVT, or LASTVT if the bodies are read `backwards`.
fn outer_terminals(grammar: &Grammar, backwards: bool, budget: &mut Budget) -> Result<Vec<Member>, LimitPassed> {
    let (mut members, mut heirs) = (Vec::new(), grammar.for_each_nonterminal(Vec::new()));
    let mut known = rustc_hash::FxHashSet::default();
    let mut add = |member: Member, members: &mut Vec<Member>| {
        members.extend(known.insert((grammar.productions[member.production].head, member.terminal)).then_some(member));
    };
    for (production, rule) in grammar.productions.iter_enumerated() {
        let outer = |at: usize| rule.body.get(if backwards { rule.body.len().checked_sub(at + 1)? } else { at });
        let terminal = (0..2).find_map(|at| outer(at)?.terminal());
        terminal.into_iter().for_each(|terminal| add(Member { terminal, production, through: None }, &mut members));
        outer(0).and_then(|symbol| symbol.nonterminal()).into_iter().for_each(|first| heirs[first].push(production));
    }
    let mut at = 0;
    while let Some(&Member { terminal, production, .. }) = members.get(at) {
        let owner = grammar.productions[production].head;
        budget.spend(40 + 10 * heirs[owner].len())?;
        heirs[owner]
            .iter()
            .for_each(|&production| add(Member { terminal, production, through: Some(owner) }, &mut members));
        at += 1;
    }
    Ok(members)
}

impl Precedence {
    /// Of an operator grammar.
    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Precedence, LimitPassed> {
        budget.check(Limit::Cells, 8usize.saturating_mul(grammar.terminals.len().saturating_pow(2)))?;
        let members = [outer_terminals(grammar, false, budget)?, outer_terminals(grammar, true, budget)?];
        let sets = members.each_ref().map(|members| {
            let mut sets = grammar.for_each_nonterminal(Vec::new());
            members.iter().for_each(|member| sets[grammar.productions[member.production].head].push(member.terminal));
            sets.iter_mut().for_each(|set| set.sort_unstable());
            sets
        });
        let (mut found, mut table) = (Vec::new(), BTreeMap::<[TerminalId; 2], Vec<Relation>>::new());
        let (end, [first, last]) = (Symbol::Terminal(grammar.end()), &sets);
        let sentence = [end, Symbol::Nonterminal(grammar.start), end];
        let bodies = grammar.productions.iter_enumerated().map(|(id, rule)| (Some(id), &rule.body[..]));
        for (production, body) in bodies.chain([(None, &sentence[..])]) {
            let mut relate = |pair: [TerminalId; 2], relation: Relation, through: Option<NonterminalId>| {
                let cell = table.entry(pair).or_default();
                if let Err(place) = cell.binary_search(&relation) {
                    cell.insert(place, relation);
                    found.push((pair, relation, Reason { production, through }));
                }
            };
            for at in 0..body.len() {
                budget.spend(20 * grammar.terminals.len())?;
                if let [Symbol::Terminal(a), Symbol::Terminal(b), ..]
                | [Symbol::Terminal(a), Symbol::Nonterminal(_), Symbol::Terminal(b), ..] = body[at..]
                {
                    relate([a, b], Relation::Equal, None);
                }
                match body[at..] {
                    [Symbol::Terminal(a), Symbol::Nonterminal(next), ..] => {
                        first[next].iter().for_each(|&b| relate([a, b], Relation::Yields, Some(next)))
                    }
                    [Symbol::Nonterminal(nonterminal), Symbol::Terminal(b), ..] => {
                        last[nonterminal].iter().for_each(|&a| relate([a, b], Relation::Takes, Some(nonterminal)))
                    }
                    _ => {}
                }
            }
        }
        for (pair, cell) in table.iter_mut().filter(|entry| entry.1[..] == [Relation::Yields, Relation::Takes]) {
            let [left, right] = pair.map(|terminal| grammar.declared.levels.get(&terminal).copied());
            match left.zip(right).and_then(|(left, right)| left.against(right)) {
                Some(Winner::Shift) => *cell = vec![Relation::Yields],
                Some(Winner::Reduce) => *cell = vec![Relation::Takes],
                Some(Winner::Neither) => cell.clear(),
                None => {}
            }
        }
        Ok(Precedence { members, sets, found, table })
    }

    pub fn between(&self, pair: [TerminalId; 2]) -> &[Relation] {
        self.table.get(&pair).map_or(&[], Vec::as_slice)
    }

    pub fn conflicts(&self) -> impl Iterator<Item = [TerminalId; 2]> {
        self.table.iter().filter(|cell| cell.1.len() > 1).map(|cell| *cell.0)
    }

    /// Whether the table is just what the productions give, with one relation in each cell.
    pub fn is_exact(&self) -> bool {
        self.found.len() == self.table.len()
    }
}
