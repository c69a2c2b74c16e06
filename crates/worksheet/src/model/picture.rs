//! The panel for graphs and trees.

use std::borrow::Cow;

use lextern_draw::{Diagram, Form, Label, Look, Node, Part};
use serde::{Deserialize, Serialize};

use super::{Mark, Moment, Phase, Pick, Thing};

/// A diagram with a mark for each of its parts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub diagram: Diagram,
    /// The same parts laid out for rooms of other shapes.
    pub other_shapes: Vec<Diagram>,
    pub nodes: Vec<Mark>,
    pub lines: Vec<Mark>,
    pub frames: Vec<Mark>,
    /// For each line that merges several edges, the text of each, in the order of its mark's things.
    pub merged: Vec<(usize, Vec<String>)>,
    /// The lines whose label has a row for each thing of their mark.
    pub stacked: Vec<usize>,
    /// For each box or caption whose lines appear one by one, the thing of each line.
    pub growing: Vec<(usize, Vec<Thing>)>,
    /// Texts of nodes that change. The diagram has room for each version.
    pub changing: Vec<Versions>,
    /// For each line whose label was shortened to fit, the whole of it.
    pub whole: Vec<(usize, String)>,
    /// The header lines of the machine that no picture shows.
    pub headers: Vec<String>,
    /// What a click on a node does.
    pub picks: Vec<(usize, Pick)>,
    /// Whether what is retired fades, where otherwise it goes.
    pub keeps_retired: bool,
    /// Whether it is the source itself, so that drawing on it edits the text.
    pub is_canvas: bool,
}

/// A text of a node, with what it says once each thing has appeared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Versions {
    pub node: usize,
    pub text: NodeText,
    pub first: String,
    pub later: Vec<(Thing, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum NodeText {
    Name,
    Aside,
    /// Of a box.
    Line(usize),
}

impl Picture {
    pub fn mark(&self, part: Part) -> &Mark {
        match part {
            Part::Node(index) => &self.nodes[index],
            Part::Line(index) => &self.lines[index],
            Part::Frame(index) => &self.frames[index],
        }
    }

    pub fn shapes(&self) -> impl Iterator<Item = &Diagram> {
        [&self.diagram].into_iter().chain(&self.other_shapes)
    }

    pub fn look(&self, part: Part, moment: &Moment) -> Look {
        match (part, moment.look(self.mark(part))) {
            (Part::Frame(_), Look::Plain | Look::Cause) => Look::Hidden,
            _ if moment.phase(self.mark(part)) == Phase::Retired => {
                if self.keeps_retired {
                    Look::Faded
                } else {
                    Look::Hidden
                }
            }
            (_, look) => look,
        }
    }

    /// The diagram with only those symbols on a merged edge that have been found so far.
    pub fn diagram_at(&self, shape: usize, moment: &Moment) -> Cow<'_, Diagram> {
        let mut diagram = Cow::Borrowed(self.shapes().nth(shape).unwrap_or(&self.diagram));
        for Versions { node, text, first, later } in &self.changing {
            let now = later
                .iter()
                .rfind(|version| moment.phase(&Mark::is([version.0])) != Phase::Later)
                .map_or(first, |version| &version.1);
            match (text, &mut diagram.to_mut().nodes[*node]) {
                (NodeText::Name, Node { name: text, .. })
                | (NodeText::Aside, Node { aside: Some(Label { text, .. }), .. }) => text.clone_from(now),
                (NodeText::Line(line), Node { form: Form::Box { lines, .. }, .. }) => lines[*line].clone_from(now),
                _ => {}
            }
        }
        for (node, things) in &self.growing {
            let is_later =
                |line: usize| things.get(line).is_some_and(|&thing| moment.phase(&Mark::is([thing])) == Phase::Later);
            let so_far = |(line, text): (usize, &str)| if is_later(line) { " ".to_string() } else { text.into() };
            match (0..things.len()).any(is_later).then(|| &mut diagram.to_mut().nodes[*node].form) {
                Some(Form::Box { lines, .. }) => {
                    *lines = lines.iter().map(String::as_str).enumerate().map(so_far).collect()
                }
                Some(Form::Text { caption: Some(caption), .. }) => {
                    *caption = caption.lines().enumerate().map(so_far).collect::<Vec<_>>().join("\n")
                }
                _ => {}
            }
        }
        for &line in self.stacked.iter().filter(|&&line| self.lines[line].things().len() > 1) {
            let looks: Vec<Look> =
                self.lines[line].things().iter().map(|&thing| moment.look(&Mark::is([thing]))).collect();
            let is_mixed = looks.iter().any(|&look| look != looks[0]);
            if let Some(label) = is_mixed.then(|| diagram.to_mut().lines[line].label.as_mut()).flatten() {
                let row = |(text, look): (&str, &Look)| match look {
                    Look::Hidden => " ".into(),
                    Look::Lit => format!("▸ {text} ◂"),
                    _ => text.to_string(),
                };
                label.text = label.text.split('\n').zip(&looks).map(row).collect::<Vec<_>>().join("\n");
            }
        }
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
