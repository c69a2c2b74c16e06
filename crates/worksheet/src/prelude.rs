//! What nearly every view is written with.

pub use std::rc::Rc;

pub use lextern_core::{Budget, IndexVec, LimitPassed, NoTrace};

pub use crate::outline::Other;
pub use crate::subject::{Declaration, declare};
pub use crate::{
    Asking, Builder, Cell, Dress, Item, Join, Key, Kind, Layer, Mark, Message, Number, Outcome, Panel, PanelId, Pick,
    Picture, Role, Row, Sort, Table, Thing, Tone, Value, facts,
};
