//! A plain text box over a copy of its text that carries line numbers, colours and underlines.
//!
//! The box's value is written only when the text comes from elsewhere, so input methods and undo work as in any other.

mod backdrop;
mod places;

use std::ops::Range;
use std::rc::Rc;

use backdrop::Backdrop;
use gloo_events::EventListener;
use lextern_worksheet::Lang;
use lextern_worksheet::sheet::{LONGEST_GLOSSED, Mark};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, HtmlDocument, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::{document, keys, rich_text};
use crate::say;
use crate::state::{Marked, Travel};
use crate::widgets::{icon_button, icons};

/// Few keyboards have the first three, and those of phones hide the others.
const SIGNS: [&str; 5] = ["ε", "→", "∅", "|", "δ"];

#[derive(Clone, Copy, PartialEq)]
pub enum Severity {
    Error,
    Note,
}

impl Severity {
    pub fn class(self) -> &'static str {
        if self == Severity::Error { "error" } else { "note" }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub id: &'static str,
    pub label: String,
    pub lang: Lang,
    pub text: String,
    /// When this changes, `text` goes in a new box, so that undo cannot bring in the text before.
    pub revision: u32,
    #[prop_or_default]
    pub underlines: Vec<(Range<usize>, Severity)>,
    /// How it was last read, if it is a document. Those have keys for signs, and take rich text.
    #[prop_or_default]
    pub marked: Option<Rc<Marked>>,
    /// What was clicked on the board.
    #[prop_or_default]
    pub located: Option<Rc<Mark>>,
    /// Told what the caret or the pointer is on.
    #[prop_or_default]
    pub on_cite: Callback<Option<Rc<Mark>>>,
    pub on_input: Callback<String>,
    #[prop_or_default]
    pub on_undo: Option<Callback<()>>,
    #[prop_or_default]
    pub on_redo: Option<Callback<()>>,
}

