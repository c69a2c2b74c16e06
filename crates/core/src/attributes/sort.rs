//! Topological sorting that keeps to a preferred order as far as the dependencies allow.

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Waiting,
    Open,
    Done,
}

/// Sorts the numbers below some count, a few goals at a time.
pub(crate) struct Sorter(Vec<Stage>);

impl Sorter {
    pub fn new(count: usize) -> Sorter {
        Sorter(vec![Stage::Waiting; count])
    }

    /// Adds `goal` to `order`, after whatever it needs that is not there yet. Or returns a cycle, each of whose members
    /// needs the next.
    pub fn add(
        &mut self,
        goal: usize,
        needs: &dyn Fn(usize) -> Vec<usize>,
        order: &mut Vec<usize>,
    ) -> Result<(), Vec<usize>> {
        let mut path: Vec<(usize, std::vec::IntoIter<usize>)> = Vec::new();
        let mut next = Some(goal);
        loop {
            match next.map(|node| (node, self.0[node])) {
                Some((node, Stage::Waiting)) => {
                    self.0[node] = Stage::Open;
                    path.push((node, needs(node).into_iter()));
                }
                Some((node, Stage::Open)) => {
                    return Err(path.iter().map(|open| open.0).skip_while(|&open| open != node).collect());
                }
                Some((_, Stage::Done)) => {}
                None => path.pop().into_iter().for_each(|(node, _)| {
                    self.0[node] = Stage::Done;
                    order.push(node);
                }),
            }
            let Some((_, needed)) = path.last_mut() else { return Ok(()) };
            next = needed.next();
        }
    }
}
