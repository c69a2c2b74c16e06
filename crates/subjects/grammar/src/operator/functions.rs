//! Precedence functions, with the graph whose longest paths they are.

use lextern_core::grammar::bottom_up::operator::functions::Functions;
use lextern_core::grammar::{Grammar, Symbol, TerminalId};
use lextern_draw::route::Course;
use lextern_draw::{Edge, Graph, Point, State, place};
use lextern_worksheet::printable;
use lextern_worksheet::show::symbols::Shown;

use super::relations;
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = declare(
    "functions",
    &[Kind::GRAMMAR],
    [say::stage_parse, say::view_functions, say::about_functions, say::names_functions],
    |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
);

/// A larger graph is not drawn.
const MOST_EDGES: usize = 120;

fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let (precedence, count) = (super::precedence(builder, grammar)?, grammar.terminals.len() + 1);
    let functions = Functions::new(grammar, &precedence);
    let mut values = vec![None; functions.successors.len()];
    functions.longest.iter().flatten().for_each(|&(node, length, _)| values[node] = Some(length));
    facts!(builder, {
        let of = |side: usize| {
            let values = grammar
                .lookaheads()
                .map(|id| (grammar.terminal_name(id), values[functions.node_of[side * count + id.index()]]));
            functions.longest.is_ok().then(|| serde_json::Value::from_iter(values))
        };
        serde_json::json!({ "exist": functions.longest.is_ok(), "f": of(0), "g": of(1) })
    });

    let mut members = vec![Vec::new(); values.len()];
    for (symbol, &node) in functions.node_of.iter().enumerate() {
        members[node].push(format!(
            "{} {}",
            ["f", "g"][symbol / count],
            printable(grammar.written(Symbol::Terminal(TerminalId::new(symbol % count))))
        ));
    }
    let name = |node: usize| {
        Value::sign(
            Vec::from_iter(members[node].iter().map(|member| format!("{}({})", &member[..1], &member[2..])))
                .join(" = "),
        )
    };
    builder.step(say::graph_of_relations());
    match &functions.longest {
        Ok(longest) => {
            let has_steps = builder.has_room(longest.len());
            for &(node, length, next) in longest.iter().filter(|_| has_steps) {
                let sentence = next.map_or(say::no_path_leaves(name(node), 0), |next| {
                    say::longest_path(name(node), name(next), length)
                });
                let step = builder.step(sentence).add([Sort::Row.of(node)]).light([Sort::Node.of(node)]);
                step.light(next.map(|next| Sort::Arc.at(node, next))).because(next.map(|next| Sort::Node.of(next)));
            }
            builder.step(say::functions_done());
        }
        Err(knot) => {
            let inside = knot.iter().flat_map(|&from| {
                functions.successors[from]
                    .iter()
                    .filter(|to| knot.binary_search(to).is_ok())
                    .map(move |&to| Sort::Arc.at(from, to))
            });
            let step = builder.step(say::functions_cycle(Value::list(knot.iter().map(|&node| name(node)))));
            step.light(knot.iter().map(|&node| Sort::Node.of(node))).light(inside.take(MOST_EDGES));
        }
    }
    let subject =
        |spot: &lextern_worksheet::Spot| say::cell_of(spot.headings[0].clone(), spot.headings[1].clone()).into();
    builder.ask(|| Asking { subject: Box::new(subject), ..Asking::grid(panel::FUNCTIONS) });
    let row = |side: usize| {
        let cell = |&node: &usize| {
            values[node]
                .map(|length| Cell::of(length).marked(Mark::is([Sort::Row.of(node)]).about([Sort::Node.of(node)])))
                .unwrap_or_default()
        };
        Row::plain(
            [Cell::of(Value::sign(["f", "g"][side]))]
                .into_iter()
                .chain(functions.node_of[side * count..][..count].iter().map(cell)),
        )
    };
    let header = [Value::sign("")].into_iter().chain(grammar.lookaheads().map(|id| grammar.terminal(id))).collect();
    let table = functions.longest.is_ok().then(|| {
        Panel::new(panel::FUNCTIONS, say::view_functions(), Table::of_rows(Dress::Grid, header, vec![row(0), row(1)]))
    });
    builder.panels(
        picture(&functions, &members)
            .map(|picture| Panel::new(panel::DIAGRAM, say::panel_relation_graph(), picture))
            .into_iter()
            .chain(table),
    );
    builder.panels([relations::panel(grammar, &precedence).as_role(Role::Context)]);
    Ok(())
}

/// The nodes of f stand over those of g. Those that are of both stand between, to the left and right by turns.
fn picture(functions: &Functions, members: &[Vec<String>]) -> Option<Picture> {
    let edges = functions
        .successors
        .iter()
        .enumerate()
        .flat_map(|(from, targets)| targets.iter().map(move |&to| Edge { from, to, label: String::new() }));
    let states = members.iter().map(|member| State { name: member.join(", "), ..State::default() });
    let graph = Some(Graph { states: states.collect(), edges: edges.collect(), root: 0 })
        .filter(|graph| graph.edges.len().max(graph.states.len()) <= MOST_EDGES)?;
    let row = |group: &Vec<String>| match group.iter().filter(|name| name.starts_with('g')).count() {
        0 => 0,
        count if count == group.len() => 2,
        _ => 1,
    };
    let pitch = 50.0 + 9.0 * graph.states.iter().map(|state| state.name.chars().count()).max().unwrap_or(0) as f64;
    let counts = [0, 1, 2].map(|wanted| members.iter().filter(|member| row(member) == wanted).count() as f64);
    let mut placed = [0u32; 3];
    let places = members.iter().map(row).map(|row| {
        let before = placed[row];
        placed[row] += 1;
        let x = match row {
            1 => [-1.0, 1.0][before as usize % 2] * (counts[0].max(counts[2]) / 2.0 + 0.5 + f64::from(before / 2)),
            _ => f64::from(before) - (counts[row] - 1.0) / 2.0,
        };
        Some(Point::new(pitch * x, 150.0 * row as f64))
    });
    // The rows cross each other in any case, and going round them would only make the picture larger.
    let course =
        |edge: &Edge| if row(&members[edge.from]) == row(&members[edge.to]) { Course::Free } else { Course::Bend(0.0) };
    Some(Picture {
        diagram: place::around(&graph, &Vec::from_iter(places), &Vec::from_iter(graph.edges.iter().map(course))),
        nodes: (0..members.len()).map(|node| Mark::is([Sort::Node.of(node)])).collect(),
        lines: graph.edges.iter().map(|edge| Mark::is([Sort::Arc.at(edge.from, edge.to)])).collect(),
        ..Picture::default()
    })
}
