//! The whole front end on one page: source text, tokens, symbol table, tree and attributes, each lit by the others.

pub mod examples;
mod options;

use lextern_core::Span;
use lextern_core::attributes::Definition;
use lextern_core::attributes::order::Event;
use lextern_core::grammar::{Grammar, Order, ParseTree, TreeNodeId, Verdict};
use lextern_grammar::input::Input;
use lextern_grammar::options::{PARSER, Parser};
use lextern_grammar::parse::parser;
use lextern_grammar::parsing::{Parsed, parse_all};
use lextern_grammar::{reading, tree};
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::symbols::Shown;

use crate::computed;
use crate::pipeline::options::PACE;
use crate::prelude::*;
use crate::run::Run;

pub const OF_GRAMMAR: Declaration = Declaration {
    options: &[&PACE, &LEAVES, &Number(key::TREE)],
    takes_input: true,
    invites_lexer: true,
    ..declare(
        "pipeline",
        &[Kind::GRAMMAR],
        [say::stage_parse, say::stage_pipeline, say::about_grammar_pipeline, say::names_grammar_pipeline],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar, None)),
    )
};
pub const OF_DEFINITION: Declaration = Declaration {
    options: &[&PACE, &LEAVES, &Number(key::TREE)],
    takes_input: true,
    invites_lexer: true,
    ..declare(
        "pipeline",
        &[Kind::ATTRIBUTES],
        [say::stage_pipeline, say::stage_pipeline, say::about_attributes_pipeline, say::names_attributes_pipeline],
        |builder| {
            crate::read(builder)
                .and_then(|definition| fill(builder, &Rc::new(definition.grammar.clone()), Some(&definition)))
        },
    )
};

/// Tokens that an inner node lights.
const MOST_COVERED: usize = 200;

pub fn fill(builder: &mut Builder, grammar: &Rc<Grammar>, definition: Option<&Definition>) -> Outcome {
    let parser = if definition.is_some() { crate::precedence::parser } else { parser };
    let (is_on_demand, parser) = (builder.option(&PACE), parser(builder, grammar, Parser::Fitting)?);
    let all = parse_all(builder, &*parser)?;
    let Some(parsed) = all.get(builder.picked_input()) else {
        facts!(builder, serde_json::json!({ "tokens": [], "symbols": [] }));
        builder.step(say::no_text());
        builder.panels([lextern_worksheet::show::symbols::productions_panel(grammar.clone())]);
        return Ok(());
    };
    // Each token gets a row or a JSON object.
    builder.budget.spend(300 * parsed.input.tokens.len())?;
    let run = definition.map(|definition| Run::new(builder, definition, None, parsed)).transpose()?.flatten();
    let (input, nodes) = (Rc::new(parsed.input.clone()), &parsed.parse.tree);
    facts!(builder, json(builder, grammar, parsed, run.as_ref()));

    parsed.offer_trees(builder);
    let count = input.tokens.len() - 1;
    if builder.has_room(count + nodes.nodes.len() + run.as_ref().map_or(0, |run| run.events.len())) {
        builder.step(say::pipeline_start());
        if is_on_demand && parsed.parse.verdict == Verdict::Accept {
            demand_steps(builder, grammar, parsed, parser.kind());
        } else {
            builder
                .step(say::pipeline_scans(count, input.entries.len()))
                .show((0..count).flat_map(|at| token_things(&input, at)));
            let all = nodes.nodes.indices().flat_map(|node| [tree::node(node), tree::epsilon_under(node)]);
            builder.step(say::pipeline_parses(PARSER.choice(parser.kind()).2())).show(all);
        }
        for (run, event) in run.iter().flat_map(|run| run.events.iter().map(move |event| (run, *event))) {
            if let Event::Run(instance) = event {
                computed(builder, run, instance);
            }
        }
    }
    match &run {
        Some(run) => run.conclude(builder),
        None => {
            _ = builder
                .step(parsed.conclusion(grammar, Parser::Fitting))
                .light(parsed.parse.errors.first().map(|error| Sort::Position.of(error.position)))
        }
    }

    let covered = covered(nodes);
    let about = |node: TreeNodeId| {
        covered[node].clone().take(MOST_COVERED).flat_map(|at| token_things(&input, at)).collect::<Vec<Thing>>()
    };
    let drawn = match &run {
        Some(run) => crate::tree::panel(builder, run, &about),
        None => tree::panel(builder, grammar, nodes, &input).map(|mut panel| {
            if let lextern_worksheet::Body::Picture(picture) = &mut panel.body {
                let node_of = |mark: &Mark| nodes.nodes.indices().find(|&node| mark.things() == [tree::node(node)]);
                picture
                    .nodes
                    .iter_mut()
                    .for_each(|mark| *mark = mark.clone().about(node_of(mark).map(about).unwrap_or_default()));
            }
            panel
        }),
    };
    let mut effects = run.iter().flat_map(|run| crate::effect_panels(builder, run)).collect::<Vec<Panel>>();
    let symbols = (!input.entries.is_empty()).then(|| symbols_panel(&input, run.as_ref()));
    effects.retain(|panel| panel.id != panel::TYPES || symbols.is_none());
    builder.panels([source_panel(&input)]);
    builder.panels([Some(tokens_panel(grammar, &input)), symbols, drawn].into_iter().flatten().chain(effects));
    Ok(())
}

/// A token, and its row of the symbol table.
fn token_things(input: &Input, at: usize) -> Vec<Thing> {
    [Sort::Position.of(at)].into_iter().chain(input.entry_of(at).map(|entry| Sort::Entry.of(entry))).collect()
}

