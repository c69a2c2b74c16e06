//! Character classes: `[a-z]`, `[^\n]`, `[A - Z]`, `[[:digit:]]`, `\d`.

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_core::empty::{is_empty_word, is_nothing};
use lextern_core::spelling::{SUPERSCRIPTS, escape, fold};

use super::Cursor;
use crate::Fault;

const DIGIT: &[(char, char)] = &[('0', '9')];
const SPACE: &[(char, char)] = &[(' ', ' '), ('\t', '\r')];
const WORD: &[(char, char)] = &[('0', '9'), ('A', 'Z'), ('a', 'z'), ('_', '_')];
pub(crate) const POSIX: [(&str, &[(char, char)]); 12] = [
    ("[:alnum:]", &[('0', '9'), ('A', 'Z'), ('a', 'z')]),
    ("[:alpha:]", &[('A', 'Z'), ('a', 'z')]),
    ("[:blank:]", &[(' ', ' '), ('\t', '\t')]),
    ("[:cntrl:]", &[('\0', '\u{1F}'), ('\u{7F}', '\u{7F}')]),
    ("[:digit:]", DIGIT),
    ("[:graph:]", &[('!', '~')]),
    ("[:lower:]", &[('a', 'z')]),
    ("[:print:]", &[(' ', '~')]),
    ("[:punct:]", &[('!', '/'), (':', '@'), ('[', '`'), ('{', '~')]),
    ("[:space:]", SPACE),
    ("[:upper:]", &[('A', 'Z')]),
    ("[:xdigit:]", &[('0', '9'), ('A', 'F'), ('a', 'f')]),
];

/// Reads `d`, `w`, `s` or their capitals after a backslash.
pub(crate) fn shorthand(cursor: &mut Cursor) -> Option<CharSet> {
    let letter = cursor.peek()?;
    let ranges = match letter.to_ascii_lowercase() {
        'd' => DIGIT,
        'w' => WORD,
        's' => SPACE,
        _ => return None,
    };
    cursor.take();
    let set = CharSet::from_ranges(ranges.iter().copied());
    Some(if letter.is_ascii_uppercase() { set.complement() } else { set })
}

enum Item {
    Char(char),
    Space,
    /// A hyphen that may make a range.
    Dash(char),
    Set(CharSet),
}

/// Reads a class, with the cursor on its `[`.
pub fn read_class(cursor: &mut Cursor) -> Result<CharSet, Fault> {
    let start = cursor.at;
    let is_plain = cursor.take_raw() == Some('[');
    let unclosed = Fault::unclosed(cursor.since(start), '[', ']');
    let negated = cursor.eat("^");
    let mut items: Vec<(Item, Span)> = Vec::new();
    loop {
        let at = cursor.at;
        let item = if let Some((_, ranges)) = POSIX.iter().find(|(name, _)| cursor.eat_in_any_case(name)) {
            Item::Set(CharSet::from_ranges(ranges.iter().copied()))
        } else {
            match cursor.take_raw() {
                None | Some('\n' | '\r') => return Err(unclosed),
                // As in Lex, `]` is a member when it comes first.
                Some(c) if !items.is_empty() && (c == ']' || (!is_plain && fold(c) == ']')) => break,
                Some('\\') => match shorthand(cursor) {
                    Some(set) => Item::Set(set),
                    None => Item::Char(cursor.escaped()?),
                },
                Some(' ' | '\u{A0}') => Item::Space,
                Some('.') if is_dotted_range(&items, cursor) && cursor.eat(".") => Item::Dash('-'),
                Some(c) if fold(c) == '-' => Item::Dash(c),
                Some(c) => Item::Char(c),
            }
        };
        items.push((item, cursor.since(at)));
    }
    if items.windows(5).any(is_spaced_range) {
        items.retain(|(item, _)| !matches!(item, Item::Space));
    }
    let set = members(&items)?;
    Ok(if negated { set.complement() } else { set })
}

/// `0..9`, with the cursor after the first dot.
fn is_dotted_range(before: &[(Item, Span)], cursor: &Cursor) -> bool {
    let is_low = matches!(before.last(), Some((Item::Char(low), _)) if low.is_alphanumeric());
    is_low && cursor.sees(".") && cursor.ahead().nth(1).is_some_and(char::is_alphanumeric)
}

/// `A - Z`, but not the list of operators `+ - *`.
fn is_spaced_range(items: &[(Item, Span)]) -> bool {
    matches!(items, [(Item::Char(low), _), (Item::Space, _), (Item::Dash(_), _), (Item::Space, _), (Item::Char(high), _)]
        if low.is_alphanumeric() && high.is_alphanumeric())
}

fn members(mut items: &[(Item, Span)]) -> Result<CharSet, Fault> {
    let single = |item: &Item| match *item {
        Item::Char(c) | Item::Dash(c) => Some(c),
        Item::Space => Some(' '),
        Item::Set(_) => None,
    };
    let mut ranges = Vec::new();
    while let [(first, span), rest @ ..] = items {
        items = rest;
        match (first, single(first), rest) {
            (Item::Set(set), ..) => ranges.extend(set.ranges()),
            (_, Some(low), [(Item::Dash(_), _), (last, end), after @ ..]) if single(last).is_some() => {
                let high = single(last).unwrap_or(low);
                if high < low {
                    return Err(Fault::backward_range(span.to(*end), low, high));
                }
                // In `[+ - *]` the hyphen between two spaces is a member, not a range of one space.
                ranges.push(if (low, high) == (' ', ' ') { ('-', '-') } else { (low, high) });
                ranges.push((low, low));
                items = after;
            }
            (_, c, _) => ranges.extend(c.map(|c| (c, c))),
        }
    }
    Ok(CharSet::from_ranges(ranges))
}

pub(crate) fn print_char(c: char) -> String {
    let is_operator = "()[]{}|+*?.^$\\'\"=/∪·⋅∘•∙…⋯⁺→>&~∩∖¬Σ`".contains(c)
        || is_empty_word(c.encode_utf8(&mut [0; 4]))
        || is_nothing(c)
        || superscript_digit(c).is_some();
    match escape(c) {
        _ if c == ' ' => "' '".into(),
        shown if shown.chars().count() == 1 && (is_operator || fold(c) != c) => format!("\\{c}"),
        shown => shown,
    }
}

pub(crate) fn superscript_digit(c: char) -> Option<usize> {
    SUPERSCRIPTS.into_iter().position(|digit| digit == c)
}
