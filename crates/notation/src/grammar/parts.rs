//! A file of exercises holds several grammars, each under a comment. They are one until a part is chosen.

use lextern_core::Interner;

use super::item::{Item, Role};
use super::rules::Rule;
use super::symbols::Vocabulary;
use crate::{Change, Note, say};

/// Keeps the rules of the grammar that is wanted. If there are several, returns its number and how many there are.
pub(super) fn choose(
    rules: &mut Vec<Rule>,
    [titled, interrupted]: [&[usize]; 2],
    tokens: &[String],
    wanted: Option<usize>,
    notes: &mut Vec<Note>,
) -> Option<(usize, usize)> {
    titled.last().filter(|&&last| last > 0)?;
    let vocabulary = Vocabulary::new(rules, tokens.to_vec());
    let style = super::style::infer(&vocabulary, rules);
    let bodies: Vec<Vec<Item>> = rules.iter().map(|rule| vocabulary.items(rule, style, &mut Vec::new())).collect();
    let starts = starts(rules, &bodies, titled, false).or_else(|| starts(rules, &bodies, interrupted, true))?;
    let number = wanted.unwrap_or(0).min(starts.len());
    let note = Note::new(rules[starts[1]].span, say::several_grammars(starts.len()));
    notes.extend(wanted.is_none().then(|| note.fix(say::remedy_first_grammar(), Change::Option("part", "1".into()))));
    if number > 0 {
        rules.truncate(starts.get(number).copied().unwrap_or(usize::MAX));
        rules.drain(..starts[number - 1]);
    }
    Some((number, starts.len()))
}

/// The index of the first rule of each grammar, if there are several: no block needs a rule of another, and not all
/// begin with the same nonterminal. After prose, a grammar `may_repeat` the one before in another form.
fn starts(rules: &[Rule], bodies: &[Vec<Item>], titled: &[usize], may_repeat: bool) -> Option<Vec<usize>> {
    let mut starts = [&[0], titled].concat();
    starts.retain(|&start| start < rules.len());
    starts.dedup();
    let ends = starts[1..].iter().copied().chain([rules.len()]);
    let is_closed = |(&start, end): (&usize, usize)| {
        let heads: Interner<&String> = rules[start..end].iter().map(|rule| &rule.head).collect();
        let is_whole = end > start + 1 || bodies[start].iter().any(|item| item.role == Role::Bar);
        (is_whole || !may_repeat)
            && bodies[start..end]
                .iter()
                .flatten()
                .all(|item| item.role != Role::Nonterminal || heads.contains(&item.text))
    };
    let differ = starts[1..].iter().any(|&start| may_repeat || rules[start].head != rules[0].head);
    let is_several = differ && starts.iter().zip(ends).all(is_closed);
    is_several.then_some(starts)
}
