//! The canvas on screen: its toolbar, the picture, and what a drag shows over it.

use lextern_draw::{Look, Part, Point, Rect};
use lextern_worksheet::Message;
use lextern_worksheet::canvas::{Labels, labels};
use yew::prelude::*;

use super::commands::{Command, for_key};
use super::pointer::{Holds, handle};
use super::prompt::PromptForm;
use super::{Editing, MARGIN, Target, Tool};
use crate::board::picture;
use crate::board::viewport::{Gesture, Viewport};
use crate::say;
use crate::state::{Action, Travel};
use crate::widgets::{Kept, icon_button, icons};

const MOST_SYMBOL_BUTTONS: usize = 5;

impl Tool {
    /// Its name, and how it is used.
    fn words(self) -> (Message, Message) {
        match self {
            Tool::Move => (say::canvas_move(), say::canvas_move_help()),
            Tool::Select => (say::canvas_select(), say::canvas_select_help()),
            Tool::State => (say::canvas_state(), say::canvas_state_help()),
            Tool::Edge => (say::canvas_edge(), say::canvas_edge_help()),
        }
    }
}

fn pixels(value: f64) -> String {
    (value.round() as i32).to_string()
}

impl Editing {
    pub(super) fn view(&self, send: &Callback<Command>, on_gesture: Callback<Gesture, bool>) -> Html {
        let (scene, page) = (&self.props.scene, &self.props.scene.page);
        let onkeydown = Callback::from({
            let (send, is_asking) = (send.clone(), self.prompt.is_some());
            move |event: KeyboardEvent| {
                // The prompt may have taken the focus since the key went down, and then the key is its own.
                if let Some(command) =
                    for_key(&event).filter(|command| !is_asking || matches!(command, Command::Cancel))
                {
                    event.prevent_default();
                    send.emit(command);
                }
            }
        });
        let moment = scene.moment();
        let look = |part: Part| match self.picture().filter(|_| self.preview.is_none()) {
            _ if self.target(part).is_some_and(|target| self.selection.contains(&target)) => Look::Lit,
            Some(picture) if picture.look(part, &moment) == Look::Lit => Look::Cause,
            _ => Look::Plain,
        };
        // What is dragged has a layer of its own, so that the rest is neither compared nor painted again.
        let drag = self.drag.as_ref().filter(|drag| drag.has_moved);
        let moves = self.moves(drag.map_or(Holds::Box, |drag| drag.holds));
        let layer = |is_moving: bool, wrap: &dyn Fn(Part, Option<Html>) -> Html| {
            picture::parts(
                self.diagram(),
                &|part| if moves(part) == is_moving { look(part) } else { Look::Hidden },
                wrap,
            )
        };
        let rest = drag
            .map_or(&Kept::default(), |drag| &drag.rest)
            .or(|| layer(false, &|part, drawn| self.wrap(part, drawn, send)));
        let over = html! { <>{drag.map(|_| layer(true, &|_, drawn| drawn.unwrap_or_default()))}{self.overlay()}</> };
        html! {
            <div class="canvas" ref={&self.root}>
                {self.toolbar(send)}
                <div class="drawing" {onkeydown}>
                    <Viewport page={page.clone()} title={scene.panel().title.clone()} bounds={self.drawn().bounds.inflate(MARGIN, MARGIN)} {on_gesture} holds_still={self.holds_still}
                        home={picture::home(self.drawn()).filter(|_| !self.drawn().is_large())} readable={scene.least_text / self.drawn().smallest_text()} {over}>
                        {rest}
                    </Viewport>
                </div>
                <p class="canvas-help">{page.text(if self.edge_from.is_some() { Tool::Edge } else { self.tool }.words().1)}</p>
                if let Some(prompt) = self.prompt.clone() {
                    <PromptForm page={page.clone()} {prompt} symbols={self.symbols()} labels={labels(&scene.solved.request)} {send} />
                }
            </div>
        }
    }

    fn target(&self, part: Part) -> Option<Target> {
        match part {
            Part::Node(node) => Some(self.state(node)),
            Part::Line(line) => Some(self.edge(line)),
            Part::Frame(_) => None,
        }
    }

