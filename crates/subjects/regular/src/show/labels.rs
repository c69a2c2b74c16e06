//! Sets of characters as a diagram or a table shows them.

use lextern_core::chars::CharSet;
use lextern_core::spelling::escape;
use lextern_notation::regex::print_class;
use lextern_worksheet::{Lang, Value};

use crate::say;

/// Characters in an edge's label. The table beside the diagram has the rest.
const LONGEST: usize = 28;

fn character(c: char) -> String {
    match c {
        ' ' => "␣".into(),
        ',' | 'ε' | '␣' => format!("'{c}'"),
        c => escape(c),
    }
}

/// `a, b`, `a-z`, `[^a]`.
pub fn text(set: &CharSet) -> String {
    if set.is_negative() {
        return if set.complement().is_empty() { "Σ".into() } else { print_class(set) };
    }
    let range = |&(low, high): &(char, char)| {
        let is_run = (low..=high).nth(if low.is_alphanumeric() { 2 } else { 5 }).is_some();
        if is_run {
            vec![format!("{}-{}", character(low), character(high))]
        } else {
            (low..=high).map(character).collect()
        }
    };
    set.ranges().iter().flat_map(range).collect::<Vec<_>>().join(", ")
}

pub fn value(set: &CharSet) -> Value {
    Value::Code(text(set))
}

/// A character that stands for its whole class.
pub fn sample(class: &CharSet) -> Option<char> {
    class.chars().next()
}

/// The label of merged edges that read `own`, where the state's other edges read `others`. `None` is ε.
pub fn merged(labels: &[Option<&CharSet>], others: &CharSet, lang: Lang) -> String {
    let set = CharSet::union(labels.iter().flatten().copied());
    let is_the_rest = set.is_negative() && !others.is_empty() && set.complement() == *others;
    let characters = if is_the_rest { say::label_other().text(lang) } else { text(&set) };
    let parts = (!set.is_empty()).then_some(characters).into_iter().chain(labels.contains(&None).then(|| "ε".into()));
    parts.collect::<Vec<_>>().join(", ")
}

pub fn shortened(label: &str) -> String {
    if label.chars().count() > LONGEST {
        label.chars().take(LONGEST - 1).chain(['…']).collect()
    } else {
        label.into()
    }
}
