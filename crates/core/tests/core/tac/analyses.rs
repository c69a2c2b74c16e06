//! Each analysis against a search over the paths between single instructions.

use std::collections::{BTreeMap, BTreeSet};

use lextern_core::tac::dataflow::constants::Constants;
use lextern_core::tac::dataflow::expressions::Expressions;
use lextern_core::tac::dataflow::live::{AtExit, live_variables};
use lextern_core::tac::dataflow::reaching::Definitions;
use lextern_core::tac::dataflow::{Direction, solve};
use lextern_core::tac::dominators::{Dominators, equations};
use lextern_core::tac::graph::{BlockId, ENTRY, FlowGraph};
use lextern_core::tac::loops::Loops;
use lextern_core::tac::run::Machine;
use lextern_core::tac::{Instruction, Procedure};
use lextern_core::{Budget, NoTrace};
use lextern_notation::tac::read_input;

use super::programs::program;
use super::{read, seeds};

/// With no empty line but perhaps the last, and nothing that cannot be reached.
fn procedures() -> impl Iterator<Item = (Procedure, FlowGraph)> {
    let all = seeds(150).map(|seed| read(&program(seed, true)).procedures[0].compacted());
    all.map(|procedure| (procedure.clone(), FlowGraph::new(&procedure))).filter(|pair| pair.1.unreachable().is_empty())
}

/// The places, each before its instruction, that a path from `starts` comes to without going through one that `stops`.
fn reached(procedure: &Procedure, starts: Vec<usize>, stops: impl Fn(usize, &Instruction) -> bool) -> BTreeSet<usize> {
    let (mut seen, mut rest) = (BTreeSet::new(), starts);
    while let Some(at) = rest.pop() {
        if seen.insert(at) && at < procedure.code.len() && !stops(at, &procedure.code[at].instruction) {
            rest.extend(after(procedure, at));
        }
    }
    seen
}

fn after(procedure: &Procedure, at: usize) -> Vec<usize> {
    let instruction = &procedure.code[at].instruction;
    let place = |label: &_| procedure.code.iter().position(|line| line.label == Some(*label)).unwrap();
    instruction
        .targets()
        .iter()
        .map(place)
        .chain((!matches!(instruction, Instruction::Goto(_))).then_some(at + 1))
        .collect()
}

#[test]
fn live_variables_and_reaching_definitions_are_what_some_path_makes_so() {
    for (procedure, graph) in procedures() {
        let (budget, definitions) = (&mut Budget::default(), Definitions::new(&procedure));
        let live = live_variables(&procedure, &graph, &AtExit::NOTHING, budget).unwrap().ins;
        for (block, name) in
            graph.inner().flat_map(|block| procedure.variables.indices().map(move |name| (block, name)))
        {
            let places = reached(&procedure, vec![graph.lines(block).start], |_, one| one.result() == Some(name));
            let is_used = places
                .iter()
                .filter_map(|&at| procedure.code.get(at))
                .any(|line| line.instruction.uses().any(|used| used == name));
            assert_eq!(live[block].contains(name.index()), is_used);
        }
        let ins = solve(&graph, &definitions.equations(&procedure, &graph, budget).unwrap(), budget, &mut NoTrace)
            .unwrap()
            .ins;
        let chains = definitions.chains(&procedure, &graph, budget).unwrap();
        for (index, &line) in definitions.lines.iter().enumerate() {
            let name = procedure.code[line].instruction.result();
            let places = reached(&procedure, after(&procedure, line), |_, one| one.result() == name);
            graph
                .inner()
                .for_each(|block| assert_eq!(ins[block].contains(index), places.contains(&graph.lines(block).start)));
            for chain in &chains {
                assert_eq!(
                    chain.definitions.contains(&index),
                    Some(chain.variable) == name && places.contains(&chain.line)
                );
            }
        }
    }
}

