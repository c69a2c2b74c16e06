//! A language's first words, whether it is empty or finite, and how many words it has of each length.

use lextern_core::BigUint;
use lextern_core::regular::language::words::{counts, first_words, state_on_cycle};

use crate::prelude::*;
use crate::subject::Subject;
use crate::{BOTH, subject};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::COUNT), &Number(key::LENGTH)],
    ..declare(
        "words",
        BOTH,
        [say::stage_language, say::view_words, say::about_regex_words, say::names_regex_words],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

const DEFAULT_COUNT: usize = 20;
const DEFAULT_LENGTH: usize = 10;

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let small = subject.small_dfa(builder, Layer::Dfa)?;
    let (dfa, machine) = (&small.dfa, &small.machine);
    let count = builder.number_option(key::COUNT, say::count_is(), DEFAULT_COUNT);
    let longest = builder.number_option(key::LENGTH, say::length_is(), DEFAULT_LENGTH);
    let words = first_words(dfa, 0, count, &mut builder.budget)?;
    let cycle = state_on_cycle(dfa);
    // A finite language has no word as long as its DFA has states.
    let mut by_length = counts(dfa, if cycle.is_some() { longest } else { dfa.state_count() }, &mut builder.budget)?;
    let total = cycle.is_none().then(|| by_length.iter().sum::<BigUint>().to_string());
    by_length.truncate(longest.saturating_add(1));
    let by_length: Vec<String> = by_length.iter().map(ToString::to_string).collect();
    let is_empty = total.as_deref() == Some("0");
    facts!(
        builder,
        serde_json::json!({ "words": words, "empty": is_empty, "finite": cycle.is_none(), "total": total, "counts": by_length })
    );

    if builder.has_room(words.len()) {
        for (index, word) in words.iter().enumerate() {
            let (states, edges) = small.path(word);
            let step = builder.step(say::word_found(Value::word(word), machine.list(states.iter().copied())));
            step.add([Sort::Row.of(index)]).light(edges).light(states.last().map(|&state| machine.state(state)));
        }
    }
    match (cycle, total) {
        (Some(state), _) => builder.step(say::language_infinite(machine.name(state))).light([machine.state(state)]),
        (_, Some(total)) if !is_empty => {
            builder.step(say::language_finite(total.parse().map_or(Value::Sign(total), Value::Number)))
        }
        _ => builder.step(say::language_empty()),
    };

    let listed = words.len();
    let word_row = move |index: usize| {
        Row::new(
            Mark::is([Sort::Row.of(index)]),
            [Cell::toned(index + 1, Tone::Quiet), Cell::of(Value::word(&words[index]))],
        )
    };
    let count_rows = by_length
        .into_iter()
        .enumerate()
        .map(|(length, count)| Row::new(Mark::default(), [Cell::of(length), Cell::of(Value::Sign(count))]))
        .collect();
    let panels = [
        machine.picture(builder, say::stage_dfa(), &|_| Vec::new()),
        Panel::new(
            panel::WORDS,
            say::panel_words(),
            Table::new(Dress::List, vec![say::column_index().into(), say::column_word().into()], listed, word_row),
        ),
        Panel::new(
            panel::COUNTS,
            say::panel_counts(),
            Table::of_rows(Dress::List, vec![say::column_length().into(), say::column_words().into()], count_rows),
        ),
    ];
    builder.panels(panels);
    Ok(())
}
