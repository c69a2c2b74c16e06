//! A reading or an option, with the means to change it.

use lextern_worksheet::sheet::{Control, Widget};
use lextern_worksheet::{Request, Value};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{icon_button, icons, runs, words};

pub fn control(page: &Page, request: &Request, control: &Control) -> Html {
    let (key, label, value) = (control.key, page.text(control.label.clone()), control.value.clone());
    let set =
        page.act.reform(move |value: String| Action::SetOption(key, Some(value).filter(|value| !value.is_empty())));

    let widget = match control.widget {
        Widget::Buttons => {
            let button = |(own, shown): &(String, Value)| {
                let (is_chosen, own) = (*own == value, own.clone());
                html! { <button aria-pressed={is_chosen.to_string()} onclick={set.reform(move |_| own.clone())}>{runs(shown.runs(page.lang))}</button> }
            };
            html! { <span class="switch">{for control.choices.iter().map(button)}</span> }
        }
        Widget::List => {
            // A list that the user has touched ignores `selected`, so the chosen entry is made anew.
            let option = |(own, shown): &(String, Value)| {
                html! {
                    <option key={format!("{}{own}", *own == value)} value={own.clone()} selected={*own == value}>{shown.text(page.lang)}</option>
                }
            };
            let onchange = set.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
            html! { <select aria-label={label.clone()} {onchange}>{for control.choices.iter().map(option)}</select> }
        }
        Widget::Text | Widget::Number => {
            html! { <TextBox label={label.clone()} {value} is_number={control.widget == Widget::Number} on_change={set} /> }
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
                        {for control.choices.iter().map(|(own, shown)| html! { <option value={own.clone()} selected=false>{shown.text(page.lang)}</option> })}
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
    value: String,
    is_number: bool,
    on_change: Callback<String>,
}

/// Its value is written only when the option changes, and never over what is still being typed.
#[component]
fn TextBox(TextBoxProps { label, value, is_number, on_change }: &TextBoxProps) -> Html {
    let (input, is_dirty) = (use_node_ref(), use_mut_ref(|| false));
    use_effect_with(value.clone(), {
        let (input, is_dirty) = (input.clone(), is_dirty.clone());
        move |value| {
            input
                .cast::<HtmlInputElement>()
                .filter(|_| !*is_dirty.borrow())
                .iter()
                .for_each(|input| input.set_value(value))
        }
    });
    let onchange = on_change.reform({
        let is_dirty = is_dirty.clone();
        move |event: Event| {
            *is_dirty.borrow_mut() = false;
            event.target_unchecked_into::<HtmlInputElement>().value()
        }
    });
    let oninput = Callback::from(move |_: InputEvent| *is_dirty.borrow_mut() = true);
    html! {
        <input ref={input} type={if *is_number { "number" } else { "text" }} min={is_number.then_some("0")} aria-label={label.clone()}
            spellcheck="false" autocapitalize="off" {oninput} {onchange} />
    }
}
