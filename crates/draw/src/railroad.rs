//! Syntax diagrams. A track runs from left to right; its branches and the way back of a loop hang below it.
//!
//! Tracks nest no deeper than the brackets that they were written with, so recursion on them is safe.

use kurbo::{CubicBez, Point, Size, Vec2};

use crate::{Diagram, Face, Form, Line, Nib, Node};

/// The radius of a bend, the rail before each stop, and the room between two rails.
const BEND: f64 = 10.0;
const LEAD: f64 = 20.0;
const PITCH: f64 = 34.0;
const TITLE: f64 = 28.0;

/// Each part that is drawn has a tag, which tells the caller what it stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Track<Tag> {
    /// A terminal is ringed, and a nonterminal boxed.
    Stop(String, Face, Tag),
    Row(Vec<Track<Tag>>),
    Choice(Vec<(Track<Tag>, Tag)>),
    /// Once or more.
    Loop(Box<Track<Tag>>, Tag),
}

pub struct Railroad<Tag> {
    pub diagram: Diagram,
    pub nodes: Vec<Option<Tag>>,
    pub lines: Vec<Tag>,
}

fn text(name: &str, face: Face, center: Point) -> Node {
    Node { aside: None, name: name.into(), center, form: Form::Text { face, caption: None } }
}

impl<Tag> Track<Tag> {
    /// The height is how far its lowest rail lies below the first.
    fn size(&self) -> Size {
        match self {
            Track::Stop(name, face, _) => Size::new(LEAD + text(name, *face, Point::ZERO).rect().width(), 0.0),
            Track::Row(parts) => parts
                .iter()
                .map(Track::size)
                .fold(Size::ZERO, |sum, part| Size::new(sum.width + part.width, sum.height.max(part.height))),
            Track::Choice(branches) if branches.len() == 1 => branches[0].0.size(),
            Track::Choice(branches) => {
                let sizes = branches.iter().map(|branch| branch.0.size());
                sizes.fold(Size::new(0.0, -PITCH), |all, part| {
                    Size::new(all.width.max(part.width + 4.0 * BEND), all.height + part.height + PITCH)
                })
            }
            Track::Loop(inner, _) => inner.size() + Size::new(3.0 * BEND, 0.8 * PITCH),
        }
    }
}

/// Straight stretches through `corners`, with each corner rounded.
fn rails(corners: &[Point]) -> Vec<CubicBez> {
    let straight = |from: Point, to: Point| CubicBez::new(from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to);
    let (mut path, mut at) = (Vec::new(), corners[0]);
    for three in corners.windows(3) {
        let [before, after] = [three[0], three[2]].map(|other| three[1] + (other - three[1]).normalize() * BEND);
        path.extend([
            straight(at, before),
            CubicBez::new(before, before.lerp(three[1], 0.55), after.lerp(three[1], 0.55), after),
        ]);
        at = after;
    }
    // TikZ would join two nodes by a line of its own in place of a single stretch.
    let last = corners[corners.len() - 1];
    path.extend([straight(at, at.lerp(last, 0.1)), straight(at.lerp(last, 0.1), last)]);
    path
}

/// The last node, and the corners of the rail that has run on from it.
type Open = (usize, Vec<Point>);

impl<Tag: Clone> Railroad<Tag> {
    fn node(&mut self, node: Node, tag: Option<Tag>) -> usize {
        self.diagram.nodes.push(node);
        self.nodes.push(tag);
        self.nodes.len() - 1
    }

    fn junction(&mut self, center: Point) -> usize {
        self.node(Node { aside: None, name: String::new(), center, form: Form::Reference(None) }, None)
    }

    fn close(&mut self, (from, corners): Open, end: &[Point], to: usize, nib: Nib, tag: &Tag) {
        self.diagram.lines.push(Line { from, to, path: rails(&[&corners, end].concat()), label: None, bend: 0.0, nib });
        self.lines.push(tag.clone());
    }

