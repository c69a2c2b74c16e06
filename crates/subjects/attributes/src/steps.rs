//! An evaluation as steps, and as the stack of the parser that it goes along with.

use lextern_core::attributes::Reference;
use lextern_core::attributes::instances::Instance;
use lextern_core::attributes::order::Event;
use lextern_core::grammar::{Order, ParseTree, TreeNodeId};
use lextern_grammar::input::{MOST_SYMBOLS, dots};
use lextern_grammar::tree;
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Builder, Cell, Item, Join, Mark, Message, Panel, Row, Sort, Step, Tone, Value};

use super::run::Run;
use super::things::slot;
use crate::options::Evaluation;
use crate::{panel, say};

pub fn opening(order: Evaluation) -> Message {
    [say::begin_topological, say::begin_depth_first, say::begin_fixed, say::begin_lr, say::begin_ll][order as usize]()
}

/// The step for one rule: `E.val = E₁.val + T.val = 12 + 4 = 16`.
pub fn computed<'s>(builder: &'s mut Builder, run: &Run, instance: Instance) -> &'s mut Step {
    let (instances, definition) = (&run.instances, run.instances.definition);
    let (rule, target) = (instances.rule(instance), instances.target(instance));
    let filled = rule.value.text(&|read: &Reference| {
        run.value(instances.slot(instance.node, *read)).unwrap_or_else(|| definition.name(instance.production, *read))
    });
    let written = definition.rule_text(instance.production, rule);
    let sentence = if rule.is_effect {
        if filled == written { say::effect_runs(written) } else { say::effect_runs_as(written, filled) }
    } else {
        let is_brief = filled.len() < 70 && !rule.reads.is_empty();
        let mut chain = vec![written];
        for part in is_brief.then_some(filled).into_iter().chain(run.value(target)) {
            chain.extend(
                (!chain[chain.len() - 1].ends_with(&format!("= {part}")) && chain[chain.len() - 1] != part)
                    .then_some(part),
            );
        }
        say::full_stop(Value::sign(chain.join(" = ")))
    };
    let step = builder.step(sentence).add([slot(target)]).light([
        super::things::action(target.index()),
        tree::node(instances.owner(target).0),
        super::things::rule(instance.production, instance.rule),
    ]);
    step.light(instances.needs(target).map(|source| super::things::arrow(source, target)));
    step.because(
        instances
            .needs(target)
            .flat_map(|source| [super::things::action(source.index()), tree::node(instances.owner(source).0)]),
    )
}

/// Asks for the value that a rule gives, or what it does.
fn ask(builder: &mut Builder, run: &Run, instance: Instance) {
    let (instances, target) = (&run.instances, run.instances.target(instance));
    let Some(value) = builder
        .is_asking()
        .then(|| run.value(target))
        .flatten()
        .filter(|text| !text.contains('…') && !instances.rule(instance).is_effect)
    else {
        return;
    };
    let below =
        ParseTree { root: instance.node, nodes: instances.tree.nodes.clone() }.preorder(Order::Leftmost).into_iter();
    let words =
        Vec::from_iter(below.filter_map(|node| Some(Value::from(run.input.lexeme(instances.tree.nodes[node].token?)))));
    let (definition, rule) = (instances.definition, instances.rule(instance));
    let name = Value::sign(definition.name(instance.production, rule.target));
    builder.question(
        say::attribute_at(name, super::things::production(definition, instance.production), Value::Sequence(words)),
        Cell::of(value),
        None,
    );
}

