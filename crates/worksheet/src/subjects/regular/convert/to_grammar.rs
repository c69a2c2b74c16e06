//! From an automaton to a right-linear or left-linear grammar.

use lextern_core::names::primed;
use lextern_core::notation::grammar::print;
use lextern_core::regular::convert::linear::{Origin, to_grammar};

use crate::prelude::*;
use crate::subjects::regular::options::LINEAR;
use crate::subjects::regular::show::machine::Machine;
use crate::subjects::regular::subject::Subject;
use crate::subjects::regular::{BOTH, subject};
use crate::subjects::shared::results;
use crate::subjects::shared::symbols::{Shown, productions_panel};

pub const VIEW: Declaration = Declaration {
    options: &[&LINEAR],
    ..declare(
        &"to-grammar",
        BOTH,
        [say::stage_convert, say::view_to_grammar, say::about_regex_to_grammar, say::names_regex_to_grammar],
        |sheet| subject::read(sheet).and_then(|own| fill(sheet, &own)),
    )
};

pub fn fill(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    let (machine, side) = (subject.small_automaton(sheet)?, sheet.option(&LINEAR));
    let (grammar, origins) = to_grammar(&machine.nfa, &nonterminal_names(&machine), side)?;
    let source = print(&grammar);
    facts!(sheet, results::converted_json(Kind::Grammar, &source));

    if sheet.has_room(origins.len()) {
        for (id, &origin) in origins.iter_enumerated() {
            let shown = grammar.production(id);
            let (sentence, thing) = match origin {
                Origin::Edge(from, index) => (
                    say::grammar_of_edge(machine.name(from), machine.name(machine.nfa.edges[from][index].to), shown),
                    Some(machine.edge(from, index)),
                ),
                Origin::Accepting(state) => {
                    (say::grammar_of_accepting(machine.name(state), shown), Some(machine.state(state)))
                }
                Origin::Start => (
                    say::grammar_of_start(machine.name(machine.nfa.start), shown),
                    Some(machine.state(machine.nfa.start)),
                ),
                Origin::Nothing => (say::grammar_of_nothing(shown), None),
            };
            sheet.step(sentence).add([Sort::Production.of(id)]).light(thing);
        }
    }
    sheet
        .step(say::grammar_done(
            grammar.productions.len(),
            Value::Nonterminal(grammar.nonterminals[grammar.start].clone()),
        ))
        .show([results::done()]);
    let panels: [Panel; 2] =
        [machine.picture(sheet, say::panel_automaton(), &|_| Vec::new()), productions_panel(grammar.into())];
    sheet.panels(panels);
    sheet.panels([results::converted(Kind::Grammar, source)]);
    Ok(())
}

/// The states' own names where all can be nonterminals, and otherwise Q0, Q1 and so on. The last is for a new start.
fn nonterminal_names(machine: &Machine) -> Vec<String> {
    let is_word = |name: &String| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.trim_end_matches('\'').chars().all(|c| c.is_ascii_alphanumeric())
    };
    // A lone small letter could be a terminal too.
    let fits = |name: &String| is_word(name) && (name.len() > 1 || name.starts_with(char::is_uppercase));
    let is_number = |name: &String| name.chars().all(|c| c.is_ascii_digit());
    let names: Vec<String> = match &machine.names {
        names if names.iter().all(fits) => names.raw.clone(),
        names if names.iter().all(|name| is_word(name) && name.len() == 1 && name.starts_with(char::is_lowercase)) => {
            names.iter().map(|name| name.to_uppercase()).collect()
        }
        names if names.iter().all(is_number) => names.iter().map(|name| format!("Q{name}")).collect(),
        names => (0..names.len()).map(|number| format!("Q{number}")).collect(),
    };
    let start = primed("S", |new| names.iter().any(|name| name == new));
    names.into_iter().chain([start]).collect()
}
