//! What a mouse, pen or finger does.

use lextern_draw::route::bend_through;
use lextern_draw::{Node, Part, Point, Rect};

use super::{Editing, Target, Tool};
use crate::board::viewport::Gesture;
use crate::widgets::Kept;

/// A pointer that stays within this of where it went down has clicked, not dragged.
const SLACK: f64 = 4.0;
/// How near a pointer must come to an edge or a handle, and a state to another's row or column to snap to it.
const REACH: f64 = 9.0;

pub(super) struct Drag {
    pub from: Point,
    pub to: Point,
    pub has_moved: bool,
    pub holds: Holds,
    /// The picture without what moves.
    pub rest: Kept,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holds {
    /// The selected states, by this one.
    States(usize),
    Bend(usize),
    NewEdge(usize),
    NewState,
    Box,
}

/// The dot from which an edge is dragged out.
pub(super) fn handle(node: &Node) -> Point {
    node.center + (node.rect().width() * 0.37 + 6.0, -node.rect().width() * 0.37 - 6.0)
}

impl Editing {
    fn state_at(&self, at: Point) -> Option<usize> {
        self.diagram().nodes.iter().rposition(|node| node.center.distance(at) <= node.rect().width() / 2.0 + 3.0)
    }

    fn target_at(&self, at: Point) -> Option<Target> {
        self.state_at(at).map(|node| self.state(node)).or_else(|| Some(self.edge(self.diagram().line_at(at, REACH)?)))
    }

    /// Returns whether the canvas takes the drag; if not, it pans.
    pub(super) fn gesture(&mut self, gesture: Gesture) -> bool {
        match gesture {
            Gesture::Down { at, adds } => {
                self.prompt = None;
                self.drag = self.grab(at, adds).map(|holds| Drag {
                    from: at,
                    to: at,
                    has_moved: false,
                    holds,
                    rest: Kept::default(),
                });
            }
            Gesture::Move(at) => self.follow(at),
            Gesture::Up(at) => {
                self.follow(at);
                self.drag.take().into_iter().for_each(|drag| self.release(drag));
            }
            Gesture::Cancel => (self.drag, self.preview) = (None, None),
            Gesture::DoubleClick(at) if self.tool == Tool::Move => match self.target_at(at) {
                Some(target) => self.ask(target),
                None => _ = self.add_state(self.snapped(at, &[])),
            },
            Gesture::DoubleClick(_) => {}
        }
        self.drag.is_some()
    }

    fn grab(&mut self, at: Point, adds: bool) -> Option<Holds> {
        let on_handle = self.diagram().nodes.iter().position(|node| handle(node).distance(at) <= REACH);
        let (state, adds) = (self.state_at(at), adds || self.tool == Tool::Select);
        let is_joining = self.tool == Tool::Edge || self.edge_from.is_some();
        if let Some(node) =
            if is_joining { state.or(on_handle) } else { on_handle.filter(|_| state.is_none() && !adds) }
        {
            self.selection = vec![self.state(node)];
            return Some(Holds::NewEdge(node));
        }
        self.edge_from = None;
        match self.target_at(at) {
            Some(target) if adds => self.toggle(target),
            Some(target) if self.selection.contains(&target) => {}
            None if adds => return Some(Holds::Box),
            target => self.selection = target.into_iter().collect(),
        }
        let new_state = (self.tool == Tool::State).then_some(Holds::NewState);
        state.map(Holds::States).or_else(|| self.diagram().line_at(at, REACH).map(Holds::Bend)).or(new_state)
    }

    /// `at`, in line with any state but `moving` that it is nearly in line with.
    fn snapped(&self, at: Point, moving: &[usize]) -> Point {
        let others = || {
            self.drawn()
                .nodes
                .iter()
                .enumerate()
                .filter(|(node, _)| !moving.contains(node))
                .map(|(_, node)| node.center)
        };
        let snap = |value: f64, of: fn(Point) -> f64| {
            others().map(of).find(|other| (other - value).abs() < REACH * 0.7).unwrap_or(value.round())
        };
        Point::new(snap(at.x, |point| point.x), snap(at.y, |point| point.y))
    }

    fn follow(&mut self, at: Point) {
        let Some(drag) = &mut self.drag else { return };
        drag.to = at;
        drag.has_moved |= drag.from.distance(at) > SLACK;
        let (shift, holds, has_moved) = (at - drag.from, drag.holds, drag.has_moved);
        // The drag starts from the worker's picture, so it waits for one that has every state.
        if !has_moved || self.drawn().nodes.len() != self.diagram().nodes.len() {
            return;
        }
        let nodes = &self.drawn().nodes;
        match holds {
            Holds::States(held) => {
                let mut moving = self.selected_states();
                moving.push(held);
                let shift = self.snapped(nodes[held].center + shift, &moving) - nodes[held].center;
                let moved: Vec<(usize, Point)> =
                    moving.into_iter().map(|node| (node, nodes[node].center + shift)).collect();
                self.preview = Some(self.drawn().dragged(&moved, None));
            }
            Holds::Bend(line) => {
                let (from, to) = (self.drawn().lines[line].from, self.drawn().lines[line].to);
                let bend = bend_through(nodes[from].center, nodes[to].center, at);
                self.preview =
                    Some(self.drawn().dragged(&[], Some((line, if bend.abs() < SLACK { 0.0 } else { bend }))));
            }
            Holds::NewEdge(_) | Holds::NewState | Holds::Box => {}
        }
    }

    /// Whether a drag that `holds` this moves `part`.
    pub(super) fn moves(&self, holds: Holds) -> impl Fn(Part) -> bool + '_ {
        let selected = self.selected_states();
        move |part| match (holds, part) {
            (Holds::States(held), Part::Node(node)) => node == held || selected.contains(&node),
            (Holds::States(held), Part::Line(line)) => {
                let line = &self.diagram().lines[line];
                [line.from, line.to].iter().any(|node| *node == held || selected.contains(node))
            }
            (Holds::Bend(held), Part::Line(line)) => line == held,
            _ => false,
        }
    }

    fn release(&mut self, drag: Drag) {
        let name = |editing: &Editing, node: usize| editing.diagram().nodes[node].name.clone();
        match drag.holds {
            Holds::States(_) if drag.has_moved => self.commit(Vec::new()),
            Holds::Bend(line) if drag.has_moved => self.commit_bend(line),
            Holds::NewEdge(from) if drag.has_moved => {
                let from = name(self, from);
                // An edge that ends nowhere ends at a new state.
                let to = self
                    .state_at(drag.to)
                    .map(|to| name(self, to))
                    .unwrap_or_else(|| self.add_state(self.snapped(drag.to, &[])));
                self.edge_from = None;
                self.ask_to_add(from, to);
            }
            Holds::NewEdge(node) => {
                // An edge that a key began leaves the tool as it was.
                if self.edge_from.is_none() {
                    self.tool = Tool::Edge;
                }
                self.connect(&name(self, node));
            }
            Holds::NewState => _ = self.add_state(self.snapped(drag.to, &[])),
            Holds::Box => {
                let inside = (0..self.diagram().nodes.len())
                    .filter(|&node| Rect::from_points(drag.from, drag.to).contains(self.diagram().nodes[node].center));
                self.selection = inside.map(|node| self.state(node)).collect();
            }
            Holds::States(_) | Holds::Bend(_) => {}
        }
    }
}
