//! Ways to a DFA.

pub mod closure;
pub mod direct;
pub mod followpos;
pub mod subsets;
