//! Giving a sheet out: as a link, a file, or a package for a course system.

use std::rc::Rc;

use lextern_homework::hand_in::HandIn;
use lextern_homework::sheet::{Purpose, Sheet};
use lextern_worksheet::Message;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::SheetProps;
use crate::browser::files::{LARGEST_HEAP, gather, gathered};
use crate::browser::transfer;
use crate::homework::Command;
use crate::homework::engine::{Scope, use_found};
use crate::homework::store::Part;
use crate::queries::{Found, Query};
use crate::say;
use crate::shell::hall::qr_code;
use crate::state::Action;

pub fn save_button(scope: &Scope, sheet: &Rc<Sheet>, class: &'static str, label: Message) -> Html {
    let sheet = sheet.clone();
    scope.button(class, label, move |scope| {
        transfer::save(sheet.text().as_bytes(), &sheet.file_name(".toml"));
        scope.send(Command::Saved(Part::Sheet, sheet.text()));
    })
}

fn save_package(scope: &Scope, sheet: &Sheet) {
    let (sender, sheet) = (scope.clone(), sheet.clone());
    scope.wait(async move {
        match gathered(gather(&JsValue::NULL, LARGEST_HEAP * 1_000_000)).await {
            Some(site) => sender.download(Query::Package(sheet, site)),
            None => sender.notify(say::scorm_needs_site()),
        }
    });
}

#[component]
pub fn Giving(SheetProps { scope, sheet }: &SheetProps) -> Html {
    let (found, shows_code) = (use_found(scope, Some(Query::Fault(Sheet::clone(sheet)))), use_state(|| false));
    let (link, is_practice) = (scope.page.link_to(&sheet.link()), sheet.purpose == Purpose::Practice);
    let code = shows_code.then(|| qr_code(&scope.page, &link));
    let button = |label, press: fn(&Scope, &Sheet)| {
        let sheet = sheet.clone();
        scope.button("button", label, move |scope| press(scope, &sheet))
    };
    let save_blank = |_: &Scope, sheet: &Sheet| {
        transfer::save(HandIn::blank(sheet.for_students()).text().as_bytes(), &sheet.file_name("-students.toml"))
    };
    html! {
        <>
            if let Some(Found::Failed(why)) = found.as_deref() {
                {scope.sentence("bad", say::mend_first(why.clone()))}
            } else if found.is_some() {
                <h2>{scope.text(say::for_students())}</h2>
                {scope.sentence("", if is_practice { say::practice_carries() } else { say::hand_in_carries() })}
                {scope.sentence("", say::browser_can_read())}
                <div class="row">
                    {scope.button("button primary", say::copy_students_link(), move |scope| scope.page.act.emit(Action::Copy(link.clone())))}
                    {scope.button("button", say::show_code(), move |_| shows_code.set(!*shows_code))}
                    {button(say::save_students_file(), save_blank)}
                    if is_practice {
                        {button(say::save_scorm(), save_package)}
                    }
                </div>
                {code.unwrap_or_default()}
            }
            if found.is_some() {
                <h2>{scope.text(say::for_yourself())}</h2>
                {scope.sentence("", say::own_file_is())}
                <div class="row">{save_button(scope, sheet, "button", say::save_sheet())}</div>
            }
        </>
    }
}
