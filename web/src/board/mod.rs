//! Shows any worksheet: its panels in bands, and the player under them.

mod canvas;
mod cells;
mod exports;
mod outline;
mod picture;
mod player;
mod table;
mod viewport;

use std::rc::Rc;

use lextern_worksheet::Request;
use lextern_worksheet::sheet::{Body, Dress, Mark, Moment, Panel, PanelId, Pick};
pub use player::steps_for_key;
use yew::prelude::*;

use crate::say;
use crate::state::{Action, Page, Solved};
use crate::widgets::{icon_button, icons, words};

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
    pub can_undo: bool,
    pub can_redo: bool,
}

/// One panel at one moment.
#[derive(Clone, PartialEq)]
pub struct Scene {
    pub page: Page,
    solved: Rc<Solved>,
    panel: usize,
    step: usize,
    is_asking: bool,
    pointed: Option<Rc<Mark>>,
    on_point: Callback<Option<Rc<Mark>>>,
}

impl Scene {
    fn panel(&self) -> &Panel {
        &self.solved.worksheet.panels[self.panel]
    }

    fn moment(&self) -> Moment<'_> {
        let (timeline, steps) = (&self.solved.timeline, &self.solved.worksheet.steps);
        let mut moment = if self.is_asking { timeline.before(steps, self.step) } else { timeline.at(steps, self.step) };
        moment.pointed = self.pointed.as_deref();
        moment
    }

    /// A handler that lights what `mark` stands for, unless something inside it has been pointed at already.
    fn point<E: AsRef<Event>>(&self, mark: &Mark) -> Option<Callback<E>> {
        let mark = Rc::new((!mark.is_empty()).then(|| mark.clone())?);
        Some(self.on_point.reform(move |event: E| {
            event.as_ref().stop_propagation();
            Some(mark.clone())
        }))
    }

    /// Handlers that carry out `pick` on a click or on Enter.
    fn pick(&self, pick: Option<&Pick>) -> (Option<Callback<MouseEvent>>, Option<Callback<KeyboardEvent>>) {
        let Some(pick) = pick.cloned() else { return (None, None) };
        let act = self.page.act.reform(move |event: Event| {
            event.stop_propagation();
            Action::Pick(pick.clone())
        });
        let onclick = act.reform(Event::from);
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                act.emit(event.into());
            }
        };
        (Some(onclick), Some(onkeydown.into()))
    }
}

#[component]
pub fn Board(props: &Props) -> Html {
    let Props { page, solved, step, .. } = props;
    // Pointing ends when the step or the worksheet changes, so that a resting mouse does not hide the new step.
    let pointed = use_state_eq(|| None::<(Rc<Solved>, usize, Rc<Mark>)>);
    let enlarged = use_state_eq(|| None::<PanelId>);
    let outlined = use_state_eq(|| None::<PanelId>);
    let on_point = use_callback((solved.clone(), *step), {
        let pointed = pointed.setter();
        move |mark: Option<Rc<Mark>>, (solved, step)| pointed.set(mark.map(|mark| (solved.clone(), *step, mark)))
    });
    let pointed = pointed.as_ref().filter(|(of, at, _)| of == solved && at == step).map(|pointed| pointed.2.clone());
    let pointed = pointed.or(props.cited.clone());
    let alone = enlarged.filter(|&id| solved.worksheet.panel(id).is_some());

    let panels: Vec<(usize, &Panel)> =
        solved.worksheet.panels.iter().enumerate().filter(|(_, panel)| alone.is_none_or(|id| id == panel.id)).collect();
    let band = |band: &[(usize, &Panel)]| {
        let height = band.iter().filter_map(|(_, panel)| size(panel)).map(|size| size.1).max();
        let framed = band.iter().map(|&(panel, shown)| {
            let scene = Scene {
                page: page.clone(),
                solved: solved.clone(),
                panel,
                step: *step,
                is_asking: props.is_asking,
                pointed: pointed.clone(),
                on_point: on_point.clone(),
            };
            frame(props, scene, Switch::new(&enlarged, shown.id), Switch::new(&outlined, shown.id))
        });
        let is_strip = band[0].1.file.is_none()
            && matches!(&band[0].1.body, Body::Table(table) if matches!(table.dress, Dress::Line | Dress::Tapes | Dress::Tape | Dress::Pointers | Dress::Document));
        let class = classes!(
            "band",
            if height.is_some() {
                "with-picture"
            } else if is_strip {
                "strip"
            } else {
                "of-tables"
            }
        );
        html! { <div {class} style={height.map(|height| format!("--height:{height}"))}>{for framed}</div> }
    };
    html! {
        <>
            <div onclick={pointed.clone().map(|mark| page.on(move || Action::Locate(mark.clone())))} class={classes!("board", props.is_stale.then_some("stale"))} inert={props.is_stale} data-view={solved.request.view.name()}
                onpointermove={on_point.reform(|_| None)} onpointerleave={on_point.reform(|_| None)} onfocusout={on_point.reform(|_| None)}>
                {for panels.chunk_by(|a, b| a.1.band == b.1.band).map(band)}
            </div>
            <player::Player page={page.clone()} solved={solved.clone()} step={*step} is_asking={props.is_asking} is_stale={props.is_stale} />
        </>
    }
}