/// Returns the parser's trace, if the order has one.
pub fn add(builder: &mut Builder, run: &Run, order: Evaluation) -> Option<Panel> {
    builder.has_room(run.events.len()).then_some(())?;
    let (grammar, nodes) = (&run.instances.definition.grammar, &run.instances.tree.nodes);
    let production = |node: TreeNodeId| nodes[node].production.map_or(Value::Epsilon, |id| grammar.production(id));
    let (mut rows, mut position, mut shifted) = (Vec::new(), 0, Vec::new());
    for (index, &event) in run.events.iter().enumerate() {
        let symbol = |node: TreeNodeId| grammar.symbol(nodes[node].symbol);
        let (step, action) = match (order, event) {
            (Evaluation::DuringLr, Event::Leave(node)) => {
                shifted.splice(shifted.len() - nodes[node].children.len().., [node]);
                (
                    builder.step(say::values_reduce(production(node))).light([tree::node(node)]),
                    say::action_reduce(production(node)),
                )
            }
            (Evaluation::DuringLr, Event::Leaf(node)) => {
                shifted.push(node);
                position += 1;
                (
                    builder.step(say::values_shift(symbol(node))).light([tree::node(node)]),
                    say::action_shift(symbol(node)),
                )
            }
            (Evaluation::DuringLl, Event::Enter(node, _)) => (
                builder.step(say::records_expand(production(node))).light([tree::node(node)]),
                say::verbatim(production(node)),
            ),
            (Evaluation::DuringLl, Event::Leaf(node)) => (
                builder.step(say::parse_match(symbol(node))).light([tree::node(node)]),
                say::action_match(symbol(node)),
            ),
            (Evaluation::DepthFirst, Event::Enter(node, _)) => (
                builder.step(say::dfvisit_enters(symbol(node), production(node))).light([tree::node(node)]),
                say::blank(),
            ),
            (Evaluation::Fixed, Event::Enter(node, visit)) => (
                builder.step(say::plan_visits(visit + 1, symbol(node), production(node))).light([tree::node(node)]),
                say::blank(),
            ),
            (Evaluation::DuringLl, Event::Run(instance)) => {
                (computed(builder, run, instance), say::verbatim(action_name(run, instance)))
            }
            (_, Event::Run(instance)) => {
                computed(builder, run, instance);
                ask(builder, run, instance);
                continue;
            }
            _ => continue,
        };
        step.add([Sort::Row.of(index)]);
        let (mark, rest) = (Mark::is([Sort::Row.of(index)]), run.input.rest(grammar, position));
        match order {
            Evaluation::DuringLr => {
                let hidden = shifted.len().saturating_sub(MOST_SYMBOLS);
                let cell = |each: &dyn Fn(TreeNodeId) -> Value| {
                    Cell::of(Value::Sequence(
                        dots(hidden > 0).into_iter().chain(shifted[hidden..].iter().map(|&node| each(node))).collect(),
                    ))
                };
                rows.push(Row::new(
                    mark,
                    [Cell::of(action), cell(&symbol), cell(&|node| stacked_value(run, node)), rest],
                ));
            }
            Evaluation::DuringLl => {
                rows.push(Row::new(mark, [pending(run, index), rest, Cell::of(action)]));
                position += usize::from(matches!(event, Event::Leaf(_)));
            }
            _ => {}
        }
    }
    match order {
        Evaluation::DuringLr => Some(Panel::list(
            panel::TRACE,
            say::panel_value_stack(),
            [say::column_action(), say::column_stack(), say::column_values(), say::column_input()],
            rows,
        )),
        Evaluation::DuringLl => Some(Panel::list(
            panel::TRACE,
            say::panel_parse(),
            [say::column_stack(), say::column_input(), say::column_action()],
            rows,
        )),
        _ => None,
    }
}

/// `{T.val}`
fn action_name(run: &Run, instance: Instance) -> Value {
    Value::sign(format!(
        "{{{}}}",
        run.instances.definition.name(instance.production, run.instances.rule(instance).target)
    ))
}

/// What the value stack holds for a node: its attributes, or a token's value.
fn stacked_value(run: &Run, node: TreeNodeId) -> Value {
    let (definition, tree_node) = (run.instances.definition, &run.instances.tree.nodes[node]);
    let is_plain =
        tree_node.token.is_some_and(|token| run.input.lexeme(token) == definition.grammar.name(tree_node.symbol));
    let count = tree_node.symbol.nonterminal().map_or(usize::from(!is_plain), |id| definition.attributes[id].len());
    let values: Vec<String> = run.instances.slots(node).take(count).filter_map(|id| run.value(id)).collect();
    match &values[..] {
        [] => "_".into(),
        [only] => only.as_str().into(),
        _ => format!("({})", values.join(", ")).into(),
    }
}

/// The LL parser's stack before the event `index`: all that the productions in use have still to do, top last.
fn pending(run: &Run, index: usize) -> Cell {
    let (grammar, mut depth, mut items) = (&run.instances.definition.grammar, 0usize, Vec::new());
    for &event in &run.events[index..] {
        items.extend(match event {
            Event::Enter(node, _) | Event::Leaf(node) if depth == 0 => {
                Some(Item::new(grammar.symbol(run.instances.tree.nodes[node].symbol)))
            }
            Event::Run(instance) if depth == 0 => Some(Item::new(action_name(run, instance)).toned(Tone::Quiet)),
            _ => None,
        });
        depth = (depth + usize::from(matches!(event, Event::Enter(..))))
            .saturating_sub(usize::from(matches!(event, Event::Leave(_))));
    }
    let bottom = dots(items.len() > 6).unwrap_or(grammar.terminal(grammar.end()));
    Cell::join(Join::Spaced, [Item::new(bottom)].into_iter().chain(items.into_iter().take(6).rev()))
}
