//! Graphs and trees, to geometry, to SVG, TikZ and DOT. Nothing here knows of grammars.
//!
//! [`place`] decides where states go, [`route`] draws edges and labels between them, and [`write`] turns the
//! resulting [`Diagram`] into a file. The same input always gives the same picture.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

pub mod boxes;
pub mod dependencies;
mod diagram;
mod graph;
pub mod layered;
mod measure;
pub mod place;
pub mod railroad;
pub mod route;
pub mod tree;
pub mod undirected;
pub mod write;

pub use diagram::{Diagram, Face, Form, Label, Line, Look, Nib, Node, Part, Piece};
pub use graph::{Edge, Graph, State};
pub use kurbo::{Point, Rect, Size, Vec2};
