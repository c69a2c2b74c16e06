//! An LR construction as JSON.

use lextern_core::LimitPassed;
use lextern_core::grammar::analysis::Shortest;
use lextern_core::grammar::bottom_up::StateId;
use lextern_core::grammar::bottom_up::conflicts::{both_readings, explain};
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Builder, Facts};
use serde_json::{Value, json};

use super::conflict::SEARCH_WORK;
use super::{Lr, Place, short};
use crate::bottom_up::options::Show;

/// A larger automaton's states are written only if they are asked for.
const MOST_STATES: usize = 200;

pub fn json<'a>(builder: &mut Builder, lr: &'a Lr, show: Show) -> Result<Facts<'a>, LimitPassed> {
    let (grammar, count) = (lr.grammar(), lr.automaton().states.len());
    let actions = |(state, on): Place| lr.table.cell(state, on).actions.into_iter().map(short).collect::<Vec<_>>();
    // For the first conflicts, an input that reaches each and a sentence with two trees.
    let mut examples: Vec<[Option<String>; 2]> = Vec::new();
    if show == Show::Conflict {
        let (shortest, budget) =
            (Shortest::new(grammar, &mut builder.budget)?, &mut builder.budget.part(5 * SEARCH_WORK));
        for &place in &lr.conflicts {
            let Ok(explanation) = budget.spend(0).and_then(|()| explain(&lr.table, &shortest, place, budget)) else {
                break;
            };
            let input = explanation.prefix.map(|prefix| lr.spell(&[&prefix[..], &[place.1]].concat()));
            let both = both_readings(&lr.table, place, &explanation.ways, budget).ok().flatten();
            examples.push([input, both.map(|found| lr.spell(&found.0.word))]);
        }
    }
    let mut examples = examples.into_iter();
    builder.budget.spend(100 * lr.conflicts.len())?;
    let conflicts = lr.conflicts.iter().map(move |&(state, on): &Place| {
        let kind = if lr.table.cell(state, on).is_shift_reduce() { "shift/reduce" } else { "reduce/reduce" };
        let mut json = json!({ "state": state.index(), "on": grammar.terminal_name(on), "kind": kind, "actions": actions((state, on)) });
        if let Some([input, ambiguous]) = examples.next() {
            (json["input"], json["ambiguous"]) = (input.into(), ambiguous.into());
        }
        json
    });
    let state = move |id: StateId| {
        let item = |(item, lookaheads): (lextern_core::grammar::ItemId, Vec<_>)| {
            let item = lr.table.augmented.items.all[item];
            json!({ "production": item.production.index(), "dot": item.dot, "lookaheads": lookaheads.into_iter().map(|on| grammar.terminal_name(on)).collect::<Vec<_>>() })
        };
        let kept = |on| if lr.table.cell(id, on).is_forbidden() { Vec::new() } else { actions((id, on)) };
        let action =
            grammar.lookaheads().map(|on| (grammar.terminal_name(on), kept(on))).filter(|cell| !cell.1.is_empty());
        let goto =
            lr.automaton().states[id].transitions.iter().filter(|transition| transition.0.nonterminal().is_some());
        json!({
            "items": lr.items(id).into_iter().map(item).collect::<Vec<_>>(), "action": action.collect::<Value>(),
            "goto": goto.map(|&(on, to)| (grammar.name(on), to.index())).collect::<Value>(),
        })
    };
    let facts = Facts::default().with("state_count", count).with_list("conflicts", conflicts);
    if count > MOST_STATES && !matches!(show, Show::Table | Show::Automaton) {
        return Ok(facts);
    }
    builder.budget.check(lextern_core::Limit::Cells, count * grammar.terminals.len())?;
    Ok(facts.with("productions", lr.productions_json()).with_list("states", lr.automaton().states.indices().map(state)))
}
