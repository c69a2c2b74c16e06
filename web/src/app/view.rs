//! How the state is laid out on the screen.

use lextern_worksheet::board::Axis;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Message, PanelId, Worksheet, intern, key, outline};
use yew::prelude::*;

use super::App;
use crate::board::Board;
use crate::divider::Handle;
use crate::say;
use crate::shell::chapter::Chapter;
use crate::shell::sidebar::{self, Editing};
use crate::shell::{controls, finding, hall, header, paper, practice, slide, stages};
use crate::state::{Action, Page, Travel};
use crate::widgets::{icon_button, icons, words};

impl App {
    pub(super) fn render(&self) -> Html {
        let (page, request) = (&self.page, self.documents.request());
        let (solved, is_stale) = (self.results.last_of(request.kind), self.results.is_stale());
        let card = self.results.card(request.kind).filter(|_| request.is_practice());
        let width = request.option(key::EDITOR).and_then(|rems| rems.parse::<u8>().ok());
        let is_folded = width == Some(0);
        let worksheet = solved.map(|solved| &solved.worksheet);
        let of_sheet = self.homework.card();
        let of_sheet = of_sheet.as_ref();
        let [top, side, stage_bar, problem] = &self.kept;
        html! {
            <>
                {(page.mode == Mode::Edit).then(|| top.or(|| header::header(page, self.awaited.as_ref().map_or(request.kind, |awaited| awaited.kind))))}
                {self.banner.view(page)}
                if let Some(awaited) = &self.awaited {
                    {awaited.view(page)}
                } else if !self.shows_board() {
                    {self.homework.view(&self.scope())}
                } else {
                <div class={classes!("workspace", card.into_iter().chain(of_sheet).any(|card| card.stands_alone).then_some("alone"), of_sheet.map(|_| "of-sheet"), self.has_long_lines().then_some("long-lines"))} data-kind={request.kind.name()}>
                    if page.mode == Mode::Edit {
                        <aside class={classes!("sidebar", is_folded.then_some("folded"))} style={width.map(|rems| format!("--editor:{rems}rem"))}>
                            {side.or(|| self.sidebar(worksheet))}
                            {self.editor_divider(width)}
                        </aside>
                    }
                    <main aria-busy={self.results.is_busy.to_string()}>
                        {problem.or(|| paper::problem(page, request))}
                        {(page.mode == Mode::Present || self.hall.lesson.is_some()).then(|| hall::bar(page, request, &self.hall, self.is_at_question()))}
                        {stage_bar.or(|| self.stage_bar(worksheet, is_folded))}
                        {of_sheet.map(|card| practice::card(page, card, say::sheets()))}
                        {card.map(|card| practice::card(page, card, say::practice()))}
                        {worksheet.and_then(|worksheet| worksheet.caption.as_ref()).filter(|_| !is_stale).map(|caption| stages::caption(page, caption))}
                        {self.state_of_work()}
                        if self.is_at_question() {
                            {slide::question(page, request, self.task())}
                        } else if let Some(refusal) = self.results.refusal.as_ref().filter(|refusal| !refusal.examples.is_empty()) {
                            <Chapter page={page.clone()} refusal={refusal.clone()} />
                        } else if let Some(solved) = solved {
                            <Board page={page.clone()} solved={solved.clone()} step={solved.worksheet.step_index(request.step)} {is_stale}
                                is_asking={self.hall.is_asking} cited={self.pointing.cited.clone()} cuts={request.option(key::BOARD).map(String::from)}
                                alone={request.option(key::ALONE).map(|name| PanelId(intern(name)))} can_undo={self.documents.can_travel(Travel::Back)} can_redo={self.documents.can_travel(Travel::On)} />
                        } else if let Some(refusal) = &self.results.refusal {
                            <p class="no-result">{words(&refusal.error.message, page.lang)}</p>
                        }
                        {((page.goes_on || self.is_at_question()) && !self.has_player()).then(|| slide::way_on(page))}
                        {worksheet.filter(|_| page.prints_steps).map(|worksheet| paper::steps(page, worksheet))}
                        {hall::aids(page, &self.hall, &|| self.link())}
                    </main>
                </div>
                }
                <div role="status">{self.banner.toast(page)}</div>
            </>
        }
    }