/// A picture's share of the room, such that pictures side by side get about the same scale.
fn size(panel: &Panel) -> Option<(u32, u32)> {
    let Body::Picture(picture) = &panel.body else { return None };
    let bounds = picture.diagram.bounds;
    Some((bounds.width().clamp(260.0, 1100.0) as u32, bounds.height().clamp(140.0, 600.0) as u32))
}

/// Something that is on for one panel at most.
struct Switch {
    is_on: bool,
    toggle: Callback<MouseEvent>,
}

impl Switch {
    fn new(state: &UseStateHandle<Option<PanelId>>, panel: PanelId) -> Switch {
        let (is_on, state) = (**state == Some(panel), state.setter());
        Switch { is_on, toggle: Callback::from(move |_| state.set((!is_on).then_some(panel))) }
    }
}

fn frame(props: &Props, scene: Scene, alone: Switch, outlined: Switch) -> Html {
    let (page, panel) = (&props.page, scene.panel());
    let open = panel.document.clone().map(|(kind, source)| {
        let mut request = Request::new(kind, source);
        request.inputs.clone_from(&props.solved.request.inputs);
        if kind == props.solved.request.kind {
            request.lexer.clone_from(&props.solved.request.lexer);
        }
        let label = page.text(say::open_in(kind.title()));
        let onclick = page.on(move || Action::Open(Box::new(request.clone())));
        if matches!(panel.body, Body::Table(_)) || panel.is_outcome {
            html! { <button class="link" {onclick}>{label}</button> }
        } else {
            icon_button(icons::PENCIL, label, true, onclick)
        }
    });
    let (class, body) = match &panel.body {
        Body::Table(_) => ("for-table", html! { <table::TableView scene={scene.clone()} /> }),
        Body::Picture(picture) if outlined.is_on => ("for-picture", outline::view(&scene, picture)),
        Body::Picture(picture) if picture.is_canvas && page.mode == lextern_worksheet::link::Mode::Edit => (
            "for-picture",
            html! { <canvas::Canvas scene={scene.clone()} can_undo={props.can_undo} can_redo={props.can_redo} /> },
        ),
        Body::Picture(_) => ("for-picture", picture::view(&scene)),
    };
    let as_table = matches!(panel.body, Body::Picture(_)).then(|| {
        let label = if outlined.is_on { say::show_as_picture() } else { say::show_as_table() };
        icon_button(if outlined.is_on { icons::GRAPH } else { icons::TABLE }, page.text(label), true, outlined.toggle)
    });
    let (icon, label) = if alone.is_on { (icons::SHRINK, say::shrink()) } else { (icons::ENLARGE, say::enlarge()) };
    html! {
        <section key={panel.id.name()} class={classes!("panel", class)} data-panel={panel.id.name()} data-role={panel.role.name()} style={size(panel).map(|size| format!("--width:{}", size.0))}>
            <header>
                <h2>{words(&panel.title, page.lang)}</h2>
                <div class="panel-actions"><span class="opener">{open}</span>{as_table}{exports::menu(&scene)}{icon_button(icon, page.text(label), true, alone.toggle)}</div>
            </header>
            {body}
        </section>
    }
}
