//! The way through a tool's views.

use lextern_worksheet::link::Mode;
use lextern_worksheet::outline::{self, ViewOutline};
use lextern_worksheet::{Caption, Request};
use yew::prelude::*;

use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{option, picker, words};

pub fn stages(page: &Page, request: &Request) -> Html {
    let stages = outline::stages(request.kind);
    let is_current = |stage: &[ViewOutline]| stage.iter().any(|declared| declared.view == request.view);
    let show = |&ViewOutline { view, .. }: &ViewOutline| page.on(move || Action::SetView(view));
    let stage = |stage: &Vec<ViewOutline>| html! { <li><button aria-current={is_current(stage).then_some("step")} onclick={show(&stage[0])}>{page.text(stage[0].stage.clone())}</button></li> };
    let method = |declared: &ViewOutline| html! { <button aria-pressed={(declared.view == request.view).to_string()} onclick={show(declared)}>{page.text(declared.title.clone())}</button> };
    let views = Vec::from_iter(outline::views(request.kind));
    let entries: Html = views
        .iter()
        .enumerate()
        .map(|(index, declared)| option(index, declared.view == request.view, page.text(declared.name(request.kind))))
        .collect();
    html! {
        <>
            {picker("on-phone", page.text(say::stages()), entries, page.act.reform(move |index: usize| Action::SetView(views[index].view)))}
            <nav class="stages" aria-label={page.text(say::stages())}><ol>{for stages.iter().map(stage)}</ol></nav>
            if let Some(siblings) = stages.iter().find(|stage| stage.len() > 1 && is_current(stage)) {
                <div class="switch methods" role="group" aria-label={page.text(say::methods())}>{for siblings.iter().map(method)}</div>
            }
        </>
    }
}

pub fn caption(page: &Page, caption: &Caption) -> Html {
    let pick = caption.pick.clone();
    let button = html! { <button class="link" onclick={page.on(move || Action::Pick(pick.clone()))}>{page.text(caption.button.clone())}</button> };
    html! { <p class="board-caption">{words(&caption.text, page.lang)}{(page.mode != Mode::Embed).then_some(button)}</p> }
}
