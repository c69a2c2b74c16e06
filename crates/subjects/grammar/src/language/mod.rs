//! Questions about a grammar's language.

pub mod ambiguity;
pub mod compare;
pub mod hierarchy;
pub mod railroad;
pub mod words;

/// The length up to which a search goes unless it is told, and the work after which it gives up.
const USUAL_LENGTH: usize = 10;
const SEARCH_WORK: usize = 30_000_000;
