//! Worksheets and links, through the crate's public surface.

mod as_saved;
mod attributes;
mod catalogue;
mod conversions;
mod declarations;
mod dressed;
mod files;
mod glossed;
mod imports;
mod jflap;
mod lessons;
mod links;
mod markup;
mod pasted;
mod robustness;
mod search;
mod steps;
mod stored;

use lextern_worksheet::{Refusal, Request};
use proptest::test_runner::{Config, RngSeed};

/// The JSON of a request.
fn facts(request: &Request) -> Result<serde_json::Value, Box<Refusal>> {
    let mut text = Vec::new();
    lextern_worksheet::facts(request, false, &mut text)?;
    Ok(serde_json::from_slice(&text).unwrap())
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
