//! Syntax-directed definitions and translation schemes: what can be known of one, the orders in which its rules can
//! run, and their values.

pub mod circularity;
pub mod class;
pub mod code;
pub mod evaluate;
mod expression;
mod fields;
pub mod instances;
mod model;
pub mod order;
pub mod plan;
pub mod scheme;
mod sort;
pub mod value;

pub use expression::{Builtin, Expression, Operator};
pub use model::{Attribute, Definition, Direction, Lexical, Reference, Rule, Semantics};
