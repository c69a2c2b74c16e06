//! The bar above the board when presenting, and what the lecturer's aids lay over it.

use lextern_worksheet::link::Mode;
use lextern_worksheet::{Message, Request};
use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::slide;
use crate::browser::window;
use crate::say;
use crate::state::{Action, Aid, Command, Hall, Lesson, Page};
use crate::widgets::{icon_button, icons, keep_focus};

/// A larger code, with more than 117 modules a side, cannot be scanned from a seat.
const LARGEST_VERSION: u8 = 25;
const QUIET_ZONE: i32 = 4;

pub fn bar(page: &Page, request: &Request, hall: &Hall, is_at_question: bool) -> Html {
    let slide = |Lesson { slides, index, .. }: &Lesson| {
        Some(format!("{}/{} · {}", index + 1, slides.len(), page.text(slides.get(*index)?.0.clone())))
    };
    let title = hall.lesson.as_ref().and_then(slide).unwrap_or_else(|| page.text(request.name()));
    let press = |command: Command| page.on(move || Action::Hall(command));
    let toggle = |(aid, label): (Aid, Message)| {
        html! { <button aria-pressed={hall.aids.contains(&aid).to_string()} onclick={press(Command::Toggle(aid))}>{page.text(label)}</button> }
    };
    let aids = [
        (Aid::AskFirst, say::ask_first()),
        (Aid::Spotlight, say::spotlight()),
        (Aid::QrCode, say::qr_code()),
        (Aid::Keys, say::keys()),
    ];
    html! {
        <div class="hall-bar">
            if page.mode == Mode::Present {
                <div class="aids" onmousedown={keep_focus}>
                    <div class="switch">{for aids.into_iter().map(toggle)}</div>
                    {icon_button(icons::MINUS, page.text(say::smaller()), true, press(Command::Resize(-1)))}
                    {icon_button(icons::PLUS, page.text(say::larger()), true, press(Command::Resize(1)))}
                    {icon_button(icons::CLOSE, page.text(say::stop_presenting()), true, press(Command::Leave))}
                </div>
            }
            <h1><span>{title}</span>{" "}{(!is_at_question).then(|| slide::brief(request))}</h1>
        </div>
    }
}

pub fn aids(page: &Page, hall: &Hall, link: &dyn Fn() -> String) -> Html {
    let show = |&aid: &Aid| {
        let content = match aid {
            Aid::AskFirst => return Html::default(),
            Aid::Spotlight => return html! { <Spotlight /> },
            Aid::Blank => Html::default(),
            Aid::QrCode => qr_code(page, &link()),
            Aid::Keys => keys(page),
        };
        let onclick = page.on(move || Action::Hall(Command::Toggle(aid)));
        html! { <div class={classes!("cover", (aid == Aid::Blank).then_some("blank"))} role="status" {onclick}>{content}</div> }
    };
    hall.aids.iter().map(show).collect()
}

pub fn qr_code(page: &Page, link: &str) -> Html {
    let code = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok();
    let Some(code) = code.filter(|code| code.version().value() <= LARGEST_VERSION) else {
        return html! { <p>{page.text(say::qr_too_long(link.len()))}</p> };
    };
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let dark = modules.filter(|&(x, y)| code.get_module(x, y));
    let path = String::from_iter(dark.map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE)));
    let side = code.size() + 2 * QUIET_ZONE;
    html! { <svg class="qr" role="img" aria-label={page.text(say::qr_code())} viewBox={format!("0 0 {side} {side}")}><path d={path} /></svg> }
}

fn keys(page: &Page) -> Html {
    let keys = [
        ("→  ↓  PageDown  Space", say::next_step()),
        ("←  ↑  PageUp", say::previous_step()),
        ("Home", say::first_step()),
        ("End", say::last_step()),
        ("A", say::ask_first()),
        ("S", say::spotlight()),
        ("Q", say::qr_code()),
        ("B", say::blank_screen()),
        ("+", say::larger()),
        ("−", say::smaller()),
        ("Esc", say::stop_presenting()),
    ];
    html! { <dl>{for keys.into_iter().map(|(key, does)| html! { <><dt>{key}</dt><dd>{page.text(does)}</dd></> })}</dl> }
}

/// It follows the pointer without the page being drawn again.
#[component]
fn Spotlight() -> Html {
    let light = use_node_ref();
    use_effect_with(light.clone(), |light| {
        let light = light.clone();
        let listener = gloo_events::EventListener::new(&window(), "mousemove", move |event| {
            let event: &MouseEvent = wasm_bindgen::JsCast::unchecked_ref(event);
            let place = format!("--at:{}px {}px", event.client_x(), event.client_y());
            light.cast::<HtmlElement>().iter().for_each(|light| light.style().set_css_text(&place));
        });
        move || drop(listener)
    });
    html! { <div class="spotlight" ref={light} /> }
}
