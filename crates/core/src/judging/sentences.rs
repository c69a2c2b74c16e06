//! The sentences that a grammar is tried by, beyond its shortest.

use crate::grammar::analysis::Shortest;
use crate::grammar::general::earley::Earley;
use crate::grammar::language::words::Word;
use crate::grammar::sentence::of_word;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::{Budget, IndexVec, Interner, LimitPassed, NoTrace};

const LONGEST_COVERING: usize = 200;
const MOST_COVERING: usize = 4000;

/// A nonterminal between two strings.
type Context = (Vec<Symbol>, NonterminalId, Vec<Symbol>);

pub(super) fn names<'a>(grammar: &'a Grammar, word: &'a Word) -> impl Iterator<Item = &'a str> + Clone {
    word.iter().map(|&id| grammar.terminals[id].as_str())
}

/// The word whose terminals have these names, if the grammar has them all.
pub(super) fn word_of<'a>(grammar: &Grammar, names: impl Iterator<Item = &'a str>) -> Option<Word> {
    names.map(|name| grammar.terminals.position(|terminal| terminal == name)).collect()
}

/// Whether the terminals with these names make a sentence.
pub(super) fn derives<'a>(
    parser: &Earley,
    names: impl Iterator<Item = &'a str>,
    budget: &mut Budget,
) -> Result<bool, LimitPassed> {
    let Some(word) = word_of(parser.grammar, names) else { return Ok(false) };
    Ok(parser.chart(&of_word(parser.grammar, &word), budget, &mut NoTrace)?.is_accepted)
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
            if goes_on && shortest.length(body).is_some_and(|least| least <= 4 * length) {
                form.splice(at..=at, body.iter().copied());
            }
        }
        if shortest.length(&form) <= Some(8 * length) {
            words.push(shortest.word(grammar, &form, budget)?);
        }
    }
    Ok(words)
}

/// A word for each production, and then for each production at each place where its head occurs. Chance would seldom
/// pick the one that is wrong, as in `while F do S` for `while E do S`.
///
/// A body with no terminal, such as `T E'`, hands its place on to its nonterminals.
pub(super) fn covering(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Word>, LimitPassed> {
    let (shortest, mut alternatives) = (Shortest::new(grammar, budget)?, grammar.alternatives());
    let body = |id: ProductionId| &grammar.productions[id].body[..];
    alternatives.iter_mut().for_each(|ids| ids.retain(|&id| shortest.length(body(id)).is_some()));
    let has_no_terminal = |body: &[Symbol]| body.iter().all(|symbol| symbol.nonterminal().is_some());

    let reached = contexts(grammar, &alternatives, (Vec::new(), grammar.start, Vec::new()), |_| true, budget)?;
    let places = reached.iter().flat_map(|outer| alternatives[outer.1].iter().flat_map(|&id| inside(outer, body(id))));
    let mut words = Interner::default();
    let mut add = |(before, head, after): &Context, budget: &mut Budget| {
        for form in alternatives[*head].iter().map(|&id| [before, body(id), after].concat()) {
            if shortest.length(&form) <= Some(LONGEST_COVERING) {
                words.insert(shortest.word(grammar, &form, budget)?);
            }
        }
        Ok::<_, LimitPassed>(words.len())
    };
    reached.iter().try_for_each(|context| add(context, budget).map(drop))?;
    'places: for place in places.take(MOST_COVERING) {
        for context in contexts(grammar, &alternatives, place, has_no_terminal, budget)? {
            if add(&context, budget)? >= MOST_COVERING {
                break 'places;
            }
        }
    }
    Ok(words.into_iter().collect())
}

/// Each nonterminal of `body`, once that has replaced the one in `outer`.
fn inside<'a>((before, _, after): &'a Context, body: &'a [Symbol]) -> impl Iterator<Item = Context> {
    let around = move |at: usize| {
        Some(([before, &body[..at]].concat(), body[at].nonterminal()?, [&body[at + 1..], after].concat()))
    };
    (0..body.len()).filter_map(around)
}

/// The first place of each nonterminal that `from` leads to, by the bodies that are `followed`.
fn contexts(
    grammar: &Grammar,
    alternatives: &IndexVec<NonterminalId, Vec<ProductionId>>,
    from: Context,
    followed: impl Fn(&[Symbol]) -> bool,
    budget: &mut Budget,
) -> Result<Vec<Context>, LimitPassed> {
    let (mut is_met, mut found, mut done) = (Interner::from_iter([from.1]), vec![from], 0);
    while let Some(outer) = found.get(done).cloned() {
        let bodies = alternatives[outer.1].iter().map(|&id| &grammar.productions[id].body[..]);
        for body in bodies.filter(|body| followed(body)) {
            budget.spend(body.len() * (4 + outer.0.len() + body.len() + outer.2.len()))?;
            found.extend(inside(&outer, body).filter(|inner| is_met.insert(inner.1)));
        }
        done += 1;
    }
    Ok(found)
}
