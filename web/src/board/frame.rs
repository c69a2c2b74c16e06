//! A panel's title and buttons, and the switch between panels that take turns.

use std::rc::Rc;

use lextern_draw::Rect;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Body, Panel, PanelId, Request, Titled, key};
use web_sys::Element;
use yew::prelude::*;

use super::{Props, Scene, canvas, exports, outline, paper, picture, table};
use crate::say;
use crate::state::{Action, Page, Solved};
use crate::widgets::{icon, icon_button, icons, words};

pub struct Showing {
    /// Whether another panel has the board. It stays in the page, to be measured and printed.
    pub is_away: bool,
    pub is_outlined: bool,
    pub on_outline: Callback<Option<PanelId>>,
}

pub fn position(rect: Rect) -> String {
    let rect = rect.round();
    let [left, top, width, height] = [rect.x0, rect.y0, rect.width(), rect.height()].map(|pixels| pixels as i32);
    format!("left:{left}px;top:{top}px;width:{width}px;height:{height}px")
}

pub fn frame(props: &Props, scene: Scene, Showing { is_away, is_outlined, on_outline }: Showing) -> Html {
    let (page, panel, place) = (&props.page, scene.panel(), scene.place);
    let (id, is_alone) = (panel.id, props.alone == Some(panel.id));
    let (class, body) = match &panel.body {
        Body::Table(table) => (
            "for-table",
            html! { <><table::TableView scene={scene.clone()} />{paper::is_needed(table).then(|| html! { <paper::Paper scene={scene.clone()} /> })}</> },
        ),
        Body::Picture(picture) if is_outlined => ("for-picture", outline::view(&scene, picture)),
        Body::Picture(picture) if picture.is_canvas && page.mode == Mode::Edit => (
            "for-picture",
            html! { <canvas::Canvas scene={scene.clone()} can_undo={props.can_undo} can_redo={props.can_redo} /> },
        ),
        Body::Picture(_) => ("for-picture", picture::view(&scene)),
    };
    let as_table = matches!(panel.body, Body::Picture(_)).then(|| {
        let (sign, label) =
            if is_outlined { (icons::GRAPH, say::show_as_picture()) } else { (icons::TABLE, say::show_as_table()) };
        icon_button(sign, page.text(label), true, on_outline.reform(move |_| (!is_outlined).then_some(id)))
    });
    let (sign, label) = if is_alone { (icons::SHRINK, say::shrink()) } else { (icons::ENLARGE, say::enlarge()) };
    let toggle = page.on(move || Action::SetOption(key::ALONE, (!is_alone).then(|| id.name().into())));
    let rows = if let Body::Table(table) = &panel.body { format!(" ({})", table.row_count) } else { String::new() };
    let title = words(&panel.title, page.lang);
    let style = format!("{};--text:calc({}px / 100)", position(place.rect), (100.0 * place.text) as u32);
    html! {
        <section key={id.name()} class={classes!("panel", class, is_away.then_some("away"), place.is_folded.then_some("folded"))}
            data-panel={id.name()} data-role={panel.role.name()} {style}>
            <header>
                if place.is_folded {
                    <h2><button aria-expanded="false" onclick={toggle.clone()}>{icon(icons::NEXT)}{title}{rows}</button></h2>
                } else {
                    <h2>{title}</h2>
                }
                <div class="panel-actions">
                    <span class="opener">{opener(props, panel)}</span>{as_table}{exports::menu(&scene)}{icon_button(sign, page.text(label), true, toggle)}
                </div>
            </header>
            {body}
        </section>
    }
}

/// The way to the panel's content as a document of its own.
fn opener(Props { page, solved, .. }: &Props, panel: &Panel) -> Option<Html> {
    let (kind, source) = panel.document.clone()?;
    let mut request = Request::new(kind, source);
    request.inputs.clone_from(&solved.request.inputs);
    if kind == solved.request.kind {
        request.lexer.clone_from(&solved.request.lexer);
    }
    let label = page.text(say::open_in(kind.title()));
    let onclick = page.on(move || Action::Open(Box::new(request.clone())));
    Some(if matches!(panel.body, Body::Table(_)) || panel.is_outcome {
        html! { <button class="link" {onclick}>{label}</button> }
    } else {
        icon_button(icons::PENCIL, label, true, onclick)
    })
}

#[derive(Properties, PartialEq)]
pub struct SwitchProps {
    pub page: Page,
    pub solved: Rc<Solved>,
    pub turn: usize,
    pub on_turn: Callback<usize>,
}

#[component]
pub fn Switch(SwitchProps { page, solved, turn, on_turn }: &SwitchProps) -> Html {
    let strip = use_node_ref();
    use_effect_with((*turn, strip.clone()), |(_, strip)| {
        let Some(strip) = strip.cast::<Element>() else { return };
        if let Ok(Some(pressed)) = strip.query_selector("[aria-pressed=true]") {
            let [button, all] = [&pressed, &strip].map(Element::get_bounding_client_rect);
            strip.scroll_by_with_x_and_y((button.left() + button.right() - all.left() - all.right()) / 2.0, 0.0);
        }
    });
    let button = |(index, panel): (usize, &Panel)| {
        html! { <button aria-pressed={(index == *turn).to_string()} onclick={on_turn.reform(move |_| index)}>{words(&panel.title, page.lang)}</button> }
    };
    html! {
        <div class="switch turns" ref={strip} role="group" aria-label={page.text(say::panels())}>{for solved.worksheet.panels.iter().enumerate().map(button)}</div>
    }
}
