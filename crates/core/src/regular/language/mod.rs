//! Operations on regular languages, and questions about them.

pub mod boolean;
pub mod operations;
pub mod product;
pub mod pumping;
pub mod words;
