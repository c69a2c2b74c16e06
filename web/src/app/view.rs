//! How the state is laid out on the screen.

use lextern_sheet::board::Axis;
use lextern_worksheet::link::Mode;
use lextern_worksheet::sheet::PanelId;
use lextern_worksheet::{Key, Kind, Message, Worksheet};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Action, App};
use crate::board::Board;
use crate::divider::Handle;
use crate::say;
use crate::shell::chapter::Chapter;
use crate::shell::{controls, finding, hall, header, paper, practice, stages};
use crate::state::Travel;
use crate::widgets::{icon_button, icons, words};

impl App {
    pub(super) fn render(&self) -> Html {
        let (page, request) = (&self.page, &self.request);
        let solved = self.solved.as_ref().filter(|solved| solved.request.kind == request.kind);
        let is_stale = !self.is_busy && solved.is_some_and(|solved| Some(&solved.request) != self.asked.as_ref())
            || self.refusal.is_some();
        let width = request.option(Key::Editor).and_then(|rems| rems.parse::<u8>().ok());
        let is_folded = width == Some(0);
        let worksheet = solved.map(|solved| &solved.worksheet);
        let of_sheet = self.desk.reply.card.as_ref().filter(|_| self.desk.exercise.is_some());
        let [top, side, stage_bar, problem] = &self.kept;
        html! {
            <>
                {(page.mode == Mode::Edit).then(|| top.or(|| header::header(page, request.kind)))}
                {(self.is_welcoming && page.mode == Mode::Edit).then(|| finding::welcome(page))}
                {self.banner()}
                if self.desk.is_open {
                    {self.desk_view()}
                } else {
                <div class={classes!("workspace", self.card().into_iter().chain(of_sheet).any(|card| card.stands_alone).then_some("alone"), of_sheet.map(|_| "of-sheet"))} data-kind={request.kind.name()}>
                    if page.mode == Mode::Edit {
                        <aside class={classes!("sidebar", is_folded.then_some("folded"))} style={width.map(|rems| format!("--editor:{rems}rem"))}>
                            {side.or(|| self.sidebar(worksheet))}
                            {self.editor_divider(width)}
                        </aside>
                    }
                    <main aria-busy={self.is_busy.to_string()}>
                        {problem.or(|| paper::problem(page, request))}
                        {(page.mode == Mode::Present).then(|| hall::bar(page, request, &self.hall))}
                        {stage_bar.or(|| self.stage_bar(worksheet, is_folded))}
                        {of_sheet.map(|card| practice::card(page, card, say::sheets()))}
                        {self.card().map(|card| practice::card(page, card, say::practice()))}
                        {self.state_of_work()}
                        if let Some(refusal) = self.refusal.as_ref().filter(|refusal| !refusal.examples.is_empty()) {
                            <Chapter key={self.revision} page={page.clone()} refusal={refusal.clone()} />
                        } else if let Some(solved) = solved {
                            <Board page={page.clone()} solved={solved.clone()} step={solved.worksheet.step_index(request.step)} {is_stale}
                                is_asking={self.hall.is_asking} cited={self.cited.clone()} cuts={request.option(Key::Board).map(String::from)}
                                alone={request.option(Key::Alone).and_then(PanelId::from_name)} can_undo={self.can_travel(Travel::Back)} can_redo={self.can_travel(Travel::On)} />
                        } else if let Some(refusal) = &self.refusal {
                            <p class="no-result">{words(&refusal.error.message, page.lang)}</p>
                        }
                        {worksheet.filter(|_| self.prints_steps).map(|worksheet| paper::steps(page, worksheet))}
                        {hall::aids(page, &self.hall, &|| self.link())}
                    </main>
                </div>
                }
                <div role="status">{self.toast()}</div>
            </>
        }
    }

