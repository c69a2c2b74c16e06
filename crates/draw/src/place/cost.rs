//! How hard a placement on the grid is to read, taking edges as straight. Lengths are in columns.

use super::SMALL;
use super::links::Links;

/// The root is alone in column 0. States in one column are at least two half rows apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cell {
    pub column: i32,
    pub half_row: i32,
}

/// What each flaw costs.
struct Weights {
    crossing: f32,
    length: f32,
    slant: f32,
    /// A forward link that points straight up or down, or to the left.
    upright: f32,
    backward: f32,
    /// A link along a row, which an arc takes over the state in its way.
    hop: f32,
    /// Any other link with a state in its way.
    obstacle: f32,
    /// Each row of distance from the root's, since screens are wide.
    height: f32,
}

const FOR_SMALL: Weights = Weights {
    crossing: 5.0,
    length: 0.7,
    slant: 0.12,
    upright: 1.3,
    backward: 4.0,
    hop: 0.5,
    obstacle: 3.0,
    height: 0.3,
};
const FOR_LARGE: Weights = Weights {
    crossing: 5.0,
    length: 0.8,
    slant: 0.1,
    upright: 0.5,
    backward: 1.0,
    hop: 3.0,
    obstacle: 3.0,
    height: 0.15,
};

/// A placement, with coordinates in flat arrays so that the loops over all links and states vectorise.
pub(super) struct Board<'a> {
    links: &'a Links,
    weights: &'static Weights,
    pub cells: Vec<Cell>,
    xs: Vec<f32>,
    ys: Vec<f32>,
    /// x and y of each link's first end, then of its second.
    ends: [Vec<f32>; 4],
    edges: Vec<i32>,
}

impl<'a> Board<'a> {
    pub fn new(links: &'a Links, cells: &[Cell]) -> Board<'a> {
        let (zeros, ends) = (vec![0.0; cells.len()], [(); 4].map(|()| vec![0.0; links.all.len()]));
        let weights = if cells.len() <= SMALL { &FOR_SMALL } else { &FOR_LARGE };
        let edges = links.all.iter().map(|link| link.edges as i32).collect();
        let mut board = Board { links, weights, cells: cells.to_vec(), xs: zeros.clone(), ys: zeros, ends, edges };
        cells.iter().enumerate().for_each(|(state, &cell)| board.put(state, cell));
        board
    }

    pub fn put(&mut self, state: usize, cell: Cell) {
        self.cells[state] = cell;
        (self.xs[state], self.ys[state]) = (cell.column as f32, cell.half_row as f32 / 2.0);
        for &link in &self.links.at[state] {
            let first = if self.links.all[link].ends[0] == state { 0 } else { 2 };
            (self.ends[first][link], self.ends[first + 1][link]) = (self.xs[state], self.ys[state]);
        }
    }

    /// All that would change if `state` moved. Counting stops once it is past `bound`, which most moves are at once.
    pub(crate) fn cost_at(&self, state: usize, bound: f32) -> f32 {
        let ([ax, ay, bx, by], x, y) = (&self.ends, self.xs[state], self.ys[state]);
        let links = &self.links.at[state];
        let mut cost = self.weights.height * y.abs() + links.iter().map(|&link| self.shape(link)).sum::<f32>();
        for &link in links {
            if cost > bound {
                return cost;
            }
            cost += self.obstacles(link) + self.crossings(link);
        }
        let others = ax.iter().zip(ay).zip(bx).zip(by);
        cost + self.price(others.map(|(((&ax, &ay), &bx), &by)| obstruction([ax, ay, bx, by], x, y)).sum())
    }

    pub fn total(&self) -> f32 {
        let links =
            (0..self.links.all.len()).map(|link| self.shape(link) + self.obstacles(link) + self.crossings(link) / 2.0);
        let height: f32 = self.ys.iter().map(|y| y.abs()).sum();
        // A single row is how textbooks draw a chain, and is worth a few longer edges.
        let is_chain = height == 0.0 && self.links.children.iter().all(|children| children.len() < 2);
        (links.sum::<f32>() + self.weights.height * height) * if is_chain { 0.55 } else { 1.0 }
    }

    fn segment(&self, link: usize) -> [f32; 4] {
        [0, 1, 2, 3].map(|coordinate| self.ends[coordinate][link])
    }

    fn shape(&self, link: usize) -> f32 {
        let ([ax, ay, bx, by], weights) = (self.segment(link), self.weights);
        let (dx, dy) = (bx - ax, by - ay);
        let direction = match self.links.all[link].is_forward {
            true if dx < 0.0 => weights.backward,
            true if dx == 0.0 => weights.upright,
            _ => 0.0,
        };
        // The small square term centres a state between its neighbours.
        let length = (dx * dx + dy * dy).sqrt() + 0.55 * (dy * dy).min(1.0) + 0.02 * dx * dx;
        weights.length * length * self.links.all[link].edges.sqrt()
            + direction
            + if dx != 0.0 && dy != 0.0 { weights.slant } else { 0.0 }
    }

    fn obstacles(&self, link: usize) -> f32 {
        let segment = self.segment(link);
        self.price(self.xs.iter().zip(&self.ys).map(|(&x, &y)| obstruction(segment, x, y)).sum())
    }

    fn price(&self, obstructions: i32) -> f32 {
        (obstructions % OBSTACLE) as f32 * self.weights.hop + (obstructions / OBSTACLE) as f32 * self.weights.obstacle
    }

    fn crossings(&self, link: usize) -> f32 {
        let ([px, py, qx, qy], [ax, ay, bx, by]) = (self.segment(link), &self.ends);
        let (dx, dy) = (qx - px, qy - py);
        let crosses = |[ax, ay, bx, by]: [f32; 4]| {
            let (ex, ey) = (bx - ax, by - ay);
            let (side_a, side_b) = (dx * (ay - py) - dy * (ax - px), dx * (by - py) - dy * (bx - px));
            let (side_p, side_q) = (ex * (py - ay) - ey * (px - ax), ex * (qy - ay) - ey * (qx - ax));
            i32::from((side_a * side_b < 0.0) & (side_p * side_q < 0.0))
        };
        let others = ax.iter().zip(ay).zip(bx).zip(by).zip(&self.edges);
        let count: i32 = others.map(|((((&ax, &ay), &bx), &by), &edges)| crosses([ax, ay, bx, by]) * edges).sum();
        count as f32 * self.links.all[link].edges * self.weights.crossing
    }
}

/// Two counts share one integer, which keeps the loops free of branches: hops below this, obstacles in multiples.
const OBSTACLE: i32 = 1 << 14;

#[inline]
fn obstruction([ax, ay, bx, by]: [f32; 4], x: f32, y: f32) -> i32 {
    const NEAR: f32 = 0.34;
    let (dx, dy) = (bx - ax, by - ay);
    let (along, across, length) = (dx * (x - ax) + dy * (y - ay), dx * (y - ay) - dy * (x - ax), dx * dx + dy * dy);
    let is_in_the_way = (along > 0.0) & (along < length) & (across * across < NEAR * NEAR * length);
    i32::from(is_in_the_way) * if dy == 0.0 { 1 } else { OBSTACLE }
}
