//! Operations on languages: the product construction, and those that add a few edges.

use lextern_core::regular::language::operations::{complement, concatenation, reverse, star};
use lextern_core::regular::language::product::{Connective, Product, product};
use lextern_core::regular::{Dfa, Nfa, StateId};
use lextern_notation::Fault;
use lextern_notation::automaton::print;
use lextern_worksheet::OTHER_KIND;
use lextern_worksheet::show::results;

use crate::BOTH;
use crate::options::{DOT, FORM, OP, OTHER_PLUS, Operation, PLUS};
use crate::prelude::*;
use crate::show::machine::{Layout, Machine};
use crate::show::{labels, transitions};
use crate::subject::{self, Subject, read_other};

pub const VIEW: Declaration = Declaration {
    options: &[&OP, &FORM, &OTHER_KIND, &OTHER_PLUS, &PLUS, &DOT],
    other: Other::With(key::OP, &["union", "intersection", "difference", "concat"]),
    ..declare(
        "combine",
        BOTH,
        [say::stage_convert, say::view_combine, say::about_regex_combine, say::names_regex_combine],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

/// The operands, then the result.
type Machines = Vec<Rc<Machine>>;

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let mut machines = match builder.option(&OP) {
        Operation::Product(connective) => by_product(builder, subject, connective),
        Operation::Complement => by_complement(builder, subject),
        Operation::Concat => by_concatenation(builder, subject),
        Operation::Star => by_star(builder, subject),
        Operation::Reverse => by_reversal(builder, subject),
    }?;
    let Some(made) = machines.pop() else { return Ok(()) };
    let source = print(&made.nfa, &made.names);
    facts!(builder, results::converted_json(Kind::AUTOMATON, &source));

    builder.step(say::automaton_done(made.nfa.state_count(), made.name(made.nfa.start))).show([results::done()]);
    let titles = if machines.len() == 1 {
        [say::panel_automaton(), say::panel_automaton()]
    } else {
        [say::panel_first(), say::panel_second()]
    };
    let operands: Vec<_> =
        machines.iter().zip(titles).map(|(machine, title)| machine.picture(builder, title, &|_| Vec::new())).collect();
    builder.panels(operands);
    let picture = made.picture(builder, say::panel_result(), &|_| Vec::new());
    builder.panels([Panel { document: Some((Kind::AUTOMATON, source)), ..picture }, transitions::table(&made, None)]);
    Ok(())
}

/// A result whose first states are those of the operands, with their names.
fn extended(builder: &mut Builder, nfa: Nfa, mut names: Vec<String>, new_name: String) -> Result<Rc<Machine>, Fault> {
    names.resize(nfa.state_count(), new_name);
    Ok(Machine::new(Layer::Result, nfa, names.into(), Layout::Automatic, &mut builder.budget)?)
}

/// The edges that `made` has out of the states of `old`, beyond those of `old`.
fn new_edges(made: &Machine, old: &Nfa) -> Vec<Thing> {
    old.edges
        .iter_enumerated()
        .flat_map(|(state, edges)| made.edges(state).skip(edges.len()).map(|edge| edge.0))
        .collect()
}

fn by_product(builder: &mut Builder, subject: &Subject, connective: Connective) -> Result<Machines, Fault> {
    let halves = [subject.small_dfa(builder, Layer::First)?, read_other(builder, Subject::second_dfa)?];
    let mut recorder = builder.recorder();
    let Product { dfa, pairs } =
        product([&halves[0].dfa, &halves[1].dfa], [Dfa::START; 2], connective, &mut builder.budget, &mut recorder)?;
    let name = |state: StateId, half: usize| pairs[state][half].map_or("∅", |part| &halves[half].machine.names[part]);
    let mut names: Vec<String> = dfa.states().map(|state| format!("({},{})", name(state, 0), name(state, 1))).collect();
    if names.iter().collect::<rustc_hash::FxHashSet<_>>().len() < names.len() {
        // Names with commas in them, or a state called ∅, can make two pairs look alike.
        names.iter_mut().enumerate().for_each(|(number, name)| *name += &number.to_string());
    }
    let made = extended(builder, dfa.to_nfa(), names, String::new())?;

    let sides = |state: StateId| {
        [0, 1].into_iter().filter_map(|half| Some((&halves[half].machine, pairs[state][half]?))).collect::<Vec<_>>()
    };
    if let Some(found) = builder.replay(recorder) {
        let rule = match connective {
            Connective::Intersection => say::accepts_if_both(),
            Connective::Difference => say::accepts_if_first_only(),
            _ => say::accepts_if_either(),
        };
        builder
            .step(say::product_start(made.name(Dfa::START), rule))
            .add([made.state(Dfa::START)])
            .light(sides(Dfa::START).into_iter().map(|(half, state)| half.state(state)));
        for (found, to) in found.iter().filter_map(|found| Some((found, found.to?))) {
            let (on, symbol) = (dfa.alphabet.sample(found.on), labels::value(&dfa.alphabet.classes[found.on]));
            let [first, second] = [0, 1].map(|half| Value::State(name(to, half).into()));
            let step = builder.step(say::product_move(symbol, made.name(found.from), first, second, made.name(to)));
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

fn by_complement(builder: &mut Builder, subject: &Subject) -> Result<Machines, Fault> {
    let old = subject.small_dfa(builder, Layer::First)?;
    let made =
        extended(builder, complement(&old.dfa).to_nfa(), old.machine.names.raw.clone(), old.machine.fresh_name("∅"))?;
    let alphabet = Value::Set(made.alphabet.classes.iter().map(labels::value).collect());
    let dead = made.states().nth(old.dfa.state_count());
    builder
        .step(say::complement_swap(alphabet))
        .add(made.states().filter(|&state| Some(state) != dead).map(|state| made.state(state)));
    if let Some(dead) = dead {
        let into_dead = made.states().flat_map(|from| {
            made.edges(from).filter(|(_, edge)| edge.to == dead).map(|edge| edge.0).collect::<Vec<_>>()
        });
        builder.step(say::complement_dead(made.name(dead))).add([made.state(dead)]).add(into_dead);
    }
    Ok(vec![old.machine, made])
}

fn by_concatenation(builder: &mut Builder, subject: &Subject) -> Result<Machines, Fault> {
    let first = subject.small_automaton(builder)?.on(Layer::First);
    let second = read_other(builder, Subject::small_automaton)?.on(Layer::Second);
    let taken: rustc_hash::FxHashSet<&String> = first.names.iter().collect();
    let primes = (0..)
        .map(|count| "'".repeat(count))
        .find(|primes| second.names.iter().all(|name| !taken.contains(&format!("{name}{primes}"))))
        .unwrap_or_default();
    let names = first.names.iter().cloned().chain(second.names.iter().map(|name| format!("{name}{primes}"))).collect();
    let made = extended(builder, concatenation(&first.nfa, &second.nfa), names, String::new())?;
    builder.step(say::concat_copies());
    let joint = made.name(second.nfa.start + first.nfa.state_count());
    builder
        .step(say::concat_joins(first.set(&first.nfa.accepting().collect::<Vec<_>>()), joint))
        .add(new_edges(&made, &first.nfa));
    Ok(vec![first, second, made])
}

fn by_star(builder: &mut Builder, subject: &Subject) -> Result<Machines, Fault> {
    let old = subject.small_automaton(builder)?.on(Layer::First);
    let made = extended(builder, star(&old.nfa), old.names.raw.clone(), old.fresh_name("s"))?;
    let (start, old_start) = (made.nfa.start, old.name(old.nfa.start));
    builder
        .step(say::star_start(made.name(start), old_start.clone()))
        .add([made.state(start)])
        .add(made.edges(start).map(|edge| edge.0));
    builder.step(say::star_returns(old_start)).add(new_edges(&made, &old.nfa));
    Ok(vec![old, made])
}

fn by_reversal(builder: &mut Builder, subject: &Subject) -> Result<Machines, Fault> {
    let old = subject.small_automaton(builder)?.on(Layer::First);
    let made = extended(builder, reverse(&old.nfa), old.names.raw.clone(), old.fresh_name("s"))?;
    let start = made.nfa.start;
    builder.step(say::reverse_edges(old.name(old.nfa.start))).light([made.state(old.nfa.start)]);
    match start.index() < old.nfa.state_count() {
        true => builder.step(say::reverse_start(made.name(start))).light([made.state(start)]),
        false => builder
            .step(say::reverse_new_start(made.name(start)))
            .add([made.state(start)])
            .add(made.edges(start).map(|edge| edge.0)),
    };
    Ok(vec![old, made])
}
