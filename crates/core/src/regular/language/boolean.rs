//! Intersection, difference and complement of expressions, as expressions: by way of DFAs and state elimination.

use super::product::{Connective, product};
use crate::chars::CharSet;
use crate::regular::convert::Terms;
use crate::regular::convert::elimination::{Gnfa, eliminate};
use crate::regular::minimize::{Partition, quotient};
use crate::regular::subset::{DeadState, determinize};
use crate::regular::thompson::{Concatenation, thompson};
use crate::regular::{Dfa, Op, Regex, hopcroft};
use crate::{Budget, LimitPassed, NoTrace};

fn minimal(dfa: &Dfa) -> Dfa {
    quotient(dfa, &hopcroft::refine(dfa, &Partition::initial(dfa, DeadState::Hide))).dfa
}

/// The minimal DFA of the words for which `connective` holds.
pub fn combined(operands: [&Regex; 2], connective: Connective, budget: &mut Budget) -> Result<Dfa, LimitPassed> {
    let mut dfa = |regex: &Regex| {
        let nfa = thompson(regex, Concatenation::Linked, &mut NoTrace).nfa;
        determinize(&nfa, DeadState::Hide, budget, &mut NoTrace).map(|subsets| minimal(&subsets.dfa))
    };
    let (first, second) = (dfa(operands[0])?, dfa(operands[1])?);
    Ok(minimal(&product([&first, &second], [Dfa::START; 2], connective, budget, &mut NoTrace)?.dfa))
}

/// Whether `connective` holds for some word.
pub fn holds(operands: [&Regex; 2], connective: Connective, budget: &mut Budget) -> Result<bool, LimitPassed> {
    Ok(combined(operands, connective, budget)?.accepts.iter().any(Option::is_some))
}

pub fn expression(dfa: &Dfa, budget: &mut Budget) -> Result<Regex, LimitPassed> {
    let mut terms = Terms::default();
    let term = eliminate(Gnfa::new(&dfa.to_nfa(), &mut terms), &[], &mut terms, budget, &mut NoTrace)?;
    Ok(terms.regex(term))
}

/// Every word.
pub fn everything() -> Regex {
    let mut regex = Regex::default();
    [Op::Chars(CharSet::all()), Op::Star].into_iter().for_each(|op| regex.push(op));
    regex
}
