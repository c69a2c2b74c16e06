//! What a user can ask of the sets: FIRST of any string, and how a member came to be in its set.

use lextern_core::grammar::analysis::{Reason, first_of};
use lextern_core::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use lextern_worksheet::show::symbols::Shown;

use crate::analysis::Analysis;
use crate::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Set {
    First,
    Follow,
}

/// The typed string, its FIRST without ε, and whether it is nullable.
pub fn first_of_typed(builder: &mut Builder, analysis: &Analysis) -> Option<(Vec<Symbol>, Vec<TerminalId>, bool)> {
    let typed = Some(builder.text_option(key::STRING, say::string_is()).trim()).filter(|typed| !typed.is_empty())?;
    let string = symbols(analysis, &typed.replace(['’', '′'], "'"))
        .map_err(|rest| builder.note(Default::default(), say::string_unknown(rest)))
        .ok()?;
    let (members, is_nullable) =
        (first_of(&string, &analysis.sets.nullable, &analysis.sets.first), analysis.sets.nullable.all(&string));
    Some((string, members, is_nullable))
}

/// By longest match; or the text from where no symbol fits.
fn symbols(grammar: &Grammar, mut text: &str) -> Result<Vec<Symbol>, String> {
    let mut string = Vec::new();
    while !text.is_empty() {
        let all =
            grammar.lookaheads().map(Symbol::Terminal).chain(grammar.nonterminals.indices().map(Symbol::Nonterminal));
        let found = all
            .filter(|&symbol| !grammar.name(symbol).is_empty() && text.starts_with(grammar.name(symbol)))
            .max_by_key(|&symbol| grammar.name(symbol).len());
        text = found
            .map(|symbol| &text[grammar.name(symbol).len()..])
            .or(text.strip_prefix('ε'))
            .ok_or(text)?
            .trim_start();
        string.extend(found);
    }
    Ok(string)
}

/// The click that asks about a member.
pub fn ask(grammar: &Grammar, set: Set, owner: NonterminalId, member: TerminalId) -> Pick {
    let (owner, member) =
        (grammar.option_name(Symbol::Nonterminal(owner)), grammar.option_name(Symbol::Terminal(member)));
    Pick::View(
        super::SETS,
        vec![(key::MEMBER, format!("{} {owner} {member}", if set == Set::First { "first" } else { "follow" }))],
    )
}

/// The member that was asked about, and the additions that carried it to its set, earliest first. They are numbered
/// through nullable, FIRST and FOLLOW.
pub fn chain(builder: &Builder, analysis: &Analysis) -> Option<(Set, NonterminalId, TerminalId, Vec<usize>)> {
    let [set, owner, member] = builder.request.option(key::MEMBER)?.split(' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    let (set, member) = (if set == "first" { Set::First } else { Set::Follow }, analysis.lookahead_named(member)?);
    let owner = analysis.nonterminals.indices().find(|&id| analysis.option_name(Symbol::Nonterminal(id)) == owner)?;
    let (sets, mut chain, mut source) = (&analysis.sets, Vec::new(), Some((set, owner)));
    while let Some((set, owner)) = source.filter(|_| chain.len() < 2000) {
        let (holder, skipped) =
            if set == Set::First { (&sets.first, 0) } else { (&sets.follow, sets.first.history.len()) };
        let index = holder.origin(owner, member)?;
        chain.insert(0, analysis.nullable_history.len() + skipped + index);
        source = match holder.history[index].reason {
            Reason::Start => None,
            Reason::Begins { production, at: next } | Reason::Precedes { production, next, .. } => {
                analysis.productions[production].body[next].nonterminal().map(|from| (Set::First, from))
            }
            Reason::Ends { production, .. } => Some((Set::Follow, analysis.productions[production].head)),
        };
    }
    Some((set, owner, member, chain))
}
