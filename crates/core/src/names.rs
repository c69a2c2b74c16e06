//! New names in the textbook's manner.

use crate::spelling::{SUPERSCRIPTS, fold, unlowered};

/// `number` in subscript digits.
pub fn subscript(number: usize) -> String {
    lowered(&number.to_string())
}

/// An occurrence of a symbol: `E₁`, or `T₁'` for `T'`.
pub fn numbered(name: &str, number: usize) -> String {
    let stem = name.trim_end_matches('\'');
    format!("{stem}{}{}", subscript(number), &name[stem.len()..])
}

/// `name` with the fewest primes, perhaps none, that make it new.
pub fn primed(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_string();
    while is_taken(&name) {
        name.push('\'');
    }
    name
}

/// Distinct ASCII identifiers that stay as near to `names` as they can, and avoid `reserved`.
pub fn identifiers(names: impl Iterator<Item = String>, reserved: &[&str]) -> Vec<String> {
    let mut taken: rustc_hash::FxHashSet<String> = reserved.iter().map(|&word| word.into()).collect();
    let identifier = |(index, name): (usize, String)| {
        let spelled = name.chars().map(unlowered).map(|c| match c {
            '\'' => "_prime".into(),
            _ if c.is_ascii_alphanumeric() => c.into(),
            _ => "_".to_string(),
        });
        let mut stem = spelled.collect::<String>().trim_matches('_').to_string();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem = format!("symbol{}", index + 1);
        }
        let numbered = (2..).map(|number: usize| format!("{stem}_{number}"));
        [stem.clone()].into_iter().chain(numbered).find(|name| taken.insert(name.clone())).unwrap_or_default()
    };
    names.enumerate().map(identifier).collect()
}

/// Whether `word` is `name` with one letter wrong, missing, added or out of turn.
pub fn is_slip_for(word: &str, name: &str) -> bool {
    name.len() > 3 && word.len() < 64 && strsim::osa_distance(word, name) <= 1
}

/// `text` as a subscript: in small digits, or else after `_`.
pub fn lowered(text: &str) -> String {
    match text.chars().map(|c| char::from_u32(u32::from('₀') + c.to_digit(10)?)).collect() {
        Some(digits) => digits,
        None => format!("_{text}"),
    }
}

/// `text` as a superscript. Stars and primes are raised already.
pub fn raised(text: &str) -> String {
    let digit = |c: char| Some(SUPERSCRIPTS[c.to_digit(10)? as usize]);
    match text {
        "+" => "⁺".into(),
        _ if text.chars().all(|c| matches!(fold(c), '*' | '\'' | '?')) => text.into(),
        _ => text.chars().map(digit).collect::<Option<String>>().unwrap_or_else(|| format!("^{text}")),
    }
}
