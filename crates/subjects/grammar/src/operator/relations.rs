//! FIRSTVT and LASTVT member by member, and then the table of relations cell by cell.

use lextern_core::grammar::bottom_up::operator::{Member, Precedence, Reason, Relation};
use lextern_core::grammar::{Grammar, TerminalId};
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = declare(
    "operator",
    &[Kind::GRAMMAR],
    [say::stage_parse, say::view_operator, say::about_operator, say::names_operator],
    |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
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
        (Relation::Takes, Some(through)) => say::why_takes(holds, through, b, body, a),
        _ => say::why_equal(holds, body),
    }
}

fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let precedence = super::precedence(builder, grammar)?;
    facts!(builder, json(grammar, &precedence));

    let has_steps = builder.has_room(precedence.members.iter().map(Vec::len).sum::<usize>() + precedence.found.len());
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
            let step = builder.step(sentence).add([sort.at(head, terminal)]).because([Sort::Production.of(production)]);
            step.because(through.map(|inner| sort.at(inner, terminal)));
        }
    }
    for &(pair @ [a, b], relation, reason) in precedence.found.iter().filter(|_| has_steps) {
        let step = builder
            .step(say::full_stop(why(grammar, pair, relation, reason)))
            .add([entry(pair, relation)])
            .light([cell(pair)]);
        step.because(reason.production.map(|id| Sort::Production.of(id)));
        step.because(
            reason.through.map(|head| {
                if relation == Relation::Yields { Sort::First.at(head, b) } else { Sort::Follow.at(head, a) }
            }),
        );
    }
    let name = |[a, b]: [TerminalId; 2]| say::pair_of(grammar.terminal(a), grammar.terminal(b));
    let sentence = match precedence.conflicts().count() {
        0 if precedence.is_exact() => say::operator_passes(),
        0 => say::operator_settled(),
        count => say::operator_fails(count, Value::list(precedence.conflicts().take(4).map(name))),
    };
    builder.step(sentence).show([lextern_worksheet::show::results::done()]);
    builder.ask(|| Asking {
        symbols: grammar.terminals.indices().map(|id| grammar.terminal(id)).collect(),
        ..Asking::grid(panel::SETS)
    });
    builder.ask(|| {
        let subject = |spot: &lextern_worksheet::Spot| {
            say::relation_between(spot.headings[0].clone(), spot.headings[1].clone()).into()
        };
        Asking {
            is_sparse: true,
            subject: Box::new(subject),
            respell: Box::new(|_, typed| Some(plain_signs(typed))),
            ..Asking::grid(panel::RELATIONS)
        }
    });
    let conflict = |pair: [TerminalId; 2]| {
        let reasons = precedence
            .found
            .iter()
            .filter(|found| found.0 == pair)
            .map(|found| Item::new(why(grammar, pair, found.1, found.2)));
        Row::new(
            Mark::is([lextern_worksheet::show::results::done()]).about([cell(pair)]),
            [Cell::of(name(pair)), Cell::join(Join::Lines, reasons)],
        )
    };
    let conflicts = Vec::from_iter(precedence.conflicts().take(MOST_EXPLAINED).map(conflict));
    let conflicts = (!conflicts.is_empty()).then(|| {
        Panel::list(panel::CONFLICTS, say::panel_conflicts(), [say::column_cell(), say::column_how()], conflicts)
    });
    builder.panels(
        [productions_panel(grammar.clone()), sets_panel(grammar, &precedence), panel(grammar, &precedence)]
            .into_iter()
            .chain(conflicts),
    );
    Ok(())
}

fn sets_panel(grammar: &Rc<Grammar>, precedence: &Rc<Precedence>) -> Panel {
    let (shared, precedence) = (grammar.clone(), precedence.clone());
    let row = move |index: usize| {
        let item = |sort: Sort, member: TerminalId| {
            Item::new(shared.terminal(member)).marked(Mark::is([sort.at(index, member)]))
        };
        let set = |side: usize| {
            Cell::join(Join::Set, precedence.sets[side][index].iter().map(|&member| item(SETS[side].0, member)))
        };
        Row::plain([Cell::of(shared.nonterminal(index.into())), set(0), set(1)])
    };
    let [first, last] = SETS.map(|set| Value::sign(set.1));
    let table = Table::new(
        Dress::Grid,
        vec![say::column_nonterminal().into(), first.clone(), last.clone()],
        grammar.nonterminals.len(),
        row,
    );
    Panel::new(panel::SETS, say::both_sets(first, last), table)
}

pub fn panel(grammar: &Rc<Grammar>, precedence: &Rc<Precedence>) -> Panel {
    let header =
        Vec::from_iter([Value::sign("")].into_iter().chain(grammar.lookaheads().map(|id| grammar.terminal(id))));
    let mut given = rustc_hash::FxHashMap::<[TerminalId; 2], Vec<Relation>>::default();
    precedence.found.iter().for_each(|found| given.entry(found.0).or_default().push(found.1));
    let (count, shared, precedence) = (header.len() - 1, grammar.clone(), precedence.clone());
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
        Row::plain([Cell::of(shared.terminal(index.into()))].into_iter().chain(shared.lookaheads().map(filled)))
    };
    Panel::new(panel::RELATIONS, say::panel_relations(), Table::new(Dress::Grid, header, count, row))
}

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
            grammar.lookaheads().map(|b| (name(b), precedence.between([a, b]))).filter(|cell| !cell.1.is_empty());
        (
            name(a),
            Value::from_iter(
                filled.map(|(b, cell)| (b, Value::from_iter(cell.iter().map(|relation| relation.sign())))),
            ),
        )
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
