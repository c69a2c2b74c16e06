//! An equation for each state, solved by substitution and by Arden's rule: X = rX | s gives X = r*s.
//!
//! The unknown of a state is the language accepted from it. Its equation is its row of a [`Gnfa`], with the edge to
//! the accepting state as the constant.

use std::collections::BTreeMap;

use super::elimination::Gnfa;
use super::{Law, TermId, Terms};
use crate::regular::StateId;
use crate::{Budget, LimitPassed, Trace};

#[derive(Clone, Copy, Debug)]
pub enum Rewriting {
    /// The unknown stood on its own right side, after this coefficient.
    Arden(TermId),
    /// This unknown was replaced by its right side.
    Substitution(StateId),
}

/// The equation of `unknown` has a new right side.
#[derive(Clone, Debug)]
pub struct Rewritten {
    pub unknown: StateId,
    pub by: Rewriting,
    pub right: BTreeMap<StateId, TermId>,
    pub laws: Vec<Law>,
}

/// Solves for the unknowns of `order` first, and for that of the state `start` last.
pub fn solve(
    mut system: Gnfa,
    start: StateId,
    order: &[StateId],
    terms: &mut Terms,
    budget: &mut Budget,
    trace: &mut impl Trace<Rewritten>,
) -> Result<TermId, LimitPassed> {
    let mut left: Vec<StateId> =
        system.edges.indices().take(system.start.index()).filter(|&state| state != start).collect();
    let mut report = |system: &Gnfa, terms: &mut Terms, unknown: StateId, by: Rewriting| {
        let laws = terms.take_laws();
        trace.report(|| Rewritten { unknown, by, right: system.edges[unknown].clone(), laws });
    };
    loop {
        let unknown = system.choose(&mut left, order, terms, budget)?.unwrap_or(start);
        let [users, others] = system.neighbours(unknown);
        let self_loop = system.label(unknown, unknown);
        if self_loop != Terms::NOTHING {
            let repeated = terms.star(self_loop);
            system.set(unknown, unknown, Terms::NOTHING);
            for &other in &others {
                let coefficient = terms.concat(repeated, system.label(unknown, other));
                system.set(unknown, other, terms.check(coefficient, budget)?);
            }
            report(&system, terms, unknown, Rewriting::Arden(self_loop));
        }
        if unknown == start {
            return Ok(system.label(start, system.accept));
        }
        for user in users {
            for &other in &others {
                let through = terms.concat(system.label(user, unknown), system.label(unknown, other));
                let coefficient = terms.union(system.label(user, other), through);
                system.set(user, other, terms.check(coefficient, budget)?);
            }
            system.set(user, unknown, Terms::NOTHING);
            report(&system, terms, user, Rewriting::Substitution(unknown));
        }
        system.remove(unknown);
    }
}
