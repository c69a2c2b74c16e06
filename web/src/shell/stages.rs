//! The way through a tool's views.

use lextern_worksheet::Request;
use lextern_worksheet::views::{self, Declaration};
use yew::prelude::*;

use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{option, picker};

pub fn stages(page: &Page, request: &Request) -> Html {
    let stages = views::stages(request.kind);
    let is_current = |stage: &[&Declaration]| stage.iter().any(|own| own.view == request.view);
    let show = |&Declaration { view, .. }: &Declaration| page.on(move || Action::SetView(view));
    let stage = |stage: &Vec<&Declaration>| html! { <li><button aria-current={is_current(stage).then_some("step")} onclick={show(stage[0])}>{page.text((stage[0].stage)())}</button></li> };
    let method = |own: &&Declaration| html! { <button aria-pressed={(own.view == request.view).to_string()} onclick={show(own)}>{page.text((own.title)())}</button> };
    let views = Vec::from_iter(views::of(request.kind));
    let entries: Html = views
        .iter()
        .enumerate()
        .map(|(index, own)| option(index, own.view == request.view, page.text(own.name(request.kind))))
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
