//! Small pieces that every part of the page uses.

use std::cell::OnceCell;
use std::rc::Rc;

use gloo_events::EventListener;
use lextern_worksheet::{Lang, Message, Run, Style};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlSelectElement, Node};
use yew::prelude::*;

use crate::browser::document;
use crate::browser::keys::is_composing;

pub fn runs(runs: Vec<Run>) -> Html {
    let span = |Run { style, text }: Run| match style {
        Style::Prose => text.into(),
        Style::Math => html! { <span class="math">{text}</span> },
        Style::Code => html! { <code>{text}</code> },
        Style::Terminal => html! { <b class="terminal">{text}</b> },
        Style::Nonterminal => html! { <i class="nonterminal">{text}</i> },
    };
    runs.into_iter().map(span).collect()
}

pub fn words(message: &Message, lang: Lang) -> Html {
    runs(message.runs(lang))
}

fn is_on(event: &Event, selector: &str) -> bool {
    event.target().and_then(|target| target.dyn_ref::<Element>()?.matches(selector).ok()).unwrap_or(false)
}

/// The key, unless it is meant for something else, such as a text box or the browser.
pub fn plain_key(event: &KeyboardEvent) -> Option<String> {
    let is_taken = is_on(event, "input, textarea, select")
        || (event.key() == " " && is_on(event, "summary, button:focus-visible"));
    (!(is_taken || event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key()))
        .then(|| event.key())
}

/// For a press of the mouse on buttons that must not take the focus, since Space would then press them again.
pub fn keep_focus(event: MouseEvent) {
    event.prevent_default();
}

/// Outlines on a 24-pixel square.
pub mod icons {
    pub const FIRST: &str = "M6 6v12M18 6l-8 6 8 6z";
    pub const BACK: &str = "M15 6l-6 6 6 6";
    pub const PLAY: &str = "M8 5l11 7-11 7z";
    pub const PAUSE: &str = "M9 6v12M15 6v12";
    pub const NEXT: &str = "M9 6l6 6-6 6";
    pub const LAST: &str = "M18 6v12M6 6l8 6-8 6z";
    pub const UP: &str = "M6 15l6-6 6 6";
    pub const DOWN: &str = "M6 9l6 6 6-6";
    pub const PLUS: &str = "M12 6v12M6 12h12";
    pub const MINUS: &str = "M6 12h12";
    pub const FIT: &str = "M5 9V5h4M15 5h4v4M19 15v4h-4M9 19H5v-4";
    pub const ENLARGE: &str = "M14 5h5v5M19 5l-6 6M10 19H5v-5M5 19l6-6";
    pub const SHRINK: &str = "M19 10h-5V5M20 4l-6 6M5 14h5v5M4 20l6-6";
    pub const EXPORT: &str = "M12 4v11M7 10l5 5 5-5M5 19h14";
    pub const TABLE: &str = "M4 6h16v12H4zM4 10h16M10 6v12";
    pub const GRAPH: &str = "M9 12a3 3 0 1 0-6 0 3 3 0 0 0 6 0h6a3 3 0 1 0 6 0 3 3 0 0 0-6 0";
    pub const PENCIL: &str = "M5 19l1-4L16 5l3 3L9 18z";
    pub const CLOSE: &str = "M7 7l10 10M17 7L7 17";
    pub const THEME: &str = "M19 14.5A7.5 7.5 0 0 1 9.5 5a7.5 7.5 0 1 0 9.5 9.5z";
    pub const SIDEBAR: &str = "M4 5h16v14H4zM10 5v14";
    pub const MORE: &str = "M4 7h16M4 12h16M4 17h16";
    pub const SEARCH: &str = "M17 11a6 6 0 1 0-12 0 6 6 0 0 0 12 0M15.5 15.5L20 20";
    pub const ABOUT: &str = "M20 12a8 8 0 1 0-16 0 8 8 0 0 0 16 0M12 11.5V16M12 8v.1";
    pub const UNDO: &str = "M9 5L5 9l4 4M5 9h9a5 5 0 0 1 0 10h-3";
    pub const REDO: &str = "M15 5l4 4-4 4M19 9h-9a5 5 0 0 0 0 10h3";
}

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={path} /></svg> }
}

