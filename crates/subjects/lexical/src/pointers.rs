//! A tape whose squares and pointers change from step to step.

use lextern_worksheet::show::changing::Changing;

use crate::prelude::*;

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
