//! A window on a picture: it fits by default, and pans and zooms by mouse, touch and keyboard.

use lextern_draw::write::svg::view_box;
use lextern_draw::{Point, Rect, Vec2};
use lextern_worksheet::Message;
use lextern_worksheet::link::Mode;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::SizeWatch;
use crate::say;
use crate::state::Page;
use crate::widgets::{icon_button, icons};

/// Fitting does not enlarge a small picture beyond this many times the scale at which it can be read.
const LARGEST_FIT: f64 = 2.4;
const LARGEST_FIT_TO_DRAW: f64 = 1.95;
/// Of a picture that is this many times too large to read, the whole tells more than any corner.
const MOST_UNSEEN: f64 = 6.0;
/// On a projector, a picture that cannot be whole may as well be easy to read.
const CLOSE_UP: f64 = 1.2;
const ZOOM_STEP: f64 = 1.25;

/// A pointer, in the picture's coordinates, for an owner that edits the picture.
#[derive(Clone, Copy)]
pub enum Gesture {
    Down { at: Point, adds: bool },
    Move(Point),
    Up(Point),
    Cancel,
    DoubleClick(Point),
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub title: Message,
    pub bounds: Rect,
    pub children: Html,
    /// A layer above the picture.
    #[prop_or_default]
    pub over: Option<Html>,
    /// Returns whether it takes a `Down`, in which case the drag is its own and does not pan.
    #[prop_or_default]
    pub on_gesture: Option<Callback<Gesture, bool>>,
    /// Whether to hold still when the bounds change.
    #[prop_or_default]
    pub holds_still: bool,
    /// What to move in on, where the whole is too small to read.
    #[prop_or_default]
    pub focus: Option<Rect>,
    /// Where reading begins, if there is no focus.
    pub home: Option<Rect>,
    /// The least scale at which its text can be read.
    pub readable: f64,
}

#[derive(Clone, Copy)]
struct Camera {
    /// The point of the picture at the top left corner.
    origin: Point,
    scale: f64,
}

pub struct Viewport {
    frame: NodeRef,
    size: Vec2,
    /// `None` fits the picture.
    camera: Option<Camera>,
    /// The pointers that are down, with their places in the frame.
    pointers: Vec<(i32, Point)>,
    is_owners_drag: bool,
    watch: Option<SizeWatch>,
}

pub enum Input {
    Resized,
    Down(PointerEvent),
    Move(PointerEvent),
    Up(PointerEvent),
    DoubleClick(MouseEvent),
    Wheel(WheelEvent),
    Key(KeyboardEvent),
    Zoom(f64),
    Fit,
}

impl Viewport {
    fn camera(&self, props: &Props) -> Camera {
        self.camera.or_else(|| self.following(props)).unwrap_or_else(|| self.fitting(props))
    }

    fn scale_to_fit(&self, rect: Rect) -> f64 {
        (self.size.x / rect.width()).min(self.size.y / rect.height())
    }

    fn fitting(&self, props: &Props) -> Camera {
        let largest = if props.on_gesture.is_some() { LARGEST_FIT_TO_DRAW } else { LARGEST_FIT };
        let scale = self.scale_to_fit(props.bounds).min(largest * props.readable).max(1e-3);
        Camera { origin: props.bounds.center() - self.size / (2.0 * scale), scale }
    }

    /// Where the whole is too small to read, it moves in on the step. It moves by half a view, so most steps leave it still.
    fn following(&self, props: &Props) -> Option<Camera> {
        let (bounds, scale) =
            (props.bounds, props.readable * if props.page.mode == Mode::Present { CLOSE_UP } else { 1.0 });
        let is_worth_it = props.focus.is_some() || scale < MOST_UNSEEN * self.scale_to_fit(bounds);
        let focus = props.focus.or(props.home)?.inflate(12.0, 12.0);
        // Seeing all that the step speaks of comes before the size of the text.
        let scale = scale.min(self.scale_to_fit(focus)).max(self.scale_to_fit(bounds));
        let start = |view: f64, [low, high]: [f64; 2], [first, last]: [f64; 2]| {
            let near = ((low.midpoint(high) - view / 2.0) / (view / 2.0)).round() * view / 2.0;
            if view >= last - first {
                first.midpoint(last) - view / 2.0
            } else {
                near.max(high - view).min(low).min(last - view).max(first)
            }
        };
        let x = start(self.size.x / scale, [focus.x0, focus.x1], [bounds.x0, bounds.x1]);
        let y = start(self.size.y / scale, [focus.y0, focus.y1], [bounds.y0, bounds.y1]);
        (is_worth_it && props.readable > 1.003 * self.scale_to_fit(bounds))
            .then_some(Camera { origin: Point::new(x, y), scale })
    }

