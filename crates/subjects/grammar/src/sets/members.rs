//! Nullable, FIRST and FOLLOW, with the rule that added each member.

use lextern_core::grammar::analysis::{Reason, SetStep, Sets};
use lextern_core::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use super::questions::{self, Set};
use crate::analysis::Analysis;
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = Declaration {
    options: &[&key::STRING, &key::MEMBER],
    is_usual: true,
    ..declare(
        super::SETS.0,
        &[Kind::GRAMMAR],
        [say::stage_sets, say::view_sets, say::about_grammar_sets, say::names_grammar_sets],
        |builder| reading::analysis(builder).and_then(|analysis| fill(builder, &analysis)),
    )
};

/// Members of one set that the table lists. The JSON has them all.
const MOST_MEMBERS: usize = 60;

pub fn fill(builder: &mut Builder, analysis: &Rc<Analysis>) -> Outcome {
    let typed = questions::first_of_typed(builder, analysis);
    facts!(builder, {
        typed.iter().fold(json(analysis), |json, (_, members, is_nullable)| {
            let first = Vec::from_iter(members.iter().map(|&id| analysis.terminal_name(id)));
            json.with("string", serde_json::json!({ "first": first, "nullable": is_nullable }))
        })
    });

    let count =
        analysis.nullable_history.len() + analysis.sets.first.history.len() + analysis.sets.follow.history.len();
    if builder.has_room(count) {
        for index in 0..count {
            let addition = addition(analysis, index);
            let step = builder.step(addition.sentence).add(addition.things).add([Sort::Row.of(index)]);
            step.because(addition.sources).because(addition.production.map(|id| Sort::Production.of(id)));
        }
    }
    builder.ask(|| {
        let analysis = analysis.clone();
        Asking {
            is_asked: |spot| spot.column > 1,
            symbols: analysis.lookaheads().map(|id| analysis.terminal(id)).chain([Value::Epsilon]).collect(),
            explain: Box::new(move |spot, slip| {
                super::mistakes::explain(&analysis, spot.column - 2, spot.row.into(), slip)
            }),
            ..Asking::new(panel::SETS)
        }
    });
    let chain = questions::chain(builder, analysis);
    let answer = typed.map(|(string, members, is_nullable)| {
        let members =
            members.iter().map(|&member| analysis.terminal(member)).chain(is_nullable.then_some(Value::Epsilon));
        say::first_of_string(analysis.string(&string), Value::Set(members.collect()))
    });
    let carried = chain.as_ref().map(|(set, owner, member, links)| {
        let set = if *set == Set::First {
            say::first_of(analysis.nonterminal(*owner))
        } else {
            say::follow_of(analysis.nonterminal(*owner))
        };
        say::chain_done(analysis.terminal(*member), set, links.len())
    });
    let step = builder.step(answer.into_iter().chain(carried).reduce(say::two_sentences).unwrap_or(say::sets_done()));
    for (.., member, links) in chain.iter() {
        step.light(
            links
                .iter()
                .flat_map(|&index| addition(analysis, index).things)
                .filter(|thing| thing.ends_in(member.index())),
        );
    }
    builder.panels([productions_panel(analysis.grammar.clone()), sets_panel(analysis)]);
    builder.panels([match chain {
        Some((.., links)) => Panel { id: panel::CHAIN, title: say::panel_chain(), ..reasons_panel(analysis, links) },
        None => reasons_panel(analysis, (0..count).collect()),
    }]);
    Ok(())
}

/// One application of a rule.
struct Addition {
    set: Message,
    members: Value,
    production: Option<ProductionId>,
    /// The rule in short, and in a sentence.
    rule: Message,
    sentence: Message,
    things: Vec<Thing>,
    sources: Vec<Thing>,
}

/// ε in FIRST(A) has the number after the end marker's.
pub fn epsilon_in_first(analysis: &Analysis, owner: NonterminalId) -> Thing {
    Sort::First.at(owner, analysis.grammar.end() + 1)
}

