//! Leo's items (1991). If only A → α • B waits for B in a set, then completing B there completes A and nothing else.
//! Right recursion makes long chains of these, and only the top of each chain need enter the chart.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Earley, Entry};
use crate::grammar::{ItemId, NonterminalId};

/// A nonterminal, and the set where it begins.
pub type Stretch = (usize, NonterminalId);

#[derive(Clone, Copy)]
struct Link {
    /// The one entry that the stretch completes.
    completes: Entry,
    top: Entry,
}

#[derive(Default)]
pub struct Leo {
    links: FxHashMap<Stretch, Link>,
    /// For a set and a top in it, the stretches whose chains were left out.
    leaps: FxHashMap<(usize, Entry), Vec<Stretch>>,
}

/// The part of what was left out that lies in some tree. Each key begins with a set.
#[derive(Default)]
pub struct Restored {
    /// The complete items of a stretch.
    pub items: FxHashMap<(usize, Stretch), Vec<ItemId>>,
    /// Where the last symbol of a complete entry can begin.
    pub splits: FxHashMap<(usize, Entry), Vec<usize>>,
    climbed: FxHashSet<(usize, Stretch)>,
}

impl Leo {
    /// The top of the chain above `bottom`, which ends in set `j`, if going straight there leaves anything out.
    pub fn leap(
        &mut self,
        parser: &Earley,
        bottom: Stretch,
        j: usize,
        only_waiting: impl Fn(Stretch) -> Option<Entry>,
    ) -> Option<Entry> {
        let (mut path, mut stretch) = (Vec::new(), bottom);
        // The whole input waits for the start symbol too. That also cuts the only cycle that a chain could have.
        while stretch != (0, parser.grammar.start)
            && let Some((item, origin)) = only_waiting(stretch)
            && parser.items.all[item + 1].next.is_none()
            && !self.links.contains_key(&stretch)
        {
            path.push((stretch, (item + 1, origin)));
            stretch = (origin, parser.head(item));
        }
        let top = self.links.get(&stretch).map(|link| link.top).or(path.last().map(|last| last.1))?;
        self.links.extend(path.into_iter().map(|(stretch, completes)| (stretch, Link { completes, top })));
        (self.links[&bottom].completes != top).then(|| {
            self.leaps.entry((j, top)).or_default().push(bottom);
            top
        })
    }

    /// Adds the chains under `top` in set `j`. A tree can reach their entries only through it.
    pub fn restore(&self, parser: &Earley, top: Entry, j: usize, restored: &mut Restored) {
        for mut stretch in self.leaps.get(&(j, top)).into_iter().flatten().copied() {
            while let Some(&Link { completes: (item, origin), .. }) = self.links.get(&stretch)
                && restored.climbed.insert((j, stretch))
            {
                restored.splits.entry((j, (item, origin))).or_default().push(stretch.0);
                stretch = (origin, parser.head(item));
                restored.items.entry((j, stretch)).or_default().push(item);
            }
        }
    }
}
