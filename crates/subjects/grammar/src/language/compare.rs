//! A grammar against a second document: exactly where both are regular, and else up to a length.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::language::compare::compare;
use lextern_core::regular::convert::linear::{self, Side};
use lextern_notation as notation;
use lextern_notation::Fault;
use lextern_regular::options::{DOT, OTHER_PLUS, PLUS};
use lextern_regular::subject::{Subject, note_long_terminals, of_grammar, read_other};
use lextern_worksheet::show::linear::linear_fault;
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{OTHER_KIND, Text};

use super::{SEARCH_WORK, USUAL_LENGTH};
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::LENGTH), &key::ALPHABET, &OTHER_KIND, &OTHER_PLUS, &PLUS, &DOT],
    other: Other::Always,
    ..declare(
        "compare",
        &[Kind::GRAMMAR],
        [say::stage_language, say::view_compare, say::about_grammar_compare, say::names_grammar_compare],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
    )
};

pub fn fill(builder: &mut Builder, first: &Grammar) -> Outcome {
    let is_regular = |grammar: &Grammar| linear::side(grammar).is_ok();
    // An automaton reads characters, and would take the terminal `ab` for a and b.
    let reads_letters =
        |grammar: &Grammar| is_regular(grammar) && grammar.terminals.iter().all(|name| name.chars().count() == 1);
    let second = (builder.other_kind() == Kind::GRAMMAR).then(|| read_second(builder)).transpose()?;
    if second.as_ref().map_or(is_regular(first), |second| reads_letters(first) && reads_letters(second)) {
        let subject = of_grammar(builder, first.clone())?;
        return lextern_regular::language::compare::fill(builder, &subject);
    }
    builder.read_as(&OTHER_KIND, second.as_ref().map(|_| Kind::GRAMMAR));
    let spelled = second.is_none().then(|| first.over_characters());
    if spelled.is_some() {
        note_long_terminals(builder, first);
    }
    let first = spelled.as_ref().unwrap_or(first);
    let second = second.map_or_else(|| read_other(builder, as_grammar), Ok)?;
    let longest = builder.number_option(key::LENGTH, say::up_to_length(), USUAL_LENGTH);
    let comparison = compare([first, &second], longest, &mut builder.budget.part(SEARCH_WORK))?;
    let witness = comparison.witness.as_ref().map(|(word, side)| ([first, &second][*side], word, *side));
    let reached = comparison.counts.len().saturating_sub(1);
    facts!(builder, {
        let equal = if witness.is_some() { Some(false) } else { comparison.is_exhaustive.then_some(true) };
        let only_in = witness.map(|witness| ["first", "second"][witness.2]);
        serde_json::json!({ "equal": equal, "witness": witness.map(|(grammar, word, _)| grammar.spell(word)), "only_in": only_in, "searched": reached })
    });

    builder.step(match witness {
        Some((grammar, word, 0)) => say::differ_first(grammar.word(word)),
        Some((grammar, word, _)) => say::differ_second(grammar.word(word)),
        None if comparison.is_exhaustive => say::agree_finite(),
        None if reached < longest => say::agree_until_limit(reached),
        None => say::agree_so_far(reached),
    });
    let rows = comparison
        .counts
        .iter()
        .enumerate()
        .map(|(length, counts)| Row::plain([length, counts[0], counts[1]].map(Cell::of)));
    builder.panels([Panel::list(
        panel::COMPARE,
        say::panel_counts(),
        [say::column_length(), say::panel_first(), say::panel_second()],
        rows,
    )]);
    Ok(())
}

fn read_second(builder: &mut Builder) -> Result<Grammar, Fault> {
    builder.text = Text::Other;
    let document = builder.read(|source, reader| notation::grammar::read(source, &Default::default(), reader))?;
    builder.add_notes(document.notes);
    builder.text = Text::Source;
    Ok(document.grammar)
}

fn as_grammar(subject: &Subject, builder: &mut Builder) -> Result<Grammar, Fault> {
    let nfa = &subject.second_dfa(builder)?.machine.nfa;
    let names: Vec<String> = (0..=nfa.state_count()).map(|state| format!("Q{state}")).collect();
    Ok(linear::to_grammar(nfa, &names, Side::Right).map_err(linear_fault)?.0)
}
