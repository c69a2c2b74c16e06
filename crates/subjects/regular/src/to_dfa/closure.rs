//! The ε-closure of each state, and the NFA that does without ε-edges.

use lextern_core::regular::StateId;
use lextern_core::regular::epsilon::{Closing, closures, remove_epsilon};

use crate::BOTH;
use crate::options::{CLOSURE, FORM, THOMPSON};
use crate::prelude::*;
use crate::show::machine::{Layout, Machine};
use crate::show::transitions;
use crate::subject::{self, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &CLOSURE, &FORM],
    ..declare(
        "closure",
        BOTH,
        [say::stage_dfa, say::view_closure, say::about_regex_closure, say::names_regex_closure],
        |builder| subject::with(builder, fill),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let (old, closing) = (subject.nfa(builder, &mut NoTrace)?, builder.option(&CLOSURE));
    let closures = Rc::new(closures(&old.nfa, &mut builder.budget)?);
    let without = remove_epsilon(&old.nfa, &closures, closing, &mut builder.budget)?;
    let reachable = without.reachable_states();
    let (kept, dropped): (Vec<StateId>, Vec<StateId>) = old.states().partition(|&state| reachable[state]);
    let names = kept.iter().map(|&state| old.names[state].clone()).collect();
    let new = Machine::new(Layer::Result, without.only(&kept), names, Layout::Automatic, &mut builder.budget)?;
    facts!(builder, new.json().with_map("closures", old.sets_json(&old, closures.iter())));

    if builder.has_room(2 * closures.len()) {
        for (state, closure) in closures.iter_enumerated() {
            let sentence = if closure.len() == 1 {
                say::closure_alone(old.name(state))
            } else {
                say::closure_of(old.name(state), old.set(closure))
            };
            builder
                .step(sentence)
                .add([Sort::Row.of(state)])
                .light(old.things(closure))
                .light(old.edges_on(closure, None));
        }
        for (state, &origin) in new.states().zip(&kept) {
            let closure = &closures[origin];
            let (name, set) = (old.name(origin), old.set(closure));
            let edges = if closing == Closing::Before {
                say::removal_edges(name, set)
            } else {
                say::removal_edges_closed(name, set)
            };
            let accepting = old.list(closure.iter().copied().filter(|&member| old.nfa.accepts[member].is_some()));
            let step = builder.step(if new.nfa.accepts[state].is_some() {
                say::removal_accepts(edges, accepting)
            } else {
                say::full_stop(edges)
            });
            step.add([new.state(state)])
                .add(new.edges(state).map(|edge| edge.0))
                .show(new.edges(state).map(|(_, edge)| new.state(edge.to)));
            step.because(old.things(closure)).because([Sort::Row.of(origin)]);
        }
    }
    builder.step(if dropped.is_empty() {
        say::removal_done(kept.len())
    } else {
        say::removal_done_dropping(kept.len(), old.list(dropped))
    });

    let pictures = [
        old.picture(builder, say::stage_nfa(), &|_| Vec::new()),
        new.picture(builder, say::panel_without_epsilon(), &|state| {
            old.things(&closures[kept[state.index()]]).collect()
        }),
    ];
    builder.panels(pictures);
    builder.ask(|| Asking {
        subject: Box::new(|spot| say::closure_name(spot.headings[0].clone()).into()),
        ..Asking::new(panel::CLOSURE)
    });
    let count = closures.len();
    let row = move |index: usize| {
        Row::new(
            Mark::is([Sort::Row.of(index)]).about(old.things(&closures[index])),
            [transitions::state_cell(&old, index.into()), Cell::of(old.set(&closures[index]))],
        )
    };
    let table = Table::new(Dress::Grid, vec![say::column_state().into(), say::column_closure().into()], count, row);
    builder.panels([Panel::new(panel::CLOSURE, say::panel_closures(), table), transitions::table(&new, None)]);
    Ok(())
}
