//! What helps a newcomer: a line on the first visit, a few on each view, and the search.

mod search;

use lextern_worksheet::{Kind, Message, Request};
pub use search::Search;
use yew::prelude::*;

use crate::state::{Action, Page};
use crate::widgets::{Menu, icon_button, icons, stay_open, words};
use crate::{say, tools};

pub fn welcome(page: &Page) -> Html {
    let chapter = |(kind, title): (Kind, Message)| {
        let label = page.text(title.clone());
        html! { <button onclick={page.on(move || Action::OpenChapter(kind, title.clone()))}>{label}</button> }
    };
    html! {
        <section class="welcome" aria-label={page.text(say::chapters())}>
            <div><p>{page.text(say::welcome())}</p><div class="chapters">{for tools::chapters().map(chapter)}</div></div>
            {icon_button(icons::CLOSE, page.text(say::dismiss()), true, page.on(|| Action::DismissWelcome))}
        </section>
    }
}

pub fn about(page: &Page, request: &Request) -> Html {
    let view = request.declaration();
    let note = html! {
        <div class="about" role="note" onclick={stay_open}>
            <b>{page.text(view.name(request.kind))}</b>
            <p>{words(&view.about, page.lang)}</p>
        </div>
    };
    html! { <Menu label={page.text(say::about_view())} icon={icons::ABOUT} content={move |()| note.clone()} /> }
}