    fn toolbar(&self, send: &Callback<Command>) -> Html {
        let page = &self.props.scene.page;
        let on = |command: Command| send.reform(move |_| command.clone());
        let tool = |tool: Tool| html! { <button aria-pressed={(self.tool == tool).to_string()} onclick={on(Command::Use(tool))}>{page.text(tool.words().0)}</button> };
        let button = |label: Message, keys: &'static str, is_enabled: bool, command: Command| {
            html! { <button class="button" title={keys} aria-keyshortcuts={keys} disabled={!is_enabled} onclick={on(command)}>{page.text(label)}</button> }
        };
        let states = self.selected_states().len();
        let can_accept = labels(&self.props.scene.solved.request).0 != Labels::Outputs;
        html! {
            <div class="toolbar" role="group" aria-label={page.text(say::canvas_tools())}>
                <span class="switch">{for [Tool::Move, Tool::Select, Tool::State, Tool::Edge].map(tool)}</span>
                {button(say::canvas_start(), "S", states == 1, Command::MakeStart)}
                {can_accept.then(|| button(say::canvas_accepting(), "A", states > 0, Command::ToggleAccepting))}
                {button(say::canvas_rename(), "Enter", self.selection.len() == 1, Command::Rename)}
                {button(say::canvas_delete(), "Delete", !self.selection.is_empty(), Command::Delete)}
                {button(say::canvas_tidy(), "T", true, Command::Tidy)}
                {icon_button(icons::UNDO, page.text(say::undo()), self.props.can_undo, page.on(|| Action::Travel(Travel::Back)))}
                {icon_button(icons::REDO, page.text(say::redo()), self.props.can_redo, page.on(|| Action::Travel(Travel::On)))}
            </div>
        }
    }

    /// Makes a state or an edge reachable by keyboard, and gives a state its handle.
    fn wrap(&self, part: Part, drawn: Option<Html>, send: &Callback<Command>) -> Html {
        let Some(target) = self.target(part) else { return Html::default() };
        let (diagram, is_selected) = (self.diagram(), self.selection.contains(&target));
        let (label, dot) = match (part, &target) {
            (Part::Line(line), Target::Edge(from, to)) => {
                let label = diagram.lines[line].label.as_ref().map_or("", |label| &label.text);
                (self.props.scene.page.text(say::canvas_edge_name(from.as_str(), to.as_str(), label)), None)
            }
            (Part::Node(node), _) => {
                (diagram.nodes[node].name.clone(), drawn.as_ref().map(|_| handle(&diagram.nodes[node])))
            }
            _ => return Html::default(),
        };
        // Only the keyboard's focus selects; a pointer selects by its own rules.
        let onkeyup = Callback::from({
            let (send, target) = (send.clone(), target.clone());
            move |event: KeyboardEvent| match event.key().as_str() {
                "Tab" => send.emit(Command::Focus(target.clone())),
                " " => send.emit(Command::ToggleSelected(target.clone())),
                _ => {}
            }
        });
        let mark =
            self.picture().filter(|_| self.preview.is_none() && self.drag.is_none()).map(|picture| picture.mark(part));
        html! {
            <g class="target" tabindex="0" role="button" aria-label={label} aria-pressed={is_selected.to_string()} {onkeyup}
                onmousemove={mark.and_then(|mark| self.props.scene.point(mark))}>
                {drawn}
                if let Some(Point { x, y }) = dot {
                    <circle class="handle" cx={pixels(x)} cy={pixels(y)} r="5" />
                }
            </g>
        }
    }

    /// The box of a selection, or the edge that is being drawn.
    fn overlay(&self) -> Html {
        let guide = |from: Point, to: Point| html! { <path class="guide" d={format!("M{} {}L{} {}", pixels(from.x), pixels(from.y), pixels(to.x), pixels(to.y))} /> };
        let outline = |rect: Rect| html! { <rect class="guide" x={pixels(rect.x0)} y={pixels(rect.y0)} width={pixels(rect.width())} height={pixels(rect.height())} rx="6" /> };
        let asked = self.prompt.as_ref().and_then(|prompt| match &prompt.target {
            Target::Edge(from, to) => self.center_of(from).zip(self.center_of(to)),
            Target::State(_) => None,
        });
        match (self.drag.as_ref().filter(|drag| drag.has_moved).map(|drag| (drag.holds, drag.from, drag.to)), asked) {
            (Some((Holds::Box, from, to)), _) => outline(Rect::from_points(from, to)),
            (Some((Holds::NewEdge(node), _, to)), _) => guide(self.diagram().nodes[node].center, to),
            (_, Some((from, to))) => guide(from, to),
            _ => self
                .edge_from
                .as_ref()
                .and_then(|name| self.index_of(name))
                .map(|node| outline(self.diagram().nodes[node].rect().inflate(7.0, 7.0)))
                .unwrap_or_default(),
        }
    }

    /// The symbols in use, or the usual ones if there are not two yet, and ε.
    fn symbols(&self) -> Vec<String> {
        match labels(&self.props.scene.solved.request).0 {
            Labels::Stack => return vec!["ε".into()],
            Labels::Tapes | Labels::Outputs => return Vec::new(),
            _ => {}
        }
        let labels =
            self.drawn().lines.iter().filter_map(|line| line.label.as_ref()).flat_map(|label| label.text.split(", "));
        let mut symbols: Vec<&str> = labels.filter(|text| text.len() == 1).collect();
        symbols.sort_unstable();
        symbols.dedup();
        if symbols.len() < 2 {
            symbols.retain(|symbol| !"ab01".contains(symbol));
            symbols.extend(["a", "b", "0", "1"]);
        }
        symbols.into_iter().take(MOST_SYMBOL_BUTTONS).chain(["ε"]).map(String::from).collect()
    }
}
