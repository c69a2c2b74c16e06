//! The card of what a student is asked, and the list of exercises.

use lextern_practice::library::Entry;
use lextern_worksheet::{Card, Message, Pick, Tone, key};
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlInputElement};
use yew::prelude::*;

use crate::browser::{document, drafts, keys, progress};
use crate::jobs::{Answer, Job};
use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{icon_button, icons, keep_focus, stay_open, words};

const ENTRY: &str = "answer";

fn entry_box() -> Option<HtmlInputElement> {
    document().get_element_by_id(ENTRY).map(JsCast::unchecked_into)
}

/// Puts the caret in the box for answers, if there is one.
pub fn focus_entry() {
    entry_box().iter().for_each(|entry| _ = entry.focus());
}

/// This is the one way to insert text that the box's own undo knows about.
fn insert(text: &str) {
    _ = document().unchecked_into::<HtmlDocument>().exec_command_with_show_ui_and_value("insertText", false, text);
}

pub fn card(page: &Page, card: &Card, label: Message) -> Html {
    let remark = |(text, tone): &(Message, Tone)| {
        let class = match tone {
            Tone::Good => "good",
            Tone::Bad => "bad",
            _ => "quiet",
        };
        html! { <p {class}>{words(text, page.lang)}</p> }
    };
    let button = |(label, pick): (Message, Pick)| html! { <button type="button" class="button" onclick={page.on(move || Action::Pick(pick.clone()))}>{words(&label, page.lang)}</button> };
    let has_spaces = card.entry.iter().flat_map(|entry| &entry.1).any(|key| key.contains(' '));
    let key = |text: &String| {
        let symbol = text.clone();
        let onclick = move |_| {
            focus_entry();
            let follows =
                entry_box().is_some_and(|entry| !entry.value().is_empty() && !entry.value().ends_with(['{', ' ']));
            insert(&format!(
                "{}{symbol}",
                if !follows {
                    ""
                } else if has_spaces {
                    "; "
                } else {
                    " "
                }
            ));
        };
        html! { <button type="button" class="sign" {onclick} onmousedown={keep_focus}>{text}</button> }
    };
    let onsubmit = page.act.reform(|event: SubmitEvent| {
        event.prevent_default();
        let typed = entry_box().map(|entry| (entry.value(), entry.set_value("")).0);
        Action::Pick(Card::answer(&typed.unwrap_or_default()))
    });
    // The arrow brings back the last answer, to be mended.
    let onkeydown = page.act.filter_reform(|event: KeyboardEvent| {
        (event.key() == "ArrowUp" && !keys::is_composing(&event))
            .then(|| event.prevent_default())
            .map(|()| Action::RecallAnswer)
    });
    html! {
        <section class="card" aria-label={page.text(label)}>
            <div class="task">
                <p>{Html::from_iter(card.task.iter().map(|line| html! { <span>{words(line, page.lang)}{" "}</span> }))}</p>
                {Html::from_iter(card.buttons.iter().cloned().map(button))}
                {icon_button(icons::CLOSE, page.text(say::stop_practice()), true, page.on(|| Action::Practise(false)))}
            </div>
            if let Some((label, signs)) = &card.entry {
                <form {onsubmit}>
                    <label for={ENTRY}>{words(label, page.lang)}</label>
                    <input id={ENTRY} placeholder="" autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false" enterkeyhint="enter" onkeydown={move |event| _ = onkeydown.emit(event)} />
                    <button class="button primary">{page.text(say::enter_answer())}</button>
                    <div class="signs">{Html::from_iter(signs.iter().map(key))}</div>
                </form>
            }
            <div class="remarks" aria-live="polite">{Html::from_iter(card.remarks.iter().map(remark))}</div>
        </section>
    }
}

pub fn recall(work: &str) {
    let last = Card::answers(work).last();
    entry_box().zip(last).into_iter().for_each(|(entry, last)| entry.set_value(last));
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
}

/// By chapter. One that has been begun opens where it was left.
#[component]
pub fn Exercises(Props { page }: &Props) -> Html {
    let list = use_state(|| Err::<Vec<Entry>, Message>(say::working()));
    use_effect_with((), {
        let (client, list) = (page.client.clone(), list.setter());
        let reply = move |answer: Answer| match answer {
            Answer::Exercises(entries) => list.set(Ok(entries)),
            Answer::Failed(why) => list.set(Err(why)),
            _ => {}
        };
        move |()| client.ask(Job::Exercises, reply.into())
    });
    let (solved, drafts) = (progress::solved(), drafts::all());
    let entry = |listed: &Entry| {
        let is_own = |id: &str| {
            id.strip_prefix(&listed.id).is_some_and(|seed| seed.chars().all(|c| c == '-' || c.is_ascii_digit()))
        };
        let begun =
            drafts.iter().map(|draft| &draft.request).find(|draft| draft.option(key::EXERCISE).is_some_and(is_own));
        let request = begun.unwrap_or(&listed.request).clone();
        let level = [say::level_easy, say::level_middle, say::level_exam][listed.level - 1]();
        html! {
            <button class="entry" onclick={page.on(move || Action::Open(request.clone().into()))}>
                <span>{words(&listed.title, page.lang)}</span><small class={solved.contains(&listed.id).then_some("good")}>{page.text(if solved.contains(&listed.id) { say::exercise_done() } else { level })}</small>
            </button>
        }
    };
    let chapter = |entries: &[Entry]| {
        let done = entries.iter().filter(|entry| solved.contains(&entry.id)).count();
        html! {
            <details class="exercises" name="chapter">
                <summary onclick={stay_open}>{page.text(entries[0].chapter.clone())}<small>{format!(" {done}/{}", entries.len())}</small></summary>
                {Html::from_iter(entries.iter().map(entry))}
            </details>
        }
    };
    html! {
        <>
            <button class="entry for-board" onclick={page.on(|| Action::MakeExercise)}>{page.text(say::make_exercise())}</button>
            <button class="entry" onclick={page.on(|| Action::Go(lextern_homework::sheet::ADDRESS.into()))}>{page.text(say::sheets())}</button>
            <h2>{page.text(say::ready_exercises())}</h2>
            {match &*list {
                Ok(entries) => entries.chunk_by(|one, next| one.chapter == next.chapter).map(chapter).collect(),
                Err(why) => html! { <p class="entry">{words(why, page.lang)}</p> },
            }}
        </>
    }
}
