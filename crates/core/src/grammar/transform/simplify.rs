//! Removing ε-productions, unit productions and useless symbols.

use super::draft::size;
use super::{Body, Done, Rewriter, Why};
use crate::grammar::analysis::{Shortest, nullable};
use crate::grammar::{NonterminalId, Symbol};
use crate::{Interner, Limit, NoTrace};

impl Rewriter<'_> {
    /// Each body is written in every way of leaving out nullable symbols. If ε is in the language, a start symbol
    /// that no body has keeps it.
    pub(super) fn remove_epsilon(&mut self) -> Done {
        let (grammar, old) = (self.draft.snapshot(), self.draft.start);
        let nullable = nullable(&grammar, self.budget, &mut NoTrace)?;
        let start_is_used = !grammar.users()[old].is_empty();
        let may_be_empty = |head: NonterminalId| head == old && !start_is_used;
        if grammar.productions.iter().all(|production| !production.body.is_empty() || may_be_empty(production.head)) {
            return Ok(());
        }
        let heads = self.draft.listed.clone();
        self.rewrite(
            Why::Nullable(heads.iter().copied().filter(|&id| nullable.0[id].is_some()).collect()),
            Vec::new(),
        )?;
        if nullable.0[old].is_some() && start_is_used {
            let new = self.draft.new_start();
            self.rewrite(Why::NewStart { new, old }, vec![(new, vec![vec![Symbol::Nonterminal(old)], Vec::new()])])?;
        }
        for head in heads {
            let mut bodies: Vec<Body> = Vec::new();
            for body in &self.draft.rules[head] {
                let mut ways: Vec<Body> = vec![Vec::new()];
                for &symbol in body {
                    if nullable.contains(symbol) {
                        let both = ways.into_iter().flat_map(|way| [[&way[..], &[symbol]].concat(), way]);
                        ways = Vec::from_iter(both.collect::<Interner<Body>>());
                        self.budget.spend(size(&ways))?;
                        self.budget.check(Limit::Grammar, size(&ways) + bodies.len())?;
                    } else {
                        ways.iter_mut().for_each(|way| way.push(symbol));
                    }
                }
                // Leaving symbols out can give A → A, which adds nothing.
                bodies.extend(ways.into_iter().filter(|way| way == body || way[..] != [Symbol::Nonterminal(head)]));
            }
            bodies.retain(|body| !body.is_empty());
            bodies.extend((may_be_empty(head) && nullable.0[head].is_some()).then(Vec::new));
            if bodies != self.draft.rules[head] {
                self.rewrite(Why::Omit { head }, vec![(head, bodies)])?;
            }
        }
        self.remove_emptied()
    }

    /// Each nonterminal takes the other bodies of all that it reaches by unit productions.
    pub(super) fn remove_units(&mut self) -> Done {
        let rules = self.draft.rules.clone();
        let unit = |body: &Body| if let [only] = body[..] { only.nonterminal() } else { None };
        for head in
            self.draft.listed.clone().into_iter().filter(|&head| rules[head].iter().any(|body| unit(body).is_some()))
        {
            let (mut reached, mut bodies, mut next) = (Interner::from_iter([head]), Vec::new(), 0);
            while let Some(&from) = reached.get_index(next) {
                self.budget.spend(4 * size(&rules[from]))?;
                reached.extend(rules[from].iter().filter_map(unit));
                bodies.extend(rules[from].iter().filter(|body| unit(body).is_none()).cloned());
                next += 1;
            }
            self.rewrite(Why::Units { head, reached: reached.into_iter().collect() }, vec![(head, bodies)])?;
        }
        self.remove_emptied()
    }

    /// The unproductive symbols go first, since their going can make others unreachable.
    pub(super) fn remove_useless(&mut self) -> Done {
        let shortest = Shortest::new(&self.draft.snapshot(), self.budget)?;
        self.remove(Why::Unproductive, &|id| !shortest.is_productive(id))?;
        let reachable = self.draft.snapshot().reachable(|_| true);
        self.remove(Why::Unreachable, &|id| !reachable[id])
    }

    fn remove_emptied(&mut self) -> Done {
        loop {
            let (before, emptied) = (self.changes, Vec::from_iter(self.draft.rules.iter().map(Vec::is_empty)));
            self.remove(Why::Emptied, &|id| emptied[id.index()])?;
            if self.changes == before {
                return Ok(());
            }
        }
    }

    /// Removes every production that mentions a nonterminal that `goes`.
    fn remove(&mut self, why: fn(Vec<NonterminalId>) -> Why, goes: &dyn Fn(NonterminalId) -> bool) -> Done {
        let (mut gone, mut rules) = (Interner::default(), Vec::new());
        for &head in &self.draft.listed {
            self.budget.spend(1 + size(&self.draft.rules[head]))?;
            let mut bodies = self.draft.rules[head].clone();
            bodies.retain(|body| {
                let named = [head].into_iter().chain(body.iter().filter_map(|symbol| symbol.nonterminal()));
                named.filter(|&id| goes(id)).map(|id| gone.insert(id)).collect::<Vec<bool>>().is_empty()
            });
            rules.extend((bodies.len() < self.draft.rules[head].len()).then_some((head, bodies)));
        }
        if rules.is_empty() { Ok(()) } else { self.rewrite(why(gone.into_iter().collect()), rules) }
    }
}
