//! Fresh code to practise on. A seed must give the same text in every release.

use lextern_core::tac::dataflow::live::{AtExit, live_variables};
use lextern_core::tac::dominators::Dominators;
use lextern_core::tac::loops::Loops;
use lextern_core::tac::registers::colouring::least;
use lextern_core::tac::registers::interference::Interference;
use lextern_notation::{Reader, tac};
use lextern_practice::drill::{Draw, Random, Topic};
use lextern_worksheet::View;
use lextern_worksheet::subject::Words;

use super::library::CODE;
use crate::prelude::*;

const fn topic(name: &'static str, number: u64, title: Words, view: &'static str, draw: Draw) -> Topic {
    Topic { name, number, title, chapter: CODE, kind: Kind::TAC, view: View(view), options: &[], draw }
}

pub const TOPICS: &[Topic] = &[
    topic("blocks", 6, say::drill_blocks, "blocks", blocks),
    topic("liveness", 7, say::analysis_live, "flow", liveness),
    topic("dominators", 8, say::stage_dominators, "dominators", dominators),
    topic("colouring", 9, say::example_colouring, "registers", colouring),
];

fn assignment(random: &mut Random, set: char, used: &str) -> String {
    let (left, operator, right) = (random.pick(used), random.pick("+-*"), random.pick(&format!("{used}12")));
    format!("{set} = {left} {operator} {right}")
}

/// Numbered lines with so many jumps among them.
fn jumping(random: &mut Random, length: usize, jumps: usize) -> String {
    let places = Vec::from_iter((0..jumps).map(|_| 2 + random.below(length - 2)));
    let line = |number: usize| {
        let (target, name) = (2 + random.below(length - 1), random.pick("abcd"));
        let text = match random.below(4) {
            _ if number == length => format!("print {name}"),
            _ if !places.contains(&number) => assignment(random, name, "abcd"),
            0 => format!("goto ({target})"),
            _ => format!("if {name} {} {} goto ({target})", random.pick("<>"), random.below(10)),
        };
        format!("({number}) {text}")
    };
    Vec::from_iter((1..=length).map(line)).join("\n")
}

/// Its graph and loops, if every block can be reached and can reach the exit, and no jump is idle.
fn analysed(text: &str) -> Option<(Procedure, FlowGraph, Dominators, Loops)> {
    let procedure = tac::read(text, &mut Reader::default()).ok()?.program.procedures.pop()?;
    let (graph, landings, budget) = (FlowGraph::new(&procedure), procedure.landings(), &mut Budget::default());
    let is_idle = |(at, line): (usize, &Instruction)| {
        line.is_counted() && line.targets().iter().any(|&target| [at, at + 1].contains(&landings[target]))
    };
    let dominators = Dominators::new(&graph, budget).ok()?;
    let mut leaving = vec![graph.exit()];
    for at in 0..graph.blocks.len() {
        let more = Vec::from_iter(
            graph.blocks[*leaving.get(at)?].predecessors.iter().copied().filter(|block| !leaving.contains(block)),
        );
        leaving.extend(more);
    }
    let loops = Loops::new(&graph, &dominators, budget).ok()?;
    (graph.unreachable().is_empty() && !procedure.instructions().enumerate().any(is_idle))
        .then_some((procedure, graph, dominators, loops))
}

fn blocks(random: &mut Random, level: usize) -> Option<(String, Option<String>)> {
    let text = jumping(random, 5 + 3 * level, level + 1);
    let (_, graph, _, loops) = analysed(&text)?;
    (graph.inner().len() >= 2 * level + 2 && (level == 1 || !loops.all.is_empty())).then_some((text, None))
}

/// From the second level on, one round is not enough.
fn liveness(random: &mut Random, level: usize) -> Option<(String, Option<String>)> {
    let text = jumping(random, 5 + 2 * level, level);
    let (procedure, graph, ..) = analysed(&text)?;
    let live = live_variables(&procedure, &graph, &AtExit::NOTHING, &mut Budget::default()).ok()?;
    let sets = std::collections::BTreeSet::from_iter(graph.inner().map(|block| Vec::from_iter(live.ins[block].ones())));
    (graph.inner().len() >= level + 2 && (live.rounds > 2) == (level > 1) && sets.len() >= 3).then_some((text, None))
}

/// Some block's immediate dominator is none of its predecessors.
fn dominators(random: &mut Random, level: usize) -> Option<(String, Option<String>)> {
    let count = 4 + level;
    let arrows = |from: usize| {
        let (near, other) = ((from + 1 + random.below(2)).min(count), 2 + random.below(count - 1));
        if random.below(2) == 0 && other != near && other != from {
            format!("B{from} -> B{}, B{}", near.min(other), near.max(other))
        } else {
            format!("B{from} -> B{near}")
        }
    };
    let text = format!("ENTRY -> B1\n{}\nB{count} -> EXIT", Vec::from_iter((1..count).map(arrows)).join("\n"));
    let (_, graph, dominators, loops) = analysed(&text)?;
    let is_tricky = graph
        .inner()
        .any(|block| dominators.idom[block].is_some_and(|parent| !graph.blocks[block].predecessors.contains(&parent)));
    (is_tricky && loops.all.len() == level - 1 && loops.side_entries.is_empty()).then_some((text, None))
}

/// Three registers are just enough, or at the last level one too few.
fn colouring(random: &mut Random, level: usize) -> Option<(String, Option<String>)> {
    let names = &"abcdefgh"[..4 + level];
    let lines = Vec::from_iter(names.char_indices().skip(2).map(|(at, name)| assignment(random, name, &names[..at])));
    let text = format!("read a\nread b\n{}\nprint {}", lines.join("\n"), &names[names.len() - 1..]);
    let (procedure, ..) = analysed(&text)?;
    let graph = Interference::new(&procedure, &AtExit::NOTHING, &mut Budget::default(), &mut NoTrace).ok()?;
    let is_all_used = graph.nodes.iter().all(|&node| graph.costs[node] > 1);
    (is_all_used && *least(&graph, &mut Budget::default()).ok()?.end() == 3 + level / 3).then_some((text, None))
}
