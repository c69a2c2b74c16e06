//! To the other kind of acceptance, from a grammar, and to a grammar.

use lextern_core::grammar::{Grammar, Production, Symbol};
use lextern_core::machines::EdgeId;
use lextern_core::machines::pushdown::convert::{self, Purpose};
use lextern_core::machines::pushdown::{Acceptance, Pda, to_grammar as triples};
use lextern_grammar::reading;
use lextern_notation::{grammar, pda};
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use super::{label, picture, stack, transitions};
use crate::diagram::{edge, name, state};
use crate::prelude::*;

pub const OF_GRAMMAR: Declaration = Declaration {
    leads_stage: true,
    ..declare(
        "to-pda",
        &[Kind::GRAMMAR],
        [say::stage_convert, say::view_to_pda, say::about_grammar_to_pda, say::names_grammar_to_pda],
        |builder| reading::grammar(builder).and_then(|grammar| from_grammar(builder, &grammar)),
    )
};
pub const TO_PDA: Declaration = declare(
    "to-pda",
    &[Kind::PDA],
    [say::stage_convert, say::view_other_acceptance, say::about_pda_to_pda, say::names_pda_to_pda],
    |builder| super::read(builder).and_then(|pda| other_acceptance(builder, &pda)),
);
pub const TO_GRAMMAR: Declaration = declare(
    "to-grammar",
    &[Kind::PDA],
    [say::stage_convert, say::view_to_grammar, say::about_pda_to_grammar, say::names_pda_to_grammar],
    |builder| super::read(builder).and_then(|pda| to_grammar(builder, &pda)),
);

/// A step for each edge that was added, and the machine with them.
fn show(builder: &mut Builder, result: &Pda, purposes: &[Purpose], given: Option<&Grammar>, last: Message) -> Outcome {
    // Printing reads the text back.
    builder.budget.spend(result.edges.iter().map(|edge| 600 + 100 * edge.label.push.len()).sum())?;
    let source = pda::print(result);
    facts!(builder, lextern_worksheet::show::results::converted_json(Kind::PDA, &source));

    let (first, has_steps) = (result.edges.len() - purposes.len(), builder.has_room(purposes.len()));
    for (id, &purpose) in (first..).map(EdgeId::new).zip(purposes).filter(|_| has_steps) {
        let added = &result.edges[id];
        let (from, to, text, bottom) = (
            name(&result.states, added.from),
            name(&result.states, added.to),
            label(result, &added.label),
            stack(result, result.bottom.iter()),
        );
        let sentence = match (purpose, given) {
            (Purpose::Begin, None) => say::convert_new_bottom(from, bottom),
            (Purpose::Begin, Some(grammar)) => say::convert_push_start(grammar.nonterminal(grammar.start), bottom),
            (Purpose::Leave, _) => say::convert_leave(from, to),
            (Purpose::Empty, _) => say::convert_empties(from, stack(result, added.label.pop.iter())),
            (Purpose::Expand(production), Some(grammar)) => say::convert_expands(grammar.production(production), text),
            (Purpose::Match(terminal), Some(grammar)) => say::convert_matches(grammar.terminal(terminal), text),
            _ => say::convert_sees_bottom(from, bottom, to),
        };
        let is_new = |state: &_| {
            result.edges.raw[..first].iter().all(|old| old.from != *state && old.to != *state)
                && (given.is_some() || *state != result.edges[first].to)
        };
        let step =
            builder.step(sentence).add([edge(id)]).show([added.from, added.to].into_iter().filter(is_new).map(state));
        step.because(if let Purpose::Expand(production) = purpose {
            Some(Sort::Production.of(production))
        } else {
            None
        });
    }
    builder.step(last);
    let picture = picture(builder, result);
    let table = Panel { document: Some((Kind::PDA, source)), ..transitions(result) };
    builder.panels(picture.into_iter().chain([table]));
    Ok(())
}

pub fn other_acceptance(builder: &mut Builder, given: &Pda) -> Outcome {
    let (mut result, purposes) = convert::with_other_acceptance(given);
    // The new states need places among the old.
    result.states.drawing.places.iter_mut().for_each(|place| *place = None);
    let last = if result.acceptance == Acceptance::EmptyStack { say::now_by_stack() } else { say::now_by_state() };
    show(builder, &result, &purposes, None, last)
}

pub fn from_grammar(builder: &mut Builder, grammar: &Grammar) -> Outcome {
    builder
        .budget
        .spend(grammar.terminals.len().saturating_mul(grammar.terminals.len() + grammar.nonterminals.len()))?;
    let (result, purposes) = convert::from_grammar(grammar);
    show(builder, &result, &purposes, Some(grammar), say::pda_of_grammar())
}

pub fn to_grammar(builder: &mut Builder, given: &Pda) -> Outcome {
    let triples::Triples { normal, is_reshaped, mut grammar, origins, productive } =
        triples::to_grammar(given, &mut builder.budget)?;
    let is_empty = grammar.productions.is_empty();
    grammar.productions.extend(
        is_empty.then(|| Production::new(grammar.start, vec![Symbol::Nonterminal(grammar.start)], Default::default())),
    );
    let source = grammar::print(&grammar);
    facts!(builder, lextern_worksheet::show::results::converted_json(Kind::GRAMMAR, &source));

    if is_reshaped {
        builder.step(say::triples_reshaped());
    }
    let (states, useful) = (normal.states.names.len(), grammar.nonterminals.len() - 1);
    builder.step(say::triples_mean());
    builder.step(say::triples_useful(
        states.saturating_mul(states).saturating_mul(normal.symbols.len()),
        productive,
        useful,
    ));
    let has_steps = builder.has_room(origins.len());
    for (id, origin) in grammar.productions.indices().zip(origins).filter(|_| has_steps) {
        let shown = grammar.production(id);
        let sentence = origin.map_or(say::triples_start(shown.clone()), |edge| {
            say::triples_edge(Value::sign(label(&normal, &normal.edges[edge].label)), shown)
        });
        builder.step(sentence).add([Sort::Production.of(id)]).light(origin.map(edge));
    }
    builder.step(if is_empty {
        say::grammar_of_nothing(grammar.production(0.into()))
    } else {
        say::transform_done(grammar.productions.len())
    });
    let picture = picture(builder, &normal);
    builder.panels(
        picture
            .into_iter()
            .chain([Panel { document: Some((Kind::GRAMMAR, source)), ..productions_panel(Rc::new(grammar)) }]),
    );
    Ok(())
}
