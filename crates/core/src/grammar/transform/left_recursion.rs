//! The general algorithm for left recursion.
//!
//! ```text
//! for each Aᵢ:
//!     for each j < i: replace Aᵢ → Aⱼ γ by Aᵢ → δ γ for each Aⱼ → δ
//!     replace Aᵢ → Aᵢ α | β by Aᵢ → β Aᵢ' and Aᵢ' → α Aᵢ' | ε
//! ```
//!
//! Aⱼ is put in only where it leads back to Aᵢ, and ε-productions are removed first only where they are in the way.

use super::draft::size;
use super::{Body, Done, Failure, Rewriter, Transformation, Why};
use crate::grammar::analysis::recursion::Corners;
use crate::grammar::analysis::{Shortest, nullable};
use crate::grammar::{NonterminalId, Symbol};
use crate::{Interner, Limit, NoTrace};

/// How the repetition of the αs ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Epsilon,
    /// Each body is written with the new nonterminal and without it.
    WithoutEpsilon,
}

impl Rewriter<'_> {
    pub(super) fn remove_left_recursion(&mut self) -> Done {
        let (grammar, (left, whole)) = (self.draft.snapshot(), self.corners()?);
        if left.all_circular().any(|link| link.at > 0)
            || whole.all_circular().any(|link| grammar.productions[link.production].body.len() > 1)
        {
            self.run(Transformation::Epsilon)?;
        }
        if self.corners()?.1.all_circular().next().is_some() {
            self.run(Transformation::Unit)?;
        }
        let shortest = Shortest::new(&self.draft.snapshot(), self.budget)?;
        if self.corners()?.0.all_circular().any(|link| !shortest.is_productive(link.to)) {
            self.run(Transformation::Useless)?;
        }
        self.remove_plain_left_recursion(Ending::Epsilon)
    }

    /// The graphs of left recursion and of cycles.
    pub(super) fn corners(&mut self) -> Result<(Corners, Corners), Failure> {
        let grammar = self.draft.snapshot();
        let nullable = nullable(&grammar, self.budget, &mut NoTrace)?;
        Ok((Corners::left(&grammar, &nullable), Corners::whole(&grammar, &nullable)))
    }

    /// There must be no cycle, and no recursion behind a nullable symbol.
    pub(super) fn remove_plain_left_recursion(&mut self, ending: Ending) -> Done {
        let corners = self.corners()?.0;
        let order: Interner<NonterminalId> = self.order.iter().chain(&self.draft.listed).copied().collect();
        let order: Vec<NonterminalId> = order.into_iter().filter(|&id| corners.circular(id).next().is_some()).collect();
        for (i, &head) in order.iter().enumerate() {
            self.budget.spend(i)?;
            for &leading in order[..i].iter().filter(|&&earlier| corners.are_mutual(earlier, head)) {
                self.substitute(Why::Substitute { head, leading }, head, leading)?;
            }
            let (recursive, others): (Vec<Body>, Vec<Body>) = self.draft.rules[head]
                .iter()
                .cloned()
                .partition(|body| body.first() == Some(&Symbol::Nonterminal(head)));
            if recursive.is_empty() {
                continue;
            }
            let tail = self.draft.prime(head);
            let continued = |bodies: &[Body], skip: usize| -> Vec<Body> {
                let bare = bodies.iter().map(|body| body[skip..].to_vec());
                let with_tail = bare.clone().map(|body| [body, vec![Symbol::Nonterminal(tail)]].concat());
                bare.filter(|_| ending == Ending::WithoutEpsilon).chain(with_tail).collect()
            };
            let mut repeated = continued(&recursive, 1);
            repeated.extend((ending == Ending::Epsilon).then(Vec::new));
            self.rewrite(Why::Immediate { head, tail }, vec![(head, continued(&others, 0)), (tail, repeated)])?;
        }
        Ok(())
    }

    /// Replaces `leading` by each of its bodies, where it begins a body of `head`.
    pub(super) fn substitute(&mut self, why: Why, head: NonterminalId, leading: NonterminalId) -> Done {
        let rules = &self.draft.rules;
        let is_led = |body: &Body| body.first() == Some(&Symbol::Nonterminal(leading));
        self.budget.spend(rules[head].len())?;
        let growth = rules[head]
            .iter()
            .filter(|body| is_led(body))
            .map(|body| size(&rules[leading]) + (body.len() - 1) * rules[leading].len());
        let Some(growth) = growth.reduce(usize::saturating_add) else { return Ok(()) };
        self.budget.check(Limit::Grammar, growth)?;
        let bodies = rules[head].iter().flat_map(|body| match is_led(body) {
            true => rules[leading].iter().map(|front| [front, &body[1..]].concat()).collect(),
            false => vec![body.clone()],
        });
        self.rewrite(why, vec![(head, bodies.collect())])
    }
}
