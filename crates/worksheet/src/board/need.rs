//! How much room one panel wants, and what it makes of the room that it gets.

use lextern_draw::{Rect, Size, Vec2};

use super::{Place, Room};
use crate::model::Role;

/// A table of up to this many rows is shown whole if that is possible at all.
const FEW_ROWS: usize = 16;
/// A picture's first shape is the textbook's, so another must be this much better.
const FAVOUR: f64 = 1.25;

#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    pub role: Role,
    pub content: Content,
    /// The sizes in which it is whole, in units of its smallest text.
    pub shapes: Vec<Size>,
    /// The width and the height of its title and tools, in pixels.
    pub chrome: Size,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Picture { is_large: bool },
    Table { rows: usize },
}

/// What need not be whole. Each includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Ease {
    Nothing,
    LongTables,
    LargePictures,
    Context,
    /// The size of a small picture's text.
    PictureText,
    Pictures,
    Tables,
}

impl Ease {
    pub const ALL: [Ease; 7] = [
        Ease::Nothing,
        Ease::LongTables,
        Ease::LargePictures,
        Ease::Context,
        Ease::PictureText,
        Ease::Pictures,
        Ease::Tables,
    ];

    /// Once something is out of sight, seeing more of it is worth more than larger text.
    pub fn largest_text(self, room: Room) -> f64 {
        match self {
            Ease::Nothing => 1.9 * room.rem,
            Ease::LongTables => room.easy_text(),
            _ => room.least_text(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Demand {
    pub text: f64,
    pub ease: Ease,
    /// How much is seen of what is not whole, from the least that is of use (0) to all (1).
    pub openness: f64,
}

impl Need {
    pub fn is_table(&self) -> bool {
        matches!(self.content, Content::Table { .. })
    }

    fn is_small_picture(&self) -> bool {
        self.content == Content::Picture { is_large: false }
    }

    pub fn is_empty(&self) -> bool {
        self.content == Content::Table { rows: 0 }
    }

    fn largest_text(&self, room: Room) -> f64 {
        (room.rem * if self.is_table() { 1.1 } else { 1.9 }).max(room.least_text())
    }

    /// The least of `shape` that is worth showing.
    fn window(&self, shape: Size, ease: Ease) -> Size {
        // In less than a shape's width, a table that can wrap further would, and would then be taller.
        let wraps = self.is_table() && self.shapes.iter().any(|other| other.width < shape.width);
        let least = |width: f64, height: f64| {
            Size::new(if wraps { shape.width } else { shape.width.min(width) }, shape.height.min(height))
        };
        let Content::Table { rows } = self.content else {
            let from = if self.content == (Content::Picture { is_large: true }) {
                Ease::LargePictures
            } else {
                Ease::Pictures
            };
            return if ease >= from { least(22.0, 14.0) } else { shape };
        };
        // The header and the cue take a row each.
        let height = |count: usize| shape.height * (count + 2) as f64 / (rows + 1) as f64;
        match self.role {
            _ if ease == Ease::Tables => least(20.0, height(3)),
            Role::Aside => least(40.0, height(4)),
            Role::Context | Role::Reference | Role::Alert if ease >= Ease::Context => least(26.0, height(3)),
            _ if ease >= Ease::LongTables && rows > FEW_ROWS => least(f64::INFINITY, height(7)),
            _ => shape,
        }
    }

    /// The sizes in pixels that meet `demand`, each with how much it would gain from more room either way.
    pub fn sizes(&self, demand: Demand, room: Room) -> Vec<(Size, Vec2)> {
        let share = if matches!(self.role, Role::MainPicture | Role::MainTable) { 1.0 } else { 0.9 };
        let text = (share * demand.text).clamp(room.least_text(), self.largest_text(room));
        let is_squeezed = demand.ease == Ease::PictureText && self.is_small_picture();
        let text = if is_squeezed { room.least_whole_text() } else { text };
        let size = |(index, &shape): (usize, &Size)| {
            let shape = if index > 0 && !self.is_table() && !is_squeezed { shape * FAVOUR } else { shape };
            let (least, whole) = (self.window(shape, demand.ease) * text, shape * text);
            // What is wider than the board scrolls sideways in any arrangement.
            let is_too_wide =
                self.is_table() && self.shapes.iter().all(|shape| shape.width * room.least_text() > room.size.width);
            let least =
                if is_too_wide { Size::new(least.width.min(0.6 * room.size.width), least.height) } else { least };
            let most = Size::new(whole.width.min(room.size.width), whole.height.min(room.size.height));
            let more = (most - least).to_vec2();
            let seen = least + Size::new(more.x.max(0.0), more.y.max(0.0)) * demand.openness;
            let growth = if self.is_table() { Vec2::new(0.15 * seen.width, 0.0) } else { seen.to_vec2() };
            let appetite = growth + 4.0 * (whole - seen).to_vec2();
            (
                Size::new(seen.width.max(self.chrome.width.min(room.size.width)), seen.height + self.chrome.height),
                appetite,
            )
        };
        self.shapes.iter().enumerate().map(size).collect()
    }

    pub fn fit(&self, rect: Rect, room: Room) -> Place {
        let (width, height) = (rect.width(), rect.height() - self.chrome.height);
        let fits = self.shapes.iter().map(|shape| (width / shape.width).min(height / shape.height)).enumerate();

        let is_better = |scale: f64, best: f64| {
            scale > best && (best < room.least_text() || (scale > FAVOUR * best && best < room.rem))
        };
        let (shape, whole) =
            fits.reduce(|best, fit| if is_better(fit.1, best.1) { fit } else { best }).unwrap_or_default();
        let is_long = matches!(self.content, Content::Table { rows } if rows > FEW_ROWS);
        let text = if whole >= room.least_text() - 0.01 || !is_long {
            whole.min(self.largest_text(room))
        } else {
            self.shapes.iter().map(|shape| width / shape.width).fold(0.0, f64::max).min(room.easy_text())
        };
        let may_shrink = self.is_small_picture() && whole >= room.least_whole_text() - 0.01;
        Place { rect, text: if may_shrink { text } else { text.max(room.least_text()) }, shape, is_folded: false }
    }
}
