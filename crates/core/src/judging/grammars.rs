//! Searches for a word that just one of two grammars derives.

use super::finding::Finding;
use super::likeness::{Tally, likeness};
use super::sentences::{covering, derives, names, samples};
use crate::grammar::Grammar;
use crate::grammar::general::earley::Earley;
use crate::grammar::language::compare::compare_lengths;
use crate::grammar::language::words::Word;
use crate::{Budget, Interner, LimitPassed};

/// Words are counted for partial credit up to the first length, and searched up to the second.
const LENGTHS: [usize; 2] = [8, 24];
const ENUMERATING_WORK: usize = 2_000_000;
/// Long words are parsed from the shortest up, as far as this reaches.
const PARSING_WORK: usize = 20_000_000;
const SAMPLES: usize = 30;

/// Whether words must be compared as texts: `id` in one grammar and `i d` in the other are the same.
pub(super) fn are_cut_otherwise([wanted, given]: [&Grammar; 2]) -> bool {
    let is_used = |grammar: &Grammar, name: &String| grammar.terminals.raw.contains(name);
    let is_spelled = |name: &String, other: &Grammar| {
        !is_used(other, name) && name.chars().all(|c| other.terminals.iter().any(|part| part.contains(c)))
    };
    given.terminals.iter().any(|name| is_spelled(name, wanted))
        || wanted.terminals.iter().any(|name| is_spelled(name, given))
}

pub(super) fn search(grammars: [&Grammar; 2], budget: &mut Budget) -> Result<Finding, LimitPassed> {
    let finding = by_terminals(grammars, ENUMERATING_WORK, budget)?;
    if !matches!(finding, Finding::Differs { .. }) || !are_cut_otherwise(grammars) {
        return Ok(finding);
    }
    let as_texts = by_terminals(grammars.map(Grammar::over_characters).each_ref(), ENUMERATING_WORK, budget)?;
    let Finding::Differs { word, is_wanted, .. } = &finding else { return Ok(as_texts) };
    // A word of terminals reads better, if it shows a fault as a text too.
    let other = grammars[usize::from(*is_wanted)].over_characters();
    let text = super::finding::letters(&word.concat());
    let is_shared = derives(&Earley::new(&other, budget)?, text.iter().map(String::as_str), budget)?;
    Ok(if is_shared { as_texts } else { finding })
}

/// Both languages word by word, as far as `work` allows, and then longer words of each against the other.
pub(super) fn by_terminals(grammars: [&Grammar; 2], work: usize, budget: &mut Budget) -> Result<Finding, LimitPassed> {
    let comparison = compare_lengths(grammars, LENGTHS[0]..=LENGTHS[1], &mut budget.part(work))?;
    let size = Interner::from_iter(grammars.iter().flat_map(|grammar| &grammar.terminals)).len();
    let tallies = (0..).zip(&comparison.counts).zip(&comparison.shared).map(|((length, &[wanted, given]), &both)| {
        Tally { all: (size as f64).powi(length), wanted: wanted as f64, given: given as f64, both: both as f64 }
    });
    let (likeness, compared) = (likeness(&Vec::from_iter(tallies)), comparison.counts.len());
    let differs = |word: &Word, side: usize, is_shortest: bool| Finding::Differs {
        word: names(grammars[side], word).map(String::from).collect(),
        is_wanted: side == 0,
        is_shortest,
        likeness,
    };
    if let Some((word, side)) = &comparison.witness {
        return Ok(differs(word, *side, true));
    }

    let mut long = [Vec::new(), Vec::new()];
    for side in [0, 1].into_iter().filter(|_| !comparison.is_exhaustive) {
        let random = samples(grammars[side], (compared..).take(SAMPLES), budget)?;
        long[side] = [covering(grammars[side], budget)?, random].concat();
        long[side].retain(|word| word.len() >= compared);
    }
    let spelled = |side: usize, word| Vec::from_iter(names(grammars[side], word));
    let made = [0, 1].map(|side| Interner::from_iter(long[side].iter().map(|word| spelled(side, word))));
    let mut open = Vec::from_iter([0, 1].into_iter().flat_map(|side| long[side].iter().map(move |word| (side, word))));
    // A word that both have made needs no parsing.
    open.retain(|&(side, word)| !made[1 - side].contains(&spelled(side, word)));
    open.sort_by_key(|(_, word)| word.len());

    let mut agreed = made[0].iter().filter(|&word| made[1].contains(word)).count();
    let parsers = [Earley::new(grammars[0], budget)?, Earley::new(grammars[1], budget)?];
    let parsing = &mut budget.part(PARSING_WORK);
    for (side, word) in open {
        match derives(&parsers[1 - side], names(grammars[side], word), parsing) {
            Ok(true) => agreed += 1,
            Ok(false) => return Ok(differs(word, side, false)),
            Err(passed) if agreed == 0 => return Err(passed),
            Err(_) => break,
        }
    }
    Ok(Finding::Agrees { length: compared.saturating_sub(1), samples: agreed })
}
