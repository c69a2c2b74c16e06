//! How much of a language an answer has right.

/// The words of one length that were looked at.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub all: f64,
    pub wanted: f64,
    pub given: f64,
    pub both: f64,
}

impl Tally {
    /// One more word.
    pub fn count(&mut self, is_wanted: bool, is_given: bool) {
        self.all += 1.0;
        self.wanted += f64::from(is_wanted);
        self.given += f64::from(is_given);
        self.both += f64::from(is_wanted && is_given);
    }
}

/// The share of the language's words that the answer takes, less the share of the other words that it takes too.
/// Each length weighs the same. Taking everything or nothing gives 0, and only the same words give 1.
pub(super) fn likeness(tallies: &[Tally]) -> f64 {
    let mean = |share: fn(&Tally) -> [f64; 2]| {
        let shares =
            Vec::from_iter(tallies.iter().map(share).filter(|ratio| ratio[1] > 0.0).map(|[part, whole]| part / whole));
        shares.iter().sum::<f64>() / shares.len().max(1) as f64
    };
    (mean(|tally| [tally.both, tally.wanted]) - mean(|tally| [tally.given - tally.both, tally.all - tally.wanted]))
        .max(0.0)
}