/// The additions are numbered in order: nullable, then FIRST, then FOLLOW.
fn addition(analysis: &Analysis, index: usize) -> Addition {
    let Some(found) = analysis.nullable_history.get(index) else {
        let index = index - analysis.nullable_history.len();
        return set_addition(
            analysis,
            analysis
                .sets
                .first
                .history
                .get(index)
                .unwrap_or_else(|| &analysis.sets.follow.history[index - analysis.sets.first.history.len()]),
        );
    };
    let production = &analysis.grammar.productions[found.0];
    let (head, shown) = (analysis.nonterminal(production.head), analysis.production(found.0));
    let (rule, sentence) = match production.body[..] {
        [] => (say::rule_empty_body(), say::nullable_directly(head.clone(), shown)),
        _ => (say::rule_nullable_body(), say::nullable_through(shown, head.clone())),
    };
    let sources = production
        .body
        .iter()
        .filter_map(|&symbol| symbol.nonterminal())
        .map(|owner| epsilon_in_first(analysis, owner))
        .collect();
    let things = vec![epsilon_in_first(analysis, production.head)];
    Addition {
        set: say::first_of(head),
        members: Value::Epsilon,
        production: Some(found.0),
        rule,
        sentence,
        things,
        sources,
    }
}

fn set_addition(analysis: &Analysis, step: &SetStep) -> Addition {
    let (owner, members) = (analysis.nonterminal(step.owner), analysis.terminal_list(&step.members));
    let in_set = |sort: Sort, of: Option<NonterminalId>| {
        of.iter().flat_map(|&of| step.members.iter().map(move |&member| sort.at(of, member))).collect::<Vec<Thing>>()
    };
    let body = |id: ProductionId| &analysis.grammar.productions[id].body;
    // "…, as X can vanish" where the rule looks past nullable symbols.
    let past = |sentence: Message, skipped: &[Symbol]| {
        if skipped.is_empty() {
            say::full_stop(sentence)
        } else {
            say::since_nullable(sentence, analysis.string(skipped))
        }
    };
    let (sort, production, rule, sentence, sources) = match step.reason {
        Reason::Start => (
            Sort::Follow,
            None,
            say::rule_start(analysis.end_marker()),
            say::follow_start(owner.clone(), analysis.end_marker()),
            Vec::new(),
        ),
        Reason::Begins { production, at } => {
            let (symbol, shown) = (body(production)[at], analysis.production(production));
            let (rule, sentence) = match symbol {
                Symbol::Terminal(_) => {
                    (say::rule_begins(members.clone()), say::first_terminal(owner.clone(), members.clone(), shown))
                }
                _ => (
                    say::rule_from_first(analysis.symbol(symbol)),
                    say::first_nonterminal(owner.clone(), members.clone(), analysis.symbol(symbol), shown),
                ),
            };
            (
                Sort::First,
                Some(production),
                rule,
                past(sentence, &body(production)[..at]),
                in_set(Sort::First, symbol.nonterminal()),
            )
        }
        Reason::Precedes { production, at, next } => {
            let (symbol, shown) = (body(production)[next], analysis.production(production));
            let (rule, sentence) = match symbol {
                Symbol::Terminal(_) => (
                    say::rule_follows(members.clone(), owner.clone()),
                    say::follow_terminal(owner.clone(), members.clone(), shown),
                ),
                _ => (
                    say::rule_next_first(analysis.symbol(symbol), owner.clone()),
                    say::follow_first(owner.clone(), members.clone(), analysis.symbol(symbol), shown),
                ),
            };
            (
                Sort::Follow,
                Some(production),
                rule,
                past(sentence, &body(production)[at + 1..next]),
                in_set(Sort::First, symbol.nonterminal()),
            )
        }
        Reason::Ends { production, at } => {
            let head = analysis.grammar.productions[production].head;
            let sentence = say::follow_head(
                owner.clone(),
                members.clone(),
                analysis.nonterminal(head),
                analysis.production(production),
            );
            let rule = say::rule_from_follow(analysis.nonterminal(head), owner.clone());
            (
                Sort::Follow,
                Some(production),
                rule,
                past(sentence, &body(production)[at + 1..]),
                in_set(Sort::Follow, Some(head)),
            )
        }
    };
    let set = if matches!(sort, Sort::First) { say::first_of(owner) } else { say::follow_of(owner) };
    Addition { set, members, production, rule, sentence, things: in_set(sort, Some(step.owner)), sources }
}

