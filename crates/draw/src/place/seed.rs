//! First guesses at a placement.

use std::collections::VecDeque;

use fastrand::Rng;
use kurbo::Vec2;

use super::cost::Cell;
use super::links::Links;

/// Whether a state at `cell` would be too close to one at `other`.
pub(super) fn crowds(cell: Cell, other: Cell) -> bool {
    cell.column == other.column && (cell.half_row - other.half_row).abs() < 2
}

/// Gives each state the free cell nearest to the one it wants, measured from the root.
fn settle(links: &Links, wanted: &[Cell]) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for (state, cell) in wanted.iter().enumerate() {
        let (column, half_row) = (cell.column.max(1), cell.half_row - wanted[links.root].half_row);
        let nearby =
            (0..).flat_map(|distance| [distance, -distance]).map(|shift| Cell { column, half_row: half_row + shift });
        let mut free = nearby.filter(|&cell| !cells.iter().any(|&other| crowds(cell, other)));
        cells.push(free.next().filter(|_| state != links.root).unwrap_or_default());
    }
    cells
}

/// The breadth-first tree on its side: columns by depth, and parents level with the middle of their children.
pub(super) fn by_depth(links: &Links) -> Vec<Cell> {
    let mut cells = vec![Cell::default(); links.at.len()];
    let mut next_leaf = 0;
    let mut stack: Vec<(usize, i32, bool)> = links.other_roots.iter().rev().map(|&root| (root, 1, false)).collect();
    stack.push((links.root, 0, false));
    while let Some((state, column, is_back)) = stack.pop() {
        let children = &links.children[state];
        match children.first().zip(children.last()) {
            None => (cells[state], next_leaf) = (Cell { column, half_row: next_leaf }, next_leaf + 2),
            Some((&first, &last)) if is_back => {
                cells[state] = Cell { column, half_row: (cells[first].half_row + cells[last].half_row) / 2 }
            }
            Some(_) => {
                stack.push((state, column, true));
                stack.extend(children.iter().rev().map(|&child| (child, column + 1, false)));
            }
        }
    }
    // A state goes to the right of all that should lead to it. Forward links make no cycle, so this settles.
    for _ in 0..cells.len() {
        for [from, to] in links.all.iter().filter(|link| link.is_forward).map(|link| link.ends) {
            cells[to].column = cells[to].column.max(cells[from].column + 1);
        }
    }
    settle(links, &cells)
}

/// All states in one row, in their own order, as a counter or a string matcher is drawn.
pub(super) fn in_a_row(links: &Links) -> Vec<Cell> {
    let column = |state: usize| if state == links.root { 0 } else { state + usize::from(state < links.root) };
    (0..links.at.len()).map(|state| Cell { column: column(state) as i32, half_row: 0 }).collect()
}

/// Distances on the page as near as can be to distances in the graph (stress, by stochastic gradient descent).
pub(super) fn by_distance(links: &Links, rng: &mut Rng) -> Vec<Cell> {
    let count = links.at.len();
    let distances: Vec<Vec<f64>> = (0..count).map(|state| distances_from(links, state)).collect();
    let mut points: Vec<Vec2> = (0..count).map(|_| Vec2::new(rng.f64(), rng.f64())).collect();
    let mut rate = 40.0;
    for _ in 0..20 {
        for _ in 0..count * count / 2 {
            let [a, b] = [(); 2].map(|()| rng.u32(..count as u32) as usize);
            let (gap, wanted) = (points[a] - points[b], distances[a][b]);
            let length = gap.length();
            if a != b && length > 1e-9 {
                let step = gap * ((rate / (wanted * wanted)).min(1.0) * (length - wanted) / (2.0 * length));
                (points[a], points[b]) = (points[a] - step, points[b] + step);
            }
        }
        rate *= 0.7;
    }
    // Turn the picture until the root is due left of the middle, and give each state a few cells of room.
    let middle = points.iter().fold(Vec2::ZERO, |sum, &point| sum + point) / count as f64;
    let axis = middle - points[links.root];
    let axis = if axis.length() > 1e-9 { axis.normalize() } else { Vec2::new(1.0, 0.0) };
    let radius = (points.iter().map(|&point| (point - middle).length_squared()).sum::<f64>() / count as f64).sqrt();
    let scale = (0.75 * (count as f64).sqrt() / radius.max(1e-9)).max(1.0);
    let left = points.iter().map(|&point| point.dot(axis)).fold(f64::MAX, f64::min);
    let cell = |point: &Vec2| Cell {
        column: ((point.dot(axis) - left) * scale).round() as i32,
        half_row: (axis.cross(*point) * scale * 2.0).round() as i32,
    };
    settle(links, &points.iter().map(cell).collect::<Vec<_>>())
}

/// The number of links to each state. What cannot be reached counts as a little further than the rest.
fn distances_from(links: &Links, source: usize) -> Vec<f64> {
    let mut distances: Vec<Option<u32>> = vec![None; links.at.len()];
    distances[source] = Some(0);
    let mut queue = VecDeque::from([(source, 0)]);
    while let Some((state, distance)) = queue.pop_front() {
        for other in links.at[state].iter().flat_map(|&link| links.all[link].ends) {
            if distances[other].is_none() {
                distances[other] = Some(distance + 1);
                queue.push_back((other, distance + 1));
            }
        }
    }
    let far = distances.iter().flatten().max().map_or(1, |most| most + 2);
    distances.into_iter().map(|distance| f64::from(distance.unwrap_or(far))).collect()
}
