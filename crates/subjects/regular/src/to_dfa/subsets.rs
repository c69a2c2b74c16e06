//! The subset construction, one transition at a time.

use lextern_core::regular::subset::TransitionFound;
use lextern_core::regular::{Dfa, StateId};

use crate::BOTH;
use crate::options::{DEAD, FORM, THOMPSON};
use crate::prelude::*;
use crate::show::machine::Machine;
use crate::show::{forms, labels, transitions};
use crate::subject::{self, Determinized, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &DEAD, &FORM],
    ..declare("dfa", BOTH, [say::stage_dfa, say::view_dfa, say::about_regex_dfa, say::names_regex_dfa], |builder| {
        subject::with(builder, fill)
    })
};

/// With more symbols than this, a move that leads nowhere is not worth a step.
const FEW_SYMBOLS: usize = 4;

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let nfa = subject.nfa(builder, &mut NoTrace)?;
    let mut recorder = builder.recorder();
    let result = Rc::new(Determinized::new(builder, &nfa, &mut recorder)?);
    let (dfa, sets) = (&result.machine, &result.subsets.sets);
    facts!(builder, dfa.json().with_map("sets", dfa.sets_json(&nfa, sets.iter())));

    if matches!(subject, Subject::Expression(_)) {
        builder.option(&THOMPSON);
    }
    builder.option(&DEAD);
    if let Some(found) = builder.replay(recorder) {
        let start = &sets[Dfa::START];
        let step = builder.step(say::subset_start(dfa.name(Dfa::START), nfa.set(&[nfa.nfa.start]), nfa.set(start)));
        step.add([dfa.state(Dfa::START)]).light(nfa.things(start)).because(nfa.edges_on(start, None));
        found.iter().for_each(|found| transition_step(builder, &nfa, &result, found));
    }
    builder.step(match dfa.nfa.accepting().next() {
        Some(_) if !dfa.captions.is_empty() => say::subset_done_with_tokens(dfa.nfa.state_count()),
        Some(_) => {
            say::subset_done(dfa.nfa.state_count(), dfa.list(dfa.nfa.accepting()), nfa.list(nfa.nfa.accepting()))
        }
        None => say::subset_done_empty(dfa.nfa.state_count()),
    });

    let pictures = [
        nfa.picture(builder, say::stage_nfa(), &|_| Vec::new()),
        dfa.picture(builder, say::stage_dfa(), &|state| nfa.things(&sets[state]).collect()),
    ];
    builder.panels(pictures);
    builder.ask(|| asking(&nfa, dfa));
    let table = forms::chosen(builder, dfa, None);
    builder.panels([subset_table(&nfa, &result), table]);
    Ok(())
}

fn transition_step(builder: &mut Builder, nfa: &Machine, result: &Determinized, found: &TransitionFound) {
    let (dfa, sets) = (&result.machine, &result.subsets.sets);
    let class = &dfa.alphabet.classes[found.on];
    let Some(on) = labels::sample(class) else { return };
    let (from, symbol, cell) = (dfa.name(found.from), labels::value(class), Sort::Cell.at(found.from, found.on));
    let Some(to) = found.to else {
        if dfa.alphabet.classes.len() <= FEW_SYMBOLS {
            builder
                .step(say::subset_nowhere(from, symbol))
                .add([cell, dfa.gap(found.from, found.on.index())])
                .because(nfa.things(&sets[found.from]).chain([dfa.state(found.from)]));
        }
        return;
    };
    let moved = nfa.nfa.move_on(&sets[found.from], on);
    let arguments = (nfa.set(&moved), nfa.set(&sets[to]), dfa.name(to));
    let sentence = match found.is_new {
        _ if moved.is_empty() => say::subset_dead(from, symbol),
        true => say::subset_new(from, symbol, arguments.0, arguments.1, arguments.2),
        false => say::subset_known(from, symbol, arguments.0, arguments.1, arguments.2),
    };
    let step = builder
        .step(sentence)
        .add([cell])
        .add(dfa.edges_on(&[found.from], Some(on)))
        .add(found.is_new.then(|| dfa.state(to)));
    step.light(nfa.edges_on(&sets[found.from], Some(on))).light(nfa.things(&sets[to]));
    step.because(nfa.edges_on(&sets[to], None)).because([dfa.state(found.from)]);
}

/// The start state's set, and each ε-closure.
fn asking(nfa: &Machine, dfa: &Machine) -> Asking {
    let symbols = Vec::from_iter(dfa.alphabet.classes.iter().map(labels::value));
    let start = nfa.set(&[nfa.nfa.start]);
    Asking {
        is_asked: |spot| spot.column % 2 == 1 && (spot.column > 1 || spot.row == 0),
        symbols: nfa.states().map(|state| nfa.name(state)).collect(),
        names: dfa.states().map(|state| (dfa.names[state].clone(), dfa.state(state))).collect(),
        explain: Box::new({
            let start = start.clone();
            move |spot, slip| {
                let mut moved =
                    if spot.column == 1 { start.clone() } else { spot.cells[spot.column - 1].items[0].value.clone() };
                slip.is(moved.parts()).then(say::slip_no_closure)
            }
        }),
        subject: Box::new(move |spot| match spot.column {
            1 => say::closure_name(start.clone()).into(),
            column => say::closure_name(say::move_of(spot.headings[0].clone(), symbols[column / 2 - 1].clone())).into(),
        }),
        ..Asking::new(panel::SUBSETS)
    }
}

/// A row for each DFA state, with move and ε-closure for each symbol.
fn subset_table(nfa: &Rc<Machine>, result: &Rc<Determinized>) -> Panel {
    let mut header: Vec<Value> = vec![say::column_dfa_state().into(), say::column_nfa_set().into()];
    for class in &result.machine.alphabet.classes {
        header.extend([say::column_move(labels::value(class)).into(), say::column_closure().into()]);
    }
    let (nfa, result, is_large, count) =
        (nfa.clone(), result.clone(), result.machine.is_large(), result.machine.nfa.state_count());
    let row = move |index: usize| {
        let (state, dfa, sets) = (StateId::new(index), &result.machine, &result.subsets.sets);
        let mut cells = vec![Cell::of(nfa.set(&sets[state]))];
        for (on, class) in dfa.alphabet.classes.iter_enumerated() {
            let moved = labels::sample(class).map(|c| nfa.nfa.move_on(&sets[state], c)).unwrap_or_default();
            let mark = |states: &[StateId]| Mark::is([Sort::Cell.at(state, on)]).about(nfa.things(states));
            cells.push(
                Cell::toned(nfa.set(&moved), if moved.is_empty() { Tone::Quiet } else { Tone::Plain })
                    .marked(mark(&moved)),
            );
            cells.push(match result.subsets.dfa.next(state, on) {
                None => transitions::nothing().marked(mark(&[])),
                Some(to) if moved.is_empty() => Cell::of(dfa.name(to)).marked(mark(&[])),
                Some(to) => {
                    Cell::join(Join::Spaced, [nfa.set(&sets[to]), Value::sign("="), dfa.name(to)].map(Item::new))
                        .marked(mark(&sets[to]))
                }
            });
        }
        let row = transitions::row(dfa, state, is_large, cells);
        lextern_worksheet::Row { mark: row.mark.clone().about(nfa.things(&sets[state])), ..row }
    };
    Panel::new(panel::SUBSETS, say::panel_subsets(), Table::new(Dress::Grid, header, count, row))
}
