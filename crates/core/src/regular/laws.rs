//! Simplifying an expression by the algebraic laws, one at a time.
//!
//! Union and concatenation are kept as lists, so their associativity needs no step. Each law leaves fewer letters, or
//! as many letters and fewer other nodes, so the rewriting ends.

use super::{NodeId, Op, Regex};
use crate::chars::CharSet;

/// The laws recurse on the expression, and nobody would follow them through a larger one.
pub const MOST_NODES: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    Identity,
    Annihilation,
    Idempotence,
    Absorption,
    Closure,
    Definition,
    Denesting,
    Distribution,
}

#[derive(Clone, PartialEq)]
enum Term {
    Nothing,
    Epsilon,
    Chars(CharSet),
    Union(Vec<Term>),
    Concat(Vec<Term>),
    /// With `*`, `⁺` or `?`.
    Repeat(Op, Box<Term>),
}

use Term::{Concat, Epsilon, Nothing, Repeat, Union};

/// A law, as the textbook writes it, made `after` of `before`, and so `whole` of the expression.
pub struct Rewrite {
    pub law: Law,
    pub formula: &'static str,
    pub before: Regex,
    pub after: Regex,
    pub whole: Regex,
}

/// The law and its formula, the part that it is about, what that becomes, and what the term becomes.
type Found = (Law, &'static str, [Term; 3]);

fn union(terms: impl IntoIterator<Item = Term>) -> Term {
    match Vec::from_iter(terms.into_iter().flat_map(|term| if let Union(parts) = term { parts } else { vec![term] })) {
        mut all if all.len() < 2 => all.pop().unwrap_or(Nothing),
        all => Union(all),
    }
}

fn concat(terms: impl IntoIterator<Item = Term>) -> Term {
    match Vec::from_iter(terms.into_iter().flat_map(|term| if let Concat(parts) = term { parts } else { vec![term] })) {
        mut all if all.len() < 2 => all.pop().unwrap_or(Epsilon),
        all => Concat(all),
    }
}

fn repeat(op: Op, term: &Term) -> Term {
    Repeat(op, term.clone().into())
}

fn star(term: &Term) -> Term {
    repeat(Op::Star, term)
}

impl Term {
    fn of(regex: &Regex, node: NodeId) -> Term {
        let operands = regex.operands(node).into_iter().map(|operand| Term::of(regex, operand));
        match &regex.nodes()[node].op {
            Op::Nothing => Nothing,
            Op::Epsilon => Epsilon,
            Op::Chars(set) => Term::Chars(set.clone()),
            Op::Union => union(operands),
            Op::Concat => concat(operands),
            op => Repeat(op.clone(), concat(operands).into()),
        }
    }

    fn write(&self, regex: &mut Regex) {
        match self {
            Nothing => regex.push(Op::Nothing),
            Epsilon => regex.push(Op::Epsilon),
            Term::Chars(set) => regex.push(Op::Chars(set.clone())),
            Union(parts) | Concat(parts) => {
                for (at, part) in parts.iter().enumerate() {
                    part.write(regex);
                    (at > 0).then(|| regex.push(if matches!(self, Union(_)) { Op::Union } else { Op::Concat }));
                }
            }
            Repeat(op, inner) => {
                inner.write(regex);
                regex.push(op.clone());
            }
        }
    }

    fn regex(&self) -> Regex {
        let mut regex = Regex::default();
        self.write(&mut regex);
        regex
    }

    fn factors(&self) -> &[Term] {
        if let Concat(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    fn under(&self, op: Op) -> Option<&Term> {
        if let Repeat(repetition, inner) = self { (*repetition == op).then_some(inner) } else { None }
    }

    /// The first law that applies, from the inside out. Factoring hides what the other laws look for, so it comes last.
    fn rewrite(&self, factors: bool) -> Option<Found> {
        let inside = |parts: &[Term], join: &dyn Fn(Vec<Term>) -> Term| {
            parts.iter().enumerate().find_map(|(at, part)| {
                let (law, formula, [before, after, new]) = part.rewrite(factors)?;
                Some((law, formula, [before, after, join([&parts[..at], &[new], &parts[at + 1..]].concat())]))
            })
        };
        match self {
            Union(parts) => {
                inside(parts, &union).or_else(|| in_union(parts, if factors { factored } else { of_alternatives }))
            }
            Concat(parts) => inside(parts, &concat).or_else(|| in_concat(parts)),
            Repeat(op, inner) => inside(std::slice::from_ref(inner), &|factors| repeat(op.clone(), &concat(factors)))
                .or_else(|| {
                    of_repetition(op, inner)
                        .map(|(law, formula, after)| (law, formula, [self.clone(), after.clone(), after]))
                }),
            _ => None,
        }
    }
}

type Applied = Option<(Law, &'static str, Term)>;

fn in_union(parts: &[Term], law: fn(&Term, &Term) -> Applied) -> Option<Found> {
    (1..parts.len()).flat_map(|second| (0..second).map(move |first| (first, second))).find_map(|(first, second)| {
        let (law, formula, after) =
            law(&parts[first], &parts[second]).or_else(|| law(&parts[second], &parts[first]))?;
        let whole =
            [&parts[..first], std::slice::from_ref(&after), &parts[first + 1..second], &parts[second + 1..]].concat();
        Some((law, formula, [Union(vec![parts[first].clone(), parts[second].clone()]), after, union(whole)]))
    })
}

fn of_alternatives(r: &Term, s: &Term) -> Applied {
    Some(match (r, s) {
        (_, Nothing) => (Law::Identity, "r|∅ = r", r.clone()),
        _ if r == s => (Law::Idempotence, "r|r = r", r.clone()),
        (Epsilon, Repeat(Op::Plus, inner)) => (Law::Definition, "ε|r⁺ = r*", star(inner)),
        (Epsilon, Repeat(Op::Star, _)) => (Law::Absorption, "ε|r* = r*", s.clone()),
        (Epsilon, Repeat(Op::Optional, _)) => (Law::Absorption, "ε|r? = r?", s.clone()),
        _ if s.under(Op::Star) == Some(r) => (Law::Absorption, "r|r* = r*", s.clone()),
        _ if s.under(Op::Plus) == Some(r) => (Law::Absorption, "r|r⁺ = r⁺", s.clone()),
        (Repeat(Op::Plus, inner), _) if s.under(Op::Star) == Some(inner) => (Law::Absorption, "r⁺|r* = r*", s.clone()),
        _ => return None,
    })
}

fn factored(r: &Term, s: &Term) -> Applied {
    let (r, s) = (r.factors(), s.factors());
    let front = r.iter().zip(s).take_while(|(one, other)| one == other).count();
    let back = r.iter().rev().zip(s.iter().rev()).take_while(|(one, other)| one == other).count();
    let either = |one: &[Term], other: &[Term]| union([concat(one.to_vec()), concat(other.to_vec())]);
    match (front, back) {
        (0, 0) => None,
        _ if front >= back => Some((
            Law::Distribution,
            "rs|rt = r(s|t)",
            concat(r[..front].iter().cloned().chain([either(&r[front..], &s[front..])])),
        )),
        _ => Some((
            Law::Distribution,
            "sr|tr = (s|t)r",
            concat([either(&r[..r.len() - back], &s[..s.len() - back]), concat(r[r.len() - back..].to_vec())]),
        )),
    }
}

fn in_concat(parts: &[Term]) -> Option<Found> {
    (2..=parts.len()).flat_map(|length| (0..=parts.len() - length).map(move |at| at..at + length)).find_map(|stretch| {
        let (law, formula, after) = of_factors(&parts[stretch.clone()])?;
        let whole = concat([&parts[..stretch.start], std::slice::from_ref(&after), &parts[stretch.end..]].concat());
        Some((law, formula, [Concat(parts[stretch].to_vec()), after, whole]))
    })
}

fn of_factors(parts: &[Term]) -> Applied {
    let is_optional = |term: &Term, r: &Term| {
        term.under(Op::Optional) == Some(r) || [[Epsilon, r.clone()], [r.clone(), Epsilon]].map(union).contains(term)
    };
    Some(match parts {
        [Nothing, _] | [_, Nothing] => (Law::Annihilation, "∅r = r∅ = ∅", Nothing),
        [Epsilon, r] | [r, Epsilon] => (Law::Identity, "εr = rε = r", r.clone()),
        [Repeat(Op::Star, r), other] | [other, Repeat(Op::Star, r)] if other.under(Op::Star) == Some(r) => {
            (Law::Idempotence, "r*r* = r*", star(r))
        }
        [Repeat(Op::Star, r), other] | [other, Repeat(Op::Star, r)] if other.under(Op::Plus) == Some(r) => {
            (Law::Absorption, "r*r⁺ = r⁺r* = r⁺", other.clone())
        }
        [Repeat(Op::Star, r), other] | [other, Repeat(Op::Star, r)] if is_optional(other, r) => {
            (Law::Absorption, "(ε|r)r* = r*(ε|r) = r*", star(r))
        }
        [Repeat(Op::Star, r), rest @ ..] | [rest @ .., Repeat(Op::Star, r)] if r.factors() == rest => {
            (Law::Definition, "rr* = r*r = r⁺", repeat(Op::Plus, r))
        }
        [first @ Repeat(Op::Star, r), Repeat(Op::Star, inner)]
            if let [s @ .., last] = inner.factors()
                && last == first =>
        {
            (Law::Denesting, "r*(sr*)* = (r|s)*", star(&union([(**r).clone(), concat(s.to_vec())])))
        }
        [Repeat(Op::Star, inner), last @ Repeat(Op::Star, r)]
            if let [first, s @ ..] = inner.factors()
                && first == last =>
        {
            (Law::Denesting, "(r*s)*r* = (r|s)*", star(&union([(**r).clone(), concat(s.to_vec())])))
        }
        _ => return None,
    })
}

fn of_repetition(op: &Op, inner: &Term) -> Applied {
    let bare = |term: &Term| if let Repeat(_, inner) = term { (**inner).clone() } else { term.clone() };
    Some(match (op, inner) {
        (Op::Plus, Nothing) => (Law::Annihilation, "∅⁺ = ∅", Nothing),
        (Op::Star, Nothing | Epsilon) => (Law::Closure, "∅* = ε* = ε", Epsilon),
        (_, Nothing | Epsilon) => (Law::Closure, "ε⁺ = ε? = ∅? = ε", Epsilon),
        (Op::Star, Repeat(Op::Star, r)) => (Law::Idempotence, "(r*)* = r*", star(r)),
        (_, Repeat(inner_op, _)) if inner_op == op => (Law::Idempotence, "(r⁺)⁺ = r⁺, (r?)? = r?", inner.clone()),
        (Op::Star, Repeat(_, r)) => (Law::Closure, "(r⁺)* = (r?)* = r*", star(r)),
        (_, Repeat(_, r)) => (Law::Closure, "(r*)⁺ = (r*)? = (r⁺)? = (r?)⁺ = r*", star(r)),
        (Op::Star | Op::Plus, Union(parts)) if parts.contains(&Epsilon) => (
            Law::Closure,
            if *op == Op::Star { "(ε|r)* = r*" } else { "(ε|r)⁺ = r*" },
            star(&union(parts.iter().filter(|part| **part != Epsilon).cloned())),
        ),
        (Op::Star, Union(parts)) if let Some(at) = parts.iter().position(|part| matches!(part, Repeat(..))) => {
            let formula =
                if parts[at].under(Op::Star).is_some() { "(r*|s)* = (r|s)*" } else { "(r⁺|s)* = (r?|s)* = (r|s)*" };
            (Law::Denesting, formula, star(&union([&parts[..at], &[bare(&parts[at])], &parts[at + 1..]].concat())))
        }
        (Op::Star, Concat(parts)) if parts.iter().all(|part| part.under(Op::Star).is_some()) => {
            (Law::Denesting, "(r*s*)* = (r|s)*", star(&union(parts.iter().map(bare))))
        }
        _ => return None,
    })
}

/// `None` if the expression is too large.
pub fn simplify(regex: &Regex) -> Option<Vec<Rewrite>> {
    let (mut term, mut rewrites) =
        ((regex.nodes().len() <= MOST_NODES).then(|| Term::of(regex, regex.root()))?, Vec::new());
    while let Some((law, formula, [before, after, whole])) = term.rewrite(false).or_else(|| term.rewrite(true)) {
        rewrites.push(Rewrite { law, formula, before: before.regex(), after: after.regex(), whole: whole.regex() });
        term = whole;
    }
    Some(rewrites)
}
