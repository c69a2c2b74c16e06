//! Worksheets and links, through the crate's public surface.

mod as_saved;
mod attributes;
mod catalogue;
mod conversions;
mod declarations;
mod dressed;
mod exercises;
mod files;
mod glossed;
mod imports;
mod intermediate;
mod jflap;
mod lessons;
mod links;
mod marking;
mod markup;
mod pasted;
mod robustness;
mod search;
mod steps;
mod stored;
mod streamed;
mod textbooks;
mod transducers;
mod trying;

use lextern_worksheet::sheet::Card;
use lextern_worksheet::{Key, Kind, Lang, Refusal, Request, Worksheet};
use proptest::test_runner::{Config, RngSeed};

/// The JSON of a request.
fn facts(request: &Request) -> Result<serde_json::Value, Box<Refusal>> {
    let mut text = Vec::new();
    lextern_worksheet::facts(request, false, &mut text)?;
    Ok(serde_json::from_slice(&text).unwrap())
}

/// The worksheet that a student sees after `work`, which is in the lines of the option `try`.
fn after(request: &Request, work: &[String]) -> Worksheet {
    let mut request = request.clone();
    request.options.insert(Key::Try, [&["1".into()], work].concat().join("\n"));
    lextern_worksheet::solve_reporting(&request, |_| {}).unwrap()
}

fn card(request: &Request, work: &[String]) -> Card {
    after(request, work).card.unwrap()
}

fn remarks(card: &Card) -> String {
    Vec::from_iter(card.remarks.iter().map(|own| own.0.text(Lang::En))).join(" ")
}

/// Every word of up to `length` of the letters, shortest first.
fn words(letters: &str, length: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| letters.chars().map(move |c| format!("{word}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

/// Whether a document accepts each word, by the view that runs it.
fn accepts(kind: Kind, source: &str, words: &[String]) -> Vec<bool> {
    let mut request = Request::new(kind, source);
    request.set_view(if kind == Kind::Grammar { "parse" } else { "run" }).unwrap();
    request.options.extend((kind == Kind::Grammar).then(|| (Key::Parser, "earley".into())));
    request.inputs = words.to_vec();
    let facts = facts(&request).unwrap();
    let results = facts["results"].as_array().unwrap_or_else(|| panic!("{facts}"));
    assert_eq!(results.len(), words.len());
    results.iter().map(|own| own["verdict"] == "accept").collect()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
