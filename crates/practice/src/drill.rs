//! Fresh exercises for Try it, from a seed and a level. Texts are drawn at random until one holds the trap of its level.
//!
//! A seed must give the same exercise in every release, so the random numbers are made here and a test pins the results.

use lextern_worksheet::subject::Words;
use lextern_worksheet::{Card, Key, Kind, Pick, Request, View, key, link};

use crate::design::Chapter;
use crate::say;

const MOST_DRAWS: usize = 50_000;

/// What is practised.
pub struct Topic {
    pub name: &'static str,
    /// From 0 to 15. It goes into the seed, so it never changes.
    pub number: u64,
    pub title: Words,
    pub chapter: Chapter,
    pub kind: Kind,
    pub view: View,
    pub options: &'static [(Key, &'static str)],
    pub draw: Draw,
}

/// Gives a text and its input for a level, if they are worth doing.
pub type Draw = fn(&mut Random, usize) -> Option<(String, Option<String>)>;

#[derive(Clone, Copy)]
pub struct Drill {
    pub topic: &'static Topic,
    /// From 1 to 3.
    pub level: usize,
    pub seed: u32,
}

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % count as u64) as usize
    }

    pub fn pick(&mut self, letters: &str) -> char {
        char::from(letters.as_bytes()[self.below(letters.len())])
    }
}

impl Drill {
    /// What all its seeds have in common.
    pub fn series(self) -> String {
        format!("{}-{}", self.topic.name, self.level)
    }

    pub fn request(self) -> Request {
        let mut random = Random(u64::from(self.seed) << 8 | self.topic.number << 4 | self.level as u64);
        let (source, input) =
            (0..MOST_DRAWS).find_map(|_| (self.topic.draw)(&mut random, self.level)).unwrap_or_default();
        let mut request = Request::for_view(self.topic.kind, self.topic.view, source);
        request.inputs.extend(input);
        request.options.extend(self.topic.options.iter().map(|&(key, value)| (key, value.into())));
        request
            .options
            .extend([(key::EXERCISE, format!("{}-{}", self.series(), self.seed)), (key::TRY, Card::NO_WORK.into())]);
        request
    }

    pub(super) fn add_to(self, card: &mut Card) {
        card.solved = card.solved.take().map(|_| self.series());
        card.buttons.push((
            say::another_one(),
            Pick::Link(link::plain(&Drill { seed: self.seed.wrapping_add(1), ..self }.request())),
        ));
    }
}
