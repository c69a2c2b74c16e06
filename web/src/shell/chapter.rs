//! The examples in a page of notes, to open one by one or to make a lesson of.

use std::rc::Rc;

use lextern_worksheet::collection::lesson;
use lextern_worksheet::{Example, Refusal, Titled};
use yew::prelude::*;

use crate::say;
use crate::state::{Action, Page};

/// A longer list is of no use on a screen.
const MOST_LISTED: usize = 500;
const LONGEST_SAMPLE: usize = 600;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub refusal: Rc<Refusal>,
}

#[component]
pub fn Chapter(Props { page, refusal }: &Props) -> Html {
    let unticked = use_state(Vec::<usize>::new);
    use_effect_with(refusal.examples.clone(), {
        let unticked = unticked.setter();
        move |_| unticked.set(Vec::new())
    });
    let listed = || refusal.examples.iter().take(MOST_LISTED).enumerate();
    let row = |(index, example): (usize, &Example)| {
        let (request, id) = (lextern_worksheet::Request::from(example), unticked.clone());
        let onchange = Callback::from(move |_| {
            let others = id.iter().copied().filter(|&other| other != index);
            id.set(others.chain((!id.contains(&index)).then_some(index)).collect())
        });
        let sample = &example.source[..example.source.floor_char_boundary(LONGEST_SAMPLE)];
        html! {
            <li>
                <input type="checkbox" checked={!unticked.contains(&index)} aria-label={page.text(say::chapter_tick(example.line))} {onchange} />
                <button class="entry" onclick={page.on(move || Action::Open(Box::new(request.clone())))}>
                    <span><b>{page.text(example.kind.title())}</b>{&example.heading}<small>{page.text(say::chapter_line(example.line))}</small></span>
                    <code>{sample.trim_matches(['\n', '\r'])}</code>
                </button>
            </li>
        }
    };
    let ticked = lesson(listed().filter(|listed| !unticked.contains(&listed.0)).map(|listed| listed.1), page.lang);
    let count = ticked.entries.len();
    html! {
        <section class="chapter">
            <header>
                <h2>{page.text(say::chapter_examples())}</h2>
                <button class="button" disabled={count == 0} onclick={page.on(move || Action::Import(ticked.clone()))}>{page.text(say::chapter_lesson(count))}</button>
            </header>
            <ol>{for listed().map(row)}</ol>
        </section>
    }
}
