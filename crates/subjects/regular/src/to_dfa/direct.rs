//! The DFA whose states are sets of positions.

use lextern_core::regular::positions::{Position, positions};
use lextern_core::regular::subset::Subsets;
use lextern_core::regular::{Dfa, StateId};

use super::followpos::{self, set};
use crate::options::{DEAD, FORM};
use crate::prelude::*;
use crate::show::machine::{Layout, Machine};
use crate::show::{labels, transitions};
use crate::subject::{self, Expression, lettered};

pub const VIEW: Declaration = Declaration {
    options: &[&DEAD, &FORM],
    ..declare(
        "direct",
        &[Kind::REGEX],
        [say::stage_dfa, say::view_direct, say::about_regex_direct, say::names_regex_direct],
        |builder| subject::with(builder, |builder, subject| fill(builder, subject.expression()?)),
    )
};

pub fn fill(builder: &mut Builder, expression: &Expression) -> Outcome {
    let found = Rc::new(positions(&expression.regex, &mut builder.budget, &mut NoTrace)?);
    let (nfa, mut recorder) = (found.nfa(), builder.recorder());
    let Subsets { dfa, sets } = found.dfa(&nfa, builder.option(&DEAD), &mut builder.budget, &mut recorder)?;
    let machine = Machine::new(Layer::Dfa, dfa.to_nfa(), lettered(&sets), Layout::Automatic, &mut builder.budget)?;
    facts!(builder, machine.json());

    let rows =
        |positions: &[Position]| positions.iter().map(|&position| Sort::Position.of(position)).collect::<Vec<_>>();
    if let Some(transitions) = builder.replay(recorder) {
        builder
            .step(say::direct_start(machine.name(Dfa::START), set(&sets[Dfa::START])))
            .add([machine.state(Dfa::START)])
            .because(rows(&sets[Dfa::START]));
        for (found, to) in transitions.iter().filter_map(|found| Some((found, found.to?))) {
            let on = dfa.alphabet.sample(found.on);
            let readers: Vec<Position> =
                sets[found.from].iter().copied().filter(|&position| !nfa.move_on(&[position], on).is_empty()).collect();
            let (from, symbol) = (machine.name(found.from), labels::value(&dfa.alphabet.classes[found.on]));
            let sentence = match found.is_new {
                _ if readers.is_empty() => say::direct_dead(from, symbol),
                true => say::direct_new(from, symbol, set(&readers), set(&sets[to]), machine.name(to)),
                false => say::direct_known(from, symbol, set(&readers), set(&sets[to]), machine.name(to)),
            };
            let step = builder
                .step(sentence)
                .add(machine.edges_on(&[found.from], Some(on)))
                .add(found.is_new.then(|| machine.state(to)));
            step.light(rows(&readers)).because([machine.state(found.from)]);
            if builder.is_asking() && !readers.is_empty() {
                let answer = [set(&sets[to]), Value::sign("="), machine.name(to)].map(Item::new);
                let subject = say::move_of(machine.name(found.from), labels::value(&dfa.alphabet.classes[found.on]));
                builder.question(subject, Cell::join(Join::Spaced, answer), Some(machine.state(found.from)));
            }
        }
    }
    builder.step(say::direct_done(
        machine.nfa.state_count(),
        found.leaves.len(),
        machine.set(&machine.nfa.accepting().collect::<Vec<_>>()),
    ));

    builder.ask(|| Asking {
        names: machine.states().map(|state| (machine.names[state].clone(), machine.state(state))).collect(),
        ..Asking::questions()
    });
    let picture = machine.picture(builder, say::stage_dfa(), &|state| rows(&sets[state]));
    builder.panels([picture]);
    let positions = Box::new(move |state: StateId| Cell::of(set(&sets[state])));
    builder.panels([
        followpos::table(&Rc::new(expression.with(found.augmented.clone())), &found),
        transitions::table(&machine, Some((say::column_positions(), positions))),
    ]);
    Ok(())
}
