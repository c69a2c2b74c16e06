//! The small form that asks for a state's name or an edge's label.

use lextern_worksheet::Message;
use lextern_worksheet::canvas::Labels;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::commands::Command;
use super::{Prompt, Target};
use crate::browser::keys::is_composing;
use crate::say;
use crate::state::Page;
use crate::widgets::words;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub page: Page,
    pub prompt: Prompt,
    /// Symbols that have a button, so that an edge needs no keyboard.
    pub symbols: Vec<String>,
    /// What an edge carries, and the words for that.
    pub labels: (Labels, Message),
    pub send: Callback<Command>,
}

#[component]
pub(super) fn PromptForm(Props { page, prompt, symbols, labels, send }: &Props) -> Html {
    let input = use_node_ref();
    use_effect_with(prompt.target.clone(), {
        let (input, text) = (input.clone(), prompt.text.clone());
        move |_| {
            let input = input.cast::<HtmlInputElement>();
            let frame =
                input.as_ref().and_then(|input| input.closest(".canvas").ok()??.query_selector(".frame").ok()?);
            let before = crate::browser::document()
                .active_element()
                .filter(|active| active.closest(".frame").is_ok_and(|frame| frame.is_some()));
            if let Some(input) = input {
                input.set_value(&text);
                _ = input.focus();
                // A label that ends in a separator is there to be added to.
                (!text.ends_with(' ')).then(|| input.select());
            }
            // The keyboard goes back to where it was on the canvas.
            move || {
                before
                    .filter(|before| before.is_connected())
                    .or(frame)
                    .iter()
                    .for_each(|element| _ = element.unchecked_ref::<HtmlElement>().focus())
            }
        }
    });
    let onsubmit = send.reform({
        let input = input.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            Command::Submit(input.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default())
        }
    });
    let onkeydown = Callback::from({
        let send = send.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" && !is_composing(&event) {
                send.emit(Command::Cancel);
            }
        }
    });
    let symbol = |symbol: &String| {
        let (input, added, is_list) = (input.clone(), symbol.clone(), labels.0 == Labels::Symbols);
        let onclick = Callback::from(move |_| {
            let Some(input) = input.cast::<HtmlInputElement>() else { return };
            input.set_value(&if !is_list || input.value().trim().is_empty() {
                input.value() + &added
            } else {
                format!("{}, {added}", input.value().trim_end_matches([',', ' ']))
            });
        });
        html! { <button type="button" class="sign" {onclick}>{symbol}</button> }
    };
    let (label, subject, symbols) = match &prompt.target {
        Target::State(name) => (say::canvas_name(), name.clone(), &[][..]),
        Target::Edge(from, to) => (labels.1.clone(), format!("{from} → {to}"), &symbols[..]),
    };
    html! {
        <form class="prompt" {onsubmit} {onkeydown}>
            <span class="math">{subject}</span>
            <input ref={input.clone()} aria-label={page.text(label.clone())} placeholder={page.text(label)} autocapitalize="off" autocomplete="off" spellcheck="false" />
            {for symbols.iter().map(symbol)}
            <button class="button primary">{page.text(say::canvas_done())}</button>
            <button type="button" class="button" onclick={send.reform(|_| Command::Cancel)}>{page.text(say::canvas_cancel())}</button>
            if let Some(error) = &prompt.error {
                <p role="alert">{words(error, page.lang)}</p>
            }
        </form>
    }
}
