//! Whether two languages are equal or one holds the other, with a shortest witness run on both sides.

use lextern_core::regular::Dfa;
use lextern_core::regular::language::product::{Connective, witness};
use lextern_worksheet::OTHER_KIND;
use lextern_worksheet::show::results;

use crate::options::{DOT, OTHER_PLUS, PLUS};
use crate::prelude::*;
use crate::subject::{SmallDfa, Subject, read_other};
use crate::{BOTH, subject};

pub const VIEW: Declaration = Declaration {
    options: &[&OTHER_KIND, &OTHER_PLUS, &PLUS, &DOT],
    other: Other::Always,
    ..declare(
        "compare",
        BOTH,
        [say::stage_language, say::view_compare, say::about_regex_compare, say::names_regex_compare],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let sides = [subject.small_dfa(builder, Layer::First)?, read_other(builder, Subject::second_dfa)?];
    let mut only_in = |one: usize| {
        witness([&sides[one].dfa, &sides[1 - one].dfa], [Dfa::START; 2], Connective::Difference, &mut builder.budget)
    };
    let only = [only_in(0)?, only_in(1)?];
    let shortest = only.iter().flatten().min_by_key(|word| (word.chars().count(), *word));
    facts!(
        builder,
        serde_json::json!({ "equal": shortest.is_none(), "witness": shortest.map(|word| if are_grammars(builder) { word.chars().map(String::from).collect::<Vec<_>>().join(" ") } else { word.clone() }), "only_in_first": only[0], "only_in_second": only[1] })
    );

    if let Some(word) = shortest
        && builder.has_room(word.chars().count())
    {
        steps(builder, &sides, word);
    }
    let word = |side: usize| only[side].as_deref().map(Value::word);
    let step = builder.step(match (word(0), word(1)) {
        (None, None) => say::compare_equal(),
        (None, Some(extra)) => say::compare_subset(extra),
        (Some(extra), None) => say::compare_superset(extra),
        (Some(first), Some(second)) => say::compare_neither(first, second),
    });
    for (side, word) in sides.iter().filter_map(|side| Some((side, shortest?))) {
        step.because(side.path(word).1);
    }

    let pictures: Vec<Panel> = sides
        .iter()
        .zip([say::panel_first(), say::panel_second()])
        .map(|(side, title)| side.machine.picture(builder, title, &|_| Vec::new()))
        .collect();
    builder.panels(pictures);
    builder.panels(shortest.map(|word| results::tape(word.chars().take(2000).map(Value::from))));
    let row = |(side, place)| {
        Row::new(
            Mark::default(),
            [Cell::of(place), word(side).map_or_else(|| Cell::toned(say::no_word(), Tone::Quiet), Cell::of)],
        )
    };
    let rows = [(0, say::only_in_first()), (1, say::only_in_second())].map(row).into();
    builder.panels([Panel::new(
        panel::COMPARE,
        say::view_compare(),
        Table::of_rows(Dress::List, vec![Value::sign(""), say::column_shortest().into()], rows),
    )]);
    Ok(())
}

fn steps(builder: &mut Builder, sides: &[SmallDfa; 2], word: &str) {
    let paths = [0, 1].map(|side| sides[side].path(word));
    let name = |side: usize, at: usize| {
        paths[side].0.get(at).map_or(Value::sign("∅"), |&state| sides[side].machine.name(state))
    };
    let states = |at: usize| {
        [0, 1]
            .into_iter()
            .filter_map(|side| Some(sides[side].machine.state(*paths[side].0.get(at)?)))
            .collect::<Vec<_>>()
    };
    builder.step(say::compare_start(Value::word(word), name(0, 0), name(1, 0))).light(states(0));
    for (at, c) in word.chars().enumerate() {
        let step = builder
            .step(say::compare_move(c, name(0, at + 1), name(1, at + 1)))
            .light(states(at + 1))
            .light([Sort::Position.of(at)]);
        step.light(paths.iter().filter_map(|path| path.1.get(at).copied()))
            .retire(at.checked_sub(1).map(|read| Sort::Position.of(read)));
    }
}

/// Between two grammars, a word's terminals are written apart.
fn are_grammars(builder: &Builder) -> bool {
    builder.request.kind == lextern_worksheet::Kind::GRAMMAR && builder.other_kind() == lextern_worksheet::Kind::GRAMMAR
}
