//! The panel for graphs and trees.

use std::borrow::Cow;

use lextern_draw::{Diagram, Look, Part};
use serde::{Deserialize, Serialize};

use super::{Mark, Moment, Phase};

/// A diagram with a mark for each of its parts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub diagram: Diagram,
    pub(crate) nodes: Vec<Mark>,
    pub(crate) lines: Vec<Mark>,
    pub(crate) frames: Vec<Mark>,
    /// For each line that merges several edges, the text of each, in the order of its mark's things.
    pub(crate) merged: Vec<(usize, Vec<String>)>,
    /// Whether it is the source itself, so that drawing on it edits the text.
    pub is_canvas: bool,
}

impl Picture {
    pub fn mark(&self, part: Part) -> &Mark {
        match part {
            Part::Node(index) => &self.nodes[index],
            Part::Line(index) => &self.lines[index],
            Part::Frame(index) => &self.frames[index],
        }
    }

    pub fn look(&self, part: Part, moment: &Moment) -> Look {
        match (part, moment.look(self.mark(part))) {
            (Part::Frame(_), Look::Plain | Look::Cause) => Look::Hidden,
            _ if moment.phase(self.mark(part)) == Phase::Retired => Look::Hidden,
            (_, look) => look,
        }
    }

    /// The diagram with only those symbols on a merged edge that have been found so far.
    pub fn diagram_at(&self, moment: &Moment) -> Cow<'_, Diagram> {
        let mut diagram = Cow::Borrowed(&self.diagram);
        for (line, texts) in &self.merged {
            let found = self.lines[*line]
                .things()
                .iter()
                .zip(texts)
                .filter(|(thing, _)| moment.phase(&Mark::is([**thing])) != Phase::Later);
            let found: Vec<&str> = found.map(|(_, text)| text.as_str()).collect();
            if found.len() < texts.len()
                && let Some(label) = &mut diagram.to_mut().lines[*line].label
            {
                let text = found.join(", ");
                // It has only the room of the final label.
                let room = label.text.chars().count();
                label.text = if text.chars().count() > room {
                    text.chars().take(room - 1).chain(['…']).collect()
                } else {
                    text
                };
            }
        }
        diagram
    }
}
