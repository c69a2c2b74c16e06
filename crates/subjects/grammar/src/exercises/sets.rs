//! Marks FIRST and FOLLOW, as the books print them: `FIRST(E) = FIRST(T) = { (, id }`.

use lextern_core::grammar::analysis::Lookahead;
use lextern_core::grammar::{Grammar, NonterminalId};
use lextern_practice::spelling::{Vocabulary, key, plain};
use lextern_practice::{Marking, Verdict};
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Lang, Slip};

use crate::analysis::Analysis;
use crate::prelude::*;
use crate::sets::mistakes;

/// The members of FIRST and of FOLLOW, where they are given.
type Given = IndexVec<NonterminalId, [Option<Vec<Value>>; 2]>;

/// `FIRST(E)` where it stands in a line, and the text from there to the next such name.
struct Named<'a> {
    side: usize,
    /// `None` for a set that is not asked, such as FIRST of a string.
    owner: Option<NonterminalId>,
    after: &'a str,
}

fn names<'a>(grammar: &Grammar, line: &'a str) -> Option<Vec<Named<'a>>> {
    let lowered = line.to_ascii_lowercase();
    let is_opened = |at: usize, word: &str| line[at + word.len()..].trim_start().starts_with(['(', '[']);
    let found = ["first", "follow"].into_iter().enumerate().flat_map(|(side, word)| {
        Vec::from_iter(
            lowered
                .match_indices(word)
                .filter(|found| is_opened(found.0, word))
                .map(|found| (found.0, side, word.len())),
        )
    });
    let mut starts = Vec::from_iter(found);
    starts.sort_unstable();
    let symbols = grammar.terminals.iter().chain(&grammar.nonterminals).map(|name| Value::sign(name.as_str()));
    let vocabulary = Vocabulary::new(symbols.chain([Value::Epsilon]));
    let ends = starts.iter().skip(1).map(|start| start.0).chain([line.len()]);
    let named = starts.iter().zip(ends).map(|(&(start, side, length), end)| {
        let inside = &line[start + length..end].trim_start()[1..];
        // A string may have brackets of its own, as in `FIRST((E))`.
        let head = &inside[..inside.find(['=', ':', '{', '∪']).unwrap_or(inside.len())];
        let (argument, after) = inside.split_at(head.rfind([')', ']'])?);
        let is_meant = |name: &String| [name, name.trim_matches(['<', '>'])].map(key).contains(&key(argument));
        let owner = grammar.nonterminals.position(is_meant);
        (owner.is_some() || vocabulary.string(argument).is_ok()).then_some(Named {
            side,
            owner,
            after: after[1..].trim(),
        })
    });
    named.collect::<Option<Vec<_>>>().filter(|named| !named.is_empty())
}

fn read(grammar: &Grammar, text: &str) -> Result<Given, Message> {
    let vocabulary = Vocabulary::new(grammar.lookaheads().map(|id| grammar.terminal(id)).chain([Value::Epsilon]));
    let mut given: Given = grammar.for_each_nonterminal([None, None]);
    for (number, line) in (1usize..).zip(plain(text).lines()).filter(|line| !line.1.trim().is_empty()) {
        let unreadable = || say::sets_line_unreadable(number);
        let Some(named) = names(grammar, line) else {
            // A heading may stand between the two kinds of set.
            if line.contains(['=', '{', '(']) || vocabulary.string(&line.replace(',', " ")).is_ok() {
                return Err(unreadable());
            }
            continue;
        };
        // The names that wait for their set, and whether a formula is being passed over to come to it.
        let (mut chain, mut is_in_formula) = (Vec::new(), false);
        for (index, name) in named.iter().enumerate() {
            is_in_formula |= !name.after.is_empty() && !name.after.starts_with(['=', ':', ',']);
            chain.extend(name.owner.filter(|_| !is_in_formula).map(|owner| (owner, name.side)));
            let value = match name.after.strip_prefix(['=', ':']).filter(|_| !is_in_formula) {
                Some(value) => value.trim(),
                None if name.after.contains('=') => name.after,
                None if index + 1 < named.len() => continue,
                // `FOLLOW(R) = FOLLOW(E)` takes the set from further up.
                None => {
                    let known = name.owner.filter(|_| !is_in_formula && name.after.is_empty() && chain.len() > 1);
                    let members = known.and_then(|owner| given[owner][name.side].clone()).ok_or_else(unreadable)?;
                    chain.drain(..).for_each(|(owner, side)| given[owner][side] = Some(members.clone()));
                    continue;
                }
            };
            let value = value.rsplit_once("= {").map_or(value, |parts| &value[parts.0.len() + 2..]);
            is_in_formula = value.ends_with(['∪', 'U', '=']) && index + 1 < named.len() && !value.is_empty();
            if is_in_formula || (value.is_empty() && index + 1 < named.len()) {
                continue;
            }
            let members = vocabulary.members(&one_set(value, &vocabulary));
            for (owner, side) in chain.drain(..) {
                let is_same = |earlier: &Vec<Value>| {
                    earlier.len() == members.len() && earlier.iter().all(|member| members.contains(member))
                };
                if !given[owner][side].replace(members.clone()).is_none_or(|earlier| is_same(&earlier)) {
                    return Err(say::set_given_twice(number, name_of(grammar, owner, side)));
                }
            }
        }
        if !chain.is_empty() {
            return Err(unreadable());
        }
    }
    if given.iter().flatten().all(Option::is_none) { Err(say::sets_line_unreadable(1usize)) } else { Ok(given) }
}

