//! Classes of characters in EBNF, such as `[0-9]`. Each becomes a choice among terminals.

use lextern_core::chars::{Alphabet, CharSet};
use lextern_core::spelling::print_class;
use lextern_core::{Budget, Interner, LimitPassed};

use super::item::{Item, Role};
use crate::text::Cursor;
use crate::text::class::read_class;

/// A wider class is not written out. What no other terminal takes of it is one terminal, named as a class.
const WIDEST: usize = 70;

/// Takes a class, if one comes next. Unless `is_certain`, it must be one that could be no option such as `[ a - b ]`.
pub(super) fn take(line: &mut Cursor, is_certain: bool) -> Option<String> {
    line.rest().bytes().take(1000).find(|&byte| byte == b']')?;
    let mut ahead = *line;
    read_class(&mut ahead).ok()?;
    let text = &line.rest()[..ahead.at - line.at];
    let (inside, is_repeated) = (Vec::from_iter(text[1..].chars()), ahead.peek().is_some_and(|c| "*+⁺".contains(c)));
    let is_range = |chars: &[char]| {
        let is_alike = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase]
            .iter()
            .any(|is| is(&chars[0]) && is(&chars[2]));
        let least = if is_repeated || chars[0].is_ascii_digit() { 1 } else { 5 };
        chars[1] == '-' && is_alike && (chars[0]..chars[2]).count() >= least
    };
    let is_negated =
        inside[0] == '^' && (is_repeated || inside.get(1).is_some_and(|c| c.is_ascii_punctuation() && *c != ']'));
    // Nobody repeats what is optional, or makes it optional again.
    let members = &inside[..inside.len() - 1];
    let is_list = members.len() > 1
        && (members.iter().all(char::is_ascii_digit) || members.iter().all(|c| "+-*/%".contains(*c)))
        && ahead
            .rest()
            .strip_prefix(['*', '+', '⁺', '?'])
            .is_some_and(|after| after.is_empty() || after.starts_with([' ', '\t', ')', '|']));
    let is_class = !text.contains([' ', '|', '<']) && (is_negated || is_list || inside.windows(3).any(is_range));
    (is_certain || is_class).then(|| {
        *line = ahead;
        text.into()
    })
}

fn members(class: &str) -> CharSet {
    read_class(&mut Cursor::whole(class)).unwrap_or_default()
}

/// The terminals for each class in `bodies`. No character belongs to two of them, so an input is cut in one way only.
pub(super) fn terminals(bodies: &[Vec<Item>], budget: &mut Budget) -> Result<Vec<(String, Vec<String>)>, LimitPassed> {
    let items = || bodies.iter().flatten();
    let classes: Interner<&str> =
        items().filter(|item| item.role == Role::Class).map(|item| item.text.as_str()).collect();
    if classes.is_empty() {
        return Ok(Vec::new());
    }
    let is_narrow = |set: &CharSet| set.chars().nth(WIDEST).is_none();
    let (narrow, wide): (Vec<CharSet>, Vec<CharSet>) = classes.iter().map(|class| members(class)).partition(is_narrow);
    let written = items()
        .filter(|item| matches!(item.role, Role::Quoted | Role::Bare))
        .filter_map(|item| item.text.parse::<char>().ok());
    let singles: Interner<char> = written.chain(narrow.iter().flat_map(CharSet::chars)).collect();
    let sets = Vec::from_iter(singles.into_iter().map(CharSet::single).chain(wide));
    let alphabet = Alphabet::partition(&sets, budget)?;
    let name = |set: &CharSet| set.as_single().map_or_else(|| print_class(set), String::from);
    let of = |class: &str| match members(class) {
        set if is_narrow(&set) => set.chars().map(String::from).collect(),
        set => alphabet.classes_of(&set).into_iter().map(|id| name(&alphabet.classes[id])).collect(),
    };
    Ok(classes.into_iter().map(|class| (class.into(), of(class))).collect())
}
