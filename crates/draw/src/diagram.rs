//! A finished picture: everything has its place, in pixels with y pointing down.

use kurbo::{Circle, CubicBez, ParamCurveExtrema, Point, Rect};
use serde::{Deserialize, Serialize};

use crate::measure::{CAPTION_SIZE, FONT_SIZE, LINE, caption_width, text_size, text_width};

pub(crate) const START_ARROW: f64 = 30.0;
const MARGIN: f64 = 10.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub bounds: Rect,
    pub nodes: Vec<Node>,
    pub lines: Vec<Line>,
    /// Outlines around parts of the picture.
    pub frames: Vec<Rect>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// Text beside a state.
    pub aside: Option<Label>,
    pub name: String,
    pub center: Point,
    pub form: Form,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    State {
        radius: f64,
        start: bool,
        accepting: bool,
    },
    /// Bare text in a tree, with an optional second line.
    Text {
        face: Face,
        caption: Option<String>,
    },
    /// A state with lines of text under its name. The first `kernel` of them are set apart.
    Box {
        lines: Vec<String>,
        kernel: usize,
        width: f64,
    },
    /// The name of a box that is drawn elsewhere, with its index if it is drawn at all.
    Reference(Option<usize>),
}

impl Form {
    pub fn boxed(lines: Vec<String>, kernel: usize) -> Form {
        let width = lines.iter().map(|line| text_width(line)).fold(56.0, f64::max) * 0.94 + 16.0;
        Form::Box { lines, kernel, width }
    }

    /// The same for a name that may be wider than the lines.
    pub fn titled(name: &str, lines: Vec<String>, kernel: usize) -> Form {
        let width = lines.iter().map(|line| text_width(line) * 0.94).fold(text_width(name), f64::max) + 16.0;
        Form::Box { lines, kernel, width }
    }
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Nib {
    Arrow,
    Plain,
    Dotted,
}

/// How a tree's text is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Face {
    Italic,
    Bold,
    Plain,
    /// With an outline, for signs such as `|` that would pass for a line.
    Ringed,
    /// In italics, with a square outline.
    Boxed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub from: usize,
    pub to: usize,
    /// From rim to rim.
    pub path: Vec<CubicBez>,
    pub label: Option<Label>,
    /// How far the line bows to its left, or the direction of a loop in degrees from the right, anticlockwise.
    pub bend: f64,
    pub nib: Nib,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub text: String,
    pub center: Point,
}

/// A piece of a diagram, by index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Node(usize),
    Line(usize),
    Frame(usize),
}

/// What a [`Part`] names.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Node(Node),
    Line(Line),
    Frame(Rect),
}

/// How a piece appears at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Hidden,
    /// Given up, but still worth seeing.
    Faded,
    Plain,
    /// What the lit pieces come from.
    Cause,
    Lit,
}

impl Label {
    pub fn rect(&self) -> Rect {
        Rect::from_center_size(self.center, text_size(&self.text))
    }
}

impl Node {
    /// The rim of a state.
    pub(crate) fn circle(&self) -> Circle {
        Circle::new(self.center, self.rect().width() / 2.0)
    }

    pub fn rect(&self) -> Rect {
        let Point { x, y } = self.center;
        match &self.form {
            Form::State { radius, .. } => Rect::new(x - radius, y - radius, x + radius, y + radius),
            Form::Box { lines, width, .. } => {
                Rect::from_center_size(self.center, (*width, (lines.len() + 1) as f64 * LINE + 6.0))
            }
            Form::Reference(_) => Rect::from_center_size(self.center, (text_width(&self.name) + 10.0, LINE)),
            Form::Text { caption, .. } => {
                let below = caption.as_deref().map_or(0.0, caption_width);
                let half = text_width(&self.name).max(below).max(16.0) / 2.0 + 5.0;
                Rect::new(
                    x - half,
                    y - 13.0,
                    x + half,
                    y + 13.0
                        + if caption.is_some() {
                            (CAPTION_SIZE + 3.0) * caption.iter().flat_map(|caption| caption.lines()).count() as f64
                        } else {
                            0.0
                        },
                )
            }
        }
    }
}

impl Diagram {
    pub const EMPTY: Diagram = Diagram { bounds: Rect::ZERO, nodes: Vec::new(), lines: Vec::new(), frames: Vec::new() };

    pub(crate) fn new(nodes: Vec<Node>, lines: Vec<Line>, frames: Vec<Rect>) -> Diagram {
        let node_rects = nodes.iter().map(|node| match node.form {
            Form::State { start: true, .. } => Rect { x0: node.rect().x0 - START_ARROW, ..node.rect() },
            _ => node.rect(),
        });
        let curves = lines.iter().flat_map(|line| &line.path).map(ParamCurveExtrema::bounding_box);
        let labels = lines
            .iter()
            .filter_map(|line| line.label.as_ref())
            .chain(nodes.iter().filter_map(|node| node.aside.as_ref()))
            .map(Label::rect);
        let all = node_rects.chain(curves).chain(labels).chain(frames.iter().copied());
        let bounds = all.reduce(|a, b| a.union(b)).unwrap_or_default().inflate(MARGIN, MARGIN).expand();
        Diagram { bounds, nodes, lines, frames }
    }

    pub fn piece(&self, part: Part) -> Piece {
        match part {
            Part::Node(index) => Piece::Node(self.nodes[index].clone()),
            Part::Line(index) => Piece::Line(self.lines[index].clone()),
            Part::Frame(index) => Piece::Frame(self.frames[index]),
        }
    }

    pub fn smallest_text(&self) -> f64 {
        let has_captions = self.nodes.iter().any(|node| matches!(node.form, Form::Text { caption: Some(_), .. }));
        if has_captions { CAPTION_SIZE } else { FONT_SIZE }
    }

    /// Whether it has more states than a board can be expected to show at once.
    pub fn is_large(&self) -> bool {
        let count = |is_meant: fn(&Form) -> bool| self.nodes.iter().filter(|node| is_meant(&node.form)).count();
        count(|form| matches!(form, Form::Box { .. })) > 12 || count(|form| !matches!(form, Form::Reference(_))) > 20
    }

    pub fn is_tree(&self) -> bool {
        self.nodes.first().is_some_and(|node| matches!(node.form, Form::Text { .. }))
            && self.lines.iter().all(|line| line.nib == Nib::Plain)
    }
}
