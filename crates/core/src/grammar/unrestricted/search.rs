//! Words and derivations of any grammar, by going through its sentential forms from the shortest up.
//!
//! Where no production shortens a form, a word can come only from forms that are no longer than it, so the search decides.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Shape, Unrestricted};
use crate::grammar::language::words::Word;
use crate::grammar::{ProductionId, Symbol, Verdict};
use crate::{Budget, Interner, LimitPassed};

/// A form, and the production that made it with the place where that was applied.
pub type Step = (Vec<Symbol>, Option<(ProductionId, usize)>);

struct Forms<'a> {
    grammar: &'a Unrestricted,
    found: Interner<Vec<Symbol>>,
    came_by: Vec<Option<(usize, ProductionId, usize)>>,
    /// By length, and then by age.
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Forms<'_> {
    fn new(grammar: &Unrestricted) -> Forms<'_> {
        let found = Interner::from_iter([vec![Symbol::Nonterminal(grammar.symbols.start)]]);
        Forms { grammar, found, came_by: vec![None], waiting: BinaryHeap::from([Reverse((1, 0))]) }
    }

    fn next_length(&self) -> Option<usize> {
        self.waiting.peek().map(|entry| entry.0.0)
    }

    /// Applies each production at each place of the shortest form that is waiting.
    fn expand(&mut self, budget: &mut Budget) -> Result<(), LimitPassed> {
        let Some(&Reverse((length, index))) = self.waiting.peek() else { return Ok(()) };
        let (form, mut made) = (self.found[index].clone(), Vec::new());
        budget.spend((1 + length).saturating_mul(self.grammar.rules.len()))?;
        for (id, rule) in self.grammar.rules.iter_enumerated() {
            for at in (0..length).filter(|&at| form[at..].starts_with(&rule.left)) {
                budget.spend(30 + 2 * (length + rule.right.len()))?;
                made.push(([&form[..at], &rule.right, &form[at + rule.left.len()..]].concat(), (index, id, at)));
            }
        }
        self.waiting.pop();
        for (form, how) in made {
            if let (length, (new, true)) = (form.len(), self.found.insert_full(form)) {
                self.came_by.push(Some(how));
                self.waiting.push(Reverse((length, new)));
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// They are all the words that there are.
    All,
    /// They are the first words.
    First,
    /// They are the first, but the work ran out before there were enough.
    Fewer,
    /// A longer form could still shrink to a word that is not among them.
    Unsure,
}

/// By length, and then in dictionary order.
pub fn first_words(grammar: &Unrestricted, count: usize, budget: &mut Budget) -> (Vec<Word>, Reach) {
    let (mut forms, mut words, mut looked_at) = (Forms::new(grammar), std::collections::BTreeMap::new(), 0);
    let is_decidable = grammar.breach(Shape::Noncontracting).is_none();
    let mut level = 0;
    while let Some(length) = forms.next_length() {
        let last = || words.values().nth(count.saturating_sub(1)).map(Vec::len);
        let has_enough = std::mem::replace(&mut level, length) < length
            && last().is_some_and(|last| length > if is_decidable { last } else { 2 * last + 8 });
        if has_enough || forms.expand(budget).is_err() {
            break;
        }
        for word in forms
            .found
            .iter()
            .skip(looked_at)
            .filter_map(|form| form.iter().map(|symbol| symbol.terminal()).collect::<Option<Word>>())
        {
            words.insert((word.len(), Vec::from_iter(word.iter().map(|&id| &grammar.symbols.terminals[id]))), word);
        }
        looked_at = forms.found.len();
    }
    let sure_below = forms.next_length().filter(|_| is_decidable).unwrap_or(usize::MAX);
    let is_all = forms.waiting.is_empty() && words.len() <= count;
    let words = Vec::from_iter(words.into_values().filter(|word| word.len() < sure_below).take(count));
    let reach = match () {
        () if is_all => Reach::All,
        () if !is_decidable && !forms.waiting.is_empty() => Reach::Unsure,
        () if words.len() < count => Reach::Fewer,
        () => Reach::First,
    };
    (words, reach)
}

/// The derivation is there if the word is accepted.
pub fn derive(grammar: &Unrestricted, word: &Word, budget: &mut Budget) -> (Verdict, Vec<Step>) {
    let (mut forms, goal) = (Forms::new(grammar), Vec::from_iter(word.iter().copied().map(Symbol::Terminal)));
    let longest = if grammar.breach(Shape::Noncontracting).is_none() { word.len().max(1) } else { usize::MAX };
    loop {
        if let Some(index) = forms.found.get_index_of(&goal) {
            let backwards =
                Vec::from_iter(std::iter::successors(Some(index), |&at| forms.came_by[at].map(|how| how.0)));
            let step = |at: usize| (forms.found[at].clone(), forms.came_by[at].map(|how| (how.1, how.2)));
            return (Verdict::Accept, backwards.into_iter().rev().map(step).collect());
        } else if forms.next_length().is_none_or(|length| length > longest) {
            return (Verdict::Reject, Vec::new());
        } else if forms.expand(budget).is_err() {
            return (Verdict::Undecided, Vec::new());
        }
    }
}
