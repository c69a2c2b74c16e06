//! A plain text box over a copy of its text that carries line numbers and underlines.
//!
//! The box's value is written only when the text comes from elsewhere, so input methods and undo work as in any other.

use std::ops::Range;

use lextern_worksheet::Lang;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlDocument, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::{document, rich_text};
use crate::say;

/// A longer text is shown in the box alone.
const MOST_DECORATED: usize = 60_000;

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
    /// Signs that have a button, since few keyboards have them.
    #[prop_or_default]
    pub signs: &'static [&'static str],
    /// Whether tables and subscripts are taken from the clipboard's HTML.
    #[prop_or_default]
    pub takes_rich_text: bool,
    pub on_input: Callback<String>,
    #[prop_or_default]
    pub on_undo: Option<Callback<()>>,
}

#[component]
pub fn Editor(props: &Props) -> Html {
    let (area, original) = (use_node_ref(), use_memo(props.revision, |_| props.text.replace("\r\n", "\n")));
    let has_focus = use_mut_ref(|| false);
    use_effect_with(props.revision, {
        let (area, text, had_focus) = (area.clone(), props.text.clone(), *has_focus.borrow());
        move |_| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>() {
                area.set_value(&text);
                had_focus.then(|| area.focus());
            }
        }
    });
    let [onfocus, onblur] = [true, false].map(|is_focused| {
        let has_focus = has_focus.clone();
        Callback::from(move |_: FocusEvent| *has_focus.borrow_mut() = is_focused)
    });
    let sign = |&sign: &&'static str| {
        let area = area.clone();
        let onclick = Callback::from(move |_| {
            area.cast::<HtmlTextAreaElement>().iter().for_each(|area| _ = area.focus());
            insert(sign);
        });
        html! { <button class="sign" title={say::insert(sign).text(props.lang)} {onclick}>{sign}</button> }
    };
    let oninput =
        props.on_input.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    // Once the box has undone all that was typed in it, what came before is the page's to undo.
    let onkeydown = props.on_undo.clone().map(|undo| {
        Callback::from(move |event: KeyboardEvent| {
            let is_undo = event.key() == "z" && (event.ctrl_key() || event.meta_key());
            if is_undo && event.target_unchecked_into::<HtmlTextAreaElement>().value() == *original {
                event.prevent_default();
                undo.emit(());
            }
        })
    });
    let onpaste = props.takes_rich_text.then_some(|event: Event| {
        let html =
            event.unchecked_ref::<ClipboardEvent>().clipboard_data().and_then(|data| data.get_data("text/html").ok());
        if let Some(text) = html.and_then(|html| rich_text::plain(&html)) {
            event.prevent_default();
            insert(&text);
        }
    });
    let is_invalid = props.underlines.iter().any(|underline| underline.1 == Severity::Error);
    let is_decorated = props.text.len() <= MOST_DECORATED;
    html! {
        <section class="editor" data-editor={props.id}>
            <div class="editor-head"><label for={props.id}>{&props.label}</label>{for props.signs.iter().map(sign)}</div>
            <div class="editor-box">
                <div class={classes!("editor-sheet", (!is_decorated).then_some("bare"))}>
                    <div key="backdrop" class="backdrop" aria-hidden="true">{is_decorated.then(|| backdrop(&props.text, &props.underlines))}</div>
                    <textarea key={props.revision} ref={area} id={props.id} spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                        aria-invalid={is_invalid.then_some("true")} aria-describedby={is_invalid.then(|| format!("{}-diagnostics", props.id))} {oninput} {onpaste} {onkeydown} {onfocus} {onblur} />
                </div>
            </div>
        </section>
    }
}

/// This is the one way to insert text that the box's own undo knows about.
fn insert(text: &str) {
    _ = document().unchecked_into::<HtmlDocument>().exec_command_with_show_ui_and_value("insertText", false, text);
}

fn backdrop(text: &str, underlines: &[(Range<usize>, Severity)]) -> Html {
    let mut start = 0;
    let line = |line: &str| {
        let range = start..start + line.len();
        start = range.end + 1;
        let underline = underlines.iter().find(|(span, _)| span.start < range.end && span.end > range.start);
        // An answer may be a keystroke behind the text, so its offsets are not trusted.
        let cut = |at: usize| line.floor_char_boundary(at.saturating_sub(range.start));
        match underline.map(|(span, severity)| (cut(span.start), cut(span.end), severity.class())) {
            Some((from, to, class)) => {
                html! { <div {class}>{&line[..from]}<mark>{&line[from..to]}</mark>{&line[to..]}</div> }
            }
            None => html! { <div>{line}</div> },
        }
    };
    text.split('\n').map(line).collect()
}
