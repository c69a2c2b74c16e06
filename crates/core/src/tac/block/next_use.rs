//! Next-use information, by one scan from the end of a block.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::tac::{Procedure, Set, VarId};

/// What becomes of a variable's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    /// By the line with this index.
    Used(usize),
    /// But not used again in the block.
    Live,
    Dead,
}

/// For each of `lines`, the scalars that it names, the result first, with their fates after it.
pub fn next_uses(procedure: &Procedure, lines: Range<usize>, live_out: &Set) -> Vec<Vec<(VarId, Fate)>> {
    let (mut fates, mut all) = (FxHashMap::<VarId, Fate>::default(), Vec::new());
    for at in lines.rev() {
        let instruction = &procedure.code[at].instruction;
        let fate = |variable: VarId| match fates.get(&variable) {
            // Code that does not name it may still read it.
            Some(Fate::Dead) | None if procedure.escapes(variable) => Fate::Live,
            Some(&fate) => fate,
            None if live_out.contains(variable.index()) => Fate::Live,
            None => Fate::Dead,
        };
        let mut named = Vec::<(VarId, Fate)>::new();
        for variable in
            instruction.result().into_iter().chain(instruction.uses()).filter(|&name| procedure.is_scalar(name))
        {
            named.extend(named.iter().all(|known| known.0 != variable).then(|| (variable, fate(variable))));
        }
        all.push(named);
        fates.extend(instruction.result().map(|result| (result, Fate::Dead)));
        fates.extend(instruction.uses().map(|used| (used, Fate::Used(at))));
    }
    all.reverse();
    all
}