pub fn sets_panel(analysis: &Rc<Analysis>) -> Panel {
    let (analysis, count) = (analysis.clone(), analysis.grammar.nonterminals.len());
    let row = move |index: usize| {
        let owner = NonterminalId::new(index);
        let members = |sort: Sort, set: Set, sets: &Sets| {
            let item = |member: TerminalId| {
                Item::new(analysis.terminal(member))
                    .marked(Mark::is([sort.at(owner, member)]))
                    .picking(questions::ask(&analysis, set, owner, member))
            };
            let more = sets
                .of(owner)
                .count()
                .checked_sub(MOST_MEMBERS + 1)
                .map(|more| Item::new(say::and_more(more + 1)).toned(Tone::Quiet));
            sets.of(owner).take(MOST_MEMBERS).map(item).chain(more).collect::<Vec<Item>>()
        };
        let if_nullable = |value: Value| {
            analysis.sets.nullable.0[owner]
                .map(|_| Item::new(value).marked(Mark::is([epsilon_in_first(&analysis, owner)])))
        };
        let nullable = if_nullable(say::yes().into()).unwrap_or_else(|| Item::new(Value::sign("–")).toned(Tone::Quiet));
        let cells = [
            Cell::of(analysis.nonterminal(owner)),
            Cell::join(Join::Spaced, [nullable]),
            Cell::join(
                Join::Set,
                members(Sort::First, Set::First, &analysis.sets.first).into_iter().chain(if_nullable(Value::Epsilon)),
            ),
            Cell::join(Join::Set, members(Sort::Follow, Set::Follow, &analysis.sets.follow)),
        ];
        Row::new(Mark::default(), cells)
    };
    let header = vec![
        say::column_nonterminal().into(),
        say::column_nullable().into(),
        Value::sign("FIRST"),
        Value::sign("FOLLOW"),
    ];
    Panel::new(panel::SETS, say::panel_sets(), Table::new(Dress::Grid, header, count, row))
}

fn reasons_panel(analysis: &Rc<Analysis>, listed: Vec<usize>) -> Panel {
    let (analysis, count) = (analysis.clone(), listed.len());
    let row = move |place: usize| {
        let index = listed[place];
        let Addition { set, members, production, rule, things, .. } = addition(&analysis, index);
        let mark = Mark::is([Sort::Row.of(index)]).about(things).about(production.map(|id| Sort::Production.of(id)));
        Row::new(
            mark,
            [
                Cell::of(set),
                Cell::of(members),
                production.map(|id| Cell::of(analysis.production(id))).unwrap_or_default(),
                Cell::of(rule),
            ],
        )
    };
    let header =
        [say::column_set(), say::column_gains(), say::column_production(), say::column_rule()].map(Value::from).into();
    Panel::new(panel::REASONS, say::panel_reasons(), Table::new(Dress::List, header, count, row))
}

pub fn json(analysis: &Analysis) -> lextern_worksheet::Facts<'_> {
    let grammar = &analysis.grammar;
    let by_name = |side: usize| {
        let sets = [&analysis.sets.first, &analysis.sets.follow][side];
        let members = move |id| Vec::from_iter(sets.of(id).map(|member| grammar.terminal_name(member)));
        grammar.nonterminals.iter_enumerated().map(move |(id, name)| (name.as_str(), members(id)))
    };
    let nullable = grammar.nonterminals.iter_enumerated().filter(|&(id, _)| analysis.sets.nullable.0[id].is_some());
    let head = serde_json::json!({
        "start": grammar.nonterminals[grammar.start],
        "terminals": Vec::from_iter(grammar.terminals.indices().map(|id| grammar.terminal_name(id))),
        "nonterminals": grammar.nonterminals.raw,
        "productions": analysis.productions_json(),
        "nullable": nullable.map(|(_, name)| name).collect::<Vec<_>>(),
    });
    let select = grammar.productions.iter().map(|production| {
        Vec::from_iter(analysis.sets.select(production).into_iter().map(|id| grammar.terminal_name(id)))
    });
    lextern_worksheet::Facts::from(head)
        .with_map("first", by_name(0))
        .with_map("follow", by_name(1))
        .with_list("select", select)
}
