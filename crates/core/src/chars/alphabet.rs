use super::set::{CharSet, after, before};
use crate::{Budget, IndexVec, Interner, LimitPassed};

id! {
    /// A class of characters that an automaton never tells apart.
    ClassId
}

/// The input symbols of an automaton: disjoint classes, in order of first appearance.
///
/// Algorithms loop over classes, so `[^a]` costs what `a` does.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    pub classes: IndexVec<ClassId, CharSet>,
    /// Where each stretch of characters starts, and its class.
    stretches: Vec<(char, Option<ClassId>)>,
    /// The classes of the commonest characters, which then need no search.
    ascii: Vec<Option<ClassId>>,
}

impl Alphabet {
    /// Cuts characters into the fewest classes such that each of `sets` is a union of classes.
    pub fn partition(sets: &[CharSet], budget: &mut Budget) -> Result<Alphabet, LimitPassed> {
        let ends = sets.iter().flat_map(CharSet::ranges).flat_map(|&(low, high)| [Some(low), after(high)]);
        let mut cuts: Vec<char> = ends.flatten().chain(['\0']).collect();
        cuts.sort_unstable();
        cuts.dedup();

        let mut owners: Vec<Vec<u32>> = vec![Vec::new(); cuts.len()];
        let mut by_appearance = Vec::new();
        for (owner, set) in (0..).zip(sets) {
            for &(low, high) in set.ranges() {
                let covered = cuts.partition_point(|&cut| cut < low)..cuts.partition_point(|&cut| cut <= high);
                budget.spend(4 * covered.len())?;
                for stretch in covered {
                    if owners[stretch].is_empty() {
                        by_appearance.push(stretch);
                    }
                    owners[stretch].push(owner);
                }
            }
        }

        let mut stretches: Vec<(char, Option<ClassId>)> = cuts.iter().map(|&cut| (cut, None)).collect();
        let mut signatures = Interner::default();
        let mut ranges: Vec<Vec<(char, char)>> = Vec::new();
        for stretch in by_appearance {
            let (class, _) = signatures.insert_full(&owners[stretch]);
            let high = cuts.get(stretch + 1).and_then(|&next| before(next)).unwrap_or(char::MAX);
            ranges.resize(signatures.len(), Vec::new());
            ranges[class].push((cuts[stretch], high));
            stretches[stretch].1 = Some(ClassId::new(class));
        }
        let classes = ranges.into_iter().map(CharSet::from_ranges).collect();
        let mut ascii = vec![None; 128];
        for (&(start, class), end) in stretches.iter().zip(cuts[1..].iter().chain(&[char::MAX])) {
            ascii[(start as usize).min(128)..(*end as usize).min(128)].fill(class);
        }
        Ok(Alphabet { classes, stretches, ascii })
    }

    /// The first character of a class, which can stand for all of it.
    pub fn sample(&self, class: ClassId) -> char {
        self.classes[class].ranges()[0].0
    }

    #[inline]
    pub fn class_of(&self, c: char) -> Option<ClassId> {
        self.ascii.get(c as usize).copied().unwrap_or_else(|| self.search(c))
    }

    #[cold]
    fn search(&self, c: char) -> Option<ClassId> {
        let next = self.stretches.partition_point(|&(start, _)| start <= c);
        self.stretches.get(next.checked_sub(1)?)?.1
    }

    /// The classes whose union is `set`, one of the sets that the alphabet was cut for.
    pub fn classes_of(&self, set: &CharSet) -> Vec<ClassId> {
        let within = |&(low, high): &(char, char)| {
            let first = self.stretches.partition_point(|&(start, _)| start < low);
            self.stretches[first..].iter().take_while(move |&&(start, _)| start <= high).filter_map(|stretch| stretch.1)
        };
        let mut classes: Vec<ClassId> = set.ranges().iter().flat_map(within).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
