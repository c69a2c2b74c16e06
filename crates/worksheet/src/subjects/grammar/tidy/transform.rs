//! A chain of transformations: the grammar before, the grammar as it changes, and each rewriting.

use lextern_core::grammar::transform::{Body, Draft, Failure, Rewrite, Transformation, Why, transform};
use lextern_core::grammar::{Grammar, NonterminalId};
use lextern_core::notation::grammar::print;
use lextern_core::notation::{Cause, Fault};

use crate::prelude::*;
use crate::request::setting::Parameter;
use crate::sheet::{Spot, Widget};
use crate::subjects::grammar::analysis::Analysis;
use crate::subjects::grammar::options::{APPLY, TRANSFORM};
use crate::subjects::grammar::reading;
use crate::subjects::grammar::top_down::ll1;
use crate::subjects::shared::symbols::Shown;

pub const VIEW: Declaration = Declaration {
    options: &[&APPLY, &Key::Order],
    ..declare(
        TRANSFORM.0,
        &[Kind::Grammar],
        [say::stage_tidy, say::view_transform, say::about_grammar_transform, say::names_grammar_transform],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own)),
    )
};

/// Bodies of one rule, and of all the steps together, that are shown.
const MOST_BODIES: usize = 200;
const MOST_REWRITTEN: usize = 20_000;
/// Bodies that a student is asked to type at once.
const MOST_ASKED: usize = 12;

pub fn fill(sheet: &mut Sheet, grammar: &Grammar) -> Outcome {
    let wanted = sheet.request.option(Key::Apply).unwrap_or_default();
    sheet.offer(Key::Apply, say::apply_is(), wanted.into(), Widget::Chain).choices =
        APPLY.control(wanted).map(|control| control.choices).unwrap_or_default();
    let chain: Vec<Transformation> = wanted.split(',').filter_map(|name| APPLY.named(name.trim())).collect();
    let order = order(sheet, grammar, &chain);
    let mut recorder = sheet.recorder();
    let draft = transform(grammar, &chain, &order, &mut sheet.budget, &mut recorder)
        .map_err(|failure| refusal(grammar, failure))?;
    let result = Rc::new(draft.finish());
    if !grammar.declared.levels.is_empty() {
        sheet.note(Default::default(), say::precedence_dropped());
    }
    let source = print(&result);
    let conflicts = match chain.last() {
        Some(Transformation::MakeLl1) => {
            let analysis = Analysis::new(result.clone(), &mut sheet.budget)?;
            Some(Vec::from_iter(ll1::build(&analysis, &mut sheet.budget, &mut NoTrace)?.conflicts()))
        }
        _ => None,
    };
    facts!(sheet, {
        let mut json = crate::subjects::shared::results::converted_json(Kind::Grammar, &source);
        json["conflicts"] = conflicts.iter().flatten().map(|&cell| ll1::cell_json(&result, cell)).collect();
        json.as_object_mut().filter(|_| conflicts.is_none()).map(|fields| fields.remove("conflicts"));
        json
    });

    let (names, before) = (draft.snapshot(), Draft::new(grammar));
    let rewrites = sheet.replay(recorder).unwrap_or_default();
    let size: usize = rewrites.iter().flat_map(|rewrite| &rewrite.rules).map(|rule| rule.1.len()).sum();
    let rewrites = if size <= MOST_REWRITTEN || sheet.has_room(usize::MAX) { rewrites } else { Vec::new() };
    let rule = |head: NonterminalId, bodies: &[Body]| {
        let shown = names.rule(head, &bodies[..bodies.len().min(MOST_BODIES)]);
        if bodies.len() > MOST_BODIES {
            Value::Sequence(vec![shown, say::and_more(bodies.len() - MOST_BODIES).into()])
        } else {
            shown
        }
    };
    let own = |head: NonterminalId| Mark::is([Sort::Nonterminal.of(head)]);
    let first = |head: NonterminalId| before.rules.get(head).map(|bodies| Item::new(rule(head, bodies)));
    let mut versions: IndexVec<NonterminalId, Vec<Item>> =
        draft.rules.indices().map(|head| first(head).into_iter().collect()).collect();
    let mut log = Vec::new();
    for (index, Rewrite { why, rules }) in rewrites.iter().enumerate() {
        let step = sheet.step(sentence(&names, why)).add([Sort::Row.of(index)]);
        let old =
            Vec::from_iter(rules.iter().filter_map(|(head, _)| Some(Item::new(versions[*head].last()?.value.clone()))));
        for (head, bodies) in rules {
            let version = Sort::Cell.at(*head, index);
            step.show([version])
                .light([Sort::Nonterminal.of(*head)])
                .retire(bodies.is_empty().then(|| Sort::Nonterminal.of(*head)));
            step.show(versions[*head].is_empty().then(|| Sort::Nonterminal.of(*head)));
            versions[*head].push(
                Item::new(if bodies.is_empty() { Value::sign("") } else { rule(*head, bodies) })
                    .marked(Mark::is([version])),
            );
        }
        // The student cannot know what the nonterminals of a split are called.
        for (head, bodies) in rules.iter().filter(|own| own.1.len() <= MOST_ASKED && !matches!(why, Why::Split { .. }))
        {
            let question = say::new_bodies(sentence(&names, why), names.nonterminal(*head));
            sheet.question(
                question,
                Cell::join(Join::Set, bodies.iter().map(|body| Item::new(names.string(body)))),
                None,
            );
        }
        let new = rules.iter().map(|(head, bodies)| Item::new(rule(*head, bodies)));
        log.extend((!rules.is_empty()).then(|| {
            Row::new(Mark::is([Sort::Row.of(index)]), [Cell::join(Join::Lines, old), Cell::join(Join::Lines, new)])
        }));
    }
    sheet.step(match conflicts {
        _ if chain.is_empty() => say::transform_choose(),
        Some(cells) if cells.is_empty() => say::transform_is_ll1(),
        Some(cells) => say::transform_not_ll1(
            cells.len(),
            Value::list(cells.iter().take(30).map(|&(row, on)| ll1::cell_name(&result, row, on))),
        ),
        None => say::transform_done(result.productions.len()),
    });

    // A whole rule may be typed, with its head.
    let bodies = |_: &Spot, typed: &str| typed.split_once('→').or(typed.split_once("->")).map(|rule| rule.1.into());
    sheet.ask(|| Asking { respell: Box::new(bodies), ..Asking::questions() });

    let listing = |id: PanelId, title: Message, rows: Vec<Row>| {
        Panel::new(id, title, Table::of_rows(Dress::List, Vec::new(), rows))
    };
    let alternatives = grammar.alternatives();
    let old = before.listed.iter().map(|&head| {
        let written = alternatives[head].iter().map(|&id| Sort::Production.of(id));
        Row::new(
            Mark::default().about([Sort::Nonterminal.of(head)]).about(written),
            [Cell::join(Join::Spaced, first(head))],
        )
    });
    let new = draft.listed.iter().filter_map(|&head| match rewrites.is_empty() {
        true => {
            (!draft.rules[head].is_empty()).then(|| Row::new(own(head), [Cell::of(rule(head, &draft.rules[head]))]))
        }
        false => Some(Row::new(own(head), [Cell::join(Join::Latest, versions[head].clone())])),
    });
    let after =
        Panel { document: Some((Kind::Grammar, source)), ..listing(PanelId::After, say::after(), new.collect()) };
    sheet.panels([listing(PanelId::Before, say::before(), old.collect()), after]);
    sheet.panels(
        (!log.is_empty())
            .then(|| Panel::list(PanelId::Rewrites, say::panel_rewrites(), [say::before(), say::after()], log)),
    );
    Ok(())
}

