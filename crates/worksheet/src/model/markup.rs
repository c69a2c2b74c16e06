//! How the texts of a request were read, and where in the source the things on the board were written.

use std::ops::Range;

pub use lextern_notation::Sense;
use serde::{Deserialize, Serialize};

use super::{Mark, Thing};

/// Of one text, in its bytes as it was typed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Markup {
    /// In order, and each within a line.
    pub senses: Vec<(Range<usize>, Sense)>,
    pub places: Vec<(Range<usize>, Thing)>,
}

impl Markup {
    /// The innermost thing that is written at `at`, or else all that is on its `line`.
    pub fn things_at(&self, at: Range<usize>, line: Range<usize>) -> Vec<Thing> {
        let around = || self.places.iter().filter(|(place, _)| place.start <= at.start && at.end <= place.end);
        let innermost = around().map(|placed| &placed.0).min_by_key(|place| place.len());
        let is_meant = |place: &Range<usize>| innermost.map_or(line.contains(&place.start), |inner| inner == place);
        self.places.iter().filter(|place| is_meant(&place.0)).map(|placed| placed.1).collect()
    }

    /// Where `mark` was written, or else what it is about.
    pub fn places_of(&self, mark: &Mark) -> Vec<Range<usize>> {
        let of = |things: &[Thing]| {
            Vec::from_iter(self.places.iter().filter(|place| things.contains(&place.1)).map(|placed| placed.0.clone()))
        };
        Some(of(mark.things())).filter(|found| !found.is_empty()).unwrap_or_else(|| of(mark.related()))
    }

    /// The same, with each stretch where `moved` puts it.
    pub fn moved(mut self, moved: &dyn Fn(&Range<usize>) -> Range<usize>) -> Markup {
        let senses = self.senses.iter_mut().map(|sense| &mut sense.0);
        senses.chain(self.places.iter_mut().map(|place| &mut place.0)).for_each(|range| *range = moved(range));
        self
    }
}
