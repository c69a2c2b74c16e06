//! What a student has usually overlooked, when a FIRST or FOLLOW set is wrong.

use lextern_core::grammar::analysis::Reason;
use lextern_core::grammar::{NonterminalId, Symbol};
use lextern_worksheet::Slip;
use lextern_worksheet::show::symbols::Shown;

use crate::analysis::Analysis;
use crate::prelude::*;

/// `side` is 0 for FIRST and 1 for FOLLOW. `None` if all that can be said is that some member does not belong.
pub fn explain(analysis: &Analysis, side: usize, owner: NonterminalId, slip: &Slip) -> Option<Message> {
    let (sets, head) = ([&analysis.sets.first, &analysis.sets.follow][side], analysis.nonterminal(owner));
    let name = [say::first_of, say::follow_of][side](head.clone());
    if slip.extra.iter().any(|extra| extra == "ε") {
        return Some(if side == 0 { say::slip_not_nullable(name, head) } else { say::slip_epsilon_in_follow() });
    }
    let missing = slip.missing.first().filter(|_| slip.extra.is_empty())?;
    let Some(member) = analysis.lookaheads().find(|&id| analysis.written(Symbol::Terminal(id)) == missing) else {
        return Some(say::member_missing_from(
            Value::Epsilon,
            name,
            analysis.production(analysis.sets.nullable.0[owner]?),
        ));
    };
    let (production, passed) = match sets.history[sets.origin(owner, member)?].reason {
        Reason::Start => return Some(say::slip_end_marker(name, head)),
        Reason::Begins { production, at } => (production, 0..at),
        Reason::Precedes { production, at, next } => (production, at + 1..next),
        Reason::Ends { production, at } => (production, at + 1..analysis.productions[production].body.len()),
    };
    let remark = say::member_missing_from(analysis.terminal(member), name, analysis.production(production));
    let passed: &[Symbol] = &analysis.productions[production].body[passed];
    Some(if passed.is_empty() {
        remark
    } else {
        say::two_sentences(remark, say::slip_stops_at_nullable(analysis.string(passed)))
    })
}
