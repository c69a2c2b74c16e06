//! The way through a tool's views.

use lextern_worksheet::request::Stage;
use lextern_worksheet::{Request, say};
use yew::prelude::*;

use crate::app::{Action, Page};

pub fn stages(page: &Page, request: &Request) -> Html {
    let stage = |stage: &Stage| {
        let (view, current) = (stage.views[0], stage.views.contains(&request.view).then_some("step"));
        html! { <li><button aria-current={current} onclick={page.on(move || Action::SetView(view))}>{page.text((stage.title)())}</button></li> }
    };
    html! { <nav class="stages" aria-label={page.text(say::stages())}><ol>{for request.kind.stages().iter().map(stage)}</ol></nav> }
}
