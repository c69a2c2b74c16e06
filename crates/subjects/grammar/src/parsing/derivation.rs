//! A parse tree read as a derivation, and reduced to a syntax tree.

use lextern_core::Limit;
use lextern_core::grammar::syntax_tree::reduce;
use lextern_core::grammar::{Grammar, Order, ParseTree, TreeNodeId, Verdict};
use lextern_worksheet::show::symbols::{Shown, cited_productions};
use lextern_worksheet::show::trees;

use super::Parsed;
use crate::options::DERIVATION;
use crate::prelude::*;
use crate::tree;

pub fn show(builder: &mut Builder, grammar: &Rc<Grammar>, parsed: &Parsed) -> Outcome {
    let (order, nodes) = (builder.option(&DERIVATION), &parsed.parse.tree);
    let (name, replaced) = (
        DERIVATION.choice(order).2,
        Vec::from_iter(
            nodes.preorder(order).into_iter().filter_map(|node| Some((node, nodes.nodes[node].production?))),
        ),
    );
    let mut rows = Vec::new();
    if builder.has_room(replaced.len()) {
        builder
            .step(say::derivation_start(grammar.nonterminal(grammar.start)))
            .add([Sort::Row.of(0usize), tree::node(nodes.root)]);
        for (index, &(node, production)) in replaced.iter().enumerate() {
            let step = builder.step(say::derivation_step(
                name(),
                grammar.symbol(nodes.nodes[node].symbol),
                grammar.production(production),
            ));
            step.add([Sort::Row.of(index + 1)])
                .add(tree::under(nodes, node))
                .because([tree::node(node), Sort::Production.of(production)]);
        }
        for (index, form) in nodes.derivation(order, &builder.budget)?.iter().enumerate() {
            let by = index.checked_sub(1).map(|before| replaced[before].1);
            let item = |&node: &TreeNodeId| {
                let is_next = replaced.get(index).is_some_and(|next| next.0 == node);
                Item::new(grammar.symbol(nodes.nodes[node].symbol)).toned(if is_next {
                    Tone::Handle
                } else {
                    Tone::Plain
                })
            };
            rows.push(row(index, form.iter().map(item).collect(), by.map(|id| grammar.production(id))));
        }
    }
    builder.step(say::derivation_done(name(), parsed.input.whole(), replaced.len()));
    builder.ask(|| Asking { is_asked: |spot| spot.column == 1, ..Asking::trace(panel::DERIVATION) });
    let tree = tree::panel(builder, grammar, nodes, &parsed.input);
    builder.panels((!rows.is_empty()).then(|| panel(rows)).into_iter().chain(tree).chain([cited_productions(grammar)]));
    Ok(())
}

/// One sentential form, and the production that led to it.
pub fn row(index: usize, mut form: Vec<Item>, by: Option<Value>) -> Row {
    const MOST_SYMBOLS: usize = 120;
    form.extend(form.is_empty().then(|| Item::new(Value::Epsilon)));
    if form.len() > MOST_SYMBOLS {
        form.splice(MOST_SYMBOLS.., [Item::new(Value::sign("…"))]);
    }
    let arrow = Cell::toned(Value::sign(if index > 0 { "⇒" } else { "" }), Tone::Quiet);
    Row::new(
        Mark::is([Sort::Row.of(index)]),
        [arrow, Cell::join(Join::Spaced, form), by.map(|by| Cell::toned(by, Tone::Quiet)).unwrap_or_default()],
    )
}

pub fn panel(rows: Vec<Row>) -> Panel {
    Panel::list(
        panel::DERIVATION,
        say::view_derivation(),
        [say::blank(), say::column_form(), say::column_production()],
        rows,
    )
}

/// A step that shows the whole tree at once, for a parser that finds it only in the end.
pub fn reveal(builder: &mut Builder, parsed: &Parsed) {
    if parsed.parse.verdict == Verdict::Accept && builder.worksheet.panel(panel::TREE).is_some() {
        let things = parsed.parse.tree.nodes.indices().flat_map(|node| [tree::node(node), tree::epsilon_under(node)]);
        builder.step(say::tree_read_back()).show(things);
    }
}

