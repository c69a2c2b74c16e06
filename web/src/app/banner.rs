//! What the page tells the user beside the result: notices at the top, and a toast at the edge.

use gloo_timers::callback::Timeout;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Message, Request};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::say;
use crate::shell::finding;
use crate::state::{Action, Page, Toast};
use crate::widgets::{icon_button, icons, words};

const TOAST_MILLISECONDS: u32 = 3500;

#[derive(Default)]
pub struct Banner {
    /// Whether the visit began with no link and no draft.
    pub is_welcoming: bool,
    pub notices: Vec<Message>,
    /// The user's latest draft, while a link is shown in its place.
    pub own_draft: Option<Request>,
    /// Other ways to read the file that was opened.
    pub offers: Vec<(Message, Callback<MouseEvent>)>,
    toast: Option<(Toast, Option<Timeout>)>,
}

impl Banner {
    pub fn notify(&mut self, notice: Message) {
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    pub fn clear(&mut self) {
        (self.notices, self.own_draft, self.offers) = (Vec::new(), None, Vec::new());
    }

    pub fn set_toast(&mut self, toast: Option<Toast>, page: &Page) {
        let hide = page.on(|| Action::Toast(None));
        self.toast = toast.map(|toast| {
            let timer = toast.link.is_none().then(|| Timeout::new(TOAST_MILLISECONDS, move || hide.emit(())));
            (toast, timer)
        });
    }

    pub fn view(&self, page: &Page) -> Html {
        let way_back = self.own_draft.clone().map(|draft| {
            let onclick = page.on(move || Action::Open(Box::new(draft.clone())));
            html! { <p>{page.text(say::viewing_link())}<button class="link" {onclick}>{page.text(say::back_to_draft())}</button></p> }
        });
        let offer = |(label, onclick): &(Message, Callback<MouseEvent>)| html! { <button class="link" {onclick}>{page.text(label.clone())}</button> };
        let offers =
            (!self.offers.is_empty()).then(|| html! { <p class="offers">{for self.offers.iter().map(offer)}</p> });
        let notices = self.notices.iter().map(|notice| html! { <p role="alert">{words(notice, page.lang)}</p> });
        html! {
            <>
                {(self.is_welcoming && page.mode == Mode::Edit).then(|| finding::welcome(page))}
                if way_back.is_some() || !self.notices.is_empty() {
                    <div class={classes!("banner", (!self.notices.is_empty()).then_some("warning"))}>
                        <div>{for notices.chain(offers).chain(way_back)}</div>
                        {icon_button(icons::CLOSE, page.text(say::dismiss()), true, page.on(|| Action::DismissNotices))}
                    </div>
                }
            </>
        }
    }

    pub fn toast(&self, page: &Page) -> Html {
        let Some((toast, _)) = &self.toast else { return Html::default() };
        let text = page.text(toast.message.clone());
        let onfocus = Callback::from(|event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select());
        html! {
            <div class="toast">
                {&text}
                if let Some(link) = &toast.link {
                    <input readonly=true value={link.clone()} aria-label={text.clone()} {onfocus} />
                    {icon_button(icons::CLOSE, page.text(say::dismiss()), true, page.on(|| Action::Toast(None)))}
                }
            </div>
        }
    }
}
