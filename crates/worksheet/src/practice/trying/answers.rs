//! Whether what was typed is right, and if not, what is wrong with it. A fault never gives the whole answer.

use super::blanks::{Answer, Blanks};
use super::names::Names;
use crate::practice::spelling::{Vocabulary, is_nothing, key};
use crate::sheet::Slip;
use crate::wording::Style;
use crate::{Lang, Message, Value, say};

pub struct Judged {
    pub fault: Option<Message>,
    /// The name that the student gave the set.
    pub name: Option<String>,
}

pub fn judge(blanks: &Blanks, at: usize, typed: &str, names: &Names) -> Judged {
    let (blank, asking, vocabulary, spot) =
        (&blanks.all[at], blanks.asking(at), blanks.vocabulary(at), blanks.spot(at));
    let (text, name) = if asking.names.is_empty() { (typed, None) } else { Names::split(typed) };
    let text = spot.as_ref().and_then(|spot| (asking.respell)(spot, text)).unwrap_or(text.into());
    let (subject, mut slip) = (|| blank.subject.clone(), Slip { typed: text.clone(), ..Slip::default() });
    let plainly = match &blank.answer {
        // A set that has a name already may go by that alone.
        Answer::Members(_, Some(own)) if name.is_none() && names.is_called(own, &text) => None,
        Answer::Members(wanted, _) => {
            let given = vocabulary.members(&text);
            let text = |value: &Value| value.text(Lang::En);
            let lacking = |some: &[Value], others: &[Value]| {
                Vec::from_iter(
                    some.iter().filter(|own| others.iter().all(|other| key(&text(other)) != key(&text(own)))).cloned(),
                )
            };
            let (extra, missing) = (lacking(&given, wanted), lacking(wanted, &given));
            [slip.given, slip.extra, slip.missing] =
                [&given, &extra, &missing].map(|own| own.iter().map(text).collect());
            match (extra.first(), missing.first()) {
                (Some(extra), _) => Some(say::member_extra(extra.clone(), subject())),
                (None, Some(_)) if given.is_empty() => Some(say::blank_not_empty(subject())),
                (None, Some(_)) if asking.is_sparse => Some(say::blank_has_more(subject())),
                (None, Some(missing)) => Some(say::member_missing(missing.clone(), subject())),
                (None, None) => None,
            }
        }
        Answer::Groups(groups) => grouping_fault(vocabulary, groups, &text),
        Answer::Text(value) => (!is_spelled(value, &text))
            .then(|| say::answer_is_not(if text.trim().is_empty() { "∅" } else { text.trim() })),
    };
    let fault = plainly.map(|plainly| spot.and_then(|spot| (asking.explain)(&spot, &slip)).unwrap_or(plainly));
    Judged { fault: fault.or_else(|| names.fault(blank.name()?, name?)), name: name.map(String::from) }
}

fn is_spelled(value: &Value, typed: &str) -> bool {
    let bare = |text: &str| key(text).replace(['<', '>', '⟨', '⟩', '(', ')', ',', '✓', '✗', '↩'], "");
    let (own, typed_key) = (key(&value.text(Lang::En)), key(typed));
    match value {
        Value::Message(message) => Lang::ALL.iter().any(|&lang| {
            // `shift` will do for `shift 5`, and a production for what is done with it.
            let (runs, mut message) = (message.runs(lang), message.clone());
            let production = message.arguments().iter().find(|own| matches!(own, Value::Production(_))).cloned();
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
                || production
                    .map_or_else(|| !tidy(&words).is_empty() && is_meant(&words), |own| is_spelled(&own, typed))
        }),
        Value::Token(_) | Value::List(_) => own == typed_key || (!bare(typed).is_empty() && bare(&own) == bare(typed)),
        Value::Production(_) => own == typed_key || own == format!("{typed_key}ε"),
        _ if own == "∅" => is_nothing(typed),
        // Quotes around a text, and ε for an empty one, may be left out.
        _ => {
            own.replace('␣', "") == typed_key.replace('␣', "")
                || own.trim_matches('\'') == typed_key.trim_matches(['\'', '"'])
                    && own.starts_with('\'')
                    && own.len() > 2
                || (own == "ε" && typed_key.is_empty())
        }
    }
}

/// Groups stand in braces, or have `|` or `;` between them.
fn grouping_fault(vocabulary: &Vocabulary, wanted: &[Vec<Value>], text: &str) -> Option<Message> {
    let given = Vec::from_iter(text.split(['{', '}', '|', ';']).map(|group| vocabulary.members(group)));
    let group = |groups: &[Vec<Value>], member: &Value| groups.iter().position(|group| group.contains(member));
    let (all, typed) = (wanted.concat(), given.concat());
    if let Some(extra) =
        typed.iter().find(|own| !all.contains(own) || typed.iter().filter(|other| other == own).count() > 1)
    {
        return Some(if all.contains(extra) {
            say::grouped_twice(extra.clone())
        } else {
            say::grouped_unknown(extra.clone())
        });
    }
    if let Some(missing) = all.iter().find(|own| !typed.contains(own)) {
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