pub fn refusal(grammar: &Grammar, failure: Failure) -> Fault {
    match failure {
        Failure::Limit(passed) => passed.into(),
        Failure::EmptyLanguage => empty_language(grammar),
    }
}

pub fn empty_language(grammar: &Grammar) -> Fault {
    let first = grammar.productions.iter().find(|production| production.head == grammar.start);
    Cause::EmptyLanguage.at(first.map(|first| first.span).unwrap_or_default())
}

/// The order in which left recursion is removed, which is offered where it can matter.
fn order(sheet: &mut Sheet, grammar: &Grammar, chain: &[Transformation]) -> Vec<NonterminalId> {
    if !chain
        .iter()
        .any(|link| matches!(link, Transformation::LeftRecursion | Transformation::Greibach | Transformation::MakeLl1))
    {
        return Vec::new();
    }
    let name = |id: NonterminalId| grammar.option_name(lextern_core::grammar::Symbol::Nonterminal(id));
    let mut order = Vec::new();
    for wanted in sheet.request.option(Key::Order).unwrap_or_default().split([' ', ',']).filter(|name| !name.is_empty())
    {
        match grammar.nonterminals.indices().find(|&id| name(id) == wanted) {
            Some(id) => order.push(id),
            None => sheet.note(Default::default(), say::order_no_nonterminal(wanted)),
        }
    }
    let used = order.iter().copied().chain(grammar.nonterminals.indices().filter(|id| !order.contains(id)));
    sheet.offer(Key::Order, say::order_is(), used.take(200).map(name).collect::<Vec<_>>().join(" "), Widget::Text);
    order
}

fn sentence(grammar: &Grammar, why: &Why) -> Message {
    let (name, label) = (
        |id: &NonterminalId| grammar.nonterminal(*id),
        |transformation: &Transformation| APPLY.choice(*transformation).2(),
    );
    match why {
        Why::Begin { transformation, needed_by: None } => say::rewrite_begin(label(transformation)),
        Why::Begin { transformation, needed_by: Some(outer) } => {
            say::rewrite_needed(label(outer), label(transformation))
        }
        Why::Unchanged(transformation) => say::rewrite_unchanged(label(transformation)),
        Why::Substitute { head, leading } => say::rewrite_substitute(name(head), name(leading)),
        Why::Expose { head, leading } => say::rewrite_expose(name(leading), name(head)),
        Why::Immediate { head, tail } => say::rewrite_immediate(name(head), name(tail)),
        Why::Factor { head, prefix, tail } => say::rewrite_factor(name(head), grammar.string(prefix), name(tail)),
        Why::Nullable(all) => say::rewrite_nullable(grammar.nonterminal_list(all)),
        Why::NewStart { new, old } => say::rewrite_new_start(name(old), name(new)),
        Why::Omit { head } => say::rewrite_omit(name(head)),
        Why::Units { head, reached } if reached.len() == 1 => say::rewrite_own_unit(name(head)),
        Why::Units { head, reached } => say::rewrite_units(name(head), grammar.nonterminal_list(&reached[1..])),
        Why::Unproductive(all) => say::rewrite_unproductive(grammar.nonterminal_list(all)),
        Why::Unreachable(all) => say::rewrite_unreachable(grammar.nonterminal_list(all)),
        Why::Emptied(all) => say::rewrite_emptied(grammar.nonterminal_list(all)),
        Why::Proxy { terminal, proxy } => say::rewrite_proxy(name(proxy), grammar.terminal(*terminal)),
        Why::Split { head } => say::rewrite_split(name(head)),
    }
}
