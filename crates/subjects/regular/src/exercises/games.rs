//! The classic languages of the two pumping lemmas.

use lextern_practice::pumping::Game;
use lextern_worksheet::Kind;

/// How often each of `letters` stands, if the word is those in that order.
fn runs<const N: usize>(mut word: &str, letters: [char; N]) -> Option<[usize; N]> {
    let counts = letters.map(|letter| {
        let before = word.len();
        word = word.trim_start_matches(letter);
        before - word.len()
    });
    word.is_empty().then_some(counts)
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn is_twice(word: &str) -> bool {
    word[..word.len() / 2] == word[word.len() / 2..]
}

fn is_square(word: &str) -> bool {
    word.len().isqrt().pow(2) == word.len()
}

fn is_prime(word: &str) -> bool {
    word.len() > 1 && (2..=word.len().isqrt()).all(|factor| !word.len().is_multiple_of(factor))
}

fn is_balanced(word: &str) -> bool {
    word.chars().try_fold(0usize, |depth, c| if c == '(' { Some(depth + 1) } else { depth.checked_sub(1) }) == Some(0)
}

const fn regular(
    name: &'static str,
    level: usize,
    formula: &'static str,
    letters: &'static str,
    has: fn(&str) -> bool,
) -> Game {
    Game { kind: Kind::REGEX, name, level, formula, letters, has, is_context_free: false }
}

const fn context_free(
    name: &'static str,
    level: usize,
    formula: &'static str,
    letters: &'static str,
    has: fn(&str) -> bool,
) -> Game {
    Game { is_context_free: true, ..regular(name, level, formula, letters, has) }
}

#[rustfmt::skip]
pub const GAMES: &[Game] = &[
    regular("anbn", 1, "{aⁿbⁿ | n ≥ 0}", "ab", |word| runs(word, ['a', 'b']).is_some_and(|[a, b]| a == b)),
    regular("fewer-a", 1, "{aⁿbᵐ | n < m}", "ab", |word| runs(word, ['a', 'b']).is_some_and(|[a, b]| a < b)),
    regular("double", 1, "{aⁿb²ⁿ | n ≥ 0}", "ab", |word| runs(word, ['a', 'b']).is_some_and(|[a, b]| 2 * a == b)),
    regular("middle", 1, "{aⁿbaⁿ | n ≥ 0}", "ab", |word| runs(word, ['a', 'b', 'a']).is_some_and(|[a, b, c]| a == c && b == 1)),
    regular("more-a", 2, "{aⁿbᵐ | n > m}", "ab", |word| runs(word, ['a', 'b']).is_some_and(|[a, b]| a > b)),
    regular("equal", 2, "{w ∈ {a, b}* | #a(w) = #b(w)}", "ab", |word| count(word, 'a') == count(word, 'b')),
    regular("balanced", 2, "L(S → (S)S | ε)", "()", is_balanced),
    regular("mirror", 2, "{wwᴿ | w ∈ {a, b}*}", "ab", |word| word.len().is_multiple_of(2) && word.chars().eq(word.chars().rev())),
    regular("twice", 3, "{ww | w ∈ {a, b}*}", "ab", is_twice),
    regular("squares", 3, "{aⁿ | n = 0, 1, 4, 9, 16, …}", "a", is_square),
    regular("powers", 3, "{aⁿ | n = 1, 2, 4, 8, 16, …}", "a", |word| word.len().is_power_of_two()),
    regular("primes", 3, "{aⁿ | n = 2, 3, 5, 7, 11, …}", "a", is_prime),
    context_free("anbncn", 1, "{aⁿbⁿcⁿ | n ≥ 0}", "abc", |word| runs(word, ['a', 'b', 'c']).is_some_and(|[a, b, c]| a == b && b == c)),
    context_free("anbnan", 1, "{aⁿbⁿaⁿ | n ≥ 0}", "ab", |word| runs(word, ['a', 'b', 'a']).is_some_and(|[a, b, c]| a == b && b == c)),
    context_free("rising", 2, "{aⁱbʲcᵏ | i < j < k}", "abc", |word| runs(word, ['a', 'b', 'c']).is_some_and(|[a, b, c]| a < b && b < c)),
    context_free("crossed", 2, "{aⁿbᵐcⁿdᵐ | n, m ≥ 0}", "abcd", |word| runs(word, ['a', 'b', 'c', 'd']).is_some_and(|[a, b, c, d]| a == c && b == d)),
    context_free("equal", 2, "{w ∈ {a, b, c}* | #a(w) = #b(w) = #c(w)}", "abc", |word| "bc".chars().all(|c| count(word, c) == count(word, 'a'))),
    context_free("copy", 2, "{wcw | w ∈ {a, b}*}", "abc", |word| word.split_once('c').is_some_and(|(one, other)| one == other)),
    context_free("squares", 2, "{aⁿ | n = 0, 1, 4, 9, 16, …}", "a", is_square),
    context_free("twice", 3, "{ww | w ∈ {a, b}*}", "ab", is_twice),
    context_free("powers", 3, "{aⁿ | n = 1, 2, 4, 8, 16, …}", "a", |word| word.len().is_power_of_two()),
    context_free("primes", 3, "{aⁿ | n = 2, 3, 5, 7, 11, …}", "a", is_prime),
    context_free("squared", 3, "{aⁿbᵐ | m = n²}", "ab", |word| runs(word, ['a', 'b']).is_some_and(|[a, b]| a * a == b)),
    context_free("product", 3, "{aⁱbʲcᵏ | k = i·j}", "abc", |word| runs(word, ['a', 'b', 'c']).is_some_and(|[a, b, c]| a * b == c)),
];
