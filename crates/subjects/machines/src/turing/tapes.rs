//! The tapes with their heads, changing from step to step; and a configuration as text.

use std::ops::Range;

use lextern_core::machines::EdgeId;
use lextern_core::machines::turing::{Configuration, Tape, Turing};
use lextern_core::regular::StateId;
use lextern_worksheet::show::changing::Changing;

use crate::diagram::name;
use crate::prelude::*;

/// Squares on either side of the head's way that are shown, and on either side of the head in a configuration.
const MARGIN: isize = 40;
const NEAR: isize = 14;

struct Strip {
    squares: Range<isize>,
    symbols: Vec<Changing>,
    marks: Vec<Changing>,
    /// Where the head was at the step before.
    head: Option<usize>,
}

pub struct Tapes(Vec<Strip>);

impl Tapes {
    /// With room for all that happens when `edges` are taken from `first`.
    pub fn new(machine: &Turing, first: &Configuration, edges: &[EdgeId]) -> Tapes {
        let strip = |(index, tape): (usize, &Tape)| {
            let shifts = edges.iter().map(|&id| machine.edges[id].label[index].shift as isize - 1);
            let (_, low, high) = shifts.fold((tape.head(), tape.head(), tape.head()), |(at, low, high), shift| {
                (at + shift, low.min(at + shift), high.max(at + shift))
            });
            let written = Some(tape.written()).filter(|written| !written.is_empty()).unwrap_or(low..high);
            let squares = written.start.clamp(low - MARGIN, low) - 1..written.end.clamp(high + 1, high + MARGIN) + 1;
            let row = vec![Changing::default(); squares.len()];
            Strip { squares, symbols: row.clone(), marks: row, head: None }
        };
        Tapes(first.tapes.iter().enumerate().map(strip).collect())
    }

    /// Records the tapes at a step, and returns the squares under the heads.
    pub fn set(&mut self, machine: &Turing, step: usize, now: &Configuration) -> Vec<Thing> {
        let mut heads = Vec::new();
        for (index, (strip, tape)) in self.0.iter_mut().zip(&now.tapes).enumerate() {
            let head = tape.head().abs_diff(strip.squares.start);
            for at in strip.head.map_or(0..strip.symbols.len(), |before| before..before + 1) {
                strip.symbols[at]
                    .set(step, Value::word(&machine.symbols[tape.square(strip.squares.start + at as isize)]));
            }
            strip
                .head
                .filter(|&before| before != head)
                .into_iter()
                .for_each(|before| strip.marks[before].set(step, Value::sign("")));
            strip.marks[head].set(step, Value::sign("▲"));
            strip.head = Some(head);
            heads.push(Sort::Position.at(index, head));
        }
        heads
    }

    pub fn panel(self) -> Panel {
        let (is_alone, width) = (self.0.len() == 1, self.0.iter().map(|strip| strip.symbols.len()).max().unwrap_or(0));
        let rows = self.0.into_iter().enumerate().flat_map(|(index, strip)| {
            let symbols = strip
                .symbols
                .into_iter()
                .enumerate()
                .map(move |(at, square)| square.cell().marked(Mark::is([Sort::Position.at(index, at)])));
            let row = |first: Cell, cells: Vec<Cell>| {
                Row::plain([first].into_iter().chain(cells).chain(std::iter::repeat(Cell::default())).take(width + 1))
            };
            let number = if is_alone { Cell::default() } else { Cell::of(index + 1) };
            [
                row(number, symbols.collect()),
                row(Cell::default(), strip.marks.into_iter().map(Changing::cell).collect()),
            ]
        });
        Panel::new(panel::TAPE, say::column_tapes(), Table::of_rows(Dress::Tapes, Vec::new(), rows.collect()))
            .as_role(Role::Context)
    }
}

/// `X a q₁ b b`: the state stands before the square under the head.
pub fn configuration(machine: &Turing, state: StateId, tape: &Tape) -> Value {
    let (head, written) =
        (tape.head(), Some(tape.written()).filter(|written| !written.is_empty()).unwrap_or(tape.head()..tape.head()));
    let text =
        |squares: Range<isize>| squares.map(|number| machine.symbols[tape.square(number)].as_str()).collect::<String>();
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let left = format!("{}{}", dots(written.start < head - NEAR), text(written.start.max(head - NEAR)..head));
    let right = format!("{}{}", text(head..written.end.clamp(head + 1, head + NEAR)), dots(written.end > head + NEAR));
    Value::Sequence(
        (!left.is_empty())
            .then(|| left.into())
            .into_iter()
            .chain([name(&machine.states, state), right.into()])
            .collect(),
    )
}
