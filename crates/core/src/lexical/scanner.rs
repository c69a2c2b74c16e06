//! The scanner: longest match, then first rule, with panic mode for what no rule matches.

use rustc_hash::FxHashSet;

use super::ascii::AsciiTable;
use super::{Action, Context, Rules, Trailing};
use crate::regular::minimize::{Minimal, Partition, quotient};
use crate::regular::subset::{DeadState, Subsets, determinize_from};
use crate::regular::{Dfa, PatternId, StateId, hopcroft};
use crate::{Budget, IndexVec, Limit, LimitPassed, NoTrace, Span};

id! {
    /// A piece of the scanned text.
    LexemeId
}

/// A piece of the text: a match, or a run of characters that panic mode skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub span: Span,
    /// `None` for an error.
    pub rule: Option<PatternId>,
    /// The accepting state that the match ended in.
    pub state: Option<StateId>,
    /// How far the automaton got before it had to give up and retract.
    pub reached: usize,
    pub context: Context,
}

pub struct Scanner {
    pub rules: Rules,
    /// Its first states are the starts of `contexts`.
    pub dfa: Dfa,
    pub contexts: Vec<Context>,
    /// Every rule that each state accepts, the winner first.
    pub matches: IndexVec<StateId, Vec<PatternId>>,
    pub trailing: IndexVec<PatternId, Trailing>,
    ascii: AsciiTable,
}

/// The scanner's automaton with equivalent states merged. States that accept different rules stay apart.
pub struct MinimalScanner {
    pub minimal: Minimal,
    /// The new state of each old one, unless that is dead.
    pub state_of: IndexVec<StateId, Option<StateId>>,
}

/// Pairs of state and offset from which no accepting state was reached. They keep scanning linear (Reps, 1998).
#[derive(Default)]
struct Failures {
    pairs: FxHashSet<(StateId, usize)>,
    furthest: usize,
}

impl Failures {
    fn add(&mut self, begin: usize, path: impl Iterator<Item = (StateId, usize)>) {
        if begin >= self.furthest {
            self.pairs = FxHashSet::default();
        }
        self.pairs.extend(path.inspect(|&(_, offset)| self.furthest = self.furthest.max(offset)));
    }
}

impl Scanner {
    pub fn new(rules: Rules, budget: &mut Budget) -> Result<Scanner, LimitPassed> {
        let contexts = rules.contexts();
        budget.spend(contexts.len().saturating_mul(rules.list.iter().map(|rule| rule.conditions.len()).sum()))?;
        let nfa = rules.combined_nfa(&contexts, |_| true).0;
        let starts: Vec<Vec<StateId>> = (0..contexts.len()).map(|state| vec![StateId::new(state)]).collect();
        let Subsets { dfa, sets } = determinize_from(&nfa, &starts, DeadState::Hide, budget, &mut NoTrace)?;
        let matches = sets.iter().map(|set| set.iter().filter_map(|&state| nfa.accepts[state]).collect()).collect();
        let trailing = rules.list.iter().map(|rule| Trailing::of(rule, budget)).collect::<Result<_, _>>()?;
        Ok(Scanner { ascii: AsciiTable::new(&dfa), rules, dfa, contexts, matches, trailing })
    }

    #[inline]
    pub fn start(&self, context: Context) -> StateId {
        let places = 1 + usize::from(self.contexts.len() > self.rules.conditions.len());
        StateId::new(context.condition.index() * places + usize::from(places > 1 && !context.at_line_start))
    }

    pub fn minimal(&self) -> MinimalScanner {
        let partition = hopcroft::refine(&self.dfa, &Partition::initial(&self.dfa, DeadState::Hide));
        let state_of = partition.block_of.iter().map(|block| block.map(|block| StateId::new(block.index()))).collect();
        MinimalScanner { minimal: quotient(&self.dfa, &partition), state_of }
    }

    /// The `<<EOF>>` rule for a context.
    pub fn end_rule(&self, context: Context) -> Option<PatternId> {
        self.rules.list.position(|rule| rule.is_for_end && rule.conditions.contains(&context.condition))
    }

