//! Rewriting a grammar without changing its language. Each transformation runs those that it needs first.

mod draft;
mod left_factor;
mod left_recursion;
mod make_ll1;
mod normal_forms;
pub mod precedence;
mod simplify;

pub use draft::{Body, Draft};

use super::{Grammar, NonterminalId, TerminalId};
use crate::{Budget, LimitPassed, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transformation {
    LeftRecursion,
    LeftFactor,
    Epsilon,
    Unit,
    Useless,
    Chomsky,
    Greibach,
    MakeLl1,
}

/// The rule that a step applies.
#[derive(Clone, Debug)]
pub enum Why {
    Begin {
        transformation: Transformation,
        needed_by: Option<Transformation>,
    },
    Unchanged(Transformation),
    /// `leading`, at the front of bodies of `head`, gives way to its own bodies.
    Substitute {
        head: NonterminalId,
        leading: NonterminalId,
    },
    /// The same, to bring a common prefix to light.
    Expose {
        head: NonterminalId,
        leading: NonterminalId,
    },
    Immediate {
        head: NonterminalId,
        tail: NonterminalId,
    },
    Factor {
        head: NonterminalId,
        prefix: Body,
        tail: NonterminalId,
    },
    Nullable(Vec<NonterminalId>),
    NewStart {
        new: NonterminalId,
        old: NonterminalId,
    },
    Omit {
        head: NonterminalId,
    },
    Units {
        head: NonterminalId,
        reached: Vec<NonterminalId>,
    },
    Unproductive(Vec<NonterminalId>),
    Unreachable(Vec<NonterminalId>),
    /// These have no production left.
    Emptied(Vec<NonterminalId>),
    Proxy {
        terminal: TerminalId,
        proxy: NonterminalId,
    },
    Split {
        head: NonterminalId,
    },
}

/// One step: the nonterminals that changed, each with all its bodies afterwards.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub why: Why,
    pub rules: Vec<(NonterminalId, Vec<Body>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Limit(LimitPassed),
    /// The start symbol would be left with no production.
    EmptyLanguage,
}

impl From<LimitPassed> for Failure {
    fn from(passed: LimitPassed) -> Failure {
        Failure::Limit(passed)
    }
}

/// Applies `chain` in turn. Left recursion is removed from the nonterminals of `order` first, then from the others.
pub fn transform(
    grammar: &Grammar,
    chain: &[Transformation],
    order: &[NonterminalId],
    budget: &mut Budget,
    trace: &mut impl Trace<Rewrite>,
) -> Result<Draft, Failure> {
    let mut report = |step: &dyn Fn() -> Rewrite| trace.report(step);
    let mut rewriter =
        Rewriter { draft: Draft::new(grammar), order, budget, report: &mut report, running: Vec::new(), changes: 0 };
    chain.iter().try_for_each(|&transformation| rewriter.run(transformation))?;
    Ok(rewriter.draft)
}

type Done = Result<(), Failure>;

struct Rewriter<'a> {
    draft: Draft,
    order: &'a [NonterminalId],
    budget: &'a mut Budget,
    report: &'a mut dyn FnMut(&dyn Fn() -> Rewrite),
    /// The transformations under way, outermost first, and whether each has been announced.
    running: Vec<(Transformation, bool)>,
    changes: usize,
}

impl Rewriter<'_> {
    fn run(&mut self, transformation: Transformation) -> Done {
        let before = self.changes;
        self.running.push((transformation, false));
        match transformation {
            Transformation::LeftRecursion => self.remove_left_recursion(),
            Transformation::LeftFactor => self.left_factor(),
            Transformation::Epsilon => self.remove_epsilon(),
            Transformation::Unit => self.remove_units(),
            Transformation::Useless => self.remove_useless(),
            Transformation::Chomsky => self.chomsky(),
            Transformation::Greibach => self.greibach(),
            Transformation::MakeLl1 => self.make_ll1(),
        }?;
        self.running.pop();
        if self.changes == before && self.running.is_empty() {
            (self.report)(&|| Rewrite { why: Why::Unchanged(transformation), rules: Vec::new() });
        }
        Ok(())
    }

    /// Gives each nonterminal of `rules` its new bodies. A transformation is announced with its first step.
    fn rewrite(&mut self, why: Why, rules: Vec<(NonterminalId, Vec<Body>)>) -> Done {
        if let [outer @ .., (transformation, is_announced @ false)] = &mut self.running[..] {
            let begin = Why::Begin { transformation: *transformation, needed_by: outer.last().map(|outer| outer.0) };
            (self.report)(&|| Rewrite { why: begin.clone(), rules: Vec::new() });
            *is_announced = true;
        }
        let heads: Vec<NonterminalId> = rules.iter().map(|rule| rule.0).collect();
        rules.into_iter().try_for_each(|(head, bodies)| self.draft.set(head, bodies, self.budget))?;
        let rules = &self.draft.rules;
        (self.report)(&|| Rewrite {
            why: why.clone(),
            rules: heads.iter().map(|&head| (head, rules[head].clone())).collect(),
        });
        self.changes += 1;
        if rules[self.draft.start].is_empty() { Err(Failure::EmptyLanguage) } else { Ok(()) }
    }
}
