//! The Ershov numbers of an expression's tree, and the code that they lead to.

use lextern_core::tac::registers::ershov::{NodeId, Tree};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_notation::tac::forms::operator;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::trees;

use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::K), &key::PROCEDURE, &key::BLOCK, &LEAVES],
    ..declare(
        "ershov",
        &[Kind::TAC],
        [say::stage_registers, say::view_ershov, say::about_ershov, say::names_ershov],
        fill,
    )
};

fn numbered(id: NodeId) -> Thing {
    Sort::Cell.of(id)
}

fn fill(builder: &mut Builder) -> Outcome {
    let (k, code) = (reading::registers(builder, 2)?, reading::code(builder)?);
    let block = reading::block(builder, &code);
    let tree = Tree::new(&code.procedure, code.graph.lines(block))?
        .ok_or_else(|| Fault::new(Default::default(), say::no_assignment(code.block(block))))?;
    let (root, made, mut texts) = (tree.0.last_idx(), tree.code(&code.procedure, k), IndexVec::<NodeId, String>::new());
    for node in &tree.0 {
        let inner = |&child: &NodeId| {
            if tree.0[child].children.len() > 1 { format!("({})", texts[child]) } else { texts[child].clone() }
        };
        texts.push(match (node.expression, &node.children[..]) {
            (Expression::Load(place), [index]) if place.index.is_some() => {
                format!("{}[{}]", code.printer().operand(place.base), texts[*index])
            }
            (whole, [only]) => format!("{} {}", operator(whole).trim_start_matches('='), inner(only)),
            (whole, [left, right]) => format!("{} {} {}", inner(left), operator(whole), inner(right)),
            (whole, _) => code.printer().expression(whole),
        });
    }
    let lines = Vec::from_iter(
        made.procedure.instructions().map(|one| Printer(&made.procedure).assembly(one, &made.registers)),
    );
    facts!(builder, json!({ "expression": texts[root], "number": tree.0[root].number, "code": lines }));

    let (node, written) = (|id: NodeId| Sort::TreeNode.of(id), |index: usize| Sort::Document.of(index));
    for (id, one) in tree.0.iter_enumerated() {
        let (text, numbers) =
            (texts[id].as_str(), Vec::from_iter(one.children.iter().map(|&child| tree.0[child].number)));
        let sentence = match numbers[..] {
            [] => say::ershov_leaf(text),
            [left, right] if left == right => say::ershov_equal(text, left, one.number),
            [left, right] => say::ershov_unequal(text, left, right, one.number),
            _ => say::ershov_single(text, one.number),
        };
        builder.step(sentence).show([numbered(id)]).light([node(id)]).because(one.children.iter().copied().map(node));
    }
    for (index, ((text, &id), line)) in lines.iter().zip(&made.nodes).zip(&made.procedure.code).enumerate() {
        let sentence = match line.instruction {
            Instruction::Assign(to, Expression::Copy(_)) if !made.registers.contains(&to) => {
                say::ershov_stores(text.as_str(), k)
            }
            Instruction::Assign(_, Expression::Copy(_)) if !tree.0[id].children.is_empty() => {
                say::ershov_reloads(text.as_str())
            }
            _ => say::ershov_computes(text.as_str(), texts[id].as_str()),
        };
        builder.step(sentence).add([written(index)]).light([node(id)]);
    }
    builder.step(say::ershov_done(tree.0[root].number, lines.len(), k));

    let picture = trees::picture(builder, root, &|id: NodeId| {
        let one = &tree.0[id];
        let name = match one.expression {
            _ if one.children.is_empty() => texts[id].clone(),
            Expression::Load(place) if place.index.is_some() && one.children.len() == 1 => {
                format!("{}[ ]", code.printer().operand(place.base))
            }
            whole => operator(whole).into(),
        };
        (
            TreeNode { name, face: Face::Bold, caption: Some(one.number.to_string()), parent: None },
            Mark::is([node(id)]),
            one.children.clone(),
        )
    });
    if let Some(mut picture) = picture {
        // Nodes are drawn in preorder.
        let mut rest = vec![root];
        while let Some(id) = rest.pop() {
            picture.growing.push((picture.growing.len(), vec![numbered(id)]));
            rest.extend(tree.0[id].children.iter().rev());
        }
        builder.panels([Panel::new(panel::TREE, say::view_ershov(), picture)]);
    }
    let rows =
        lines.iter().zip(&made.nodes).enumerate().map(|(index, (text, &id))| {
            Row::new(Mark::is([written(index)]).about([node(id)]), [Cell::of(text.as_str())])
        });
    builder.panels([Panel::new(
        panel::TARGET,
        say::stage_target(),
        Table::of_rows(Dress::List, Vec::new(), rows.collect()),
    )]);
    Ok(())
}