    /// Cuts `text` into lexemes, skipped ones and errors included.
    pub fn scan(
        &self,
        text: &str,
        context: Context,
        budget: &mut Budget,
    ) -> Result<IndexVec<LexemeId, Lexeme>, LimitPassed> {
        let (mut lexemes, room) = (IndexVec::<LexemeId, Lexeme>::new(), budget.clone());
        self.scan_each(text, context, budget, |lexeme| {
            match lexemes.last_mut() {
                Some(last) if last.rule.is_none() && lexeme.rule.is_none() => last.span.end = lexeme.span.end,
                _ => drop(lexemes.push(lexeme)),
            }
            room.check(Limit::Cells, lexemes.len())
        })?;
        Ok(lexemes)
    }

    /// Hands each lexeme to `found`, and each character that panic mode skips.
    pub fn scan_each(
        &self,
        text: &str,
        mut context: Context,
        budget: &mut Budget,
        mut found: impl FnMut(Lexeme) -> Result<(), LimitPassed>,
    ) -> Result<(), LimitPassed> {
        let mut failures = Failures::default();
        let mut begin = 0;
        while begin < text.len() {
            let plain = (begin >= failures.furthest).then(|| self.plain_match(text, begin, context)).flatten();
            let mut lexeme = plain.unwrap_or_else(|| self.longest_match(text, begin, context, &mut failures));
            let mut rule = lexeme.rule.map(|rule| &self.rules.list[rule]);
            if let Some(id) = lexeme.rule.filter(|_| rule.is_some_and(|rule| rule.trailing.is_some())) {
                lexeme.span.end = begin + self.trailing[id].cut(&text[lexeme.span.range()], budget)?;
            }
            let condition = rule.and_then(|rule| rule.begins).unwrap_or(context.condition);
            if lexeme.span.end == begin && condition == context.condition {
                // A match that takes nothing and changes nothing would be found forever.
                lexeme.span.end = text.ceil_char_boundary(begin + 1);
                (lexeme.rule, lexeme.state, rule) = (None, None, None);
            } else if lexeme.span.end == begin {
                budget.spend(1000)?;
            }
            if lexeme.reached > lexeme.span.end {
                budget.spend(lexeme.reached - lexeme.span.end)?;
                budget.check(Limit::Cells, failures.pairs.len())?;
            }
            found(lexeme)?;
            if rule.is_some_and(|rule| rule.action == Action::Stop) {
                return Ok(());
            }
            begin = lexeme.span.end;
            context = Context { condition, at_line_start: begin == 0 || text.as_bytes()[begin - 1] == b'\n' };
        }
        let span = Span::new(begin, begin);
        self.end_rule(context)
            .map_or(Ok(()), |rule| found(Lexeme { span, rule: Some(rule), state: None, reached: begin, context }))
    }

    /// The longest match, where the automaton stops in an accepting state and so has nothing to retract.
    #[inline(always)]
    fn plain_match(&self, text: &str, begin: usize, context: Context) -> Option<Lexeme> {
        let (state, end) = self.ascii.run(text.as_bytes(), self.start(context), begin)?;
        let rule = self.dfa.accepts[state].filter(|_| end > begin)?;
        Some(Lexeme { span: Span::new(begin, end), rule: Some(rule), state: Some(state), reached: end, context })
    }

    /// The longest match at `begin`, trailing context included. With none, the span is empty.
    fn longest_match(&self, text: &str, begin: usize, context: Context, failures: &mut Failures) -> Lexeme {
        let (start, mut last_accepting, mut reached) = (self.start(context), None, begin);
        for (state, forward) in self.walk(text, start, begin) {
            reached = forward;
            if let Some(rule) = self.dfa.accepts[state] {
                last_accepting = Some((state, rule, forward));
            } else if forward <= failures.furthest && failures.pairs.contains(&(state, forward)) {
                break;
            }
        }
        let (state, end) = last_accepting.map_or((start, begin), |(state, _, end)| (state, end));
        if reached > end {
            failures.add(begin, self.walk(&text[..reached], state, end));
        }
        let (state, rule) = last_accepting.map(|(state, rule, _)| (state, rule)).unzip();
        Lexeme { span: Span::new(begin, end), rule, state, reached, context }
    }

    /// The state and offset after each character from `offset` on, while there is a transition.
    #[inline]
    pub fn walk(&self, text: &str, mut state: StateId, mut offset: usize) -> impl Iterator<Item = (StateId, usize)> {
        text[offset..].chars().map_while(move |c| {
            state = self.dfa.read(state, c)?;
            offset += c.len_utf8();
            Some((state, offset))
        })
    }
}
