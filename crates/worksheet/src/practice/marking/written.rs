//! Marks answers that are no documents: words, derivations, and FIRST and FOLLOW.

use lextern_core::grammar::analysis::Lookahead;
use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::{Grammar, Order, Symbol};
use lextern_core::judging::Language;
use lextern_core::judging::derivation::{Misstep, misstep};

use super::{Marker, Marking, Verdict};
use crate::Lang;
use crate::practice::Ask;
use crate::practice::spelling::{Vocabulary, key, plain};
use crate::practice::trying::{Questions, Tally};
use crate::practice::work::{self, Deed};
use crate::prelude::*;
use crate::sheet::{Card, Slip};
use crate::subjects::grammar::analysis::Analysis;
use crate::subjects::grammar::sets::mistakes;
use crate::subjects::shared::symbols::Shown;

/// Of words in the language, and again of words outside it.
const WORDS_WANTED: usize = 2;

type Marked = Result<Marking, LimitPassed>;

pub fn mark(marker: &Marker, text: &str, budget: &mut Budget) -> Marked {
    budget.spend(text.len().saturating_mul(100))?;
    let (text, reference) = (text.trim_start_matches('\u{FEFF}').trim(), &marker.reference);
    let input = marker.exercise.input.as_deref().unwrap_or_default();
    match (marker.exercise.ask, &reference.grammar, &reference.language) {
        (Ask::Leftmost, Some(grammar), _) => Ok(derivation(grammar, Order::Leftmost, input, text)),
        (Ask::Rightmost, Some(grammar), _) => Ok(derivation(grammar, Order::Rightmost, input, text)),
        (Ask::Ambiguous, Some(grammar), _) => ambiguous(grammar, text, budget),
        (Ask::Sets, Some(grammar), _) => Ok(sets(&Analysis::new(grammar.clone(), budget)?, text)),
        (_, _, Some(language)) => words(language, text, budget),
        _ => Ok(Marking::new(Verdict::Missing, say::answer_missing())),
    }
}

pub fn steps(questions: &Questions, work: &str, budget: &mut Budget) -> Marked {
    let deeds = work::read(work);
    budget.spend(work.len().saturating_mul(200).saturating_add(deeds.len().saturating_mul(4000)))?;
    if work.lines().next() != Some(Card::NO_WORK) {
        return Ok(Marking::new(Verdict::Unreadable, say::steps_need_the_page()));
    } else if !deeds.iter().any(|deed| matches!(deed, Deed::Answer(_) | Deed::EndRow)) {
        return Ok(Marking::new(Verdict::Missing, say::answer_missing()));
    }
    let Tally { right, all, faults } = questions.tally(&deeds);
    let count = say::exam_marked(right, all);
    let mut marking = if right == all {
        Marking::new(Verdict::Correct, count)
    } else {
        Marking::wrong(right as f64 / all as f64, count)
    };
    marking.remarks.extend(faults.into_iter().take(3));
    Ok(marking)
}

/// A derivation can be asked only of a sentence.
pub fn check_input(marker: &Marker) -> Result<(), Message> {
    let Some((grammar, input)) = marker.reference.grammar.as_ref().zip(marker.exercise.input.as_ref()) else {
        return Ok(());
    };
    let trees = count_trees(grammar, input, &mut Budget::default());
    if matches!(trees, Ok(1..)) { Ok(()) } else { Err(say::sheet_bad_input(Value::word(input))) }
}

/// 0, 1, or 2 for more.
fn count_trees(grammar: &Grammar, word: &str, budget: &mut Budget) -> Result<usize, LimitPassed> {
    let parser = Earley::new(grammar, budget)?;
    let chart = parser.chart(&tokenize(grammar, word), budget, &mut NoTrace)?;
    Ok(parser.forest(&chart, budget)?.map_or(0, |forest| if forest.count() == Some(1u8.into()) { 1 } else { 2 }))
}