    /// Draws `track` from `at`, where the rail `open` arrives.
    fn draw(&mut self, track: &Track<Tag>, at: Point, open: Open, tag: &Tag) -> Open {
        let (size, right) = (track.size(), |length: f64| at + Vec2::new(length, 0.0));
        match track {
            Track::Stop(name, face, stop_tag) => {
                let stop =
                    self.node(text(name, *face, right(LEAD).midpoint(right(size.width))), Some(stop_tag.clone()));
                self.close(open, &[right(LEAD)], stop, Nib::Arrow, tag);
                (stop, vec![right(size.width)])
            }
            Track::Row(parts) => {
                parts
                    .iter()
                    .fold((at, open), |(at, open), part| {
                        (at + Vec2::new(part.size().width, 0.0), self.draw(part, at, open, tag))
                    })
                    .1
            }
            Track::Choice(branches) if branches.len() == 1 => self.draw(&branches[0].0, at, open, &branches[0].1),
            Track::Choice(branches) => {
                let (fork, join, mut drop) = (self.junction(at), self.junction(right(size.width)), 0.0);
                self.close(open, &[at], fork, Nib::Plain, tag);
                for (branch, branch_tag) in branches {
                    let (down, last) = (Vec2::new(0.0, drop), right(size.width - BEND));
                    let (way_in, way_out) =
                        (vec![at, right(BEND), right(BEND) + down], vec![last + down, last, right(size.width)]);
                    let (way_in, way_out) =
                        if drop > 0.0 { (way_in, way_out) } else { (vec![at], vec![right(size.width)]) };
                    let open = self.draw(branch, right(1.5 * BEND) + down, (fork, way_in), branch_tag);
                    self.close(open, &way_out, join, Nib::Plain, branch_tag);
                    drop += branch.size().height + PITCH;
                }
                (join, vec![right(size.width)])
            }
            Track::Loop(inner, loop_tag) => {
                let (start, end, down) = (right(1.5 * BEND), right(size.width - BEND), Vec2::new(0.0, size.height));
                let (first, last) = (self.junction(start), self.junction(end));
                self.close(open, &[start], first, Nib::Plain, tag);
                let open = self.draw(inner, right(BEND), (first, vec![start]), loop_tag);
                self.close(open, &[end], last, Nib::Plain, loop_tag);
                let (far, near, middle) = (right(size.width), right(0.5 * BEND), start.midpoint(end) + down);
                let back = self.junction(middle);
                self.close((last, vec![end, far, far + down]), &[middle], back, Nib::Arrow, loop_tag);
                self.close((back, vec![middle, near + down, near]), &[start], first, Nib::Plain, loop_tag);
                (last, vec![end])
            }
        }
    }
}

/// Each diagram under its name, in so many columns of about the same height.
pub fn lay_out<Tag: Clone>(diagrams: &[(String, Track<Tag>, Tag)], columns: usize) -> Railroad<Tag> {
    let mut all = Railroad { diagram: Diagram::EMPTY, nodes: Vec::new(), lines: Vec::new() };
    let height = |track: &Track<Tag>| TITLE + track.size().height + PITCH;
    let share = diagrams.iter().map(|diagram| height(&diagram.1)).sum::<f64>() / columns as f64;
    let (mut corner, mut right, mut left) = (Point::ZERO, 0.0, columns);
    for (name, track, tag) in diagrams {
        if left > 1 && corner.y > 0.0 && corner.y + height(track) / 2.0 > share {
            (corner, left) = (Point::new(right + 1.5 * LEAD, 0.0), left - 1);
        }
        let (width, start) = (text(name, Face::Italic, corner).rect().width(), corner + Vec2::new(0.0, TITLE));
        let title = all.node(text(name, Face::Italic, corner + Vec2::new(width / 2.0, 0.0)), Some(tag.clone()));
        let open = all.draw(track, start + Vec2::new(BEND, 0.0), (title, vec![start]), tag);
        let end = start + Vec2::new(BEND + track.size().width + LEAD, 0.0);
        let exit = all.junction(end);
        all.close(open, &[end], exit, Nib::Arrow, tag);
        (right, corner.y) = (end.x.max(corner.x + width).max(right), corner.y + height(track));
    }
    Railroad { diagram: Diagram::new(all.diagram.nodes, all.diagram.lines, Vec::new()), ..all }
}
