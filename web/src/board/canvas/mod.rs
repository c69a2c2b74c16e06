//! Drawing an automaton. The text stays the one source of truth: every edit here rewrites it.

mod commands;
mod pointer;
mod prompt;
mod view;

use std::cell::RefCell;
use std::rc::Rc;

use commands::Command;
use lextern_draw::{Diagram, Point};
use lextern_worksheet::{Body, Picture};
use pointer::Drag;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::Scene;

/// The room that is left around the diagram to draw in.
pub const MARGIN: f64 = 30.0;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub scene: Scene,
    pub can_undo: bool,
    pub can_redo: bool,
}

/// What a drag or a tap does.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tool {
    #[default]
    Move,
    Select,
    State,
    Edge,
}

/// A state or an edge, by name, since numbers change as the text does.
#[derive(Clone, PartialEq)]
pub enum Target {
    State(String),
    Edge(String, String),
}

/// All that the canvas knows beyond the text.
struct Editing {
    props: Props,
    root: NodeRef,
    tool: Tool,
    selection: Vec<Target>,
    drag: Option<Drag>,
    /// The state that an edge starts from, while its other end is still to be chosen.
    edge_from: Option<String>,
    prompt: Option<Prompt>,
    /// The picture under the pointer, until the worker has drawn the new text.
    preview: Option<Diagram>,
    /// The text of the last edit. Edits build on it even before the worker has answered.
    written: Option<String>,
    /// Whether the picture's last change was made here, in which case the view holds still.
    holds_still: bool,
}

/// The state is shared with the viewport's callback, which must answer at once whether it takes a drag.
pub struct Canvas(Rc<RefCell<Editing>>);

impl Editing {
    fn picture(&self) -> Option<&Picture> {
        if let Body::Picture(picture) = &self.props.scene.panel().body { Some(picture) } else { None }
    }

    fn frame(&self) -> Option<HtmlElement> {
        self.root.cast::<HtmlElement>()?.query_selector(".frame").ok()??.dyn_into().ok()
    }

    /// The picture as the worker drew it.
    fn drawn(&self) -> &Diagram {
        static EMPTY: Diagram = Diagram::EMPTY;
        self.picture().map_or(&EMPTY, |picture| &picture.diagram)
    }

    fn diagram(&self) -> &Diagram {
        self.preview.as_ref().unwrap_or(self.drawn())
    }

    fn source(&self) -> String {
        let solved = &self.props.scene.solved;
        self.written.clone().unwrap_or_else(|| lextern_worksheet::canvas::source(&solved.request, &solved.worksheet))
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.diagram().nodes.iter().position(|node| node.name == name)
    }

    fn center_of(&self, name: &str) -> Option<Point> {
        Some(self.diagram().nodes[self.index_of(name)?].center)
    }

    fn state(&self, node: usize) -> Target {
        Target::State(self.diagram().nodes[node].name.clone())
    }

    fn edge(&self, line: usize) -> Target {
        let (nodes, line) = (&self.diagram().nodes, &self.diagram().lines[line]);
        Target::Edge(nodes[line.from].name.clone(), nodes[line.to].name.clone())
    }

    fn selected_states(&self) -> Vec<usize> {
        (0..self.diagram().nodes.len()).filter(|&node| self.selection.contains(&self.state(node))).collect()
    }

    fn toggle(&mut self, target: Target) {
        if self.selection.extract_if(.., |other| *other == target).count() == 0 {
            self.selection.push(target);
        }
    }
}

impl Component for Canvas {
    /// `None` only redraws.
    type Message = Option<Command>;
    type Properties = Props;

    fn create(context: &Context<Canvas>) -> Canvas {
        let props = context.props().clone();
        let editing = Editing {
            props,
            root: NodeRef::default(),
            tool: Tool::default(),
            selection: Vec::new(),
            drag: None,
            edge_from: None,
            prompt: None,
            preview: None,
            written: None,
            holds_still: false,
        };
        Canvas(Rc::new(RefCell::new(editing)))
    }

    fn changed(&mut self, context: &Context<Canvas>, old: &Props) -> bool {
        let mut editing = self.0.borrow_mut();
        editing.props = context.props().clone();
        if editing.props.scene.solved != old.scene.solved {
            let source = &context.props().scene.solved.request.source;
            editing.holds_still &= editing.written.take().as_ref() == Some(source);
            (editing.preview, editing.drag) = (None, None);
            let (nodes, lines) = (0..editing.drawn().nodes.len(), 0..editing.drawn().lines.len());
            let present: Vec<Target> =
                nodes.map(|node| editing.state(node)).chain(lines.map(|line| editing.edge(line))).collect();
            editing.selection.retain(|target| present.contains(target));
        }
        true
    }

    fn update(&mut self, _: &Context<Canvas>, command: Option<Command>) -> bool {
        command.into_iter().for_each(|command| self.0.borrow_mut().run(command));
        true
    }

    fn view(&self, context: &Context<Canvas>) -> Html {
        let (editing, redraw) = (self.0.clone(), context.link().callback(|()| None));
        let on_gesture = Callback::from(move |gesture| {
            let is_taken = editing.borrow_mut().gesture(gesture);
            redraw.emit(());
            is_taken
        });
        self.0.borrow().view(&context.link().callback(Some), on_gesture)
    }
}

#[derive(Clone, PartialEq)]
struct Prompt {
    target: Target,
    text: String,
    error: Option<lextern_worksheet::Message>,
}
