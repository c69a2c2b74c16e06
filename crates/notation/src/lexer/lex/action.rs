//! What a rule's C does to the scanner: the token that it returns, its attribute, and the condition that it begins.

use lextern_core::{Budget, Span};
use lextern_wording::Message;

use super::code::{self, Code, is_exit, is_name};
use super::library::{complaints, is_beginning, is_printing, is_unfollowed, is_without_effect};
use crate::c::tokens;
use crate::{Fault, Note, say};

/// The name of a token that is not known.
pub(super) const UNKNOWN: &str = "<?>";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Returned {
    Token(String),
    /// `return yytext[0]`
    Character,
    /// The C chooses among several tokens, or works one out.
    Unknown,
    /// `return 0`, which ends the input.
    End,
}

#[derive(Clone, Default)]
pub(super) struct Effect {
    pub returned: Option<Returned>,
    pub attribute: Option<String>,
    pub begins: Option<(String, Span)>,
    pub does_something: bool,
    /// Whether it always writes something out.
    pub prints: bool,
    /// The words by which it says that something is wrong.
    pub complaints: Vec<&'static str>,
}

/// An action runs to the end of its line, or further while a brace is open. One that begins `%{` runs to `%}`.
pub(super) fn end(source: &str, start: usize) -> Result<usize, Fault> {
    if source[start..].starts_with("%{") {
        let unclosed = Fault::in_line(Span::new(start, start + 2), say::unclosed_block("%{", "%}"));
        return Ok(start + source[start..].find("%}").ok_or(unclosed)? + 2);
    }
    let mut open = Vec::new();
    for (text, span) in tokens(source, start) {
        match text {
            "{" => open.push(span),
            "}" => drop(open.pop()),
            "\n" | "\r" if open.is_empty() => return Ok(span.start),
            _ => {}
        }
    }
    open.first().map_or(Ok(source.len()), |&brace| Err(Fault::in_line(brace, say::unclosed_block("{", "}"))))
}

/// Whether the word that is being read runs only sometimes.
#[derive(Default)]
struct Flow {
    /// For each open brace or `#if`, whether a condition governs it.
    blocks: Vec<bool>,
    /// The same for the statement so far.
    is_governed: bool,
    brackets: usize,
}

impl Flow {
    fn pass(&mut self, before: &str, word: &str) {
        match (before, word) {
            ("#", "if" | "ifdef" | "ifndef") | (_, "{") => {
                let is_governed = std::mem::take(&mut self.is_governed) || before == "#";
                self.blocks.push(is_governed || self.is_conditional());
            }
            ("#", "endif") | (_, "}") => (_, self.is_governed) = (self.blocks.pop(), false),
            (_, "if" | "else" | "for" | "while" | "switch" | "?") | ("&", "&") | ("|", "|") => self.is_governed = true,
            (_, "(") => self.brackets += 1,
            (_, ")") => self.brackets = self.brackets.saturating_sub(1),
            (_, ";") if self.brackets == 0 => self.is_governed = false,
            _ => {}
        }
    }

    fn is_conditional(&self) -> bool {
        self.is_governed || self.blocks.last() == Some(&true)
    }
}