/// `{a} ∪ {b}` as one set, without a stop or a remark in brackets after it.
fn one_set(value: &str, vocabulary: &Vocabulary) -> String {
    let is_remark = |after: &str| {
        let inside = after.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        after.is_empty() || inside.is_some_and(|inside| vocabulary.string(&inside.replace(',', " ")).is_err())
    };
    let closed = value.rsplit_once('}').filter(|parts| is_remark(parts.1.trim_matches([',', ';', '.', '。', ' '])));
    let value = closed.map_or(value, |parts| &value[..=parts.0.len()]);
    ["} ∪ {", "}∪{", "} U {"].into_iter().fold(value.into(), |value, union| value.replace(union, ", "))
}

fn name_of(grammar: &Grammar, owner: NonterminalId, side: usize) -> Message {
    [say::first_of, say::follow_of][side](grammar.nonterminal(owner))
}

pub fn mark(analysis: &Rc<Analysis>, text: &str) -> Marking {
    let grammar = &analysis.grammar;
    let given = match read(grammar, text) {
        Ok(given) => given,
        Err(why) => return Marking::new(Verdict::Unreadable, why),
    };
    let line = |(owner, side): (NonterminalId, usize)| {
        let members = Value::Set(given[owner][side].clone()?);
        Some(format!("{} = {}\n", name_of(grammar, owner, side).text(Lang::En), members.text(Lang::En)))
    };
    let all = [0, 1].into_iter().flat_map(|side| grammar.nonterminals.indices().map(move |owner| (owner, side)));
    judge(analysis, &given).read_as(all.filter_map(line).collect())
}

fn judge(analysis: &Rc<Analysis>, given: &Given) -> Marking {
    let (grammar, Lookahead { nullable, first, follow }) = (&analysis.grammar, &analysis.sets);
    let mut faults = Vec::new();
    for (side, owner) in
        [0, 1].into_iter().flat_map(|side| grammar.nonterminals.indices().map(move |owner| (side, owner)))
    {
        let epsilon = (side == 0 && nullable.0[owner].is_some()).then_some(Value::Epsilon);
        let wanted = Vec::from_iter([first, follow][side].of(owner).map(|id| grammar.terminal(id)).chain(epsilon));
        let name = name_of(grammar, owner, side);
        let Some(members) = &given[owner][side] else {
            faults.push(say::set_not_given(name));
            continue;
        };
        let lacking = |some: &[Value], others: &[Value]| {
            Vec::from_iter(some.iter().filter(|member| !others.contains(member)).map(|member| member.text(Lang::En)))
        };
        let slip = Slip { extra: lacking(members, &wanted), missing: lacking(&wanted, members), ..Slip::default() };
        let plainly = || slip.extra.first().map(|extra| say::member_extra(extra.as_str(), name));
        faults.extend(mistakes::explain(analysis, side, owner, &slip).or_else(plainly));
    }
    match (1.0 - faults.len() as f64 / (2 * grammar.nonterminals.len()) as f64, &faults[..]) {
        (_, []) => Marking::new(Verdict::Correct, say::sets_right()),
        (right, [first, ..]) => {
            Marking { remarks: faults.iter().take(3).cloned().collect(), ..Marking::wrong(right, first.clone()) }
        }
    }
}
