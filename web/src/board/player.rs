//! The one player: buttons, a slider, the arrow keys, and the sentence of the step.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use lextern_worksheet::Message;
use lextern_worksheet::link::Mode;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::window;
use crate::say;
use crate::state::{Action, Page, Solved};
use crate::widgets::{icon_button, icons, keep_focus, plain_key, words};

/// How long a step stays while playing, in milliseconds, and how many times faster it can be played.
const PACE: u32 = 1600;
const SPEEDS: [u32; 5] = [1, 3, 10, 30, 100];
/// Bytes past which a sentence is set smaller, to fit the same room.
const LONG_SENTENCE: usize = 170;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub solved: Rc<Solved>,
    pub step: usize,
    pub is_stale: bool,
    pub is_asking: bool,
}

#[component]
pub fn Player(Props { page, solved, step, is_stale, is_asking }: &Props) -> Html {
    let (step, last) = (*step, solved.worksheet.steps.len() - 1);
    // It plays one worksheet, so a new one finds it paused.
    let playing = use_state_eq(|| None::<Rc<Solved>>);
    let speed = use_state_eq(|| 0);
    let is_playing = playing.as_ref() == Some(solved) && step < last;
    let go = page.act.reform(move |index: usize| Action::SetStep((index < last).then_some(index + 1)));
    let shift = page.act.reform({
        let playing = playing.setter();
        move |count: isize| {
            playing.set(None);
            Action::StepBy(count)
        }
    });

    let mode = page.mode;
    use_effect_with((is_playing, step, last, mode), {
        let (go, shift, pace) = (go.clone(), shift.clone(), PACE / SPEEDS[*speed]);
        move |_| {
            let timer = is_playing.then(|| Timeout::new(pace, move || go.emit(step + 1)));
            let keys = EventListener::new_with_options(
                &window(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    if let Some(count) = event.dyn_ref().and_then(|key| steps_for_key(key, mode)) {
                        event.prevent_default();
                        shift.emit(count);
                    }
                },
            );
            move || drop((timer, keys))
        }
    });

    let button = |icon: &'static str, label: Message, count: isize| {
        icon_button(
            icon,
            page.text(label),
            page.goes_on && count.abs_diff(0) == 1 || if count < 0 { step > 0 } else { step < last },
            shift.reform(move |_| count),
        )
    };
    let oninput = go.reform({
        let playing = playing.setter();
        move |event: InputEvent| {
            playing.set(None);
            (event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize).saturating_sub(1)
        }
    });
    let toggle = Callback::from({
        let solved = solved.clone();
        move |_| {
            playing.set((!is_playing).then(|| solved.clone()));
            if step == last {
                go.emit(0);
            }
        }
    });
    let faster = Callback::from({
        let speed = speed.clone();
        move |_| speed.set((*speed + 1) % SPEEDS.len())
    });
    let sentence = if *is_asking { say::what_comes_next() } else { solved.worksheet.steps[step].sentence.clone() };
    let is_long = sentence.text(page.lang).len() > LONG_SENTENCE;
    let (icon, label) = if is_playing { (icons::PAUSE, say::pause()) } else { (icons::PLAY, say::play()) };
    html! {
        <footer class={classes!("player", is_stale.then_some("stale"))}>
            <div class="transport" role="group" aria-label={page.text(say::player())} hidden={last == 0 && !page.goes_on}>
                <div class="buttons" onmousedown={(mode == Mode::Present).then_some(Callback::from(keep_focus))}>
                    {button(icons::FIRST, say::first_step(), isize::MIN)}
                    {button(icons::BACK, say::previous_step(), -1)}
                    {icon_button(icon, page.text(label), true, toggle)}
                    {button(icons::NEXT, say::next_step(), 1)}
                    {button(icons::LAST, say::last_step(), isize::MAX)}
                    <button class="speed" title={page.text(say::speed())} onclick={faster}>{format!("{}×", SPEEDS[*speed])}</button>
                    <span class="counter">{format!("{}/{}", step + 1, last + 1)}</span>
                </div>
                <input type="range" min="1" max={(last + 1).to_string()} value={(step + 1).to_string()} aria-label={page.text(say::step_slider())} {oninput} />
            </div>
            <div class="sentence" aria-live="polite" aria-atomic="true"><p class={is_long.then_some("long")}>{words(&sentence, page.lang)}</p></div>
        </footer>
    }
}

/// The keys of a clicker scroll the page as usual, except when presenting.
pub fn steps_for_key(event: &KeyboardEvent, mode: Mode) -> Option<isize> {
    match (plain_key(event).filter(|_| !event.shift_key())?.as_str(), mode) {
        ("ArrowLeft", _) | ("ArrowUp" | "PageUp", Mode::Present) => Some(-1),
        ("ArrowRight", _) | ("ArrowDown" | "PageDown" | " ", Mode::Present) => Some(1),
        ("Home", _) => Some(isize::MIN),
        ("End", _) => Some(isize::MAX),
        _ => None,
    }
}
