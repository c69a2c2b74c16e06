//! The page's state, which is a request and what the worker made of it, and all that can change it.

mod banner;
mod collections;
mod documents;
mod editing;
mod files;
mod hall;
mod history;
mod homework;
mod lessons;
mod loading;
mod navigation;
mod results;
mod sharing;
mod update;
mod view;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Lang, Mark, Request};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::address::{self, Address};
use crate::browser::{keys, preferences, window};
use crate::client::Client;
use crate::state::{Action, Command, Hall, Page};
use crate::widgets::Kept;

pub struct App {
    page: Page,
    documents: documents::Documents,
    results: results::Results,
    address: Address,
    banner: banner::Banner,
    pointing: Pointing,
    hall: Hall,
    homework: crate::homework::Homework,
    awaited: Option<loading::Awaited>,
    language: loading::Language,
    /// The parts that a step does not change.
    kept: [Kept; 4],
    _listeners: Vec<EventListener>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The language whose messages have been fetched.
    pub lang: Lang,
}

/// What ties the editor and the board together.
#[derive(Default)]
struct Pointing {
    /// What the caret or the pointer is on in the source. The board lights it.
    cited: Option<Rc<Mark>>,
    /// What was clicked on the board. The editor shows where it was written.
    located: Option<Rc<Mark>>,
    /// Whether the box for answers is to take the focus when it comes.
    wants_entry: bool,
}

impl App {
    fn is_busy(&self) -> bool {
        self.results.is_busy || !self.shows_board()
    }

    fn shows_board(&self) -> bool {
        !self.homework.is_open
            && self.homework.board.as_ref().is_none_or(|board| !board.is_fetching)
            && self.awaited.is_none()
    }

    fn request(&self) -> &Request {
        self.documents.request()
    }
}

pub enum Input {
    Page(Action),
    Homework(Box<crate::homework::Command>),
}

impl Component for App {
    type Message = Input;
    type Properties = Props;

    fn create(context: &Context<App>) -> App {
        preferences::restore_theme();
        let page = Page {
            lang: context.props().lang,
            mode: Mode::Edit,
            goes_on: false,
            is_printing: false,
            prints_steps: false,
            act: context.link().callback(Input::Page),
            client: Client::default(),
        };
        let homework =
            crate::homework::Homework::new(context.link().callback(|command| Input::Homework(Box::new(command))));
        let scope = homework.scope(&page);
        let on = |event: &'static str, action: fn() -> Action| {
            let act = page.on(action);
            EventListener::new(&window(), event, move |_| keys::emit_and_draw(&act, ()))
        };
        let mut app = App {
            documents: documents::Documents::new(Request::new(crate::tools::first(), "")),
            results: Default::default(),
            address: Address::default(),
            banner: Default::default(),
            pointing: Pointing::default(),
            hall: Hall::default(),
            homework,
            awaited: None,
            language: loading::Language { preferred: preferences::language(), named: None, fetching: None },
            kept: Default::default(),
            _listeners: vec![
                keys::finish_drawing_before("keydown"),
                keys::finish_drawing_before("beforeinput"),
                keys::finish_drawing_before("pointerdown"),
                keys::finish_drawing_after("click"),
                keys::on_travel(page.act.reform(|way| Action::Hall(Command::Travel(way)))),
                hall::on_keys(&page),
                hall::on_leaving_full_screen(&page),
                address::on_navigation(page.on(|| Action::Navigated)),
                homework::on_storage(&scope),
                on("pagehide", || Action::Leaving),
                on("beforeprint", || Action::Printing(true)),
                on("afterprint", || Action::Printing(false)),
                on_files(&scope, "dragover"),
                on_files(&scope, "drop"),
            ],
            page,
        };
        app.apply(Action::Navigated);
        app
    }

    fn update(&mut self, _: &Context<App>, input: Input) -> bool {
        let is_step = matches!(input, Input::Page(Action::SetStep(_) | Action::StepBy(_) | Action::Cite(_)));
        let place = |app: &App| (app.request().view, app.hall.lesson.as_ref().map(|lesson| lesson.index));
        let before = place(self);
        match input {
            Input::Page(action) => self.apply(action),
            Input::Homework(command) => self.command_homework(*command),
        }
        if !is_step || before != place(self) {
            self.kept = Default::default();
        }
        true
    }

    fn rendered(&mut self, _: &Context<App>, _: bool) {
        if !self.is_busy() && std::mem::take(&mut self.pointing.wants_entry) {
            crate::shell::practice::focus_entry();
        }
    }

    fn view(&self, _: &Context<App>) -> Html {
        self.render()
    }
}

/// The whole page takes a dropped file. Dragged text is left to the editors.
fn on_files(scope: &crate::homework::Scope, name: &'static str) -> EventListener {
    let scope = scope.clone();
    EventListener::new_with_options(&window(), name, EventListenerOptions::enable_prevent_default(), move |event| {
        let data = event.unchecked_ref::<DragEvent>().data_transfer();
        if let Some(data) = data.filter(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            match data.files().and_then(|files| files.get(0)).filter(|_| name == "drop") {
                // A folder can be opened only during the event.
                Some(_) if address::fragment().starts_with(lextern_homework::sheet::ADDRESS) => {
                    crate::homework::take_files(&scope, &data)
                }
                Some(file) => scope.page.act.emit(Action::ReadFile(file)),
                None => {}
            }
        }
    })
}
