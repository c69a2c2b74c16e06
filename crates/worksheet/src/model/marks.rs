//! How steps and the pointer find what they concern, in whichever panels it is drawn.

use lextern_draw::Look;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Step;
use crate::{PanelId, panel};

/// The identity of a state, a token, a production or the like: a sort and two indices, in 53 bits so that
/// JavaScript holds it exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Thing(u64);

#[derive(Clone, Copy)]
pub enum Sort {
    /// By layer and state.
    State,
    /// By state, and by layer and index among its edges.
    Edge,
    /// A sub-expression.
    Fragment,
    /// By row and column of the view's working table.
    Cell,
    /// By round and block.
    Block,
    /// A row of a trace.
    Row,
    /// A character or token of the input.
    Position,
    Lexeme,
    Entry,
    Production,
    /// By nonterminal and terminal.
    First,
    Follow,
    /// By production and terminal.
    Prediction,
    TreeNode,
    /// An empty cell of a transition table: by state, and by layer and column.
    Gap,
    /// A state, a moment, and an edge at that moment, of a picture whose edges change.
    Node,
    Snapshot,
    Arc,
    /// By state or set, and index among its items.
    Item,
    Nonterminal,
    /// The document that a conversion gives.
    Document,
    /// What a student is asked, by the step that answers it; and the one that is being asked.
    Question,
    Asked,
}

/// Which of a view's automata a state belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Nfa,
    Dfa,
    Minimal,
    First,
    Second,
    Result,
}

impl Layer {
    /// The panels of its diagram and of its table.
    pub fn panels(self) -> (PanelId, PanelId) {
        match self {
            Layer::Nfa => (panel::NFA, panel::NFA_TABLE),
            Layer::Dfa => (panel::DFA, panel::DFA_TABLE),
            Layer::Minimal => (panel::MINIMAL, panel::MINIMAL_TABLE),
            Layer::First => (panel::FIRST, panel::FIRST_TABLE),
            Layer::Second => (panel::SECOND, panel::SECOND_TABLE),
            Layer::Result => (panel::RESULT, panel::RESULT_TABLE),
        }
    }
}

impl Sort {
    pub fn of(self, index: impl Into<usize>) -> Thing {
        let index = index.into();
        self.at(index >> 24, index & 0xFF_FFFF)
    }

    pub fn at(self, first: impl Into<usize>, second: impl Into<usize>) -> Thing {
        Thing((self as u64) << 48 | (first.into() as u64 & 0xFF_FFFF) << 24 | second.into() as u64 & 0xFF_FFFF)
    }
}

impl Thing {
    /// Whether its second index is `index`.
    pub fn ends_in(self, index: usize) -> bool {
        self.0 & 0xFF_FFFF == index as u64
    }
}

/// What a piece of a panel stands for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mark(Vec<Thing>, Vec<Thing>, Option<Thing>);

impl Mark {
    /// It appears with the first of `things`, and is lit with any.
    pub fn is(things: impl IntoIterator<Item = Thing>) -> Mark {
        Mark(things.into_iter().collect(), Vec::new(), None)
    }

    /// It stands for `things` too.
    pub fn also(mut self, things: impl IntoIterator<Item = Thing>) -> Mark {
        self.0.extend(things);
        self
    }

    /// Pointing at it lights `things`, and pointing at one of them lights it.
    pub fn about(mut self, things: impl IntoIterator<Item = Thing>) -> Mark {
        self.1.extend(things);
        self
    }

    /// It is there only while `period` is, and has no more than that in common with others that are.
    pub fn during(mut self, period: Thing) -> Mark {
        self.2 = Some(period);
        self
    }

    /// Whether it appears once `shown` have.
    pub fn waits_for(&self, shown: &[Thing]) -> bool {
        self.things().iter().chain(&self.2).any(|thing| shown.contains(thing))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty() && self.1.is_empty()
    }

    pub fn things(&self) -> &[Thing] {
        &self.0
    }

    pub(super) fn related(&self) -> &[Thing] {
        &self.1
    }

    fn answers(&self, pointed: &Mark) -> bool {
        meet(&self.0, &pointed.0) || meet(&self.0, &pointed.1) || meet(&self.1, &pointed.0)
    }
}

fn meet(some: &[Thing], others: &[Thing]) -> bool {
    some.iter().any(|thing| others.contains(thing))
}

/// The steps' deltas, turned around: for each thing, when it appears and when it retires.
#[derive(Debug, Default, PartialEq)]
pub struct Timeline {
    shown: FxHashMap<Thing, usize>,
    retired: FxHashMap<Thing, usize>,
}

impl Timeline {
    pub fn new(steps: &[Step]) -> Timeline {
        let mut timeline = Timeline::default();
        for (index, step) in steps.iter().enumerate().rev() {
            timeline.shown.extend(step.shows.iter().map(|&thing| (thing, index)));
            timeline.retired.extend(step.retires.iter().map(|&thing| (thing, index)));
        }
        timeline
    }

    /// The step at which `mark` appears, unless it is there from the start.
    pub fn step_of(&self, mark: &Mark) -> Option<usize> {
        mark.0.iter().chain(&mark.2).filter_map(|thing| self.shown.get(thing)).min().copied()
    }

    pub fn at<'a>(&'a self, steps: &'a [Step], index: usize) -> Moment<'a> {
        Moment { timeline: self, lit: &steps[index].lit, causes: &steps[index].causes, index, pointed: None }
    }

    /// When all is there, and nothing is lit.
    pub fn end(&self) -> Moment<'_> {
        Moment { timeline: self, lit: &[], causes: &[], index: usize::MAX, pointed: None }
    }

    /// The step as a question: what it starts from is marked, and what it adds is still hidden.
    pub fn before<'a>(&'a self, steps: &'a [Step], index: usize) -> Moment<'a> {
        Moment { lit: &[], index: index.saturating_sub(1), ..self.at(steps, index) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Later,
    Present,
    Retired,
}

/// A worksheet at one step.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    timeline: &'a Timeline,
    lit: &'a [Thing],
    causes: &'a [Thing],
    pub index: usize,
    /// What the pointer or the focus is on. While there is one, it decides what is lit.
    pub pointed: Option<&'a Mark>,
}

impl Moment<'_> {
    pub fn phase(&self, mark: &Mark) -> Phase {
        let retired = mark.0.iter().chain(&mark.2).filter_map(|thing| self.timeline.retired.get(thing)).min().copied();
        match (self.timeline.step_of(mark), retired) {
            (Some(shown), _) if shown > self.index => Phase::Later,
            (_, Some(retired)) if retired <= self.index => Phase::Retired,
            _ => Phase::Present,
        }
    }

    pub fn look(&self, mark: &Mark) -> Look {
        match self.pointed {
            _ if self.phase(mark) == Phase::Later => Look::Hidden,
            Some(pointed) if mark.answers(pointed) => Look::Lit,
            None if meet(&mark.0, self.lit) => Look::Lit,
            None if meet(&mark.0, self.causes) => Look::Cause,
            _ => Look::Plain,
        }
    }
}
