//! Sets of characters, and the classes that they cut the alphabet into.

mod alphabet;
mod set;

pub use alphabet::{Alphabet, ClassId};
pub use set::CharSet;
