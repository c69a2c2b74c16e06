//! Live ranges, the interference graph, and its colouring with a stack.

use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::registers::colouring::{Colours, Step, colour, least};
use lextern_core::tac::registers::interference::{Interference, Point};
use lextern_draw::{Edge, Graph, State, undirected};
use lextern_notation::tac::print;
use lextern_worksheet::show::results;
use lextern_worksheet::{Facts, Lang, NodeText, Versions, printable};
use rustc_hash::{FxHashMap, FxHashSet};

use super::register;
use crate::prelude::*;
use crate::show::set_cell;
use crate::{reading, ssa};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::K), &key::PROCEDURE, &key::LIVE],
    ..declare(
        "registers",
        &[Kind::TAC],
        [say::stage_registers, say::view_colouring, say::about_colouring, say::names_colouring],
        fill,
    )
};

/// A larger graph is not drawn.
const MOST_NODES: usize = 30;

fn edge(one: VarId, other: VarId) -> Thing {
    Sort::Arc.at(one.min(other), one.max(other))
}

fn live_after(line: usize) -> Thing {
    Sort::Cell.of(line)
}

fn on_stack(variable: VarId) -> Thing {
    Sort::Item.at(variable, 0usize)
}

fn coloured(variable: VarId) -> Thing {
    Sort::Item.at(variable, 1usize)
}

fn place(colour: Option<usize>) -> Value {
    colour.map_or_else(|| say::in_memory().into(), register)
}

fn fill(builder: &mut Builder) -> Outcome {
    let k = reading::registers(builder, 1)?;
    let (mut program, chosen, at_exit) = reading::with_live(builder, |_| AtExit::NOTHING)?;
    let (code, mut points, mut moves) =
        (Code::new(program.procedures[chosen].clone()), builder.recorder(), builder.recorder());
    let graph = Interference::new(&code.procedure, &at_exit, &mut builder.budget, &mut points)?;
    let (colours, least) = (colour(&graph, k, &mut builder.budget, &mut moves)?, least(&graph, &mut builder.budget)?);
    let spilled = Vec::from_iter(graph.nodes.iter().copied().filter(|&node| colours[node].is_none()));
    program.procedures[chosen] = graph.on_registers(&code.procedure, &colours);
    facts!(builder, {
        let name = |variable: VarId| code.procedure.name_of(variable);
        Facts::from(results::converted_json(Kind::TAC, &print(&program)))
            .with_list("interference", graph.edges().map(move |(one, other)| [name(one), name(other)]))
            .with_map(
                "registers",
                graph
                    .nodes
                    .iter()
                    .filter_map(|&node| Some((code.procedure.name_of(node), format!("R{}", colours[node]? + 1)))),
            )
            .with_list("spilled", spilled.iter().copied().map(name))
            .with("least", (least.start() == least.end()).then_some(*least.end()))
            .with("enough", *least.end())
    });

    let (points, moves) = builder.replay(points).zip(builder.replay_quietly(moves)).unwrap_or_default();
    graph_steps(builder, &code, &graph, &points);
    let stack = colouring_steps(builder, &code, &graph, &moves, &colours, k);
    let outcome = if spilled.is_empty() {
        say::none_spilled(k)
    } else {
        say::some_spilled(k, Value::List(code.names_of(spilled)))
    };
    let needed = if least.start() == least.end() {
        say::least_is(*least.end())
    } else {
        say::least_between(*least.start(), *least.end())
    };
    builder.step(say::two_sentences(outcome, needed)).show([results::done()]);
    if least.start() == least.end() {
        builder.question(say::which_least(), Cell::of(*least.end()), None);
    }

    let (picture, names) = (picture(&code, &graph, &colours), table(&code, &graph, &points, &colours));
    let live = FxHashMap::from_iter(points.into_iter().filter_map(|point| Some((point.line?, point.live))));
    builder.panels([match live.is_empty() {
        true => code.plain_listing(),
        false => code.listing(code.all_counted(), [say::column_live_after()], move |code, at| {
            [set_cell(code.names_of(live[&at].iter().copied()), live_after(at))]
        }),
    }]);
    builder.panels(
        picture.into_iter().chain([names]).chain((!moves.is_empty()).then_some(stack)).chain([ssa::outcome(&program)]),
    );
    Ok(())
}

