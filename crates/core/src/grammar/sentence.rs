//! Cutting an input into a grammar's terminals, by longest match.

use super::{Grammar, TerminalId};
use crate::Span;
use crate::text::class::class_named;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// `None` for text that is no terminal of the grammar.
    pub terminal: Option<TerminalId>,
    pub span: Span,
}

/// The tokens of `input`, ending with the end marker. A typed `$` at the end is that marker, and `ε` alone is empty.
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
    if is_free("$") {
        text = text.strip_suffix('$').unwrap_or(text).trim_end_matches(is_layout);
    }
    if matches!(text.trim_start(), mark @ ("ε" | "ϵ" | "λ") if is_free(mark)) {
        text = "";
    }
    let patterns: Vec<(TerminalId, Pattern)> =
        grammar.terminals.iter_enumerated().filter_map(|(id, name)| Some((id, Pattern::named(name)?))).collect();

    // A terminal that cannot be typed on a line can be given by its escape, `\n`.
    let escaped = grammar
        .terminals
        .iter_enumerated()
        .map(|(id, name)| (id, name.chars().map(crate::text::escape).collect::<String>()));
    let escaped: Vec<(TerminalId, String)> = escaped.filter(|(id, name)| *name != grammar.terminals[*id]).collect();
    let aliases = grammar.declared.aliases.iter().chain(&escaped).map(|(id, alias)| (*id, alias));
    let spellings: Vec<(TerminalId, &String)> = grammar
        .terminals
        .iter_enumerated()
        .chain(aliases)
        .filter(|&(id, _)| Some(id) != grammar.declared.error)
        .collect();

    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let spelled = spellings.iter().copied().filter(|(_, name)| rest.starts_with(name.as_str()));
        let matched = patterns.iter().map(|&(id, pattern)| (pattern.length(rest), false, id));
        let matched = matched
            .chain(classes.iter().filter(|class| class.1.contains(c)).map(|class| (c.len_utf8(), false, class.0)));
        // At equal length a terminal's own spelling wins, so a keyword is not an `id`.
        let best = spelled.map(|(id, name)| (name.len(), true, id)).chain(matched).filter(|found| found.0 > 0).max();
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
#[derive(Clone, Copy)]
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
