//! The one player: buttons, a slider, the arrow keys, and the sentence of the step.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use lextern_worksheet::{Message, say};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use crate::app::{Action, Page, Solved};
use crate::browser::window;
use crate::widgets::{icon_button, icons, words};

/// How long a step stays while playing, in milliseconds, and how many times faster it can be played.
const PACE: u32 = 1600;
const SPEEDS: [u32; 5] = [1, 3, 10, 30, 100];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub solved: Rc<Solved>,
    pub step: usize,
    pub is_stale: bool,
}

#[component]
pub fn Player(Props { page, solved, step, is_stale }: &Props) -> Html {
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

    use_effect_with((is_playing, step, last), {
        let (go, shift, pace) = (go.clone(), shift.clone(), PACE / SPEEDS[*speed]);
        move |_| {
            let timer = is_playing.then(|| Timeout::new(pace, move || go.emit(step + 1)));
            let keys = EventListener::new_with_options(
                &window(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    if let Some(count) = event.dyn_ref().and_then(steps_for_key) {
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
            if count < 0 { step > 0 } else { step < last },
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
    let (icon, label) = if is_playing { (icons::PAUSE, say::pause()) } else { (icons::PLAY, say::play()) };
    html! {
        <footer class={classes!("player", is_stale.then_some("stale"))}>
            <div class="transport" role="group" aria-label={page.text(say::player())} hidden={last == 0}>
                <div class="buttons">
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
            <div class="sentence" aria-live="polite"><p>{words(&solved.worksheet.steps[step].sentence, page.lang)}</p></div>
        </footer>
    }
}

/// `None` where the key is meant for something else, such as a text box.
fn steps_for_key(event: &KeyboardEvent) -> Option<isize> {
    let is_in_field = event
        .target()?
        .dyn_ref::<Element>()
        .is_some_and(|target| target.matches("input, textarea, select").unwrap_or(false));
    if is_in_field
        || event.default_prevented()
        || event.alt_key()
        || event.ctrl_key()
        || event.meta_key()
        || event.shift_key()
    {
        return None;
    }
    match event.key().as_str() {
        "ArrowLeft" => Some(-1),
        "ArrowRight" => Some(1),
        "Home" => Some(isize::MIN),
        "End" => Some(isize::MAX),
        _ => None,
    }
}
