//! FIRST and FOLLOW with a column for each pass over the productions, as exams tabulate them.

use lextern_core::grammar::analysis::Sets;
use lextern_core::grammar::{NonterminalId, TerminalId};
use lextern_worksheet::show::symbols::Shown;

use crate::analysis::Analysis;
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = declare(
    "rounds",
    &[Kind::GRAMMAR],
    [say::stage_sets, say::view_minimal, say::about_grammar_rounds, say::names_grammar_rounds],
    |builder| reading::analysis(builder).and_then(|analysis| fill(builder, &analysis)),
);

/// The last round, which adds nothing.
fn last_round(sets: &Sets) -> usize {
    sets.history.last().map_or(0, |step| step.round) + 1
}

/// The members of each set in the order of the terminals, each with the round that added it.
fn members(analysis: &Analysis, sets: &Sets) -> IndexVec<NonterminalId, Vec<(TerminalId, usize)>> {
    let mut members = analysis.for_each_nonterminal(Vec::new());
    for step in &sets.history {
        members[step.owner].extend(step.members.iter().map(|&member| (member, step.round)));
    }
    members.iter_mut().for_each(|member| member.sort_unstable());
    members
}

fn sets_of(analysis: &Analysis, side: usize) -> &Sets {
    [&analysis.sets.first, &analysis.sets.follow][side]
}

pub fn fill(builder: &mut Builder, analysis: &Rc<Analysis>) -> Outcome {
    let rounds = last_round(&analysis.sets.first) + last_round(&analysis.sets.follow);
    builder.budget.check(lextern_core::Limit::Cells, rounds.saturating_mul(analysis.nonterminals.len()))?;
    let steps = analysis.sets.first.history.iter().chain(&analysis.sets.follow.history);
    builder.budget.spend(steps.map(|step| 8 * step.members.len()).sum())?;
    facts!(builder, {
        let by_round = |sets: &Sets| {
            let members = members(analysis, sets);
            let round = move |round: usize| {
                let set = |members: &Vec<(TerminalId, usize)>| {
                    let so_far = members.iter().filter(|member| member.1 <= round);
                    Vec::from_iter(so_far.map(|member| analysis.terminal_name(member.0)))
                };
                lextern_worksheet::Object(
                    analysis.nonterminals.iter().map(String::as_str).zip(members.iter().map(set)).collect(),
                )
            };
            (1..=last_round(sets)).map(round)
        };
        let facts = lextern_worksheet::Facts::default().with_list("first", by_round(&analysis.sets.first));
        facts.with_list("follow", by_round(&analysis.sets.follow))
    });

    let has_steps = builder.has_room(rounds);
    for (side, (id, name)) in [(panel::FIRST, "FIRST"), (panel::SECOND, "FOLLOW")].into_iter().enumerate() {
        let (sets, name) = (sets_of(analysis, side), Value::sign(name));
        let (last, column) = (last_round(sets), move |round: usize| Sort::Block.at(side, round));
        for round in (0..=last).filter(|_| has_steps) {
            let mut grown: Vec<NonterminalId> =
                sets.history.iter().filter(|step| step.round == round).map(|step| step.owner).collect();
            grown.sort_unstable();
            grown.dedup();
            let sentence = match (round, side) {
                (0, 0) => say::round_first_start(),
                (0, _) => say::follow_start(analysis.nonterminal(analysis.start), analysis.end_marker()),
                _ if grown.is_empty() => say::round_stable(round, name.clone()),
                _ => say::round_grows(round, name.clone(), analysis.nonterminal_list(&grown)),
            };
            builder
                .step(sentence)
                .show([column(round)])
                .light(grown.iter().map(|&owner| Sort::Cell.at(2 * round + side, owner)));
        }
        builder.ask(|| {
            let set = [say::first_of, say::follow_of][side];
            let subject = move |spot: &lextern_worksheet::Spot| {
                say::set_in_round(set(spot.headings[0].clone()), spot.headings[1].clone()).into()
            };
            Asking { subject: Box::new(subject), ..Asking::grid(id) }
        });
        let header = [name.clone(), say::round_zero().into()]
            .into_iter()
            .chain((1..=last).map(|round| say::round_number(round).into()))
            .collect();
        let (members, count, analysis) = (members(analysis, sets), analysis.nonterminals.len(), analysis.clone());
        let row = move |index: usize| {
            let owner = NonterminalId::new(index);
            let (members, epsilon) = (&members[owner], analysis.sets.nullable.0[owner].filter(|_| side == 0));
            let cell = |round: usize| {
                let item = |&(member, added): &(TerminalId, usize)| {
                    Item::new(analysis.terminal(member)).toned(if added < round { Tone::Quiet } else { Tone::Plain })
                };
                let epsilon =
                    epsilon.map(|_| Item::new(Value::Epsilon).toned(if round > 0 { Tone::Quiet } else { Tone::Plain }));
                let items = members.iter().filter(|member| member.1 <= round).map(item).chain(epsilon);
                Cell::join(Join::Set, items)
                    .marked(Mark::is([Sort::Cell.at(2 * round + side, owner)]).during(column(round)))
            };
            Row::plain([Cell::of(analysis.nonterminal(owner))].into_iter().chain((0..=last).map(cell)))
        };
        builder.panels([Panel::new(id, say::panel_by_round(name), Table::new(Dress::Grid, header, count, row))]);
    }
    builder.step(say::sets_done());
    Ok(())
}
