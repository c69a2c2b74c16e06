//! A table or a picture, with its title and what it is for.

use serde::{Deserialize, Serialize};

use super::{Dress, Mark, PanelId, Picture, Row, Table, Thing};
use crate::{Kind, Message, Value, View, panel};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub id: PanelId,
    pub title: Message,
    pub role: Role,

    pub body: Body,
    /// The same thing as a document of its own.
    pub document: Option<(Kind, String)>,
    /// Whether that document is what the view is for, so that the way to it is worth words.
    pub is_outcome: bool,
    /// The name under which it is saved, if it is a file.
    pub file: Option<String>,
}

named! {
    /// What a panel is for. The page gives it room by this, and not by its name.
    Role {
        MainPicture = "main-picture",
        MainTable = "main-table",
        /// What the steps work on: a text, a tape, the productions.
        Context = "context",
        /// What the steps look things up in, and another view is about. The terminal leaves it out.
        Reference = "reference",
        /// It only adds to the main panels.
        Aside = "aside",
        /// An aside that must not be squeezed out of sight.
        Alert = "alert",
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a worksheet has only a few panels")]
pub enum Body {
    Table(Table),
    Picture(Picture),
}

impl Panel {
    pub fn new(id: PanelId, title: Message, body: impl Into<Body>) -> Panel {
        let body = body.into();
        let role = if matches!(body, Body::Picture(_)) { Role::MainPicture } else { Role::MainTable };
        Panel { id, title, role, body, document: None, is_outcome: false, file: None }
    }

    /// Whether it is named after the view.
    pub fn is_own(&self, view: View) -> bool {
        self.id.name().strip_prefix(view.name()).is_some_and(|rest| matches!(rest, "" | "-table"))
    }

    /// Whether it holds what a construction makes, and not what that starts from.
    pub fn is_result(&self) -> bool {
        matches!(self.id, panel::RESULT | panel::RESULT_TABLE | panel::MINIMAL | panel::TABLE | panel::AFTER)
    }

    /// Whether anything in it appears with `things`.
    pub fn has_any(&self, things: &[Thing]) -> bool {
        let is_meant = |mark: &Mark| mark.waits_for(things);
        match &self.body {
            Body::Table(table) => table.rows.iter().flat_map(Row::marks).any(is_meant),
            Body::Picture(picture) => picture.nodes.iter().any(is_meant),
        }
    }

    pub fn as_role(self, role: Role) -> Panel {
        Panel { role, ..self }
    }

    pub fn list<const N: usize>(
        id: PanelId,
        title: Message,
        header: [Message; N],
        rows: impl IntoIterator<Item = Row>,
    ) -> Panel {
        Panel::new(id, title, Table::of_rows(Dress::List, header.map(Value::from).into(), rows.into_iter().collect()))
    }
}

impl From<Table> for Body {
    fn from(table: Table) -> Body {
        Body::Table(table)
    }
}

impl From<Picture> for Body {
    fn from(picture: Picture) -> Body {
        Body::Picture(picture)
    }
}
