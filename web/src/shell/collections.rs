//! The lesson and the kept documents, as parts of a menu.

use lextern_worksheet::collection::{Collection, Entry, Purpose};
use lextern_worksheet::{Message, link};
use yew::prelude::*;

use crate::browser::{address, collections, transfer, window};
use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{icon_button, icons};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
enum Edit {
    MoveUp,
    Rename,
    Delete,
}

fn apply(page: &Page, purpose: Purpose, entry: &Entry, edit: Edit) -> Option<()> {
    let title = match edit {
        Edit::MoveUp => None,
        Edit::Rename => {
            Some(window().prompt_with_message_and_default(&page.text(say::ask_title()), &entry.title).ok()??)
        }
        Edit::Delete
            if window().confirm_with_message(&page.text(say::confirm_remove(entry.title.as_str()))).ok()? =>
        {
            None
        }
        Edit::Delete => return None,
    };
    let changed =
        collections::change(purpose, |entries| match (entries.iter().position(|other| other == entry), title) {
            (None, _) => {}
            (Some(index), Some(title)) => entries[index].title = title,
            (Some(index), None) if edit == Edit::Delete => _ = entries.remove(index),
            (Some(index), None) => entries.swap(index, index.saturating_sub(1)),
        });
    if changed.is_none() {
        page.toast(say::not_kept());
    }
    changed
}

#[component]
pub fn Entries(Props { page, purpose }: &Props) -> Html {
    let (purpose, redraw) = (*purpose, use_force_update());
    let collection = collections::load(purpose).unwrap_or(Collection { purpose, entries: Vec::new() });
    let is_lesson = purpose == Purpose::Lesson;
    let row = |(index, entry): (usize, &Entry)| {
        let button = |icon: &'static str, label: Message, edit: Edit| {
            let (owner, entry, redraw) = (page.clone(), entry.clone(), redraw.clone());
            let onclick = Callback::from(move |event: MouseEvent| {
                // The menu stays open.
                event.stop_propagation();
                apply(&owner, purpose, &entry, edit);
                redraw.force_update();
            });
            icon_button(icon, page.text(label), edit != Edit::MoveUp || index > 0, onclick)
        };
        let onclick =
            link::open(&entry.link).ok().map(|opened| page.on(move || Action::Open(Box::new(opened.request.clone()))));
        html! {
            <div class="draft">
                <button class="entry" {onclick}>{is_lesson.then(|| format!("{}. ", index + 1))}{&entry.title}</button>
                {is_lesson.then(|| button(icons::UP, say::move_up(), Edit::MoveUp))}
                {button(icons::PENCIL, say::rename_entry(), Edit::Rename)}
                {button(icons::CLOSE, say::remove_entry(), Edit::Delete)}
            </div>
        }
    };
    let command = |label: Message, onclick: Callback<MouseEvent>| html! { <button class="entry" {onclick}>{page.text(label)}</button> };
    let (text, played, linked) = (collection.text(), collection.clone(), collection.clone());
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
                    {command(say::copy_lesson(), page.on(move || Action::Copy(address::with_fragment(&linked.link()))))}
                }
                {command(if is_lesson { say::save_lesson() } else { say::export_documents() }, export)}
                <h2>{page.text(if is_lesson { say::slides() } else { say::kept_documents() })}</h2>
                {for collection.entries.iter().enumerate().map(row)}
            }
        </>
    }
}
