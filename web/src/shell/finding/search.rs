//! The search box, which `/` and Ctrl+K open.

use gloo_events::{EventListener, EventListenerOptions};
use lextern_worksheet::search::{Hit, Target};
use lextern_worksheet::{Kind, Message};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use crate::browser::keys::is_composing;
use crate::browser::{languages, window};
use crate::jobs::{Answer, Job};
use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{icon_button, icons, plain_key, runs, words};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub kind: Kind,
}

#[derive(Default)]
pub struct Search {
    dialog: NodeRef,
    input: NodeRef,
    query: String,
    hits: Vec<Hit>,
    /// What to say in place of hits.
    remark: Option<Message>,
    chosen: usize,
    /// Whether the hits are still those of an older query, and whether Enter is waiting for the new ones.
    is_waiting: bool,
    is_entered: bool,
    _keys: Option<EventListener>,
}

pub enum Input {
    Open,
    Close,
    Type(String),
    /// The languages are there. It asks for the newest query, since they may come in any order.
    Ask,
    Found(String, Answer),
    Key(KeyboardEvent),
    Take(usize),
}

impl Search {
    fn close(&mut self) {
        self.dialog.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close);
    }

    fn take(&mut self, page: &Page, index: usize) {
        let Some(Hit { target, .. }) = self.hits.get(index).cloned() else { return };
        self.close();
        match target {
            Target::Document(request) => page.act.emit(Action::Open(request)),
            Target::View(kind, view, options) => page.act.emit(Action::ShowView(kind, view, options)),
        }
    }
}

impl Component for Search {
    type Message = Input;
    type Properties = Props;

    fn create(context: &Context<Search>) -> Search {
        let (open, options) =
            (context.link().callback(|()| Input::Open), EventListenerOptions::enable_prevent_default());
        let keys = EventListener::new_with_options(&window(), "keydown", options, move |event| {
            let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
            if plain_key(event).is_some_and(|key| key == "/")
                || (event.key() == "k" && (event.ctrl_key() || event.meta_key()))
            {
                event.prevent_default();
                open.emit(());
            }
        });
        Search { _keys: Some(keys), ..Search::default() }
    }

    fn update(&mut self, context: &Context<Search>, input: Input) -> bool {
        let Props { page, kind } = context.props();
        match input {
            Input::Open => {
                self.input.cast::<HtmlInputElement>().iter().for_each(|input| input.set_value(""));
                self.dialog.cast::<HtmlDialogElement>().iter().for_each(|dialog| _ = dialog.show_modal());
                self.hits.clear();
                // This also fetches the worker, while the first word is being typed.
                return Component::update(self, context, Input::Type(String::new()));
            }
            Input::Close => self.close(),
            Input::Type(query) => {
                (self.query, self.is_waiting, self.is_entered, self.chosen, self.remark) =
                    (query, true, false, 0, None);
                // It finds the names of every language that can be had.
                context.link().send_future(async {
                    languages::load_all().await;
                    Input::Ask
                });
            }
            Input::Ask => {
                let query = self.query.clone();
                let reply = context.link().callback(move |answer| Input::Found(query.clone(), answer));
                page.client.ask(Job::Search(self.query.clone(), *kind), reply);
            }
            Input::Found(query, _) if query != self.query => return false,
            Input::Found(query, answer) => {
                (self.hits, self.remark) = match answer {
                    Answer::Hits(hits) if hits.is_empty() && !query.trim().is_empty() => {
                        (hits, Some(say::search_nothing()))
                    }
                    Answer::Hits(hits) => (hits, None),
                    Answer::Failed(why) => (Vec::new(), Some(why)),
                    _ => return false,
                };
                self.is_waiting = false;
                std::mem::take(&mut self.is_entered).then(|| self.take(page, self.chosen));
            }
            Input::Key(event) => {
                let count = self.hits.len().max(1);
                match event.key().as_str() {
                    "ArrowDown" => self.chosen = (self.chosen + 1) % count,
                    "ArrowUp" => self.chosen = (self.chosen + count - 1) % count,
                    _ if self.is_waiting => self.is_entered = true,
                    _ => self.take(page, self.chosen),
                }
            }
            Input::Take(index) => self.take(page, index),
        }
        true
    }

    fn rendered(&mut self, _: &Context<Search>, _: bool) {
        let chosen =
            self.dialog.cast::<Element>().and_then(|dialog| dialog.query_selector("[aria-selected=true]").ok()?);
        chosen.iter().for_each(|option| option.scroll_into_view_with_bool(false));
    }

    fn view(&self, context: &Context<Search>) -> Html {
        let (page, link) = (&context.props().page, context.link());
        let hit = |(index, hit): (usize, &Hit)| {
            html! {
                <li id={format!("hit-{index}")} role="option" aria-selected={(index == self.chosen).to_string()} onclick={link.callback(move |_| Input::Take(index))}>
                    <span>{runs(hit.title.runs(page.lang))}</span><small>{words(&hit.place, page.lang)}</small>
                </li>
            }
        };
        let onkeydown = link.batch_callback(|event: KeyboardEvent| {
            let is_own = ["ArrowDown", "ArrowUp", "Enter"].contains(&event.key().as_str()) && !is_composing(&event);
            is_own.then(|| event.prevent_default()).map(|()| Input::Key(event))
        });
        let oninput =
            link.callback(|event: InputEvent| Input::Type(event.target_unchecked_into::<HtmlInputElement>().value()));
        // Only a click beside the box reaches the dialog itself.
        let onclick = link.batch_callback(|event: MouseEvent| {
            (event.target_unchecked_into::<Element>().tag_name() == "DIALOG").then_some(Input::Close)
        });
        let (label, has_hits) = (page.text(say::search()), !self.hits.is_empty());
        html! {
            <>
                {icon_button(icons::SEARCH, page.text(say::search_keys()), true, link.callback(|_| Input::Open))}
                <dialog class="search" ref={&self.dialog} aria-label={label.clone()} {onclick}>
                    <input ref={&self.input} role="combobox" aria-label={label.clone()} placeholder={page.text(say::search_prompt())} aria-controls="hits"
                        aria-expanded={has_hits.to_string()} aria-activedescendant={has_hits.then(|| format!("hit-{}", self.chosen))}
                        autocomplete="off" autocapitalize="off" spellcheck="false" {oninput} {onkeydown} />
                    <ul id="hits" role="listbox" aria-label={label} hidden={!has_hits}>{for self.hits.iter().enumerate().map(hit)}</ul>
                    <p aria-live="polite">{self.remark.as_ref().map(|remark| words(remark, page.lang))}</p>
                </dialog>
            </>
        }
    }
}
