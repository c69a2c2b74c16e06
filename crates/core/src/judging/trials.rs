//! The words that a language is tried on where one of the two is a Turing machine's.

use super::finding::{Finding, letters};
use super::language::{Language, MOST_MOVES, Recogniser};
use super::likeness::{Tally, likeness};
use super::sentences::{covering, names, samples};
use crate::grammar::language::words::first_words;
use crate::{Budget, Interner, LimitPassed};

/// How many words are tried one by one, and up to what length.
const MOST_SHORT: usize = 600;
const LONGEST_SHORT: usize = 24;
/// How many of a language's own words are tried, and of how many the near misses.
const OWN_WORDS: usize = 60;
const NEARED_WORDS: usize = 16;
const MOST_NEAR_MISSES: usize = 1200;
const LONGEST_PUMPED: usize = 48;
/// For running the reference on all those.
const PREPARING_WORK: usize = 3_000_000;
/// An answer has these moves, and so many times those of the reference. It may well have fewer tapes.
const FREE_MOVES: usize = 20_000;
const TIMES_SLOWER: usize = 50;
/// The search ends when a machine has run on for so many words.
const MOST_ENDLESS: usize = 5;

struct Trial {
    word: String,
    /// `None` if the reference itself runs on.
    is_wanted: Option<bool>,
    moves: usize,
}

pub(super) struct Trials {
    all: Vec<Trial>,
    /// Up to this length, they are all the words there are.
    length: usize,
}

/// The words over `letters` by length and then in order: as many whole lengths as make no more than `most`.
pub(super) fn short_words(letters: &[char], most: usize) -> Vec<String> {
    let (mut words, mut last) = (vec![String::new()], 0..1);
    for _ in 0..LONGEST_SHORT {
        if words.len() + last.len() * letters.len() > most {
            break;
        }
        let longer =
            Vec::from_iter(words[last].iter().flat_map(|word| letters.iter().map(move |c| format!("{word}{c}"))));
        last = words.len()..words.len() + longer.len();
        words.extend(longer);
    }
    words
}

impl Trials {
    pub fn new(
        wanted: &Language,
        letters: &[char],
        examples: &[String],
        budget: &Budget,
    ) -> Result<Trials, LimitPassed> {
        let budget = &mut budget.part(budget.bound(crate::Limit::Work));
        let language = wanted.over(letters.iter().copied().chain(examples.concat().chars()));
        let reference = Recogniser::new(&language, budget)?;
        let mut all = Vec::new();
        for word in examples {
            let (is_wanted, moves) = reference.run(word, MOST_MOVES, budget)?;
            all.push(Trial { word: word.clone(), is_wanted, moves });
        }
        let shown = all.iter().filter(|trial| trial.is_wanted == Some(true)).map(|trial| trial.word.clone());
        let own = with_pumped(shown.chain(own_words(&language, &reference, letters, budget)?).collect());
        let (short, near) = (short_words(letters, MOST_SHORT), near_misses(&own, letters));
        let mut length = short.last().map_or(0, |word| word.chars().count());

        let mut most_moves =
            all.iter().filter(|trial| trial.is_wanted.is_some()).map(|trial| trial.moves).max().unwrap_or(0);
        let preparing = &mut budget.part(PREPARING_WORK);
        let words = Interner::from_iter(own.iter().chain(&short).chain(&near));
        for (index, &word) in words.iter().enumerate() {
            let moves = if index < own.len() { 5 * FREE_MOVES } else { 1000 + 10 * most_moves };
            let Ok((is_wanted, moves)) = reference.run(word, moves, preparing) else {
                length = words.iter().skip(index).map(|left| left.chars().count().max(1) - 1).fold(length, usize::min);
                break;
            };
            most_moves = is_wanted.map_or(most_moves, |_| moves.max(most_moves));
            all.push(Trial { word: word.clone(), is_wanted, moves });
        }
        // On these the reference may only be slow, as it is on others.
        all.retain(|trial| trial.is_wanted.is_some() || trial.moves > 8 * most_moves);
        all.sort_by_key(|trial| (trial.word.chars().count(), trial.word.clone()));
        all.dedup_by(|one, other| one.word == other.word);
        Ok(Trials { all, length })
    }

