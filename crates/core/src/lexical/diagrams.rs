//! A transition diagram for each token, and the hand-made scanner that tries them one after another.
//!
//! Such a scanner follows a diagram as far as it can, and takes the first that ends in an accepting state. That is
//! not always the longest match.

use super::{Context, Rules};
use crate::regular::minimize::{Partition, quotient};
use crate::regular::subset::{DeadState, determinize};
use crate::regular::{Dfa, PatternId, StateId, hopcroft};
use crate::{Budget, Interner, LimitPassed, NoTrace, Span, Trace};

pub struct TokenDiagram {
    pub name: String,
    /// The minimal DFA of the rules that give the token.
    pub dfa: Dfa,
}

/// In the order of the tokens' first rules, for the start of the text.
pub fn diagrams(rules: &Rules, budget: &mut Budget) -> Result<Vec<TokenDiagram>, LimitPassed> {
    let names: Interner<&String> =
        rules.list.iter().filter(|rule| rule.applies(Context::START)).map(|rule| &rule.name).collect();
    let diagram = |name: &String| {
        budget.spend(rules.list.len())?;
        let dfa = determinize(
            &rules.combined_nfa(&[Context::START], |rule| rule.name == *name).0,
            DeadState::Hide,
            budget,
            &mut NoTrace,
        )?
        .dfa;
        Ok(TokenDiagram {
            name: name.clone(),
            dfa: quotient(&dfa, &hopcroft::refine(&dfa, &Partition::initial(&dfa, DeadState::Hide))).dfa,
        })
    };
    names.into_iter().map(diagram).collect()
}

/// The diagram was followed over `span`, through `path`, and there it returned a token or failed.
#[derive(Clone, Debug)]
pub struct DiagramTried {
    pub diagram: usize,
    pub span: Span,
    pub path: Vec<StateId>,
    pub returned: Option<PatternId>,
}

/// Each lexeme with its rule, or with `None` for a character at which every diagram failed.
pub fn try_in_turn(
    diagrams: &[TokenDiagram],
    text: &str,
    budget: &mut Budget,
    trace: &mut impl Trace<DiagramTried>,
) -> Result<Vec<(Span, Option<PatternId>)>, LimitPassed> {
    let (mut lexemes, mut begin) = (Vec::new(), 0);
    while begin < text.len() {
        let mut found = (Span::new(begin, text.ceil_char_boundary(begin + 1)), None);
        for (index, TokenDiagram { dfa, .. }) in diagrams.iter().enumerate() {
            let (mut path, mut state, mut forward) = (vec![Dfa::START], Dfa::START, begin);
            while let Some((c, next)) = text[forward..].chars().next().and_then(|c| Some((c, dfa.read(state, c)?))) {
                (state, forward) = (next, forward + c.len_utf8());
                path.push(state);
            }
            budget.spend(6 + path.len())?;
            let (span, returned) = (Span::new(begin, forward), dfa.accepts[state].filter(|_| forward > begin));
            trace.report(|| DiagramTried { diagram: index, span, path, returned });
            if returned.is_some() {
                found = (span, returned);
                break;
            }
        }
        begin = found.0.end;
        lexemes.push(found);
    }
    Ok(lexemes)
}
