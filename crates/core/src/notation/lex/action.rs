//! What a rule's C does to the scanner: the token that it returns, its attribute, and the condition that it begins.

use crate::Span;
use crate::notation::c::tokens;
use crate::notation::{Cause, Fault, Note, Remark};

/// Calls that change the input or the match in ways that only running the C could show.
const UNFOLLOWED: [&str; 9] =
    ["REJECT", "yymore", "yyless", "unput", "input", "yyinput", "yy_push_state", "yy_pop_state", "yyrestart"];

#[derive(Debug, PartialEq)]
pub(super) enum Returned {
    Token(String),
    /// `return yytext[0]`
    Character,
    /// `return 0`, which ends the input.
    End,
}

#[derive(Default)]
pub(super) struct Effect {
    pub returned: Option<Returned>,
    pub attribute: Option<String>,
    pub begins: Option<(String, Span)>,
    pub does_something: bool,
    pub notes: Vec<Note>,
}

/// An action runs to the end of its line, or further while a brace is open.
pub(super) fn end(source: &str, start: usize) -> Result<usize, Fault> {
    let mut open = Vec::new();
    for (text, span) in tokens(source, start) {
        match text {
            "{" => open.push(span),
            "}" => drop(open.pop()),
            "\n" | "\r" if open.is_empty() => return Ok(span.start),
            _ => {}
        }
    }
    open.first().map_or(Ok(source.len()), |&brace| Err(Cause::UnclosedBlock { open: "{", close: "}" }.at(brace)))
}

pub(super) fn effect(source: &str, action: Span) -> Effect {
    let tokens: Vec<(&str, Span)> =
        tokens(&source[..action.end], action.start).filter(|(text, _)| !text.trim().is_empty()).collect();
    let words: Vec<&str> = tokens.iter().map(|token| token.0).collect();
    let mut effect = Effect { does_something: words.iter().any(|word| !";{}%".contains(word)), ..Effect::default() };
    // For each open brace, whether an `if`, a loop or a `switch` governs it.
    let mut blocks: Vec<bool> = Vec::new();
    for (at, &(word, span)) in tokens.iter().enumerate() {
        let is_governed = at > 0 && matches!(words[at - 1], ")" | "else" | "do" | ":");
        let is_conditional = is_governed || blocks.contains(&true);
        let rest = || {
            without_brackets(
                &words[at + 1..at + 1 + words[at + 1..].iter().take_while(|word| !matches!(**word, ";" | "}")).count()],
            )
        };
        match word {
            "{" => blocks.push(is_governed),
            "}" => drop(blocks.pop()),
            "return" | "yyterminate" => {
                let is_unclear = is_conditional || rest().contains(&"?");
                effect.notes.extend(is_unclear.then(|| Remark::ConditionalReturn.at(span)));
                if !is_conditional {
                    effect.returned = Some(returned(rest()));
                    break;
                }
                effect.returned =
                    effect.returned.or(Some(returned(rest())).filter(|returned| *returned != Returned::End));
            }
            "BEGIN" if is_conditional => effect.notes.push(Remark::NotFollowed { what: "if … BEGIN".into() }.at(span)),
            "BEGIN" => effect.begins = Some((if rest() == ["0"] { "INITIAL".into() } else { rest().concat() }, span)),
            "yylval" if !is_conditional && rest().contains(&"=") => effect.attribute = constant(rest()),
            _ if UNFOLLOWED.contains(&word) && (word == "REJECT" || words.get(at + 1) == Some(&"(")) => {
                effect.notes.push(Remark::NotFollowed { what: word.into() }.at(span))
            }
            _ => {}
        }
    }
    effect
}

fn without_brackets<'w, 's>(mut words: &'w [&'s str]) -> &'w [&'s str] {
    while let ["(", inside @ .., ")"] = words
        && !inside.iter().take_while(|word| **word != "(").any(|word| *word == ")")
    {
        words = inside;
    }
    words
}

fn returned(words: &[&str]) -> Returned {
    match words {
        [] | ["0" | "EOF" | "YY_NULL" | "YYEOF"] => Returned::End,
        [.., "yytext", "[", "0", "]"] | [.., "*", "yytext"] => Returned::Character,
        _ => Returned::Token(
            words
                .split(|word| *word == "?")
                .nth(1)
                .and_then(|choices| choices.first())
                .map_or_else(|| words.concat(), |first| first.to_string()),
        ),
    }
}

/// The value in `= LT`, `.op = '+'` or `= "le"`, if it is a constant.
fn constant(assignment: &[&str]) -> Option<String> {
    let value = match without_brackets(assignment.splitn(2, |word| *word == "=").nth(1)?) {
        ["-", number] => {
            return Some(format!("-{number}")).filter(|_| number.starts_with(|c: char| c.is_ascii_digit()));
        }
        [value] => *value,
        _ => return None,
    };
    let text = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    text.or((value.starts_with('\'') || !value.contains(char::is_lowercase)).then_some(value)).map(String::from)
}
