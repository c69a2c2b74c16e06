//! A plain text box over a copy of its text that carries line numbers, colours and underlines.
//!
//! The box owns nothing. Each input goes to the page at once, and after each drawing the box holds the page's text.

mod backdrop;
mod places;
mod typing;

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use backdrop::Backdrop;
use gloo_events::{EventListener, EventListenerOptions};
use lextern_worksheet::{LONGEST_GLOSSED, Mark, Message};
use typing::{Typing, is_by_hand, selection};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::{document, keys, rich_text};
use crate::say;
use crate::state::{Action, Change, Field, Marked, Page, Travel};
use crate::widgets::{icon_button, icons};

/// Few keyboards have the first three, and those of phones hide the others.
const SIGNS: [&str; 5] = ["ε", "→", "∅", "|", "δ"];

#[derive(Clone, Copy, PartialEq)]
pub enum Severity {
    Error,
    Note,
}

impl Severity {
    pub fn class(self) -> &'static str {
        if self == Severity::Error { "error" } else { "note" }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub field: Field,
    pub label: String,
    pub text: String,
    #[prop_or_default]
    pub underlines: Vec<(Range<usize>, Severity)>,
    #[prop_or_default]
    pub has_signs: bool,
    /// How it was last read, if it is a document. Those take rich text.
    #[prop_or_default]
    pub marked: Option<Rc<Marked>>,
    /// What was clicked on the board.
    #[prop_or_default]
    pub located: Option<Rc<Mark>>,
    /// By [`Travel`], for the box that has the arrows.
    #[prop_or_default]
    pub can_travel: Option<[bool; 2]>,
}

/// Writes `text` in the box unless it is there, with the caret after what has changed.
fn show(area: &HtmlTextAreaElement, text: &str) {
    // A box has no carriage returns.
    let (old, new) = (area.value(), text.replace("\r\n", "\n").replace('\r', "\n"));
    if old != new {
        area.set_value(&new);
        let caret = new[..new.ceil_char_boundary(places::changed(&old, &new).1.end)].encode_utf16().count() as u32;
        (document().active_element().as_ref() == Some(area)).then(|| area.set_selection_range(caret, caret));
    }
}