fn graph_steps(builder: &mut Builder, code: &Code, graph: &Interference, points: &[Point]) {
    let mut drawn = FxHashSet::default();
    for Point { line, live } in points {
        let (set, names) = (
            line.and_then(|at| code.instruction(at).result()).filter(|set| graph.nodes.contains(set)),
            code.names_of(live.iter().copied()),
        );
        let others = Vec::from_iter(live.iter().copied().filter(|&other| Some(other) != set));
        let sources = if line.is_some() { Vec::from_iter(set) } else { others.clone() };
        let pairs = sources
            .iter()
            .flat_map(|&one| others.iter().filter(move |&&other| other != one).map(move |&other| edge(one, other)));
        let edges = Vec::from_iter(pairs.take(MOST_NODES * MOST_NODES));
        let sentence = match (*line, set) {
            (None, _) if live.len() < 2 => continue,
            (None, _) => say::live_at_entry(Value::List(names.clone())),
            (Some(at), Some(set)) if !others.is_empty() => say::two_sentences(
                say::live_after(code.number(at), Value::Set(names.clone())),
                say::interferes(code.name(set), Value::List(code.names_of(others))),
            ),
            (Some(at), _) => say::live_after(code.number(at), Value::Set(names.clone())),
        };
        let new = Vec::from_iter(edges.iter().copied().filter(|&edge| drawn.insert(edge)));
        builder
            .step(sentence)
            .show(new)
            .light(edges)
            .add(line.map(live_after))
            .light(line.map(|at| code.thing(at)))
            .because(set.map(things::variable));
        line.iter().for_each(|&at| {
            builder.question(say::which_live(code.number(at)), set_cell(names.clone(), live_after(at)), None)
        });
    }
}

/// Gives the panel of the stack.
fn colouring_steps(
    builder: &mut Builder,
    code: &Code,
    graph: &Interference,
    moves: &[Step],
    colours: &Colours,
    k: usize,
) -> Panel {
    let (mut stack, mut shown, mut popped) = (Vec::new(), Changing::default(), FxHashSet::default());
    for &one in moves {
        let (Step::Pushed(node, _) | Step::PushedAtRisk(node, _) | Step::Popped(node, _)) = one;
        let index = builder.worksheet.steps.len();
        let (name, neighbours) = (code.name(node), graph.neighbours[node].iter().copied());
        match one {
            Step::Pushed(_, degree) | Step::PushedAtRisk(_, degree) => {
                let sentence = if degree < k {
                    say::pushed(name.clone(), degree, k)
                } else {
                    say::pushed_at_risk(k, name.clone())
                };
                let left =
                    neighbours.filter(|other| !stack.contains(other)).take(MOST_NODES).map(|other| edge(node, other));
                builder
                    .step(sentence)
                    .show([moment(index), on_stack(node)])
                    .light([things::variable(node)])
                    .because(left);
                stack.push(node);
            }
            Step::Popped(_, colour) => {
                let back = Vec::from_iter(neighbours.filter(|other| popped.contains(other)));
                let taken = std::collections::BTreeSet::from_iter(back.iter().filter_map(|&other| colours[other]));
                let taken = Value::Set(taken.into_iter().map(register).collect());
                let sentence = colour.map_or_else(
                    || say::popped_spilled(name.clone()),
                    |colour| say::popped(name.clone(), taken, register(colour)),
                );
                let causes =
                    back.into_iter().take(MOST_NODES).flat_map(|other| [edge(node, other), things::variable(other)]);
                builder
                    .step(sentence)
                    .show([moment(index)])
                    .add([coloured(node)])
                    .light([things::variable(node)])
                    .because(causes);
                builder.question(
                    say::which_register(name),
                    Cell::of(place(colour)).marked(Mark::is([coloured(node)])),
                    None,
                );
                popped.extend(stack.pop());
            }
        }
        let top = stack.iter().skip(stack.len().saturating_sub(MOST_NODES)).map(|&node| code.name(node));
        shown.set(index, if stack.is_empty() { Value::sign("") } else { Value::Sequence(top.collect()) });
    }
    Panel::new(
        panel::STACK,
        say::panel_colouring_stack(),
        Table::of_rows(Dress::Line, Vec::new(), vec![Row::plain([shown.cell()])]),
    )
    .as_role(Role::Context)
}