fn ambiguous(grammar: &Grammar, word: &str, budget: &mut Budget) -> Marked {
    Ok(match count_trees(grammar, word, budget)? {
        0 => Marking::wrong(0.0, say::word_has_no_tree(word)),
        1 => Marking::wrong(0.0, say::word_has_one_tree(word)),
        _ => Marking::new(Verdict::Correct, say::word_has_two_trees(word)),
    })
}

fn derivation(grammar: &Grammar, order: Order, input: &str, text: &str) -> Marking {
    let symbols = Vec::from_iter(
        grammar
            .terminals
            .indices()
            .map(Symbol::Terminal)
            .chain(grammar.nonterminals.indices().map(Symbol::Nonterminal)),
    );
    let vocabulary = Vocabulary::new(symbols.iter().map(|&own| grammar.symbol(own)).chain([Value::Epsilon]));
    let mut text = ["⇒lm", "⇒rm", "=>lm", "=>rm", "==>", "=>", "⟹"]
        .into_iter()
        .fold(plain(text), |text, arrow| text.replace(arrow, "⇒"));
    if !symbols.iter().any(|&own| plain(grammar.name(own)).contains('→')) {
        text = text.replace('→', "⇒");
    }
    let mut forms: Vec<Vec<Symbol>> = Vec::new();
    for form in text.split(['⇒', '\n', '\r']).filter(|form| !form.trim().is_empty()) {
        match vocabulary.string(form) {
            Ok(values) => forms.push(
                values
                    .iter()
                    .filter_map(|value| symbols.iter().copied().find(|&own| grammar.symbol(own) == *value))
                    .collect(),
            ),
            Err(piece) => return Marking::new(Verdict::Unreadable, say::form_unreadable(forms.len() + 1, piece)),
        }
    }
    let start = [Symbol::Nonterminal(grammar.start)];
    if forms.first().is_none_or(|first| *first != start) {
        return Marking::wrong(0.0, say::derivation_begins(grammar.nonterminal(grammar.start)));
    }
    let goal = Vec::from_iter(
        tokenize(grammar, input)
            .iter()
            .filter_map(|token| token.terminal.filter(|&id| id != grammar.end()).map(Symbol::Terminal)),
    );
    // Part marks go by how much of the word has been derived.
    let done = |form: &[Symbol]| {
        let agreeing =
            |pairs: &mut dyn Iterator<Item = (&Symbol, &Symbol)>| pairs.take_while(|(one, other)| one == other).count();
        let count = if order == Order::Leftmost {
            agreeing(&mut form.iter().zip(&goal))
        } else {
            agreeing(&mut form.iter().rev().zip(goal.iter().rev()))
        };
        count as f64 / (goal.len() + 1) as f64
    };
    for (number, pair) in (1usize..).zip(forms.windows(2)) {
        let why = match misstep(grammar, order, &pair[0], &pair[1]) {
            None => continue,
            Some(Misstep::OutOfTurn(due)) if order == Order::Leftmost => {
                say::misstep_leftmost(grammar.nonterminal(due))
            }
            Some(Misstep::OutOfTurn(due)) => say::misstep_rightmost(grammar.nonterminal(due)),
            Some(Misstep::NoSuchBody(head, body)) => say::misstep_no_production(grammar.rule(head, &[body])),
            Some(Misstep::NotOneStep) => say::misstep_not_one(),
        };
        return Marking::wrong(
            done(&pair[0]),
            say::misstep_at(number, grammar.string(&pair[0]), grammar.string(&pair[1]), why),
        );
    }
    match &forms[forms.len() - 1] {
        last if *last == goal => Marking::new(Verdict::Correct, say::derivation_right()),
        last => Marking::wrong(done(last), say::derivation_ends(grammar.string(last), grammar.string(&goal))),
    }
}

