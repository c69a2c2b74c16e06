//! `E1`, `E₁` and `E_1` are occurrences of E, unless such a name is a nonterminal in its own right.

use lextern_core::Span;
use lextern_core::grammar::Grammar;
use rustc_hash::{FxHashMap, FxHashSet};

use super::statements::Statement;
use crate::Gloss;
use crate::text::{Cursor, is_name_char};

/// A name's stem with its primes, and its number: `T'` and 1 for `T₁'` or `T'1`.
pub(super) fn split(name: &str) -> (String, Option<usize>) {
    let digit = |c: char| lextern_core::spelling::unlowered(c).to_digit(10);
    let stem = name.trim_end_matches(|c| c == '\'' || digit(c).is_some());
    let number =
        name[stem.len()..].chars().filter_map(|c| char::from_digit(digit(c)?, 10)).collect::<String>().parse().ok();
    let primes = name[stem.len()..].matches('\'').collect::<String>();
    if number.is_none() || stem.is_empty() {
        (name.into(), None)
    } else {
        (stem.trim_end_matches('_').to_string() + &primes, number)
    }
}

/// The text with spaces in place of the numbers, the number of the occurrence that starts at each offset, and
/// the places of those occurrences. `numbered` is the grammar that the text has with them.
pub(super) fn strip(
    text: &str,
    numbered: &Grammar,
    actions: &[Vec<Statement>],
) -> (String, FxHashMap<usize, usize>, Vec<Span>) {
    let users = numbered.users();
    let is_head = |name: &str| numbered.nonterminals.iter().any(|known| known == name);
    let is_own = |name: &str| {
        numbered
            .nonterminals
            .position(|known| known == name)
            .is_some_and(|id| !users[id].is_empty() || !is_head(&split(name).0))
    };
    let names =
        actions.iter().flatten().flat_map(|statement| statement.value.names().into_iter().chain(&statement.target));
    let mentioned: FxHashSet<(String, Option<usize>)> =
        names.filter_map(|name| name.symbol.as_deref()).map(split).collect();

    let (mut bytes, mut numbers, mut places) = (text.as_bytes().to_vec(), FxHashMap::default(), Vec::new());
    let (mut cursor, mut previous) = (Cursor::new(text, Span::new(0, text.len())), ' ');
    while cursor.peek().is_some() {
        // Each way that a name could end, with the cursor after it.
        let (mut ahead, mut name, mut ends) = (cursor, String::new(), Vec::new());
        while let Some(c) =
            ahead.peek().filter(|&c| (is_name_char(c) || (c == '\'' && !name.is_empty())) && name.len() < 60)
        {
            name.push(c);
            ahead.take();
            ends.push((name.clone(), ahead));
        }
        let is_word = !is_name_char(previous)
            && ahead
                .peek()
                .is_none_or(|c| c == ' ' || !name.ends_with(|c: char| c.is_ascii_digit()) || previous == ' ');
        let found = ends.into_iter().rev().find_map(|(part, after)| {
            let (stem, number) = split(&part);
            let is_whole = is_word && part.len() == name.len();
            let is_meant = mentioned.contains(&(stem.clone(), number)) && (is_whole || is_head(&stem));
            let is_evident = is_head(&stem)
                && (part.contains(lextern_core::spelling::is_subscript) || (is_whole && previous == ' '));
            (is_own(&part) || (number.is_some() && (is_meant || is_evident)))
                .then(|| (stem, number.filter(|_| !is_own(&part)), after))
        });
        previous = match found {
            Some((stem, number, after)) => {
                if let Some(number) = number {
                    bytes[cursor.at..after.at].fill(b' ');
                    bytes[cursor.at..cursor.at + stem.len()].copy_from_slice(stem.as_bytes());
                    numbers.insert(cursor.at, number);
                    places.push(after.since(cursor.at));
                }
                cursor = after;
                'a'
            }
            None => cursor.take().unwrap_or(' '),
        };
    }
    (String::from_utf8_lossy(&bytes).into(), numbers, places)
}

/// A number goes with its symbol.
pub(super) fn paint(places: &[Span], gloss: &mut Gloss) {
    places.iter().for_each(|&span| gloss.paint(span, gloss.at(span.start)));
}
