//! The automaton of a regular grammar, production by production; or the minimal DFA of an expression, as a document.

use lextern_core::regular::StateId;
use lextern_core::regular::convert::linear::Side;
use lextern_notation::automaton::print;
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use crate::options::FORM;
use crate::prelude::*;
use crate::show::machine::Machine;
use crate::subject::{self, Linear, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&FORM],
    ..declare(
        "to-automaton",
        &[Kind::REGEX],
        [say::stage_convert, say::view_to_automaton, say::about_regex_to_automaton, say::names_regex_to_automaton],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let machine = subject.small_automaton(builder)?;
    let source = print(&machine.nfa, &machine.names);
    facts!(builder, results::converted_json(Kind::AUTOMATON, &source));

    let mut panels = vec![machine.picture(builder, say::panel_automaton(), &|_| Vec::new())];
    if let Subject::Grammar(linear) = subject {
        if builder.has_room(linear.paths.len()) {
            steps(builder, linear, &machine);
        }
        panels.insert(0, productions_panel(linear.grammar.clone()));
    }
    builder
        .step(say::automaton_done(machine.nfa.state_count(), machine.name(machine.nfa.start)))
        .show([results::done()]);
    builder.panels(panels.into_iter().chain([results::converted(Kind::AUTOMATON, source)]));
    Ok(())
}

fn steps(builder: &mut Builder, linear: &Linear, machine: &Machine) {
    let (grammar, start) = (&linear.grammar, machine.nfa.start);
    let named: Vec<StateId> = machine.states().take(grammar.nonterminals.len()).chain([start]).collect();
    let sentence = match linear.side {
        Side::Right => say::automaton_of_right_linear(machine.name(start)),
        Side::Left => say::automaton_of_left_linear(machine.name(start), machine.list(machine.nfa.accepting())),
    };
    builder.step(sentence).add(machine.things(&named));
    for path in &linear.paths {
        let (shown, head) =
            (grammar.production(path.production), StateId::new(grammar.productions[path.production].head.index()));
        let targets: Vec<StateId> = path.edges.iter().map(|&(from, index)| machine.nfa.edges[from][index].to).collect();
        let step = match path.edges.first().zip(targets.last()) {
            Some((&(from, _), &to)) => {
                builder.step(say::automaton_of_production(shown, targets.len(), machine.name(from), machine.name(to)))
            }
            None => builder.step(say::automaton_of_empty(shown, machine.name(head))).light([machine.state(head)]),
        };
        step.add(path.edges.iter().map(|&(from, index)| machine.edge(from, index)))
            .show(machine.things(&targets))
            .light([Sort::Production.of(path.production)]);
    }
}