    pub fn judge(
        &self,
        [wanted, given]: [&Language; 2],
        alphabet: &[char],
        budget: &mut Budget,
    ) -> Result<Finding, LimitPassed> {
        let given = given.over(self.all.iter().flat_map(|trial| trial.word.chars()).chain(alphabet.iter().copied()));
        let answer = Recogniser::new(&given, budget)?;
        let (mut tallies, mut fault, mut endless) = (Vec::<Tally>::new(), None, Vec::new());
        for Trial { word, is_wanted, moves } in &self.all {
            let moves = is_wanted.map_or(*moves, |_| FREE_MOVES + TIMES_SLOWER * moves);
            // Once there is a fault, further words only add to its part marks.
            let has = match answer.run(word, moves, budget) {
                Err(_) if fault.is_some() => break,
                run => run?.0,
            };
            // Where the reference runs on, an answer must only not accept.
            let verdicts =
                if is_wanted.is_none() && has != Some(true) { Some((false, false)) } else { is_wanted.zip(has) };
            let Some((wanted, given)) = verdicts else {
                endless.push((word.clone(), moves));
                if endless.len() == MOST_ENDLESS { break } else { continue }
            };
            tallies.resize(word.chars().count() + 1, Tally::default());
            tallies[word.chars().count()].count(wanted, given);
            fault = fault.or((wanted != given).then(|| (word.clone(), wanted, endless.is_empty())));
        }
        // The answer may take words that are nowhere near those of the reference.
        let mut own = Vec::new();
        if fault.is_none() && endless.is_empty() {
            own = with_pumped(own_words(&given, &answer, alphabet, budget)?);
            own.retain(|word| self.all.iter().all(|trial| trial.word != *word));
            let wanted = wanted.over(own.concat().chars());
            let reference = Recogniser::new(&wanted, budget)?;
            for word in &own {
                let [wanted, given] = [&reference, &answer].map(|either| either.run(word, 5 * FREE_MOVES, budget));
                if let (Some(wanted), Some(given)) = (wanted?.0, given?.0) {
                    fault = fault.or((wanted != given).then(|| (word.clone(), wanted, false)));
                }
            }
        }
        Ok(match (fault, endless.into_iter().next()) {
            (Some((word, is_wanted, is_first)), _) => {
                let is_shortest = is_first && word.chars().count() <= self.length;
                Finding::Differs { word: letters(&word), is_wanted, is_shortest, likeness: likeness(&tallies) }
            }
            (None, Some((word, moves))) => Finding::RunsOn(word, moves),
            (None, None) => {
                let longer = self.all.iter().filter(|trial| trial.word.chars().count() > self.length).count();
                Finding::Agrees { length: self.length, samples: longer + own.len() }
            }
        })
    }
}

/// Short words of the language, and long ones.
pub(super) fn own_words(
    language: &Language,
    recogniser: &Recogniser,
    letters: &[char],
    budget: &mut Budget,
) -> Result<Vec<String>, LimitPassed> {
    if let Recogniser::Machine(simulator) = recogniser {
        return Ok(simulator.accepted_words(letters, usize::MAX, budget));
    }
    let Some(grammar) = language.grammar() else { return Ok(Vec::new()) };
    let first = first_words(&grammar, OWN_WORDS / 2, &mut budget.part(PREPARING_WORK)).unwrap_or_default().0;
    let words = [first, covering(&grammar, budget)?, samples(&grammar, 8..LONGEST_SHORT, budget)?].concat();
    Ok(words.iter().map(|word| names(&grammar, word).collect()).collect())
}

/// `count` of them: the first few, and then evenly up to the last.
fn spread(words: &[String], count: usize) -> Vec<String> {
    let (first, rest) = words.split_at(words.len().min(count / 3));
    let step = rest.len().div_ceil(count - count / 3).max(1);
    first.iter().chain(rest.iter().rev().step_by(step).rev()).cloned().collect()
}

/// Some of `words`, and longer ones like them. If `aabbcc` is `abc` with letters put in, those are put in more often.
fn with_pumped(mut words: Vec<String>) -> Vec<String> {
    let in_order = |words: &mut Vec<String>| {
        words.sort_by_key(|word| (word.chars().count(), word.clone()));
        words.dedup();
    };
    in_order(&mut words);
    let mut chosen = spread(&words, OWN_WORDS);
    for long in spread(&words, NEARED_WORDS) {
        let shorter = words.iter().rev().filter(|short| short.len() < long.len());
        let Some(parts) = shorter.filter_map(|short| insertions(short, &long)).next() else { continue };
        let pumped =
            |times: usize| -> String { parts.iter().map(|(inserted, kept)| inserted.repeat(times) + kept).collect() };
        chosen.extend([2, 5].map(pumped).into_iter().filter(|word| word.chars().count() <= LONGEST_PUMPED));
    }
    in_order(&mut chosen);
    chosen
}

/// `long` in parts: what it has more than `short`, and then one letter of that.
fn insertions<'a>(short: &str, long: &'a str) -> Option<Vec<(&'a str, &'a str)>> {
    let (mut parts, mut rest) = (Vec::new(), long);
    for letter in short.chars() {
        let (inserted, from) = rest.split_at(rest.find(letter)?);
        let (kept, after) = from.split_at(letter.len_utf8());
        parts.push((inserted, kept));
        rest = after;
    }
    parts.push((rest, ""));
    Some(parts)
}

/// With one letter left out, changed or put in, or with two swapped.
fn near_misses(words: &[String], letters: &[char]) -> Vec<String> {
    let mut found = Interner::default();
    for word in spread(words, NEARED_WORDS).iter().map(|word| Vec::from_iter(word.chars().take(LONGEST_PUMPED))) {
        for at in 0..=word.len() {
            let (before, rest) = word.split_at(at);
            let mut add = |middle: &[char], skipped: usize| {
                let after = rest.get(skipped..);
                found.extend(after.map(|after| String::from_iter([before, middle, after].concat())));
            };
            add(&[], 1);
            rest.get(..2).into_iter().for_each(|pair| add(&[pair[1], pair[0]], 2));
            letters.iter().for_each(|&letter| (0..2).for_each(|skipped| add(&[letter], skipped)));
        }
    }
    let mut found = Vec::from_iter(found);
    if found.len() > MOST_NEAR_MISSES {
        fastrand::Rng::with_seed(1).shuffle(&mut found[MOST_NEAR_MISSES / 2..]);
    }
    found.truncate(MOST_NEAR_MISSES);
    found
}
