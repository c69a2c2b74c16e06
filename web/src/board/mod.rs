//! Shows any worksheet: its panels where the layout puts them, and the player under them.

mod canvas;
mod cells;
mod exports;
mod frame;
mod measure;
mod outline;
mod paper;
mod picture;
mod player;
mod scene;
mod scrolling;
mod table;
mod viewport;

use std::rc::Rc;

use frame::Showing;
use lextern_worksheet::board::{self, Cuts, Divider, Layout, Need, Room};
use lextern_worksheet::{Mark, PanelId, Role, key};
pub use player::steps_for_key;
use scene::Scene;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::SizeWatch;
use crate::divider::Handle;
use crate::say;
use crate::state::{Action, Page, Solved};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub solved: Rc<Solved>,
    pub step: usize,
    /// Whether the source has moved on and has an error.
    pub is_stale: bool,
    /// Whether what the step adds is still to be guessed.
    pub is_asking: bool,
    /// What the caret is on in the source.
    pub cited: Option<Rc<Mark>>,
    /// The options `board` and `alone`.
    pub cuts: Option<String>,
    pub alone: Option<PanelId>,
    pub can_undo: bool,
    pub can_redo: bool,
}

#[derive(Default)]
pub struct Board {
    root: NodeRef,
    watch: Option<SizeWatch>,
    /// `None` until the panels on screen have been measured.
    needs: Option<Vec<Need>>,
    room: Option<Room>,
    layout: Layout,
    /// Where panels take turns, the one that has the board, and whether a step has come since it was chosen.
    turn: Option<usize>,
    has_stepped: bool,
    pointed: Option<Rc<Mark>>,
    /// Where the button went down, and on what.
    pressed: Option<([i32; 2], Option<Rc<Mark>>)>,
    on_point: Callback<Option<Rc<Mark>>>,
    outlined: Option<PanelId>,
}

pub enum Input {
    Measure,
    Turn(usize),
    Point(Option<Rc<Mark>>),
    Press(MouseEvent),
    Click(MouseEvent),
    Key(KeyboardEvent),
    Outline(Option<PanelId>),
}

impl Props {
    fn alone(&self) -> Option<usize> {
        self.solved.worksheet.panels.iter().position(|panel| Some(panel.id) == self.alone)
    }

    /// Cuts are kept with the name of their view, so that they mean nothing in another.
    fn prefix(&self) -> String {
        format!("{}.{}.", self.solved.request.view.name(), self.solved.worksheet.panels.len())
    }
}

impl Board {
    fn lay_out(&mut self, props: &Props) {
        let Some((needs, room)) = self.needs.as_ref().zip(self.room) else { return };
        let chosen = props.cuts.as_ref().and_then(|text| Cuts::parse(text.strip_prefix(&props.prefix())?));
        self.layout =
            if props.alone().is_some() { board::in_turn(needs, room) } else { board::lay_out(needs, room, chosen) };
    }

    /// The panel where the step happens. The one on show stays if the step touches it too.
    fn follow(&self, props: &Props) -> Option<usize> {
        let (root, panels) = (self.root.cast::<Element>()?, &props.solved.worksheet.panels);
        let holds = |panel: usize, selector: &str| {
            measure::section(&root, panels[panel].id)
                .and_then(|section| section.query_selector(selector).ok()?)
                .is_some()
        };
        let mut main = Vec::from_iter(
            (0..panels.len()).filter(|&panel| matches!(panels[panel].role, Role::MainPicture | Role::MainTable)),
        );
        main.sort_by_key(|&panel| (!panels[panel].is_own(props.solved.request.view), !panels[panel].is_result()));
        let order = self.turn.into_iter().chain(main).chain(0..panels.len()).filter(|&panel| panel < panels.len());
        let lit = order.clone().find(|&panel| holds(panel, ".lit"));
        // A view opens on its main panel, whatever its last step adds to another.
        let steps = &props.solved.worksheet.steps;
        let shows = steps.get(props.step).filter(|_| self.turn.is_some()).map_or(&[][..], |step| &step.shows);
        let added = || order.clone().find(|&panel| panels[panel].has_any(shows));
        lit.or_else(added)
            .or_else(|| order.clone().find(|&panel| holds(panel, ".cause")))
            .or_else(|| order.clone().next())
    }

    fn divider(&self, props: &Props, &divider: &Divider) -> Html {
        let (cuts, prefix) = (self.layout.cuts.clone(), props.prefix());
        let on_move = props.page.act.reform(move |pixels: Option<f64>| {
            let moved = cuts.clone().zip(pixels).map(|(cuts, pixels)| cuts.moved(divider, pixels / divider.length));
            Action::SetOption(key::BOARD, moved.map(|cuts| format!("{prefix}{cuts}")))
        });
        html! {
            <Handle label={props.page.text(say::divider())} axis={divider.axis} at={divider.share * divider.length} length={divider.length}
                style={frame::position(divider.rect)} {on_move} />
        }
    }
}

impl Component for Board {
    type Message = Input;
    type Properties = Props;

    fn create(context: &Context<Board>) -> Board {
        Board { on_point: context.link().callback(Input::Point), has_stepped: true, ..Board::default() }
    }

