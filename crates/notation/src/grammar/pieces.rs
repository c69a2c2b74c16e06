//! Cuts a line of a grammar into quoted text, `<names>` and single characters, before anything has a meaning.

use lextern_core::Span;

use crate::text::{Cursor, is_name_char};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Text {
    Quoted(String),
    /// With its brackets.
    Angled(String),
    Class(String),
    Char(char),
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub text: Text,
    pub span: Span,
    pub after_space: bool,
}

impl Piece {
    pub fn char(&self) -> Option<char> {
        if let Text::Char(c) = self.text { Some(c) } else { None }
    }
}

/// Whether `pieces` start with the characters of `text`, with no space between them.
pub(super) fn starts_with(pieces: &[Piece], text: &str) -> bool {
    let mut pieces = pieces.iter().enumerate();
    text.chars()
        .all(|c| pieces.next().is_some_and(|(at, piece)| piece.char() == Some(c) && (at == 0 || !piece.after_space)))
}

/// The text of `pieces`, with a space wherever there was one.
pub(super) fn spell(pieces: &[Piece]) -> String {
    let mut text = String::new();
    for piece in pieces {
        text += if piece.after_space && !text.is_empty() { " " } else { "" };
        match &piece.text {
            Text::Char(c) => text.push(*c),
            Text::Quoted(part) | Text::Angled(part) | Text::Class(part) => text += part,
        }
    }
    text
}

/// What the document as a whole says of how its lines are cut.
#[derive(Clone, Copy, Default)]
pub(super) struct Habits {
    pub has_angled_names: bool,
    /// Without a primed head, a quote after a word opens a terminal.
    pub has_primes: bool,
    /// Whether square brackets hold a class; `None` leaves it to what they hold.
    pub has_classes: Option<bool>,
}

pub(super) fn pieces(mut line: Cursor, habits: Habits) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    loop {
        let after_space = line.skip_spaces() || pieces.is_empty();
        let start = line.at;
        let Some(c) = line.peek() else { return pieces };
        if after_space && (is_comment(line) || (pieces.is_empty() && line.sees("//"))) {
            return pieces;
        }
        if let Some(length) = line
            .rest()
            .strip_prefix("/*")
            .filter(|_| after_space)
            .and_then(|rest| rest.find("*/"))
            .filter(|&length| !line.rest()[2..2 + length].contains('|'))
        {
            let end = line.at + length + 4;
            while line.at < end && line.take().is_some() {}
            continue;
        }
        let follows_name = !after_space
            && pieces.last().is_some_and(|last| match last.text {
                Text::Char(c) => is_name_char(c) || c == '\'',
                Text::Angled(_) | Text::Quoted(_) | Text::Class(_) => false,
            });
        let mut ahead = line;
        let whole = match c {
            '\'' | '"' if !follows_name => ahead.quoted().ok().filter(|text| is_one_symbol(text)).map(Text::Quoted),
            '\'' | '"' if !habits.has_primes => {
                ahead.quoted().ok().filter(|text| is_punctuation(text)).map(Text::Quoted)
            }
            '<' if habits.has_angled_names => angled(&mut ahead).map(Text::Angled),
            '[' if habits.has_classes != Some(false) => {
                super::classes::take(&mut ahead, habits.has_classes.is_some()).map(Text::Class)
            }
            _ => None,
        };
        let texts = match whole {
            Some(text) => {
                line = ahead;
                vec![text]
            }
            None if line.eat_any(&["\\epsilon", "\\varepsilon", "\\lambda"]).is_some() => vec![Text::Char('ε')],
            None => match line.take() {
                Some('⁺') => vec![Text::Char('+')],
                Some('″') => vec![Text::Char('\''); 2],
                Some('"') if follows_name && !line.ahead().any(|c| c == '"') => vec![Text::Char('\''); 2],
                _ => vec![Text::Char(c)],
            },
        };
        let span = line.since(start);
        pieces.extend(texts.into_iter().enumerate().map(|(at, text)| Piece {
            text,
            span,
            after_space: after_space && at == 0,
        }));
    }
}

/// `//` is content where it is an alternative by itself.
fn is_comment(mut line: Cursor) -> bool {
    line.eat("//") && !matches!(line.ahead().find(|&c| c != ' '), None | Some('|'))
}

pub(super) fn is_punctuation(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_punctuation())
}

/// In `" chars "` the quotes are terminals themselves.
fn is_one_symbol(text: &str) -> bool {
    text.trim().is_empty() || !(text.starts_with(' ') && text.ends_with(' '))
}

pub(super) fn angled(line: &mut Cursor) -> Option<String> {
    line.eat("<").then_some(())?;
    let inside = line.take_while(|c| is_name_char(c) || " -'./".contains(c));
    let is_name = inside.starts_with(is_name_char) && !inside.ends_with([' ', '-']);
    (is_name && line.eat(">")).then(|| format!("<{inside}>{}", primes(line)))
}

/// Primes after a `<name>`; a quote that opens `'+'` is none.
fn primes(line: &mut Cursor) -> String {
    let mut ahead = *line;
    let primes = ahead.take_while(|c| c == '\'');
    if ahead.peek().is_none_or(|c| " |<:→".contains(c)) && ahead.ahead().nth(1) != Some('\'') {
        *line = ahead;
        return primes;
    }
    String::new()
}
