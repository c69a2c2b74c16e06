//! FIRSTVT and LASTVT member by member, and then the table of relations cell by cell.

use lextern_core::grammar::bottom_up::operator::{Member, Precedence, Reason, Relation};
use lextern_core::grammar::{Grammar, TerminalId};

use crate::prelude::*;
use crate::subjects::grammar::reading;
use crate::subjects::shared::symbols::{Shown, productions_panel};

pub const VIEW: Declaration = declare(
    &"operator",
    &[Kind::Grammar],
    [say::stage_parse, say::view_operator, say::about_operator, say::names_operator],
    |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own)),
);

const SETS: [(Sort, &str); 2] = [(Sort::First, "FIRSTVT"), (Sort::Follow, "LASTVT")];
const MOST_EXPLAINED: usize = 200;

pub fn cell([a, b]: [TerminalId; 2]) -> Thing {
    Sort::Cell.at(a, b)
}

fn entry([a, b]: [TerminalId; 2], relation: Relation) -> Thing {
    Sort::Prediction.at(3 * a.index() + relation as usize, b)
}

pub fn statement(grammar: &Grammar, [a, b]: [TerminalId; 2], relation: Relation) -> Value {
    Value::Sequence(vec![grammar.terminal(a), Value::sign(relation.sign()), grammar.terminal(b)])
}

fn why(
    grammar: &Grammar,
    pair @ [a, b]: [TerminalId; 2],
    relation: Relation,
    Reason { production, through }: Reason,
) -> Message {
    let framed = || {
        Value::Sequence(vec![
            grammar.terminal(grammar.end()),
            grammar.nonterminal(grammar.start),
            grammar.terminal(grammar.end()),
        ])
    };
    let (body, holds) =
        (production.map_or_else(framed, |id| grammar.production(id)), statement(grammar, pair, relation));
    let (a, b) = (grammar.terminal(a), grammar.terminal(b));
    match (relation, through.map(|id| grammar.nonterminal(id))) {
        (Relation::Yields, Some(next)) => say::why_yields(holds, a, next, body, b),
        (Relation::Takes, Some(own)) => say::why_takes(holds, own, b, body, a),
        _ => say::why_equal(holds, body),
    }
}

fn fill(sheet: &mut Sheet, grammar: &Rc<Grammar>) -> Outcome {
    let precedence = super::precedence(sheet, grammar)?;
    facts!(sheet, json(grammar, &precedence));

    let has_steps = sheet.has_room(precedence.members.iter().map(Vec::len).sum::<usize>() + precedence.found.len());
    for (side, members) in precedence.members.iter().enumerate().filter(|_| has_steps) {
        for &Member { terminal, production, through } in members {
            let (head, (sort, name)) = (grammar.productions[production].head, SETS[side]);
            let (set, shown) =
                (|owner| say::cell_of(Value::sign(name), grammar.nonterminal(owner)), grammar.production(production));
            let sentence = match through {
                None => {
                    [say::is_first_terminal, say::is_last_terminal][side](grammar.terminal(terminal), shown, set(head))
                }
                Some(inner) => [say::vt_from_first, say::vt_from_last][side](
                    shown,
                    grammar.nonterminal(inner),
                    grammar.terminal(terminal),
                    set(inner),
                    set(head),
                ),
            };
            let step = sheet.step(sentence).add([sort.at(head, terminal)]).because([Sort::Production.of(production)]);
            step.because(through.map(|inner| sort.at(inner, terminal)));
        }
    }
    for &(pair @ [a, b], relation, reason) in precedence.found.iter().filter(|_| has_steps) {
        let step = sheet
            .step(say::full_stop(why(grammar, pair, relation, reason)))
            .add([entry(pair, relation)])
            .light([cell(pair)]);
        step.because(reason.production.map(|id| Sort::Production.of(id)));
        step.because(
            reason
                .through
                .map(|own| if relation == Relation::Yields { Sort::First.at(own, b) } else { Sort::Follow.at(own, a) }),
        );
    }
    let name = |[a, b]: [TerminalId; 2]| say::pair_of(grammar.terminal(a), grammar.terminal(b));
    let sentence = match precedence.conflicts().count() {
        0 if precedence.is_exact() => say::operator_passes(),
        0 => say::operator_settled(),
        count => say::operator_fails(count, Value::list(precedence.conflicts().take(4).map(name))),
    };
    sheet.step(sentence).show([crate::subjects::shared::results::done()]);
    sheet.ask(|| Asking {
        symbols: grammar.terminals.indices().map(|id| grammar.terminal(id)).collect(),
        ..Asking::grid(PanelId::Sets)
    });
    sheet.ask(|| {
        let subject = |spot: &crate::sheet::Spot| {
            say::relation_between(spot.headings[0].clone(), spot.headings[1].clone()).into()
        };
        Asking {
            is_sparse: true,
            subject: Box::new(subject),
            respell: Box::new(|_, typed| Some(plain_signs(typed))),
            ..Asking::grid(PanelId::Relations)
        }
    });
    let conflict = |pair: [TerminalId; 2]| {
        let reasons =
            precedence.found.iter().filter(|own| own.0 == pair).map(|own| Item::new(why(grammar, pair, own.1, own.2)));
        Row::new(
            Mark::is([crate::subjects::shared::results::done()]).about([cell(pair)]),
            [Cell::of(name(pair)), Cell::join(Join::Lines, reasons)],
        )
    };
    let conflicts = Vec::from_iter(precedence.conflicts().take(MOST_EXPLAINED).map(conflict));
    let conflicts = (!conflicts.is_empty()).then(|| {
        Panel::list(PanelId::Conflicts, say::panel_conflicts(), [say::column_cell(), say::column_how()], conflicts)
    });
    sheet.panels(
        [productions_panel(grammar.clone()), sets_panel(grammar, &precedence), panel(grammar, &precedence)]
            .into_iter()
            .chain(conflicts),
    );
    Ok(())
}

