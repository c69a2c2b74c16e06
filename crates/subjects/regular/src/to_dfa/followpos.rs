//! nullable, firstpos and lastpos of each node of `(r)#`, and followpos of each position.

use lextern_core::regular::positions::{Position, Positions, positions};
use lextern_core::regular::{NodeId, Op};
use lextern_worksheet::show::options::LEAVES;

use crate::prelude::*;
use crate::subject::{self, Expression};
use crate::to_nfa::tree;

pub const VIEW: Declaration = Declaration {
    options: &[&LEAVES],
    ..declare(
        "followpos",
        &[Kind::REGEX],
        [say::stage_dfa, say::view_followpos, say::about_regex_followpos, say::names_regex_followpos],
        |builder| subject::with(builder, |builder, subject| fill(builder, subject.expression()?)),
    )
};

/// Positions are counted from 1.
pub fn set(positions: &[Position]) -> Value {
    Value::Set(positions.iter().map(|position| Value::Number(position.index() + 1)).collect())
}

pub fn fill(builder: &mut Builder, expression: &Expression) -> Outcome {
    let mut recorder = builder.recorder();
    let found = Rc::new(positions(&expression.regex, &mut builder.budget, &mut recorder)?);
    let augmented = Rc::new(expression.with(found.augmented.clone()));
    facts!(builder, {
        let numbers = |set: &[Position]| set.iter().map(|position| position.index() + 1).collect::<Vec<_>>();
        let rows =
            found.leaves.iter().zip(&found.followpos).map(
                |(&leaf, follow)| serde_json::json!({ "symbol": augmented.text(leaf), "followpos": numbers(follow) }),
            );
        serde_json::json!({ "positions": rows.collect::<Vec<_>>(), "firstpos": numbers(&found.functions[found.augmented.root()].firstpos) })
    });

    let regex = &found.augmented;
    if builder.has_room(2 * regex.nodes().len()) {
        for id in regex.nodes().indices() {
            let operands =
                regex.operands(id).into_iter().flat_map(|operand| [Sort::Fragment.of(operand), Sort::Row.of(operand)]);
            builder
                .step(node_sentence(&augmented, &found, id))
                .add([Sort::Row.of(id)])
                .light([Sort::Fragment.of(id)])
                .because(operands);
        }
        for added in builder.replay(recorder).unwrap_or_default() {
            let (whole, of, gains) = (augmented.part(added.node), set(&added.of), set(&added.gains));
            let sentence = if regex.nodes()[added.node].op == Op::Concat {
                say::followpos_concat(whole, of, gains)
            } else {
                say::followpos_repeat(whole, of, gains)
            };
            let members = added
                .of
                .iter()
                .flat_map(|&position| added.gains.iter().map(move |&next| Sort::Follow.at(position, next)));
            builder
                .step(sentence)
                .add(members)
                .light([Sort::Fragment.of(added.node)])
                .because([Sort::Row.of(added.node)]);
        }
    }
    builder.step(say::followpos_done(set(&found.functions[regex.root()].firstpos)));

    builder.ask(|| Asking { is_asked: |spot| spot.column > 1, ..Asking::new(panel::FUNCTIONS) });
    builder.ask(|| Asking::new(panel::FOLLOWPOS));
    let caption = |id: NodeId| found.leaves.binary_search(&id).ok().map(|position| (position.index() + 1).to_string());
    let tree = tree::panel(builder, &augmented, regex, say::panel_augmented_tree(), &caption);
    builder.panels(tree.into_iter().chain([functions_table(&augmented, &found), table(&augmented, &found)]));
    Ok(())
}

fn node_sentence(expression: &Expression, found: &Positions, id: NodeId) -> Message {
    let (regex, functions) = (&found.augmented, &found.functions[id]);
    let (whole, first, last) = (expression.part(id), set(&functions.firstpos), set(&functions.lastpos));
    let side = |node: NodeId| {
        if found.functions[node].nullable {
            say::is_nullable(expression.part(node))
        } else {
            say::is_not_nullable(expression.part(node))
        }
    };
    match regex.nodes()[id].op {
        Op::Nothing | Op::Epsilon => say::positions_none(side(id)),
        Op::Chars(_) => say::positions_leaf(whole, first),
        Op::Union => say::positions_union(whole, first, last),
        Op::Concat => say::positions_concat(side(regex.left(id)), first, side(regex.right(id)), last),
        Op::Star | Op::Plus | Op::Optional => say::positions_repeat(side(id), first, last),
    }
}

fn functions_table(expression: &Rc<Expression>, found: &Rc<Positions>) -> Panel {
    let (expression, found, count) = (expression.clone(), found.clone(), found.functions.len());
    let row = move |index: usize| {
        let (id, functions) = (NodeId::new(index), &found.functions[index]);
        let nullable =
            if functions.nullable { Cell::of(say::yes()) } else { Cell::toned(Value::sign("–"), Tone::Quiet) };
        Row::new(
            Mark::is([Sort::Row.of(id)]).about([Sort::Fragment.of(id)]),
            [
                Cell::of(expression.part(id)),
                nullable,
                Cell::of(set(&functions.firstpos)),
                Cell::of(set(&functions.lastpos)),
            ],
        )
    };
    let header =
        [say::column_node().into()].into_iter().chain(["nullable", "firstpos", "lastpos"].map(Value::sign)).collect();
    Panel::new(panel::FUNCTIONS, say::panel_functions(), Table::new(Dress::List, header, count, row))
}

pub fn table(expression: &Rc<Expression>, found: &Rc<Positions>) -> Panel {
    let (expression, found, count) = (expression.clone(), found.clone(), found.leaves.len());
    let row = move |index: usize| {
        let (position, leaf) = (Position::new(index), found.leaves[index]);
        let members = found.followpos[position]
            .iter()
            .map(|&next| Item::new(next.index() + 1).marked(Mark::is([Sort::Follow.at(position, next)])));
        let symbol = expression.sign(&found.augmented.nodes()[leaf].op);
        Row::new(
            Mark::is([Sort::Position.of(position)]).about([Sort::Fragment.of(leaf)]),
            [Cell::of(index + 1), Cell::of(symbol), Cell::join(Join::Set, members)],
        )
    };
    let header = vec![Value::sign("p"), Value::sign(""), Value::sign("followpos")];
    Panel::new(panel::FOLLOWPOS, say::view_followpos(), Table::new(Dress::List, header, count, row))
}
