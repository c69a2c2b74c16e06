//! A chain of transformations: the grammar before, the grammar as it changes, and each rewriting.

use lextern_core::grammar::transform::precedence::carry_over;
use lextern_core::grammar::transform::{Body, Draft, Failure, Rewrite, Transformation, Why, transform};
use lextern_core::grammar::{Grammar, NonterminalId, Symbol};
use lextern_notation::Fault;
use lextern_notation::grammar::print_with_precedence;
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Spot, Widget};

use crate::analysis::Analysis;
use crate::chain::{chain, named_first};
use crate::options::{APPLY, TRANSFORM};
use crate::prelude::*;
use crate::reading;
use crate::top_down::ll1;

pub const VIEW: Declaration = Declaration {
    options: &[&APPLY, &key::ORDER],
    variants: &[
        (key::APPLY, "left-recursion", say::names_left_recursion),
        (key::APPLY, "left-factor", say::names_left_factor),
    ],
    ..declare(
        TRANSFORM.0,
        &[Kind::GRAMMAR],
        [say::stage_tidy, say::view_transform, say::about_grammar_transform, say::names_grammar_transform],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
    )
};

/// Bodies of one rule, and of all the steps together, that are shown.
const MOST_BODIES: usize = 200;
const MOST_REWRITTEN: usize = 20_000;
/// Bodies that a student is asked to type at once.
const MOST_ASKED: usize = 12;

pub fn fill(builder: &mut Builder, grammar: &Grammar) -> Outcome {
    builder.worksheet.options.push(APPLY.control(builder.request.option(key::APPLY).unwrap_or_default()));
    let chain = chain(builder);
    let order = order(builder, grammar, &chain);
    let mut recorder = builder.recorder();
    let draft = transform(grammar, &chain, &order, &mut builder.budget, &mut recorder)
        .map_err(|failure| refusal(grammar, failure))?;
    let mut result = draft.finish();
    if carry_over(grammar, &mut result) {
        builder.note(Default::default(), say::precedence_dropped());
    }
    let (source, result) = (print_with_precedence(&result), Rc::new(result));
    let conflicts = match chain.last() {
        Some(Transformation::MakeLl1) => {
            let analysis = Analysis::new(result.clone(), &mut builder.budget)?;
            Some(Vec::from_iter(ll1::build(&analysis, &mut builder.budget, &mut NoTrace)?.conflicts()))
        }
        _ => None,
    };
    facts!(builder, {
        let mut json = lextern_worksheet::show::results::converted_json(Kind::GRAMMAR, &source);
        json["conflicts"] = conflicts.iter().flatten().map(|&cell| ll1::cell_json(&result, cell)).collect();
        json.as_object_mut().filter(|_| conflicts.is_none()).map(|fields| fields.remove("conflicts"));
        json
    });

    let (names, before) = (draft.snapshot(), Draft::new(grammar));
    let rewrites = builder.replay(recorder).unwrap_or_default();
    let size: usize = rewrites.iter().flat_map(|rewrite| &rewrite.rules).map(|rule| rule.1.len()).sum();
    let rewrites = if size <= MOST_REWRITTEN || builder.has_room(usize::MAX) { rewrites } else { Vec::new() };
    let rule = |head: NonterminalId, bodies: &[Body]| {
        let shown = names.rule(head, &bodies[..bodies.len().min(MOST_BODIES)]);
        if bodies.len() > MOST_BODIES {
            Value::Sequence(vec![shown, say::and_more(bodies.len() - MOST_BODIES).into()])
        } else {
            shown
        }
    };
    let mark_of = |head: NonterminalId| Mark::is([Sort::Nonterminal.of(head)]);
    let first = |head: NonterminalId| before.rules.get(head).map(|bodies| Item::new(rule(head, bodies)));
    let mut versions: IndexVec<NonterminalId, Vec<Item>> =
        draft.rules.indices().map(|head| first(head).into_iter().collect()).collect();
    let mut log = Vec::new();
    for (index, Rewrite { why, rules }) in rewrites.iter().enumerate() {
        let step = builder.step(sentence(&names, why)).add([Sort::Row.of(index)]);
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
        for (head, bodies) in
            rules.iter().filter(|rule| rule.1.len() <= MOST_ASKED && !matches!(why, Why::Split { .. }))
        {
            let question = say::new_bodies(sentence(&names, why), names.nonterminal(*head));
            builder.question(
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
    builder.step(match conflicts {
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
    builder.ask(|| Asking { respell: Box::new(bodies), ..Asking::questions() });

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
            (!draft.rules[head].is_empty()).then(|| Row::new(mark_of(head), [Cell::of(rule(head, &draft.rules[head]))]))
        }
        false => Some(Row::new(mark_of(head), [Cell::join(Join::Latest, versions[head].clone())])),
    });
    let after = Panel { document: Some((Kind::GRAMMAR, source)), ..listing(panel::AFTER, say::after(), new.collect()) };
    builder.panels([listing(panel::BEFORE, say::before(), old.collect()), after]);
    builder.panels(
        (!log.is_empty())
            .then(|| Panel::list(panel::REWRITES, say::panel_rewrites(), [say::before(), say::after()], log)),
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
    Fault::new(first.map(|first| first.span).unwrap_or_default(), say::nothing_to_keep()).hint(say::hint_base_case())
}

/// The order in which left recursion is removed, which is offered where it can matter.
fn order(builder: &mut Builder, grammar: &Grammar, chain: &[Transformation]) -> Vec<NonterminalId> {
    if !chain
        .iter()
        .any(|link| matches!(link, Transformation::LeftRecursion | Transformation::Greibach | Transformation::MakeLl1))
    {
        return Vec::new();
    }
    let name = |id: NonterminalId| grammar.option_name(Symbol::Nonterminal(id));
    let mut order = Vec::new();
    for named in Vec::from_iter(named_first(builder, grammar)) {
        named
            .map(|id| order.push(id))
            .unwrap_or_else(|name| builder.note(Default::default(), say::order_no_nonterminal(name)));
    }
    let used = order.iter().copied().chain(grammar.nonterminals.indices().filter(|id| !order.contains(id)));
    builder.offer(key::ORDER, say::order_is(), used.take(200).map(name).collect::<Vec<_>>().join(" "), Widget::Text);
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
