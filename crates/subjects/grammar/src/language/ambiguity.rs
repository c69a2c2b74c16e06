//! The shortest sentence with two trees. Where the sentences are too many to try, the LALR(1) conflicts are asked.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::analysis::Shortest;
use lextern_core::grammar::bottom_up::conflicts::{both_readings, explain};
use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_core::grammar::bottom_up::{Augmented, Method};
use lextern_core::grammar::language::ambiguity::{Ambiguity, search};
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::symbols::Shown;

use super::{SEARCH_WORK, USUAL_LENGTH};
use crate::prelude::*;
use crate::{reading, tree};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::LENGTH), &LEAVES],
    ..declare(
        "ambiguity",
        &[Kind::GRAMMAR],
        [say::stage_language, say::view_ambiguity, say::about_grammar_ambiguity, say::names_grammar_ambiguity],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
    )
};

pub fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let longest = builder.number_option(key::LENGTH, say::up_to_length(), USUAL_LENGTH);
    let searched = search(grammar, longest, &mut builder.budget.part(SEARCH_WORK))?;
    let (reached, is_shortest) = (searched.counts.len().saturating_sub(1), searched.found.is_some());
    let found = searched.found.or_else(|| by_conflicts(grammar, &mut builder.budget.part(SEARCH_WORK)).ok().flatten());
    facts!(builder, {
        let leftmost = |tree| {
            use crate::parsing::derivation::{ROOM, json};
            json(grammar, tree, lextern_core::grammar::Order::Leftmost, &mut builder.budget.part(ROOM))
        };
        serde_json::json!({
            "ambiguous": found.as_ref().map(|_| true), "sentence": found.as_ref().map(|found| grammar.spell(&found.word)),
            "shortest": is_shortest, "leftmost": found.as_ref().map(|found| found.trees.each_ref().map(leftmost)), "searched": reached,
        })
    });

    let Some(found) = found else {
        builder.step(say::ambiguity_none(searched.counts.iter().sum::<usize>(), reached));
        let rows = searched.counts.iter().enumerate().map(|(length, &count)| Row::plain([length, count].map(Cell::of)));
        builder.panels([Panel::list(
            panel::COUNTS,
            say::panel_tried(),
            [say::column_length(), say::column_words()],
            rows,
        )]);
        return Ok(());
    };
    let word = grammar.word(&found.word);
    let sentence = if is_shortest { say::ambiguity_shortest(word) } else { say::ambiguity_found(word) };
    builder.step(if grammar.declared.levels.is_empty() { sentence } else { say::precedence_aside(sentence) });
    let trees = tree::pair(builder, grammar, &found.trees, [1usize, 2].map(say::panel_tree_number));
    builder.panels(trees);
    Ok(())
}

fn by_conflicts(grammar: &Grammar, budget: &mut Budget) -> Result<Option<Ambiguity>, LimitPassed> {
    let table = LrTable::new(Rc::new(Augmented::new(&grammar.without_precedence(), budget)?), Method::Lalr, budget)?;
    let shortest = Shortest::new(&table.augmented.grammar, budget)?;
    for cell in table.conflicts() {
        let ways = explain(&table, &shortest, cell, budget)?.ways;
        if let Some((found, _)) = both_readings(&table, cell, &ways, budget)? {
            return Ok(Some(Ambiguity { trees: found.trees.map(|tree| table.augmented.given_tree(tree)), ..found }));
        }
    }
    Ok(None)
}
