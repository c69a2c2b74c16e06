//! A tool's notation in a few lines, each with an example to click.

use lextern_worksheet::{Kind, outline};
use yew::prelude::*;

use crate::say;
use crate::state::{Action, Page};
use crate::widgets::words;

pub fn help(page: &Page, kind: Kind) -> Html {
    let point = |point: &outline::Sample| {
        let request = point.request();
        let onclick = page.on(move || Action::Open(Box::new(request.clone())));
        html! { <><p>{words(&point.title, page.lang)}</p><button class="sample" {onclick}><code>{point.request().source}</code></button></> }
    };
    html! {
        <>
        <details class="help">
            <summary>{page.text(say::how_to_write())}</summary>
            {for outline::help(kind).map(point)}
            <p>{words(&say::help_pasting(), page.lang)}</p>
            <p><a href="notices.txt" target="_blank" rel="noopener">{page.text(say::notices())}</a></p>
        </details>
        <a class="manual" href="manual/index.html" target="_blank" rel="noopener">{page.text(say::manual())}</a>
        </>
    }
}