fn sets(analysis: &Rc<Analysis>, text: &str) -> Marking {
    let (grammar, Lookahead { nullable, first, follow }) = (&analysis.grammar, &analysis.sets);
    let vocabulary = Vocabulary::new(grammar.lookaheads().map(|id| grammar.terminal(id)).chain([Value::Epsilon]));
    let mut given = grammar.for_each_nonterminal([None, None]);
    for (number, line) in (1usize..).zip(plain(text).lines()).filter(|own| !own.1.trim().is_empty()) {
        let read = || {
            let (name, members) = line.split_once('=')?;
            let name = key(name);
            let (set, owner) = name.split_once('(')?;
            let side = ["first", "follow"].iter().position(|own| set.eq_ignore_ascii_case(own))?;
            let owner = grammar.nonterminals.position(|own| Some(key(own).as_str()) == owner.strip_suffix(')'))?;
            Some((owner, side, vocabulary.members(members)))
        };
        let Some((owner, side, members)) = read() else {
            return Marking::new(Verdict::Unreadable, say::sets_line_unreadable(number));
        };
        given[owner][side] = Some(members);
    }
    let mut faults = Vec::new();
    for (side, owner) in
        [0, 1].into_iter().flat_map(|side| grammar.nonterminals.indices().map(move |owner| (side, owner)))
    {
        let epsilon = (side == 0 && nullable.0[owner].is_some()).then_some(Value::Epsilon);
        let wanted = Vec::from_iter([first, follow][side].of(owner).map(|id| grammar.terminal(id)).chain(epsilon));
        let name = [say::first_of, say::follow_of][side](grammar.nonterminal(owner));
        let Some(members) = &given[owner][side] else {
            faults.push(say::set_not_given(name));
            continue;
        };
        let lacking = |some: &[Value], others: &[Value]| {
            Vec::from_iter(some.iter().filter(|own| !others.contains(own)).map(|own| own.text(Lang::En)))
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

/// Lines such as `in: ab, aabb` and `out: a, ε`.
fn words(language: &Language, text: &str, budget: &mut Budget) -> Marked {
    const HEADS: [&[&str]; 2] = [&["out", "∉", "-", "không thuộc", "不属于"], &["in", "∈", "+", "thuộc", "属于"]];
    let (letters, mut right, mut faults) = (language.letters(), [Vec::new(), Vec::new()], Vec::new());
    let text = plain(text);
    let lines = Vec::from_iter((1usize..).zip(text.lines()).filter(|own| !own.1.trim().is_empty()));
    for &(number, line) in &lines {
        let read = line.split_once(':').and_then(|(head, list)| {
            Some((HEADS.iter().position(|own| own.contains(&head.trim().to_lowercase().as_str()))?, list))
        });
        let Some((side, list)) = read else {
            return Ok(Marking::new(Verdict::Unreadable, say::words_line_unreadable(number)));
        };
        // Spaces set a grammar's terminals apart, unless nothing else could part the words.
        let gap = if list.contains(',') || lines.len() > HEADS.len() { ',' } else { ' ' };
        for word in list.split(gap).map(key).filter(|word| !word.is_empty()).map(|word| word.replace('ε', "")) {
            let has = language.has(&word, budget)?;
            match word.chars().find(|c| has != Some(true) && !letters.contains(c)) {
                Some(foreign) => faults.push(say::word_foreign(Value::word(&word), foreign)),
                None if has == Some(side == 1) => right[side].extend((!right[side].contains(&word)).then_some(word)),
                None if has.is_none() => return Ok(Marking::new(Verdict::Undecided, say::answer_too_large())),
                None => faults.push([say::word_is_in, say::word_is_out][side](Value::word(&word))),
            }
        }
    }
    let found = right.map(|own| own.len().min(WORDS_WANTED));
    let share = (2 * found[0].min(found[1])) as f64 / (2 * WORDS_WANTED + faults.len()) as f64;
    Ok(match faults.into_iter().next().or((found != [WORDS_WANTED; 2]).then(|| say::words_too_few(WORDS_WANTED))) {
        Some(fault) => Marking::wrong(share, fault),
        None => Marking::new(Verdict::Correct, say::words_right()),
    })
}
