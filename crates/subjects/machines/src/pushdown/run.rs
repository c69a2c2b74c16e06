//! One path of a PDA as a chain of configurations, beside the diagram or the tree of all branches.

use lextern_core::machines::pushdown::branches::Branches;
use lextern_core::machines::pushdown::membership::{Membership, decide};
use lextern_core::machines::pushdown::{Acceptance, Configuration, Pda};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_grammar::input::dots;
use lextern_worksheet::Lang;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::results::Verdict;
use lextern_worksheet::show::trees;

use super::{picture, stack};
use crate::diagram::{edge, name, state};
use crate::prelude::*;
use crate::{batch, diagram};

pub const VIEW: Declaration = Declaration {
    takes_input: true,
    ..declare(
        "run",
        &[Kind::PDA],
        [say::stage_run, say::view_one_path, say::about_pda_run, say::names_pda_run],
        |builder| super::read(builder).and_then(|pda| fill(builder, &pda)),
    )
};
pub const PATHS: Declaration = Declaration {
    options: &[&LEAVES],
    takes_input: true,
    ..declare(
        "paths",
        &[Kind::PDA],
        [say::stage_run, say::view_paths, say::about_pda_paths, say::names_pda_paths],
        |builder| super::read(builder).and_then(|pda| fill(builder, &pda)),
    )
};

/// Configurations that are drawn, and that are searched for a path to show when none accepts.
const MOST_DRAWN: usize = 24;
const MOST_SEARCHED: usize = 5000;
/// Of the input and of the stack, in one configuration.
const MOST_SYMBOLS: usize = 24;

fn node(index: usize) -> Thing {
    Sort::TreeNode.of(index)
}

pub fn fill(builder: &mut Builder, pda: &Pda) -> Outcome {
    let cases = batch::cases(builder, &|c| pda.edges.iter().any(|edge| edge.label.read.contains(c)));
    let answers: Vec<Membership> =
        cases.iter().map(|case| decide(pda, &case.word, &mut builder.budget)).collect::<Result<_, _>>()?;
    let verdicts: Vec<Verdict> = answers
        .iter()
        .map(|answer| if matches!(answer, Membership::Rejected) { Verdict::Reject } else { Verdict::Accept })
        .collect();
    facts!(
        builder,
        serde_json::json!({ "results": cases.iter().zip(&verdicts).map(|(case, &verdict)| batch::json(case, verdict)).collect::<Vec<_>>() })
    );

    let (picked, is_tree) = (builder.picked_input(), builder.request.view == PATHS.view);
    let results = batch::panel(&cases, &verdicts, picked, None);
    let Some((case, answer)) = cases.get(picked).zip(answers.get(picked)) else {
        builder.step(say::no_input());
        let picture = picture(builder, pda);
        builder.panels(picture.into_iter().chain([results]));
        return Ok(());
    };
    let (word, path) =
        (case.word.as_str(), if let Membership::Accepted(path) = answer { Some(path.as_deref()) } else { None });
    let mut panels = Vec::new();
    let mut last_step = Vec::new();
    if path.is_none_or(|path| builder.has_room(path.map_or(usize::MAX, <[_]>::len))) {
        let branches = Branches::new(pda, word, path.flatten(), if is_tree { MOST_DRAWN } else { MOST_SEARCHED });
        let chain: Vec<usize> = branches.path().into_iter().take(2000).collect();
        let mut rows = Vec::new();
        for &index in &chain {
            let (now, by) = (&branches.configurations[index], branches.parents[index].map(|parent| parent.1));
            let sentence = match by.map(|id| &pda.edges[id]) {
                None => say::pda_start(name(&pda.states, now.state), stack(pda, now.stack.iter())),
                Some(edge) => {
                    let (pop, push) = (stack(pda, edge.label.pop.iter()), stack(pda, edge.label.push.iter()));
                    say::pda_move(
                        name(&pda.states, edge.from),
                        name(&pda.states, edge.to),
                        Value::word(&edge.label.read),
                        pop,
                        push,
                    )
                }
            };
            builder
                .step(sentence)
                .add([Sort::Row.of(index)])
                .light([state(now.state), node(index)])
                .light(by.map(edge));
            let [rest, symbols] = parts(pda, now, word);
            let turnstile = Cell::toned(Value::sign(if by.is_some() { "⊢" } else { "" }), Tone::Quiet);
            let cells = [
                turnstile,
                Cell::of(name(&pda.states, now.state)),
                Cell::join(Join::Right, [Item::new(rest)]),
                Cell::join(Join::Right, [Item::new(symbols)]),
            ];
            rows.push(Row::new(Mark::is([Sort::Row.of(index)]).about([node(index)]).about(by.map(edge)), cells));
        }
        builder.ask(|| {
            let edges = chain.iter().map(|&index| branches.parents[index].map(|parent| &pda.edges[parent.1]));
            diagram::asking(
                !pda.clashes(1).is_empty(),
                edges
                    .map(|edge| edge.map(|edge| (super::label(pda, &edge.label), name(&pda.states, edge.to))))
                    .collect(),
            )
        });
        last_step = chain.iter().map(|&index| node(index)).collect();
        panels.extend(is_tree.then(|| tree(builder, pda, word, &branches, path.is_some())).flatten());
        let header = [say::blank(), say::column_state(), say::column_input(), say::column_stack_top_first()];
        panels.push(Panel::list(panel::TRACE, say::panel_configurations(), header, rows));
    }
    let sentence = match (path, pda.acceptance) {
        (None, _) => say::pda_rejected(Value::word(word)),
        (Some(_), Acceptance::FinalState) => say::pda_accepted_by_state(Value::word(word)),
        (Some(_), Acceptance::EmptyStack) => say::pda_accepted_by_stack(Value::word(word)),
    };
    builder.step(sentence).because(last_step);
    let picture = (!is_tree).then(|| picture(builder, pda)).flatten();
    builder.panels(picture.into_iter().chain(panels));
    builder
        .panels((cases.len() > 1 || case.expected.is_some() || builder.worksheet.panels.is_empty()).then_some(results));
    Ok(())
}

