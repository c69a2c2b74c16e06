//! Whether two languages are the same. That is proved for regular ones, and otherwise searched.

use super::language::{Language, covering, derives, samples};
use super::likeness::{Tally, likeness};
use crate::grammar::Grammar;
use crate::grammar::language::compare::compare_lengths;
use crate::grammar::language::words::{Word, first_words};
use crate::regular::Dfa;
use crate::regular::language::product::{Connective, product, witness};
use crate::regular::language::words::counts;
use crate::{Budget, LimitPassed, NoTrace};

/// Words are counted for partial credit up to the first length, and searched up to the second.
const LENGTHS: [usize; 2] = [8, 24];
const ENUMERATING_WORK: usize = 4_000_000;
const SAMPLES: usize = 30;
/// For a Turing machine: how many words are tried one by one, how many of the language's own, and how many may run on.
const MOST_TRIED: usize = 600;
const OWN_WORDS: usize = 40;
const MOST_ENDLESS: usize = 5;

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

pub fn judge(wanted: &Language, given: &Language, budget: &mut Budget) -> Result<Finding, LimitPassed> {
    if let (Language::Regular(wanted), Language::Regular(given)) = (wanted, given) {
        return prove([wanted, given], budget);
    }
    match [wanted, given].map(Language::grammar) {
        // `id` in one and `i d` in the other are the same text.
        [Some(wanted), Some(given)] if given.terminals.iter().all(|name| wanted.terminals.raw.contains(name)) => {
            search([&wanted, &given], budget)
        }
        [Some(wanted), Some(given)] => search([&wanted.over_characters(), &given.over_characters()], budget),
        grammars => try_each([wanted, given], grammars, budget),
    }
}

fn letters(word: &str) -> Vec<String> {
    word.chars().map(String::from).collect()
}

fn names<'a>(grammar: &'a Grammar, word: &'a Word) -> impl Iterator<Item = &'a str> {
    word.iter().map(|&id| grammar.terminals[id].as_str())
}

fn prove(dfas: [&Dfa; 2], budget: &mut Budget) -> Result<Finding, LimitPassed> {
    let Some(word) = witness(dfas, [Dfa::START; 2], Connective::Disagreement, budget)? else {
        return Ok(Finding::Equal);
    };
    let both = product(dfas, [Dfa::START; 2], Connective::Intersection, budget, &mut NoTrace)?.dfa;
    let longest = word.chars().count().clamp(LENGTHS[0], 40);
    let size: f64 = both
        .alphabet
        .classes
        .iter()
        .flat_map(|class| class.ranges())
        .map(|&(low, high)| (low..=high).size_hint().0 as f64)
        .sum();
    let counted =
        [counts(dfas[0], longest, budget)?, counts(dfas[1], longest, budget)?, counts(&both, longest, budget)?];
    let tally = |length: usize| {
        let [wanted, given, both] = counted.each_ref().map(|own| {
            own.get(length).map_or(0.0, |count| {
                count.iter_u32_digits().rev().fold(0.0, |high, low| high * 2f64.powi(32) + f64::from(low))
            })
        });
        Tally { all: size.powi(length as i32), wanted, given, both }
    };
    let is_wanted = Language::Regular(dfas[0].clone()).has(&word, budget)? == Some(true);
    Ok(Finding::Differs {
        word: letters(&word),
        is_wanted,
        is_shortest: true,
        likeness: likeness(&Vec::from_iter((0..=longest).map(tally))),
    })
}

