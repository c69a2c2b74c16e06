//! Which layer each node is in, and their order there.

const SWEEPS: usize = 4;

pub struct Layers {
    /// Of the nodes, and then of one more for each layer that an edge passes.
    pub rank: Vec<usize>,
    pub order: Vec<Vec<usize>>,
    /// Each one's neighbours in the layer before, and in the layer after.
    pub before: Vec<Vec<usize>>,
    pub after: Vec<Vec<usize>>,
    /// For each edge, all that it goes through. A back edge has none.
    pub chains: Vec<Vec<usize>>,
}

/// The reverse of a depth-first postorder. An edge that goes against it closes a cycle.
fn depth_first(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let (mut finished, mut is_seen) = (Vec::new(), vec![false; count]);
    for root in 0..count {
        let mut path = Vec::from_iter((!is_seen[root]).then_some(root));
        while let Some(&node) = path.last() {
            is_seen[node] = true;
            match edges.iter().find(|edge| edge.0 == node && !is_seen[edge.1]) {
                Some(edge) => path.push(edge.1),
                None => finished.extend(path.pop()),
            }
        }
    }
    finished.reverse();
    finished
}

impl Layers {
    /// A node is one layer below the lowest that leads to it.
    pub fn new(count: usize, edges: &[(usize, usize)]) -> Layers {
        let (sorted, mut place, mut rank) = (depth_first(count, edges), vec![0; count], vec![0; count]);
        sorted.iter().enumerate().for_each(|(at, &node)| place[node] = at);
        let is_forward = |edge: &(usize, usize)| place[edge.0] < place[edge.1];
        for &node in &sorted {
            rank[node] = edges
                .iter()
                .filter(|edge| edge.1 == node && is_forward(edge))
                .map(|edge| rank[edge.0] + 1)
                .max()
                .unwrap_or(0);
        }
        let chain = |edge: &(usize, usize)| {
            let (first, passed) = (rank.len(), rank[edge.0] + 1..rank[edge.1]);
            rank.extend(passed.filter(|_| is_forward(edge)));
            Vec::from_iter([edge.0].into_iter().chain(first..rank.len()).chain([edge.1]).filter(|_| is_forward(edge)))
        };
        let chains = Vec::from_iter(edges.iter().map(chain));
        let (mut before, mut after) = (vec![Vec::new(); rank.len()], vec![Vec::new(); rank.len()]);
        for pair in chains.iter().flat_map(|chain| chain.windows(2)) {
            after[pair[0]].push(pair[1]);
            before[pair[1]].push(pair[0]);
        }
        let mut order = vec![Vec::new(); rank.iter().max().map_or(0, |last| last + 1)];
        rank.iter().enumerate().for_each(|(node, &at)| order[at].push(node));
        let mut layers = Layers { rank, order, before, after, chains };
        layers.untangle();
        layers
    }

    /// Of the `places` of its neighbours on one side. With none there, it stays where it is.
    pub fn mean(&self, node: usize, is_down: bool, places: &[f64]) -> f64 {
        match if is_down { &self.before[node][..] } else { &self.after[node][..] } {
            [] => places[node],
            all => all.iter().map(|&other| places[other]).sum::<f64>() / all.len() as f64,
        }
    }

    /// By barycentres, down and up in turn, and last down.
    fn untangle(&mut self) {
        let (mut places, count) = (vec![0.0; self.rank.len()], self.order.len());
        for is_down in (0..=SWEEPS).map(|sweep| sweep % 2 == 0) {
            for at in (0..count).map(|at| if is_down { at } else { count - 1 - at }) {
                let mut layer = std::mem::take(&mut self.order[at]);
                layer.sort_by(|&one, &other| {
                    self.mean(one, is_down, &places).total_cmp(&self.mean(other, is_down, &places))
                });
                layer
                    .iter()
                    .enumerate()
                    .for_each(|(place, &node)| places[node] = place as f64 - (layer.len() - 1) as f64 / 2.0);
                self.order[at] = layer;
            }
        }
    }
}