pub(super) fn effect(
    source: &str,
    action: Span,
    code: &Code,
    notes: &mut Vec<Note>,
    budget: &mut Budget,
) -> Result<Effect, Fault> {
    let written = code::words(source, action);
    let mut effect =
        Effect { does_something: written.iter().any(|word| !";{}%".contains(&*word.0)), ..Effect::default() };
    let expanded = code.expand(&written, &mut Vec::new(), budget)?;
    let words: Vec<&str> = expanded.iter().map(|word| &*word.0).collect();
    let has_loop = words.iter().any(|word| matches!(*word, "for" | "while" | "switch"));
    let (mut flow, mut has_left) = (Flow::default(), false);
    let (mut first_return, mut always_returns) = (None, false);
    for (at, &word) in words.iter().enumerate() {
        let (before, after) = (at.checked_sub(1).map_or("{", |at| words[at]), words.get(at + 1).copied());
        flow.pass(before, word);
        let (span, is_call, is_conditional) = (expanded[at].1, after == Some("("), flow.is_conditional());
        let mut note = |remark: Message| notes.push(Note::new(span, remark));
        let mut rest = || {
            let length = words[at + 1..].iter().take_while(|word| !matches!(**word, ";" | "}" | "%")).count();
            budget.spend(length).map(|()| without_brackets(&words[at + 1..][..length]))
        };
        if !is_conditional && !has_left {
            let text = if is_call { code.text_of(word) } else { Vec::new() };
            effect.prints |= text.iter().chain([&word]).any(|word| is_printing(word));
            let may_complain = |word: &&str| word.starts_with('"') || is_printing(word) || *word == "stderr";
            effect.complaints.extend(text.into_iter().chain([word]).filter(may_complain).flat_map(complaints));
        }
        match word {
            ";" if has_left => break,
            _ if word == "return" || word == "yyterminate" || is_exit(word, is_call) => {
                let value = if word == "return" { value(rest()?) } else { &[] };
                let is_worked_out = value.contains(&"?") || is_computed(value, &words[..at]);
                let returned = match returned(value, code) {
                    Returned::Token(_) if is_worked_out => Returned::Unknown,
                    returned => returned,
                };
                if is_conditional && returned == Returned::End {
                    note(not_followed(&format!("if … {word}")));
                } else {
                    let is_same = effect.returned.as_ref().is_none_or(|earlier| *earlier == returned);
                    effect.returned = Some(if is_same { returned } else { Returned::Unknown });
                    let branch = words[..at].iter().rfind(|word| matches!(**word, "if" | "else"));
                    always_returns = !is_conditional || (first_return.is_some() && branch == Some(&"else"));
                    first_return.get_or_insert(span);
                }
                has_left = !is_conditional;
            }
            "break" | "continue" if !has_loop && is_conditional => note(not_followed(&format!("if … {word}"))),
            "break" | "continue" if !has_loop => break,
            "goto" => note(not_followed(word)),
            "yyin" if after == Some("=") && words.get(at + 2) != Some(&"=") => note(not_followed("yyin = …")),
            _ if is_beginning(word) && is_conditional => note(not_followed(&format!("if … {word}"))),
            _ if is_beginning(word) => {
                let name = match rest()? {
                    ["0"] => "INITIAL".into(),
                    name => name.concat(),
                };
                effect.begins = Some((name, span));
            }
            "yylval" if !is_conditional && !has_left && rest()?.contains(&"=") => effect.attribute = constant(rest()?),
            _ if is_unfollowed(word, is_call) && !code.defines(word) => note(not_followed(word)),
            _ if code.defines(word) => code.doubt(word).into_iter().for_each(note),
            _ if !is_name(word) || is_without_effect(word) || has_left || before == "new" => {}
            // A name that is a statement by itself is a macro from some other file.
            _ if is_call || (";{}".contains(before) && after.is_none_or(|after| ";}".contains(after))) => {
                note(say::unknown_call(word))
            }
            _ => {}
        }
    }
    if let Some(span) = first_return.filter(|_| !always_returns || effect.returned == Some(Returned::Unknown)) {
        (effect.returned, effect.attribute) = (Some(Returned::Unknown), None);
        notes.push(Note::new(span, say::token_unknown(UNKNOWN)));
    }
    Ok(effect)
}

fn not_followed(what: &str) -> Message {
    say::not_followed(what)
}

fn without_brackets<'w, 's>(mut words: &'w [&'s str]) -> &'w [&'s str] {
    while let ["(", inside @ .., ")"] = words
        && !inside.iter().take_while(|word| **word != "(").any(|word| *word == ")")
    {
        words = inside;
    }
    words
}

/// The value of `yylval.op = X` is that of `X`.
fn value<'w, 's>(words: &'w [&'s str]) -> &'w [&'s str] {
    let words = words.strip_prefix(&["{"]).unwrap_or(words);
    match words.iter().position(|word| *word == "=") {
        Some(at) if words.contains(&"yylval") && !words.contains(&"?") => without_brackets(&words[at + 1..]),
        _ => words,
    }
}

/// Whether the token depends on a call, a table, or a variable that the action has set.
fn is_computed(value: &[&str], earlier: &[&str]) -> bool {
    let is_looked_up = |pair: &[&str]| is_name(pair[0]) && !pair[0].starts_with("make_") && "([".contains(pair[1]);
    (value.windows(2).any(is_looked_up) && handed(value).is_none())
        || earlier.windows(2).any(|pair| pair[1] == "=" && value == &pair[..1])
}

/// The constant that is the first argument of a call.
fn handed<'s>(call: &[&'s str]) -> Option<&'s str> {
    let open =
        call.iter().position(|word| *word == "(").filter(|&open| open > 0 && !call[open - 1].starts_with("make_"))?;
    let first = call[open + 1..].split(|word| matches!(*word, "," | ")")).next()?;
    let is_constant = |word: &str| word.starts_with('\'') || (is_name(word) && !word.contains(char::is_lowercase));
    let is_path = first.iter().all(|word| is_name(word) || ".:".contains(word) || word.starts_with('\''));
    first.last().copied().filter(|last| is_path && is_constant(last))
}

fn returned(words: &[&str], code: &Code) -> Returned {
    match words {
        [] | ["0" | "EOF" | "YY_NULL" | "YYEOF"] => Returned::End,
        [name] if code.is_zero(name) => Returned::End,
        [.., "yytext", "[", "0", "]"] | [.., "*", "yytext"] => Returned::Character,
        // A helper that is handed the token, as in `symbol(sym.ID, yytext())`, is taken to give it back.
        [.., ")"] if let Some(token) = handed(words) => Returned::Token(token.into()),
        _ => Returned::Token(words.concat()),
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