    fn stage_bar(&self, worksheet: Option<&Worksheet>, is_folded: bool) -> Html {
        let (page, request) = (&self.page, &self.request);
        let can_try = !self.is_practising() && worksheet.is_some_and(|own| own.steps.len() > 1);
        let options = self
            .refusal
            .as_ref()
            .map(|refusal| &refusal.options)
            .filter(|options| !options.is_empty())
            .or(worksheet.map(|worksheet| &worksheet.options));
        let options = options.into_iter().flatten().map(|control| controls::control(page, request, control));
        html! {
            <div class="stage-bar" hidden={page.mode != Mode::Edit}>
                {icon_button(icons::SIDEBAR, page.text(say::toggle_editor()), true, page.on(move || Action::SetOption(Key::Editor, (!is_folded).then(|| "0".into()))))}
                {stages::stages(page, request)}
                {finding::about(page, request)}
                {can_try.then(|| html! { <button class="button try" onclick={page.on(|| Action::Practise(true))}>{page.text(say::try_it())}</button> })}
                <div class="options">{for options}</div>
            </div>
        }
    }

    fn editor_divider(&self, width: Option<u8>) -> Html {
        // In the style sheet's `rem`, so that a link suits screens of any size.
        let usual = match self.request.kind {
            Kind::Lexer | Kind::Attributes => 24,
            _ => 19,
        };
        let (at, length) = (f64::from(width.unwrap_or(usual)), 80.0);
        let on_move = self.page.act.reform(|rems: Option<f64>| {
            Action::SetOption(Key::Editor, rems.map(|rems| (rems.round() as u8).clamp(14, 60).to_string()))
        });
        html! { <Handle label={self.page.text(say::editor_divider())} axis={Axis::Across} {at} {length} is_in_rem=true {on_move} /> }
    }

    /// Long work with the way to stop it, or the way on from work that gave no result.
    fn state_of_work(&self) -> Html {
        let page = &self.page;
        let raisable = self.refusal.as_ref().and_then(|refusal| refusal.raisable);
        let (class, message, label, onclick) = match (&self.failure, raisable) {
            _ if self.is_busy => (
                "progress",
                Some(self.progress.clone().unwrap_or_else(say::working)),
                say::stop(),
                page.on(|| Action::Stop),
            ),
            (Some(why), _) => ("failure", Some(why.clone()), say::try_again(), page.on(|| Action::Retry)),
            (_, Some((key, bound))) => {
                let raise = move || Action::SetOption(key, Some(bound.saturating_mul(4).to_string()));
                ("limit", None, say::raise_limit(), page.on(raise))
            }
            _ => return Html::default(),
        };
        html! {
            <div key={class} class={classes!("work", class)} role={self.failure.as_ref().map(|_| "alert")}>
                <p>{message.map(|message| html! { <span>{page.text(message)}</span> })}<button class="button" {onclick}>{page.text(label)}</button></p>
            </div>
        }
    }

    fn banner(&self) -> Html {
        let page = &self.page;
        let way_back = self.own_draft.clone().map(|draft| {
            let onclick = page.on(move || Action::Open(Box::new(draft.clone())));
            html! { <p>{page.text(say::viewing_link())}<button class="link" {onclick}>{page.text(say::back_to_draft())}</button></p> }
        });
        let offer = |(label, onclick): &(Message, Callback<MouseEvent>)| html! { <button class="link" {onclick}>{page.text(label.clone())}</button> };
        let offers =
            (!self.offers.is_empty()).then(|| html! { <p class="offers">{for self.offers.iter().map(offer)}</p> });
        let notices = self.notices.iter().map(|notice| html! { <p role="alert">{words(notice, page.lang)}</p> });
        html! {
            if way_back.is_some() || !self.notices.is_empty() {
                <div class={classes!("banner", (!self.notices.is_empty()).then_some("warning"))}>
                    <div>{for notices.chain(offers).chain(way_back)}</div>
                    {icon_button(icons::CLOSE, page.text(say::dismiss()), true, page.on(|| Action::DismissNotices))}
                </div>
            }
        }
    }

    fn toast(&self) -> Html {
        let Some((toast, _)) = &self.toast else { return Html::default() };
        let (page, text) = (&self.page, self.page.text(toast.message.clone()));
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
