//! The names that links, the command line and JSON give to tools, views and options.

mod key;
mod kind;

pub use key::Key;
pub use kind::Kind;
use serde::{Deserialize, Serialize};

use crate::wording::{Fixed, kept};

/// The name of a construction or a question. With a kind, it picks one of the declared views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct View(#[serde(deserialize_with = "kept")] pub Fixed);

impl View {
    /// Where a grammar that is not context-free is sent.
    pub const HIERARCHY: View = View(&"hierarchy");

    pub fn name(self) -> &'static str {
        self.0
    }
}
