//! The screens of homework.
//!
//! What comes and goes beside a field stands in an `if`. A bare `Option` would shift its neighbours, and Yew would then
//! make the field anew while it is being typed in.

mod answering;
mod choosing;
mod exercise;
mod giving;
mod marking;
mod mistakes;
mod parts;
mod printing;
mod question;
mod writing;

use std::rc::Rc;

use answering::Answering;
use giving::Giving;
use lextern_homework::sheet::Sheet;
use marking::Marking;
use mistakes::Mistakes;
use printing::Printing;
use writing::Writing;
use yew::prelude::*;

use super::engine::Scope;
use super::store::{Part, Store};
use super::work::Work;
use super::{Command, Homework, Tab};
use crate::say;

#[derive(Properties, PartialEq)]
pub struct SheetProps {
    pub scope: Scope,
    pub sheet: Rc<Sheet>,
}

impl Homework {
    pub fn view(&self, scope: &Scope) -> Html {
        let progress = self.engine.progress();
        html! {
            <main class="homework" aria-busy={progress.is_some().to_string()}>
                <p class="busy">{progress.map(|message| scope.text(message))}</p>
                if self.is_open {
                    {self.work.as_ref().map_or_else(|| self.teachers(scope), |work| self.students(work, scope))}
                }
            </main>
        }
    }

    fn students(&self, work: &Work, scope: &Scope) -> Html {
        let (store, is_own) = (&self.store, work.course.is_none());
        let sets = if is_own { store.in_use(work.sheet()) } else { Vec::new() };
        if sets.len() > 1 {
            return choosing::choosing(scope, work.sheet(), &sets);
        }
        html! {
            <Answering key={work.home.clone()} scope={scope.clone()} work={work.clone()} has_earlier={work.earlier(store).is_some()}
                has_aside={is_own && !store.aside_from(&work.hand_in).is_empty()}
                is_preview={is_own && *work.sheet() == store.current().1.for_students()} />
        }
    }

    fn teachers(&self, scope: &Scope) -> Html {
        let (store, (number, sheet)) = (&self.store, self.store.current());
        let tab = |tab: Tab| {
            let label =
                [say::tab_write, say::tab_give, say::tab_print, say::tab_mark, say::tab_mistakes][tab as usize]();
            let current = (tab == self.tab).then_some("page");
            html! { <button aria-current={current} onclick={scope.on(move || Command::Tab(tab))}>{scope.text(label)}</button> }
        };
        let is_saved = sheet.exercises.is_empty() || store.saved(Part::Sheet) == Some(Store::stamp(&sheet.text()));
        let (class, decisions) = (self.marking.whole.clone(), Rc::new(store.decisions().unwrap_or_default()));
        let props = SheetProps { scope: scope.clone(), sheet: sheet.clone() };
        let screen = match self.tab {
            Tab::Write => {
                let others = store
                    .sheets()
                    .iter()
                    .filter(|other| *other.0 != number)
                    .map(|(&number, other)| (number, other.heading()));
                html! { <Writing key={number} scope={props.scope} sheet={props.sheet} others={Vec::from_iter(others)} begun={store.all_work()} /> }
            }
            _ if sheet.exercises.is_empty() => scope.note(say::sheet_first()),
            Tab::Give => html! { <Giving ..props /> },
            Tab::Print => html! { <Printing ..props /> },
            Tab::Mark => html! {
                <Marking key={number} scope={props.scope} sheet={props.sheet} {class} {decisions} links={store.class(number).links} faults={self.marking.faults()}
                    has_files={!self.marking.is_empty()} saved={[Part::Marks, Part::Decisions].map(|part| store.saved(part))} />
            },
            Tab::Mistakes => html! { <Mistakes scope={props.scope} sheet={props.sheet} {class} {decisions} /> },
        };
        html! {
            <>
                <div class="tabs">
                    {Html::from_iter(Tab::ALL.map(tab))}
                    if !is_saved {
                        <span class="unsaved">{scope.text(say::sheet_in_no_file())}{giving::save_button(scope, &sheet, "link", say::save_it())}</span>
                    }
                </div>
                <div class={classes!("page", (self.tab == Tab::Mark).then_some("broad"))}>{screen}</div>
            </>
        }
    }
}
