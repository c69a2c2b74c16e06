//! A tape whose squares and pointers change from step to step.

use crate::sheet::{Cell, Dress, Item, Join, Mark, Panel, PanelId, Row, Sort, Table, Thing};
use crate::{Message, Value};

/// What the step with this index must show, for the changes made at it to appear.
pub(super) fn moment(step: usize) -> Thing {
    Sort::Snapshot.of(step)
}

/// A cell that holds one value at a time.
#[derive(Clone, Default)]
pub(super) struct Changing(Vec<Item>);

impl Changing {
    pub fn set(&mut self, step: usize, value: Value) {
        if self.0.last().map_or(value != Value::sign(""), |last| last.value != value) {
            self.0.push(Item::new(value).marked(Mark::default().during(moment(step))));
        }
    }

    pub fn cell(self) -> Cell {
        Cell::join(Join::Latest, self.0)
    }
}

pub(super) struct PointedTape {
    pub squares: Vec<Changing>,
    /// The row of lexemeBegin, and the row of forward.
    pointers: [Vec<Changing>; 2],
    at: [usize; 2],
}

impl PointedTape {
    pub fn new(length: usize) -> PointedTape {
        let row = vec![Changing::default(); length];
        PointedTape { pointers: [row.clone(), row.clone()], squares: row, at: [0; 2] }
    }

    pub fn point(&mut self, step: usize, places: [usize; 2]) {
        for ((row, old), new) in self.pointers.iter_mut().zip(&mut self.at).zip(places) {
            if new != *old {
                row[*old].set(step, Value::sign(""));
            }
            row[new].set(step, Value::sign("▲"));
            *old = new;
        }
    }

    /// `square` says what each square stands for.
    pub fn panel(self, id: PanelId, title: Message, square: impl Fn(usize) -> Thing) -> Panel {
        let row = |name: &str, cells: Vec<Cell>| {
            Row::new(Mark::default(), [Cell::of(Value::sign(name))].into_iter().chain(cells))
        };
        let squares =
            self.squares.into_iter().enumerate().map(|(at, each)| each.cell().marked(Mark::is([square(at)]))).collect();
        let pointers = ["lexemeBegin", "forward"]
            .into_iter()
            .zip(self.pointers)
            .map(|(name, cells)| row(name, cells.into_iter().map(Changing::cell).collect()));
        Panel::new(
            id,
            title,
            Table::of_rows(Dress::Pointers, Vec::new(), [row("", squares)].into_iter().chain(pointers).collect()),
        )
    }
}