#[component]
pub fn Editor(props: &Props) -> Html {
    let (page, field, id) = (&props.page, props.field, props.field.id());
    let (area, typing, redraw) = (use_node_ref(), use_mut_ref(Typing::default), use_force_update());
    let (caret, pointer, sheet) = (use_state_eq(|| None::<usize>), use_state_eq(|| None::<usize>), use_node_ref());
    use_effect({
        let (area, text) = (area.clone(), props.text.clone());
        move || area.cast().iter().for_each(|area| show(area, &text))
    });
    let write = Callback::from({
        let act = page.act.clone();
        move |(area, change): (HtmlTextAreaElement, Change)| {
            // The page may refuse the text, and the box must then lose it too.
            act.emit(Action::Write(field, area.value(), change));
            redraw.force_update();
            keys::finish_drawing();
        }
    });
    let insert = Callback::from({
        let (area, write) = (area.clone(), write.clone());
        move |(text, change): (String, Change)| {
            let Some(area) = area.cast::<HtmlTextAreaElement>() else { return };
            let [start, end] = selection(&area);
            _ = area.focus().and(area.set_range_text_with_start_and_end_and_mode(&text, start, end, "end"));
            write.emit((area, change));
        }
    });
    let follow_caret = Callback::from({
        let (area, caret) = (area.clone(), caret.setter());
        move |()| {
            let area =
                area.cast::<HtmlTextAreaElement>().filter(|area| document().active_element().as_ref() == Some(area));
            caret.set(area.and_then(|area| Some(area.selection_start().ok()?? as usize)));
        }
    });
    use_effect_with((), {
        let follow_caret = follow_caret.clone();
        move |()| {
            let listener = EventListener::new(&document(), "selectionchange", move |_| follow_caret.emit(()));
            move || drop(listener)
        }
    });

    let (text, marked) = (&props.text, props.marked.clone().unwrap_or_default());
    let moved = places::since(&marked.text, text);
    let markup = use_memo((marked.clone(), text.clone()), |_| marked.markup.clone().moved(&moved));
    let at = caret.map(|units| places::byte_at(text, units));
    let place = pointer.map(|at| at..at + 1).or(at.map(|at| at..at));
    let cited = place.map(|at| markup.things_at(at.clone(), places::line_around(text, at.start))).unwrap_or_default();
    use_effect_with(Mark::is(cited), {
        let act = page.act.clone();
        move |mark| {
            _ = (field == Field::Source)
                .then(|| act.emit(Action::Cite((!mark.is_empty()).then(|| mark.clone().into()))))
        }
    });
    let located = props.located.as_ref().map(|mark| markup.places_of(mark)).unwrap_or_default();
    use_effect_with((props.located.clone(), sheet.clone()), |(_, sheet)| _ = show_located(sheet));
    let on_point = Callback::from({
        let (text, pointer) = (text.clone(), pointer.setter());
        move |event: MouseEvent| {
            pointer.set(backdrop::offset_under(&event, &text).filter(|_| event.type_() == "mousemove"))
        }
    });

    let signs = SIGNS.iter().filter(|_| props.has_signs).map(|&sign: &&'static str| {
        let onclick = insert.reform(move |_| (sign.into(), Change::Whole));
        // The focus stays in the box, so a phone keeps its keyboard open.
        let onmousedown = |event: MouseEvent| event.prevent_default();
        html! { <button class="sign" title={page.text(say::insert(sign))} {onclick} {onmousedown}>{sign}</button> }
    });
    let signs = Vec::from_iter(signs);
    let arrow = |(way, icon, label): (Travel, &'static str, Message)| {
        let button =
            icon_button(icon, page.text(label), props.can_travel?[way as usize], page.on(move || Action::Travel(way)));
        Some(html! { <span class="arrow" onmousedown={|event: MouseEvent| event.prevent_default()}>{button}</span> })
    };
    let arrows = [(Travel::Back, icons::UNDO, say::undo()), (Travel::On, icons::REDO, say::redo())].map(arrow);
    use_effect_with((), {
        let (area, typing, act) = (area.clone(), typing.clone(), page.act.clone());
        move |()| {
            let listeners = area.cast().map(|area| watch_typing(area, &typing, act));
            move || drop(listeners)
        }
    });
    let oninput = write.reform(move |event: InputEvent| {
        let area = event.target_unchecked_into();
        let is_paste = !event.dyn_ref::<InputEvent>().is_some_and(|event| is_by_hand(&event.input_type()));
        let goes_on = event.dyn_ref().and_then(|event| typing.borrow_mut().goes_on(event, &area));
        (
            area,
            goes_on.map_or(if is_paste { Change::Paste } else { Change::Whole }, |goes_on| Change::Keystroke {
                field,
                goes_on,
            }),
        )
    });
    // A resting mouse must not hide what the caret is on.
    let onkeydown = Callback::from(move |_| pointer.set(None));
    let onpaste = props.marked.is_some().then_some(move |event: Event| {
        let html =
            event.unchecked_ref::<ClipboardEvent>().clipboard_data().and_then(|data| data.get_data("text/html").ok());
        if let Some(text) = html.and_then(|html| rich_text::plain(&html)) {
            event.prevent_default();
            insert.emit((text, Change::Paste));
        }
    });
    let is_invalid = props.underlines.iter().any(|underline| underline.1 == Severity::Error);
    let is_decorated = text.len() <= LONGEST_GLOSSED;
    let underlines = Vec::from_iter(props.underlines.iter().map(|(span, severity)| (moved(span), *severity)));
    let onblur = Callback::from(move |_| caret.set(None));
    html! {
        <section class="editor" data-editor={id}>
            <div class="editor-head">
                <label for={id}>{&props.label}</label>
                {for arrows.into_iter().flatten().chain(signs)}
            </div>
            <div class="editor-box" ref={sheet}>
                <div class={classes!("editor-sheet", (!is_decorated).then_some("bare"))}>
                    <div key="backdrop" class="backdrop" aria-hidden="true">
                        {is_decorated.then(|| html! { <Backdrop text={text.clone()} {markup} {underlines} caret={at} {located} /> })}
                    </div>
                    <textarea key="box" ref={area} {id} spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                        aria-invalid={is_invalid.then_some("true")} aria-describedby={is_invalid.then(|| format!("{id}-diagnostics"))} {oninput} {onpaste} {onkeydown}
                        onfocus={follow_caret.reform(|_| ())} {onblur} onmousemove={&on_point} onmouseleave={&on_point} />
                </div>
            </div>
        </section>
    }
}

/// Scrolls the box alone, so that the board stays in sight.
fn show_located(frame: &NodeRef) -> Option<()> {
    let frame = frame.cast::<Element>()?;
    let [located, all] = [&frame.query_selector(".located").ok()??, &frame].map(Element::get_bounding_client_rect);
    let is_in_sight = all.top() <= located.top() && located.bottom() <= all.bottom();
    (!is_in_sight).then(|| frame.scroll_by_with_x_and_y(0.0, located.top() - all.top() - all.height() / 3.0))
}

/// The browser's own undo, from a menu or a shake of the phone, is handed to the page's.
fn watch_typing(area: HtmlTextAreaElement, typing: &Rc<RefCell<Typing>>, act: Callback<Action>) -> [EventListener; 2] {
    let (composing, typing, options) = (typing.clone(), typing.clone(), EventListenerOptions::enable_prevent_default());
    [
        EventListener::new(&area, "compositionstart", move |_| composing.borrow_mut().interrupt()),
        EventListener::new_with_options(&area.clone(), "beforeinput", options, move |event| {
            typing.borrow_mut().prepare(&area);
            let way = match event.unchecked_ref::<InputEvent>().input_type().as_str() {
                "historyUndo" => Travel::Back,
                "historyRedo" => Travel::On,
                _ => return,
            };
            event.prevent_default();
            act.emit(Action::Travel(way));
        }),
    ]
}
