//! The basic blocks of a function.

use std::ops::Range;

use anyhow::{Context, Result, bail};
use wasmparser::{FunctionBody, Operator};

pub struct Block {
    /// Its instructions, as bytes of the file.
    pub bytes: Range<usize>,
    /// By their places in the function.
    pub successors: Vec<usize>,
}

enum Label {
    /// The blocks that branch to an `end` which is still to come.
    Ahead(Vec<usize>),
    /// The block that a loop begins with.
    Behind(usize),
}

/// The first is the entry.
pub fn of(body: &FunctionBody) -> Result<Vec<Block>> {
    let mut reader = body.get_operators_reader()?;
    let (mut blocks, mut labels) = (Vec::<Block>::new(), vec![Label::Ahead(Vec::new())]);
    let mut start = reader.original_position();
    while !reader.eof() {
        let (operator, next) = (reader.read()?, blocks.len() + 1);
        let (depths, goes_on) = match &operator {
            Operator::Block { .. } => {
                labels.push(Label::Ahead(Vec::new()));
                continue;
            }
            Operator::Loop { .. } => {
                labels.push(Label::Behind(next));
                (vec![], true)
            }
            Operator::If { .. } => bail!("rustc is not known to write `if`"),
            Operator::End => (vec![], !reader.eof()),
            Operator::BrIf { relative_depth } => (vec![*relative_depth], true),
            Operator::Br { relative_depth } => (vec![*relative_depth], false),
            Operator::BrTable { targets } => {
                (targets.targets().chain([Ok(targets.default())]).collect::<Result<_, _>>()?, false)
            }
            Operator::Return | Operator::Unreachable => (vec![], false),
            _ => continue,
        };
        let mut successors = Vec::from_iter(goes_on.then_some(next));
        for depth in depths {
            match labels.iter_mut().nth_back(depth as usize).context("a branch has no label")? {
                Label::Ahead(sources) => sources.push(blocks.len()),
                Label::Behind(head) => successors.push(*head),
            }
        }
        blocks.push(Block { bytes: start..reader.original_position(), successors });
        start = reader.original_position();
        if operator == Operator::End
            && let Some(Label::Ahead(sources)) = labels.pop()
            && goes_on
        {
            sources.into_iter().for_each(|source| blocks[source].successors.push(next));
        }
    }
    Ok(blocks)
}
