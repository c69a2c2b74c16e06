//! Worksheets and links, through the crate's public surface.

mod attributes;
mod catalogue;
mod conversions;
mod files;
mod lessons;
mod links;
mod robustness;
mod steps;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
