//! Reads what a student types. Spaces, full-width signs, and the spelling of arrows, dots, primes, subscripts and ε, make no difference.

use lextern_core::spelling::fold;
use lextern_worksheet::plain::{self, Lookalikes};
use lextern_worksheet::{Lang, Value};

const SAME: [(&str, &str); 12] = [
    ("、", ","),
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
const NOTHING: [&str; 10] = ["", "-", "--", "∅", "Ø", "ø", "φ", "Φ", "{}", "[]"];
/// What the books write in a cell that has no entry.
const NO_ENTRY: [&str; 10] = ["error", "err", "empty", "none", "blank", "lỗi", "trống", "错误", "出错", "报错"];
/// Other spellings of a symbol, where they are no symbols themselves.
const STAND_INS: [(&str, &str); 9] =
    [("#", "$"), ("$", "#"), ("⊣", "$"), ("EOF", "$"), ("eof", "$"), ("e", "ε"), ("∈", "ε"), ("€", "ε"), ("#", "ε")];

/// One spelling for all that mean the same. Spaces are kept.
pub fn plain(text: &str) -> String {
    let text = String::from_iter(
        plain::text(text, Lookalikes::Plain).chars().map(|c| if c.is_control() { c } else { fold(c) }),
    );
    let text = SAME.into_iter().fold(text, |text, (other, usual)| text.replace(other, usual));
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
    NOTHING.contains(&key(text).as_str()) || NO_ENTRY.contains(&key(text).to_lowercase().as_str())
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
        known.sort_by_key(|entry| (entry.0.concat().parse::<u32>().ok(), entry.0.concat()));
        known.dedup_by(|one, other| one.0 == other.0);
        known.retain(|entry| !entry.0.is_empty());
        Vocabulary(known)
    }

    fn values(&self) -> impl Iterator<Item = &Value> {
        self.0.iter().map(|entry| &entry.1)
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
        self.0.iter().any(|entry| entry.0 == [sign])
    }

    /// The value that `text` begins with, in any of its spellings, and the rest of the text.
    fn longest<'t>(&self, text: &'t str) -> Option<(&Value, &'t str)> {
        let named = |name: &str| self.0.iter().find(|entry| entry.0 == [name]).map(|entry| &entry.1);
        let quoted = || {
            let quote = text.chars().next().filter(|c| "'\"".contains(*c))?;
            let end = 1 + text[1..].char_indices().skip(1).find(|found| found.1 == quote)?.0;
            Some((named(&text[1..end])?, &text[end + 1..]))
        };
        let stand_in = |(typed, meant): (&str, &str)| {
            let rest = text.strip_prefix(typed).filter(|rest| !rest.starts_with(char::is_alphanumeric))?;
            Some((named(meant)?, rest))
        };
        let spelled = [self.spelled(text, false), self.spelled(text, true), quoted()].into_iter().flatten();
        spelled.min_by_key(|found| found.1.len()).or_else(|| STAND_INS.into_iter().find_map(stand_in))
    }

    /// In `any_case`, `ID` is `id`. A single letter keeps its case, since `a` is not `A`.
    fn spelled<'t>(&self, text: &'t str, any_case: bool) -> Option<(&Value, &'t str)> {
        let after = |rest: &'t str, part: &String| {
            let (first, rest) = rest.trim_start().split_at_checked(part.len())?;
            (first == part || (any_case && part.len() > 1 && first.eq_ignore_ascii_case(part))).then_some(rest)
        };
        let rest = |parts: &[String]| {
            let rest = parts.iter().try_fold(text, after)?;
            // `r1` is not the beginning of `r12`, nor `A → a` of `A → a B`.
            let is_number = parts[parts.len() - 1].ends_with(|c: char| c.is_ascii_digit())
                && rest.starts_with(|c: char| c.is_ascii_digit());
            let is_cut = parts.len() > 1 && !(rest.trim().is_empty() || rest.trim_start().starts_with([',', ';', '|']));
            (!is_number && !is_cut).then_some(rest)
        };
        self.0.iter().filter_map(|entry| Some((&entry.1, rest(&entry.0)?))).min_by_key(|found| found.1.len())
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
        let text = plain(text);
        let (text, is_bracketed) =
            (text.trim(), !self.has("[") && !self.has("]") && self.longest(text.trim()).is_none());
        let within = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
        let inner = within('{', '}').or(within('[', ']').filter(|_| is_bracketed)).unwrap_or(text).trim();
        if is_nothing(inner) && !self.has(inner) {
            return Vec::new();
        }
        let has_spaces = self.0.iter().any(|entry| entry.0.len() > 1);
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
