//! Operations on languages: the product construction, and those that add a few edges.

use lextern_core::notation::Fault;
use lextern_core::notation::automaton::print;
use lextern_core::regular::language::operations::{complement, concatenation, reverse, star};
use lextern_core::regular::language::product::{Connective, Product, product};
use lextern_core::regular::{Dfa, Nfa, StateId};

use crate::prelude::*;
use crate::request::setting::OTHER_KIND;
use crate::subjects::regular::options::{DOT, FORM, OP, OTHER_PLUS, Operation, PLUS};
use crate::subjects::regular::show::machine::{Layout, Machine};
use crate::subjects::regular::show::{labels, transitions};
use crate::subjects::regular::subject::{Subject, read_other};
use crate::subjects::regular::{BOTH, subject};
use crate::subjects::shared::results;

pub const VIEW: Declaration = Declaration {
    options: &[&OP, &FORM, &OTHER_KIND, &OTHER_PLUS, &PLUS, &DOT],
    takes_other: |request| !matches!(request.option(Key::Op), None | Some("complement" | "star" | "reverse")),
    ..declare(
        &"combine",
        BOTH,
        [say::stage_convert, say::view_combine, say::about_regex_combine, say::names_regex_combine],
        |sheet| subject::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};

/// The operands, then the result.
type Machines = Vec<Rc<Machine>>;

pub fn fill(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    let mut machines = match sheet.option(&OP) {
        Operation::Product(connective) => by_product(sheet, subject, connective),
        Operation::Complement => by_complement(sheet, subject),
        Operation::Concat => by_concatenation(sheet, subject),
        Operation::Star => by_star(sheet, subject),
        Operation::Reverse => by_reversal(sheet, subject),
    }?;
    let Some(made) = machines.pop() else { return Ok(()) };
    let source = print(&made.nfa, &made.names);
    facts!(sheet, results::converted_json(Kind::Automaton, &source));

    sheet.step(say::automaton_done(made.nfa.state_count(), made.name(made.nfa.start))).show([results::done()]);
    let titles = if machines.len() == 1 {
        [say::panel_automaton(), say::panel_automaton()]
    } else {
        [say::panel_first(), say::panel_second()]
    };
    let operands: Vec<_> =
        machines.iter().zip(titles).map(|(machine, title)| machine.picture(sheet, title, &|_| Vec::new())).collect();
    sheet.panels(operands);
    let picture = made.picture(sheet, say::panel_result(), &|_| Vec::new());
    sheet.panels([Panel { document: Some((Kind::Automaton, source)), ..picture }, transitions::table(&made, None)]);
    Ok(())
}

/// A result whose first states are those of the operands, with their names.
fn extended(sheet: &mut Sheet, nfa: Nfa, mut names: Vec<String>, new_name: String) -> Result<Rc<Machine>, Fault> {
    names.resize(nfa.state_count(), new_name);
    Ok(Machine::new(Layer::Result, nfa, names.into(), Layout::Automatic, &mut sheet.budget)?)
}

/// The edges that `made` has out of the states of `old`, beyond those of `old`.
fn new_edges(made: &Machine, old: &Nfa) -> Vec<Thing> {
    old.edges
        .iter_enumerated()
        .flat_map(|(state, edges)| made.edges(state).skip(edges.len()).map(|edge| edge.0))
        .collect()
}

fn by_product(sheet: &mut Sheet, subject: &Subject, connective: Connective) -> Result<Machines, Fault> {
    let halves = [subject.small_dfa(sheet, Layer::First)?, read_other(sheet, Subject::second_dfa)?];
    let mut recorder = sheet.recorder();
    let Product { dfa, pairs } =
        product([&halves[0].dfa, &halves[1].dfa], [Dfa::START; 2], connective, &mut sheet.budget, &mut recorder)?;
    let name = |state: StateId, half: usize| pairs[state][half].map_or("∅", |own| &halves[half].machine.names[own]);
    let mut names: Vec<String> = dfa.states().map(|state| format!("({},{})", name(state, 0), name(state, 1))).collect();
    if names.iter().collect::<rustc_hash::FxHashSet<_>>().len() < names.len() {
        // Names with commas in them, or a state called ∅, can make two pairs look alike.
        names.iter_mut().enumerate().for_each(|(number, name)| *name += &number.to_string());
    }
    let made = extended(sheet, dfa.to_nfa(), names, String::new())?;

    let sides = |state: StateId| {
        [0, 1].into_iter().filter_map(|half| Some((&halves[half].machine, pairs[state][half]?))).collect::<Vec<_>>()
    };
    if let Some(found) = sheet.replay(recorder) {
        let rule = match connective {
            Connective::Intersection => say::accepts_if_both(),
            Connective::Difference => say::accepts_if_first_only(),
            _ => say::accepts_if_either(),
        };
        sheet
            .step(say::product_start(made.name(Dfa::START), rule))
            .add([made.state(Dfa::START)])
            .light(sides(Dfa::START).into_iter().map(|(half, state)| half.state(state)));
        for (found, to) in found.iter().filter_map(|found| Some((found, found.to?))) {
            let (on, symbol) = (dfa.alphabet.sample(found.on), labels::value(&dfa.alphabet.classes[found.on]));
            let [first, second] = [0, 1].map(|half| Value::State(name(to, half).into()));
            let step = sheet.step(say::product_move(symbol, made.name(found.from), first, second, made.name(to)));
            step.add(made.edges_on(&[found.from], Some(on)))
                .add(found.is_new.then(|| made.state(to)))
                .because([made.state(found.from)]);
            sides(found.from).into_iter().for_each(|(half, state)| {
                _ = step.light(half.edges_on(&[state], Some(on))).because([half.state(state)])
            });
        }
    }
    Ok(halves.into_iter().map(|half| half.machine).chain([made]).collect())
}

fn by_complement(sheet: &mut Sheet, subject: &Subject) -> Result<Machines, Fault> {
    let old = subject.small_dfa(sheet, Layer::First)?;
    let made =
        extended(sheet, complement(&old.dfa).to_nfa(), old.machine.names.raw.clone(), old.machine.fresh_name("∅"))?;
    let alphabet = Value::Set(made.alphabet.classes.iter().map(labels::value).collect());
    let dead = made.states().nth(old.dfa.state_count());
    sheet
        .step(say::complement_swap(alphabet))
        .add(made.states().filter(|&state| Some(state) != dead).map(|state| made.state(state)));
    if let Some(dead) = dead {
        let into_dead = made.states().flat_map(|from| {
            made.edges(from).filter(|(_, edge)| edge.to == dead).map(|edge| edge.0).collect::<Vec<_>>()
        });
        sheet.step(say::complement_dead(made.name(dead))).add([made.state(dead)]).add(into_dead);
    }
    Ok(vec![old.machine, made])
}

fn by_concatenation(sheet: &mut Sheet, subject: &Subject) -> Result<Machines, Fault> {
    let first = subject.small_automaton(sheet)?.on(Layer::First);
    let second = read_other(sheet, Subject::small_automaton)?.on(Layer::Second);
    let taken: rustc_hash::FxHashSet<&String> = first.names.iter().collect();
    let primes = (0..)
        .map(|count| "'".repeat(count))
        .find(|primes| second.names.iter().all(|name| !taken.contains(&format!("{name}{primes}"))))
        .unwrap_or_default();
    let names = first.names.iter().cloned().chain(second.names.iter().map(|name| format!("{name}{primes}"))).collect();
    let made = extended(sheet, concatenation(&first.nfa, &second.nfa), names, String::new())?;
    sheet.step(say::concat_copies());
    let joint = made.name(second.nfa.start + first.nfa.state_count());
    sheet
        .step(say::concat_joins(first.set(&first.nfa.accepting().collect::<Vec<_>>()), joint))
        .add(new_edges(&made, &first.nfa));
    Ok(vec![first, second, made])
}

fn by_star(sheet: &mut Sheet, subject: &Subject) -> Result<Machines, Fault> {
    let old = subject.small_automaton(sheet)?.on(Layer::First);
    let made = extended(sheet, star(&old.nfa), old.names.raw.clone(), old.fresh_name("s"))?;
    let (start, old_start) = (made.nfa.start, old.name(old.nfa.start));
    sheet
        .step(say::star_start(made.name(start), old_start.clone()))
        .add([made.state(start)])
        .add(made.edges(start).map(|edge| edge.0));
    sheet.step(say::star_returns(old_start)).add(new_edges(&made, &old.nfa));
    Ok(vec![old, made])
}

fn by_reversal(sheet: &mut Sheet, subject: &Subject) -> Result<Machines, Fault> {
    let old = subject.small_automaton(sheet)?.on(Layer::First);
    let made = extended(sheet, reverse(&old.nfa), old.names.raw.clone(), old.fresh_name("s"))?;
    let start = made.nfa.start;
    sheet.step(say::reverse_edges(old.name(old.nfa.start))).light([made.state(old.nfa.start)]);
    match start.index() < old.nfa.state_count() {
        true => sheet.step(say::reverse_start(made.name(start))).light([made.state(start)]),
        false => sheet
            .step(say::reverse_new_start(made.name(start)))
            .add([made.state(start)])
            .add(made.edges(start).map(|edge| edge.0)),
    };
    Ok(vec![old, made])
}
