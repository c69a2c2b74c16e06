//! A language, by whatever describes it best.

use std::collections::VecDeque;

use crate::grammar::analysis::Shortest;
use crate::grammar::general::earley::Earley;
use crate::grammar::language::words::Word;
use crate::grammar::sentence::of_word;
use crate::grammar::{Grammar, Symbol};
use crate::machines::turing::Turing;
use crate::machines::turing::run::{Ending, Runner};
use crate::regular::convert::linear::{self, Side};
use crate::regular::subset::{DeadState, determinize};
use crate::regular::{Dfa, Nfa};
use crate::{Budget, Limit, LimitPassed, NoTrace};

/// A Turing machine that has not halted after this many moves is given up.
pub(super) const MOST_MOVES: usize = 20_000;
/// A wider class, such as `.`, is tried by its first few characters.
const LETTERS_OF_A_CLASS: usize = 10;
const LONGEST_COVERING: usize = 200;

#[derive(Clone)]
pub enum Language {
    Regular(Dfa),
    ContextFree(Grammar),
    /// With its input alphabet.
    Machine(Turing, Vec<char>),
}

impl Language {
    pub fn of_nfa(nfa: &Nfa, budget: &mut Budget) -> Result<Language, LimitPassed> {
        Ok(Language::Regular(determinize(nfa, DeadState::Hide, budget, &mut NoTrace)?.dfa))
    }

    /// A regular grammar over letters becomes an automaton, so that it can be proved right.
    pub fn of_grammar(grammar: &Grammar, budget: &mut Budget) -> Result<Language, LimitPassed> {
        match linear::side(grammar).ok().filter(|_| grammar.terminals.iter().all(|name| name.chars().count() == 1)) {
            Some(side) => Language::of_nfa(&linear::to_nfa(grammar, side, &mut NoTrace), budget),
            None => Ok(Language::ContextFree(grammar.clone())),
        }
    }

    /// The characters that its words are made of, in order.
    pub fn letters(&self) -> Vec<char> {
        let mut letters: Vec<char> = match self {
            Language::Regular(dfa) => {
                dfa.alphabet.classes.iter().flat_map(|class| class.chars().take(LETTERS_OF_A_CLASS)).collect()
            }
            Language::ContextFree(grammar) => grammar.terminals.iter().flat_map(|name| name.chars()).collect(),
            Language::Machine(_, letters) => letters.clone(),
        };
        tiny_sort::unstable::sort(&mut letters);
        letters.dedup();
        letters
    }

    /// `None` for a Turing machine, and for an automaton with a class too wide to write out.
    pub(super) fn grammar(&self) -> Option<Grammar> {
        match self {
            Language::Regular(dfa) => {
                let names = Vec::from_iter((0..=dfa.state_count()).map(|state| format!("Q{state}")));
                Some(linear::to_grammar(&dfa.to_nfa(), &names, Side::Right).ok()?.0)
            }
            Language::ContextFree(grammar) => Some(grammar.clone()),
            Language::Machine(..) => None,
        }
    }

    /// `None` if a machine neither halts nor comes round to where it was.
    pub fn has(&self, word: &str, budget: &mut Budget) -> Result<Option<bool>, LimitPassed> {
        Ok(match self {
            Language::Regular(dfa) => Some(
                word.chars()
                    .try_fold(Dfa::START, |state, c| dfa.read(state, c))
                    .is_some_and(|end| dfa.accepts[end].is_some()),
            ),
            Language::ContextFree(grammar) => {
                let letters = word.char_indices().map(|(at, c)| &word[at..at + c.len_utf8()]);
                Some(derives(&grammar.over_characters(), letters, budget)?)
            }
            Language::Machine(machine, _) => {
                let (mut machine, mut moves) = (machine.clone(), budget.clone());
                let initial = machine.initial(word);
                moves.set(Limit::Steps, MOST_MOVES);
                let run = Runner::new(&machine, budget)?.run(initial, &moves);
                budget.spend(run.branch.map_or(run.steps, |branch| 20 * branch.1))?;
                (!matches!(run.ending, Ending::Undecided(_))).then_some(run.ending == Ending::Accepts)
            }
        })
    }
}

/// Whether the terminals with these names make a sentence.
pub(super) fn derives<'a>(
    grammar: &Grammar,
    names: impl Iterator<Item = &'a str>,
    budget: &mut Budget,
) -> Result<bool, LimitPassed> {
    let word: Option<Word> = names.map(|name| grammar.terminals.position(|own| own == name)).collect();
    let Some(word) = word else { return Ok(false) };
    Ok(Earley::new(grammar, budget)?.chart(&of_word(grammar, &word), budget, &mut NoTrace)?.is_accepted)
}

/// A word from a random derivation, for each of `lengths`: about that long, if the language has one. They are the same each time.
pub(super) fn samples(
    grammar: &Grammar,
    lengths: impl Iterator<Item = usize>,
    budget: &mut Budget,
) -> Result<Vec<Word>, LimitPassed> {
    let (shortest, alternatives, mut random) =
        (Shortest::new(grammar, budget)?, grammar.alternatives(), fastrand::Rng::with_seed(1));
    let mut below = |count: usize| random.u32(..count.max(1) as u32) as usize;
    let mut words = Vec::new();
    for length in lengths.filter(|_| shortest.is_productive(grammar.start)) {
        let mut form = vec![Symbol::Nonterminal(grammar.start)];
        for _ in 0..8 * length {
            budget.spend(4 * form.len())?;
            let open = Vec::from_iter((0..form.len()).filter_map(|at| Some((at, form[at].nonterminal()?))));
            let Some(&(at, head)) = open.get(below(open.len())).filter(|_| shortest.length(&form) < Some(length))
            else {
                break;
            };
            let body = &grammar.productions[alternatives[head][below(alternatives[head].len())]].body;
            let goes_on = open.len() > 1 || body.iter().any(|symbol| symbol.nonterminal().is_some());
            if goes_on && shortest.length(body).is_some_and(|own| own <= 4 * length) {
                form.splice(at..=at, body.iter().copied());
            }
        }
        if shortest.length(&form) <= Some(8 * length) {
            words.push(shortest.word(grammar, &form, budget)?);
        }
    }
    Ok(words)
}

/// For each production, a word whose derivation uses it. Chance would seldom pick the one production that is wrong.
pub(super) fn covering(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Word>, LimitPassed> {
    let (shortest, alternatives) = (Shortest::new(grammar, budget)?, grammar.alternatives());
    // Sentential forms, each with the place of a nonterminal that no earlier one was for.
    let mut forms = VecDeque::from([(vec![Symbol::Nonterminal(grammar.start)], 0, grammar.start)]);
    let (mut is_met, mut words) = (grammar.for_each_nonterminal(false), Vec::new());
    is_met[grammar.start] = true;
    while let Some((form, at, head)) = forms.pop_front() {
        for body in alternatives[head].iter().map(|&id| &grammar.productions[id].body) {
            let next = [&form[..at], body, &form[at + 1..]].concat();
            budget.spend(next.len())?;
            if shortest.length(&next).is_some_and(|length| length <= LONGEST_COVERING) {
                words.push(shortest.word(grammar, &next, budget)?);
                let inner = (at..).zip(body).filter_map(|(at, symbol)| Some((at, symbol.nonterminal()?)));
                let fresh = inner.filter(|&(_, id)| !std::mem::replace(&mut is_met[id], true));
                forms.extend(fresh.map(|(at, id)| (next.clone(), at, id)));
            }
        }
    }
    Ok(words)
}