#[test]
fn available_and_busy_expressions_are_what_no_path_denies() {
    for (procedure, graph) in procedures() {
        let (budget, expressions) = (&mut Budget::default(), Expressions::binary(&procedure));
        let [available, busy] = [Direction::Forward, Direction::Backward].map(|way| {
            solve(&graph, &expressions.equations(&procedure, &graph, way, budget).unwrap(), budget, &mut NoTrace)
                .unwrap()
                .ins
        });
        for (index, fact) in expressions.all.iter().enumerate() {
            let computes =
                |one: &Instruction| matches!(one, Instruction::Assign(_, value) if *value == fact.expression);
            let kills = |one: &Instruction| fact.expression.variables().any(|used| one.result() == Some(used));
            let killers = procedure
                .instructions()
                .enumerate()
                .filter(|line| kills(line.1))
                .flat_map(|line| after(&procedure, line.0));
            let without = reached(&procedure, killers.chain([0]).collect(), |_, one| computes(one));
            for (block, first) in graph.inner().map(|block| (block, graph.lines(block).start)) {
                assert_eq!(available[block].contains(index), !without.contains(&first));
                let places = reached(&procedure, vec![first], |_, one| computes(one));
                let misses = places.iter().any(|&at| {
                    procedure.code.get(at).is_none_or(|line| kills(&line.instruction) && !computes(&line.instruction))
                });
                assert_eq!(busy[block].contains(index), !misses);
            }
        }
    }
}

#[test]
fn what_is_called_a_constant_has_that_value_in_every_run() {
    let mut checked = 0;
    for seed in seeds(900) {
        let program = read(&program(seed, false));
        let (procedure, graph) = (&program.procedures[0], FlowGraph::new(&program.procedures[0]));
        let ins =
            solve(&graph, &Constants { procedure, graph: &graph, live: None }, &mut Budget::default(), &mut NoTrace)
                .unwrap()
                .ins;
        let firsts = BTreeMap::from_iter(graph.inner().map(|block| ((0, graph.lines(block).start), block)));
        let mut machine = Machine::new(&program, &read_input(&format!("{seed} 3 b=9")).unwrap());
        while machine.steps < 2000 && machine.step().is_ok() {
            for (&name, &value) in
                firsts.get(&machine.place()).into_iter().flat_map(|&block| ins[block].as_ref().unwrap())
            {
                assert_eq!(machine.value(name.into()), value);
                checked += 1;
            }
        }
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn dominators_frontiers_and_loops_meet_their_definitions() {
    let (mut random, mut irreducible) = (fastrand::Rng::with_seed(33), 0);
    for _ in 0..400 {
        let count = random.usize(2..9);
        let arrows =
            Vec::from_iter((1..=count).map(|from| {
                format!("{from} -> {}, {}", random.usize(1..=count), (from + random.usize(..3)).min(count))
            }));
        let graph = FlowGraph::new(&read(&arrows.join("\n")).procedures[0]);
        let from = |start: BlockId, is_open: &dyn Fn(BlockId, BlockId) -> bool| {
            let (mut seen, mut rest) = (BTreeSet::new(), vec![start]);
            while let Some(block) = rest.pop() {
                rest.extend(
                    graph.blocks[block].successors.iter().filter(|&&next| is_open(block, next) && seen.insert(next)),
                );
            }
            seen
        };
        let blocks = Vec::from_iter(from(ENTRY, &|_, next| next != graph.exit()));
        let dominates =
            |one: BlockId, other: BlockId| one == other || !from(ENTRY, &|block, _| block != one).contains(&other);
        let (budget, edges) = (
            &mut Budget::default(),
            Vec::from_iter(
                blocks.iter().flat_map(|&tail| graph.blocks[tail].successors.iter().map(move |&head| (tail, head))),
            ),
        );
        let (found, sets) = (
            Dominators::new(&graph, budget).unwrap(),
            solve(&graph, &equations(&graph, budget).unwrap(), budget, &mut NoTrace).unwrap().outs,
        );
        let (frontiers, loops) =
            (found.frontiers(&graph, budget).unwrap(), Loops::new(&graph, &found, budget).unwrap());
        for (&one, &other) in blocks.iter().flat_map(|one| blocks.iter().map(move |other| (one, other))) {
            assert_eq!([found.dominates(one, other), sets[other].contains(one.index())], [dominates(one, other); 2]);
            let meets = edges.iter().any(|&(tail, head)| head == other && dominates(one, tail));
            assert_eq!(frontiers[one].contains(&other), meets && (one == other || !dominates(one, other)));
            let goes_round = |&(tail, head): &(BlockId, BlockId)| {
                head == one
                    && dominates(one, tail)
                    && ([one, tail].contains(&other)
                        || (tail != one && from(other, &|block, _| block != one).contains(&tail)))
            };
            assert_eq!(
                loops.all.iter().any(|found| found.header == one && found.blocks.contains(&other)),
                edges.iter().any(goes_round)
            );
        }
        let has_cycle = blocks.iter().any(|&block| from(block, &|tail, head| !dominates(head, tail)).contains(&block));
        assert_eq!(loops.side_entries.is_empty(), !has_cycle);
        irreducible += usize::from(has_cycle);
    }
    assert!(irreducible > 20);
}
