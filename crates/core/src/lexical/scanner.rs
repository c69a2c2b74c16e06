//! The scanner: longest match, then first rule, with panic mode for what no rule matches.

use rustc_hash::FxHashSet;

use super::Rules;
use crate::regular::subset::{DeadState, Subsets, determinize};
use crate::regular::{Dfa, PatternId, StateId};
use crate::{Budget, IndexVec, Limit, LimitPassed, NoTrace, Span};

id! {
    /// A piece of the scanned text.
    LexemeId
}

/// A piece of the text: a match, or a run of characters that panic mode skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub span: Span,
    /// The accepting state that the match ended in; `None` for an error.
    pub state: Option<StateId>,
    /// How far the automaton got before it had to give up and retract.
    pub reached: usize,
}

pub struct Scanner {
    pub dfa: Dfa,
    /// Every rule that each state accepts, the winner first.
    matches: IndexVec<StateId, Vec<PatternId>>,
}

/// Pairs of state and offset from which no accepting state was reached. They keep scanning linear (Reps, 1998).
#[derive(Default)]
struct Failures {
    pairs: FxHashSet<(StateId, usize)>,
    furthest: usize,
}

impl Scanner {
    pub fn new(rules: &Rules, budget: &mut Budget) -> Result<Scanner, LimitPassed> {
        let nfa = rules.combined_nfa();
        let Subsets { dfa, sets } = determinize(&nfa, DeadState::Hide, budget, &mut NoTrace)?;
        let matches = sets.iter().map(|set| set.iter().filter_map(|&state| nfa.accepts[state]).collect()).collect();
        Ok(Scanner { dfa, matches })
    }

    /// The rules that match all of `lexeme`, in priority order.
    pub fn matching_rules(&self, lexeme: &Lexeme) -> &[PatternId] {
        lexeme.state.map_or(&[], |state| &self.matches[state])
    }

    pub fn rule(&self, lexeme: &Lexeme) -> Option<PatternId> {
        self.dfa.accepts[lexeme.state?]
    }

    /// Cuts all of `text` into lexemes, skipped ones and errors included.
    pub fn scan(&self, text: &str, budget: &mut Budget) -> Result<IndexVec<LexemeId, Lexeme>, LimitPassed> {
        let mut lexemes: IndexVec<LexemeId, Lexeme> = IndexVec::new();
        let mut failures = Failures::default();
        let mut begin = 0;
        while begin < text.len() {
            let lexeme = self.longest_match(text, begin, &mut failures);
            budget.spend(lexeme.reached.saturating_sub(lexeme.span.end))?;
            budget.check(Limit::Cells, lexemes.len().max(failures.pairs.len()))?;
            begin = lexeme.span.end;
            match lexemes.last_mut() {
                Some(last) if last.state.is_none() && lexeme.state.is_none() => last.span.end = begin,
                _ => drop(lexemes.push(lexeme)),
            }
        }
        Ok(lexemes)
    }

    /// The longest lexeme at `begin` that is not empty, or an error of one character.
    fn longest_match(&self, text: &str, begin: usize, failures: &mut Failures) -> Lexeme {
        if begin >= failures.furthest && !failures.pairs.is_empty() {
            failures.pairs = FxHashSet::default();
        }
        let mut last_accepting = None;
        let mut reached = begin;
        for (state, forward) in self.walk(text, Dfa::START, begin) {
            reached = forward;
            if self.dfa.accepts[state].is_some() {
                last_accepting = Some((state, forward));
            } else if forward <= failures.furthest && failures.pairs.contains(&(state, forward)) {
                break;
            }
        }
        let (state, end) = last_accepting.unwrap_or((Dfa::START, begin));
        if reached > end {
            failures.pairs.extend(self.walk(&text[..reached], state, end));
            failures.furthest = failures.furthest.max(reached);
        }
        let end = if last_accepting.is_some() { end } else { text.ceil_char_boundary(begin + 1) };
        Lexeme { span: Span::new(begin, end), state: last_accepting.map(|(state, _)| state), reached }
    }

    /// The state and offset after each character from `offset` on, while there is a transition.
    fn walk(&self, text: &str, mut state: StateId, mut offset: usize) -> impl Iterator<Item = (StateId, usize)> {
        text[offset..].chars().map_while(move |c| {
            state = self.dfa.read(state, c)?;
            offset += c.len_utf8();
            Some((state, offset))
        })
    }
}
