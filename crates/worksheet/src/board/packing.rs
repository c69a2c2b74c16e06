//! Stockmeyer's method for slicing floor plans: each run of panels keeps the arrangements that no other beats both ways.

use std::rc::Rc;

use lextern_draw::{Size, Vec2};

use super::cuts::Token;
use super::{Axis, Cuts, Room};

struct Block {
    size: Size,
    appetite: Vec2,
    inside: Inside,
}

enum Inside {
    Panel(usize),
    Cut(Axis, [Rc<Block>; 2]),
}

/// The arrangement that leaves most to spare, if any fits. Each panel comes with its sizes and their appetites.
pub fn pack(panels: Vec<(usize, Vec<(Size, Vec2)>)>, room: Room) -> Option<Cuts> {
    // `runs[first][length - 1]`
    let mut runs: Vec<Vec<Vec<Rc<Block>>>> = Vec::new();
    for (panel, sizes) in panels {
        let blocks = sizes.into_iter().map(|(size, appetite)| Block { size, appetite, inside: Inside::Panel(panel) });
        runs.push(vec![unbeaten(blocks.collect(), room)]);
    }
    for length in 2..=runs.len() {
        for first in 0..=runs.len() - length {
            let mut blocks = Vec::new();
            for cut in 1..length {
                for one in &runs[first][cut - 1] {
                    for other in &runs[first + cut][length - cut - 1] {
                        blocks.extend([Axis::Across, Axis::Down].map(|axis| joined(axis, one, other, room)));
                    }
                }
            }
            runs[first].push(unbeaten(blocks, room));
        }
    }
    let tightness = |block: &Block| (block.size.width / room.size.width).max(block.size.height / room.size.height);
    let best = runs.first()?.last()?.iter().min_by(|one, other| tightness(one).total_cmp(&tightness(other)))?;
    let mut tokens = Vec::new();
    share_out(best, room.size, room, &mut tokens);
    Some(Cuts(tokens))
}

fn joined(axis: Axis, one: &Rc<Block>, other: &Rc<Block>, room: Room) -> Block {
    let length = axis.of(one.size) + room.gap(axis) + axis.of(other.size);
    let size = axis.with(one.size.max(other.size), length);
    Block { size, appetite: one.appetite + other.appetite, inside: Inside::Cut(axis, [one.clone(), other.clone()]) }
}

fn unbeaten(blocks: Vec<Block>, room: Room) -> Vec<Rc<Block>> {
    let is_within = |size: Size, other: Size| size.width <= other.width && size.height <= other.height;
    let mut kept: Vec<Rc<Block>> = Vec::new();
    for block in blocks.into_iter().filter(|block| is_within(block.size, room.size)) {
        if !kept.iter().any(|other| is_within(other.size, block.size)) {
            kept.retain(|other| !is_within(block.size, other.size));
            kept.push(Rc::new(block));
        }
    }
    kept
}

/// Gives what is to spare to those who gain from it. What nobody wants is left at the end.
fn share_out(block: &Block, size: Size, room: Room, tokens: &mut Vec<Token>) {
    let (axis, [one, other]) = match &block.inside {
        Inside::Panel(panel) => return tokens.push(Token::Panel(*panel)),
        Inside::Cut(axis, parts) => (*axis, parts),
    };
    let [appetite, rival] = [one, other].map(|part| axis.of(part.appetite.to_size()));
    let length = axis.of(size) - room.gap(axis);
    let first = axis.of(one.size) + (axis.of(size) - axis.of(block.size)) * appetite / (appetite + rival + 1e-6);
    tokens.push(Token::Cut(axis, first / length));
    share_out(one, axis.with(size, first), room, tokens);
    share_out(other, axis.with(size, length - first), room, tokens);
}
