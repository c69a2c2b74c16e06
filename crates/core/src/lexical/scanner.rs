//! The scanner: longest match, then first rule, with panic mode for what no rule matches.

use super::ascii::AsciiTable;
use super::failures::Failures;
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
    /// `None` for an error. If a rule reported that, there is still a `state`.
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

/// How far scanning has got in a text, of which only a window may be at hand.
pub(super) struct Cursor {
    /// The offset of the window in the whole text.
    pub base: usize,
    /// Where in the window the next lexeme begins.
    pub begin: usize,
    pub is_done: bool,
    context: Context,
    failures: Failures,
}

impl Cursor {
    /// `limit` bounds what is remembered of look-ahead that came to nothing.
    pub fn new(context: Context, limit: Limit) -> Cursor {
        Cursor { base: 0, begin: 0, is_done: false, context, failures: Failures::new(limit) }
    }
}

impl Lexeme {
    /// The same in a text that begins `by` bytes later.
    pub(super) fn moved_back(self, by: usize) -> Lexeme {
        Lexeme { span: Span::new(self.span.start - by, self.span.end - by), reached: self.reached - by, ..self }
    }

    /// Whether it is an error that no rule reported.
    pub fn is_unmatched(&self) -> bool {
        self.rule.is_none() && self.state.is_none()
    }

    /// Characters that panic mode skips one after another make one lexeme.
    #[inline]
    pub(super) fn add_to(self, lexemes: &mut Vec<Lexeme>) {
        match lexemes.last_mut() {
            Some(last) if last.is_unmatched() && self.is_unmatched() => last.span.end = self.span.end,
            _ => lexemes.push(self),
        }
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
            lexeme.add_to(&mut lexemes.raw);
            room.check(Limit::Cells, 4 * lexemes.len())
        })?;
        Ok(lexemes)
    }

    /// Hands each lexeme to `found`, and each character that panic mode skips.
    pub fn scan_each(
        &self,
        text: &str,
        context: Context,
        budget: &mut Budget,
        mut found: impl FnMut(Lexeme) -> Result<(), LimitPassed>,
    ) -> Result<(), LimitPassed> {
        let cursor = &mut Cursor::new(context, Limit::Cells);
        self.scan_window(text, usize::MAX, cursor, budget, |lexeme| found(lexeme).map(|()| true))
    }

    /// Goes on while `found` wants more. If the text goes on after the window, `horizon` lies inside the window, and
    /// a lexeme for which the automaton gets that far is left for a later one.
    #[inline]
    pub(super) fn scan_window(
        &self,
        text: &str,
        horizon: usize,
        cursor: &mut Cursor,
        budget: &mut Budget,
        mut found: impl FnMut(Lexeme) -> Result<bool, LimitPassed>,
    ) -> Result<(), LimitPassed> {
        let Cursor { base, mut begin, mut context, ref mut failures, .. } = *cursor;
        let mut goes_on = true;
        while goes_on && begin < text.len() {
            let plain = (base + begin >= failures.furthest).then(|| self.plain_match(text, begin, context)).flatten();
            let mut lexeme = plain.unwrap_or_else(|| self.longest_match(text, base, begin, context, failures));
            if lexeme.reached >= horizon {
                break;
            } else if lexeme.reached > lexeme.span.end {
                let state = lexeme.state.unwrap_or(self.start(context));
                let path = self.walk(&text[..lexeme.reached], state, lexeme.span.end);
                failures.add(base + begin, path.map(|(state, offset)| (state, base + offset)), budget)?;
            }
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
            }
            lexeme.rule.take_if(|_| rule.is_some_and(|rule| rule.reports_error));
            goes_on = found(lexeme)?;
            if rule.is_some_and(|rule| rule.action == Action::Stop) {
                cursor.is_done = true;
                return Ok(());
            }
            begin = lexeme.span.end;
            context = Context { condition, at_line_start: begin == 0 || text.as_bytes()[begin - 1] == b'\n' };
        }
        (cursor.begin, cursor.context, cursor.is_done) = (begin, context, begin == text.len() && begin < horizon);
        if let Some(rule) = cursor.is_done.then(|| self.end_rule(context)).flatten() {
            let rule = Some(rule).filter(|&rule| !self.rules.list[rule].reports_error);
            found(Lexeme { span: Span::new(begin, begin), rule, state: None, reached: begin, context })?;
        }
        Ok(())
    }

    /// The longest match, where the automaton stops in an accepting state and so has nothing to retract.
    #[inline(always)]
    fn plain_match(&self, text: &str, begin: usize, context: Context) -> Option<Lexeme> {
        let (state, end) = self.ascii.run(text.as_bytes(), self.start(context), begin)?;
        let rule = self.dfa.accepts[state].filter(|_| end > begin)?;
        Some(Lexeme { span: Span::new(begin, end), rule: Some(rule), state: Some(state), reached: end, context })
    }

    /// The longest match at `begin`, trailing context included. With none, the span is empty.
    fn longest_match(&self, text: &str, base: usize, begin: usize, context: Context, failures: &Failures) -> Lexeme {
        let (start, mut last_accepting, mut reached) = (self.start(context), None, begin);
        for (state, forward) in self.walk(text, start, begin) {
            reached = forward;
            if let Some(rule) = self.dfa.accepts[state] {
                last_accepting = Some((state, rule, forward));
            } else if failures.contains(state, base + forward) {
                break;
            }
        }
        let end = last_accepting.map_or(begin, |(.., end)| end);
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
