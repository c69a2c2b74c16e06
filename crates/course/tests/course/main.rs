//! Worksheets and links, over all the subjects.

mod as_saved;
mod attributes;
mod catalogue;
mod code;
mod conversions;
mod declarations;
mod dressed;
mod exams;
mod exercises;
mod feedback;
mod files;
mod glossed;
mod imports;
mod intermediate;
mod jflap;
mod lessons;
mod links;
mod marking;
mod markup;
mod mutation;
mod notes;
mod pasted;
mod program;
mod robustness;
mod search;
mod spellings;
mod steps;
mod stored;
mod streamed;
mod term;
mod textbooks;
mod transducers;
mod trying;
mod writing;

use lextern_practice::{Ask, Exercise, Marker, Marking};
use lextern_worksheet::{Card, Kind, Lang, Refusal, Request, Worksheet};
use proptest::test_runner::{Config, RngSeed};

/// The names of every subject.
mod key {
    pub use lextern_attributes::key::*;
}

mod panel {
    pub use lextern_attributes::panel::*;
    pub use lextern_machines::panel::*;
}

/// What a worker gives the page.
fn on_page(request: &Request) -> Result<Worksheet, Box<Refusal>> {
    (if request.is_practice() { lextern_practice::solve } else { lextern_worksheet::solve_for_editor })(request, |_| ())
}

/// The JSON of a request.
fn facts(request: &Request) -> Result<serde_json::Value, Box<Refusal>> {
    let mut text = Vec::new();
    lextern_worksheet::write_facts(request, false, &mut text)?;
    Ok(serde_json::from_slice(&text).unwrap())
}

/// The marker of an exercise whose other keys are those of `exercise`.
fn marker_of(exercise: Exercise) -> Marker {
    lextern_course::install();
    Marker::new(exercise).unwrap_or_else(|why| panic!("{}", why.text(Lang::En)))
}

fn marker(ask: Ask, kind: Kind, reference: &str) -> Marker {
    marker_of(Exercise::new("x", ask, kind, reference))
}

fn said(marking: &Marking) -> String {
    marking.feedback().text(Lang::En)
}

/// The worksheet that a student sees after `work`, which is in the lines of the option `try`.
fn after(request: &Request, work: &[String]) -> Worksheet {
    let mut request = request.clone();
    request.options.insert(key::TRY, [&["1".into()], work].concat().join("\n"));
    crate::on_page(&request).unwrap()
}

fn card(request: &Request, work: &[String]) -> Card {
    after(request, work).card.unwrap()
}

fn remarks(card: &Card) -> String {
    Vec::from_iter(card.remarks.iter().map(|remark| remark.0.text(Lang::En))).join(" ")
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
    request.set_view(if kind == Kind::GRAMMAR { "parse" } else { "run" }).unwrap();
    request.options.extend((kind == Kind::GRAMMAR).then(|| (key::PARSER, "earley".into())));
    request.inputs = words.to_vec();
    let facts = facts(&request).unwrap();
    let results = facts["results"].as_array().unwrap_or_else(|| panic!("{facts}"));
    assert_eq!(results.len(), words.len());
    results.iter().map(|result| result["verdict"] == "accept").collect()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
