//! A grammar's words, one length after another, each length in dictionary order.
//!
//! Bodies are taken two parts at a time. The first k words of a concatenation are made of the first k of its parts,
//! so no more need be kept.

use crate::grammar::analysis::Shortest;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::{Budget, LimitPassed};

pub type Word = Vec<TerminalId>;
/// A word in which each terminal is its place in dictionary order.
type Ranked = Vec<u32>;

#[derive(Clone, Default)]
struct Part {
    /// The two halves, if it is a concatenation.
    halves: Option<(usize, usize)>,
    /// The parts that have every word of this one.
    feeds: Vec<usize>,
    by_length: Vec<Vec<Ranked>>,
}

pub struct Words {
    /// The terminals by rank, then ε, the nonterminals, and the beginnings of bodies.
    parts: Vec<Part>,
    terminals: Vec<TerminalId>,
    start: usize,
    /// The length that comes next, and the greatest at which any part had a word.
    length: usize,
    longest: usize,
}

impl Words {
    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Words, LimitPassed> {
        let shortest = Shortest::new(grammar, budget)?;
        let useful = shortest.useful(grammar);
        let mut terminals: Vec<TerminalId> = grammar.terminals.indices().collect();
        terminals.sort_by_key(|&id| &grammar.terminals[id]);
        let mut rank = vec![0; terminals.len()];
        terminals.iter().enumerate().for_each(|(place, id)| rank[id.index()] = place);
        let epsilon = terminals.len();
        let part = |symbol: Symbol| match symbol {
            Symbol::Terminal(id) => rank[id.index()],
            Symbol::Nonterminal(id) => epsilon + 1 + id.index(),
        };
        let mut parts = vec![Part::default(); epsilon + 1 + grammar.nonterminals.len()];
        for production in grammar
            .productions
            .iter()
            .filter(|production| useful[production.head] && shortest.length(&production.body).is_some())
        {
            let vanishes = |symbol: Symbol| shortest.length(&[symbol]) == Some(0);
            let (mut front, mut front_vanishes) =
                production.body.first().map_or((epsilon, true), |&first| (part(first), vanishes(first)));
            for &symbol in production.body.iter().skip(1) {
                let whole = parts.len();
                parts.push(Part { halves: Some((front, part(symbol))), ..Part::default() });
                parts[front].feeds.extend(vanishes(symbol).then_some(whole));
                parts[part(symbol)].feeds.extend(front_vanishes.then_some(whole));
                (front, front_vanishes) = (whole, front_vanishes && vanishes(symbol));
            }
            parts[front].feeds.push(part(Symbol::Nonterminal(production.head)));
        }
        Ok(Words { parts, start: part(Symbol::Nonterminal(grammar.start)), terminals, length: 0, longest: 1 })
    }

    /// Whether no longer word exists: one would have a part of at least half its length.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.length > 2 * self.longest
    }

    /// The first `most` words of the next length. `most` must not grow from one call to the next.
    pub fn next(&mut self, most: usize, budget: &mut Budget) -> Result<Vec<Word>, LimitPassed> {
        let (length, epsilon) = (self.length, self.terminals.len());
        let mut found: Vec<Vec<Ranked>> = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            budget.spend(4 + 2 * length)?;
            let mut words: Vec<Ranked> = match length {
                0 if index == epsilon => vec![Vec::new()],
                1 if index < epsilon => vec![vec![index as u32]],
                _ => Vec::new(),
            };
            for ((left, right), split) in
                part.halves.into_iter().flat_map(|halves| (1..length).map(move |split| (halves, split)))
            {
                let (fronts, backs) =
                    (&self.parts[left].by_length[split], &self.parts[right].by_length[length - split]);
                budget.spend(fronts.len().saturating_mul(backs.len()).min(most).saturating_mul(16 + 2 * length))?;
                let joined = fronts.iter().flat_map(|front| backs.iter().map(move |back| [&front[..], back].concat()));
                merge(&mut words, joined.take(most).collect(), most);
            }
            found.push(words);
        }
        let mut changed: Vec<usize> = (0..found.len()).filter(|&part| !found[part].is_empty()).collect();
        self.longest = if changed.is_empty() { self.longest } else { self.longest.max(length) };
        while let Some(part) = changed.pop() {
            for &fed in &self.parts[part].feeds {
                budget.spend((found[part].len() + found[fed].len() / 8).saturating_mul(16 + 2 * length))?;
                let words = found[part].clone();
                if merge(&mut found[fed], words, most) && changed.last() != Some(&fed) {
                    changed.push(fed);
                }
            }
        }
        let words = found[self.start]
            .iter()
            .map(|word| word.iter().map(|&rank| self.terminals[rank as usize]).collect())
            .collect();
        self.parts.iter_mut().zip(found).for_each(|(part, words)| part.by_length.push(words));
        self.length += 1;
        Ok(words)
    }
}

/// Keeps the first `most` of both sorted lists, and says whether that changed `words`.
fn merge(words: &mut Vec<Ranked>, more: Vec<Ranked>, most: usize) -> bool {
    if more.is_empty() {
        return false;
    }
    let room = Vec::with_capacity(words.len() + more.len());
    let (mut old, mut is_changed) = (std::mem::replace(words, room).into_iter().peekable(), false);
    for word in more {
        words.extend(std::iter::from_fn(|| old.next_if(|earlier| *earlier < word)));
        if words.len() < most && old.peek() != Some(&word) {
            words.push(word);
            is_changed = true;
        }
    }
    words.extend(old);
    words.truncate(most);
    is_changed
}

/// The first `count` words, and whether they are known to be all.
pub fn first_words(grammar: &Grammar, count: usize, budget: &mut Budget) -> Result<(Vec<Word>, bool), LimitPassed> {
    let (mut source, mut words) = (Words::new(grammar, budget)?, Vec::new());
    while words.len() < count && !source.is_exhausted() {
        words.extend(source.next(count - words.len(), budget)?);
    }
    let is_all = words.len() < count;
    Ok((words, is_all))
}
