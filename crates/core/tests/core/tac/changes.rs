//! Whatever changes code keeps what it does.

use lextern_core::tac::block::dag::{Algebra, Dag};
use lextern_core::tac::block::generate::generate;
use lextern_core::tac::block::rebuild::rebuild;
use lextern_core::tac::dataflow::live::{AtExit, live_variables};
use lextern_core::tac::graph::FlowGraph;
use lextern_core::tac::optimise::{Pass, Plan, Reason, optimise};
use lextern_core::tac::registers::colouring::{colour, least};
use lextern_core::tac::registers::ershov::Tree;
use lextern_core::tac::registers::interference::Interference;
use lextern_core::tac::run::{Ending, Machine};
use lextern_core::tac::ssa::{Placement, enter, leave, prepare};
use lextern_core::tac::{Instruction, Procedure, Program};
use lextern_core::{Budget, NoTrace};
use lextern_notation::tac::{print, read_input};

use super::programs::program;
use super::{read, seeds};

const NOTHING: &AtExit = &AtExit::NOTHING;

fn outcome(program: &Program, input: &str, most: usize) -> (Ending, Vec<String>) {
    let mut machine = Machine::new(program, &read_input(input).unwrap());
    (machine.run(most), machine.output.iter().map(ToString::to_string).collect())
}

/// The changed program is printed and read again, as a user would have it.
fn assert_same(before: &Program, after: &Program) {
    let again = read(&print(after));
    for input in ["0 0", "3 2 b=5 d=-2", "-7 4 c=1 b=1", "2147483647 1 g=3"] {
        let wanted = outcome(before, input, 3000);
        if wanted.0 != Ending::TooLong {
            assert_eq!(outcome(&again, input, 30_000), wanted, "on {input}\n{}\n\n{}", print(before), print(after));
        }
    }
}

fn each_procedure(seed: u64, mut change: impl FnMut(&mut Procedure)) -> Program {
    let before = read(&program(seed, false));
    let mut after = before.clone();
    after.procedures.iter_mut().for_each(&mut change);
    assert_same(&before, &after);
    after
}

#[test]
fn each_pass_and_all_together_keep_the_output() {
    let mut reasons = std::collections::HashSet::new();
    for seed in seeds(700) {
        let (before, mut random) = (read(&program(seed, false)), fastrand::Rng::with_seed(seed));
        let some = Vec::from_iter((0..3).map(|_| *random.choice(&Pass::ALL).unwrap()));
        for passes in Pass::ALL.map(|pass| Some(vec![pass])).into_iter().chain([Some(some), None]) {
            let (plan, mut changes) = (Plan { passes, at_exit: AtExit::NOTHING }, Vec::new());
            let after = optimise(&before, &plan, &mut Budget::default(), 0, &mut changes).unwrap();
            if !changes.is_empty() || before.procedures.len() > 1 {
                assert_same(&before, &after);
            }
            reasons.extend(changes.iter().map(|change| std::mem::discriminant::<Reason>(&change.reason)));
        }
    }
    assert_eq!(reasons.len(), 19, "every kind of change has been tried");
}

#[test]
fn the_way_into_and_out_of_ssa_keeps_the_output() {
    for seed in seeds(600) {
        let (placement, budget) = ([Placement::Pruned, Placement::Minimal][seed as usize % 2], &mut Budget::default());
        let ssa = each_procedure(seed, |procedure| {
            prepare(procedure, NOTHING, budget).unwrap();
            enter(procedure, placement, NOTHING, budget, &mut NoTrace).unwrap();
            let set = Vec::from_iter(
                procedure.instructions().filter_map(Instruction::result).filter(|&name| procedure.is_plain(name)),
            );
            assert_eq!(set.len(), std::collections::BTreeSet::from_iter(&set).len());
        });
        // Propagated copies make the φ-functions that swap, and the copies that could be lost.
        let mut tangled = ssa.clone();
        for procedure in &mut tangled.procedures {
            for at in 0..procedure.code.len() {
                if let Instruction::Assign(to, lextern_core::tac::Expression::Copy(from)) =
                    procedure.code[at].instruction
                    && procedure.is_plain(to)
                    && from.variable().is_none_or(|from| procedure.is_plain(from))
                    && procedure.name_of(to).starts_with(['a', 'b', 'd', 't'])
                {
                    let propagated =
                        |line: &Instruction| line.with_operands(|used| if used == to { from } else { used.into() });
                    procedure.code.iter_mut().for_each(|line| line.instruction = propagated(&line.instruction));
                }
            }
        }
        for before in [ssa, tangled] {
            let mut after = before.clone();
            after.procedures.iter_mut().for_each(|procedure| leave(procedure, NOTHING, budget, &mut NoTrace).unwrap());
            assert!(!after.procedures.iter().any(Procedure::has_phi));
            assert_same(&before, &after);
        }
    }
}

