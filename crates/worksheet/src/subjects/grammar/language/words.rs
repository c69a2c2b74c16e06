//! A grammar's first words.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::language::words::first_words;

use crate::prelude::*;
use crate::subjects::grammar::{reading, unrestricted};
use crate::subjects::shared::symbols::{Shown, productions_panel};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(Key::Count)],
    ..declare(
        &"words",
        &[Kind::Grammar],
        [say::stage_language, say::view_words, say::about_grammar_words, say::names_grammar_words],
        |sheet| reading::either(sheet, fill, unrestricted::words),
    )
};

pub fn fill(sheet: &mut Sheet, grammar: &Rc<Grammar>) -> Outcome {
    let count = sheet.number_option(Key::Count, say::count_is(), 20);
    let (words, is_all) = first_words(grammar, count, &mut sheet.budget)?;
    facts!(
        sheet,
        serde_json::json!({ "words": words.iter().map(|word| grammar.spell(word)).collect::<Vec<_>>(), "all": is_all })
    );

    sheet.step(match words.len() {
        0 if is_all => say::check_empty(grammar.nonterminal(grammar.start)),
        count if is_all => say::grammar_words_all(count),
        count => say::grammar_words_done(count),
    });
    let rows = words.iter().enumerate().map(|(index, word)| {
        Row::plain([
            Cell::toned(index + 1, Tone::Quiet),
            Cell::of(grammar.word(word)),
            Cell::toned(word.len(), Tone::Quiet),
        ])
    });
    let header = [say::column_index(), say::column_word(), say::column_length()];
    sheet.panels([Panel::list(PanelId::Words, say::panel_words(), header, rows), productions_panel(grammar.clone())]);
    Ok(())
}