pub fn show_syntax_tree(builder: &mut Builder, grammar: &Grammar, parsed: &Parsed) {
    let (nodes, reduced) = (&parsed.parse.tree, reduce(grammar, &parsed.parse.tree));
    let picture = trees::picture(builder, reduced.root, &|node| {
        let mut label = tree::label(grammar, nodes, Some(&parsed.input), node);
        label.name = label.caption.take().unwrap_or(label.name);
        (label, Mark::is([Sort::TreeNode.at(2usize, node)]).about([tree::node(node)]), reduced.children[node].clone())
    });
    let kept = picture.iter().flat_map(|picture| &picture.nodes).flat_map(|mark| mark.things().to_vec());
    builder.step(say::syntax_tree_before());
    builder.step(say::syntax_tree_done()).show(Vec::from_iter(kept));
    let whole = tree::panel(builder, grammar, nodes, &parsed.input);
    builder.panels(
        whole
            .into_iter()
            .chain(picture.map(|picture| Panel::new(panel::OTHER_TREE, say::panel_syntax_tree(), picture))),
    );
}

/// The syntax tree as `+(1, *(2, 3))`.
pub fn syntax_tree_text(grammar: &Grammar, parsed: &Parsed) -> String {
    let (reduced, mut text) = (reduce(grammar, &parsed.parse.tree), String::new());
    let mut rest: Vec<Result<TreeNodeId, &str>> = vec![Ok(reduced.root)];
    while let Some(next) = rest.pop() {
        let Ok(node) = next.map_err(|sign| text += sign) else { continue };
        let label = tree::label(grammar, &parsed.parse.tree, Some(&parsed.input), node);
        text += &label.caption.unwrap_or(label.name);
        rest.extend((!reduced.children[node].is_empty()).then_some(Err(")")));
        rest.extend(
            reduced.children[node]
                .iter()
                .enumerate()
                .rev()
                .flat_map(|(at, &child)| [Ok(child), Err(if at == 0 { "(" } else { ", " })]),
        );
    }
    text
}

/// Bytes of all the derivations in one request's JSON. Each is as long as the square of its input.
pub const ROOM: usize = 150_000_000;

/// `null` where the derivation would not fit in what is left of `room`.
pub fn json(grammar: &Grammar, tree: &ParseTree, order: Order, room: &mut Budget) -> serde_json::Value {
    const BYTES_FOR_A_FORM: usize = 100;
    // Each symbol has a space after it. The size is found first, so that nothing is made in vain.
    let name = |node: TreeNodeId| grammar.name(tree.nodes[node].symbol);
    let width = |node: TreeNodeId| name(node).len() + 1;
    let (nodes, mut length, mut size) = (tree.preorder(order), width(tree.root), 0usize);
    for &node in nodes.iter().filter(|&&node| tree.nodes[node].production.is_some()) {
        length = length + tree.nodes[node].children.iter().map(|&child| width(child)).sum::<usize>() - width(node);
        size = size.saturating_add(length + BYTES_FOR_A_FORM);
    }
    if room.check(Limit::Work, room.spent().saturating_add(size)).and_then(|()| room.spend(size)).is_err() {
        return serde_json::Value::Null;
    }
    let (mut form, mut finished) = (format!("{} ", name(tree.root)), 0);
    let mut forms = vec![name(tree.root).to_string()];
    for node in nodes {
        if tree.nodes[node].production.is_none() {
            finished += width(node);
            continue;
        }
        let at = if order == Order::Leftmost { finished } else { form.len() - finished - width(node) };
        let body = String::from_iter(tree.nodes[node].children.iter().flat_map(|&child| [name(child), " "]));
        form.replace_range(at..at + width(node), &body);
        forms.push(form.strip_suffix(' ').unwrap_or_default().into());
    }
    forms.into()
}