/// The rest of the input, and the stack from its top.
fn parts(pda: &Pda, at: &Configuration, word: &str) -> [Value; 2] {
    let rest = &word[at.position..];
    let rest =
        rest.char_indices().nth(MOST_SYMBOLS).map_or(Value::word(rest), |(cut, _)| format!("{}…", &rest[..cut]).into());
    let symbols = at
        .stack
        .iter()
        .rev()
        .take(MOST_SYMBOLS)
        .map(|&id| Value::sign(&pda.symbols[id]))
        .chain(dots(at.stack.len() > MOST_SYMBOLS));
    [rest, Value::Sequence(symbols.collect())]
}

fn tree(builder: &mut Builder, pda: &Pda, word: &str, branches: &Branches, is_accepted: bool) -> Option<Panel> {
    let picture = trees::picture(builder, 0, &|index: usize| {
        let now = &branches.configurations[index];
        let [rest, symbols] = parts(pda, now, word).map(|part| part.text(Lang::En));
        let children: Vec<usize> = (0..branches.parents.len())
            .filter(|&child| branches.parents[child].is_some_and(|parent| parent.0 == index))
            .collect();
        let end = match branches.is_stuck[index] {
            _ if is_accepted && index == branches.picked => Some("✓"),
            None => Some("…"),
            Some(true) => Some("✗"),
            // It leads only to configurations that another branch has.
            Some(false) => children.is_empty().then_some("↩"),
        };
        let symbols =
            if pda.symbols.iter().all(|name| name.chars().count() == 1) { symbols.replace(' ', "") } else { symbols };
        let name = format!(
            "({}, {rest}, {symbols}){}",
            pda.states.names[now.state],
            end.map(|end| format!(" {end}")).unwrap_or_default()
        );
        (TreeNode { name, face: Face::Plain, caption: None, parent: None }, Mark::is([node(index)]), children)
    })?;
    Some(Panel::new(panel::PATHS, say::panel_branches(), picture))
}
