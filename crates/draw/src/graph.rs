//! A state diagram before it has any geometry. States and edges are named by their index.

use crate::measure::{FONT_SIZE, text_width};

pub(crate) const LEAST_RADIUS: f64 = 19.0;

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub states: Vec<State>,
    /// At most one from any state to any other: the caller merges parallel edges into one label.
    pub edges: Vec<Edge>,
    /// The state that the picture is read from.
    pub root: usize,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
    /// Text beside the circle.
    pub caption: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Graph {
    /// Circles are all one size, unless a name is so long that this would swell the rest.
    pub(crate) fn radii(&self) -> Vec<f64> {
        const SHARED: f64 = 28.0;
        let needed = |state: &State| {
            let (half_width, half_height) = (text_width(&state.name) / 2.0, FONT_SIZE * 0.35);
            ((half_width * half_width + half_height * half_height).sqrt() + 7.0).ceil()
        };
        let common = self.states.iter().map(needed).filter(|&radius| radius <= SHARED).fold(LEAST_RADIUS, f64::max);
        self.states.iter().map(|state| needed(state).max(common)).collect()
    }
}
