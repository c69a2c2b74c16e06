//! Whether two scanners give the same tokens and errors on every text.
//!
//! A scanner looks ahead, so it is run as a nondeterministic machine that guesses where each lexeme ends. The guess stays
//! open as a state of its DFA which must never come to accept. Each text then has one complete run, and a search of the
//! pairs of runs finds a shortest text on which the two differ.

use crate::chars::{Alphabet, CharSet};
use crate::lexical::{Action, Context, Rule, Scanner};
use crate::regular::nfa::reached;
use crate::regular::{PatternId, StateId};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed};

/// What a lexeme comes to.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Token {
        name: String,
        attribute: Option<String>,
    },
    /// Code that is not run decides.
    Unknown,
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sort {
    Token,
    Skipped,
    Error,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Run {
    /// The state that the next lexeme, or the one in hand, begins in.
    start: StateId,
    /// The lexeme in hand: its state, what it is guessed to be, and its first character where that names a token.
    lexeme: Option<(StateId, Sort, Option<char>)>,
    /// Where earlier lexemes would be, had they gone on.
    passed: Vec<StateId>,
}

/// One way to take a character: what it is part of, the token that it ends, and the run after it.
type Move = (Sort, Option<Outcome>, Run);

/// For each state, what a longer lexeme through it can be.
type Ahead = IndexVec<StateId, Vec<Sort>>;

impl Sort {
    const ALL: [Sort; 3] = [Sort::Token, Sort::Skipped, Sort::Error];

    fn of(outcome: &Option<Outcome>) -> Sort {
        match outcome {
            None => Sort::Skipped,
            Some(Outcome::Error) => Sort::Error,
            Some(_) => Sort::Token,
        }
    }

    fn ahead(scanner: &Scanner) -> Ahead {
        let (dfa, mut ahead) = (&scanner.dfa, Ahead::from_iter(scanner.dfa.states().map(|_| Vec::new())));
        let backwards = || dfa.states().flat_map(|from| dfa.transitions(from).map(move |(_, to)| (to, from)));
        for sort in Sort::ALL {
            let gives = |id: PatternId| Sort::of(&Outcome::of(Some(&scanner.rules.list[id]), None)) == sort;
            let leads = reached(dfa.accepts.iter().map(|rule| rule.is_some_and(gives)).collect(), backwards());
            for state in dfa.states().filter(|&state| dfa.transitions(state).any(|(_, to)| leads[to])) {
                ahead[state].push(sort);
            }
        }
        ahead
    }
}

impl Outcome {
    /// `None` for a lexeme that is skipped. `first` is its first character.
    pub fn of(rule: Option<&Rule>, first: Option<char>) -> Option<Outcome> {
        let Some(rule) = rule.filter(|rule| !rule.reports_error) else { return Some(Outcome::Error) };
        let name = match rule.action {
            _ if rule.is_unknown => return Some(Outcome::Unknown),
            Action::Token => rule.name.clone(),
            Action::Character => first.into_iter().collect(),
            Action::Skip | Action::Stop => return None,
        };
        Some(Outcome::Token { name, attribute: rule.attribute.clone() })
    }

    /// Names match in any case, and an attribute that is not asked for does no harm.
    pub fn is_met_by(&self, given: &Outcome) -> bool {
        let plain = |name: &String| match &name.chars().collect::<Vec<_>>()[..] {
            ['\'', c, '\''] | [c] if !c.is_alphabetic() => c.to_string(),
            _ => name.to_lowercase(),
        };
        match (self, given) {
            (Outcome::Token { name, attribute }, Outcome::Token { name: other, attribute: others }) => {
                plain(name) == plain(other)
                    && (attribute.is_none() || attribute.as_ref().map(plain) == others.as_ref().map(plain))
            }
            _ => self == given,
        }
    }
}

fn are_alike(wanted: &Option<Outcome>, given: &Option<Outcome>) -> bool {
    wanted.as_ref().zip(given.as_ref()).map_or(wanted == given, |(wanted, given)| wanted.is_met_by(given))
}

/// Whether [`difference`] can follow it. It cannot give text back, or stop early.
pub fn is_provable(scanner: &Scanner) -> bool {
    scanner.rules.list.iter().all(|rule| rule.trailing.is_none() && (rule.action != Action::Stop || rule.is_for_end))
}

/// One character for each class that the two tell apart, within `alphabet`.
fn letters(scanners: [&Scanner; 2], alphabet: &CharSet, budget: &mut Budget) -> Result<Vec<char>, LimitPassed> {
    let rules = scanners.iter().flat_map(|scanner| &scanner.rules.list);
    let named = rules.filter_map(|rule| rule.name.trim_matches('\'').parse().ok()).chain(['\n']).map(CharSet::single);
    let classes = scanners.iter().flat_map(|scanner| &scanner.dfa.alphabet.classes).cloned();
    let classes = Alphabet::partition(&Vec::from_iter(classes.chain(named).chain([alphabet.clone()])), budget)?.classes;
    let mut letters = Vec::from_iter(classes.iter().map(CharSet::example).filter(|&c| alphabet.contains(c)));
    // Of the shortest texts that differ, one that can be read is found first.
    letters.sort_by_key(|c| c.is_control());
    Ok(letters)
}

impl Run {
    fn context(&self, scanner: &Scanner) -> Context {
        scanner.contexts[self.start.index()]
    }

    fn moves(&self, scanner: &Scanner, ahead: &Ahead, c: char) -> Vec<Move> {
        let dfa = &scanner.dfa;
        let mut passed = Vec::from_iter(self.passed.iter().filter_map(|&state| dfa.read(state, c)));
        if passed.iter().any(|&state| dfa.accepts[state].is_some()) {
            return Vec::new();
        }
        passed.sort_unstable();
        passed.dedup();
        let state = dfa.read(self.lexeme.map_or(self.start, |lexeme| lexeme.0), c);
        let names_by_character = scanner.rules.list.iter().any(|rule| rule.action == Action::Character);
        let first = self.lexeme.map_or(names_by_character.then_some(c), |lexeme| lexeme.2);
        let is_guessed = |sort: &Sort| self.lexeme.is_none_or(|lexeme| lexeme.1 == *sort);

        let going_on = |sort: Sort| {
            let lexeme = Some((state.filter(|&state| ahead[state].contains(&sort))?, sort, first));
            Some((sort, None, Run { start: self.start, lexeme, passed: passed.clone() }))
        };
        let mut moves = Vec::from_iter(Sort::ALL.into_iter().filter(is_guessed).filter_map(going_on));

        let rule = state.and_then(|state| dfa.accepts[state]).map(|id| &scanner.rules.list[id]);
        let outcome = Outcome::of(rule, first);
        let sort = Sort::of(&outcome);
        // Where no rule matches, one character is an error.
        if is_guessed(&sort) && (rule.is_some() || self.lexeme.is_none()) {
            let condition = rule.and_then(|rule| rule.begins).unwrap_or(self.context(scanner).condition);
            let start = scanner.start(Context { condition, at_line_start: c == '\n' });
            passed.extend(state);
            moves.push((sort, outcome.filter(|_| sort == Sort::Token), Run { start, lexeme: None, passed }));
        }
        moves
    }

    /// What an `<<EOF>>` rule gives.
    fn at_end(&self, scanner: &Scanner) -> Option<Outcome> {
        Outcome::of(Some(&scanner.rules.list[scanner.end_rule(self.context(scanner))?]), None)
    }
}

/// A shortest text over `alphabet` on which the second scanner does not give what the first does.
pub fn difference(
    scanners: [&Scanner; 2],
    alphabet: &CharSet,
    budget: &mut Budget,
) -> Result<Option<String>, LimitPassed> {
    let letters = letters(scanners, alphabet, budget)?;
    let first = scanners.map(|scanner| Run { start: scanner.start(Context::START), lexeme: None, passed: Vec::new() });
    let (mut pairs, mut came_by) = (Interner::from_iter([(first, false)]), vec![None]);
    let (ahead, mut done) = (scanners.map(Sort::ahead), 0);
    while let Some((runs, has_differed)) = pairs.get_index(done).cloned() {
        let differs = has_differed || !are_alike(&runs[0].at_end(scanners[0]), &runs[1].at_end(scanners[1]));
        if differs && runs.iter().all(|run| run.lexeme.is_none()) {
            let way = std::iter::successors(came_by[done], |&(before, _): &(usize, char)| came_by[before]);
            return Ok(Some(Vec::from_iter(way.map(|step| step.1)).into_iter().rev().collect()));
        }
        for &c in &letters {
            let [wanted, given] = [0, 1].map(|side| runs[side].moves(scanners[side], &ahead[side], c));
            budget.spend(8 + 24 * wanted.len() * given.len())?;
            for (one, other) in wanted.iter().flat_map(|one| given.iter().map(move |other| (one, other))) {
                let differs = has_differed || one.0 != other.0 || !are_alike(&one.1, &other.1);
                if pairs.insert(([one.2.clone(), other.2.clone()], differs)) {
                    came_by.push(Some((done, c)));
                }
            }
        }
        budget.check(Limit::Cells, 20 * pairs.len())?;
        done += 1;
    }
    Ok(None)
}

/// For each pair of states that the two automata can be in, a shortest text that leads there.
pub fn probes(scanners: [&Scanner; 2], alphabet: &CharSet, budget: &mut Budget) -> Result<Vec<String>, LimitPassed> {
    let letters = letters(scanners, alphabet, budget)?;
    let starts = scanners.map(|scanner| Some(scanner.start(Context::START)));
    let (mut pairs, mut texts, mut done) = (Interner::from_iter([starts]), vec![String::new()], 0);
    while let Some(&pair) = pairs.get_index(done) {
        budget.spend(letters.len() * (8 + texts[done].len()))?;
        for &c in &letters {
            if pairs.insert([0, 1].map(|side| scanners[side].dfa.read(pair[side]?, c))) {
                texts.push(format!("{}{c}", texts[done]));
            }
        }
        done += 1;
    }
    Ok(texts)
}
