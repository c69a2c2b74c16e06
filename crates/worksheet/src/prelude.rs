//! What nearly every view is written with.

pub(crate) use std::rc::Rc;

pub(crate) use lextern_core::{Budget, IndexVec, LimitPassed, NoTrace};

pub(crate) use crate::declaration::{Declaration, Number, declare};
pub(crate) use crate::sheet::{
    Asking, Cell, Dress, Item, Join, Layer, Mark, Outcome, Panel, PanelId, Pick, Picture, Role, Row, Sheet, Sort,
    Table, Thing, Tone,
};
pub(crate) use crate::{Key, Kind, Message, Value, say};
