//! Changing a slide in the Lesson menu: its title, view, input and step.

use lextern_worksheet::collection::Entry;
use lextern_worksheet::subject::Words;
use lextern_worksheet::{Control, OptionOutline, Request, link, outline};
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::jobs::{Answer, Job};
use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{option, picker, stay_open};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub index: usize,
    pub entry: Entry,
    pub on_change: Callback<Entry>,
}

/// Where a slide may open, in the order of the list.
const OPENINGS: [(Words, Option<usize>); 3] =
    [(say::opens_at_question, Some(Request::QUESTION)), (say::opens_at_step, Some(1)), (say::opens_at_result, None)];

#[component]
pub fn SlideForm(Props { page, index, entry, on_change }: &Props) -> Html {
    let (opened, redraw) = (link::open(&entry.link).ok().map(|opened| opened.request), use_force_update());
    use_effect_with(opened.as_ref().map(|request| request.kind).filter(|&kind| outline::tool(kind).is_none()), {
        let page = page.clone();
        move |missing| {
            let act = page.act.clone();
            let reply = move |answer: Answer| match answer {
                Answer::Outlines(tools) => {
                    tools.into_iter().for_each(outline::add);
                    redraw.force_update();
                }
                Answer::Failed(why) => act.emit(Action::Notice(why)),
                _ => {}
            };
            if let Some(kind) = *missing {
                page.client.ask(Job::Outline(kind), reply.into());
            }
        }
    });
    let Some(request) = opened.filter(|request| outline::tool(request.kind).is_some()) else {
        return html! { <p class="entry">{page.text(say::working())}</p> };
    };
    let edit = on_change.reform({
        let (request, title) = (request.clone(), entry.title.clone());
        move |edit: Box<dyn FnOnce(&mut Request)>| {
            let mut request = request.clone();
            edit(&mut request);
            Entry { title: title.clone(), link: link::plain(&request) }
        }
    });
    let on_title = on_change.reform({
        let link = entry.link.clone();
        move |event: InputEvent| Entry {
            title: event.target_unchecked_into::<HtmlInputElement>().value(),
            link: link.clone(),
        }
    });
    let views = Vec::from_iter(outline::views(request.kind));
    let view_names = views
        .iter()
        .enumerate()
        .map(|(at, view)| option(at, view.view == request.view, page.text(view.name(request.kind))));
    let view_names = Html::from_iter(view_names);
    let on_view = edit.reform(move |at: usize| {
        let view = views[at].view;
        // A step of one view means nothing in another.
        Box::new(move |request: &mut Request| {
            (request.view, request.step) = (view, request.step.and(Some(Request::QUESTION)))
        }) as _
    });
    let choice = |control: Control| {
        let (key, label) = (control.key, page.text(control.label));
        let names = [page.text(say::as_usual())]
            .into_iter()
            .chain(control.choices.iter().map(|choice| choice.1.text(page.lang)));
        let chosen = control
            .choices
            .iter()
            .position(|choice| Some(choice.0.as_str()) == request.option(key))
            .map_or(0, |at| at + 1);
        let names = Html::from_iter(names.enumerate().map(|(at, name)| option(at, at == chosen, name)));
        let on_pick = edit.reform(move |at: usize| {
            let value = at.checked_sub(1).map(|at| control.choices[at].0.clone());
            Box::new(move |request: &mut Request| {
                request.options.remove(&key);
                request.options.extend(value.map(|value| (key, value)));
            }) as _
        });
        html! { <label>{&label}{picker("", label.clone(), names, on_pick)}</label> }
    };
    let declared = request.declaration();
    let is_named =
        |option: &&OptionOutline| option.is_method() || declared.variants.iter().any(|variant| variant.0 == option.key);
    let choices = declared
        .options
        .iter()
        .filter(|option| option.choices().len() > 1)
        .filter(is_named)
        .filter_map(|option| option.control(""));
    let choices = Html::from_iter(choices.map(choice));
    let on_input = edit.reform(|event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        Box::new(move |request: &mut Request| request.set_inputs(&text)) as _
    });
    let opening = request.step.map(|step| step.min(1));
    let openings =
        OPENINGS.iter().enumerate().map(|(at, (name, step))| option(at, *step == opening, page.text(name())));
    let set_step = edit.reform(|step: Option<usize>| Box::new(move |request: &mut Request| request.step = step) as _);
    let on_step = set_step.filter_reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value().parse().ok().filter(|&step| step > 0).map(Some)
    });
    let index = *index;
    html! {
        <div class="slide-form">
            <div onclick={stay_open}>
                <label>{page.text(say::ask_title())}<input value={entry.title.clone()} oninput={on_title} /></label>
                <label>{page.text(say::slide_view())}{picker("", page.text(say::slide_view()), view_names, on_view)}</label>
                {choices}
                if declared.takes_input {
                    <label>{page.text(say::input_is())}<textarea rows="2" placeholder={page.text(say::slide_needs_input())} spellcheck="false" value={request.inputs.join("\n")} oninput={on_input} /></label>
                }
                <label>{page.text(say::opens_at())}{picker("", page.text(say::opens_at()), openings.collect(), set_step.reform(|at: usize| OPENINGS[at].1))}</label>
                if let Some(step @ 1..) = request.step {
                    <label>{page.text(say::step_slider())}<input type="number" min="1" value={step.to_string()} oninput={move |event| _ = on_step.emit(event)} /></label>
                }
            </div>
            <button class="link" onclick={page.on(move || Action::ReplaceSlide(index))}>{page.text(say::replace_slide())}</button>
        </div>
    }
}
