//! What the buttons and keys do.

use lextern_draw::route::bend_through;
use lextern_draw::{Form, Node, Point, Vec2};
use lextern_worksheet::Message;
use lextern_worksheet::canvas::{Edit, label_text, rewrite, separator, state_name};
use web_sys::KeyboardEvent;

use super::{Editing, Prompt, Target, Tool};
use crate::board::viewport::arrow;
use crate::say;
use crate::state::Action;

/// How far an arrow key moves a state, and how far from the last state a new one goes.
const NUDGE: f64 = 10.0;
const SPACING: f64 = 100.0;

#[derive(Clone)]
pub enum Command {
    Use(Tool),
    /// The keyboard has moved to a state or an edge.
    Focus(Target),
    ToggleSelected(Target),
    SelectAll,
    AddState,
    /// Starts an edge at the selected state, or ends one there.
    Connect,
    Nudge(Vec2),
    MakeStart,
    ToggleAccepting,
    Rename,
    Delete,
    Tidy,
    Submit(String),
    Cancel,
}

pub(super) fn for_key(event: &KeyboardEvent) -> Option<Command> {
    let key = event.key();
    let command = match (key.to_ascii_lowercase().as_str(), event.ctrl_key() || event.meta_key()) {
        ("a", true) => Command::SelectAll,
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() || event.shift_key() => return None,
        ("n", _) => Command::AddState,
        ("e", _) => Command::Connect,
        ("s", _) => Command::MakeStart,
        ("a", _) => Command::ToggleAccepting,
        ("t", _) => Command::Tidy,
        ("enter" | "f2", _) => Command::Rename,
        ("delete" | "backspace", _) => Command::Delete,
        ("escape", _) => Command::Cancel,
        _ => Command::Nudge(arrow(&key)? * NUDGE),
    };
    Some(command)
}

impl Editing {
    pub(super) fn run(&mut self, command: Command) {
        let names: Vec<String> =
            self.selected_states().into_iter().map(|node| self.diagram().nodes[node].name.clone()).collect();
        match command {
            Command::Use(tool) => (self.tool, self.edge_from) = (tool, None),
            Command::Focus(target) if self.tool != Tool::Select && !self.selection.contains(&target) => {
                self.selection = vec![target]
            }
            Command::Focus(_) => {}
            Command::ToggleSelected(target) => {
                // Space switches to the Select tool, in which moving the focus leaves the selection alone.
                if std::mem::replace(&mut self.tool, Tool::Select) == Tool::Select {
                    self.toggle(target);
                }
            }
            Command::SelectAll => {
                self.selection = (0..self.diagram().nodes.len()).map(|node| self.state(node)).collect()
            }
            Command::AddState => {
                let rightmost = self.diagram().nodes.iter().map(|node| node.center).max_by(|a, b| a.x.total_cmp(&b.x));
                self.add_state(rightmost.map_or(Point::ZERO, |center| center + (SPACING, 0.0)));
                self.holds_still = false;
            }
            Command::Connect => names.first().into_iter().for_each(|name| self.connect(name)),
            Command::Nudge(shift) => self.nudge(shift),
            Command::MakeStart => self.edit(names.first().map(|name| Edit::SetStart(name.clone()))),
            Command::ToggleAccepting => {
                let accepts = !self.is_selection_accepting();
                self.edit(names.into_iter().map(|state| Edit::SetAccepting { state, accepts }));
            }
            Command::Rename => self.selection.first().cloned().into_iter().for_each(|target| self.ask(target)),
            Command::Delete => {
                let edits = std::mem::take(&mut self.selection).into_iter().map(|target| match target {
                    Target::State(state) => Edit::DeleteState(state),
                    Target::Edge(from, to) => Edit::SetEdge { from, to, label: String::new() },
                });
                let is_start = |node: &Node| matches!(node.form, Form::State { start: true, .. });
                let (gone, left): (Vec<&Node>, Vec<&Node>) =
                    self.diagram().nodes.iter().partition(|node| names.contains(&node.name));
                if let Some(heir) = left.first().filter(|_| gone.into_iter().any(is_start)) {
                    self.props.scene.page.toast(say::canvas_new_start(heir.name.as_str()));
                }
                self.edit(edits);
                // What had the focus is about to go, and the keys must go on working.
                self.frame().iter().for_each(|frame| _ = frame.focus());
            }
            Command::Tidy => {
                self.edit([Edit::SetPlaces(Vec::new()), Edit::ClearBends]);
                self.holds_still = false;
            }
            Command::Submit(text) => self.submit(
                text.trim()
                    .strip_suffix(',')
                    .filter(|rest| !rest.is_empty() && !rest.ends_with(' '))
                    .unwrap_or(text.trim()),
            ),
            Command::Cancel if self.prompt.is_some() => self.prompt = None,
            Command::Cancel => (self.edge_from, self.selection, self.tool) = (None, Vec::new(), Tool::Move),
        }
    }

    pub(super) fn is_selection_accepting(&self) -> bool {
        let states = self.selected_states();
        !states.is_empty()
            && states
                .into_iter()
                .all(|node| matches!(self.diagram().nodes[node].form, Form::State { accepting: true, .. }))
    }

