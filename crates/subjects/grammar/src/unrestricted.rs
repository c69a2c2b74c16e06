//! The words and the derivations of a grammar that is not context-free. Both are searched for, within an allowance.

use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::unrestricted::Unrestricted;
use lextern_core::grammar::unrestricted::search::{Step, derive, first_words};
use lextern_core::grammar::{self, ProductionId};
use lextern_worksheet::show::results::{self, Verdict};
use lextern_worksheet::show::symbols::Shown;

use crate::prelude::*;

/// For the words, or for all inputs together.
const SEARCH_WORK: usize = 20_000_000;

pub fn production(grammar: &Unrestricted, id: ProductionId) -> Value {
    let (rule, symbols) = (&grammar.rules[id], &grammar.symbols);
    Value::Production(vec![symbols.string(&rule.left), symbols.string(&rule.right)])
}

pub fn productions_panel(grammar: &Unrestricted) -> Panel {
    let rows = grammar.rules.indices().map(|id| {
        Row::new(
            Mark::is([Sort::Production.of(id)]),
            [Cell::toned(id.index() + 1, Tone::Quiet), Cell::of(production(grammar, id))],
        )
    });
    Panel::list(panel::PRODUCTIONS, say::panel_grammar(), [say::column_index(), say::column_production()], rows)
        .as_role(Role::Context)
}

pub fn words(builder: &mut Builder, grammar: &Unrestricted) -> Outcome {
    let count = builder.number_option(key::COUNT, say::count_is(), 20);
    let (symbols, (words, reach)) =
        (&grammar.symbols, first_words(grammar, count, &mut builder.budget.part(SEARCH_WORK)));
    facts!(builder, {
        let words = Vec::from_iter(words.iter().map(|word| symbols.spell(word)));
        use lextern_core::grammar::unrestricted::search::Reach;
        serde_json::json!({ "words": words, "all": reach == Reach::All, "first": reach != Reach::Unsure })
    });

    builder.step([say::grammar_words_all, say::grammar_words_done, say::words_ran_out, say::words_unsure]
        [reach as usize](words.len()));
    let row = |(index, word): (usize, &Vec<_>)| {
        Row::plain([
            Cell::toned(index + 1, Tone::Quiet),
            Cell::of(symbols.word(word)),
            Cell::toned(word.len(), Tone::Quiet),
        ])
    };
    let header = [say::column_index(), say::column_word(), say::column_length()];
    builder.panels([
        Panel::list(panel::WORDS, say::panel_words(), header, words.iter().enumerate().map(row)),
        productions_panel(grammar),
    ]);
    Ok(())
}

pub fn derivation(builder: &mut Builder, grammar: &Unrestricted) -> Outcome {
    let (symbols, inputs) = (&grammar.symbols, &builder.request.inputs);
    builder
        .budget
        .spend(inputs.iter().map(String::len).sum::<usize>().saturating_mul(1 + symbols.terminals.len() / 16))?;
    let search = |input: &String| {
        let tokens = tokenize(symbols, input);
        let word = tokens[..tokens.len() - 1].iter().map(|token| token.terminal).collect::<Option<Vec<_>>>();
        let (verdict, steps) = word.map_or((grammar::Verdict::Reject, Vec::new()), |word| {
            derive(grammar, &word, &mut builder.budget.part(SEARCH_WORK / inputs.len()))
        });
        ([Verdict::Accept, Verdict::Reject, Verdict::Undecided][verdict as usize], steps)
    };
    let all: Vec<(Verdict, Vec<Step>)> = inputs.iter().map(search).collect();
    facts!(builder, {
        let results = inputs.iter().zip(&all).map(|(input, (verdict, steps))| {
            let forms = steps.iter().map(|step| Vec::from_iter(step.0.iter().map(|&symbol| symbols.name(symbol))).join(" "));
            let forms = (*verdict == Verdict::Accept).then(|| Vec::from_iter(forms));
            serde_json::json!({ "input": input, "verdict": verdict, "errors": [], "leftmost": null, "rightmost": null, "derivation": forms })
        });
        serde_json::json!({ "results": Vec::from_iter(results) })
    });

    let picked = builder.picked_input();
    let steps =
        all.get(picked).map(|derived| &derived.1[..]).filter(|steps| builder.has_room(steps.len())).unwrap_or_default();
    let mut rows = Vec::new();
    for (index, (form, by)) in steps.iter().enumerate() {
        let sentence = by.map_or(say::derivation_start(symbols.nonterminal(symbols.start)), |(id, at)| {
            say::rewrites_at(production(grammar, id), at + 1, symbols.string(form))
        });
        builder.step(sentence).add([Sort::Row.of(index)]).because(by.map(|applied| Sort::Production.of(applied.0)));
        let next =
            steps.get(index + 1).and_then(|step| step.1).map_or(0..0, |(id, at)| at..at + grammar.rules[id].left.len());
        let items = form.iter().enumerate().map(|(at, &symbol)| {
            Item::new(symbols.symbol(symbol)).toned(if next.contains(&at) { Tone::Handle } else { Tone::Plain })
        });
        rows.push(super::parsing::derivation::row(
            index,
            items.collect(),
            by.map(|applied| production(grammar, applied.0)),
        ));
    }
    let word = || Value::word(inputs[picked].trim());
    builder.step(match all.get(picked) {
        Some((Verdict::Accept, steps)) => say::derived_in(word(), steps.len() - 1),
        Some((Verdict::Reject, _)) => say::no_form_gives(word()),
        Some(_) => say::search_gave_up(word()),
        None => say::no_input(),
    });
    let verdicts = (all.len() > 1 || rows.is_empty())
        .then(|| results::table(inputs, all.iter().map(|derived| (derived.0, None)).collect(), picked));
    builder.panels(
        (!rows.is_empty())
            .then(|| super::parsing::derivation::panel(rows))
            .into_iter()
            .chain([productions_panel(grammar)])
            .chain(verdicts),
    );
    Ok(())
}
