//! Pumping: the loop that a long word must take, the split xyz, and xyⁱz.

use lextern_core::regular::language::pumping::split;
use lextern_core::regular::language::words::first_words;
use lextern_worksheet::{Control, Widget};

use crate::prelude::*;
use crate::subject::Subject;
use crate::{BOTH, subject};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::TIMES)],
    takes_input: true,
    ..declare(
        "pump",
        BOTH,
        [say::stage_language, say::view_pump, say::about_regex_pump, say::names_regex_pump],
        |builder| subject::read(builder).and_then(|subject| fill(builder, &subject)),
    )
};

const DEFAULT_TIMES: usize = 2;
const MOST_TIMES: usize = 8;

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let small = subject.small_dfa(builder, Layer::Dfa)?;
    let (dfa, machine, length) = (&small.dfa, &small.machine, small.dfa.state_count());
    // The user's word if it has a loop, or else the first word that is sure to.
    let given = builder.request.inputs.iter().find(|word| split(dfa, word).is_some()).cloned();
    let word = if given.is_some() { given.clone() } else { first_words(dfa, length, 1, &mut builder.budget)?.pop() };
    let times = builder.number(key::TIMES).unwrap_or(DEFAULT_TIMES).min(MOST_TIMES);
    let found = word.and_then(|word| Some((split(dfa, &word)?, word)));
    let parts = found.as_ref().map(|(split, word)| {
        [0..split.y.start, split.y.clone(), split.y.end..usize::MAX]
            .map(|part| word.chars().take(part.end).skip(part.start).collect::<String>())
    });
    let pumped = parts.as_ref().map(|[x, y, z]| format!("{x}{}{z}", y.repeat(times)));
    facts!(builder, serde_json::json!({ "length": length, "split": parts, "pumped": pumped }));

    let picture = machine.picture(builder, say::stage_dfa(), &|_| Vec::new());
    builder.panels([picture]);
    let (Some((split, word)), Some(parts), Some(pumped)) = (found, parts, pumped) else {
        builder.step(say::pump_finite(length));
        return Ok(());
    };
    if given.is_none() && builder.request.inputs.iter().any(|input| !input.is_empty()) {
        builder.note(Default::default(), say::pump_own_word(length));
    }
    builder.worksheet.options.push(Control {
        key: key::TIMES,
        label: say::times_is(),
        value: times.to_string(),
        choices: Vec::new(),
        widget: Widget::Slider(0, MOST_TIMES),
    });

    let (edges, y, hub) = (small.path(&word).1, split.y.clone(), split.run[split.y.start]);
    let ranges = [0..y.start, y.clone(), y.end..edges.len()];
    let [x_word, y_word, z_word] = parts.each_ref().map(|part| Value::word(part));
    builder
        .step(say::pump_repeats(Value::word(&word), length, machine.name(hub)))
        .light([machine.state(hub)])
        .because(edges.iter().copied());
    let sentences = [
        say::pump_x(x_word, machine.name(hub)),
        say::pump_y(y_word, machine.name(hub)),
        say::pump_z(z_word, machine.name(hub)),
    ];
    for (index, sentence) in sentences.into_iter().enumerate() {
        builder
            .step(sentence)
            .add([Sort::Row.of(index)])
            .light(edges[ranges[index].clone()].iter().copied())
            .because([machine.state(hub)]);
    }
    let step = builder
        .step(say::pump_done(times, Value::word(&pumped)))
        .add([Sort::Row.of(3usize)])
        .light(edges[y].iter().copied().filter(|_| times > 0));
    step.because(small.path(&pumped).1);

    let row = |index: usize, name: &str, value: Value, about: &[_]| {
        Row::new(
            Mark::is([Sort::Row.of(index)]).about(about.iter().copied()),
            [Cell::of(Value::sign(name)), Cell::of(value)],
        )
    };
    let mut rows: Vec<Row> = (0..3)
        .map(|index| row(index, ["x", "y", "z"][index], Value::word(&parts[index]), &edges[ranges[index].clone()]))
        .collect();
    let pieces = [&parts[0]]
        .into_iter()
        .chain(std::iter::repeat_n(&parts[1], times))
        .chain([&parts[2]])
        .filter(|part| !part.is_empty());
    rows.push(row(
        3,
        &format!("xy{}z", lextern_worksheet::raised(&times.to_string())),
        Value::Sequence(pieces.map(|part| Value::word(part)).collect()),
        &[],
    ));
    builder.panels([Panel::new(
        panel::PUMP,
        say::view_pump(),
        Table::of_rows(Dress::List, vec![say::column_part().into(), say::column_word().into()], rows),
    )]);
    Ok(())
}