    /// Applies `edits`, after writing down where every state is, so that none jumps.
    fn try_edit(&mut self, edits: Vec<Edit>) -> Result<(), Message> {
        let places = self
            .diagram()
            .nodes
            .iter()
            .map(|node| (node.name.clone(), (node.center.x.round() as i32, node.center.y.round() as i32)));
        let edits: Vec<Edit> = [Edit::SetPlaces(places.collect())].into_iter().chain(edits).collect();
        let text = rewrite(&self.props.scene.solved.request, &self.source(), &edits).map_err(|error| error.message)?;
        if text != self.source() {
            let on =
                self.written.replace(text.clone()).unwrap_or_else(|| self.props.scene.solved.request.source.clone());
            self.holds_still = true;
            self.props.scene.page.act.emit(Action::Draw { on, drawn: text });
        }
        Ok(())
    }

    fn edit(&mut self, edits: impl IntoIterator<Item = Edit>) {
        let edits: Vec<Edit> = edits.into_iter().collect();
        if !edits.is_empty() {
            self.commit(edits);
        }
    }

    /// Writes the preview's positions, and `edits`.
    pub(super) fn commit(&mut self, edits: Vec<Edit>) {
        if let Err(why) = self.try_edit(edits) {
            self.preview = None;
            self.props.scene.page.toast(why);
        }
    }

    /// Returns the new state's name: the next of q0, q1 and so on, or the next letter where states are letters.
    pub(super) fn add_state(&mut self, center: Point) -> String {
        let request = &self.props.scene.solved.request;
        let last = self.diagram().nodes.last().map_or("q0".into(), |node| state_name(request, &node.name));
        let stem = last
            .strip_suffix(|c: char| c.is_ascii_digit())
            .map_or("q", |stem| stem.trim_end_matches(|c: char| c.is_ascii_digit()));
        let letters = ('A'..='Z').filter(|_| last.len() == 1 && last.starts_with(char::is_uppercase)).map(String::from);
        let name = letters
            .chain((0..).map(|number| format!("{stem}{number}")))
            .find(|name| self.drawn_as(name).is_none())
            .unwrap_or_default();
        self.preview = Some(self.diagram().with_state(&name, center));
        self.commit(vec![Edit::AddState(name.clone())]);
        self.selection = vec![Target::State(name.clone())];
        name
    }

    /// The state that `name` means, whatever output either is written with.
    fn drawn_as(&self, name: &str) -> Option<&str> {
        let request = &self.props.scene.solved.request;
        let mut names = self.diagram().nodes.iter().map(|node| node.name.as_str());
        names.find(|drawn| state_name(request, drawn) == state_name(request, name))
    }

    pub(super) fn connect(&mut self, state: &str) {
        match self.edge_from.take() {
            Some(from) => self.ask_to_add(from, state.into()),
            None => self.edge_from = Some(state.into()),
        }
    }

    fn nudge(&mut self, shift: Vec2) {
        let diagram = self.diagram();
        let moved: Vec<(usize, Point)> =
            self.selected_states().into_iter().map(|node| (node, diagram.nodes[node].center + shift)).collect();
        let line = (0..diagram.lines.len()).find(|&line| self.selection == [self.edge(line)]);
        if let Some(line) = line {
            let ends = [diagram.lines[line].from, diagram.lines[line].to].map(|node| diagram.nodes[node].center);
            let bend = match ends[0] == ends[1] {
                true => bend_through(ends[0], ends[0], ends[0] + shift),
                false => diagram.lines[line].bend + bend_through(ends[0], ends[1], ends[0] + shift),
            };
            self.preview = Some(diagram.dragged(&[], Some((line, bend))));
            self.commit_bend(line);
        } else if !moved.is_empty() {
            self.preview = Some(diagram.dragged(&moved, None));
            self.commit(Vec::new());
        }
    }

    pub(super) fn commit_bend(&mut self, line: usize) {
        if let Target::Edge(from, to) = self.edge(line) {
            self.commit(vec![Edit::SetBend { from, to, bend: self.diagram().lines[line].bend.round() as i32 }]);
        }
    }

    /// Asks for a state's name or an edge's label.
    pub(super) fn ask(&mut self, target: Target) {
        let text = match &target {
            Target::State(name) => name.clone(),
            Target::Edge(from, to) => label_text(&self.props.scene.solved.request, &self.source(), from, to),
        };
        self.prompt = Some(Prompt { target, text, error: None });
    }

    /// Asks for the label of a new edge, which joins any that the two states have already.
    pub(super) fn ask_to_add(&mut self, from: String, to: String) {
        self.ask(Target::Edge(from, to));
        let separator = separator(&self.props.scene.solved.request);
        self.prompt.iter_mut().filter(|prompt| !prompt.text.is_empty()).for_each(|prompt| prompt.text += separator);
    }

    fn submit(&mut self, text: &str) {
        let Some(prompt) = self.prompt.take() else { return };
        let done = match prompt.target.clone() {
            Target::State(old) if text.is_empty() || text == old => Ok(()),
            Target::State(old) if let Some(taken) = self.drawn_as(text).filter(|drawn| *drawn != old) => {
                Err(say::canvas_name_taken(state_name(&self.props.scene.solved.request, taken)))
            }
            Target::State(old) => self
                .try_edit(vec![Edit::Rename { old, new: text.into() }])
                .map(|()| self.selection = vec![Target::State(text.into())]),
            Target::Edge(from, to) => self.try_edit(vec![Edit::SetEdge { from, to, label: text.into() }]),
        };
        self.prompt = done.err().map(|error| Prompt { error: Some(error), ..prompt });
    }
}
