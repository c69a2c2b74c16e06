//! From an automaton to a right-linear or left-linear grammar.

use lextern_core::names::primed;
use lextern_core::regular::convert::linear::{Origin, to_grammar};
use lextern_notation::grammar::print;
use lextern_worksheet::show::linear::linear_fault;
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use crate::BOTH;
use crate::options::LINEAR;
use crate::prelude::*;
use crate::show::machine::Machine;
use crate::subject::{self, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&LINEAR],
    ..declare(
        "to-grammar",
        BOTH,
        [say::stage_convert, say::view_to_grammar, say::about_regex_to_grammar, say::names_regex_to_grammar],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let (machine, side) = (subject.small_automaton(builder)?, builder.option(&LINEAR));
    let (grammar, origins) = to_grammar(&machine.nfa, &nonterminal_names(&machine), side).map_err(linear_fault)?;
    let source = print(&grammar);
    facts!(builder, results::converted_json(Kind::GRAMMAR, &source));

    if builder.has_room(origins.len()) {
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
            builder.step(sentence).add([Sort::Production.of(id)]).light(thing);
        }
    }
    builder
        .step(say::grammar_done(
            grammar.productions.len(),
            Value::Nonterminal(grammar.nonterminals[grammar.start].clone()),
        ))
        .show([results::done()]);
    let panels: [Panel; 2] =
        [machine.picture(builder, say::panel_automaton(), &|_| Vec::new()), productions_panel(grammar.into())];
    builder.panels(panels);
    builder.panels([results::converted(Kind::GRAMMAR, source)]);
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
