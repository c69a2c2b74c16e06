//! The tree of a PDA's configurations, breadth first and only as far as it can be shown. It decides nothing.

use super::{Configuration, Pda};
use crate::Interner;
use crate::machines::EdgeId;

pub struct Branches {
    /// The root is first. A configuration that two branches reach belongs to the first.
    pub configurations: Interner<Configuration>,
    pub parents: Vec<Option<(usize, EdgeId)>>,
    /// For each configuration: whether no edge applies, or `None` if the search did not follow them all.
    pub is_stuck: Vec<Option<bool>>,
    /// The end of the path that is picked out.
    pub picked: usize,
}

impl Branches {
    /// With `path` in it, or else with a path that reads as much as any does picked out.
    pub fn new(pda: &Pda, input: &str, path: Option<&[EdgeId]>, most: usize) -> Branches {
        let mut tree = Branches {
            configurations: Interner::from_iter([pda.initial()]),
            parents: vec![None],
            is_stuck: Vec::new(),
            picked: 0,
        };
        for &edge in path.unwrap_or_default() {
            tree.picked = pda
                .after(&tree.configurations[tree.picked], edge, input)
                .map_or(tree.picked, |next| tree.add(next, tree.picked, edge));
        }
        let (outgoing, room, mut size) = (pda.states.outgoing(&pda.edges), most + tree.parents.len(), 0);
        while let Some(from) = tree.configurations.get_index(tree.is_stuck.len()) {
            let next: Vec<_> =
                outgoing[from.state].iter().filter_map(|&edge| Some((pda.after(from, edge, input)?, edge))).collect();
            size += next.iter().map(|next| next.0.stack.len()).sum::<usize>();
            let (parent, fits) = (tree.is_stuck.len(), tree.parents.len() + next.len() <= room && size <= 100 * room);
            tree.is_stuck.push(
                (fits || next.iter().all(|next| tree.configurations.contains(&next.0))).then_some(next.is_empty()),
            );
            next.into_iter().filter(|_| fits).for_each(|(next, edge)| _ = tree.add(next, parent, edge));
        }
        if path.is_none() {
            tree.picked = (0..tree.parents.len())
                .rev()
                .max_by_key(|&node| (tree.configurations[node].position, tree.is_stuck[node] == Some(true)))
                .unwrap_or(0);
        }
        tree
    }

    fn add(&mut self, configuration: Configuration, parent: usize, edge: EdgeId) -> usize {
        let (node, is_new) = self.configurations.insert_full(configuration);
        self.parents.extend(is_new.then_some(Some((parent, edge))));
        node
    }

    /// The nodes from the root to the picked one.
    pub fn path(&self) -> Vec<usize> {
        let mut path: Vec<usize> =
            std::iter::successors(Some(self.picked), |&node| Some(self.parents[node]?.0)).collect();
        path.reverse();
        path
    }
}
