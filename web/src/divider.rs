//! A line between two parts of the page, which is dragged or moved by the arrow keys.

use lextern_draw::Size;
use lextern_worksheet::board::Axis;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::rem;

const STEP: f64 = 24.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: String,
    pub axis: Axis,
    /// The pixels of the first part, and of both.
    pub at: f64,
    pub length: f64,
    /// Whether all measures are in `rem` instead.
    #[prop_or_default]
    pub is_in_rem: bool,
    #[prop_or_default]
    pub style: Option<String>,
    /// Gets the new pixels of the first part, or `None` to go back to what the page would choose.
    pub on_move: Callback<Option<f64>>,
}

#[component]
pub fn Handle(Props { label, axis, at, length, is_in_rem, style, on_move }: &Props) -> Html {
    let (axis, at, start) = (*axis, *at, use_mut_ref(|| None::<f64>));
    let unit = if *is_in_rem { rem } else { || 1.0 };
    let along =
        move |event: &PointerEvent| axis.of(Size::new(event.client_x().into(), event.client_y().into())) / unit();
    let onpointer = Callback::from({
        let on_move = on_move.clone();
        move |event: PointerEvent| match (event.type_().as_str(), start.take()) {
            ("pointerdown", _) => {
                _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
                start.replace(Some(along(&event) - at));
            }
            ("pointermove", Some(origin)) => {
                start.replace(Some(origin));
                on_move.emit(Some(along(&event) - origin));
            }
            _ => {}
        }
    });
    let onkeydown = on_move.filter_reform(move |event: KeyboardEvent| {
        let to = match event.key().as_str() {
            "ArrowLeft" | "ArrowUp" => Some(at - STEP / unit()),
            "ArrowRight" | "ArrowDown" => Some(at + STEP / unit()),
            "Enter" => None,
            _ => return None,
        };
        event.prevent_default();
        Some(to)
    });
    html! {
        <div class="divider" role="separator" tabindex="0" style={style.clone()} title={label.clone()} aria-valuenow={((100.0 * at / length) as i32).to_string()}
            aria-orientation={if axis == Axis::Across { "vertical" } else { "horizontal" }}
            onpointerdown={&onpointer} onpointermove={&onpointer} onpointerup={&onpointer} onpointercancel={&onpointer}
            onkeydown={Callback::from(move |event| _ = onkeydown.emit(event))} ondblclick={on_move.reform(|_| None)} />
    }
}
