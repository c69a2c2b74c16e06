//! Left factoring: A → α β₁ | α β₂ becomes A → α A' and A' → β₁ | β₂, the longest α first.

use super::{Body, Done, Rewriter, Why};
use crate::grammar::Symbol;
use crate::grammar::analysis::checks::common_prefix;

impl Rewriter<'_> {
    pub(super) fn left_factor(&mut self) -> Done {
        for head in self.draft.listed.clone() {
            while let Some(prefix) = longest_common_prefix(&self.draft.rules[head]) {
                self.budget.spend(16 * self.draft.rules[head].len())?;
                let (tail, bodies) = (self.draft.prime(head), &self.draft.rules[head]);
                let factored = [&prefix[..], &[Symbol::Nonterminal(tail)]].concat();
                let kept = bodies.iter().map(|body| if body.starts_with(&prefix) { &factored } else { body });
                let mut rests: Vec<Body> =
                    bodies.iter().filter_map(|body| Some(body.strip_prefix(&prefix[..])?.to_vec())).collect();
                rests.sort_by_key(Vec::is_empty);
                let rules = vec![(head, kept.cloned().collect()), (tail, rests)];
                self.rewrite(Why::Factor { head, prefix, tail }, rules)?;
            }
        }
        Ok(())
    }
}

/// Of equally long ones, that of the earliest body.
fn longest_common_prefix(bodies: &[Body]) -> Option<Body> {
    let mut sorted: Vec<&Body> = bodies.iter().collect();
    sorted.sort();
    let prefixes: Vec<&[Symbol]> = sorted.windows(2).map(|pair| &pair[0][..common_prefix(pair[0], pair[1])]).collect();
    let length = prefixes.iter().map(|prefix| prefix.len()).max().filter(|&length| length > 0)?;
    let longest: Vec<&[Symbol]> = prefixes.into_iter().filter(|prefix| prefix.len() == length).collect();
    bodies
        .iter()
        .filter_map(|body| body.get(..length))
        .find(|prefix| longest.binary_search(prefix).is_ok())
        .map(<[_]>::to_vec)
}
