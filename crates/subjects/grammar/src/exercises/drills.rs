//! Fresh grammars, each with the trap of its level. A seed must give the same one in every release.

use lextern_core::grammar::analysis::recursion::Corners;
use lextern_core::grammar::analysis::{Lookahead, Reason, Shortest, nullable};
use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_core::grammar::bottom_up::{Augmented, Method};
use lextern_core::grammar::general::cyk;
use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::top_down::ll1::{Because, CellFilled, ll1_table};
use lextern_core::grammar::{Grammar, Verdict};
use lextern_notation::{Reader, grammar};
use lextern_practice::drill::{Random, Topic};
use lextern_worksheet::View;

use super::designs::{BOTTOM_UP, GRAMMARS, TOP_DOWN};
use crate::prelude::*;

pub const DRILLS: &[Topic] = &[
    Topic {
        name: "sets",
        number: 2,
        title: say::drill_sets,
        chapter: TOP_DOWN,
        kind: Kind::GRAMMAR,
        view: View("sets"),
        options: &[],
        draw: for_sets,
    },
    Topic {
        name: "ll1",
        number: 3,
        title: say::drill_ll1,
        chapter: TOP_DOWN,
        kind: Kind::GRAMMAR,
        view: View("ll1"),
        options: &[],
        draw: for_ll1,
    },
    Topic {
        name: "slr",
        number: 4,
        title: say::drill_slr,
        chapter: BOTTOM_UP,
        kind: Kind::GRAMMAR,
        view: View("slr"),
        options: &[],
        draw: for_slr,
    },
    Topic {
        name: "cyk",
        number: 5,
        title: say::drill_cyk,
        chapter: GRAMMARS,
        kind: Kind::GRAMMAR,
        view: View("parse"),
        options: &[(key::PARSER, "cyk")],
        draw: for_cyk,
    },
];

type Drawn = Option<(String, Option<String>)>;

fn for_sets(random: &mut Random, level: usize) -> Drawn {
    let (source, grammar) = with_heads(random, (level + 1).max(3), level > 1)?;
    let sets = Lookahead::new(&grammar, &mut Budget::default(), &mut NoTrace).ok()?;
    let has = |holds: &dyn Fn(Reason) -> bool| {
        sets.first.history.iter().chain(&sets.follow.history).any(|step| holds(step.reason))
    };
    let passes_on = has(&|reason| matches!(reason, Reason::Ends { .. }))
        && has(&|reason| matches!(reason, Reason::Precedes { .. }));
    let in_first = has(&|reason| matches!(reason, Reason::Begins { at: 1.., .. }));
    let in_follow = has(&|reason| matches!(reason, Reason::Precedes { at, next, .. } if next > at + 1));
    (passes_on && (level < 2 || in_first) && (level < 3 || in_follow)).then_some((source, None))
}

fn for_ll1(random: &mut Random, level: usize) -> Drawn {
    let ((source, grammar), budget) = (with_heads(random, (level + 1).min(3), level > 1)?, &mut Budget::default());
    let table =
        ll1_table(&grammar, &Lookahead::new(&grammar, budget, &mut NoTrace).ok()?, budget, &mut NoTrace).ok()?;
    let by_follow = |cell: &[CellFilled]| cell.iter().any(|entry| matches!(entry.because, Because::Follow));
    let conflicts = Vec::from_iter(table.conflicts().map(|(row, on)| by_follow(table.cell(row, on))));
    let uses_follow = grammar.nonterminals.indices().flat_map(|row| table.cells(row)).any(by_follow);
    (conflicts[..] == [true][..usize::from(level == 3)] && uses_follow == (level > 1)).then_some((source, None))
}

fn for_slr(random: &mut Random, level: usize) -> Drawn {
    let ((source, grammar), budget) = (with_heads(random, (level + 1).min(3), level > 2)?, &mut Budget::default());
    let table = LrTable::new(Rc::new(Augmented::new(&grammar, budget).ok()?), Method::Slr, budget).ok()?;
    let needs_follow = table.contested(Method::Lr0).next().is_some();
    let has_epsilon = grammar.productions.iter().any(|production| production.body.is_empty());
    let is_small = table.conflicts().next().is_none() && table.automaton.states.len() <= 7 + level;
    (is_small && needs_follow == (level > 1) && has_epsilon == (level == 3)).then_some((source, None))
}

fn for_cyk(random: &mut Random, level: usize) -> Drawn {
    let budget = &mut Budget::default();
    let source = random_grammar(random, "SABC".get(..level.max(2) + 1)?, 2, |random| {
        if random.below(3) == 0 {
            vec![random.pick("ab")]
        } else {
            vec![random.pick("SAB"), random.pick(&"ABC"[..level.max(2)])]
        }
    });
    let (grammar, word) = (useful_grammar(&source)?, String::from_iter((0..level + 2).map(|_| random.pick("ab"))));
    let (triangle, parse) = cyk::parse(&grammar, &tokenize(&grammar, &word), budget).ok()?;
    let has = |holds: fn(usize) -> bool| triangle.0.iter().skip(1).flatten().any(|cell| holds(cell.len()));
    let is_worth_it = parse.verdict == Verdict::Accept
        && word.contains("ab")
        && (level < 2 || has(|size| size > 1))
        && (level < 3 || has(|size| size == 0));
    is_worth_it.then_some((source, Some(word)))
}

fn with_heads(random: &mut Random, count: usize, has_epsilon: bool) -> Option<(String, Grammar)> {
    let heads = &"SABC"[..count];
    let symbols = format!("{heads}abc");
    let source = random_grammar(random, heads, 1, |random| {
        let length = if has_epsilon && random.below(4) == 0 { 0 } else { 1 + random.below(3) };
        (0..length).map(|_| random.pick(&symbols)).collect()
    });
    let grammar = useful_grammar(&source).filter(|grammar| grammar.productions.len() >= count + 2)?;
    Some((source, grammar))
}

/// Each nonterminal gets one or two different bodies, or as many as `fewest`.
fn random_grammar(random: &mut Random, heads: &str, fewest: usize, body: impl Fn(&mut Random) -> Vec<char>) -> String {
    let mut rule = |head: char| {
        let mut bodies = Vec::from_iter(
            (0..(1 + random.below(2)).max(fewest))
                .map(|_| Vec::from_iter(body(random).into_iter().map(String::from)).join(" ")),
        );
        bodies.dedup();
        format!(
            "{head} -> {}\n",
            Vec::from_iter(bodies.iter().map(|body| if body.is_empty() { "ε" } else { body })).join(" | ")
        )
    };
    heads.chars().map(&mut rule).collect()
}

/// `None` if a symbol is useless, or a nonterminal stands for itself.
fn useful_grammar(source: &str) -> Option<Grammar> {
    let budget = &mut Budget::default();
    let grammar = grammar::read(source, &Default::default(), &mut Reader::default())
        .ok()
        .filter(|read| read.notes.is_empty())?
        .grammar;
    let is_useful = !Shortest::new(&grammar, budget).ok()?.useful(&grammar).raw.contains(&false);
    let has_cycle =
        Corners::whole(&grammar, &nullable(&grammar, budget, &mut NoTrace).ok()?).all_circular().next().is_some();
    (is_useful && !has_cycle && grammar.terminals.len() > 1).then_some(grammar)
}
