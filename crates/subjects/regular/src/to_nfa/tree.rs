//! The syntax tree of an expression, and the postfix form that a walk over it writes.

use lextern_core::regular::{NodeId, Op, Regex};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::trees;

use crate::prelude::*;
use crate::subject::{self, Expression};

pub const VIEW: Declaration = Declaration {
    options: &[&LEAVES],
    ..declare(
        "tree",
        &[Kind::REGEX],
        [say::stage_nfa, say::view_tree, say::about_regex_tree, say::names_regex_tree],
        |builder| subject::with(builder, |builder, subject| fill(builder, subject.expression()?)),
    )
};

/// Squares of the postfix form that are shown.
const LONGEST: usize = 2000;

pub fn fill(builder: &mut Builder, expression: &Expression) -> Outcome {
    let regex = &expression.regex;
    let postfix = || regex.nodes().iter().map(|node| expression.sign(&node.op));
    facts!(builder, serde_json::json!({ "postfix": postfix().collect::<Vec<_>>() }));

    if builder.has_room(regex.nodes().len()) {
        for (id, node) in regex.nodes().iter_enumerated() {
            let (sign, operands) = (expression.sign(&node.op), regex.operands(id));
            let sentence = match operands[..] {
                [] => say::postfix_operand(sign),
                _ => say::postfix_operator(sign, Value::list(operands.iter().map(|&operand| expression.part(operand)))),
            };
            builder
                .step(sentence)
                .add([Sort::Position.of(id)])
                .light([Sort::Fragment.of(id)])
                .because(operands.iter().map(|&operand| Sort::Fragment.of(operand)));
        }
    }
    builder.step(say::postfix_done(postfix().take(200).collect::<Vec<_>>().join(" ")));
    let tree = panel(builder, expression, regex, say::panel_syntax_tree(), &|_| None);
    builder.ask(|| Asking { hides: &[panel::TREE, panel::POSTFIX], ..Asking::questions() });
    builder.panels(tree);
    builder.panels([postfix_tape(expression)]);
    Ok(())
}

pub fn postfix_tape(expression: &Expression) -> Panel {
    let nodes = expression.regex.nodes().iter_enumerated().take(LONGEST);
    let cells = nodes.map(|(id, node)| {
        Cell::of(expression.sign(&node.op)).marked(Mark::is([Sort::Position.of(id)]).about([Sort::Fragment.of(id)]))
    });
    Panel::new(
        panel::POSTFIX,
        say::panel_postfix(),
        Table::of_rows(Dress::Tape, Vec::new(), vec![Row::new(Mark::default(), cells)]),
    )
}

/// The tree of `regex`, with a `caption` under any node.
pub fn panel(
    builder: &mut Builder,
    expression: &Expression,
    regex: &Regex,
    title: Message,
    caption: &dyn Fn(NodeId) -> Option<String>,
) -> Option<Panel> {
    let picture = trees::picture(builder, regex.root(), &|id| {
        let op = &regex.nodes()[id].op;
        let face = match op {
            Op::Chars(_) => Face::Bold,
            Op::Epsilon | Op::Nothing => Face::Plain,
            _ => Face::Ringed,
        };
        let node = TreeNode { name: expression.sign(op), face, caption: caption(id), parent: None };
        (node, Mark::is([Sort::Fragment.of(id)]), regex.operands(id))
    })?;
    Some(Panel::new(panel::TREE, title, picture))
}
