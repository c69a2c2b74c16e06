//! From an automaton to an expression, by state elimination.

use lextern_core::regular::convert::elimination::{EliminationStep, Gnfa, eliminate};
use lextern_core::regular::convert::{TermId, Terms};
use lextern_core::regular::{Op, StateId};
use lextern_draw::State;
use lextern_worksheet::show::results;
use lextern_worksheet::{Lang, Spot, Step};

use super::result::{self, by_laws, text};
use crate::prelude::*;
use crate::show::evolving::{self, Evolving};
use crate::show::machine::Machine;
use crate::subject::Subject;
use crate::{BOTH, subject};

pub const VIEW: Declaration = Declaration {
    options: &[&key::ORDER],
    ..declare(
        "to-regex",
        BOTH,
        [say::stage_convert, say::view_to_regex, say::about_regex_to_regex, say::names_regex_to_regex],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

const WIDTH: usize = result::PRINTER.width;

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let machine = subject.small_automaton(builder)?;
    let (mut terms, mut recorder, order) =
        (Terms::default(), builder.recorder(), result::wanted_order(builder, &machine));
    let gnfa = Gnfa::new(&machine.nfa, &mut terms);
    let answer = eliminate(gnfa.clone(), &order, &mut terms, &mut builder.budget, &mut recorder)?;
    let source = text(&terms, answer, usize::MAX);
    facts!(builder, results::converted_json(Kind::REGEX, &source));

    let mut panels = Vec::new();
    if let Some(events) = builder.replay(recorder) {
        result::offer_order(
            builder,
            &machine,
            events
                .iter()
                .filter_map(|event| if let EliminationStep::Removed(state) = event { Some(*state) } else { None }),
        );
        panels = Replay::new(&machine, gnfa, &terms).run(builder, &events);
    }
    builder.step(say::eliminate_done(source.as_str())).show([results::done()]);
    builder.ask(asking);
    builder.panels(panels);
    builder.panels([results::converted(Kind::REGEX, source)]);
    Ok(())
}

/// Any expression for the same words is the right label.
fn asking() -> Asking {
    let respell = |spot: &Spot, typed: &str| {
        Some(spot.cells[2].items[0].value.text(Lang::En)).filter(|wanted| result::have_same_words([wanted, typed]))
    };
    let subject =
        |spot: &Spot| say::label_without(spot.cells[1].items[0].value.clone(), spot.headings[0].clone()).into();
    Asking {
        is_asked: |spot| spot.column == 2,
        respell: Box::new(respell),
        subject: Box::new(subject),
        ..Asking::new(panel::TRACE)
    }
}

/// The automaton as the recorded steps change it.
struct Replay<'a> {
    gnfa: Gnfa,
    terms: &'a Terms,
    names: Vec<String>,
    alive: Vec<usize>,
    picture: Evolving,
}

impl<'a> Replay<'a> {
    fn new(machine: &Machine, gnfa: Gnfa, terms: &'a Terms) -> Replay<'a> {
        let names: Vec<String> =
            machine.names.iter().cloned().chain(["s", "f"].map(|name| machine.fresh_name(name))).collect();
        let state = |(index, name): (usize, &String)| State {
            name: name.clone(),
            start: index == gnfa.start,
            caption: None,
            accepting: index == gnfa.accept,
        };
        let picture = Evolving::new(names.iter().enumerate().map(state).collect());
        Replay { gnfa, terms, alive: (0..names.len()).collect(), names, picture }
    }

    fn name(&self, state: StateId) -> Value {
        Value::State(self.names[state.index()].clone())
    }

    fn draw(&mut self, step: &mut Step) {
        let edges = self
            .gnfa
            .edges
            .iter_enumerated()
            .flat_map(|(from, edges)| edges.iter().map(move |(to, &label)| (from.index(), to.index(), label)));
        self.picture.show(
            step,
            self.alive.clone(),
            edges.map(|(from, to, label)| (from, to, text(self.terms, label, WIDTH))),
        );
    }

    /// The picture if it is small enough, and the table of changes.
    fn run(mut self, builder: &mut Builder, events: &[EliminationStep]) -> Vec<Panel> {
        let (start, accept) = (self.gnfa.start, self.gnfa.accept);
        let step = builder
            .step(say::eliminate_start(self.name(start), self.name(accept)))
            .light([start, accept].map(evolving::state));
        self.draw(step);
        let mut rows = Vec::new();
        for event in events {
            match *event {
                EliminationStep::Bypassed { from, state, to, parts, label, ref laws } => {
                    let (raw, simple) = (self.unsimplified(parts), text(self.terms, label, WIDTH));
                    let clause = say::eliminate_bypass(self.name(state), self.name(from), self.name(to), raw.as_str());
                    let step = builder.step(if raw == simple {
                        say::full_stop(clause)
                    } else {
                        by_laws(say::which_is(clause, simple.as_str()), laws)
                    });
                    self.gnfa.set(from, to, label);
                    self.draw(step);
                    step.add([Sort::Row.of(rows.len())])
                        .light([self.picture.edge(from, to)])
                        .because([evolving::state(state)]);
                    step.because([(from, state), (state, state), (state, to)].map(|(a, b)| self.picture.edge(a, b)));
                    let edge = Value::Sequence(vec![self.name(from), Value::sign("→"), self.name(to)]);
                    rows.push(Row::new(
                        Mark::is([Sort::Row.of(rows.len())]),
                        [
                            Cell::of(self.name(state)),
                            Cell::of(edge),
                            Cell::of(raw),
                            Cell::of(simple).marked(Mark::is([Sort::Row.of(rows.len())])),
                        ],
                    ));
                }
                EliminationStep::Removed(state) => {
                    let step = builder.step(say::eliminate_removed(self.name(state)));
                    self.gnfa.remove(state);
                    self.alive.retain(|&other| other != state);
                    self.draw(step);
                }
            }
        }
        let header = [say::column_removing(), say::column_edge(), say::column_label(), say::column_simplified()]
            .map(Value::from)
            .into();
        let picture = self
            .picture
            .picture(start.index())
            .map(|picture| Panel::new(panel::ELIMINATION, say::view_to_regex(), picture));
        picture
            .into_iter()
            .chain([Panel::new(panel::TRACE, say::panel_new_edges(), Table::of_rows(Dress::List, header, rows))])
            .collect()
    }

    /// direct | in (loop)* out, before any law is applied.
    fn unsimplified(&self, [direct, way_in, around, way_out]: [TermId; 4]) -> String {
        let mut regex = self.terms.regex(way_in);
        if around != Terms::NOTHING {
            regex.append(&self.terms.regex(around));
            [Op::Star, Op::Concat].into_iter().for_each(|op| regex.push(op));
        }
        regex.append(&self.terms.regex(way_out));
        regex.push(Op::Concat);
        let through = result::PRINTER.print(&regex, regex.root());
        if direct == Terms::NOTHING { through } else { format!("{}|{through}", text(self.terms, direct, WIDTH)) }
    }
}
