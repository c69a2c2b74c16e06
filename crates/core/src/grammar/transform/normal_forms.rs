//! Chomsky's form, A → B C or A → a, and Greibach's, A → a B₁ … Bₙ. Only a start symbol that no body has may give ε.

use rustc_hash::FxHashMap;

use super::left_recursion::Ending;
use super::{Body, Done, Rewriter, Transformation, Why};
use crate::grammar::analysis::nullable;
use crate::grammar::{NonterminalId, Symbol, TerminalId};
use crate::{Interner, NoTrace};

/// A body with more nullable symbols is split before ε is removed, which would write it in 2ⁿ ways.
const MOST_NULLABLE: usize = 6;

impl Rewriter<'_> {
    pub(super) fn chomsky(&mut self) -> Done {
        self.simplify()?;
        self.replace_terminals(0)?;
        self.split_bodies()
    }

    pub(super) fn greibach(&mut self) -> Done {
        self.simplify()?;
        self.remove_plain_left_recursion(Ending::WithoutEpsilon)?;
        for head in self.corners()?.0.innermost_first() {
            let leading: Interner<NonterminalId> =
                self.draft.rules[head].iter().filter_map(|body| body.first()?.nonterminal()).collect();
            leading
                .into_iter()
                .try_for_each(|leading| self.substitute(Why::Substitute { head, leading }, head, leading))?;
        }
        self.run(Transformation::Useless)?;
        self.replace_terminals(1)
    }

    fn simplify(&mut self) -> Done {
        let nullable = nullable(&self.draft.snapshot(), self.budget, &mut NoTrace)?;
        let is_wide = |body: &Body| body.iter().filter(|&&symbol| nullable.contains(symbol)).count() > MOST_NULLABLE;
        if self.draft.rules.iter().flatten().any(is_wide) {
            self.split_bodies()?;
        }
        [Transformation::Epsilon, Transformation::Unit, Transformation::Useless]
            .into_iter()
            .try_for_each(|needed| self.run(needed))
    }

    /// In bodies of two symbols or more, a nonterminal takes the place of each terminal after the first `kept` symbols.
    fn replace_terminals(&mut self, kept: usize) -> Done {
        let start = |body: &Body| if body.len() > 1 { kept } else { body.len() };
        let mut users: indexmap::IndexMap<TerminalId, Interner<NonterminalId>, rustc_hash::FxBuildHasher> =
            Default::default();
        for &head in &self.draft.listed {
            let symbols = self.draft.rules[head].iter().flat_map(|body| &body[start(body)..]);
            symbols
                .filter_map(|symbol| symbol.terminal())
                .for_each(|terminal| _ = users.entry(terminal).or_default().insert(head));
        }
        for (terminal, heads) in users {
            let (alone, draft) = (vec![vec![Symbol::Terminal(terminal)]], &mut self.draft);
            let known = draft.listed.iter().copied().find(|&id| draft.rules[id] == alone);
            self.budget.spend(draft.listed.len())?;
            let proxy = known.unwrap_or_else(|| draft.proxy(terminal));
            let replaced = |body: &Body| -> Body {
                let is_replaced = |at: usize| at >= start(body) && body[at] == Symbol::Terminal(terminal);
                (0..body.len()).map(|at| if is_replaced(at) { Symbol::Nonterminal(proxy) } else { body[at] }).collect()
            };
            let changed = heads.into_iter().map(|head| (head, draft.rules[head].iter().map(replaced).collect()));
            let rules = changed.chain(known.is_none().then_some((proxy, alone))).collect();
            self.rewrite(Why::Proxy { terminal, proxy }, rules)?;
        }
        Ok(())
    }

    /// A → B C D becomes A → B X₁ and X₁ → C D. Equal tails share their nonterminal.
    fn split_bodies(&mut self) -> Done {
        let mut helpers: FxHashMap<Body, NonterminalId> = FxHashMap::default();
        for head in self.draft.listed.clone() {
            let (mut bodies, mut added) = (self.draft.rules[head].clone(), Vec::new());
            for body in &mut bodies {
                while body.len() > 2 {
                    let pair = body.split_off(body.len() - 2);
                    let helper = helpers
                        .entry(pair.clone())
                        .or_insert_with(|| added.push_mut((self.draft.helper(), vec![pair])).0);
                    body.push(Symbol::Nonterminal(*helper));
                }
            }
            if bodies != self.draft.rules[head] {
                self.rewrite(Why::Split { head }, [vec![(head, bodies)], added].concat())?;
            }
        }
        Ok(())
    }
}
