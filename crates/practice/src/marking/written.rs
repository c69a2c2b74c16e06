//! Marks answers that are no documents: steps, words, and whatever a subject asks for as text.

use lextern_core::chars::CharSet;
use lextern_core::judging::Standard;
use lextern_worksheet::Card;

use crate::prelude::*;
use crate::spelling::{key, plain};
use crate::trying::{Questions, Tally};
use crate::work::{self, Action};
use crate::{Ask, Marked, Marker, Marking, Verdict, choices, powers};

/// Of words in the language, and again of words outside it.
const WORDS_WANTED: usize = 2;
const LONGEST_WORD: usize = 1000;

pub fn mark(marker: &Marker, text: &str, budget: &mut Budget) -> Marked {
    budget.spend(text.len().saturating_mul(100))?;
    match (marker.exercise.ask, text.trim_start_matches('\u{FEFF}')) {
        (Ask::Choice, text) => Ok(choices::mark(&marker.exercise, text)),
        (ask, text) => ask.judge().mark_text(marker, text, budget),
    }
}

pub fn steps(questions: &Questions, work: &str, budget: &mut Budget) -> Marked {
    let actions = work::read(work);
    budget.spend(work.len().saturating_mul(200).saturating_add(actions.len().saturating_mul(4000)))?;
    if work.lines().next() != Some(Card::NO_WORK) {
        return Ok(Marking::new(Verdict::Unreadable, say::steps_need_the_page()));
    } else if !actions.iter().any(|action| matches!(action, Action::Answer(_) | Action::EndRow)) {
        return Ok(Marking::new(Verdict::Missing, say::answer_missing()));
    }
    let Tally { right, all, faults, typed } = questions.tally(&actions);
    let count = say::exam_marked(right, all);
    let mut marking = if right == all {
        Marking::new(Verdict::Correct, count)
    } else {
        Marking::wrong(right as f64 / all as f64, count)
    };
    marking.remarks.extend(faults.into_iter().take(3));
    Ok(marking.read_as(typed))
}

/// Lines such as `in: ab, aabb` and `out: a, ε`.
pub fn words(marker: &Marker, text: &str, budget: &mut Budget) -> Marked {
    let Some(Standard { language, alphabet, .. }) = &marker.standard else {
        return Ok(Marking::new(Verdict::Missing, say::answer_missing()));
    };
    const HEADS: [&[&str]; 2] = [&["out", "∉", "-", "không thuộc", "不属于"], &["in", "∈", "+", "thuộc", "属于"]];
    let (mut given, mut right, mut faults) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()], Vec::new());
    let text = plain(text);
    let lines = Vec::from_iter((1usize..).zip(text.lines()).filter(|line| !line.1.trim().is_empty()));
    for &(number, line) in &lines {
        let read = line.split_once(':').and_then(|(head, list)| {
            Some((HEADS.iter().position(|names| names.contains(&head.trim().to_lowercase().as_str()))?, list))
        });
        let Some((side, list)) = read else {
            return Ok(Marking::new(Verdict::Unreadable, say::words_line_unreadable(number)));
        };
        let list = list.trim_end_matches(|c: char| c.is_whitespace() || (".。;".contains(c) && !alphabet.contains(c)));
        // Spaces set a grammar's terminals apart, unless nothing else could part the words.
        let gap = if list.contains(',') || lines.len() > HEADS.len() { ',' } else { ' ' };
        let list = list
            .trim()
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
            .filter(|_| !alphabet.contains('{'))
            .unwrap_or(list);
        for word in list.split(gap).map(key).filter(|word| !word.is_empty()).map(|word| bare_word(&word, alphabet)) {
            given[side].push(if word.is_empty() { "ε".into() } else { word.clone() });
            let has = language.has(&word, budget)?;
            match word.chars().find(|c| has != Some(true) && !alphabet.contains(*c)) {
                Some(foreign) => faults.push(say::word_foreign(Value::word(&word), foreign)),
                None if has == Some(side == 1) => right[side].extend((!right[side].contains(&word)).then_some(word)),
                None if has.is_none() => return Ok(Marking::new(Verdict::Undecided, say::answer_too_large())),
                None => faults.push([say::word_is_in, say::word_is_out][side](Value::word(&word))),
            }
        }
    }
    let found = right.map(|words| words.len().min(WORDS_WANTED));
    let share = (2 * found[0].min(found[1])) as f64 / (2 * WORDS_WANTED + faults.len()) as f64;
    let marking =
        match faults.into_iter().next().or((found != [WORDS_WANTED; 2]).then(|| say::words_too_few(WORDS_WANTED))) {
            Some(fault) => Marking::wrong(share, fault),
            None => Marking::new(Verdict::Correct, say::words_right()),
        };
    Ok(marking.read_as(format!("∈ : {}\n∉ : {}", given[1].join(", "), given[0].join(", "))))
}

/// Without quotes, and with its powers written out. `e` alone is ε, unless it is a letter.
fn bare_word(typed: &str, alphabet: &CharSet) -> String {
    let word = typed.trim_matches(|c| "'\"".contains(c) && !alphabet.contains(c));
    let is_empty = word == "e" && !alphabet.contains('e');
    let written = powers::written_out(word, &|c| alphabet.contains(c), None, LONGEST_WORD);
    if is_empty { String::new() } else { written.unwrap_or_else(|_| word.replace('ε', "")) }
}