/// A button that cannot be used stays focusable, so that the keyboard does not lose its place.
pub fn icon_button(path: &'static str, label: String, is_enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    let (onclick, disabled) = (is_enabled.then_some(onclick), (!is_enabled).then_some("true"));
    html! { <button class="icon-button" title={label.clone()} aria-label={label} aria-disabled={disabled} {onclick}>{icon(path)}</button> }
}

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: String,
    /// Shown in place of the label.
    #[prop_or_default]
    pub icon: Option<&'static str>,
    /// Makes the content, when the menu opens.
    pub content: Callback<(), Html>,
}

/// A button with a list under it. A click on an entry, a click elsewhere, and Escape all close it.
#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let (is_open, root, button) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    use_effect_with(*is_open, {
        let (is_open, root, button) = (is_open.clone(), root.clone(), button.clone());
        move |&listens| {
            let close = move |event: &Event| {
                let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
                let is_escape = event.dyn_ref::<KeyboardEvent>().map(|key| key.key() == "Escape" && !is_composing(key));
                if is_escape.unwrap_or_else(|| root.get().is_some_and(|root| !root.contains(target.as_ref()))) {
                    is_open.set(false);
                    button
                        .cast::<HtmlElement>()
                        .filter(|_| is_escape.is_some())
                        .iter()
                        .for_each(|button| _ = button.focus());
                }
            };
            let listeners = listens
                .then(|| ["pointerdown", "keydown"].map(|name| EventListener::new(&document(), name, close.clone())));
            move || drop(listeners)
        }
    });
    let toggle = Callback::from({
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    });
    let close = Callback::from({
        let is_open = is_open.clone();
        move |_| is_open.set(false)
    });
    // The list is fixed to the window, so that no scrolling panel clips it.
    let place = button.cast::<Element>().filter(|_| *is_open).map(|button| {
        let (rect, page) = (button.get_bounding_client_rect(), document().document_element());
        let (width, height) =
            page.map_or((0.0, 0.0), |page| (f64::from(page.client_width()), f64::from(page.client_height())));
        let (side, gap) =
            if rect.top() > height * 0.55 { ("bottom", height - rect.top()) } else { ("top", rect.bottom()) };
        format!(
            "{side}:{}px;--right:{}px;max-height:{}px",
            gap as i32 + 4,
            (width - rect.right()) as i32,
            (height - gap) as i32 - 12
        )
    });
    let name = props.icon.map(|_| props.label.clone());
    html! {
        <div class="menu" ref={root}>
            <button ref={button} class={if props.icon.is_some() { "icon-button" } else { "button" }} title={name.clone()} aria-label={name}
                aria-expanded={is_open.to_string()} onclick={toggle}>
                {props.icon.map_or_else(|| props.label.clone().into(), icon)}
            </button>
            if let Some(style) = place {
                <div class="menu-list" {style} onclick={close}>{props.content.emit(())}</div>
            }
        </div>
    }
}

/// For a click in a [`Menu`] that is not to close it.
pub fn stay_open(event: MouseEvent) {
    event.stop_propagation();
}

/// A list of the system's own, which a phone shows in place of a row of tabs. `options` have numbers as their values.
pub fn picker(class: &'static str, label: String, options: Html, on_pick: Callback<usize>) -> Html {
    let onchange =
        on_pick.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value().parse().unwrap_or(0));
    html! { <select {class} aria-label={label} {onchange}>{options}</select> }
}

/// The key makes a new element, since one that the user has picked no longer follows its attribute.
pub fn option(index: usize, is_selected: bool, label: String) -> Html {
    html! { <option key={2 * index + usize::from(is_selected)} value={index.to_string()} selected={is_selected}>{label}</option> }
}

/// A part of the page that is made once, and that Yew passes over for as long as it is kept.
#[derive(Default)]
pub struct Kept(OnceCell<Rc<Html>>);

impl Kept {
    pub fn or(&self, make: impl FnOnce() -> Html) -> Html {
        html! { <Still content={self.0.get_or_init(|| make().into()).clone()} /> }
    }
}

#[derive(Properties)]
struct StillProps {
    content: Rc<Html>,
}

impl PartialEq for StillProps {
    fn eq(&self, other: &StillProps) -> bool {
        Rc::ptr_eq(&self.content, &other.content)
    }
}

#[component]
fn Still(props: &StillProps) -> Html {
    Html::clone(&props.content)
}
