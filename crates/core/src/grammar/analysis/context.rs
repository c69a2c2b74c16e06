//! The shortest way into a parser's conflict: a sentential form α A β whose α has the shortest word.
//!
//! The search is Dijkstra's, down from the start symbol. A parser's state can be carried along α.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::Shortest;
use super::rounds::Rounds;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::{Budget, IndexVec, LimitPassed};

type Word = Vec<TerminalId>;

/// What stands around a nonterminal in a sentential form.
pub struct Context {
    pub before: Vec<Symbol>,
    pub after: Vec<Symbol>,
}

/// A parser's state, a nonterminal that it is about to read, and whether the look-ahead can come after that.
type Place = (usize, NonterminalId, bool);

/// Searches for sentences that have one particular terminal as the look-ahead.
pub struct Search<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    lookahead: TerminalId,
    /// Each nonterminal's shortest word among those that begin with the look-ahead.
    led: IndexVec<NonterminalId, Option<Word>>,
}

impl<'a> Search<'a> {
    pub fn new(
        grammar: &'a Grammar,
        shortest: &'a Shortest,
        lookahead: TerminalId,
        budget: &mut Budget,
    ) -> Result<Search<'a>, LimitPassed> {
        let mut search = Search { grammar, shortest, lookahead, led: grammar.for_each_nonterminal(None) };
        let (users, mut rounds) = (grammar.users(), Rounds::new(grammar));
        while let Some((_, id)) = rounds.next() {
            let production = &grammar.productions[id];
            if let Some(word) = search.led_word(&production.body, budget)?
                && search.led[production.head].as_ref().is_none_or(|known| word.len() < known.len())
            {
                search.led[production.head] = Some(word);
                rounds.revisit(&users[production.head]);
            }
        }
        Ok(search)
    }

    /// Each symbol of `string` that could give it the look-ahead as its first terminal, with its word.
    fn leaders<'s>(&'s self, string: &'s [Symbol]) -> impl Iterator<Item = (usize, &'s [TerminalId])> {
        let solid = string.iter().position(|&symbol| self.shortest.length(&[symbol]) != Some(0));
        let front = string.iter().enumerate().take(solid.map_or(usize::MAX, |last| last + 1));
        front.filter_map(|(at, symbol)| match symbol {
            Symbol::Terminal(terminal) => (*terminal == self.lookahead).then(|| (at, std::slice::from_ref(terminal))),
            Symbol::Nonterminal(id) => Some((at, self.led[*id].as_deref()?)),
        })
    }

    /// The shortest word of `string` that begins with the look-ahead.
    pub(crate) fn led_word(&self, string: &[Symbol], budget: &mut Budget) -> Result<Option<Word>, LimitPassed> {
        budget.spend(8 + string.len())?;
        let measured = self.leaders(string).filter_map(|(at, word)| {
            Some((self.shortest.length(&string[at + 1..])?.saturating_add(word.len()), at, word))
        });
        let Some((_, at, word)) = measured.min() else { return Ok(None) };
        budget.spend(word.len())?;
        Ok(Some([word, &self.shortest.word(self.grammar, &string[at + 1..], budget)?].concat()))
    }

    /// The context of the nearest nonterminal that `is_goal`, from state 0. With `is_followed`, the look-ahead must
    /// be able to come right after it.
    pub fn context(
        &self,
        advance: &dyn Fn(usize, Symbol) -> Option<usize>,
        is_goal: &dyn Fn(usize, NonterminalId) -> bool,
        is_followed: bool,
        budget: &mut Budget,
    ) -> Result<Option<Context>, LimitPassed> {
        let (grammar, alternatives) = (self.grammar, self.grammar.alternatives());
        let root: Place = (0, grammar.start, !is_followed || self.lookahead == grammar.end());
        let mut came_by: FxHashMap<Place, Option<(Place, ProductionId, usize)>> = FxHashMap::default();
        // Of two contexts with equally long words before, the one with less after is better.
        let mut queue = BinaryHeap::from([Reverse(((0usize, 0usize), root, None))]);
        while let Some(Reverse((cost, place, way))) = queue.pop() {
            let (state, head, can_follow) = place;
            if came_by.contains_key(&place) || !self.shortest.is_productive(head) {
                continue;
            }
            came_by.insert(place, way);
            if can_follow && is_goal(state, head) {
                let spine: Vec<_> = std::iter::successors(way, |(above, ..)| came_by[above]).collect();
                let body = |id: ProductionId| &grammar.productions[id].body;
                return Ok(Some(Context {
                    before: spine.iter().rev().flat_map(|&(_, id, at)| &body(id)[..at]).copied().collect(),
                    after: spine.iter().flat_map(|&(_, id, at)| &body(id)[at + 1..]).copied().collect(),
                }));
            }
            for &id in &alternatives[head] {
                let (body, mut state) = (&grammar.productions[id].body, Some(state));
                budget.spend(4 + body.len() * body.len())?;
                for (at, &symbol) in body.iter().enumerate() {
                    let lengths = self.shortest.length(&body[..at]).zip(self.shortest.length(&body[at + 1..]));
                    if let (Some(state), Some(inner), Some((before, after))) = (state, symbol.nonterminal(), lengths) {
                        let follows = !is_followed
                            || (can_follow && after == 0)
                            || self.leaders(&body[at + 1..]).next().is_some();
                        let cost = (cost.0.saturating_add(before), cost.1.saturating_add(after));
                        queue.push(Reverse((cost, (state, inner, follows), Some((place, id, at)))));
                    }
                    state = state.and_then(|state| advance(state, symbol));
                }
            }
        }
        Ok(None)
    }
}
