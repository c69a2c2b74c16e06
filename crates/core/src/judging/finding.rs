//! What comes of comparing two languages.

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Equal,
    /// On all words of up to `length` symbols, and on so many longer ones.
    Agrees {
        length: usize,
        samples: usize,
    },
    Differs {
        /// Its terminals, or its letters.
        word: Vec<String>,
        /// Whether the answer should take it, where otherwise it should not.
        is_wanted: bool,
        is_shortest: bool,
        /// From 0 to 1.
        likeness: f64,
    },
    /// No fault was found, but a machine ran for this many moves on a word.
    RunsOn(String, usize),
}

pub(super) fn letters(word: &str) -> Vec<String> {
    word.chars().map(String::from).collect()
}
