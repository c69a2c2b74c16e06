//! Cutting an input into a grammar's terminals, by longest match.

use super::{Grammar, TerminalId};
use crate::Span;
use crate::spelling::{class_named, fold};

/// Chinese textbooks write the second.
pub const END_MARKERS: [&str; 2] = ["$", "#"];
/// The customary names of a comparison, and the signs that such a terminal stands for.
const RELATION_NAMES: [&str; 3] = ["relop", "rel", "rop"];
const RELATIONS: [&str; 11] = ["<", "<=", "≤", ">", ">=", "≥", "=", "==", "!=", "<>", "≠"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// `None` for text that is no terminal of the grammar.
    pub terminal: Option<TerminalId>,
    pub span: Span,
}

/// Each text that stands for a terminal, beside those of its [`Pattern`].
pub fn spellings(grammar: &Grammar) -> Vec<(TerminalId, &str)> {
    let aliases = grammar.declared.aliases.iter().map(|(id, alias)| (*id, alias));
    let mut all =
        Vec::from_iter(grammar.terminals.iter_enumerated().chain(aliases).map(|(id, name)| (id, name.as_str())));
    if let Some(id) =
        grammar.terminals.position(|name| RELATION_NAMES.iter().any(|relation| name.eq_ignore_ascii_case(relation)))
    {
        let free = Vec::from_iter(RELATIONS.into_iter().filter(|&sign| all.iter().all(|spelling| spelling.1 != sign)));
        all.extend(free.into_iter().map(|sign| (id, sign)));
    }
    all
}

/// Bytes matched at the start of `text`, which may have a full-width sign or a curly prime for a plain one.
fn spelled_length(name: &str, text: &str) -> Option<usize> {
    let mut rest = text.chars();
    name.chars()
        .all(|wanted| rest.next().is_some_and(|c| c == wanted || fold(c) == wanted))
        .then(|| text.len() - rest.as_str().len())
}

/// The tokens of `input`, ending with the end marker. That may be typed at the end or at both ends, and `ε` alone is empty.
pub fn tokenize(grammar: &Grammar, input: &str) -> Vec<Token> {
    // A terminal that is named as a class, such as `[^"]`, is any of its characters.
    let classes =
        Vec::from_iter(grammar.terminals.iter_enumerated().filter_map(|(id, name)| Some((id, class_named(name)?))));
    let is_free = |mark: &str| {
        !grammar.terminals.iter().any(|name| name.contains(mark))
            && !classes.iter().any(|class| mark.contains(|c| class.1.contains(c)))
    };
    let is_layout = |c: char| c.is_whitespace() && is_free(c.encode_utf8(&mut [0; 4]));
    let mut text = input.trim_end_matches(is_layout);
    let mut rest = text;
    if let Some(marker) = END_MARKERS.into_iter().find(|&marker| text.ends_with(marker) && is_free(marker)) {
        text = text[..text.len() - marker.len()].trim_end_matches(is_layout);
        rest = text.trim_start_matches(is_layout).strip_prefix(marker).unwrap_or(text);
    }
    if rest.trim_start().parse().is_ok_and(crate::empty::is_epsilon) && is_free(rest.trim_start()) {
        (text, rest) = ("", "");
    }
    let named = grammar.terminals.iter_enumerated().filter_map(|(id, name)| Some((id, Pattern::named(name)?)));
    let patterns = Vec::from_iter(named.chain(grammar.declared.patterns.iter().copied()));

    // A terminal that cannot be typed on a line can be given by its escape, `\n`.
    let escaped = grammar
        .terminals
        .iter_enumerated()
        .map(|(id, name)| (id, name.chars().map(crate::spelling::escape).collect::<String>()));
    let escaped: Vec<(TerminalId, String)> = escaped.filter(|(id, name)| *name != grammar.terminals[*id]).collect();
    let mut spellings = spellings(grammar);
    spellings.extend(escaped.iter().map(|(id, name)| (*id, name.as_str())));
    spellings.retain(|&(id, _)| Some(id) != grammar.declared.error);

    let mut tokens = Vec::new();
    while let Some(c) = rest.chars().next() {
        let spelled = spellings
            .iter()
            .filter_map(|&(id, name)| Some((spelled_length(name, rest)?, Some(rest.starts_with(name)), id)));
        let matched = patterns.iter().map(|&(id, pattern)| (pattern.length(rest), None, id));
        let matched = matched
            .chain(classes.iter().filter(|class| class.1.contains(c)).map(|class| (c.len_utf8(), None, class.0)));
        // At equal length a terminal's own spelling wins, so a keyword is not an `id`.
        let best = spelled.chain(matched).filter(|found| found.0 > 0).max();
        let length = best.map_or(c.len_utf8(), |found| found.0);
        if best.is_some() || !c.is_whitespace() {
            let start = text.len() - rest.len();
            tokens.push(Token { terminal: best.map(|found| found.2), span: Span::new(start, start + length) });
        }
        rest = &rest[length..];
    }
    tokens.push(Token { terminal: Some(grammar.end()), span: Span::new(text.len(), text.len()) });
    tokens
}

/// The tokens of a word that was not cut from a text.
pub fn of_word(grammar: &Grammar, word: &[TerminalId]) -> Vec<Token> {
    word.iter().copied().chain([grammar.end()]).map(|id| Token { terminal: Some(id), span: Span::default() }).collect()
}

/// The lexemes that a terminal with a customary name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Identifier,
    Number,
    Digit,
}

impl Pattern {
    pub fn named(name: &str) -> Option<Pattern> {
        match name.to_ascii_lowercase().as_str() {
            "id" | "ident" | "identifier" | "标识符" => Some(Pattern::Identifier),
            "num" | "number" | "số" | "数字" => Some(Pattern::Number),
            "digit" => Some(Pattern::Digit),
            _ => None,
        }
    }

    /// Bytes matched at the start of `text`.
    fn length(self, text: &str) -> usize {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        match self {
            Pattern::Identifier if text.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
            }
            Pattern::Identifier => 0,
            Pattern::Digit => usize::from(text.starts_with(|c: char| c.is_ascii_digit())),
            Pattern::Number => {
                let whole = digits(text);
                match text[whole..].strip_prefix('.').map(digits) {
                    Some(fraction) if whole > 0 && fraction > 0 => whole + 1 + fraction,
                    _ => whole,
                }
            }
        }
    }
}
