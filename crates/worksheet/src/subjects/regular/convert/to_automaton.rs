//! The automaton of a regular grammar, production by production; or the minimal DFA of an expression, as a document.

use lextern_core::notation::automaton::print;
use lextern_core::regular::StateId;
use lextern_core::regular::convert::linear::Side;

use crate::prelude::*;
use crate::subjects::regular::options::FORM;
use crate::subjects::regular::show::machine::Machine;
use crate::subjects::regular::subject;
use crate::subjects::regular::subject::{Linear, Subject};
use crate::subjects::shared::results;
use crate::subjects::shared::symbols::{Shown, productions_panel};

pub const VIEW: Declaration = Declaration {
    options: &[&FORM],
    ..declare(
        &"to-automaton",
        &[Kind::Regex],
        [say::stage_convert, say::view_to_automaton, say::about_regex_to_automaton, say::names_regex_to_automaton],
        |sheet| subject::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};

pub fn fill(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    let machine = subject.small_automaton(sheet)?;
    let source = print(&machine.nfa, &machine.names);
    facts!(sheet, results::converted_json(Kind::Automaton, &source));

    let mut panels = vec![machine.picture(sheet, say::panel_automaton(), &|_| Vec::new())];
    if let Subject::Grammar(linear) = subject {
        if sheet.has_room(linear.paths.len()) {
            steps(sheet, linear, &machine);
        }
        panels.insert(0, productions_panel(linear.grammar.clone()));
    }
    sheet.step(say::automaton_done(machine.nfa.state_count(), machine.name(machine.nfa.start))).show([results::done()]);
    sheet.panels(panels.into_iter().chain([results::converted(Kind::Automaton, source)]));
    Ok(())
}

fn steps(sheet: &mut Sheet, linear: &Linear, machine: &Machine) {
    let (grammar, start) = (&linear.grammar, machine.nfa.start);
    let own: Vec<StateId> = machine.states().take(grammar.nonterminals.len()).chain([start]).collect();
    let sentence = match linear.side {
        Side::Right => say::automaton_of_right_linear(machine.name(start)),
        Side::Left => say::automaton_of_left_linear(machine.name(start), machine.list(machine.nfa.accepting())),
    };
    sheet.step(sentence).add(machine.things(&own));
    for path in &linear.paths {
        let (shown, head) =
            (grammar.production(path.production), StateId::new(grammar.productions[path.production].head.index()));
        let targets: Vec<StateId> = path.edges.iter().map(|&(from, index)| machine.nfa.edges[from][index].to).collect();
        let step = match path.edges.first().zip(targets.last()) {
            Some((&(from, _), &to)) => {
                sheet.step(say::automaton_of_production(shown, targets.len(), machine.name(from), machine.name(to)))
            }
            None => sheet.step(say::automaton_of_empty(shown, machine.name(head))).light([machine.state(head)]),
        };
        step.add(path.edges.iter().map(|&(from, index)| machine.edge(from, index)))
            .show(machine.things(&targets))
            .light([Sort::Production.of(path.production)]);
    }
}
