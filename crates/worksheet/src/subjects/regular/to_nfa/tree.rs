//! The syntax tree of an expression, and the postfix form that a walk over it writes.

use lextern_core::regular::{NodeId, Op, Regex};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;

use crate::prelude::*;
use crate::subjects::regular::subject::Expression;
use crate::subjects::shared::options::LEAVES;
use crate::subjects::shared::trees;

pub const VIEW: Declaration = Declaration {
    options: &[&LEAVES],
    ..construction!(
        &"tree",
        &[Kind::Regex],
        [say::stage_nfa, say::view_tree, say::about_regex_tree, say::names_regex_tree],
        |sheet, subject| fill(sheet, subject.expression()?)
    )
};

/// Squares of the postfix form that are shown.
const LONGEST: usize = 2000;

pub fn fill(sheet: &mut Sheet, expression: &Expression) -> Outcome {
    let regex = &expression.regex;
    let postfix = || regex.nodes().iter().map(|node| expression.sign(&node.op));
    facts!(sheet, serde_json::json!({ "postfix": postfix().collect::<Vec<_>>() }));

    if sheet.has_room(regex.nodes().len()) {
        for (id, node) in regex.nodes().iter_enumerated() {
            let (sign, operands) = (expression.sign(&node.op), regex.operands(id));
            let sentence = match operands[..] {
                [] => say::postfix_operand(sign),
                _ => say::postfix_operator(sign, Value::list(operands.iter().map(|&operand| expression.part(operand)))),
            };
            sheet
                .step(sentence)
                .add([Sort::Position.of(id)])
                .light([Sort::Fragment.of(id)])
                .because(operands.iter().map(|&operand| Sort::Fragment.of(operand)));
        }
    }
    sheet.step(say::postfix_done(postfix().take(200).collect::<Vec<_>>().join(" ")));
    let tree = panel(sheet, expression, regex, say::panel_syntax_tree(), &|_| None);
    sheet.panels(tree);
    sheet.panels([postfix_tape(expression)]);
    Ok(())
}

pub fn postfix_tape(expression: &Expression) -> Panel {
    let nodes = expression.regex.nodes().iter_enumerated().take(LONGEST);
    let cells = nodes.map(|(id, node)| {
        Cell::of(expression.sign(&node.op)).marked(Mark::is([Sort::Position.of(id)]).about([Sort::Fragment.of(id)]))
    });
    Panel::new(
        PanelId::Postfix,
        say::panel_postfix(),
        Table::of_rows(Dress::Tape, Vec::new(), vec![Row::new(Mark::default(), cells)]),
    )
}

/// The tree of `regex`, with a `caption` under any node.
pub fn panel(
    sheet: &mut Sheet,
    expression: &Expression,
    regex: &Regex,
    title: Message,
    caption: &dyn Fn(NodeId) -> Option<String>,
) -> Option<Panel> {
    let picture = trees::picture(sheet, regex.root(), &|id| {
        let op = &regex.nodes()[id].op;
        let face = match op {
            Op::Chars(_) => Face::Bold,
            Op::Epsilon | Op::Nothing => Face::Plain,
            _ => Face::Ringed,
        };
        let node = TreeNode { name: expression.sign(op), face, caption: caption(id), parent: None };
        (node, Mark::is([Sort::Fragment.of(id)]), regex.operands(id))
    })?;
    Some(Panel::new(PanelId::Tree, title, picture))
}
