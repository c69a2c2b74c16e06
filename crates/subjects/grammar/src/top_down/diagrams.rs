//! A transition diagram for each nonterminal, with a path for each production, and the predictive parse walking them.

use lextern_core::grammar::top_down::predictive::{self, Move};
use lextern_core::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TreeNodeId};
use lextern_draw::place::{rows, tiles};
use lextern_draw::{Edge, Graph, State};
use lextern_worksheet::printable;
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::{Shown, productions_panel};
use rustc_hash::FxHashMap;

use super::ll1;
use crate::analysis::Analysis;
use crate::input::{Input, cut_all};
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = Declaration {
    options: &[&key::CHOOSE],
    takes_input: true,
    ..declare(
        "diagrams",
        &[Kind::GRAMMAR],
        [say::parser_ll1, say::view_diagrams, say::about_grammar_diagrams, say::names_grammar_diagrams],
        |builder| reading::analysis(builder).and_then(|analysis| fill(builder, &analysis)),
    )
};

/// Larger grammars are not drawn.
const MOST_STATES: usize = 300;

/// For each production, the numbers of the states on its path.
struct Paths(Vec<Vec<usize>>);

impl Paths {
    fn new(grammar: &Grammar) -> Paths {
        let (mut paths, mut start) = (vec![Vec::new(); grammar.productions.len()], 0);
        for alternatives in grammar.alternatives() {
            let inner = |id: &ProductionId| grammar.productions[*id].body.len().saturating_sub(1);
            let (mut next, last) = (start + 1, start + 1 + alternatives.iter().map(inner).sum::<usize>());
            for id in &alternatives {
                paths[id.index()] = [start].into_iter().chain(next..next + inner(id)).chain([last]).collect();
                next += inner(id);
            }
            start = last + 1;
        }
        Paths(paths)
    }
}

fn edge(production: ProductionId, at: usize) -> Thing {
    Sort::Edge.at(production, at)
}

pub fn fill(builder: &mut Builder, analysis: &Rc<Analysis>) -> Outcome {
    let paths = Paths::new(analysis);
    facts!(builder, serde_json::json!({ "productions": analysis.productions_json(), "paths": paths.0 }));
    if paths.0.iter().flatten().any(|&state| state > MOST_STATES) {
        builder.step(say::diagrams_too_large(MOST_STATES));
        builder.panels([productions_panel(analysis.grammar.clone())]);
        return Ok(());
    }
    let mut picture = Picture::default();
    let diagrams = analysis
        .alternatives()
        .into_iter_enumerated()
        .map(|(head, alternatives)| diagram(analysis, &paths, head, &alternatives, &mut picture))
        .collect();
    picture.diagram = tiles::tiled(diagrams);
    builder.panels([Panel::new(panel::DIAGRAMS, say::panel_diagrams(), picture)]);
    match cut_all(builder, analysis)?.get(builder.picked_input()) {
        Some(input) => walk(builder, analysis, &paths, input)?,
        None => _ = builder.step(say::diagrams_no_input()),
    }
    Ok(())
}

fn diagram(
    grammar: &Grammar,
    paths: &Paths,
    head: NonterminalId,
    alternatives: &[ProductionId],
    picture: &mut Picture,
) -> lextern_draw::Diagram {
    let path = &paths.0[alternatives[0].index()];
    let (first, last) = (path[0], path[path.len() - 1]);
    let mut graph = Graph::default();
    for state in first..=last {
        let caption = (state == first).then(|| printable(&grammar.nonterminals[head]));
        graph.states.push(State { name: state.to_string(), start: state == first, accepting: state == last, caption });
        picture.nodes.push(Mark::is([Sort::State.of(state)]));
    }
    let mut things: Vec<Vec<Thing>> = Vec::new();
    for &id in alternatives {
        for (at, ends) in paths.0[id.index()].windows(2).enumerate() {
            let label =
                grammar.productions[id].body.get(at).map_or("ε".into(), |&symbol| printable(grammar.name(symbol)));
            let (from, to) = (ends[0] - first, ends[1] - first);
            match graph.edges.iter().position(|known| (known.from, known.to) == (from, to)) {
                Some(known) => {
                    graph.edges[known].label += &format!(" | {label}");
                    things[known].push(edge(id, at));
                }
                None => {
                    graph.edges.push(Edge { from, to, label });
                    things.push(vec![edge(id, at)]);
                }
            }
        }
    }
    picture.lines.extend(things.into_iter().map(Mark::is));
    rows::lay_out(&graph)
}

fn walk(builder: &mut Builder, analysis: &Analysis, paths: &Paths, input: &Input) -> Outcome {
    let (table, mut recorder) = (ll1::settled(builder, analysis)?, builder.recorder());
    let parse =
        predictive::parse(analysis, &table, &analysis.sets.follow, &input.tokens, &mut builder.budget, &mut recorder)?;
    let nodes = &parse.tree.nodes;
    // For each node, its parent, the parent's production, and its place in that.
    let mut above: FxHashMap<TreeNodeId, (TreeNodeId, ProductionId, usize)> = FxHashMap::default();
    for (parent, production) in nodes.iter_enumerated().filter_map(|(id, node)| Some((id, node.production?))) {
        above.extend(nodes[parent].children.iter().enumerate().map(|(at, &child)| (child, (parent, production, at))));
    }
    let moves = builder.replay(recorder).unwrap_or_default();
    for (made, node) in moves.iter().map_while(|made| {
        Some((made, *made.stack.last().filter(|_| matches!(made.action, Move::Expand(_) | Move::Match))?))
    }) {
        let callers = |node: TreeNodeId| {
            Vec::from_iter(
                std::iter::successors(above.get(&node), |caller| above.get(&caller.0)).map(|&(_, id, at)| edge(id, at)),
            )
        };
        let (shown, next, here) = (
            analysis.symbol(nodes[node].symbol),
            input.token(analysis, made.position),
            Sort::Position.of(made.position),
        );
        let mut finished = Some(node);
        if let Move::Expand(id) = made.action {
            let path = &paths.0[id.index()];
            let step = builder.step(say::walk_call(shown, path[0], next, analysis.production(id)));
            step.light([Sort::State.of(path[0]), edge(id, 0), here]).because(callers(node));
            finished = finished.filter(|_| nodes[node].children.is_empty());
        }
        while let Some((node, &(parent, id, at))) = finished.and_then(|node| Some((node, above.get(&node)?))) {
            let (path, symbol) = (&paths.0[id.index()], nodes[node].symbol);
            let step = match symbol {
                Symbol::Terminal(_) => {
                    builder.step(say::walk_match(analysis.symbol(symbol), path[at], path[at + 1])).retire([here])
                }
                Symbol::Nonterminal(_) => {
                    builder.step(say::walk_return(analysis.symbol(symbol), path[at], path[at + 1]))
                }
            };
            step.light([edge(id, at), Sort::State.of(path[at + 1])]).because(callers(parent));
            finished = (at + 2 == path.len()).then_some(parent);
        }
    }
    builder.step(match parse.errors.first() {
        _ if parse.verdict == lextern_core::grammar::Verdict::Accept => say::walk_accepted(input.whole()),
        Some(error) => say::walk_stuck(error.position + 1, input.token(analysis, error.position)),
        None => say::walk_left_recursion(),
    });
    let tokens: Vec<Value> = (0..input.tokens.len().min(500)).map(|position| input.token(analysis, position)).collect();
    builder.panels([results::tape(tokens.into_iter())]);
    Ok(())
}
