//! SELECT of each production, and the LL(1) test in those terms.

use lextern_core::grammar::analysis::first_of;
use lextern_core::grammar::{ProductionId, TerminalId};
use lextern_worksheet::show::symbols::Shown;

use super::members::sets_panel;
use crate::analysis::Analysis;
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = declare(
    "select",
    &[Kind::GRAMMAR],
    [say::stage_sets, say::view_select, say::about_select, say::names_select],
    |builder| reading::analysis(builder).and_then(|analysis| fill(builder, &analysis)),
);

fn fill(builder: &mut Builder, analysis: &Rc<Analysis>) -> Outcome {
    facts!(builder, super::members::json(analysis));
    builder.budget.spend(analysis.productions.len().saturating_mul(analysis.terminals.len()))?;
    let select: Rc<IndexVec<ProductionId, Vec<TerminalId>>> =
        Rc::new(analysis.productions.iter().map(|production| analysis.sets.select(production)).collect());
    let set = |members: &[TerminalId]| Value::Set(members.iter().map(|&id| analysis.terminal(id)).collect());
    let has_steps = builder.has_room(analysis.productions.len() + analysis.nonterminals.len());
    for (id, rule) in analysis.productions.iter_enumerated().filter(|_| has_steps) {
        let (production, body, head) =
            (analysis.production(id), analysis.string(&rule.body), analysis.nonterminal(rule.head));
        let (first, can_vanish) = (
            first_of(&rule.body, &analysis.sets.nullable, &analysis.sets.first),
            analysis.sets.nullable.all(&rule.body),
        );
        let sentence = match () {
            () if rule.body.is_empty() => say::select_is_follow(production, head, set(&select[id])),
            () if can_vanish => say::select_has_follow(body, production, head, set(&select[id])),
            () => say::select_is_first(body, production, set(&select[id])),
        };
        let front = analysis.sets.nullable.front(&rule.body).iter().filter_map(|symbol| symbol.nonterminal());
        let step = builder.step(sentence).add([Sort::Row.of(id)]).light([Sort::Production.of(id)]);
        step.because(front.flat_map(|owner| first.iter().map(move |&on| Sort::First.at(owner, on))));
        step.because(
            analysis.sets.follow.of(rule.head).filter(|_| can_vanish).map(|on| Sort::Follow.at(rule.head, on)),
        );
    }
    let mut is_ll1 = true;
    for (head, alternatives) in analysis.alternatives().iter_enumerated().filter(|choice| choice.1.len() > 1) {
        let mut owners = rustc_hash::FxHashMap::default();
        let clash =
            alternatives.iter().find_map(|&id| select[id].iter().find_map(|&on| Some([owners.insert(on, id)?, id])));
        is_ll1 &= clash.is_none();
        let sentence = clash.map_or(say::selects_are_apart(analysis.nonterminal(head)), |[one, other]| {
            let shared =
                Vec::from_iter(select[one].iter().copied().filter(|on| select[other].binary_search(on).is_ok()));
            say::selects_meet(analysis.production(one), analysis.production(other), set(&shared))
        });
        let lit = clash.map_or(alternatives.clone(), Vec::from).into_iter().map(|id| Sort::Row.of(id));
        has_steps.then(|| builder.step(sentence).light(lit));
    }
    let verdict = if is_ll1 { say::select_passes() } else { analysis.with_outlook(builder, say::select_fails()) };
    builder.step(verdict);
    let subject = |spot: &lextern_worksheet::Spot| say::cell_of(Value::sign("SELECT"), spot.headings[0].clone()).into();
    builder.ask(|| Asking {
        subject: Box::new(subject),
        symbols: analysis.lookaheads().map(|id| analysis.terminal(id)).collect(),
        ..Asking::new(panel::SELECT)
    });
    let shared = analysis.clone();
    let row = move |index: usize| {
        let members = Cell::join(
            Join::Set,
            select[index]
                .iter()
                .take(60)
                .map(|&on| Item::new(shared.terminal(on)))
                .chain(select[index].get(60).map(|_| Item::new(Value::sign("…")))),
        );
        Row::plain([
            Cell::of(shared.production(index.into())).marked(Mark::is([Sort::Production.of(index)])),
            members.marked(Mark::is([Sort::Row.of(index)])),
        ])
    };
    let table = Table::new(
        Dress::List,
        vec![say::column_production().into(), Value::sign("SELECT")],
        analysis.productions.len(),
        row,
    );
    builder.panels([Panel::new(panel::SELECT, say::panel_select(), table), sets_panel(analysis)]);
    Ok(())
}
