//! The ud-chain of each use, and the du-chain of each definition.

use lextern_core::tac::dataflow::reaching::{Chain, Definitions};
use lextern_worksheet::Facts;

use super::analyses::definition;
use crate::prelude::*;
use crate::reading;
use crate::show::{set_cell, text_cell};

pub const VIEW: Declaration = Declaration {
    options: &[&key::PROCEDURE],
    ..declare("chains", &[Kind::TAC], [say::stage_flow, say::view_chains, say::about_chains, say::names_chains], fill)
};

fn reaching(chain: &Chain) -> Vec<Value> {
    chain.definitions.iter().map(|&index| definition(index).into()).collect()
}

fn fill(builder: &mut Builder) -> Outcome {
    let code = reading::code(builder)?;
    let definitions = Definitions::new(&code.procedure);
    let (chains, lines) =
        (definitions.chains(&code.procedure, &code.graph, &mut builder.budget)?, Rc::new(definitions.lines));
    let mut uses = vec![Vec::new(); lines.len()];
    chains.iter().for_each(|chain| chain.definitions.iter().for_each(|&index| uses[index].push(chain.line)));
    facts!(builder, {
        let ud = chains.iter().map(|chain| {
            let definitions = Vec::from_iter(chain.definitions.iter().map(|&index| definition(index)));
            json!({ "instruction": code.counts[chain.line], "name": code.procedure.name_of(chain.variable), "definitions": definitions })
        });
        let du = uses.iter().zip(lines.iter()).enumerate().map(|(index, (uses, &at))| {
            json!({ "definition": definition(index), "instruction": code.counts[at], "uses": Vec::from_iter(uses.iter().map(|&at| code.counts[at])) })
        });
        Facts::default().with_list("ud", ud).with_list("du", du)
    });

    let (ud, du) = (|index: usize| Sort::Cell.at(index, 0usize), |index: usize| Sort::Cell.at(index, 1usize));
    let numbers = |code: &Code, uses: &[usize]| Vec::from_iter(uses.iter().map(|&at| Value::from(code.number(at))));
    if builder.has_room(chains.len() + uses.len()) {
        for (index, chain) in chains.iter().enumerate() {
            let (name, number) = (code.name(chain.variable), code.number(chain.line));
            let sentence = if chain.definitions.is_empty() {
                say::ud_none(name, number)
            } else {
                say::ud_chain(name, number, Value::List(reaching(chain)))
            };
            builder
                .step(sentence)
                .add([ud(index)])
                .light([code.thing(chain.line)])
                .because(chain.definitions.iter().map(|&index| code.thing(lines[index])));
        }
        for (index, uses) in uses.iter().enumerate() {
            let sentence = if uses.is_empty() {
                say::du_none(definition(index))
            } else {
                say::du_chain(definition(index), Value::List(numbers(&code, uses)))
            };
            builder
                .step(sentence)
                .add([du(index)])
                .light([code.thing(lines[index])])
                .because(uses.iter().map(|&at| code.thing(at)));
        }
    }
    builder.step(say::chains_done(chains.len(), uses.len()));
    [panel::UD, panel::DU].into_iter().for_each(|id| builder.ask(|| Asking::new(id)));

    let (named, of_ud, of_du) = (lines.clone(), code.clone(), code.clone());
    let listing = code.listing(code.all_counted(), [say::blank()], move |_, at| {
        [text_cell(named.binary_search(&at).map(definition).unwrap_or_default())]
    });
    let ud_table =
        Table::new(Dress::List, vec![say::column_use().into(), say::column_ud().into()], chains.len(), move |index| {
            let chain = &chains[index];
            let cells = [
                Cell::of(say::name_at(of_ud.name(chain.variable), of_ud.number(chain.line))),
                set_cell(reaching(chain), ud(index)),
            ];
            Row::new(Mark::default().about([of_ud.thing(chain.line)]), cells)
        });
    let du_table = Table::new(
        Dress::List,
        vec![say::column_definition().into(), say::column_du().into()],
        uses.len(),
        move |index| {
            Row::new(
                Mark::default().about([of_du.thing(lines[index])]),
                [Cell::of(definition(index)), set_cell(numbers(&of_du, &uses[index]), du(index))],
            )
        },
    );
    builder.panels([
        listing.as_role(Role::Context),
        Panel::new(panel::UD, say::column_ud(), ud_table),
        Panel::new(panel::DU, say::column_du(), du_table),
    ]);
    Ok(())
}
