//! What helps a newcomer: a line on the first visit, a few on each view, and the search.

mod search;

use lextern_worksheet::{Message, Request, gallery};
pub use search::Search;
use yew::prelude::*;

use crate::analysis::{Answer, Job, Query};
use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{Menu, icon_button, icons, words};

pub fn welcome(page: &Page) -> Html {
    let chapter = |(title, request): (Message, Request)| {
        html! { <button onclick={page.on(move || Action::Open(request.clone().into()))}>{page.text(title)}</button> }
    };
    html! {
        <section class="welcome" aria-label={page.text(say::chapters())}>
            <div><p>{page.text(say::welcome())}</p><div class="chapters">{for gallery::chapters().map(chapter)}</div></div>
            {icon_button(icons::CLOSE, page.text(say::dismiss()), true, page.on(|| Action::DismissWelcome))}
        </section>
    }
}

pub fn about(page: &Page, request: &Request) -> Html {
    let (own, mut view) = (page.clone(), Request::new(request.kind, ""));
    view.view = request.view;
    let content = Callback::from(move |()| html! { <About page={own.clone()} request={view.clone()} /> });
    html! { <Menu label={page.text(say::about_view())} icon={icons::ABOUT} {content} /> }
}

#[derive(Properties, PartialEq)]
struct AboutProps {
    page: Page,
    request: Request,
}

/// The lines come from the engine, so that a first visit need not fetch those of every view.
#[component]
fn About(AboutProps { page, request }: &AboutProps) -> Html {
    let lines = use_state(|| None::<Message>);
    use_effect_with(request.clone(), {
        let (client, lines) = (page.client.clone(), lines.setter());
        move |request| {
            let reply = move |answer: Answer| {
                if let Answer::About(own) | Answer::Failed(own) = answer {
                    lines.set(Some(own));
                }
            };
            client.ask(Job(request.clone(), Query::About), reply.into())
        }
    });
    html! {
        <div class="about" role="note" onclick={|event: MouseEvent| event.stop_propagation()}>
            <b>{page.text(request.declaration().name(request.kind))}</b>
            <p aria-live="polite">{words(&lines.as_ref().cloned().unwrap_or_else(say::working), page.lang)}</p>
        </div>
    }
}
