//! The examples in a page of notes, to open one by one or to make a lesson of.

use std::collections::BTreeSet;
use std::rc::Rc;

use lextern_practice::stable_hash;
use lextern_worksheet::collection::{Collection, Entry};
use lextern_worksheet::{Example, Lang, Message, Refusal, Titled};
use yew::prelude::*;

use crate::browser::{languages, session};
use crate::jobs::{Answer, Job, Slide};
use crate::say;
use crate::state::{Action, Page};
use crate::widgets::words;

/// A longer list is of no use on a screen.
const MOST_LISTED: usize = 500;
const LONGEST_SAMPLE: usize = 600;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub refusal: Rc<Refusal>,
}

/// The tab keeps the ticks, since a look at one example takes the list off the screen.
struct Ticks {
    /// Tells this chapter from any other.
    chapter: String,
    cleared: BTreeSet<usize>,
}

impl Ticks {
    const KEY: &str = "ticks";

    fn of(examples: &[Example]) -> Ticks {
        let chapter =
            stable_hash(&String::from_iter(examples.iter().map(|example| example.source.as_str()))).to_string();
        let kept = session::get(Ticks::KEY);
        let indices = kept.split_first().filter(|kept| *kept.0 == chapter).into_iter().flat_map(|kept| kept.1);
        Ticks { cleared: indices.filter_map(|index| index.parse().ok()).collect(), chapter }
    }

    fn with(&self, cleared: BTreeSet<usize>) -> Ticks {
        session::put(Ticks::KEY, [self.chapter.clone()].into_iter().chain(cleared.iter().map(usize::to_string)));
        Ticks { chapter: self.chapter.clone(), cleared }
    }
}

#[component]
pub fn Chapter(Props { page, refusal }: &Props) -> Html {
    let examples = &refusal.examples[..refusal.examples.len().min(MOST_LISTED)];
    let (ticks, slides) = (use_state(|| Ticks::of(examples)), use_state(|| Err::<Vec<Slide>, Message>(say::working())));
    use_effect_with((examples.to_vec(), page.lang), {
        let (client, ticks, slides) = (page.client.clone(), ticks.setter(), slides.setter());
        move |(examples, lang): &(Vec<Example>, Lang)| {
            ticks.set(Ticks::of(examples));
            slides.set(Err(say::working()));
            let is_current = Rc::new(());
            let wanted = Rc::downgrade(&is_current);
            let reply = move |answer: Answer| match answer {
                Answer::Slides(made) if wanted.strong_count() > 0 => slides.set(Ok(made)),
                Answer::Failed(why) if wanted.strong_count() > 0 => slides.set(Err(why)),
                _ => {}
            };
            // Headings are matched against the names of views in every language.
            let job = Job::Slides(examples.clone(), *lang);
            wasm_bindgen_futures::spawn_local(async move {
                languages::load_all().await;
                client.ask(job, reply.into());
            });
            move || drop(is_current)
        }
    });
    let slides = match &*slides {
        Ok(slides) => slides,
        Err(why) => return html! { <p class="no-result">{words(why, page.lang)}</p> },
    };
    let clear = |cleared: BTreeSet<usize>| {
        let ticks = ticks.clone();
        move || ticks.set(ticks.with(cleared.clone()))
    };
    let row = |(index, (example, slide)): (usize, (&Example, &Slide))| {
        let (request, toggle) = (slide.request.clone(), clear(&ticks.cleared ^ &[index].into()));
        let sample = &slide.request.source[..slide.request.source.floor_char_boundary(LONGEST_SAMPLE)];
        html! {
            <li>
                <input type="checkbox" checked={!ticks.cleared.contains(&index)} aria-label={page.text(say::chapter_tick(example.line))} onchange={move |_| toggle()} />
                <button class="entry" onclick={page.on(move || Action::Open(Box::new(request.clone())))}>
                    <span><b>{page.text(example.kind.title())}</b>{example.heading()}<small>{page.text(say::stage_and_method(slide.name.clone(), say::chapter_line(example.line)))}</small></span>
                    <code>{sample.trim_matches(['\n', '\r'])}</code>
                    {for slide.request.inputs.iter().map(|input| html! { <small>{page.text(say::input_is())}{": "}{input}</small> })}
                </button>
            </li>
        }
    };
    let ticked = slides.iter().enumerate().filter(|slide| !ticks.cleared.contains(&slide.0));
    let lesson = Collection::lesson(ticked.map(|(_, slide)| Entry::slide(slide.title.clone(), &slide.request)));
    let count = lesson.entries.len();
    let (label, all) = if count == 0 {
        (say::tick_all(), clear([].into()))
    } else {
        (say::tick_none(), clear((0..slides.len()).collect()))
    };
    html! {
        <section class="chapter">
            <header>
                <h2>{page.text(say::chapter_examples())}</h2>
                <button class="link" onclick={move |_| all()}>{page.text(label)}</button>
                <button class="button" disabled={count == 0} onclick={page.on(move || Action::Import(lesson.clone()))}>{page.text(say::chapter_lesson(count))}</button>
            </header>
            <ol>{for examples.iter().zip(slides).enumerate().map(row)}</ol>
        </section>
    }
}
