//! A reading or an option, with its values to choose from.

use lextern_worksheet::sheet::Control;
use lextern_worksheet::{Key, Value, say};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::app::{Action, Page};
use crate::widgets::{icon_button, icons, runs, words};

/// More values than this go in a list.
const MOST_BUTTONS: usize = 3;

/// `can_reset` offers to infer a reading that the user has chosen.
pub fn control(page: &Page, control: &Control, can_reset: bool) -> Html {
    let (key, label) = (control.key, page.text(control.label.clone()));
    let choices = if control.choices.len() > MOST_BUTTONS || key == Key::Start {
        let option = |(value, shown): &(String, Value)| html! { <option key={value.as_str()} value={value.clone()} selected={*value == control.value}>{shown.text(page.lang)}</option> };
        let onchange = page.act.reform(move |event: Event| {
            Action::SetOption(key, Some(event.target_unchecked_into::<HtmlSelectElement>().value()))
        });
        // A list that the user has touched ignores `selected`, so a new value gets a new list.
        html! { <select key={control.value.as_str()} aria-label={label.clone()} {onchange}>{for control.choices.iter().map(option)}</select> }
    } else {
        let button = |(value, shown): &(String, Value)| {
            let (is_chosen, value) = (*value == control.value, value.clone());
            html! { <button aria-pressed={is_chosen.to_string()} onclick={page.on(move || Action::SetOption(key, Some(value.clone())))}>{runs(shown.runs(page.lang))}</button> }
        };
        html! { <span class="switch">{for control.choices.iter().map(button)}</span> }
    };
    html! {
        <div class="control" role="group" aria-label={label} data-option={key.name()}>
            <span>{words(&control.label, page.lang)}</span>
            {choices}
            if can_reset {
                {icon_button(icons::UNDO, page.text(say::infer_again()), true, page.on(move || Action::SetOption(key, None)))}
            }
        </div>
    }
}
