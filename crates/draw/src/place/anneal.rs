//! Improves a placement by moving one state at a time, allowing ever smaller steps for the worse.
//!
//! The seed is fixed and the arithmetic exact on every platform, so a link shows everyone the same picture.

use fastrand::Rng;

use super::SMALL;
use super::cost::{Board, Cell};
use super::links::Links;
use super::seed::{by_depth, by_distance, crowds, in_a_row};

/// Tests of one link against another that a large graph may spend.
const EFFORT: usize = 200_000_000;
const MOVES_IN_A_TURN: usize = 6;

/// The few best placements, with their costs. Which is best for sure shows only once edges are drawn.
pub(super) fn candidates(links: &Links) -> Vec<(f32, Vec<Cell>)> {
    let count = links.at.len();
    let mut rng = Rng::with_seed(1);
    let tests_per_move = 1 + (links.all.len() + count) * (4 * links.all.len() / count + 1);
    let mut found: Vec<(f32, Vec<Cell>)> = if count <= SMALL {
        let mut seeds = vec![(by_depth(links), 0.3), (in_a_row(links), 0.0), (by_distance(links, &mut rng), 1.5)];
        seeds.extend([1.0, 2.0, 3.0].map(|heat| (by_depth(links), heat)));
        let moves = (40 * count * count).min(3000).min(EFFORT / 150 / tests_per_move);
        let improve =
            |(cells, heat): (Vec<Cell>, f32)| anneal(links, &cells, heat, if heat > 0.0 { moves } else { 0 }, &mut rng);
        seeds.into_iter().map(improve).collect()
    } else {
        // A short trial of each first guess, then a long run from the best.
        let moves = (12 * count * count).min(EFFORT / tests_per_move);
        let mut seeds = vec![by_depth(links)];
        seeds.extend((0..3).map(|_| by_distance(links, &mut rng)));
        let trials = seeds.iter().map(|cells| anneal(links, cells, 1.0, moves / 12, &mut rng));
        let best = trials.min_by(|a, b| a.0.total_cmp(&b.0));
        best.map(|(_, cells)| anneal(links, &cells, 9.0, moves, &mut rng)).into_iter().collect()
    };
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.dedup_by(|a, b| (a.0 - b.0).abs() < 1e-3);
    found.truncate(if links.all.len() <= 24 { 3 } else { 1 });
    found
}

fn anneal(links: &Links, cells: &[Cell], heat: f32, moves: usize, rng: &mut Rng) -> (f32, Vec<Cell>) {
    let mut board = Board::new(links, cells);
    let before = board.total();
    let count = cells.len() as u32;
    let turns = moves / MOVES_IN_A_TURN;
    for turn in 0..turns {
        let state = rng.u32(..count) as usize;
        let mut cost = board.cost_at(state, f32::MAX);
        for _ in 0..MOVES_IN_A_TURN {
            // The last tenth of the moves only goes downhill.
            let allowance = heat * (0.9 - turn as f32 / turns as f32).max(0.0) * rng.f32() * rng.f32() * 3.0;
            let cell = propose(links, &board, state, rng);
            if (cell.column > 0) != (state == links.root) && try_move(&mut board, state, cell, cost + allowance) {
                cost = board.cost_at(state, f32::MAX);
            }
        }
    }
    let cells = if board.total() < before { tidy(board.cells, links.root) } else { cells.to_vec() };
    (Board::new(links, &cells).total(), cells)
}

/// A cell near `state`, or near one of its neighbours.
fn propose(links: &Links, board: &Board, state: usize, rng: &mut Rng) -> Cell {
    let anchor = match &links.at[state][..] {
        at if !at.is_empty() && rng.u8(..3) == 0 => {
            links.all[at[rng.u32(..at.len() as u32) as usize]].ends[usize::from(rng.bool())]
        }
        _ => state,
    };
    let reach = if rng.u8(..4) == 0 { 3 } else { 1 };
    let Cell { column, half_row } = board.cells[anchor];
    let column = if state == links.root { 0 } else { column + rng.i32(-reach..=reach) };
    Cell { column, half_row: half_row + rng.i32(-2 * reach..=2 * reach) }
}

/// Moves `state` to `cell`, or swaps it with the one state there, unless its cost would then pass `bound`.
fn try_move(board: &mut Board, state: usize, cell: Cell, bound: f32) -> bool {
    let mut in_the_way = (0..board.cells.len()).filter(|&other| other != state && crowds(cell, board.cells[other]));
    let (other, None) = (in_the_way.next(), in_the_way.next()) else { return false };
    let (home, target) = (board.cells[state], other.map_or(cell, |other| board.cells[other]));
    if home == target {
        return false;
    }
    let bound = bound + other.map_or(0.0, |other| board.cost_at(other, f32::MAX));
    board.put(state, target);
    other.into_iter().for_each(|other| board.put(other, home));
    let left = bound - board.cost_at(state, bound);
    let is_kept = left >= 0.0 && other.is_none_or(|other| board.cost_at(other, left) <= left);
    if !is_kept {
        board.put(state, home);
        other.into_iter().for_each(|other| board.put(other, target));
    }
    is_kept
}

/// Puts the root back on row 0, closes empty columns of a small picture, and turns it so that early states are on top.
fn tidy(mut cells: Vec<Cell>, root: usize) -> Vec<Cell> {
    let shift = cells[root].half_row;
    let sign = cells.iter().map(|cell| (shift - cell.half_row).signum()).find(|&sign| sign != 0).unwrap_or(1);
    let mut used: Vec<i32> = cells.iter().map(|cell| cell.column).collect();
    used.sort_unstable();
    used.dedup();
    let is_small = cells.len() <= SMALL;
    for cell in &mut cells {
        cell.half_row = sign * (cell.half_row - shift);
        cell.column = if is_small { used.partition_point(|&column| column < cell.column) as i32 } else { cell.column };
    }
    cells
}
