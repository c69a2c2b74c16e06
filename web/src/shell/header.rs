//! The tools, the gallery, the drafts and Share.

use lextern_worksheet::{Kind, Lang, Request, gallery, say};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::app::{Action, Page};
use crate::browser::drafts::{self, Draft};
use crate::browser::{preferences, window};
use crate::widgets::{Menu, icon_button, icons};

pub fn header(page: &Page, current: Kind) -> Html {
    let tool = |&kind: &Kind| {
        html! { <button aria-current={(kind == current).then_some("page")} onclick={page.on(move || Action::SwitchTool(kind))}>{page.text(kind.title())}</button> }
    };
    let content = Callback::from({
        let page = page.clone();
        move |()| documents(&page, current)
    });
    let languages = Lang::ALL.iter().map(|&lang| html! { <option value={lang.name()} lang={lang.name()} selected={lang == page.lang}>{lang.label()}</option> });
    let onchange = page.act.reform(|event: Event| {
        Action::SetLanguage(
            Lang::from_name(&event.target_unchecked_into::<HtmlSelectElement>().value()).unwrap_or_default(),
        )
    });
    html! {
        <header class="top">
            <h1>{"Lextern"}</h1>
            <nav class="tools" aria-label={page.text(say::tools())}>{for Kind::ALL.iter().map(tool)}</nav>
            <div class="actions">
                <select class="language" aria-label={page.text(say::language())} {onchange}>{for languages}</select>
                {icon_button(icons::THEME, page.text(say::switch_theme()), true, Callback::from(|_| preferences::switch_theme()))}
                <Menu label={page.text(say::examples())} {content} />
                <button class="button primary" onclick={page.on(|| Action::Share)}>{page.text(say::share())}</button>
            </div>
        </header>
    }
}

/// The examples of one tool, and the user's drafts for it.
fn documents(page: &Page, kind: Kind) -> Html {
    let entry = |title: Option<String>, request: Request| {
        let lines = request.source.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
        let preview: String = lines.take(6).collect::<Vec<_>>().join("   ").chars().take(80).collect();
        html! { <button class="entry" onclick={page.on(move || Action::Open(Box::new(request.clone())))}><span>{title}</span><code>{preview}</code></button> }
    };
    let draft = |Draft { key, request, .. }: Draft| {
        let question = page.text(say::confirm_delete_draft());
        let delete = Callback::from(move |_| {
            if window().confirm_with_message(&question).unwrap_or(false) {
                drafts::delete(&key);
            }
        });
        html! { <div class="draft">{entry(None, request)}{icon_button(icons::CLOSE, page.text(say::delete_draft()), true, delete)}</div> }
    };
    let drafts: Vec<Html> = drafts::all()
        .into_iter()
        .filter(|draft| draft.request.kind == kind && !draft.request.source.trim().is_empty())
        .map(draft)
        .collect();
    html! {
        <>
            {for gallery::examples(kind).map(|example| entry(Some(page.text((example.title)())), example.request()))}
            {entry(Some(page.text(say::new_document())), Request::new(kind, ""))}
            if !drafts.is_empty() {
                <h2>{page.text(say::drafts())}</h2>
                {drafts}
            }
        </>
    }
}
