//! A grammar against a second document: exactly where both are regular, and else up to a length.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::language::compare::compare;
use lextern_core::notation::{self, Fault};
use lextern_core::regular::convert::linear::{self, Side};

use super::{SEARCH_WORK, USUAL_LENGTH};
use crate::prelude::*;
use crate::request::setting::OTHER_KIND;
use crate::subjects::grammar::reading;
use crate::subjects::regular;
use crate::subjects::regular::options::{DOT, OTHER_PLUS, PLUS};
use crate::subjects::regular::subject::{Subject, note_long_terminals, of_grammar, other_kind, read_other};
use crate::subjects::shared::symbols::Shown;
use crate::wording::Text;

pub const VIEW: Declaration = Declaration {
    options: &[&Number(Key::Length), &Key::Alphabet, &OTHER_KIND, &OTHER_PLUS, &PLUS, &DOT],
    takes_other: |_| true,
    ..declare(
        &"compare",
        &[Kind::Grammar],
        [say::stage_language, say::view_compare, say::about_grammar_compare, say::names_grammar_compare],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own)),
    )
};

pub fn fill(sheet: &mut Sheet, first: &Grammar) -> Outcome {
    let is_regular = |grammar: &Grammar| linear::side(grammar).is_ok();
    // An automaton reads characters, and would take the terminal `ab` for a and b.
    let reads_letters =
        |grammar: &Grammar| is_regular(grammar) && grammar.terminals.iter().all(|name| name.chars().count() == 1);
    let second = (other_kind(sheet) == Kind::Grammar).then(|| read_second(sheet)).transpose()?;
    if second.as_ref().map_or(is_regular(first), |second| reads_letters(first) && reads_letters(second)) {
        let subject = of_grammar(sheet, first.clone())?;
        return regular::language::compare::fill(sheet, &subject);
    }
    sheet.read_as(&OTHER_KIND, second.as_ref().map(|_| Kind::Grammar));
    let spelled = second.is_none().then(|| first.over_characters());
    if spelled.is_some() {
        note_long_terminals(sheet, first);
    }
    let first = spelled.as_ref().unwrap_or(first);
    let second = second.map_or_else(|| read_other(sheet, as_grammar), Ok)?;
    let longest = sheet.number_option(Key::Length, say::up_to_length(), USUAL_LENGTH);
    let comparison = compare([first, &second], longest, &mut sheet.budget.part(SEARCH_WORK))?;
    let witness = comparison.witness.as_ref().map(|(word, side)| ([first, &second][*side], word, *side));
    let reached = comparison.counts.len().saturating_sub(1);
    facts!(sheet, {
        let equal = if witness.is_some() { Some(false) } else { comparison.is_exhaustive.then_some(true) };
        let only_in = witness.map(|witness| ["first", "second"][witness.2]);
        serde_json::json!({ "equal": equal, "witness": witness.map(|(grammar, word, _)| grammar.spell(word)), "only_in": only_in, "searched": reached })
    });

    sheet.step(match witness {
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
    sheet.panels([Panel::list(
        PanelId::Compare,
        say::panel_counts(),
        [say::column_length(), say::panel_first(), say::panel_second()],
        rows,
    )]);
    Ok(())
}

fn read_second(sheet: &mut Sheet) -> Result<Grammar, Fault> {
    sheet.text = Text::Other;
    let document = sheet.read(|source, budget| notation::grammar::read(source, &Default::default(), budget))?;
    sheet.add_notes(document.notes);
    sheet.text = Text::Source;
    Ok(document.grammar)
}

fn as_grammar(subject: &Subject, sheet: &mut Sheet) -> Result<Grammar, Fault> {
    let nfa = &subject.second_dfa(sheet)?.machine.nfa;
    let names: Vec<String> = (0..=nfa.state_count()).map(|state| format!("Q{state}")).collect();
    Ok(linear::to_grammar(nfa, &names, Side::Right)?.0)
}