#[test]
fn a_block_that_is_rebuilt_from_its_dag_does_the_same() {
    for seed in seeds(1000) {
        each_procedure(seed, |procedure| {
            let graph = FlowGraph::new(procedure);
            let live = live_variables(procedure, &graph, NOTHING, &mut Budget::default()).unwrap().outs;
            for block in graph.inner().rev() {
                let (lines, dag) = (graph.lines(block), Dag::new(procedure, graph.lines(block), Algebra::Used));
                let labels = procedure.code[lines.clone()].iter().filter(|line| line.label.is_some());
                let mut code = Vec::from_iter(
                    labels.map(|line| lextern_core::tac::Line { instruction: Instruction::Nothing, ..line.clone() }),
                );
                let rebuilt = rebuild(procedure, &dag, &live[block]);
                code.extend(rebuilt.into_iter().map(|line| procedure.new_line(line.0, Default::default())));
                procedure.code.splice(lines, code);
            }
        });
    }
}

#[test]
fn a_program_still_runs_on_its_registers() {
    for seed in seeds(800) {
        let (k, budget) = (1 + seed as usize % 6, &mut Budget::default());
        each_procedure(seed, |procedure| {
            let graph = Interference::new(procedure, NOTHING, budget, &mut NoTrace).unwrap();
            *procedure = graph.on_registers(procedure, &colour(&graph, k, budget, &mut NoTrace).unwrap());
        });
        each_procedure(seed, |procedure| {
            let source = procedure.compacted();
            let graph = FlowGraph::new(&source);
            *procedure = generate(
                &source,
                &graph,
                &live_variables(&source, &graph, NOTHING, budget).unwrap().outs,
                k + 1,
                &mut NoTrace,
            )
            .procedure;
        });
    }
}

#[test]
fn the_least_number_of_registers_is_that_of_trying_every_colouring() {
    let mut random = fastrand::Rng::with_seed(33);
    for _ in 0..300 {
        let count = random.usize(1..8);
        let edges = Vec::from_iter(
            (0..count).flat_map(|one| (0..one).map(move |other| (one, other))).filter(|_| random.bool()),
        );
        let neighbours = |node: usize| {
            (0..count).filter(|&other| edges.contains(&(node.max(other), node.min(other)))).map(Into::into).collect()
        };
        let graph = Interference {
            nodes: (0..count).map(Into::into).collect(),
            neighbours: (0..count).map(neighbours).collect(),
            costs: vec![1; count].into(),
            live_at_entry: Vec::new(),
        };
        let digit = |all: usize, k: usize, node: usize| all / k.pow(node as u32) % k;
        let wanted = (1usize..)
            .find(|&k| {
                (0..k.pow(count as u32))
                    .any(|all| edges.iter().all(|edge| digit(all, k, edge.0) != digit(all, k, edge.1)))
            })
            .unwrap();
        assert_eq!(least(&graph, &mut Budget::default()).unwrap(), wanted..=wanted, "{edges:?}");
    }
}

#[test]
fn the_code_of_a_tree_computes_it_in_its_ershov_number_of_registers() {
    fn expression(random: &mut fastrand::Rng, depth: usize) -> String {
        match random.u8(..if depth == 0 { 1 } else { 9 }) {
            0 => random.choice(["a", "b", "c", "3"]).unwrap().into(),
            1 => format!("-({})", expression(random, depth - 1)),
            _ => format!(
                "({} {} {})",
                expression(random, depth - 1),
                random.choice(["+", "-", "*"]).unwrap(),
                expression(random, depth - 1)
            ),
        }
    }
    for seed in seeds(300) {
        let before = read(&format!("x = {}\nprint x", expression(&mut fastrand::Rng::with_seed(seed), 5)));
        let (procedure, k) = (&before.procedures[0], 2 + seed as usize % 4);
        let tree = Tree::new(procedure, 0..procedure.code.len()).unwrap().unwrap();
        let mut code = tree.code(procedure, k);
        let has_stores = code.procedure.instructions().any(|one| !code.registers.contains(&one.result().unwrap()));
        assert_eq!(has_stores, tree.0.last().unwrap().number > k);
        code.procedure.push(Instruction::Print((*code.registers.last().unwrap()).into()), Default::default());
        assert_eq!(
            outcome(&Program { procedures: vec![code.procedure] }, "a=5 b=-7 c=11", 999),
            outcome(&before, "a=5 b=-7 c=11", 999)
        );
    }
}
