//! The sentences, buttons and fields that every screen of homework is made of.

use lextern_worksheet::{Message, Tone, Value};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::transfer;
use crate::homework::engine::Scope;
use crate::homework::{Command, take_files};
use crate::queries::{Found, Query};
use crate::say;
use crate::widgets::{option, words};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Shape {
    #[default]
    Line,
    Wide,
    Prose,
    Code,
}

pub fn class_of(tone: &Tone) -> &'static str {
    match tone {
        Tone::Good => "good",
        Tone::Bad => "bad",
        _ => "quiet",
    }
}

fn typed(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

impl Scope {
    pub fn text(&self, message: Message) -> String {
        self.page.text(message)
    }

    pub fn words(&self, message: &Message) -> Html {
        words(message, self.page.lang)
    }

    pub fn sentence(&self, class: &'static str, message: Message) -> Html {
        html! { <p {class}>{self.words(&message)}</p> }
    }

    pub fn note(&self, message: Message) -> Html {
        self.sentence("quiet", message)
    }

    pub fn remarks(&self, remarks: impl IntoIterator<Item = (Message, Tone)>) -> Html {
        let lines = remarks.into_iter().map(|(message, tone)| self.sentence(class_of(&tone), message));
        html! { <div class="remarks" aria-live="polite">{for lines}</div> }
    }

    pub fn time(&self, milliseconds: u64) -> Html {
        let date = js_sys::Date::new(&(milliseconds as f64).into());
        let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "medium"}"#).unwrap_or_default();
        let time = String::from(date.to_locale_string(self.page.lang.name(), &style));
        html! { <time class="quiet">{self.text(say::last_changed(Value::sign(time)))}</time> }
    }

    /// A handler that ignores its event.
    pub fn on<E, C: Into<Command>>(&self, command: impl Fn() -> C + 'static) -> Callback<E> {
        self.with(move |_| command())
    }

    pub fn with<T, C: Into<Command>>(&self, command: impl Fn(T) -> C + 'static) -> Callback<T> {
        let scope = self.clone();
        Callback::from(move |value| scope.send(command(value)))
    }

    pub fn button(&self, class: &'static str, label: Message, press: impl Fn(&Scope) + 'static) -> Html {
        let scope = self.clone();
        html! { <button {class} onclick={move |_| press(&scope)}>{self.words(&label)}</button> }
    }

    /// A button that must be pressed twice, and says `really` in between.
    pub fn careful<C: Into<Command> + 'static>(
        &self,
        class: &'static str,
        [label, really]: [Message; 2],
        command: fn() -> C,
    ) -> Html {
        html! { <Careful {class} labels={[self.text(label), self.text(really)]} on_sure={self.on(command)} /> }
    }

    pub fn field(&self, label: Message, shape: Shape, value: impl ToString, on_input: Callback<String>) -> Html {
        html! { <Field label={self.text(label)} {shape} value={value.to_string()} {on_input} /> }
    }

    /// For a value that prints otherwise than it is typed, as `1.` does.
    pub fn parsed_field(&self, label: Message, shape: Shape, value: impl ToString, on_input: Callback<String>) -> Html {
        html! { <Field label={self.text(label)} {shape} value={value.to_string()} {on_input} is_parsed=true /> }
    }

    /// `chosen` is one of `choices`.
    pub fn list<T: Clone + PartialEq + 'static>(
        &self,
        label: Message,
        chosen: &T,
        choices: impl IntoIterator<Item = (T, Message)>,
        on_pick: Callback<T>,
    ) -> Html {
        let (values, labels): (Vec<T>, Vec<Message>) = choices.into_iter().unzip();
        let options = Html::from_iter(
            labels.into_iter().enumerate().map(|(at, label)| option(at, values[at] == *chosen, self.text(label))),
        );
        let shown = values.iter().position(|value| value == chosen).unwrap_or(0).to_string();
        let onchange = move |event: Event| {
            let picked = typed(&event).parse().ok().and_then(|at: usize| values.get(at).cloned());
            // The list shows what was picked only once the state has it.
            event.target_unchecked_into::<HtmlInputElement>().set_value(&shown);
            picked.into_iter().for_each(|picked| on_pick.emit(picked));
        };
        html! { <label class="field"><span>{self.text(label)}</span><select {onchange}>{options}</select></label> }
    }

    /// With a `group`, only one of that group can be ticked.
    pub fn tick(&self, label: Html, group: Option<String>, checked: bool, on_change: Callback<bool>) -> Html {
        let onchange = on_change.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
        html! { <label class="tick"><input type={if group.is_some() { "radio" } else { "checkbox" }} name={group} {checked} {onchange} /><span>{label}</span></label> }
    }

    pub fn file_picker(&self, label: Message, is_for_folder: bool) -> Html {
        let scope = self.clone();
        let onchange = move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input.files().into_iter().for_each(|files| take_files(&scope, &files));
            input.set_value("");
        };
        html! { <label class="button">{self.text(label)}<input type="file" multiple=true webkitdirectory={is_for_folder} {onchange} /></label> }
    }

    /// Saves the file that the engine makes.
    pub fn download(&self, query: Query) {
        self.ask(query, |scope, found| match found {
            Found::File(name, bytes) => transfer::save(&bytes, &name),
            Found::Failed(why) => scope.notify(why),
            _ => {}
        });
    }
}

#[derive(Properties, PartialEq)]
struct FieldProps {
    label: String,
    shape: Shape,
    value: String,
    on_input: Callback<String>,
    #[prop_or_default]
    is_parsed: bool,
}

#[component]
fn Field(props: &FieldProps) -> Html {
    let draft = use_state(|| None::<String>);
    let (value, onblur) = (draft.as_ref().unwrap_or(&props.value).clone(), {
        let draft = draft.clone();
        move |_| draft.set(None)
    });
    let (on_input, is_parsed) = (props.on_input.clone(), props.is_parsed);
    let oninput = move |event: InputEvent| {
        is_parsed.then(|| draft.set(Some(typed(&event))));
        on_input.emit(typed(&event));
    };
    let class = ["line", "wide", "prose", "code"][props.shape as usize];
    html! {
        <label class={classes!("field", class)}>
            <span>{&props.label}</span>
            if matches!(props.shape, Shape::Line | Shape::Wide) {
                <input {value} {oninput} {onblur} spellcheck="false" autocapitalize="off" />
            } else {
                <textarea {value} {oninput} {onblur} spellcheck={(props.shape == Shape::Prose).to_string()} autocapitalize="off" />
            }
        </label>
    }
}

#[derive(Properties, PartialEq)]
struct CarefulProps {
    class: &'static str,
    labels: [String; 2],
    on_sure: Callback<()>,
}

#[component]
fn Careful(props: &CarefulProps) -> Html {
    let (is_asked, on_sure) = (use_state_eq(|| false), props.on_sure.clone());
    let (label, onblur) = (&props.labels[usize::from(*is_asked)], {
        let is_asked = is_asked.clone();
        move |_| is_asked.set(false)
    });
    let onclick = move |_| {
        is_asked.then(|| on_sure.emit(()));
        is_asked.set(!*is_asked);
    };
    html! { <button class={props.class} {onclick} {onblur}>{label}</button> }
}