    fn changed(&mut self, context: &Context<Board>, old: &Props) -> bool {
        let props = context.props();
        // A resting mouse must not hide the new step.
        if (&props.solved, props.step) != (&old.solved, old.step) {
            (self.pointed, self.has_stepped) = (None, true);
        }
        // Within a view the old places serve until there are new ones. A panel that was hidden would lose the focus.
        if props.solved.request.view != old.solved.request.view {
            (self.layout, self.turn) = (Layout::default(), None);
        }
        self.turn = self.turn.filter(|&turn| turn < props.solved.worksheet.panels.len());
        if (&props.solved, &props.page) != (&old.solved, &old.page) {
            self.needs = None;
        }
        if (&props.cuts, props.alone) != (&old.cuts, old.alone) {
            self.lay_out(props);
        }
        true
    }

    fn update(&mut self, context: &Context<Board>, input: Input) -> bool {
        let props = context.props();
        match input {
            Input::Measure => {
                let Some(root) = self.root.cast::<Element>() else { return false };
                let room = measure::room(&root);
                if self.needs.is_some() && self.room == Some(room) {
                    return false;
                }
                if self.needs.is_none() || self.room.is_none_or(|old| old.rem != room.rem) {
                    self.needs = Some(measure::needs(&root, &props.solved.worksheet, room));
                }
                self.room = Some(room);
                self.lay_out(props);
            }
            Input::Turn(panel) => self.turn = Some(panel),
            Input::Point(mark) if mark == self.pointed => return false,
            Input::Point(mark) => self.pointed = mark,
            Input::Press(event) => {
                self.pressed = Some(([event.client_x(), event.client_y()], self.pointed.clone()));
                return false;
            }
            Input::Click(event) => {
                let is_still = |[x, y]: [i32; 2]| x.abs_diff(event.client_x()) + y.abs_diff(event.client_y()) < 8;
                let pressed = self.pressed.take().filter(|pressed| is_still(pressed.0));
                pressed.into_iter().for_each(|pressed| props.page.act.emit(Action::Locate(pressed.1)));
                return false;
            }
            Input::Key(event) => {
                (event.key() == "Enter").then(|| props.page.act.emit(Action::Locate(self.pointed.clone())));
                return false;
            }
            Input::Outline(panel) => self.outlined = panel,
        }
        true
    }

    fn rendered(&mut self, context: &Context<Board>, is_first: bool) {
        let link = context.link();
        if is_first {
            self.watch = SizeWatch::new(&self.root, link.callback(|()| Input::Measure));
        }
        if self.needs.is_none() {
            link.send_message(Input::Measure);
        } else if self.layout.cuts.is_none() && std::mem::take(&mut self.has_stepped) {
            let turn = self.follow(context.props()).filter(|&turn| Some(turn) != self.turn);
            turn.into_iter().for_each(|turn| link.send_message(Input::Turn(turn)));
        }
    }

    fn view(&self, context: &Context<Board>) -> Html {
        let (props, link) = (context.props(), context.link());
        let (page, solved) = (&props.page, &props.solved);
        let pointed = self.pointed.clone().or(props.cited.clone());
        let takes_turns = self.layout.cuts.is_none() && props.alone().is_none() && self.layout.places.len() > 1;
        let only = props.alone().or(self.turn.or(Some(0)).filter(|_| takes_turns));
        let framed = |(panel, content): (usize, &lextern_worksheet::Panel)| {
            let place = self.layout.places.get(panel).copied();
            let scene = Scene {
                page: page.clone(),
                solved: solved.clone(),
                panel,
                place: place.unwrap_or_default(),
                least_text: self.room.map_or(0.0, Room::least_text),
                step: props.step,
                is_asking: props.is_asking,
                pointed: pointed.clone(),
                on_point: self.on_point.clone(),
            };
            let showing = Showing {
                is_away: place.is_none() || only.is_some_and(|only| only != panel),
                is_outlined: self.outlined == Some(content.id),
                on_outline: link.callback(Input::Outline),
            };
            frame::frame(props, scene, showing)
        };
        let (unpoint, panels) = (self.on_point.reform(|()| None), &solved.worksheet.panels);

        html! {
                    <>
                        <div ref={&self.root} class={classes!("board", props.is_stale.then_some("stale"), takes_turns.then_some("in-turn"))} inert={props.is_stale}
                            data-view={solved.request.view.name()} aria-busy={self.needs.is_none().to_string()}
                            onmousedown={link.callback(Input::Press)} onclick={link.callback(Input::Click)} onkeydown={link.callback(Input::Key)}
                            onmousemove={unpoint.reform(|_| ())} onmouseleave={unpoint.reform(|_| ())} onfocusout={unpoint.reform(|_| ())}>
                            {only.filter(|_| takes_turns).map(|turn| html! { <frame::Switch page={page.clone()} solved={solved.clone()} {turn} on_turn={link.callback(Input::Turn)} /> })}
                            // Each is a list of its own, or a new divider would make Yew build the panels anew.
        {Html::from_iter(panels.iter().enumerate().map(framed))}
                            {Html::from_iter(self.layout.dividers.iter().map(|divider| self.divider(props, divider)))}
                        </div>
                        if !solved.worksheet.is_held_back() {
                    <player::Player page={page.clone()} solved={solved.clone()} step={props.step} is_asking={props.is_asking} is_stale={props.is_stale} />
                }
                    </>
                }
    }
}
