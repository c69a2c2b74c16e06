//! What runs and parses share: the verdict on each input, and the input as a tape.

use crate::sheet::{Cell, Dress, Mark, Panel, PanelId, Row, Sort, Table, Tone};
use crate::{Key, Message, Value, say};

named! {
    /// The answer for one input.
    Verdict {
        Accept = "accept",
        Reject = "reject",
        Undecided = "undecided",
    }
}

impl Verdict {
    pub fn cell(self) -> Cell {
        match self {
            Verdict::Accept => Cell::toned(say::accepted(), Tone::Good),
            Verdict::Reject => Cell::toned(say::rejected(), Tone::Bad),
            Verdict::Undecided => Cell::of(say::undecided()),
        }
    }
}

/// A row for each input; a click picks it for stepping through.
pub fn table(inputs: &[String], verdicts: Vec<(Verdict, Option<Message>)>, picked: usize) -> Panel {
    let row = |(index, (input, (verdict, why))): (usize, (&String, (Verdict, Option<Message>)))| {
        let pointer = Cell::of(Value::sign(if index == picked { "›" } else { "" }));
        let cells = [
            pointer,
            Cell::of(Value::word(input)),
            verdict.cell(),
            why.map(|why| Cell::toned(why, Tone::Quiet)).unwrap_or_default(),
        ];
        Row { picks: Some((Key::Pick, (index + 1).to_string())), ..Row::new(Mark::default(), cells) }
    };
    let header = vec![Value::sign(""), say::column_input().into(), say::column_verdict().into(), Value::sign("")];
    let rows = inputs.iter().zip(verdicts).enumerate().map(row).collect();
    Panel::new(PanelId::Results, say::panel_results(), Table::of_rows(Dress::List, header, rows))
}

/// One square for each symbol, marked with its position.
pub fn tape(symbols: impl Iterator<Item = Value>) -> Panel {
    let mut cells: Vec<Cell> =
        symbols.enumerate().map(|(at, symbol)| Cell::of(symbol).marked(Mark::is([Sort::Position.of(at)]))).collect();
    if cells.is_empty() {
        cells.push(Cell::of(Value::Epsilon));
    }
    Panel::new(
        PanelId::Tape,
        say::panel_tape(),
        Table::of_rows(Dress::Tape, Vec::new(), vec![Row::new(Mark::default(), cells)]),
    )
}
