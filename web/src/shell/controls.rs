//! A reading or an option, with the means to change it.

use lextern_worksheet::{Control, Request, Value, Widget};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::browser::{document, keys};
use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{icon_button, icons, runs, words};

pub fn control(page: &Page, request: &Request, control: &Control) -> Html {
    let (key, label, value) = (control.key, page.text(control.label.clone()), control.value.clone());
    let set =
        page.act.reform(move |value: String| Action::SetOption(key, Some(value).filter(|value| !value.is_empty())));

    let widget = match control.widget {
        Widget::Buttons => {
            let button = |(choice, shown): &(String, Value)| {
                let (is_chosen, picked) = (*choice == value, choice.clone());
                html! { <button aria-pressed={is_chosen.to_string()} onclick={set.reform(move |_| picked.clone())}>{runs(shown.runs(page.lang))}</button> }
            };
            html! { <span class="switch">{for control.choices.iter().map(button)}</span> }
        }
        Widget::List => {
            // A list that the user has touched ignores `selected`, so the chosen entry is made anew.
            let option = |(choice, shown): &(String, Value)| {
                html! {
                    <option key={format!("{}{choice}", *choice == value)} value={choice.clone()} selected={*choice == value}>{shown.text(page.lang)}</option>
                }
            };
            let onchange = set.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
            html! { <select aria-label={label.clone()} {onchange}>{for control.choices.iter().map(option)}</select> }
        }
        Widget::Text | Widget::Number => {
            let chosen = request.option(key).map(String::from);
            html! { <TextBox label={label.clone()} {chosen} usual={value} is_number={control.widget == Widget::Number} on_change={set} /> }
        }
        Widget::Chain => {
            let links: Vec<&str> = value.split_terminator(',').map(str::trim).collect();
            let applied = links.iter().filter_map(|link| control.choices.iter().find(|choice| choice.0 == *link));
            let (shorter, before) = (
                links[..links.len().saturating_sub(1)].join(","),
                links.iter().map(|link| format!("{link},")).collect::<String>(),
            );
            let onchange = set.reform(move |event: Event| {
                let list: HtmlSelectElement = event.target_unchecked_into();
                let longer = format!("{before}{}", list.value());
                list.set_value("");
                longer
            });
            html! {
                <>
                    <ol class="chain">{for applied.map(|choice| html! { <li>{choice.1.text(page.lang)}</li> })}</ol>
                    <select aria-label={label.clone()} {onchange}>
                        <option value="" selected=true hidden=true>{page.text(say::chain_add())}</option>
                        {for control.choices.iter().map(|(choice, shown)| html! { <option value={choice.clone()} selected=false>{shown.text(page.lang)}</option> })}
                    </select>
                    {icon_button(icons::UNDO, page.text(say::chain_undo()), !links.is_empty(), set.reform(move |_| shorter.clone()))}
                </>
            }
        }

        Widget::Slider(least, most) => {
            // The request is ahead of the worksheet, and the thumb must not jump back.
            let value = request.option(key).map_or(value, String::from);
            let oninput = set.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
            html! {
                <>
                    <input type="range" min={least.to_string()} max={most.to_string()} aria-label={label.clone()} value={value.clone()} {oninput} />
                    <output>{value}</output>
                </>
            }
        }
    };
    let can_reset = request.options.contains_key(&key) && (key.is_reading() || control.widget == Widget::Text);
    html! {
        <div key={key.name()} class="control" role="group" aria-label={label} data-option={key.name()}>
            <span>{words(&control.label, page.lang)}</span>
            {widget}
            if can_reset {
                {icon_button(icons::UNDO, page.text(say::infer_again()), true, page.on(move || Action::SetOption(key, None)))}
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct TextBoxProps {
    label: String,
    chosen: Option<String>,
    /// What holds while nothing is chosen.
    usual: String,
    is_number: bool,
    on_change: Callback<String>,
}

/// The result follows each key. An emptied box shows the usual value once it is left.
#[component]
fn TextBox(TextBoxProps { label, chosen, usual, is_number, on_change }: &TextBoxProps) -> Html {
    let (input, redraw) = (use_node_ref(), use_force_update());
    use_effect({
        let (input, chosen, usual) = (input.clone(), chosen.clone(), usual.clone());
        move || {
            let Some(input) = input.cast::<HtmlInputElement>() else { return };
            let has_focus = document().active_element().as_ref() == Some(&input);
            let value = chosen.unwrap_or(if has_focus && input.value().is_empty() { String::new() } else { usual });
            (input.value() != value).then(|| input.set_value(&value));
        }
    });
    let oninput = Callback::from({
        let (on_change, redraw, is_number) = (on_change.clone(), redraw.clone(), *is_number);
        move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlInputElement>().value();
            (!is_number || typed.is_empty() || typed.parse::<usize>().is_ok()).then(|| on_change.emit(typed));
            redraw.force_update();
            keys::finish_drawing();
        }
    });
    let onblur = Callback::from(move |_| redraw.force_update());
    html! {
        <input ref={input} type={if *is_number { "number" } else { "text" }} min={is_number.then_some("0")} aria-label={label.clone()}
            spellcheck="false" autocapitalize="off" {oninput} {onblur} />
    }
}
