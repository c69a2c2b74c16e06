//! The views that put values in registers.

pub mod colouring;
pub mod ershov;
pub mod target;

use crate::prelude::*;

fn register(index: usize) -> Value {
    format!("R{}", index + 1).into()
}