    fn fit(&mut self, props: &Props) {
        self.camera = self.following(props).map(|_| self.fitting(props));
    }

    fn in_frame(&self, event: &MouseEvent) -> Point {
        let corner = self
            .frame
            .cast::<Element>()
            .map(|frame| frame.get_bounding_client_rect())
            .map_or((0.0, 0.0), |rect| (rect.left(), rect.top()));
        Point::new(event.client_x().into(), event.client_y().into()) - corner
    }

    fn in_picture(&self, props: &Props, event: &MouseEvent) -> Point {
        let camera = self.camera(props);
        camera.origin + self.in_frame(event).to_vec2() / camera.scale
    }

    /// Zooms by `factor`, and brings what is at `from` in the frame to `to`.
    fn transform(&mut self, props: &Props, from: Point, to: Point, factor: f64) {
        let camera = self.camera(props);
        let scale = (camera.scale * factor).clamp(camera.scale.min(0.05), 8.0);
        self.camera =
            Some(Camera { origin: camera.origin + from.to_vec2() / camera.scale - to.to_vec2() / scale, scale });
    }

    fn press(&mut self, props: &Props, event: &PointerEvent) {
        self.pointers.push((event.pointer_id(), self.in_frame(event)));
        let (camera, down) = (
            self.camera(props),
            Gesture::Down {
                at: self.in_picture(props, event),
                adds: event.shift_key() || event.ctrl_key() || event.meta_key(),
            },
        );
        // A second finger turns an edit into a pinch.
        let gesture = if self.pointers.len() == 1 { down } else { Gesture::Cancel };
        self.is_owners_drag = props.on_gesture.as_ref().is_some_and(|owner| owner.emit(gesture));
        if props.on_gesture.is_some() {
            self.camera = Some(camera);
        }
        self.frame.cast::<Element>().iter().for_each(|frame| _ = frame.set_pointer_capture(event.pointer_id()));
    }

    fn drag(&mut self, props: &Props, event: &PointerEvent) -> Option<()> {
        let index = self.pointers.iter().position(|pointer| pointer.0 == event.pointer_id())?;
        let to = self.in_frame(event);
        let from = std::mem::replace(&mut self.pointers[index].1, to);
        match self.pointers.iter().find(|pointer| pointer.0 != event.pointer_id()) {
            _ if self.is_owners_drag => {
                props.on_gesture.as_ref()?.emit(Gesture::Move(self.in_picture(props, event))).then_some(())?
            }
            Some(&(_, other)) => self.transform(
                props,
                from.midpoint(other),
                to.midpoint(other),
                to.distance(other) / from.distance(other).max(1.0),
            ),
            None => self.transform(props, from, to, 1.0),
        }
        Some(())
    }

    fn key(&mut self, props: &Props, event: &KeyboardEvent) -> Option<()> {
        const PAN: f64 = 60.0;
        (!event.ctrl_key() && !event.meta_key() && !event.alt_key()).then_some(())?;
        let middle = (self.size / 2.0).to_point();
        match (event.key().as_str(), event.shift_key()) {
            ("+" | "=", _) => self.transform(props, middle, middle, ZOOM_STEP),
            ("-", _) => self.transform(props, middle, middle, 1.0 / ZOOM_STEP),
            ("0", _) => self.fit(props),
            (key, true) => self.transform(props, middle, middle - arrow(key)? * PAN, 1.0),
            _ => return None,
        }
        event.prevent_default();
        Some(())
    }
}

/// The direction of an arrow key.
pub(super) fn arrow(key: &str) -> Option<Vec2> {
    let keys =
        [("ArrowLeft", (-1.0, 0.0)), ("ArrowRight", (1.0, 0.0)), ("ArrowUp", (0.0, -1.0)), ("ArrowDown", (0.0, 1.0))];
    keys.into_iter().find(|known| known.0 == key).map(|known| known.1.into())
}

