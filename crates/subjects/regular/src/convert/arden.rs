//! From an automaton to an expression, by equations and Arden's rule.

use std::collections::BTreeMap;

use lextern_core::regular::convert::arden::{Rewriting, Rewritten, solve};
use lextern_core::regular::convert::elimination::Gnfa;
use lextern_core::regular::convert::{TermId, Terms};
use lextern_core::regular::{Op, StateId};
use lextern_worksheet::show::results;
use lextern_worksheet::{Lang, Spot};

use super::result::{self, PRINTER, by_laws, text};
use crate::prelude::*;
use crate::show::machine::Machine;
use crate::subject::Subject;
use crate::{BOTH, subject};

pub const VIEW: Declaration = Declaration {
    options: &[&key::ORDER],
    ..declare(
        "arden",
        BOTH,
        [say::stage_convert, say::view_arden, say::about_regex_arden, say::names_regex_arden],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let machine = subject.small_automaton(builder)?;
    let (mut terms, mut recorder, order) =
        (Terms::default(), builder.recorder(), result::wanted_order(builder, &machine));
    let (system, start) = (Gnfa::new(&machine.nfa, &mut terms), machine.nfa.start);
    let answer = solve(system.clone(), start, &order, &mut terms, &mut builder.budget, &mut recorder)?;
    let source = text(&terms, answer, usize::MAX);
    facts!(builder, results::converted_json(Kind::REGEX, &source));

    builder.ask(|| asking(machine.states().map(|state| unknown(&machine, state).text(Lang::En)).collect()));
    let mut rows: Vec<Row> = Vec::new();
    // The row of each unknown's latest equation.
    let mut latest: Vec<usize> = (0..machine.nfa.state_count()).collect();
    let mut add_row = |state: StateId, equation: &Value, reason: Message| {
        let mark = Mark::is([Sort::Row.of(rows.len())]).about([machine.state(state)]);
        rows.push(Row::new(
            mark,
            [Cell::toned(rows.len() + 1, Tone::Quiet), Cell::of(equation.clone()), Cell::toned(reason, Tone::Quiet)],
        ));
        rows.len() - 1
    };
    if let Some(events) = builder.replay(recorder).filter(|events| builder.has_room(events.len() + latest.len())) {
        for state in machine.states() {
            let equation = equation(&machine, &terms, state, &system.edges[state]);
            let row = add_row(state, &equation, say::reason_edges(machine.name(state)));
            let (name, unknown) = (machine.name(state), unknown(&machine, state));
            let sentence = if machine.nfa.accepts[state].is_some() {
                say::arden_equation_accepting(unknown, name, equation)
            } else {
                say::arden_equation(unknown, name, equation)
            };
            builder
                .step(sentence)
                .add([Sort::Row.of(row)])
                .light([machine.state(state)])
                .light(machine.edges(state).map(|edge| edge.0));
        }
        let mut solved = Vec::new();
        for Rewritten { unknown: state, by, right, laws } in events {
            let equation = equation(&machine, &terms, state, &right);
            let (clause, reason, source) = match by {
                Rewriting::Arden(variable) => (
                    say::arden_rule(unknown(&machine, state), text(&terms, variable, PRINTER.width), equation.clone()),
                    say::reason_arden(latest[state.index()] + 1),
                    state,
                ),
                Rewriting::Substitution(other) => (
                    say::arden_substitute(unknown(&machine, other), equation.clone()),
                    say::reason_substitute(latest[other.index()] + 1, latest[state.index()] + 1),
                    other,
                ),
            };
            solved.extend((!solved.contains(&source)).then_some(source));
            let row = add_row(state, &equation, reason);
            builder
                .step(by_laws(clause, &laws))
                .add([Sort::Row.of(row)])
                .because([state, source].map(|state| Sort::Row.of(latest[state.index()])));
            latest[state.index()] = row;
        }
        result::offer_order(builder, &machine, solved.into_iter().filter(|&state| state != start));
    }
    builder.step(say::arden_done(unknown(&machine, start), source.as_str())).show([results::done()]);
    let header = [say::column_index(), say::column_equation(), say::column_reason()].map(Value::from).into();
    let panels = [
        machine.picture(builder, say::panel_automaton(), &|_| Vec::new()),
        Panel::new(panel::EQUATIONS, say::view_arden(), Table::of_rows(Dress::List, header, rows)),
    ];
    builder.panels(panels);
    builder.panels([results::converted(Kind::REGEX, source)]);
    Ok(())
}

fn unknown(machine: &Machine, state: StateId) -> Value {
    Value::Nonterminal(format!("L({})", machine.names[state]))
}

/// `L(p) = a L(q) | b L(p) | ε`.
fn equation(machine: &Machine, terms: &Terms, state: StateId, right: &BTreeMap<StateId, TermId>) -> Value {
    let mut parts = vec![unknown(machine, state), Value::sign("=")];
    for (index, (&other, &coefficient)) in right.iter().enumerate() {
        let (is_constant, regex) = (other.index() >= machine.nfa.state_count(), terms.regex(coefficient));
        let text = PRINTER.print(&regex, regex.root());
        let text = if regex.nodes()[regex.root()].op == Op::Union && !is_constant { format!("({text})") } else { text };
        parts.extend((index > 0).then(|| Value::sign("|")));
        parts.extend((is_constant || coefficient != Terms::EPSILON).then(|| text.into()));
        parts.extend((!is_constant).then(|| unknown(machine, other)));
    }
    parts.extend(right.is_empty().then(|| Value::sign("∅")));
    Value::Sequence(parts)
}

/// An equation is right if its right side has the same words, with each unknown taken for a letter of its own.
fn asking(unknowns: Vec<String>) -> Asking {
    let right_side = move |equation: &str| {
        let right = equation.split_once('=').map_or(equation, |sides| sides.1).to_owned();
        unknowns.iter().zip('一'..).fold(right, |text, (unknown, letter)| text.replace(unknown, &letter.to_string()))
    };
    let respell = move |spot: &Spot, typed: &str| {
        let wanted = spot.cells[1].items[0].value.text(Lang::En);
        result::have_same_words([&right_side(&wanted), &right_side(typed)]).then_some(wanted)
    };
    Asking { respell: Box::new(respell), ..Asking::questions() }
}
