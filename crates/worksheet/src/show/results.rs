//! Panels that several tools share: the verdict on each input, an input as a tape, and a document.

named! {
    /// The answer for one input.
    Verdict {
        Accept = "accept",
        Reject = "reject",
        Undecided = "undecided",
        Loops = "loops",
        Cycle = "cycle",
        Error = "error",
    }
}

impl Verdict {
    pub fn cell(self) -> Cell {
        match self {
            Verdict::Accept => Cell::toned(say::accepted(), Tone::Good),
            Verdict::Reject => Cell::toned(say::rejected(), Tone::Bad),
            Verdict::Loops => Cell::toned(say::verdict_loops(), Tone::Bad),
            Verdict::Cycle => Cell::toned(say::verdict_cycle(), Tone::Bad),
            Verdict::Error => Cell::toned(say::action_error(), Tone::Bad),
            Verdict::Undecided => Cell::of(say::undecided()),
        }
    }
}

use crate::prelude::*;
use crate::{key, panel, say};

/// The headings, and a row for each input with its verdict. A click on a row picks it for stepping through.
pub fn rows<'a>(verdicts: impl Iterator<Item = (&'a str, Verdict)>, picked: usize) -> (Vec<Value>, Vec<Row>) {
    let row = |(index, (input, verdict)): (usize, (&str, Verdict))| {
        let pointer = Cell::of(Value::sign(if index == picked { "›" } else { "" }));
        let input =
            input.char_indices().nth(200).map_or(Value::word(input), |(cut, _)| format!("{}…", &input[..cut]).into());
        Row::plain([pointer, Cell::of(input), verdict.cell()]).picking(Pick::Option(key::PICK, (index + 1).to_string()))
    };
    (
        vec![Value::sign(""), say::column_input().into(), say::column_verdict().into()],
        verdicts.enumerate().map(row).collect(),
    )
}

pub fn panel(table: Table) -> Panel {
    Panel::new(panel::RESULTS, say::panel_results(), table).as_role(Role::Aside)
}

/// With a last column that says why.
pub fn table(inputs: &[String], verdicts: Vec<(Verdict, Option<Message>)>, picked: usize) -> Panel {
    let (mut header, mut rows) =
        rows(inputs.iter().map(String::as_str).zip(verdicts.iter().map(|verdict| verdict.0)), picked);
    header.push(Value::sign(""));
    rows.iter_mut()
        .zip(verdicts)
        .for_each(|(row, (_, why))| row.cells.push(why.map(|why| Cell::toned(why, Tone::Quiet)).unwrap_or_default()));
    panel(Table::of_rows(Dress::List, header, rows))
}

/// One square for each symbol, marked with its position.
pub fn tape(symbols: impl Iterator<Item = Value>) -> Panel {
    let mut cells: Vec<Cell> =
        symbols.enumerate().map(|(at, symbol)| Cell::of(symbol).marked(Mark::is([Sort::Position.of(at)]))).collect();
    if cells.is_empty() {
        cells.push(Cell::of(Value::Epsilon));
    }
    Panel::new(
        panel::TAPE,
        say::panel_tape(),
        Table::of_rows(Dress::Tape, Vec::new(), vec![Row::new(Mark::default(), cells)]),
    )
    .as_role(Role::Context)
}

/// The step that shows this has finished the document.
pub fn done() -> Thing {
    Sort::Document.of(0usize)
}

pub fn document(source: &str) -> Panel {
    let rows = source.lines().map(|line| Row::new(Mark::is([done()]), [Cell::of(line)])).collect();
    Panel::new(panel::DOCUMENT, say::panel_result(), Table::of_rows(Dress::Document, Vec::new(), rows))
}

pub fn converted_json(kind: Kind, source: &str) -> serde_json::Value {
    serde_json::json!({ "kind": kind, "source": source })
}

/// A document that can be opened in its own tool.
pub fn converted(kind: Kind, source: String) -> Panel {
    let panel = document(&source);
    Panel { document: Some((kind, source)), ..panel }
}

/// The word and the verdict, if the line ends in one.
pub fn with_verdict(line: &str) -> Option<(&str, Verdict)> {
    let (word, name) = ["=>", "⇒"].into_iter().find_map(|arrow| line.rsplit_once(arrow))?;
    Some((word.trim_end(), Verdict::from_name(name.trim())?))
}
