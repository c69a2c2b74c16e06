//! Buffer pairs and sentinels, side by side on one text.

use lextern_core::lexical::buffers::{BufferEvent, Buffers, simulate};
use lextern_worksheet::show::changing::{Changing, moment};
use lextern_worksheet::{Control, Widget};

use super::pointers::PointedTape;
use super::reading::Lexer;
use super::scan::Scan;
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::SIZE)],
    takes_input: true,
    ..declare(
        "buffers",
        &[Kind::LEXER],
        [say::stage_scanning, say::view_buffers, say::about_lexer_buffers, say::names_lexer_buffers],
        |builder| super::reading::read(builder).and_then(|lexer| fill(builder, lexer)),
    )
};

const DEFAULT_SIZE: usize = 6;
const LARGEST: usize = 16;

pub(super) fn fill(builder: &mut Builder, lexer: Lexer) -> Outcome {
    let n = builder.number(key::SIZE).unwrap_or(DEFAULT_SIZE).clamp(1, LARGEST);
    builder.worksheet.options.push(Control {
        key: key::SIZE,
        label: say::size_is(),
        value: n.to_string(),
        choices: Vec::new(),
        widget: Widget::Slider(1, LARGEST),
    });
    let scan = Scan::new(builder, lexer)?;
    let (offsets, text): (Vec<usize>, Vec<char>) = scan.text.char_indices().unzip();
    let position = |offset: usize| offsets.partition_point(|&start| start < offset);
    let lexemes = scan.lexemes.iter().map(|lexeme| (position(lexeme.span.end), position(lexeme.reached)));
    let mut recorder = builder.recorder();
    let (last, got_through) = simulate(text.len(), lexemes, n, &mut recorder);
    facts!(
        builder,
        serde_json::json!({ "n": n, "pair_tests": last.pair_tests, "sentinel_tests": last.sentinel_tests, "reloads": last.loaded - 1, "overflow": !got_through })
    );

    // The second scheme has one more square in each half.
    let mut tapes = [PointedTape::new(2 * n), PointedTape::new(2 * n + 2)];
    let square = |scheme: usize, position: usize| position / n % 2 * (n + scheme) + position % n;
    let mut counts = [(); 3].map(|()| Changing::default());
    let first = (None, Buffers { loaded: 1, ..Buffers::default() });
    let events = builder.replay(recorder).map_or_else(
        || vec![(None, last)],
        |events| [first].into_iter().chain(events.into_iter().map(|(event, state)| (Some(event), state))).collect(),
    );
    let mut before = first.1;
    for (index, (event, state)) in events.into_iter().enumerate() {
        let (pair, sentinel) = (state.pair_tests - before.pair_tests, state.sentinel_tests - before.sentinel_tests);
        let word = |from: usize| Value::word(&text[from..state.forward.min(text.len())].iter().collect::<String>());
        let step = builder.step(match event {
            None => say::buffers_start(n),
            Some(BufferEvent::Advanced) => say::buffers_advance(pair, sentinel),
            Some(BufferEvent::Reloaded) => say::buffers_reload(pair, sentinel),
            Some(BufferEvent::Crossed) => say::buffers_cross(pair, sentinel),
            Some(BufferEvent::Taken { begin }) => say::buffers_taken(word(begin)),
            Some(BufferEvent::Overflowed) => say::buffers_overflow(word(state.lexeme_begin)),
        });
        step.show([moment(index)]);
        for (scheme, tape) in tapes.iter_mut().enumerate() {
            for position in state.loaded.saturating_sub(2) * n..state.loaded * n {
                let beyond = Value::sign(if position == text.len() { "eof" } else { "" });
                tape.squares[square(scheme, position)].set(index, text.get(position).map_or(beyond, |&c| c.into()));
            }
            tape.point(index, [state.lexeme_begin, state.forward].map(|position| square(scheme, position)));
            step.light([Sort::Cell.at(scheme, square(scheme, state.forward))]).because(
                (state.lexeme_begin..state.forward).map(|position| Sort::Cell.at(scheme, square(scheme, position))),
            );
        }
        [n, 2 * n + 1].into_iter().for_each(|sentinel| tapes[1].squares[sentinel].set(index, Value::sign("eof")));
        counts
            .iter_mut()
            .zip([state.pair_tests, state.sentinel_tests, state.loaded - 1])
            .for_each(|(cell, count)| cell.set(index, count.into()));
        before = state;
    }
    builder.step(if got_through {
        say::buffers_done(last.pair_tests, last.sentinel_tests)
    } else {
        say::buffers_failed(n)
    });

    for (scheme, (tape, (id, title))) in tapes
        .into_iter()
        .zip([(panel::BUFFERS, say::panel_buffer_pairs()), (panel::SENTINELS, say::panel_sentinels())])
        .enumerate()
    {
        builder.panels([tape.panel(id, title, |at| Sort::Cell.at(scheme, at))]);
    }
    let names = [say::tests_with_pairs(), say::tests_with_sentinels(), say::reloads()];
    let rows = names
        .into_iter()
        .zip(counts)
        .map(|(name, count)| Row::new(Mark::default(), [Cell::of(name), count.cell()]))
        .collect();
    builder.panels([Panel::new(
        panel::COUNTS,
        say::panel_cost(),
        Table::of_rows(Dress::List, vec![Value::sign(""), say::column_value().into()], rows),
    )]);
    Ok(())
}
