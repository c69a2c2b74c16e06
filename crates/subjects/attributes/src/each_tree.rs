//! What an input gives on each of its trees, where nothing chooses among them.

use lextern_core::attributes::Definition;
use lextern_core::grammar::ParseTree;
use lextern_core::grammar::general::earley::Earley;
use lextern_grammar::parsing::{Parsed, Trees};
use lextern_notation::Fault;
use lextern_worksheet::Pick;

use crate::prelude::*;
use crate::run::Run;

/// As many as a sum of five terms has.
const MOST_TREES: usize = 14;
/// A longer input is evaluated on one tree alone.
const MOST_TOKENS: usize = 100;

/// None, unless there are several.
pub fn trees(builder: &mut Builder, definition: &Definition, parsed: &Parsed) -> Result<Vec<ParseTree>, Fault> {
    if parsed.trees.value().is_none() || parsed.input.tokens.len() > MOST_TOKENS {
        return Ok(Vec::new());
    }
    let (grammar, budget) = (&definition.grammar, &mut builder.budget);
    let parser = Earley::new(grammar, budget)?;
    let chart = parser.chart(&parsed.input.tokens, budget, &mut NoTrace)?;
    let Some(forest) = parser.forest(&chart, budget)? else { return Ok(Vec::new()) };
    Ok(forest.trees(grammar, 0..MOST_TREES, budget)?)
}

/// A click on a row works that tree out in full.
pub fn panel(parsed: &Parsed, runs: &[Run]) -> Option<Panel> {
    let row = |(run, number): (&Run, usize)| {
        let result = run.failure().map_or(Value::List(run.results()), |failure| failure.2.into());
        Row::plain([Cell::of(number), run.verdict().cell(), Cell::of(result)])
            .picking(Pick::Option(key::TREE, number.to_string()))
    };
    let is_all = parsed.trees == Trees::Exactly(runs.len().into());
    let title = if is_all { say::panel_each_tree() } else { say::panel_first_trees(runs.len()) };
    let header = [say::tree_is(), say::column_verdict(), say::column_tree_result()];
    (!runs.is_empty()).then(|| Panel::list(panel::EACH_TREE, title, header, runs.iter().zip(1..).map(row)))
}
