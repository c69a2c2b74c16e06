//! Shares out the board: of all ways to cut it into panels in reading order, the one whose smallest text is largest.
//!
//! Where not everything can be read whole, one thing after another gives way, in the order of [`Ease`].

mod cuts;
mod need;
mod packing;

pub use cuts::{Axis, Cuts, Divider};
use lextern_draw::{Rect, Size};
pub use need::{Content, Need};
use need::{Demand, Ease};

use crate::model::Role;

/// The room there is, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    pub size: Size,
    /// The size of the page's own text, which every other measure follows.
    pub rem: f64,
}

impl Room {
    /// What would be smaller than this scrolls or pans instead.
    pub fn least_text(self) -> f64 {
        (0.73 * self.rem).max(12.0) + 0.05
    }

    /// On a projector, a small diagram is better whole with text of this size than cropped with larger.
    fn least_whole_text(self) -> f64 {
        (0.58 * self.rem).max(12.0) + 0.05
    }

    fn easy_text(self) -> f64 {
        (0.875 * self.rem).max(self.least_text())
    }

    /// The height of a panel's title.
    pub fn line(self) -> f64 {
        1.5 * self.rem
    }

    fn gap(self, axis: Axis) -> f64 {
        self.rem * if axis == Axis::Across { 1.0 } else { 0.375 }
    }

    fn is_narrow(self) -> bool {
        self.size.width < 32.0 * self.rem
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place {
    pub rect: Rect,
    /// The size of its smallest text.
    pub text: f64,
    /// Which of its shapes suits the place.
    pub shape: usize,
    /// Whether only its title shows.
    pub is_folded: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// One for each panel.
    pub places: Vec<Place>,
    /// `None` where each panel has the whole board in its turn.
    pub cuts: Option<Cuts>,
    pub dividers: Vec<Divider>,
}

/// `chosen` are cuts that the user has moved. They hold unless the room is a phone's, or they are of other panels.
pub fn lay_out(needs: &[Need], room: Room, chosen: Option<Cuts>) -> Layout {
    let chosen = chosen.filter(|cuts| cuts.panels().all(|panel| panel < needs.len()));
    let Some(cuts) = (!room.is_narrow()).then(|| chosen.or_else(|| best_cuts(needs, room))).flatten() else {
        return in_turn(needs, room);
    };
    let folded = Vec::from_iter((0..needs.len()).filter(|&panel| cuts.panels().all(|placed| placed != panel)));
    let (mut places, open) = (vec![Place::default(); needs.len()], above_folded(room, !folded.is_empty()));
    let (rects, dividers) = cuts.rects(open);
    rects.into_iter().for_each(|(panel, rect)| places[panel] = needs[panel].fit(rect, room));
    let width = room.size.width / folded.len() as f64;
    for (index, &panel) in folded.iter().enumerate() {
        let rect = Rect::from_origin_size((index as f64 * width, open.size.height), (width, room.line()));
        places[panel] = Place { rect, text: room.least_text(), shape: 0, is_folded: true };
    }
    // Tables in several sizes would look like a mistake.
    let tables = Vec::from_iter(cuts.panels().filter(|&panel| needs[panel].is_table()));
    let main = tables.iter().filter(|&&panel| needs[panel].role == Role::MainTable);
    let common = main.map(|&panel| places[panel].text).fold(f64::INFINITY, f64::min);
    tables.into_iter().for_each(|panel| places[panel].text = places[panel].text.min(1.1 * common));
    Layout { places, cuts: Some(cuts), dividers }
}

/// Every panel as it would fill the board.
pub fn in_turn(needs: &[Need], room: Room) -> Layout {
    Layout { places: needs.iter().map(|need| need.fit(room.size.to_rect(), room)).collect(), ..Layout::default() }
}

fn above_folded(room: Room, has_folded: bool) -> Room {
    Room { size: room.size - Size::new(0.0, if has_folded { room.line() } else { 0.0 }), ..room }
}

fn best_cuts(needs: &[Need], room: Room) -> Option<Cuts> {
    let without = |roles: &[Role]| {
        Vec::from_iter(
            (0..needs.len()).filter(|&panel| !needs[panel].is_empty() && !roles.contains(&needs[panel].role)),
        )
    };
    let all = Some(without(&[])).filter(|all| !all.is_empty()).unwrap_or_else(|| (0..needs.len()).collect());
    let (major, main) = (without(&[Role::Aside]), without(&[Role::Aside, Role::Reference]));
    // What is only looked up may also stand by the first panel.
    let mut shuffled = major.clone();
    shuffled.sort_by_key(|&panel| (panel != major[0], needs[panel].role != Role::Reference));
    let best = |open: &[usize], ease: Ease| {
        let pack = |text: f64, openness: f64| {
            let (room, demand) = (above_folded(room, open.len() < needs.len()), Demand { text, ease, openness });
            packing::pack(open.iter().map(|&panel| (panel, needs[panel].sizes(demand, room))).collect(), room)
        };
        let text = largest(room.least_text(), ease.largest_text(room), |text| pack(text, 0.0).is_some())?;
        let openness = largest(0.0, 1.0, |openness| pack(text, openness).is_some())?;
        Some((text, pack(text, openness)?))
    };
    Ease::ALL.into_iter().find_map(|ease| {
        // The more has to give way, the less room there is for minor panels.
        let choices: &[&[usize]] = match ease {
            Ease::Nothing | Ease::LongTables | Ease::LargePictures => &[&all, &major, &shuffled],
            Ease::Context | Ease::PictureText => &[&major, &shuffled],
            Ease::Pictures | Ease::Tables => &[&major, &shuffled, &main, &all],
        };
        let mut found: Option<(f64, Cuts)> = None;
        for open in choices {
            let text = found.as_ref().map_or(0.0, |found| found.0);
            found = (text < room.easy_text())
                .then(|| best(open, ease))
                .flatten()
                .filter(|larger| larger.0 > 1.08 * text)
                .or(found);
        }
        Some(found?.1)
    })
}

/// About the largest number between the two of which `holds` is true, given that it is true of all below that.
fn largest(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> Option<f64> {
    if !holds(low) {
        return None;
    }
    for _ in 0..7 {
        let middle = low.midpoint(high);
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    Some(low)
}
