//! An arrangement, as cuts within cuts, and as the text that a link keeps it in.

use std::fmt;

use lextern_draw::{Point, Rect, Size};

use super::Room;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axis {
    /// Side by side.
    Across,
    /// One above the other.
    Down,
}

impl Axis {
    pub fn of(self, size: Size) -> f64 {
        if self == Axis::Across { size.width } else { size.height }
    }

    pub(super) fn with(self, size: Size, length: f64) -> Size {
        if self == Axis::Across { Size { width: length, ..size } } else { Size { height: length, ..size } }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Panel(usize),
    /// With the share of the first part.
    Cut(Axis, f64),
}

/// Each cut is followed by its two parts. `y600ax500bc` has the first panel in the top 60%, over two equal ones.
#[derive(Clone, Debug, PartialEq)]
pub struct Cuts(pub(super) Vec<Token>);

/// The gap between the two parts of a cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Divider {
    token: usize,
    pub axis: Axis,
    pub rect: Rect,
    pub share: f64,
    /// The pixels that the two parts share.
    pub length: f64,
}

impl Cuts {
    /// `None` unless it is one whole arrangement, with each panel in it at most once.
    pub fn parse(text: &str) -> Option<Cuts> {
        let (mut cuts, mut missing, mut rest) = (Cuts(Vec::new()), 1, text);
        while missing > 0 {
            let sign = rest.bytes().next().filter(|sign| (b'a'..=b'y').contains(sign))?;
            let (digits, after) = rest[1..].split_at(rest[1..].bytes().take_while(u8::is_ascii_digit).count());
            let share = || Some(f64::from(digits.parse::<u16>().ok().filter(|&share| share < 1000)?) / 1000.0);
            let token = match sign {
                b'x' => Token::Cut(Axis::Across, share()?),
                b'y' => Token::Cut(Axis::Down, share()?),
                _ => Some(Token::Panel(usize::from(sign - b'a'))).filter(|token| !cuts.0.contains(token))?,
            };
            missing += if matches!(token, Token::Cut(..)) { 1 } else { -1 };
            cuts.0.push(token);
            rest = after;
        }
        rest.is_empty().then_some(cuts)
    }

    pub fn panels(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|token| if let Token::Panel(panel) = token { Some(*panel) } else { None })
    }

    pub fn moved(mut self, divider: Divider, share: f64) -> Cuts {
        if let Some(Token::Cut(_, kept)) = self.0.get_mut(divider.token) {
            *kept = share.clamp(0.08, 0.92);
        }
        self
    }

    pub(super) fn rects(&self, room: Room) -> (Vec<(usize, Rect)>, Vec<Divider>) {
        let (mut rects, mut dividers, mut waiting) = (Vec::new(), Vec::new(), vec![room.size.to_rect()]);
        for (token, &piece) in self.0.iter().enumerate() {
            match (piece, waiting.pop().unwrap_or_default()) {
                (Token::Panel(panel), rect) => rects.push((panel, rect)),
                (Token::Cut(axis, share), rect) => {
                    let (gap, length) = (room.gap(axis), (axis.of(rect.size()) - room.gap(axis)).max(0.0));
                    let part = |from: f64, length: f64| {
                        let origin: Point = rect.origin() + axis.with(Size::ZERO, from).to_vec2();
                        Rect::from_origin_size(origin, axis.with(rect.size(), length))
                    };
                    let first = share * length;
                    dividers.push(Divider { token, axis, rect: part(first, gap), share, length });
                    waiting.extend([part(first + gap, length - first), part(0.0, first)]);
                }
            }
        }
        (rects, dividers)
    }
}

impl fmt::Display for Cuts {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|&token| match token {
            Token::Panel(panel) => write!(out, "{}", char::from(b'a' + panel as u8)),
            Token::Cut(axis, share) => {
                write!(out, "{}{}", ["x", "y"][axis as usize], ((share * 1000.0).round() as u16).min(999))
            }
        })
    }
}
