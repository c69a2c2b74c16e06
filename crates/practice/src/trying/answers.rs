//! Whether what was typed is right, and if not, what is wrong with it. A fault never gives the whole answer.

use lextern_worksheet::{Lang, Message, Slip, Style, Value};

use super::blanks::{Answer, Blanks};
use super::names::Names;
use crate::say;
use crate::spelling::{Vocabulary, is_nothing, key};

#[derive(Default)]
pub struct Judged {
    pub fault: Option<Message>,
    /// The name that the student gave the set.
    pub name: Option<String>,
    /// Whether only the set's name was typed. That is right only if the set itself is given in another cell.
    pub is_name_alone: bool,
}

/// A cell may be typed with its own name before it, as in `FOLLOW(E) = {…}`, and with a full stop after it.
pub fn judge(blanks: &Blanks, at: usize, typed: &str, names: &Names) -> Judged {
    let head = &typed[..typed.find(['{', '→', '>']).unwrap_or(typed.len())];
    let ends_name = |&(end, _): &(usize, &str)| {
        let name = head[..end].trim();
        name.starts_with(char::is_alphabetic) && name.ends_with([')', ']', '）'])
    };
    let unnamed =
        head.rmatch_indices(['=', '＝']).find(ends_name).map_or(typed, |(end, sign)| &typed[end + sign.len()..]);
    let stopped = unnamed.trim_end().strip_suffix(['.', '。']).filter(|rest| !rest.trim().is_empty());
    let mut spellings = vec![unnamed, stopped.unwrap_or(unnamed), typed];
    spellings.dedup();
    let judged = spellings.into_iter().map(|spelling| judge_spelling(blanks, at, spelling, names));
    judged.min_by_key(|judged| judged.fault.is_some()).unwrap_or_default()
}

fn judge_spelling(blanks: &Blanks, at: usize, typed: &str, names: &Names) -> Judged {
    let (blank, asking, vocabulary, spot) =
        (&blanks.all[at], blanks.asking(at), blanks.vocabulary(at), blanks.spot(at));
    let (text, name) = if asking.names.is_empty() { (typed, None) } else { Names::split(typed) };
    let text = spot.as_ref().and_then(|spot| (asking.respell)(spot, text)).unwrap_or(text.into());
    let (subject, mut slip) = (|| blank.subject.clone(), Slip { typed: text.clone(), ..Slip::default() });
    let plainly = match &blank.answer {
        // A set that has a name already may go by that alone.
        Answer::Members(_, Some(chosen)) if name.is_none() && names.is_called(chosen, &text) => {
            return Judged { is_name_alone: true, ..Judged::default() };
        }
        Answer::Members(wanted, _) => {
            let given = vocabulary.members(&text);
            let text = |value: &Value| value.text(Lang::En);
            let lacking = |some: &[Value], others: &[Value]| {
                Vec::from_iter(
                    some.iter()
                        .filter(|member| others.iter().all(|other| key(&text(other)) != key(&text(member))))
                        .cloned(),
                )
            };
            let (extra, missing) = (lacking(&given, wanted), lacking(wanted, &given));
            [slip.given, slip.extra, slip.missing] =
                [&given, &extra, &missing].map(|members| members.iter().map(text).collect());
            match (extra.first(), missing.first()) {
                (Some(extra), _) => Some(say::member_extra(extra.clone(), subject())),
                (None, Some(_)) if given.is_empty() => Some(say::blank_not_empty(subject())),
                (None, Some(_)) if asking.is_sparse => Some(say::blank_has_more(subject())),
                (None, Some(missing)) => Some(say::member_missing(missing.clone(), subject())),
                (None, None) => None,
            }
        }
        Answer::Groups(groups) => grouping_fault(vocabulary, groups, &text),
        Answer::Text(value) if is_spelled(value, &text) => None,
        Answer::Text(_) => {
            let plainly =
                if is_nothing(&text) { say::blank_not_empty(subject()) } else { say::answer_is_not(text.trim()) };
            Some(say::two_sentences(plainly, blanks.rule(at)))
        }
    };
    let fault = plainly.map(|plainly| spot.and_then(|spot| (asking.explain)(&spot, &slip)).unwrap_or(plainly));
    Judged { fault, name: name.map(String::from), is_name_alone: false }
}

