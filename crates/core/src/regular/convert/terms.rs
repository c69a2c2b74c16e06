//! Expressions under construction. Each operation simplifies by the algebraic laws, and notes those that it used.

use crate::chars::CharSet;
use crate::regular::{Op, Regex};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed};

id! {
    /// An expression. Equal expressions have equal ids.
    TermId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Term {
    Chars(CharSet),
    /// With no alternative, ∅.
    Union(Vec<TermId>),
    /// With no factor, ε.
    Concat(Vec<TermId>),
    Star(TermId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Law {
    /// εr = rε = r
    Identity,
    /// r|r = r
    Idempotence,
    /// rs|rt = r(s|t), and sr|tr = (s|t)r
    Distributivity,
    /// ε|rr* = r*
    Unrolling,
    /// r* takes in ε, r and r* beside it
    Absorption,
    /// (ε|r)* = (r*)* = r*
    StarOfStar,
}

pub struct Terms {
    terms: Interner<Term>,
    /// The size and depth of each term, written out.
    measures: IndexVec<TermId, (usize, usize)>,
    laws: Interner<Law>,
    work: usize,
}

impl Default for Terms {
    fn default() -> Terms {
        let terms = Interner::from_iter([Term::Union(Vec::new()), Term::Concat(Vec::new())]);
        Terms { terms, measures: vec![(1, 0); 2].into(), laws: Interner::default(), work: 0 }
    }
}

impl Terms {
    pub const NOTHING: TermId = TermId::from_raw_unchecked(0);
    pub const EPSILON: TermId = TermId::from_raw_unchecked(1);

    fn intern(&mut self, term: Term) -> TermId {
        let parts: &[TermId] = match &term {
            Term::Union(parts) | Term::Concat(parts) if parts.len() == 1 => return parts[0],
            Term::Union(parts) | Term::Concat(parts) => parts,
            Term::Star(inner) => std::slice::from_ref(inner),
            Term::Chars(_) => &[],
        };
        self.work += 8 + 4 * parts.len();
        let grow = |(size, depth): (usize, usize), &part: &TermId| {
            (size.saturating_add(self.measures[part].0), depth.max(self.measures[part].1 + 1))
        };
        let measure = parts.iter().fold((parts.len().max(1), 0), grow);
        let (index, is_new) = self.terms.insert_full(term);
        self.measures.extend(is_new.then_some(measure));
        TermId::new(index)
    }

    pub fn size(&self, term: TermId) -> usize {
        self.measures[term].0
    }

    /// Refuses a term that could not be read back. The limit on nesting also bounds every recursion here.
    pub(super) fn check(&mut self, term: TermId, budget: &mut Budget) -> Result<TermId, LimitPassed> {
        budget.check(Limit::Expression, self.measures[term].0)?;
        budget.check(Limit::Nesting, self.measures[term].1)?;
        budget.spend(std::mem::take(&mut self.work)).map(|()| term)
    }

    /// The laws used since the last call.
    pub(super) fn take_laws(&mut self) -> Vec<Law> {
        self.laws.drain(..).collect()
    }

    /// What edges with these labels read together: a few characters one by one, and more as a class.
    pub(super) fn label(&mut self, sets: &[Option<&CharSet>]) -> TermId {
        let all = CharSet::union(sets.iter().flatten().copied());
        let classes: Vec<CharSet> =
            if all.chars().nth(3).is_some() { vec![all] } else { all.chars().map(CharSet::single).collect() };
        let characters: Vec<TermId> = classes.into_iter().map(|set| self.intern(Term::Chars(set))).collect();
        self.intern(Term::Union(sets.contains(&None).then_some(Terms::EPSILON).into_iter().chain(characters).collect()))
    }

    fn factors(&self, term: TermId) -> Vec<TermId> {
        if let Term::Concat(factors) = &self.terms[term.index()] { factors.clone() } else { vec![term] }
    }

    fn alternatives(&self, term: TermId) -> Vec<TermId> {
        if let Term::Union(alternatives) = &self.terms[term.index()] { alternatives.clone() } else { vec![term] }
    }

    fn starred(&self, term: TermId) -> Option<TermId> {
        if let Term::Star(inner) = self.terms[term.index()] { Some(inner) } else { None }
    }

    /// r*, if `term` is rr* or r*r.
    fn as_plus(&self, term: TermId) -> Option<TermId> {
        let factors = self.factors(term);
        let ends = [factors.split_last(), factors.split_first()].into_iter().flatten();
        ends.filter(|&(&star, rest)| self.starred(star).is_some_and(|inner| self.factors(inner) == rest))
            .map(|(&star, _)| star)
            .next()
    }

    /// Whether `star` is some r* that plainly has every word of `term`.
    fn covers(&self, star: TermId, term: TermId) -> bool {
        let Some(inner) = self.starred(star).map(|inner| self.alternatives(inner)) else { return false };
        let is_inside = |part: &TermId| {
            *part == Terms::EPSILON || *part == star || inner.contains(part) || self.as_plus(*part) == Some(star)
        };
        self.alternatives(term).iter().all(is_inside)
    }

    pub(super) fn union(&mut self, r: TermId, s: TermId) -> TermId {
        let mut kept = self.alternatives(r);
        let mut pending: Vec<TermId> = self.alternatives(s).into_iter().rev().collect();
        while let Some(new) = pending.pop() {
            self.work += kept.len();
            match (0..kept.len()).find_map(|index| Some((index, self.merge(kept[index], new)?))) {
                Some((index, merged)) => {
                    // What two alternatives became may now merge with a third, so all from here on are taken again.
                    pending.extend(kept.drain(index..).skip(1).rev());
                    pending.push(merged);
                }
                None => kept.push(new),
            }
        }
        self.intern(Term::Union(kept))
    }

    /// r|s as one alternative, where a law allows it.
    fn merge(&mut self, r: TermId, s: TermId) -> Option<TermId> {
        let (law, merged) = match (r, s) {
            _ if r == s => (Law::Idempotence, r),
            _ if self.covers(r, s) => (Law::Absorption, r),
            _ if self.covers(s, r) => (Law::Absorption, s),
            (Terms::EPSILON, other) | (other, Terms::EPSILON) => (Law::Unrolling, self.as_plus(other)?),
            _ => {
                let (one, other) = (self.factors(r), self.factors(s));
                let front = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
                let back =
                    one[front..].iter().rev().zip(other[front..].iter().rev()).take_while(|(a, b)| a == b).count();
                (front + back > 0).then_some(())?;
                let [a, b] = [&one, &other]
                    .map(|factors| self.intern(Term::Concat(factors[front..factors.len() - back].to_vec())));
                let middle = self.union(a, b);
                (Law::Distributivity, self.join(&[&one[..front], &[middle], &one[one.len() - back..]].concat()))
            }
        };
        self.laws.insert(law);
        Some(merged)
    }

    pub(super) fn concat(&mut self, r: TermId, s: TermId) -> TermId {
        if r == Terms::NOTHING || s == Terms::NOTHING {
            return Terms::NOTHING;
        }
        self.laws.extend((r == Terms::EPSILON || s == Terms::EPSILON).then_some(Law::Identity));
        self.join(&[r, s])
    }

    fn join(&mut self, parts: &[TermId]) -> TermId {
        let mut factors: Vec<TermId> = Vec::new();
        for factor in parts.iter().flat_map(|&part| self.factors(part)).collect::<Vec<_>>() {
            // r*r* and (ε|r)r* are r*, but rr* is not.
            let takes_in = |star: TermId, other: TermId| {
                self.starred(star).is_some()
                    && (other == star
                        || (self.alternatives(other).contains(&Terms::EPSILON) && self.covers(star, other)))
            };
            match factors.last_mut() {
                Some(last) if takes_in(*last, factor) => {}
                Some(last) if takes_in(factor, *last) => *last = factor,
                _ => {
                    factors.push(factor);
                    continue;
                }
            }
            self.laws.insert(Law::Absorption);
        }
        self.intern(Term::Concat(factors))
    }

    pub(super) fn star(&mut self, r: TermId) -> TermId {
        let bare = |part: TermId| self.starred(self.as_plus(part).unwrap_or(part)).unwrap_or(part);
        let parts: Vec<TermId> =
            self.alternatives(r).into_iter().filter(|&part| part != Terms::EPSILON).map(bare).collect();
        let inner = parts.into_iter().fold(Terms::NOTHING, |all, part| self.union(all, part));
        self.laws.extend((inner != r).then_some(Law::StarOfStar));
        if inner == Terms::NOTHING { Terms::EPSILON } else { self.intern(Term::Star(inner)) }
    }

    /// The term as an expression, with rr* written r⁺ and ε|r written r?.
    pub fn regex(&self, term: TermId) -> Regex {
        let mut regex = Regex::default();
        self.write(term, &mut regex);
        regex
    }

    fn write(&self, term: TermId, regex: &mut Regex) {
        match &self.terms[term.index()] {
            _ if term == Terms::NOTHING => regex.push(Op::Nothing),
            _ if term == Terms::EPSILON => regex.push(Op::Epsilon),
            Term::Chars(set) => regex.push(Op::Chars(set.clone())),
            Term::Star(inner) => {
                self.write(*inner, regex);
                regex.push(Op::Star);
            }
            Term::Union(alternatives) => {
                for (index, &alternative) in alternatives.iter().filter(|&&part| part != Terms::EPSILON).enumerate() {
                    self.write(alternative, regex);
                    (index > 0).then(|| regex.push(Op::Union));
                }
                alternatives.contains(&Terms::EPSILON).then(|| regex.push(Op::Optional));
            }
            Term::Concat(factors) => {
                for (index, (factor, is_plus)) in self.with_pluses(factors).into_iter().enumerate() {
                    self.write(factor, regex);
                    is_plus.then(|| regex.push(Op::Plus));
                    (index > 0).then(|| regex.push(Op::Concat));
                }
            }
        }
    }

    /// The factors, with each run r r* as r and `true`.
    fn with_pluses(&self, factors: &[TermId]) -> Vec<(TermId, bool)> {
        let mut written: Vec<(TermId, bool)> = Vec::new();
        for &factor in factors {
            let once: Vec<(TermId, bool)> = self
                .starred(factor)
                .into_iter()
                .flat_map(|inner| self.factors(inner))
                .map(|part| (part, false))
                .collect();
            match self.starred(factor).filter(|_| written.ends_with(&once)) {
                Some(inner) => {
                    written.truncate(written.len() - once.len());
                    written.push((inner, true));
                }
                None => written.push((factor, false)),
            }
        }
        written
    }
}
