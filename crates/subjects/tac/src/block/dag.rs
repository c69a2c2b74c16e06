//! Value numbers and the DAG of a block, and the block that is rebuilt from it.

use lextern_core::tac::block::dag::{Algebra, Dag, Origin};
use lextern_core::tac::block::rebuild::rebuild;

use crate::prelude::*;
use crate::show::dag::{self, Drawn, node};
use crate::show::text_cell;

pub const VIEW: Declaration = Declaration {
    options: &[&key::PROCEDURE, &key::BLOCK, &key::LIVE],
    ..declare("dag", &[Kind::TAC], [say::stage_inside, say::panel_dag, say::about_dag, say::names_dag], fill)
};

fn taken(line: usize) -> Thing {
    Sort::Item.of(line)
}

fn fill(builder: &mut Builder) -> Outcome {
    let (code, block, live) = super::read(builder)?;
    // Putting the last values in place may try each live name for each.
    builder.budget.spend(live.count_ones(..).min(code.graph.lines(block).len()).pow(2) / 8)?;
    let (dag, mut nodes, mut procedure) =
        (Dag::new(&code.procedure, code.graph.lines(block), Algebra::Used), Vec::new(), code.procedure.clone());
    dag::describe(&mut nodes, &code.procedure, &dag, "₀");
    let rebuilt = rebuild(&mut procedure, &dag, &live);
    let rebuilt = Vec::from_iter(
        rebuilt.iter().map(|(instruction, id)| (Printer(&procedure).instruction(instruction), id.index())),
    );
    facts!(
        builder,
        json!({
            "block": code.names[block], "dag": Vec::from_iter(nodes.iter().map(Drawn::json)),
            "values": Vec::from_iter(dag.lines.iter().map(|line| line.1.index())),
            "rebuilt": Vec::from_iter(rebuilt.iter().map(|line| &line.0)),
        })
    );

    let written = |index: usize| Sort::Document.of(index);
    if builder.has_room(dag.lines.len() + rebuilt.len()) {
        for &(at, id, origin) in &dag.lines {
            let (text, number, made) = (code.text(at), id.index() + 1, &nodes[id.index()]);
            let sentence = match origin {
                Origin::New => say::node_new(text, number),
                Origin::Shared => say::node_shared(text, code.text(made.line), number),
                Origin::Copied => say::node_copied(text, number),
                Origin::Folded => say::node_folded(text, made.label.as_str(), number),
            };
            builder
                .step(sentence)
                .add([taken(at)])
                .light([code.thing(at), node(id.index())])
                .because(made.children.iter().copied().map(node));
            if code.instruction(at).result().is_some() {
                builder.question(
                    say::which_value_number(code.text(at)),
                    Cell::of(number).marked(Mark::is([taken(at)])),
                    None,
                );
            }
        }
        builder.step(say::rebuild_start(super::live_names(&code, &live)));
        for (index, (text, id)) in rebuilt.iter().enumerate() {
            builder.step(say::rebuild_line(id + 1, text.as_str())).add([written(index)]).light([node(*id)]);
        }
    }
    builder.step(say::rebuild_done(nodes.len(), rebuilt.len(), dag.lines.len()));

    let values = nodes.iter().enumerate().map(|(index, drawn)| {
        let (mut names, children) = (Changing::default(), drawn.children.iter().map(|child| Item::new(child + 1)));
        for (line, now) in &drawn.names {
            names.set_with(taken(*line), if now.is_empty() { Value::sign("") } else { now.join(", ").into() });
        }
        let cells = [
            Cell::toned(index + 1, Tone::Quiet),
            text_cell(drawn.label.clone()),
            Cell::join(Join::Commas, children),
            names.cell(),
        ];
        Row::new(Mark::is([node(index)]).during(taken(drawn.line)), cells)
    });
    let header = [say::column_index(), say::column_node(), say::column_operands(), say::column_names()];
    let rows = rebuilt
        .iter()
        .enumerate()
        .map(|(index, (text, id))| Row::new(Mark::is([written(index)]).about([node(*id)]), [Cell::of(text.as_str())]));
    builder.panels([code.listing(code.counted(block).collect(), [], |_, _| []).as_role(Role::Context)]);
    builder.panels(dag::panel(&nodes, taken));
    builder.panels([
        Panel::list(panel::VALUES, say::panel_value_numbers(), header, values),
        Panel::new(panel::RESULT, say::panel_rebuilt(), Table::of_rows(Dress::List, Vec::new(), rows.collect())),
    ]);
    Ok(())
}
