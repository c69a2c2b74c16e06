//! The language that answers are held to. Regular ones are proved equal to it, and others are searched for a fault.

use std::cell::OnceCell;

use super::finding::{Finding, letters};
use super::grammars::search;
use super::language::Language;
use super::likeness::{Tally, likeness};
use super::machines::input_alphabet;
use super::trials::Trials;
use crate::chars::CharSet;
use crate::regular::Dfa;
use crate::regular::language::product::{Connective, product, witness};
use crate::regular::language::words::counts;
use crate::{Budget, LimitPassed, NoTrace};

/// Words are counted for partial credit up to this length at least.
const COUNTED: usize = 8;
/// A wider class, such as `.`, is tried by its first few characters.
const LETTERS_OF_A_CLASS: usize = 10;

pub struct Standard {
    pub language: Language,
    /// The characters that an input may have.
    pub alphabet: CharSet,
    /// Words that a machine is always run on.
    examples: Vec<String>,
    /// They are the same for every answer, so a class needs them made once.
    trials: OnceCell<Result<Trials, LimitPassed>>,
}

impl Standard {
    /// Unless `alphabet` is given, it has the letters of the language and of the examples.
    pub fn new(
        language: Language,
        alphabet: Option<CharSet>,
        examples: Vec<String>,
        budget: &mut Budget,
    ) -> Result<Standard, LimitPassed> {
        let shown = CharSet::from_iter(examples.iter().flat_map(|word| word.chars()));
        let alphabet = match (alphabet, &language) {
            (Some(alphabet), _) => alphabet,
            (None, Language::Machine(machine)) => input_alphabet(machine, shown.chars().collect(), budget)?,
            (None, _) => CharSet::union([&language.characters(), &shown]),
        };
        Ok(Standard { language, alphabet, examples, trials: OnceCell::new() })
    }

    /// The characters that words are made of when they are tried one by one.
    pub fn letters(&self) -> Vec<char> {
        match &self.language {
            Language::Regular(dfa) => {
                let others = self.alphabet.without(&CharSet::union(&dfa.alphabet.classes));
                let classes = dfa.alphabet.classes.iter().chain([&others]);
                let letters = classes.flat_map(|class| class.chars().take(LETTERS_OF_A_CLASS));
                CharSet::from_iter(letters.filter(|&c| self.alphabet.contains(c))).chars().collect()
            }
            _ => self.alphabet.chars().take(10 * LETTERS_OF_A_CLASS).collect(),
        }
    }

    pub fn judge(&self, given: &Language, budget: &mut Budget) -> Result<Finding, LimitPassed> {
        if let (Language::Regular(wanted), Language::Regular(given)) = (&self.language, given) {
            return prove([wanted, given], budget);
        }
        if let [Some(wanted), Some(given)] = [&self.language, given].map(Language::grammar) {
            return search([&wanted, &given], budget);
        }
        let letters = self.letters();
        let trials = self.trials.get_or_init(|| Trials::new(&self.language, &letters, &self.examples, budget));
        trials.as_ref().map_err(|passed| *passed)?.judge([&self.language, given], &letters, budget)
    }
}

fn prove(dfas: [&Dfa; 2], budget: &mut Budget) -> Result<Finding, LimitPassed> {
    let Some(word) = witness(dfas, [Dfa::START; 2], Connective::Disagreement, budget)? else {
        return Ok(Finding::Equal);
    };
    let both = product(dfas, [Dfa::START; 2], Connective::Intersection, budget, &mut NoTrace)?.dfa;
    let longest = word.chars().count().clamp(COUNTED, 40);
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
        let [wanted, given, both] = counted.each_ref().map(|by_length| {
            by_length.get(length).map_or(0.0, |count| {
                count.iter_u32_digits().rev().fold(0.0, |high, low| high * 2f64.powi(32) + f64::from(low))
            })
        });
        Tally { all: size.powi(length as i32), wanted, given, both }
    };
    let is_wanted = dfas[0].takes(&word);
    Ok(Finding::Differs {
        word: letters(&word),
        is_wanted,
        is_shortest: true,
        likeness: likeness(&Vec::from_iter((0..=longest).map(tally))),
    })
}
