//! Three-address code. Analyses are checked by searching paths, and changes to code by running it before and after.

mod analyses;
mod changes;
mod programs;

use lextern_core::tac::Program;
use lextern_notation::{Reader, tac};

fn read(text: &str) -> Program {
    tac::read(text, &mut Reader::default()).unwrap_or_else(|fault| panic!("{fault:?}\n{text}")).program
}

/// `PROGRAMS` asks for a longer run.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("PROGRAMS").map_or(usual, |count| count.parse().unwrap())
}