#[component]
pub fn Editor(props: &Props) -> Html {
    let (area, original) = (use_node_ref(), use_memo(props.revision, |_| props.text.replace("\r\n", "\n")));
    let (caret, pointer, sheet) = (use_state_eq(|| None::<usize>), use_state_eq(|| None::<usize>), use_node_ref());
    use_effect_with(props.revision, {
        let (area, text, had_focus) = (area.clone(), props.text.clone(), caret.is_some());
        move |_| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                area.set_value(&text);
                had_focus.then(|| area.focus());
            }
        }
    });
    let follow_caret = Callback::from({
        let (area, caret) = (area.clone(), caret.setter());
        move |()| {
            let area =
                area.cast::<HtmlTextAreaElement>().filter(|area| document().active_element().as_ref() == Some(area));
            caret.set(area.and_then(|area| Some(area.selection_start().ok()?? as usize)));
        }
    });
    use_effect_with((), {
        let follow_caret = follow_caret.clone();
        move |()| {
            let listener = EventListener::new(&document(), "selectionchange", move |_| follow_caret.emit(()));
            move || drop(listener)
        }
    });

    let (text, marked) = (&props.text, props.marked.clone().unwrap_or_default());
    let moved = places::since(&marked.text, text);
    let markup = use_memo((marked.clone(), text.clone()), |_| marked.markup.clone().moved(&moved));
    let at = caret.map(|units| places::byte_at(text, units));
    let place = pointer.map(|at| at..at + 1).or(at.map(|at| at..at));
    let cited = place.map(|at| markup.things_at(at.clone(), places::line_around(text, at.start))).unwrap_or_default();
    use_effect_with(Mark::is(cited), {
        let on_cite = props.on_cite.clone();
        move |mark| on_cite.emit((!mark.is_empty()).then(|| mark.clone().into()))
    });
    let located = props.located.as_ref().map(|mark| markup.places_of(mark)).unwrap_or_default();
    use_effect_with((props.located.clone(), sheet.clone()), |(_, sheet)| _ = show_located(sheet));
    let on_point = Callback::from({
        let (text, pointer) = (text.clone(), pointer.setter());
        move |event: MouseEvent| {
            pointer.set(backdrop::offset_under(&event, &text).filter(|_| event.type_() == "mousemove"))
        }
    });

    let sign = |&sign: &&'static str| {
        let area = area.clone();
        let onclick = Callback::from(move |_| {
            // Leaving the box for a moment makes the sign a step of its own for undo.
            area.cast::<HtmlTextAreaElement>().iter().for_each(|area| _ = area.blur().and(area.focus()));
            insert(sign);
        });
        // The focus stays in the box, so a phone keeps its keyboard open.
        let onmousedown = |event: MouseEvent| event.prevent_default();
        html! { <button class="sign" title={say::insert(sign).text(props.lang)} {onclick} {onmousedown}>{sign}</button> }
    };
    let oninput =
        props.on_input.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    // Once the box has undone all that was typed in it, what came before is the page's to undo.
    let onkeydown = Callback::from({
        let (undo, redo) = (props.on_undo.clone(), props.on_redo.clone());
        move |event: KeyboardEvent| {
            // A resting mouse must not hide what the caret is on.
            pointer.set(None);
            let own =
                keys::travel(&event).and_then(|way| if way == Travel::Back { undo.as_ref() } else { redo.as_ref() });
            if let Some(own) = own.filter(|_| event.target_unchecked_into::<HtmlTextAreaElement>().value() == *original)
            {
                event.prevent_default();
                own.emit(());
            }
        }
    });
    let onpaste = props.marked.is_some().then_some(|event: Event| {
        let html =
            event.unchecked_ref::<ClipboardEvent>().clipboard_data().and_then(|data| data.get_data("text/html").ok());
        if let Some(text) = html.and_then(|html| rich_text::plain(&html)) {
            event.prevent_default();
            insert(&text);
        }
    });
    let is_invalid = props.underlines.iter().any(|underline| underline.1 == Severity::Error);
    let is_decorated = text.len() <= LONGEST_GLOSSED;
    let underlines = Vec::from_iter(props.underlines.iter().map(|(span, severity)| (moved(span), *severity)));
    let onblur = Callback::from(move |_| caret.set(None));
    html! {
        <section class="editor" data-editor={props.id}>
            <div class="editor-head">
                <label for={props.id}>{&props.label}</label>
                {props.on_undo.as_ref().map(|undo| icon_button(icons::UNDO, say::canvas_undo().text(props.lang), true, undo.reform(|_| ())))}
                {for SIGNS.iter().filter(|_| props.marked.is_some()).map(sign)}
            </div>
            <div class="editor-box" ref={sheet}>
                <div class={classes!("editor-sheet", (!is_decorated).then_some("bare"))}>
                    <div key="backdrop" class="backdrop" aria-hidden="true">
                        {is_decorated.then(|| html! { <Backdrop text={text.clone()} {markup} {underlines} caret={at} {located} /> })}
                    </div>
                    <textarea key={props.revision} ref={area} id={props.id} spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                        aria-invalid={is_invalid.then_some("true")} aria-describedby={is_invalid.then(|| format!("{}-diagnostics", props.id))} {oninput} {onpaste} {onkeydown}
                        onfocus={follow_caret.reform(|_| ())} {onblur} onmousemove={&on_point} onmouseleave={&on_point} />
                </div>
            </div>
        </section>
    }
}

/// Scrolls the box alone, so that the board stays in sight.
fn show_located(frame: &NodeRef) -> Option<()> {
    let frame = frame.cast::<Element>()?;
    let [own, all] = [&frame.query_selector(".located").ok()??, &frame].map(Element::get_bounding_client_rect);
    let is_in_sight = all.top() <= own.top() && own.bottom() <= all.bottom();
    (!is_in_sight).then(|| frame.scroll_by_with_x_and_y(0.0, own.top() - all.top() - all.height() / 3.0))
}

/// This is the one way to insert text that the box's own undo knows about.
pub fn insert(text: &str) {
    _ = document().unchecked_into::<HtmlDocument>().exec_command_with_show_ui_and_value("insertText", false, text);
}
