//! Finds the mark that stands for the empty word, and takes it out.

use lextern_core::Interner;
use lextern_core::empty::is_empty_word;

use super::EmptyMark;
use super::item::{Alternative, Item, Role, is_spelled_out};
use crate::{Change, Note, say};

/// Keys that students use for want of ε.
const AT_HAND: [&str; 6] = ["#", "$", "~", "@", "€", "∈"];
/// These are as often real terminals, so they count only where they end a recursion.
const DOUBTFUL: [&str; 7] = ["e", "^", "&", "!", "_", "lambda", "empty"];
/// Languages have these as values, so they stay terminals even there.
const VALUES: [&str; 2] = ["null", "nil"];

fn is_epsilon(item: &Item) -> bool {
    item.role == Role::Bare && is_spelled_out(&item.text)
}

/// BNF's `<empty>`, where it has no production.
fn is_empty_name(text: &str) -> bool {
    let name = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    name.is_some_and(|name| name == "empty" || is_empty_word(name))
}

/// `S → aSb / ε`: in a text with no bar, a slash next to ε can only separate alternatives.
pub(super) fn slashes_as_bars(bodies: &mut [Vec<Item>]) -> Option<Note> {
    let is_slash = |item: &Item| item.role == Role::Bare && item.text == "/";
    let mut pairs = bodies.iter().flat_map(|body| body.windows(2));
    let span = pairs
        .find(|pair| pair.iter().any(is_slash) && pair.iter().any(is_epsilon))?
        .iter()
        .find(|item| is_slash(item))?
        .span;
    bodies.iter().flatten().all(|item| item.role != Role::Bar).then_some(())?;
    bodies.iter_mut().flatten().filter(|item| is_slash(item)).for_each(|item| item.role = Role::Bar);
    Some(Note::new(span, say::slash_separates()))
}

/// An ε that is not a whole alternative is usually a sign that something else was misread.
pub(super) fn beside_symbols(alternatives: &[Alternative]) -> Option<Note> {
    let mut items = alternatives
        .iter()
        .filter(|alternative| alternative.items.len() > 1)
        .flat_map(|alternative| &alternative.items);
    items.find(|item| is_epsilon(item)).map(|item| Note::new(item.span, say::epsilon_in_body()))
}

/// Returns the mark that was inferred or asked for, and all that could have been.
pub(super) fn strip(
    alternatives: &mut [Alternative],
    wanted: Option<&EmptyMark>,
    notes: &mut Vec<Note>,
) -> (Option<EmptyMark>, Vec<String>) {
    let lone = lone_terminals(alternatives);
    let is_usual = |item: &Item| match item.role {
        Role::Quoted => item.text.is_empty(),
        Role::Bare => {
            // `λ x . E` has a terminal.
            is_spelled_out(&item.text)
                || is_empty_name(&item.text)
                || (is_empty_word(&item.text) && lone.contains(&item.text))
        }
        _ => false,
    };
    let has_usual = alternatives.iter().any(|alternative| alternative.items.iter().all(is_usual));
    let possible: Vec<String> = lone
        .iter()
        .filter(|text| {
            AT_HAND.contains(&text.as_str()) || DOUBTFUL.contains(&text.as_str()) || VALUES.contains(&text.as_str())
        })
        .cloned()
        .collect();
    let (values, marks): (Vec<&String>, Vec<&String>) = possible
        .iter()
        .filter(|mark| wanted.is_none() && !has_usual && is_used_as_empty(mark, alternatives))
        .partition(|mark| VALUES.contains(&mark.as_str()));
    notes.extend(values.first().and_then(|value| value_kept(value, alternatives)));
    let mark = match wanted {
        Some(EmptyMark::None) => None,
        Some(EmptyMark::Mark(mark)) => Some(mark.clone()),
        None => marks.first().map(|&mark| mark.clone()),
    };
    for alternative in alternatives {
        alternative
            .items
            .retain(|item| !(is_usual(item) || (item.role == Role::Bare && Some(&item.text) == mark.as_ref())));
    }
    let arose = mark.is_some() || wanted.is_some() || (!has_usual && !possible.is_empty());
    (arose.then(|| mark.map_or(EmptyMark::None, EmptyMark::Mark)), possible)
}

fn value_kept(value: &str, alternatives: &[Alternative]) -> Option<Note> {
    let items = alternatives.iter().flat_map(|alternative| &alternative.items);
    let places = items.filter(|item| item.role == Role::Bare && item.text == value).map(|item| item.span);
    let edits = Vec::from_iter(places.map(|span| (span, "ε".to_string())));
    Some(
        Note::new(edits.first()?.0, say::looks_like_mark(value, 'ε')).fix(say::remedy_write("ε"), Change::Edits(edits)),
    )
}

/// The bare terminals that are a whole alternative wherever they occur.
fn lone_terminals(alternatives: &[Alternative]) -> Interner<String> {
    let bare = |alone: bool| {
        let chosen = alternatives.iter().filter(move |alternative| (alternative.items.len() == 1) == alone);
        chosen.flat_map(|alternative| &alternative.items).filter(|item| item.role == Role::Bare).map(|item| &item.text)
    };
    let accompanied: Interner<&String> = bare(false).collect();
    bare(true).filter(|text| !accompanied.contains(text)).cloned().collect()
}

fn is_used_as_empty(mark: &str, alternatives: &[Alternative]) -> bool {
    let is_mark = |alternative: &&Alternative| matches!(&alternative.items[..], [only] if only.text == mark);
    let heads: Interner<&str> =
        alternatives.iter().filter(is_mark).map(|alternative| alternative.head.as_str()).collect();
    let mut siblings = alternatives.iter().filter(|other| heads.contains(other.head.as_str()) && !is_mark(other));
    if AT_HAND.contains(&mark) {
        // In `op -> + | # | *` it is one more operator.
        return siblings.any(|sibling| {
            sibling.items.len() > 1 || sibling.items.iter().any(|item| item.text.contains(char::is_alphanumeric))
        });
    }
    // After a, b, c and d comes the letter e.
    let uses =
        |text: &str| alternatives.iter().flat_map(|alternative| &alternative.items).any(|item| item.text == text);
    let is_next_letter = mark == "e" && uses("d");
    let is_recursive = |sibling: &Alternative| sibling.items.iter().any(|item| item.text == sibling.head);
    !is_next_letter && siblings.any(is_recursive)
}