impl Component for Viewport {
    type Message = Input;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Viewport {
            frame: NodeRef::default(),
            size: Vec2::new(600.0, 400.0),
            camera: None,
            pointers: Vec::new(),
            is_owners_drag: false,
            watch: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let props = context.props();
        if props.bounds != old.bounds && !props.holds_still {
            self.camera = None;
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, input: Input) -> bool {
        let props = context.props();
        let middle = (self.size / 2.0).to_point();
        match input {
            Input::Resized => {
                let rect = self.frame.cast::<Element>().map(|frame| frame.get_bounding_client_rect());
                self.size = rect.map_or(self.size, |rect| Vec2::new(rect.width().max(1.0), rect.height().max(1.0)));
            }
            Input::Down(event) if event.button() == 0 => self.press(props, &event),
            Input::Down(_) => return false,
            Input::Move(event) => return self.drag(props, &event).is_some(),
            Input::Up(event) => {
                self.pointers.retain(|pointer| pointer.0 != event.pointer_id());
                let gesture = if event.type_() == "pointerup" {
                    Gesture::Up(self.in_picture(props, &event))
                } else {
                    Gesture::Cancel
                };
                props.on_gesture.iter().filter(|_| self.is_owners_drag).for_each(|owner| _ = owner.emit(gesture));
                self.is_owners_drag = false;
            }
            Input::DoubleClick(event) => match &props.on_gesture {
                Some(owner) => _ = owner.emit(Gesture::DoubleClick(self.in_picture(props, &event))),
                None => self.camera = None,
            },
            Input::Wheel(event) => {
                let (at, pixels) =
                    (self.in_frame(&event), event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 });
                self.transform(props, at, at, (1.0 - pixels / 600.0).clamp(0.7, 1.4));
            }
            Input::Key(event) => return self.key(props, &event).is_some(),
            Input::Zoom(factor) => self.transform(props, middle, middle, factor),
            Input::Fit => self.fit(props),
        }
        true
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first {
            context.link().send_message(Input::Resized);
            self.watch = SizeWatch::new(&self.frame, context.link().callback(|()| Input::Resized));
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let (page, camera) = (&props.page, self.camera(props));
        let seen = Rect::from_origin_size(camera.origin, (self.size / camera.scale).to_size());
        // Paper cannot pan.
        let seen = view_box(if page.is_printing { props.bounds } else { seen });
        let on_paper = format!(
            "--width:{:.0}px;--aspect:{:.3}",
            0.8 * props.bounds.width(),
            props.bounds.width() / props.bounds.height().max(1.0)
        );
        let onwheel = link.callback(|event: WheelEvent| {
            event.prevent_default();
            Input::Wheel(event)
        });
        html! {
            <div class={classes!("viewport", (camera.scale > 1.02 * self.scale_to_fit(props.bounds)).then_some("in-part"))} style={on_paper}>
                <div class="frame" ref={&self.frame} tabindex="0" role="group" aria-label={page.text(say::picture_keys(props.title.clone()))}
                    onpointerdown={link.callback(Input::Down)} onpointermove={link.callback(Input::Move)} onpointerup={link.callback(Input::Up)}
                    onpointercancel={link.callback(Input::Up)} ondblclick={link.callback(Input::DoubleClick)} onkeydown={link.callback(Input::Key)} {onwheel}>
                    <svg class="picture" viewBox={seen.clone()}>{props.children.clone()}</svg>
                    {props.over.clone().map(|over| html! { <svg class="picture over" viewBox={seen} aria-hidden="true">{over}</svg> })}
                </div>
                <div class="zoom">
                    {icon_button(icons::MINUS, page.text(say::zoom_out()), true, link.callback(|_| Input::Zoom(1.0 / ZOOM_STEP)))}
                    {icon_button(icons::PLUS, page.text(say::zoom_in()), true, link.callback(|_| Input::Zoom(ZOOM_STEP)))}
                    {icon_button(icons::FIT, page.text(say::zoom_fit()), true, link.callback(|_| Input::Fit))}
                </div>
            </div>
        }
    }
}
