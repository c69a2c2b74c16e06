//! Reads what a student types. Spaces, full-width signs, and the spelling of arrows, dots, primes, subscripts and ε, make no difference.

use lextern_core::notation::fold;

use crate::request::plain::{self, Lookalikes};
use crate::{Lang, Value};

const SAME: [(&str, &str); 11] = [
    ("::=", "→"),
    ("-->", "→"),
    ("->", "→"),
    ("•", "."),
    ("·", "."),
    ("ϵ", "ε"),
    ("λ", "ε"),
    ("Λ", "ε"),
    ("\\varepsilon", "ε"),
    ("\\epsilon", "ε"),
    ("epsilon", "ε"),
];
const NOTHING: [&str; 7] = ["", "-", "∅", "Ø", "ø", "φ", "{}"];

/// One spelling for all that mean the same. Spaces are kept.
pub fn plain(text: &str) -> String {
    let text = String::from_iter(
        plain::text(text, Lookalikes::Plain).chars().map(|c| if c.is_control() { c } else { fold(c) }),
    );
    let text = SAME.into_iter().fold(text, |text, (other, own)| text.replace(other, own));
    let digit =
        |c: char| if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    let words = text.split_inclusive(|c: char| !c.is_alphanumeric());
    words
        .flat_map(|word| {
            if word.trim_end_matches(|c: char| !c.is_alphanumeric()) == "eps" { ["ε", &word[3..]] } else { [word, ""] }
        })
        .flat_map(str::chars)
        .map(digit)
        .collect()
}

/// The same without spaces, to be compared.
pub fn key(text: &str) -> String {
    plain(text).split_whitespace().collect()
}

pub fn is_nothing(text: &str) -> bool {
    NOTHING.contains(&key(text).as_str())
}

/// What an answer can be made of.
pub struct Vocabulary(Vec<(Vec<String>, Value)>);

impl Vocabulary {
    pub fn new(values: impl IntoIterator<Item = Value>) -> Vocabulary {
        let mut known =
            Vec::from_iter(values.into_iter().map(|value| {
                (Vec::from_iter(plain(&value.text(Lang::En)).split_whitespace().map(String::from)), value)
            }));
        // In the order of the dictionary, which gives nothing away.
        tiny_sort::stable::sort_by_key(&mut known, |own| (own.0.concat().parse::<u32>().ok(), own.0.concat()));
        known.dedup_by(|one, other| one.0 == other.0);
        known.retain(|own| !own.0.is_empty());
        Vocabulary(known)
    }

    fn values(&self) -> impl Iterator<Item = &Value> {
        self.0.iter().map(|own| &own.1)
    }

    /// What a student can tap to spell an answer. A string of symbols is spelled one by one, since a key would give it away.
    pub fn keys(&self) -> Vec<String> {
        let parts = |value: &Value| match value {
            Value::Sequence(parts) => [parts.clone(), vec![Value::Epsilon, Value::sign("|")]].concat(),
            _ => vec![value.clone()],
        };
        Vocabulary::new(self.values().flat_map(parts)).values().map(|value| value.text(Lang::En)).collect()
    }

    fn has(&self, sign: &str) -> bool {
        self.0.iter().any(|own| own.0 == [sign])
    }

    /// The longest value that `text` begins with, and the rest of the text.
    fn longest<'t>(&self, text: &'t str) -> Option<(&Value, &'t str)> {
        let rest = |parts: &[String]| {
            let rest = parts.iter().try_fold(text, |rest, part| rest.trim_start().strip_prefix(part.as_str()))?;
            // `r1` is not the beginning of `r12`, nor `A → a` of `A → a B`.
            let is_number = parts[parts.len() - 1].ends_with(|c: char| c.is_ascii_digit())
                && rest.starts_with(|c: char| c.is_ascii_digit());
            let is_cut = parts.len() > 1 && !(rest.trim().is_empty() || rest.trim_start().starts_with([',', ';', '|']));
            (!is_number && !is_cut).then_some(rest)
        };
        self.0.iter().filter_map(|own| Some((&own.1, rest(&own.0)?))).min_by_key(|found| found.1.len())
    }

    /// The symbols of a string, in order. `Err` has the first piece that is none.
    pub fn string(&self, text: &str) -> Result<Vec<Value>, String> {
        let text = plain(text);
        let (mut rest, mut found) = (text.trim(), Vec::new());
        while !rest.is_empty() {
            let (value, after) =
                self.longest(rest).ok_or_else(|| rest.split_whitespace().take(1).collect::<String>())?;
            found.push(value.clone());
            rest = after.trim_start();
        }
        Ok(found)
    }

    /// The members of a set, with or without braces and commas. What is not known is a member as it was typed.
    pub fn members(&self, text: &str) -> Vec<Value> {
        let text = if self.has("$") && !self.has("#") { plain(text).replace('#', "$") } else { plain(text) };
        let text = text.trim();
        let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text).trim();
        if is_nothing(inner) && !self.has(inner) {
            return Vec::new();
        }
        let has_spaces = self.0.iter().any(|own| own.0.len() > 1);
        let (mut rest, mut found, mut follows_member) = (inner, Vec::new(), false);
        while let Some(c) = rest.chars().next() {
            // A comma may be a terminal. It parts two members only if it comes straight after one.
            if c.is_whitespace()
                || (",;|/".contains(c)
                    && (follows_member && (",;".contains(c) || has_spaces) || self.longest(rest).is_none()))
            {
                (rest, follows_member) = (&rest[c.len_utf8()..], false);
                continue;
            }
            let (value, after) = self.longest(rest).map(|(value, after)| (value.clone(), after)).unwrap_or_else(|| {
                let ends = |c: char| ",;|".contains(c) || (c.is_whitespace() && !has_spaces);
                let (unknown, after) = rest.split_at(rest.find(ends).unwrap_or(rest.len()).max(c.len_utf8()));
                (Value::Code(unknown.trim().into()), after)
            });
            found.extend((!found.contains(&value)).then_some(value));
            (rest, follows_member) = (after, true);
        }
        found
    }
}
