//! Whether a grammar's brackets are EBNF's, or terminals.

use lextern_core::Span;

use super::Symbols;
use super::ebnf::{Pair, is_postfix, pairs, sign};
use super::item::{Item, Role};
use super::pieces::is_punctuation;

pub(super) fn are_ebnf(heads: &[(String, Span)], bodies: &[Vec<Item>], style: Symbols) -> bool {
    if quotes_terminals(heads, bodies) {
        return true;
    }
    let is_evidence = |((head, _), body): (&(String, Span), &Vec<Item>)| {
        let Ok(pairs) = pairs(body) else { return false };
        let is_spaced = style == Symbols::Spaced;
        let is_choice = |pair: &Pair| {
            pair.has_bar && body[pair.open + 1].role != Role::Bar && body[pair.close - 1].role != Role::Bar
        };
        // `T { + T }` repeats what stands before it, where `{ S }` is a block.
        let is_list = |pair: &Pair| {
            sign(&body[pair.open]) == Some('{')
                && pair.open > 0
                && pair.close > pair.open + 2
                && body[pair.open - 1].text == body[pair.close - 1].text
        };
        // No index or block begins with `else` or a comma.
        let goes_on = |pair: &Pair| {
            let first = &body[pair.open + 1];
            sign(&body[pair.open]) != Some('(')
                && pair.open > 0
                && body[pair.open - 1].role != Role::Bar
                && pair.close > pair.open + 2
                && first.role == Role::Bare
                && CONTINUATIONS.contains(&first.text.to_lowercase().as_str())
        };
        // `R → R*` is about expressions, and `*word*` is emphasis.
        let is_repeated = |at: usize| {
            is_postfix(body, at)
                && is_spaced
                && body[at - 1].text.contains(char::is_alphanumeric)
                && body[at - 1].text != *head
                && (at < 2 || body[at - 1].after_space || body[at - 2].text != body[at].text)
                && body.get(at + 1).is_none_or(|next| next.role == Role::Bar)
        };
        let is_starred = |pair: &Pair| is_spaced && pair.close + 1 < body.len() && is_postfix(body, pair.close + 1);
        pairs.iter().any(|pair| is_choice(pair) || is_list(pair) || goes_on(pair) || is_starred(pair))
            || (0..body.len()).any(is_repeated)
    };
    let has_class = bodies.iter().flatten().any(|item| item.role == Role::Class);
    // In `T [ ]` nothing is optional.
    let are_filled = |body: &Vec<Item>| {
        pairs(body).is_ok_and(|pairs| {
            pairs.iter().all(|pair| pair.close > pair.open + 1 || sign(&body[pair.open]) == Some('('))
        })
    };
    has_class || (heads.iter().zip(bodies).any(is_evidence) && bodies.iter().all(are_filled))
}

/// Words and signs that only ever go on with something.
const CONTINUATIONS: [&str; 22] = [
    "else",
    "elif",
    "elsif",
    "elseif",
    "then",
    "otherwise",
    "step",
    "by",
    "until",
    "where",
    "extends",
    "implements",
    "finally",
    "catch",
    "as",
    "of",
    "and",
    "or",
    ",",
    ";",
    "=",
    ":=",
];

/// Whoever quotes terminals as a habit means the bare brackets as operators. One `'|'` that has to be quoted is no
/// habit, and neither is a quoted word in a grammar that shows its brackets to be terminals.
pub(super) fn quotes_terminals(heads: &[(String, Span)], bodies: &[Vec<Item>]) -> bool {
    let items = || bodies.iter().flatten();
    let quoted = || {
        items().filter(|item| {
            item.role == Role::Quoted && !matches!(item.text.as_str(), "" | "|" | "||" | "->" | "→" | "$" | "#")
        })
    };
    // As EBNF, `S → ( S )` and `S → { S }` would derive S from itself.
    let nests_itself = |((head, _), body): (&(String, Span), &Vec<Item>)| {
        body.split(|item| item.role == Role::Bar).any(|alternative| {
            matches!(alternative, [open, only, close] if only.text == *head && sign(open).is_some() && matches!(sign(close), Some(')' | ']' | '}')))
        })
    };
    let is_idle = |body: &Vec<Item>| {
        let is_idle = |pair: &Pair| {
            sign(&body[pair.open]) == Some('(')
                && pair.close == pair.open + 2
                && !body.get(pair.close + 1).is_some_and(|next| matches!(sign(next), Some('*' | '+' | '?')))
        };
        pairs(body).is_ok_and(|pairs| pairs.iter().any(is_idle))
    };
    let quotes_punctuation = quoted().any(|item| !item.text.contains(char::is_alphanumeric));
    let has_bare_words = items().any(|item| item.role == Role::Bare && item.text.contains(char::is_alphanumeric));
    quoted().nth(usize::from(has_bare_words)).is_some()
        && !heads.iter().zip(bodies).any(nests_itself)
        && (quotes_punctuation || !bodies.iter().any(is_idle))
}

/// Where all punctuation is quoted, a bare `*`, `+` or `?` after a bracket is an operator however it is spaced.
pub(super) fn attach_operators(bodies: &mut [Vec<Item>]) {
    let is_bare = |item: &Item| item.role == Role::Bare && sign(item).is_none() && is_punctuation(&item.text);
    if bodies.iter().flatten().any(is_bare) {
        return;
    }
    for body in bodies {
        for at in 1..body.len() {
            let is_last = body
                .get(at + 1)
                .is_none_or(|next| next.role == Role::Bar || matches!(sign(next), Some(')' | ']' | '}')));
            let follows_group = sign(&body[at - 1]) == Some(')') || body[at - 1].role == Role::Class;
            if matches!(sign(&body[at]), Some('*' | '+' | '?')) && (follows_group || (is_last && !body[at].after_space))
            {
                body[at].after_space = false;
                body.get_mut(at + 1).into_iter().for_each(|next| next.after_space = true);
            }
        }
    }
}
