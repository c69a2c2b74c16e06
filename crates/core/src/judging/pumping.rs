//! The adversary of the pumping lemmas: it cuts a word so that pumping leaves the language as seldom as possible.

use std::ops::Range;

/// A part is pumped up to this many times.
pub const MOST_TIMES: usize = 60;

/// The stretches that are pumped. The second is empty for the regular lemma.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut(pub [Range<usize>; 2]);

impl Cut {
    /// `u`, `v`, `w`, `x` and `y` of an ASCII word.
    pub fn parts<'a>(&self, word: &'a str) -> [&'a str; 5] {
        let [first, second] = self.0.clone();
        [0..first.start, first.clone(), first.end..second.start, second.clone(), second.end..word.len()]
            .map(|part| &word[part])
    }

    pub fn pumped(&self, word: &str, times: usize) -> String {
        let [u, v, w, x, y] = self.parts(word);
        [u, &v.repeat(times), w, &x.repeat(times), y].concat()
    }

    /// The numbers of times that leave the language.
    pub fn escapes(&self, word: &str, has: fn(&str) -> bool) -> impl Iterator<Item = usize> {
        (0..=MOST_TIMES).filter(move |&times| !has(&self.pumped(word, times)))
    }
}

/// `None` for a word of fewer than `length` letters, which the lemma says nothing about.
pub fn hardest_cut(word: &str, length: usize, is_context_free: bool, has: fn(&str) -> bool) -> Option<Cut> {
    let mut cuts = Vec::new();
    for start in (0..word.len()).filter(|_| word.len() >= length) {
        let limit = if is_context_free { word.len().min(start + length) } else { length };
        for end in start + 1..=limit {
            cuts.push(Cut([start..end, end..end]));
            let seconds = (end + 1..limit).flat_map(|second| (second + 1..=limit).map(move |last| second..last));
            // Two parts side by side pump otherwise than one.
            let seconds = seconds.chain((end + 1..=limit).map(|last| end..last));
            cuts.extend(seconds.filter(|_| is_context_free).map(|second| Cut([start..end, second])));
        }
    }
    cuts.into_iter().min_by_key(|cut| cut.escapes(word, has).count())
}
