//! A cell whose value changes from step to step.

use crate::prelude::*;

/// What the step with this index must show, for the changes made at it to appear.
pub fn moment(step: usize) -> Thing {
    Sort::Snapshot.of(step)
}

/// A cell that holds one value at a time.
#[derive(Clone, Default)]
pub struct Changing(Vec<Item>);

impl Changing {
    pub fn set(&mut self, step: usize, value: Value) {
        self.set_with(moment(step), value);
    }

    /// The value appears with `thing`.
    pub fn set_with(&mut self, thing: Thing, value: Value) {
        if self.0.last().map_or(value != Value::sign(""), |last| last.value != value) {
            self.0.push(Item::new(value).marked(Mark::default().during(thing)));
        }
    }

    pub fn cell(self) -> Cell {
        Cell::join(Join::Latest, self.0)
    }
}