fn sets_panel(grammar: &Rc<Grammar>, precedence: &Rc<Precedence>) -> Panel {
    let (own, precedence) = (grammar.clone(), precedence.clone());
    let row = move |index: usize| {
        let item =
            |sort: Sort, member: TerminalId| Item::new(own.terminal(member)).marked(Mark::is([sort.at(index, member)]));
        let set = |side: usize| {
            Cell::join(Join::Set, precedence.sets[side][index].iter().map(|&member| item(SETS[side].0, member)))
        };
        Row::plain([Cell::of(own.nonterminal(index.into())), set(0), set(1)])
    };
    let [first, last] = SETS.map(|own| Value::sign(own.1));
    let table = Table::new(
        Dress::Grid,
        vec![say::column_nonterminal().into(), first.clone(), last.clone()],
        grammar.nonterminals.len(),
        row,
    );
    Panel::new(PanelId::Sets, say::both_sets(first, last), table)
}

pub fn panel(grammar: &Rc<Grammar>, precedence: &Rc<Precedence>) -> Panel {
    let header =
        Vec::from_iter([Value::sign("")].into_iter().chain(grammar.lookaheads().map(|id| grammar.terminal(id))));
    let mut given = rustc_hash::FxHashMap::<[TerminalId; 2], Vec<Relation>>::default();
    precedence.found.iter().for_each(|own| given.entry(own.0).or_default().push(own.1));
    let (count, own, precedence) = (header.len() - 1, grammar.clone(), precedence.clone());
    let row = move |index: usize| {
        let filled = |b: TerminalId| {
            let (pair, kept) = ([index.into(), b], precedence.between([index.into(), b]));
            let item = |(place, &relation): (usize, &Relation)| {
                let tone = if !kept.contains(&relation) {
                    Tone::Struck
                } else if place > 0 && kept.len() > 1 {
                    Tone::Bad
                } else {
                    Tone::Plain
                };
                Item::new(Value::sign(relation.sign())).toned(tone).marked(Mark::is([entry(pair, relation)]))
            };
            Cell::join(Join::Lines, given.get(&pair).into_iter().flatten().enumerate().map(item))
                .marked(Mark::is([cell(pair)]))
        };
        Row::plain([Cell::of(own.terminal(index.into()))].into_iter().chain(own.lookaheads().map(filled)))
    };
    Panel::new(PanelId::Relations, say::panel_relations(), Table::new(Dress::Grid, header, count, row))
}

#[cfg(feature = "json")]
fn json(grammar: &Grammar, precedence: &Precedence) -> serde_json::Value {
    use serde_json::{Value, json};
    let name = |id: TerminalId| grammar.terminal_name(id);
    let [first, last] = precedence.sets.each_ref().map(|sets| {
        Value::from_iter(
            grammar
                .nonterminals
                .iter()
                .cloned()
                .zip(sets.iter().map(|set| Value::from_iter(set.iter().copied().map(name)))),
        )
    });
    let row = |a: TerminalId| {
        let filled =
            grammar.lookaheads().map(|b| (name(b), precedence.between([a, b]))).filter(|own| !own.1.is_empty());
        (name(a), Value::from_iter(filled.map(|(b, cell)| (b, Value::from_iter(cell.iter().map(|own| own.sign()))))))
    };
    json!({
        "firstvt": first, "lastvt": last, "relations": Value::from_iter(grammar.lookaheads().map(row)),
        "conflicts": Value::from_iter(precedence.conflicts().map(|[a, b]| json!({ "row": name(a), "on": name(b) }))),
    })
}

/// Books print the relations with a dot.
pub(super) fn plain_signs(typed: &str) -> String {
    typed
        .replace(['⋖', '‹', '≺'], "<")
        .replace(['⋗', '›', '≻'], ">")
        .replace(['≐', '≖'], "=")
        .replace(['·', '•', '.'], "")
}
