//! The page's state, which is a request and what the worker made of it, and all that can change it.

mod answers;
mod collections;
mod desk;
mod editing;
mod files;
mod hall;
mod practising;
mod sharing;
mod update;
mod view;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use lextern_worksheet::link::Mode;
use lextern_worksheet::sheet::Mark;
use lextern_worksheet::{Kind, Lang, Message, Refusal, Request, gallery};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::analysis::Client;
use crate::browser::address::{self, Address};
use crate::browser::drafts::Autosave;
use crate::browser::{keys, preferences, window};
use crate::state::{Action, Aid, Command, Hall, Marked, Origin, Page, Solved, Toast};
use crate::widgets::Kept;

pub struct App {
    page: Page,
    request: Request,
    /// Counts the times that the text was replaced from outside its editor.
    revision: u32,
    /// The request that the worker was last given, and whether it has answered.
    asked: Option<Rc<Request>>,
    is_busy: bool,
    /// How far long work has got.
    progress: Option<Message>,
    /// Why the worker gave no answer at all.
    failure: Option<Message>,
    /// The last good result, and why there is no newer one.
    solved: Option<Rc<Solved>>,
    refusal: Option<Rc<Refusal>>,
    /// Where each other tool was left.
    parked: [Option<Request>; Kind::ALL.len()],
    histories: [editing::History; Kind::ALL.len()],
    /// By [`Text`](lextern_worksheet::wording::Text).
    marked: [Rc<Marked>; 3],
    preferred: Lang,
    /// What the caret or the pointer is on in the source. The board lights it.
    cited: Option<Rc<Mark>>,
    /// What was clicked on the board. The editor shows where it was written.
    located: Option<Rc<Mark>>,
    /// Whether the visit began with no link and no draft.
    is_welcoming: bool,
    /// Whether the box for answers is to take the focus when it comes.
    wants_entry: bool,
    notices: Vec<Message>,
    /// The user's latest draft, while a link is shown in its place.
    own_draft: Option<Request>,
    /// Other ways to read the file that was opened.
    offers: Vec<(Message, Callback<MouseEvent>)>,
    toast: Option<(Toast, Option<Timeout>)>,
    address: Address,
    autosave: Autosave,
    hall: Hall,
    desk: desk::Desk,
    prints_steps: bool,
    /// The steps that keys have asked for while there was nothing yet to step through.
    pending_steps: Vec<isize>,
    /// The parts that a step does not change.
    kept: [Kept; 4],
    _listeners: [EventListener; 9],
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<App>) -> App {
        preferences::restore_theme();
        let page = Page {
            lang: preferences::language(),
            mode: Mode::Edit,
            goes_on: false,
            is_printing: false,
            act: context.link().callback(|action| action),
            client: Client::default(),
        };
        let (navigated, printed) = (page.on(|| Action::Navigated), page.on(|| Action::Printed));
        let mut app = App {
            request: gallery::first(Kind::Regex),
            revision: 0,
            asked: None,
            is_busy: false,
            progress: None,
            failure: None,
            offers: Vec::new(),
            solved: None,
            refusal: None,
            parked: Default::default(),
            histories: Default::default(),
            marked: Default::default(),
            located: None,
            is_welcoming: false,
            wants_entry: false,
            preferred: page.lang,
            cited: None,
            notices: Vec::new(),
            own_draft: None,
            toast: None,
            address: Address::default(),
            autosave: Autosave::default(),
            hall: Hall::default(),
            desk: Default::default(),
            prints_steps: false,
            pending_steps: Vec::new(),
            kept: Default::default(),
            _listeners: [
                keys::finish_drawing_before("keydown"),
                keys::finish_drawing_before("pointerdown"),
                keys::finish_drawing_after("click"),
                hall::on_keys(&page),
                hall::on_leaving_full_screen(&page),
                address::on_navigation(navigated),
                EventListener::new(&window(), "afterprint", move |_| printed.emit(())),
                on_files(&page, "dragover"),
                on_files(&page, "drop"),
            ],
            page,
        };
        app.apply(Action::Navigated);
        app
    }

    fn update(&mut self, _: &Context<App>, action: Action) -> bool {
        let is_step = matches!(action, Action::SetStep(_) | Action::StepBy(_) | Action::Cite(_));
        let before = (self.request.view, self.revision);
        self.apply(action);
        if !is_step || before != (self.request.view, self.revision) {
            self.kept = Default::default();
        }
        true
    }

    fn rendered(&mut self, _: &Context<App>, _: bool) {
        if !self.is_busy && std::mem::take(&mut self.wants_entry) {
            crate::shell::practice::focus_entry();
        }
    }

    fn view(&self, _: &Context<App>) -> Html {
        self.render()
    }
}

/// The whole page takes a dropped file. Dragged text is left to the editors.
fn on_files(page: &Page, name: &'static str) -> EventListener {
    let page = page.clone();
    EventListener::new_with_options(&window(), name, EventListenerOptions::enable_prevent_default(), move |event| {
        let data = event.unchecked_ref::<DragEvent>().data_transfer();
        if let Some(data) = data.filter(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            match data.files().and_then(|files| files.get(0)).filter(|_| name == "drop") {
                // A folder can be opened only during the event.
                Some(_) if address::fragment().starts_with(lextern_homework::sheet::ADDRESS) => {
                    crate::shell::desk::take_files(&page, &data)
                }
                Some(file) => page.act.emit(Action::ReadFile(file)),
                None => {}
            }
        }
    })
}
