//! Draws the form that the desk has sent, and tells the desk what is done on it.

use lextern_homework::desk::{Call, Entry, Piece, Reply};
use lextern_worksheet::Message;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::hall::qr_code;
use crate::browser::files::{LARGEST_HEAP, gather, gathered};
use crate::say;
use crate::state::{Action, Page};

/// `from` is as [`gather`] takes it.
pub fn take_files(page: &Page, from: &JsValue) {
    let (act, is_site, promise) = (page.act.clone(), from.is_null(), gather(from, LARGEST_HEAP * 1_000_000));
    spawn_local(async move {
        act.emit(match gathered(promise).await {
            files if is_site => Action::Desk(Call::Site(files.unwrap_or_default())),
            Some(files) => Action::Desk(Call::Files(files)),
            None => Action::Notice(say::files_not_taken(LARGEST_HEAP)),
        })
    });
}

/// `progress` is there while the desk is at work.
pub fn form(page: &Page, reply: &Reply, progress: Option<Message>) -> Html {
    let tell = {
        let page = page.clone();
        move |event: &Event, selector: &str| {
            let own: HtmlInputElement =
                wasm_bindgen::JsCast::unchecked_into(event.target_unchecked_into::<Element>().closest(selector).ok()??);
            match own.get_attribute("data-deed") {
                Some(deed) => page.act.emit(Action::Desk(Call::Do(deed, own.value()))),
                None => {
                    take_files(&page, own.files()?.as_ref());
                    own.set_value("");
                }
            }
            Some(())
        }
    };
    let oninput = Callback::from({
        let tell = tell.clone();
        move |event: InputEvent| _ = tell(&event, "input, textarea, select")
    });
    let onclick = Callback::from(move |event: MouseEvent| _ = tell(&event, "button[data-deed]"));
    html! {
        <main class="desk" aria-busy={progress.is_some().to_string()} {oninput} {onclick}>
            <p class="busy">{progress.map(|own| page.text(own))}</p>
            {pieces(page, &reply.form, reply.revision)}
        </main>
    }
}

fn pieces(page: &Page, all: &[Piece], revision: u32) -> Html {
    let piece = |piece: &Piece| match piece {
        Piece::Group(class, inner) => html! { <div {class}>{pieces(page, inner, revision)}</div> },
        Piece::Html(text) => Html::from_html_unchecked(text.clone().into()),
        Piece::Code(link) => qr_code(page, link),
        Piece::Button { label, deed, class } => {
            html! { <button {class} data-deed={deed.clone()} aria-current={(class == "chosen").then_some("page")}>{label}</button> }
        }
        Piece::Field { label, deed, value, entry } => {
            // A box is written to only when it is made, and never over what is being typed.
            let (key, deed, value) = (format!("{revision} {deed}"), deed.clone(), value.clone());
            let option = |(own, label): &(String, String)| {
                html! { <option key={format!("{}{own}", *own == value)} value={own.clone()} selected={*own == value}>{label}</option> }
            };
            let field = match entry {
                Entry::Line => {
                    html! { <input {key} data-deed={deed} ~defaultValue={value} spellcheck="false" autocapitalize="off" /> }
                }
                Entry::Lines => {
                    html! { <textarea {key} data-deed={deed} defaultvalue={value} spellcheck="false" autocapitalize="off" /> }
                }
                Entry::Choice(choices) => {
                    html! { <select {key} data-deed={deed}>{Html::from_iter(choices.iter().map(option))}</select> }
                }
            };
            html! { <label class="field"><span>{label}</span>{field}</label> }
        }
    };
    all.iter().map(piece).collect()
}
