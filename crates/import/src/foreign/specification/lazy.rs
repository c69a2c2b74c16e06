//! The words of an ANTLR token that has a lazy loop or `EOF`, as a plain expression.
//!
//! ANTLR follows all ways through a rule at once, in the order of their priority. When one of them ends, it drops those
//! after it that have passed a lazy loop. That is a subset construction on ordered lists, so the result is a DFA.

use lextern_core::chars::{Alphabet, CharSet};
use lextern_core::regular::language::boolean;
use lextern_core::regular::minimize::{Partition, quotient};
use lextern_core::regular::subset::DeadState;
use lextern_core::regular::{Dfa, PatternId, Regex, StateId, hopcroft};
use lextern_core::{Budget, Interner, Limit};
use lextern_notation::Fault;

use super::{Expression, Rule, cased};
use crate::say;

/// A state of the rule's automaton, with those that follow it.
enum Step {
    Accept,
    Read(CharSet, usize),
    End(usize),
    Split { ways: Vec<usize>, is_lazy: bool },
}

/// A step, and whether the way to it has passed a lazy loop.
type Thread = (usize, bool);

struct Automaton<'a> {
    tokens: &'a [Rule],
    steps: Vec<Step>,
    budget: Budget,
}

pub(super) fn expression(rule: &Rule, tokens: &[Rule]) -> Result<Regex, Fault> {
    let mut automaton = Automaton { tokens, steps: vec![Step::Accept], budget: Budget::default().part(2_000_000) };
    let start = automaton.add(&rule.body, 0, &mut vec![rule])?;
    let dfa = automaton.determinize(start, rule)?;
    let minimal = quotient(&dfa, &hopcroft::refine(&dfa, &Partition::initial(&dfa, DeadState::Hide))).dfa;
    Ok(boolean::expression(&minimal, &mut automaton.budget)?)
}

impl<'a> Automaton<'a> {
    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// The first step of `expression`, which leads on to `next`. `open` are the rules that it stands in.
    fn add(&mut self, expression: &'a Expression, next: usize, open: &mut Vec<&'a Rule>) -> Result<usize, Fault> {
        self.budget.spend(100)?;
        // Each rule may nest as deep as its text does.
        self.budget.check(Limit::Nesting, 20 * open.len())?;
        let ignores_case = open.last().is_some_and(|rule| rule.ignores_case);
        let read = |set: &CharSet, next: usize| Step::Read(cased(set, ignores_case), next);
        Ok(match expression {
            Expression::Name(name, span) => {
                let rule =
                    self.tokens.iter().find(|rule| rule.name == *name).ok_or(Fault::undefined(*span, name.clone()))?;
                if open.iter().any(|outer| outer.name == *name) {
                    return Err(Fault::circular(*span, vec![name.clone(); 2]));
                }
                open.push(rule);
                (self.add(&rule.body, next, open)?, open.pop()).0
            }
            Expression::End(_) => self.push(Step::End(next)),
            Expression::Text(text, _) => {
                text.chars().rev().fold(next, |next, c| self.push(read(&CharSet::single(c), next)))
            }
            Expression::Set(set, _) => self.push(read(set, next)),
            Expression::Except(_, span) => self.push(read(&expression.characters(self.tokens, *span)?, next)),
            Expression::Sequence(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.add(part, next, open))?
            }
            Expression::Choice(parts) => {
                let ways = parts.iter().map(|part| self.add(part, next, open)).collect::<Result<_, _>>()?;
                self.push(Step::Split { ways, is_lazy: false })
            }
            &Expression::Repeat { ref body, min, max, is_lazy } => {
                let split = self.push(Step::Accept);
                let first = self.add(body, if max.is_some() { next } else { split }, open)?;
                self.steps[split] =
                    Step::Split { ways: if is_lazy { vec![next, first] } else { vec![first, next] }, is_lazy };
                if min > 0 { first } else { split }
            }
        })
    }

    /// The threads that wait for a character or have ended, in order.
    fn closure(&self, threads: impl DoubleEndedIterator<Item = Thread>, is_at_end: bool) -> Vec<Thread> {
        let (mut left, mut seen, mut found) = (Vec::from_iter(threads.rev()), Interner::default(), Vec::new());
        let mut has_ended = false;
        while let Some((step, was_lazy)) = left.pop() {
            match &self.steps[step] {
                _ if !seen.insert((step, was_lazy)) => {}
                Step::Split { ways, is_lazy } => left.extend(ways.iter().rev().map(|&way| (way, was_lazy || *is_lazy))),
                Step::End(next) if is_at_end => left.push((*next, was_lazy)),
                _ if has_ended && was_lazy => {}
                _ => found.push((step, was_lazy)),
            }
            has_ended |= step == 0;
        }
        found
    }

    fn determinize(&mut self, start: usize, rule: &Rule) -> Result<Dfa, Fault> {
        let read = |step: &Step| if let Step::Read(set, _) = step { Some(set.clone()) } else { None };
        let sets = Vec::from_iter(self.steps.iter().filter_map(read).chain([CharSet::all()]));
        let mut dfa = Dfa::new(Alphabet::partition(&sets, &mut self.budget)?);
        let mut lists = Interner::from_iter([self.closure([(start, false)].into_iter(), false)]);
        while let Some(threads) = lists.get_index(dfa.state_count()).cloned() {
            self.budget.spend(10 * threads.len() * dfa.classes().count())?;
            let accepts = |threads: &[Thread]| threads.iter().any(|thread| thread.0 == 0);
            let accepts_at_end = accepts(&self.closure(threads.iter().copied(), true));
            let state = dfa.add_state(accepts_at_end.then_some(PatternId::new(0)));
            for class in dfa.classes() {
                let moved = |&(step, was_lazy): &Thread| match &self.steps[step] {
                    Step::Read(set, next) if set.contains(dfa.alphabet.sample(class)) => Some((*next, was_lazy)),
                    _ => None,
                };
                let next = self.closure(threads.iter().filter_map(moved), false);
                if !next.is_empty() {
                    dfa.set(state, class, StateId::new(lists.insert_full(next).0));
                } else if accepts_at_end && !accepts(&threads) {
                    // The longest match stops only at the end of the input if any character would take it further.
                    return Err(Fault::new(rule.span, say::no_counterpart("EOF")));
                }
            }
        }
        Ok(dfa)
    }
}
