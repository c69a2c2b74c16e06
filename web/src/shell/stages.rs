//! The way through a tool's views.

use lextern_worksheet::request::Stage;
use lextern_worksheet::{Request, View, say};
use yew::prelude::*;

use crate::app::{Action, Page};

pub fn stages(page: &Page, request: &Request) -> Html {
    let stage = |stage: &Stage| {
        let (view, current) = (stage.views[0], stage.views.contains(&request.view).then_some("step"));
        html! { <li><button aria-current={current} onclick={page.on(move || Action::SetView(view))}>{page.text((stage.title)())}</button></li> }
    };
    let method = |&view: &View| html! { <button aria-pressed={(view == request.view).to_string()} onclick={page.on(move || Action::SetView(view))}>{page.text(view.title(request.kind))}</button> };
    let siblings = request
        .kind
        .stages()
        .iter()
        .map(|stage| stage.views)
        .find(|views| views.len() > 1 && views.contains(&request.view));
    html! {
        <>
            <nav class="stages" aria-label={page.text(say::stages())}><ol>{for request.kind.stages().iter().map(stage)}</ol></nav>
            if let Some(views) = siblings {
                <div class="switch methods" role="group" aria-label={page.text(say::methods())}>{for views.iter().map(method)}</div>
            }
        </>
    }
}

/// What a view is called away from its tabs: its stage, and its method if the stage has several.
pub fn title(page: &Page, request: &Request) -> String {
    let stage = request.kind.stages().iter().find(|stage| stage.views.contains(&request.view));
    let method = stage.is_none_or(|stage| stage.views.len() > 1).then(|| request.view.title(request.kind));
    let mut names: Vec<String> =
        stage.map(|stage| (stage.title)()).into_iter().chain(method).map(|name| page.text(name)).collect();
    names.dedup();
    names.join(" · ")
}
