//! The lesson and the kept documents, as parts of a menu.

use lextern_worksheet::collection::{Collection, Entry, Purpose};
use lextern_worksheet::{Kind, Message, link};
use yew::prelude::*;

use super::slide_form::SlideForm;
use crate::browser::{collections, transfer, window};
use crate::state::{Action, Page};
use crate::widgets::{icon_button, icons, stay_open};
use crate::{say, tools};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub purpose: Purpose,
}

/// Of the list, at an index.
type Edit = Box<dyn FnOnce(&mut Vec<Entry>, usize)>;

/// Changes the list at an entry. Another tab may have moved that since it was shown at `index`.
fn change(page: &Page, purpose: Purpose, (index, entry): (usize, &Entry), edit: Edit) {
    let changed = collections::change(purpose, |entries| {
        let places = [index].into_iter().chain(0..entries.len());
        if let Some(at) = places.into_iter().find(|&at| entries.get(at) == Some(entry)) {
            edit(entries, at);
        }
    });
    changed.is_none().then(|| page.toast(say::not_kept()));
}

#[component]
pub fn Entries(Props { page, purpose }: &Props) -> Html {
    let (purpose, redraw) = (*purpose, use_force_update());
    let collection = collections::load(purpose).unwrap_or(Collection { purpose, entries: Vec::new() });
    let is_lesson = purpose == Purpose::Lesson;
    let opened = use_state(|| None::<usize>);
    let row = |(index, entry): (usize, &Entry)| {
        let edit = Callback::from({
            let (page, entry, redraw) = (page.clone(), entry.clone(), redraw.clone());
            move |edit: Edit| {
                change(&page, purpose, (index, &entry), edit);
                redraw.force_update();
            }
        });
        let replace = edit.reform(|new: Entry| Box::new(|entries: &mut Vec<Entry>, at| entries[at] = new) as _);
        let move_up = {
            let (edit, opened) = (edit.clone(), opened.setter());
            move |_| {
                opened.set(None);
                edit.emit(Box::new(|entries, at| entries.swap(at, at.saturating_sub(1))));
            }
        };
        let remove = {
            let (question, opened) = (page.text(say::confirm_remove(entry.title.as_str())), opened.setter());
            move |_| {
                if window().confirm_with_message(&question).unwrap_or(false) {
                    opened.set(None);
                    edit.emit(Box::new(|entries, at| _ = entries.remove(at)));
                }
            }
        };
        let alter = {
            let (question, entry, opened, replace) =
                (page.text(say::ask_title()), entry.clone(), opened.clone(), replace.clone());
            move |_| {
                if is_lesson {
                    opened.set(Some(index).filter(|_| *opened != Some(index)));
                } else if let Ok(Some(title)) = window().prompt_with_message_and_default(&question, &entry.title) {
                    replace.emit(Entry { title, ..entry.clone() });
                }
            }
        };
        let onclick =
            link::open(&entry.link).ok().map(|opened| page.on(move || Action::Open(Box::new(opened.request.clone()))));
        html! {
            <>
                <div class="draft">
                    <button class="entry" {onclick}>{is_lesson.then(|| format!("{}. ", index + 1))}{&entry.title}</button>
                    <div class="draft" onclick={stay_open}>
                        {is_lesson.then(|| icon_button(icons::UP, page.text(say::move_up()), index > 0, move_up.into()))}
                        {icon_button(icons::PENCIL, page.text(if is_lesson { say::change_slide() } else { say::rename_entry() }), true, alter.into())}
                        {icon_button(icons::CLOSE, page.text(say::remove_entry()), true, remove.into())}
                    </div>
                </div>
                if *opened == Some(index) {
                    <SlideForm page={page.clone()} {index} entry={entry.clone()} on_change={replace} />
                }
            </>
        }
    };
    let command = |label: Message, onclick: Callback<MouseEvent>| html! { <button class="entry" {onclick}>{page.text(label)}</button> };
    let (text, played) = (collection.text(), collection.link());
    let linked = page.link_to(&played);
    let start_afresh = {
        let (page, question) = (page.clone(), page.text(say::confirm_new_lesson(collection.entries.len())));
        move |_| {
            if window().confirm_with_message(&question).unwrap_or(false)
                && collections::change(purpose, Vec::clear).is_none()
            {
                page.toast(say::not_kept());
            }
        }
    };
    let export = Callback::from(move |_| {
        _ = transfer::blob(&text, "text/plain")
            .and_then(|blob| transfer::download(&blob, &format!("{}.txt", purpose.name())));
    });
    html! {
        <>
            {command(if is_lesson { say::add_to_lesson() } else { say::keep_document() }, page.on(move || Action::Keep(purpose)))}
            if !collection.entries.is_empty() {
                if is_lesson {
                    {command(say::play_lesson(), page.on(move || Action::Play(played.clone())))}
                    {command(say::copy_lesson(), page.on(move || Action::Copy(linked.clone())))}
                }
                {command(if is_lesson { say::save_lesson() } else { say::export_documents() }, export)}
                {is_lesson.then(|| command(say::new_lesson(), start_afresh.into()))}
                <h2>{page.text(if is_lesson { say::slides() } else { say::kept_documents() })}</h2>
                {for collection.entries.iter().enumerate().map(row)}
            }
            {is_lesson.then(|| term(page))}
        </>
    }
}

/// The lessons and the sheets that Lextern comes with.
fn term(page: &Page) -> Html {
    let chapter = |(kind, title): (Kind, Message)| {
        let (link, copied, practised) = (tools::chapter_link(&title), title.clone(), title.clone());
        html! {
            <div class="draft term" role="group" aria-label={page.text(title.clone())}>
                <button class="entry" onclick={page.on(move || Action::Play(link.clone()))}>{page.text(title)}</button>
                <button class="link" onclick={page.on(move || Action::PractiseChapter(practised.clone()))}>{page.text(say::chapter_sheet())}</button>
                {icon_button(icons::PLUS, page.text(say::copy_chapter()), true, page.on(move || Action::CopyChapter(kind, copied.clone())))}
            </div>
        }
    };
    html! { <><h2>{page.text(say::term())}</h2>{for tools::chapters().map(chapter)}</> }
}