/// Both languages word by word, as far as the work allows, and then long words of each against the other.
fn search(grammars: [&Grammar; 2], budget: &mut Budget) -> Result<Finding, LimitPassed> {
    let comparison = compare_lengths(grammars, LENGTHS[0]..=LENGTHS[1], &mut budget.part(ENUMERATING_WORK))?;
    let size = grammars[0].terminals.len()
        + grammars[1].terminals.iter().filter(|name| !grammars[0].terminals.raw.contains(name)).count();
    let tallies = (0..).zip(&comparison.counts).zip(&comparison.shared).map(|((length, &[wanted, given]), &both)| {
        Tally { all: (size as f64).powi(length), wanted: wanted as f64, given: given as f64, both: both as f64 }
    });
    let (likeness, length) = (likeness(&Vec::from_iter(tallies)), comparison.counts.len().saturating_sub(1));
    let differs = |word: &Word, side: usize, is_shortest: bool| Finding::Differs {
        word: names(grammars[side], word).map(String::from).collect(),
        is_wanted: side == 0,
        is_shortest,
        likeness,
    };
    if let Some((word, side)) = &comparison.witness {
        return Ok(differs(word, *side, true));
    }
    let mut long = Vec::new();
    for side in [0, 1].into_iter().filter(|_| !comparison.is_exhaustive) {
        let words = [samples(grammars[side], (length + 1..).take(SAMPLES), budget)?, covering(grammars[side], budget)?]
            .concat();
        long.extend(words.into_iter().filter(|word| word.len() > length).map(|word| (word.len(), word, side)));
    }
    tiny_sort::unstable::sort(&mut long);
    long.dedup();
    for (_, word, side) in &long {
        if !derives(grammars[1 - side], names(grammars[*side], word), budget)? {
            return Ok(differs(word, *side, false));
        }
    }
    Ok(Finding::Agrees { length, samples: long.len() })
}

/// A machine cannot list its words, so both are run on every short word, and on words of the one that has a grammar.
fn try_each(
    languages: [&Language; 2],
    grammars: [Option<Grammar>; 2],
    budget: &mut Budget,
) -> Result<Finding, LimitPassed> {
    let (alphabet, mut words, mut last) = (languages[0].letters(), vec![String::new()], 0..1);
    let mut length = 0;
    while length < LENGTHS[1] && words.len() + last.len() * alphabet.len() <= MOST_TRIED {
        let longer =
            Vec::from_iter(words[last].iter().flat_map(|word| alphabet.iter().map(move |c| format!("{word}{c}"))));
        (last, length) = (words.len()..words.len() + longer.len(), length + 1);
        words.extend(longer);
    }
    let short = words.len();
    for grammar in grammars.iter().flatten().map(Grammar::over_characters) {
        let first = first_words(&grammar, OWN_WORDS, &mut budget.part(ENUMERATING_WORK)).unwrap_or_default().0;
        for word in first
            .into_iter()
            .chain(samples(&grammar, (length + 1..).take(SAMPLES / 2), budget)?)
            .filter(|word| word.len() > length)
        {
            // Without its last letter, it is likely to be a near miss.
            words.extend([word.len(), word.len() - 1].map(|end| names(&grammar, &word).take(end).collect()));
        }
    }
    tiny_sort::unstable::sort_by_key(&mut words, |word| (word.chars().count(), word.clone()));
    words.dedup();
    let (mut tallies, mut fault, mut endless) = (Vec::<Tally>::new(), None, Vec::new());
    for word in &words {
        let (Some(wanted), Some(given)) = (languages[0].has(word, budget)?, languages[1].has(word, budget)?) else {
            endless.push(word.clone());
            if endless.len() == MOST_ENDLESS { break } else { continue }
        };
        tallies.resize(word.chars().count() + 1, Tally::default());
        let tally = &mut tallies[word.chars().count()];
        [
            (&mut tally.all, true),
            (&mut tally.wanted, wanted),
            (&mut tally.given, given),
            (&mut tally.both, wanted && given),
        ]
        .into_iter()
        .for_each(|(count, holds)| *count += f64::from(holds));
        fault = fault.or((wanted != given).then_some((word, wanted, endless.is_empty())));
    }
    Ok(match (fault, endless.into_iter().next()) {
        (Some((word, is_wanted, is_first)), _) => {
            let is_shortest = is_first && word.chars().count() <= length;
            Finding::Differs { word: letters(word), is_wanted, is_shortest, likeness: likeness(&tallies) }
        }
        (None, Some(word)) => Finding::RunsOn(word, super::language::MOST_MOVES),
        (None, None) => Finding::Agrees { length, samples: words.len() - short },
    })
}
