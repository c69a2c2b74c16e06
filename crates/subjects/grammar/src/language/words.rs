//! A grammar's first words.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::language::words::first_words;
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use crate::prelude::*;
use crate::{reading, unrestricted};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::COUNT)],
    ..declare(
        "words",
        &[Kind::GRAMMAR],
        [say::stage_language, say::view_words, say::about_grammar_words, say::names_grammar_words],
        |builder| reading::either(builder, fill, unrestricted::words),
    )
};

pub fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let count = builder.number_option(key::COUNT, say::count_is(), 20);
    let (words, is_all) = first_words(grammar, count, &mut builder.budget)?;
    facts!(
        builder,
        serde_json::json!({ "words": words.iter().map(|word| grammar.spell(word)).collect::<Vec<_>>(), "all": is_all })
    );

    builder.step(match words.len() {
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
    builder.panels([Panel::list(panel::WORDS, say::panel_words(), header, rows), productions_panel(grammar.clone())]);
    Ok(())
}
