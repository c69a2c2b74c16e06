//! The spellings of ε and ∅, for every notation and for inputs.

/// Each is ε wherever it stands.
const EPSILONS: [char; 6] = ['ε', 'ϵ', 'ɛ', '𝜀', '𝜖', '𝛆'];
/// A grammar may have these as terminals, as in `λ x . E`.
const LETTERS: [char; 5] = ['λ', 'Λ', '𝜆', 'Є', 'є'];
/// They count as whole words, in any case.
const WORDS: [&str; 2] = ["eps", "epsilon"];
/// A grammar may have these as terminals too.
const PLAIN_WORDS: [&str; 3] = ["rỗng", "空", "空串"];
const EMPTY_SETS: [char; 3] = ['∅', 'Ø', '⌀'];
/// Symbols that are also typed for want of a sign, each with that sign.
const LOOK_ALIKES: [(&str, char); 6] = [("∈", 'ε'), ("€", 'ε'), ("lambda", 'ε'), ("Φ", '∅'), ("φ", '∅'), ("ϕ", '∅')];

/// Whether `c` is the empty word, even among other letters.
pub fn is_epsilon(c: char) -> bool {
    EPSILONS.contains(&c) || LETTERS.contains(&c)
}

/// Whether `symbol` is the empty word, and could be nothing else.
pub fn is_surely_empty_word(symbol: &str) -> bool {
    symbol.parse().is_ok_and(|c| EPSILONS.contains(&c)) || WORDS.iter().any(|word| symbol.eq_ignore_ascii_case(word))
}

/// Whether `symbol` is the empty word when it stands alone.
pub fn is_empty_word(symbol: &str) -> bool {
    is_surely_empty_word(symbol) || symbol.parse().is_ok_and(is_epsilon) || PLAIN_WORDS.contains(&symbol)
}

pub fn is_nothing(c: char) -> bool {
    EMPTY_SETS.contains(&c)
}

/// Whether `cell`, where a set of states is due, says that there are none.
pub fn is_empty_set(cell: &str) -> bool {
    matches!(cell, "" | "-" | "--" | "{}" | "{ }")
        || cell.parse().is_ok_and(is_nothing)
        || looks_like(cell) == Some('∅')
}

/// The sign that `symbol` may have been typed for.
pub fn looks_like(symbol: &str) -> Option<char> {
    LOOK_ALIKES.iter().find(|known| known.0 == symbol).map(|known| known.1)
}