    fn stage_bar(&self, worksheet: Option<&Worksheet>, is_folded: bool) -> Html {
        let (page, request) = (&self.page, self.documents.request());
        let can_try = !request.is_practice() && worksheet.is_some_and(|worksheet| worksheet.steps.len() > 1);
        let options = self
            .results
            .refusal
            .as_ref()
            .map(|refusal| &refusal.options)
            .filter(|options| !options.is_empty())
            .or(worksheet.map(|worksheet| &worksheet.options));
        let options = options.into_iter().flatten().map(|control| controls::control(page, request, control));
        html! {
            <div class="stage-bar" hidden={page.mode != Mode::Edit}>
                {icon_button(icons::SIDEBAR, page.text(say::toggle_editor()), true, page.on(move || Action::SetOption(key::EDITOR, (!is_folded).then(|| "0".into()))))}
                {stages::stages(page, request)}
                {finding::about(page, request)}
                {can_try.then(|| html! { <button class="button try" onclick={page.on(|| Action::Practise(true))}>{page.text(say::try_it())}</button> })}
                <div class="options">{for options}</div>
            </div>
        }
    }

    /// What a slide asks.
    fn task(&self) -> Option<Message> {
        let worksheet = self.results.current()?;
        Some(worksheet.task.clone().unwrap_or_else(|| self.request().name()))
    }

    fn has_long_lines(&self) -> bool {
        outline::tool(self.request().kind).is_some_and(|tool| tool.has_long_lines)
    }

    fn editor_divider(&self, width: Option<u8>) -> Html {
        // In the style sheet's `rem`, so that a link suits screens of any size.
        let usual = if self.has_long_lines() { 24 } else { 19 };
        let (at, length) = (f64::from(width.unwrap_or(usual)), 80.0);
        let on_move = self.page.act.reform(|rems: Option<f64>| {
            Action::SetOption(key::EDITOR, rems.map(|rems| (rems.round() as u8).clamp(14, 60).to_string()))
        });
        html! { <Handle label={self.page.text(say::editor_divider())} axis={Axis::Across} {at} {length} is_in_rem=true {on_move} /> }
    }

    /// Long work with the way to stop it, or the way on from work that gave no result.
    fn state_of_work(&self) -> Html {
        let page = &self.page;
        let raisable = self.results.refusal.as_ref().and_then(|refusal| refusal.raisable);
        let (class, message, label, onclick) = match (&self.results.failure, raisable) {
            _ if self.results.is_busy => (
                "progress",
                Some(self.results.progress.clone().unwrap_or_else(say::working)),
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
        work_line(page, class, message, Some((label, onclick)))
    }

    fn sidebar(&self, worksheet: Option<&Worksheet>) -> Html {
        let editing = Editing {
            marked: &self.results.marked,
            located: self.pointing.located.clone(),
            can_travel: [Travel::Back, Travel::On].map(|way| self.documents.can_travel(way)),
        };
        sidebar::sidebar(&self.page, self.request(), editing, worksheet, self.results.refusal.as_deref())
    }
}

/// A line about work that is going on or has failed, and a button for it.
pub fn work_line(
    page: &Page,
    class: &'static str,
    message: Option<Message>,
    button: Option<(Message, Callback<MouseEvent>)>,
) -> Html {
    let message = message.map(|message| html! { <span>{page.text(message)}</span> });
    let button = button.map(|(label, onclick)| html! { <button class="button" {onclick}>{page.text(label)}</button> });
    html! { <div key={class} class={classes!("work", class)} role={(class == "failure").then_some("alert")}><p>{message}{button}</p></div> }
}