fn token_mark(input: &Input, at: usize) -> Mark {
    Mark::is([Sort::Position.of(at)]).about(input.entry_of(at).map(|entry| Sort::Entry.of(entry)))
}

/// The tokens under each node.
fn covered(tree: &ParseTree) -> IndexVec<TreeNodeId, std::ops::Range<usize>> {
    let mut covered: IndexVec<TreeNodeId, _> =
        tree.nodes.iter().map(|node| node.token.map_or(0..0, |at| at..at + 1)).collect();
    for node in tree.postorder() {
        let parts =
            tree.nodes[node].children.iter().map(|&child| covered[child].clone()).filter(|part| !part.is_empty());
        covered[node] = parts.reduce(|first, last| first.start..last.end).unwrap_or(covered[node].clone());
    }
    covered
}

/// The parser asks for a token whenever it has used the last one. A top-down parser makes nodes in preorder, and any
/// other in postorder.
fn demand_steps(builder: &mut Builder, grammar: &Grammar, parsed: &Parsed, parser: Parser) {
    let (input, nodes, is_top_down) = (&parsed.input, &parsed.parse.tree, parser == Parser::Ll1);
    let ask = |builder: &mut Builder, at: usize| match at + 1 == input.tokens.len() {
        true => _ = builder.step(say::demand_end(grammar.end_marker())),
        false => {
            _ = builder
                .step(say::demand_token(Value::word(input.lexeme(at)), input.pair(grammar, at)))
                .add(token_things(input, at))
        }
    };
    ask(builder, 0);
    for node in if is_top_down { nodes.preorder(Order::Leftmost) } else { nodes.postorder() } {
        let tree_node = &nodes.nodes[node];
        match (tree_node.production, tree_node.token) {
            (Some(id), _) if is_top_down => {
                _ = builder
                    .step(say::demand_expands(grammar.production(id)))
                    .add(tree::under(nodes, node))
                    .because([tree::node(node)])
            }
            (Some(id), _) => {
                _ = builder
                    .step(say::demand_reduces(grammar.production(id)))
                    .add([tree::node(node), tree::epsilon_under(node)])
            }
            (None, token) => {
                builder
                    .step(say::demand_uses(grammar.symbol(tree_node.symbol)))
                    .add([tree::node(node)])
                    .because(token.map(|at| Sort::Position.of(at)));
                token.into_iter().for_each(|at| ask(builder, at + 1));
            }
        }
    }
}

fn source_panel(input: &Rc<Input>) -> Panel {
    // Each token comes after the text that was skipped before it.
    let ends = [0].into_iter().chain(input.tokens.iter().map(|token| token.span.end));
    let spans: Vec<Span> =
        ends.zip(&input.tokens).flat_map(|(end, token)| [Span::new(end, token.span.start), token.span]).collect();
    let scanned = input.clone();
    lextern_worksheet::show::source::panel(input.text.as_str().into(), spans.into_iter(), false, move |index| {
        match (index % 2, scanned.tokens[index / 2].terminal) {
            (0, _) => (Mark::default(), Tone::Quiet),
            (_, None) => (token_mark(&scanned, index / 2), Tone::Bad),
            (_, Some(terminal)) => (
                token_mark(&scanned, index / 2),
                Tone::Token(terminal.index(), scanned.token_name(index / 2).unwrap_or_default().into()),
            ),
        }
    })
}

fn tokens_panel(grammar: &Rc<Grammar>, input: &Rc<Input>) -> Panel {
    let (grammar, scanned) = (grammar.clone(), input.clone());
    let row = move |at: usize| Row::new(token_mark(&scanned, at), [Cell::of(scanned.pair(&grammar, at))]);
    Panel::new(panel::TOKENS, say::stage_tokens(), Table::new(Dress::List, Vec::new(), input.tokens.len() - 1, row))
}

fn symbols_panel(input: &Input, run: Option<&Run>) -> Panel {
    let types = run.map(|run| &run.evaluation).filter(|evaluation| !evaluation.types.is_empty());
    let rows = input.entries.iter().enumerate().map(|(index, lexeme)| {
        let type_cell = types.map(|evaluation| {
            let last = evaluation.types.get(lexeme).and_then(|types| types.last());
            last.map(|(value, slot)| {
                Cell::of(evaluation.heap.text(value, crate::run::LONGEST_VALUE))
                    .marked(Mark::is([crate::things::slot(*slot)]))
            })
            .unwrap_or_default()
        });
        Row::new(
            Mark::is([Sort::Entry.of(index)]),
            [Cell::toned(index + 1, Tone::Quiet), Cell::of(Value::word(lexeme))].into_iter().chain(type_cell),
        )
    });
    Panel::new(panel::SYMBOLS, say::panel_symbols(), Table::of_rows(Dress::List, Vec::new(), rows.collect()))
}

fn json(builder: &Builder, grammar: &Grammar, parsed: &Parsed, run: Option<&Run>) -> serde_json::Value {
    use serde_json::json;
    let input = &parsed.input;
    let token = |at: usize| {
        let terminal = input.tokens[at].terminal.map(|id| grammar.terminal_name(id));
        json!({ "name": input.token_name(at).or(terminal), "lexeme": input.lexeme(at), "terminal": terminal, "entry": input.entry_of(at).map(|entry| entry + 1) })
    };
    let mut result =
        json!({ "input": input.text, "verdict": parsed.verdict(grammar).0, "errors": parsed.errors_json(grammar) });
    run.into_iter().for_each(|run| run.add_json(&mut result, builder.request.lang.unwrap_or_default()));
    json!({ "tokens": (0..input.tokens.len() - 1).map(token).collect::<Vec<_>>(), "symbols": input.entries, "results": [result] })
}
