//! The views of one basic block.

pub mod dag;
pub mod next_use;

use lextern_core::tac::dataflow::live::{AtExit, live_variables};

use crate::prelude::*;
use crate::reading;

/// The code, the chosen block, and what is live after it.
fn read(builder: &mut Builder) -> Result<(Rc<Code>, BlockId, Set), Fault> {
    let (code, at_exit) = reading::code_with_live(builder, AtExit::usual)?;
    let block = reading::block(builder, &code);
    let live = live_variables(&code.procedure, &code.graph, &at_exit, &mut builder.budget)?.outs.swap_remove(block);
    Ok((code, block, live))
}

fn live_names(code: &Code, live: &Set) -> Value {
    Value::Set(code.names_of(live.ones().map(VarId::new)))
}
