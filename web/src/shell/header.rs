//! The tools, the gallery, the drafts and Share.

use lextern_worksheet::collection::Purpose;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Kind, Lang, Message, Request, Titled, outline};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::collections::Entries;
use super::finding::Search;
use super::practice::Exercises;
use crate::browser::drafts::{self, Draft};
use crate::browser::{document, preferences, window};
use crate::say;
use crate::state::{Action, Command, Page};
use crate::widgets::{Menu, icon, icon_button, icons, option, picker};

const PICKER: &str = "file-picker";

pub fn header(page: &Page, current: Kind) -> Html {
    // Only the present phase shows its tools. Any other is one button, which leads to its first.
    let phase = |(title, kinds): (Message, Vec<Kind>)| {
        let (is_open, first) = (kinds.contains(&current), kinds[0]);
        let names = Vec::from_iter(kinds.iter().map(|kind| page.text(kind.title()))).join(" · ");
        let tool = |kind: Kind| {
            html! { <button class="tool" hidden={!is_open} aria-current={(kind == current).then_some("page")} onclick={page.on(move || Action::SwitchTool(kind))}>{page.text(kind.title())}</button> }
        };
        html! {
            <div class={classes!("phase", is_open.then_some("open"))}>
                <button hidden={is_open} title={names} onclick={page.on(move || Action::SwitchTool(first))}>{page.text(title)}</button>
                {for kinds.into_iter().map(tool)}
            </div>
        }
    };
    let tools = outline::kinds()
        .iter()
        .enumerate()
        .map(|(index, &kind)| option(index, kind == current, page.text(kind.title())));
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
    let on_picked = Callback::from({
        let act = page.act.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| act.emit(Action::ReadFile(file)));
            // Or picking the same file again would be no change.
            input.set_value("");
        }
    });
    html! {
        <header class="top">
            <h1>{"Lextern"}</h1>
            <nav class="tools" aria-label={page.text(say::tools())}>{for crate::tools::phases().into_iter().map(phase)}</nav>
            {picker("on-phone tool-list", page.text(say::tools()), tools.collect(), page.act.reform(|index: usize| Action::SwitchTool(outline::kinds()[index])))}
            <Search page={page.clone()} kind={current} />
            <Actions label={page.text(say::more_actions())}>
                <select class="language" aria-label={page.text(say::language())} {onchange}>{for languages}</select>
                {icon_button(icons::THEME, page.text(say::switch_theme()), true, Callback::from(|_| preferences::switch_theme()))}
                <Menu label={page.text(say::file())} content={file_menu(page, current)} />
                <input id={PICKER} type="file" hidden=true onchange={on_picked} />
                <Menu label={page.text(say::examples())} {content} />
                <Menu label={page.text(say::practice())} content={menu(page, |page| html! { <Exercises page={page.clone()} /> })} />
                <Menu label={page.text(say::lesson())} content={menu(page, |page| html! { <Entries page={page.clone()} purpose={Purpose::Lesson} /> })} />
                <button class="button present" onclick={page.on(|| Action::Hall(Command::Begin))}>{page.text(say::present())}</button>
                <div class="split">
                    <button class="button primary" onclick={page.on(|| Action::Share(Mode::Edit))}>{page.text(say::share())}</button>
                    <Menu label={page.text(say::other_ways_to_share())} icon={icons::DOWN} content={menu(page, ways_to_share)} />
                </div>
            </Actions>
        </header>
    }
}

#[derive(Properties, PartialEq)]
struct ActionsProps {
    label: String,
    children: Html,
}

/// On a phone they wait behind one button, and go away again once one of them has done its job.
#[component]
fn Actions(ActionsProps { label, children }: &ActionsProps) -> Html {
    let is_open = use_state_eq(|| false);
    let onclick = Callback::from({
        let is_open = is_open.clone();
        move |event: MouseEvent| {
            let is_in = |selector| {
                event.target_unchecked_into::<Element>().closest(selector).is_ok_and(|found| found.is_some())
            };
            is_open.set(if is_in(".more") { !*is_open } else { *is_open && !is_in(".entry, .primary") });
        }
    });
    html! {
        <>
            <button class="icon-button more on-phone" aria-label={label.clone()} aria-expanded={is_open.to_string()} onclick={&onclick}>{icon(icons::MORE)}</button>
            <div class="actions" {onclick}>{children.clone()}</div>
        </>
    }
}

fn menu(page: &Page, content: fn(&Page) -> Html) -> Callback<(), Html> {
    let page = page.clone();
    Callback::from(move |()| content(&page))
}

fn ways_to_share(page: &Page) -> Html {
    let entry = |(label, mode)| html! { <button class="entry" onclick={page.on(move || Action::Share(mode))}>{page.text(label)}</button> };
    [(say::share_presenting(), Mode::Present), (say::share_embed(), Mode::Embed)].into_iter().map(entry).collect()
}

fn file_menu(page: &Page, kind: Kind) -> Callback<(), Html> {
    let page = page.clone();
    Callback::from(move |()| {
        let pick = |_| {
            document()
                .get_element_by_id(PICKER)
                .into_iter()
                .for_each(|input| input.unchecked_into::<HtmlInputElement>().click())
        };
        let save = |label, for_jflap: bool| html! { <button class="entry" onclick={page.on(move || Action::Save { for_jflap })}>{page.text(label)}</button> };
        html! {
            <>
                <button class="entry" onclick={pick}>{page.text(say::open_file())}</button>
                {save(say::save_as_text(), false)}
                {outline::tool(kind).is_some_and(|tool| tool.saves_for_jflap).then(|| save(say::save_for_jflap(), true))}
                <button class="entry" onclick={page.on(|| Action::Print { with_steps: false })}>{page.text(say::print())}</button>
                <button class="entry" onclick={page.on(|| Action::Print { with_steps: true })}>{page.text(say::print_steps())}</button>
                <Entries page={page.clone()} purpose={Purpose::Documents} />
            </>
        }
    })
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
            {for outline::examples(kind).map(|example| entry(Some(page.text(example.title.clone())), example.request()))}
            {entry(Some(page.text(say::new_document())), Request::new(kind, ""))}
            if !drafts.is_empty() {
                <h2>{page.text(say::drafts())}</h2>
                {drafts}
            }
        </>
    }
}