fn is_spelled(value: &Value, typed: &str) -> bool {
    let bare = |text: &str| key(text).replace(['<', '>', '⟨', '⟩', '(', ')', ',', '✓', '✗', '↩'], "");
    let (wanted_key, typed_key) = (key(&value.text(Lang::En)), key(typed));
    match value {
        Value::Message(message) => Lang::ALL.iter().any(|&lang| {
            // `shift` will do for `shift 5`, and a production for what is done with it.
            let (runs, mut message) = (message.runs(lang), message.clone());
            let production =
                message.arguments().iter().find(|argument| matches!(argument, Value::Production(_))).cloned();
            let words =
                String::from_iter(runs.iter().filter(|run| run.style == Style::Prose).map(|run| run.text.as_str()));
            let tidy = |text: &str| key(text).replace(['✓', '✗', '↩'], "");
            let is_meant = |text: &str| {
                // The first letter may be in either case, but the symbols after it may not.
                let folded = |text: &str| {
                    let text = tidy(text);
                    let (first, rest) = text.split_at(text.ceil_char_boundary(1));
                    first.to_lowercase() + rest
                };
                folded(text) == folded(typed)
            };
            is_meant(&message.text(lang))
                || production.map_or_else(
                    || !tidy(&words).is_empty() && is_meant(&words),
                    |spelling| is_spelled(&spelling, typed),
                )
        }),
        Value::Token(_) => {
            !bare(typed).is_empty() && bare(&wanted_key).to_lowercase() == bare(typed).to_lowercase()
                || wanted_key == typed_key
        }
        Value::Terminal(name) if name.len() > 1 && wanted_key.eq_ignore_ascii_case(&typed_key) => true,
        Value::List(_) => wanted_key == typed_key || (!bare(typed).is_empty() && bare(&wanted_key) == bare(typed)),
        Value::Production(_) => wanted_key == typed_key || wanted_key == format!("{typed_key}ε"),
        _ if wanted_key == "∅" || wanted_key == "-" && !matches!(value, Value::Code(_) | Value::Terminal(_)) => {
            is_nothing(typed)
        }
        // Quotes around a text, and ε for an empty one, may be left out.
        _ => {
            wanted_key.replace('␣', "") == typed_key.replace('␣', "")
                || wanted_key.trim_matches('\'') == typed_key.trim_matches(['\'', '"'])
                    && wanted_key.starts_with('\'')
                    && wanted_key.len() > 2
                || (wanted_key == "ε" && typed_key.is_empty())
        }
    }
}

/// Groups stand in braces, or have `|` or `;` between them.
fn grouping_fault(vocabulary: &Vocabulary, wanted: &[Vec<Value>], text: &str) -> Option<Message> {
    let given = Vec::from_iter(text.split(['{', '}', '|', ';']).map(|group| vocabulary.members(group)));
    let group = |groups: &[Vec<Value>], member: &Value| groups.iter().position(|group| group.contains(member));
    let (all, typed) = (wanted.concat(), given.concat());
    if let Some(extra) =
        typed.iter().find(|member| !all.contains(member) || typed.iter().filter(|other| other == member).count() > 1)
    {
        return Some(if all.contains(extra) {
            say::grouped_twice(extra.clone())
        } else {
            say::grouped_unknown(extra.clone())
        });
    }
    if let Some(missing) = all.iter().find(|member| !typed.contains(member)) {
        return Some(say::grouped_nowhere(missing.clone()));
    }
    all.iter().enumerate().flat_map(|(at, one)| all[at + 1..].iter().map(move |other| (one, other))).find_map(
        |(one, other)| match [wanted, &given].map(|groups| group(groups, one) == group(groups, other)) {
            [true, false] => Some(say::grouped_apart(one.clone(), other.clone())),
            [false, true] => Some(say::grouped_together(one.clone(), other.clone())),
            _ => None,
        },
    )
}
