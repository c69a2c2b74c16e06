//! Where one small edit would mend a grammar's language.

use crate::grammar::analysis::Shortest;
use crate::grammar::general::earley::Earley;
use crate::grammar::{Grammar, NonterminalId, Production, ProductionId, Symbol};
use crate::judging::finding::Finding;
use crate::judging::grammars::by_terminals;
use crate::judging::sentences::derives;
use crate::{Budget, LimitPassed};

/// For trying the edits on words that are known to tell, and for searching one edit that gets those right.
const MENDING_WORK: usize = 1_500_000;
const SEARCHING_WORK: usize = 100_000;
const MOST_SEARCHES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mend {
    /// It needs one more body: ε, or this symbol alone.
    Add(NonterminalId, Option<Symbol>),
    /// It goes, or one symbol of it is left out, changed or put in.
    Change(ProductionId),
}

/// One edit after which `given` derives what `wanted` does, if the work allows to find one. They differ on `witness`.
pub fn mend(given: &Grammar, wanted: &Grammar, witness: (Vec<String>, bool), budget: &Budget) -> Option<Mend> {
    let mut trial = given.clone();
    trial.terminals.extend(wanted.terminals.iter().filter(|name| !given.terminals.raw.contains(name)).cloned());
    let nonterminals = trial.nonterminals.indices().map(Symbol::Nonterminal);
    let symbols = Vec::from_iter(nonterminals.chain(trial.terminals.indices().map(Symbol::Terminal)));
    let (mut known, mut trying) = (vec![witness], budget.part(MENDING_WORK));
    let shortest = Shortest::new(given, &mut trying).ok()?;

    for (mend, body) in edits(given, &symbols, &shortest) {
        trial.productions.clone_from(&given.productions);
        match (mend, body) {
            (Mend::Add(head, _), Some(body)) => {
                _ = trial.productions.push(Production::new(head, body, Default::default()))
            }
            (Mend::Change(id), Some(body)) => trial.productions[id].body = body,
            (Mend::Change(id), None) => _ = trial.productions.remove(id),
            (Mend::Add(..), None) => {}
        }
        if !fits(&trial, &known, &mut trying).ok()? {
            continue;
        }
        match by_terminals([wanted, &trial], SEARCHING_WORK, &mut budget.clone()).ok()? {
            Finding::Differs { word, is_wanted, .. } if known.len() < MOST_SEARCHES => {
                known.insert(0, (word, is_wanted))
            }
            Finding::Differs { .. } => return None,
            _ => return Some(mend),
        }
    }
    None
}

fn fits(grammar: &Grammar, known: &[(Vec<String>, bool)], budget: &mut Budget) -> Result<bool, LimitPassed> {
    budget.spend(16 * grammar.productions.len())?;
    let parser = Earley::new(grammar, budget)?;
    for (word, is_wanted) in known {
        if derives(&parser, word.iter().map(String::as_str), budget)? != *is_wanted {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The likeliest slips first, each with the body that it leaves.
fn edits<'a>(
    grammar: &'a Grammar,
    symbols: &'a [Symbol],
    shortest: &Shortest,
) -> impl Iterator<Item = (Mend, Option<Vec<Symbol>>)> + use<'a> {
    let mut heads = Vec::from_iter(grammar.nonterminals.indices().rev());
    heads.sort_by_key(|&head| shortest.is_productive(head));
    let added = |head: NonterminalId, symbol: Option<Symbol>| (Mend::Add(head, symbol), Some(Vec::from_iter(symbol)));
    let spliced = move |removed: usize, symbol: Option<Symbol>| {
        grammar.productions.iter_enumerated().flat_map(move |(id, Production { body, .. })| {
            let edited = move |at: usize| [&body[..at], symbol.as_slice(), &body[at + removed..]].concat();
            (0..body.len() + 1 - removed).map(move |at| (Mend::Change(id), Some(edited(at))))
        })
    };
    let each = || symbols.iter().copied().map(Some);
    (heads.into_iter().map(move |head| added(head, None)))
        .chain(grammar.productions.indices().map(|id| (Mend::Change(id), None)))
        .chain(spliced(1, None))
        .chain(each().flat_map(move |symbol| spliced(1, symbol)))
        .chain(each().flat_map(move |symbol| grammar.nonterminals.indices().map(move |head| added(head, symbol))))
        .chain(each().flat_map(move |symbol| spliced(0, symbol)))
}