/// A node on the stack stands in brackets, and one that is back has its register.
fn picture(code: &Code, graph: &Interference, colours: &Colours) -> Option<Panel> {
    (1..=MOST_NODES).contains(&graph.nodes.len()).then_some(())?;
    let versions = |(node, &variable): (usize, &VarId)| {
        let first = printable(code.procedure.name_of(variable));
        let last =
            format!("{first}:{}", colours[variable].map_or("✗".into(), |colour| register(colour).text(Lang::En)));
        Versions {
            node,
            text: NodeText::Name,
            later: vec![(on_stack(variable), format!("({first})")), (coloured(variable), last)],
            first,
        }
    };
    let (changing, index) = (Vec::from_iter(graph.nodes.iter().enumerate().map(versions)), |node: VarId| {
        graph.nodes.partition_point(|&other| other < node)
    });
    let states =
        changing.iter().map(|versions| State { name: versions.later[1].1.clone(), ..State::default() }).collect();
    let edges =
        graph.edges().map(|(from, to)| Edge { from: index(from), to: index(to), label: String::new() }).collect();
    let picture = Picture {
        diagram: undirected::lay_out(&Graph { states, edges, root: 0 }),
        nodes: graph.nodes.iter().map(|&node| Mark::is([things::variable(node)])).collect(),
        lines: graph.edges().map(|(one, other)| Mark::is([edge(one, other)])).collect(),
        changing,
        ..Picture::default()
    };
    Some(Panel::new(panel::INTERFERENCE, say::panel_interference(), picture))
}

/// A live range is given by the instructions that the variable is live after.
fn table(code: &Code, graph: &Interference, points: &[Point], colours: &Colours) -> Panel {
    let mut ranges = FxHashMap::<VarId, Vec<usize>>::default();
    for (at, live) in points.iter().rev().filter_map(|point| Some((point.line?, &point.live))) {
        live.iter().for_each(|&variable| ranges.entry(variable).or_default().push(at));
    }
    let row = |&node: &VarId| {
        let lines = ranges.get(&node).map_or(&[][..], Vec::as_slice);
        let stretch = |lines: &[usize]| {
            let (first, last) = (code.number(lines[0]), code.number(lines[lines.len() - 1]));
            Item::new(Value::sign(if first == last { first.to_string() } else { format!("{first}–{last}") }))
                .marked(Mark::default().during(live_after(lines[0])))
        };
        let range = Cell::join(
            Join::Commas,
            lines.chunk_by(|&one, &next| code.counts[one] + 1 == code.counts[next]).map(stretch),
        );
        let mark =
            Mark::is([things::variable(node)]).about(lines.iter().take(MOST_NODES * 4).map(|&at| code.thing(at)));
        Row::new(
            mark,
            [Cell::of(code.name(node)), range, Cell::of(place(colours[node])).marked(Mark::is([coloured(node)]))],
        )
    };
    Panel::list(
        panel::REGISTERS,
        say::stage_registers(),
        [say::column_name(), say::column_live_range(), say::column_register()],
        graph.nodes.iter().map(row),
    )
}
