//! The files that take a class's marks out of the browser.

use lextern_homework::class::reports::{self, Decimals};
use lextern_homework::class::{self, Class, Decisions};
use lextern_homework::sheet::Sheet;
use lextern_worksheet::{Tone, Value};
use yew::prelude::*;

use super::Props;
use crate::browser::{transfer, window};
use crate::homework::Command;
use crate::homework::store::{Part, Store};
use crate::queries::{Marked, Query};
use crate::say;

/// A spreadsheet writes numbers as the browser's language does, whichever the page is in.
fn browsers_decimals() -> Option<Decimals> {
    #[wasm_bindgen::prelude::wasm_bindgen]
    extern "C" {
        type Number;
        #[wasm_bindgen(method, js_name = toLocaleString)]
        fn in_language(this: &Number, language: &str) -> String;
    }
    let half: Number = wasm_bindgen::JsCast::unchecked_into(wasm_bindgen::JsValue::from(0.5));
    half.in_language(&window().navigator().language()?).contains(',').then_some(Decimals::Comma)
}

#[component]
pub fn Exports(Props { scope, sheet, class, decisions, saved, .. }: &Props) -> Html {
    let chosen = use_state(|| None::<Decimals>);
    let decimals = chosen.or_else(browsers_decimals).unwrap_or(Decimals::usual_in(scope.page.lang));
    let assignment = use_state(|| None::<String>);
    let marks = class::marks(sheet, class, decisions);
    let (all, decided) = (reports::csv(sheet, &marks, Decimals::Point), decisions.text());
    let save = |class, label, name: String, text: String, part: Part| {
        let saved = if part == Part::Marks { all.clone() } else { text.clone() };
        scope.button(class, label, move |scope| {
            transfer::save(text.as_bytes(), &name);
            scope.send(Command::Saved(part, saved.clone()));
        })
    };
    let gradebook = class.gradebooks.last().map(|gradebook| {
        let headings = Vec::from_iter(
            gradebook.assignments().map(|heading| (Some(heading.to_string()), say::verbatim(Value::sign(heading)))),
        );
        let first = (None, say::assignment_as_titled());
        let list = (headings.len() > 1).then(|| {
            scope.list(
                say::assignment_is(),
                &*assignment,
                [first].into_iter().chain(headings),
                assignment.setter().into(),
            )
        });
        let (button, remarks) = match gradebook.fill(sheet, &marks, assignment.as_deref()) {
            Ok(filled) => {
                let count = (say::rows_filled(filled.count, gradebook.name.as_str()), Tone::Quiet);
                let remarks = Vec::from_iter(
                    [count].into_iter().chain(filled.remarks.into_iter().map(|remark| (remark, Tone::Bad))),
                );
                (
                    Some(save(
                        "button primary",
                        say::save_gradebook(),
                        gradebook.name.clone(),
                        filled.text,
                        Part::Marks,
                    )),
                    remarks,
                )
            }
            Err(why) => (None, vec![(why, Tone::Bad)]),
        };
        html! { <><div class="row">{button.unwrap_or_default()}{list.unwrap_or_default()}</div>{scope.remarks(remarks)}</> }
    });
    let has_decisions = **decisions != Decisions::default();
    let unsaved = [
        (saved[0] != Some(Store::stamp(&all))).then(say::marks_in_no_file),
        (has_decisions && saved[1] != Some(Store::stamp(&decided))).then(say::decisions_in_no_file),
    ];
    let (sheet, class, decisions) = (sheet.clone(), class.clone(), decisions.clone());
    let points = [Decimals::Point, Decimals::Comma].map(|one| (one, say::verbatim(Value::sign(one.print(1.5)))));
    let csv = save(
        if gradebook.is_some() { "button" } else { "button primary" },
        say::save_csv(),
        sheet.file_name(".csv"),
        reports::csv(&sheet, &marks, decimals),
        Part::Marks,
    );
    let decided = has_decisions
        .then(|| save("button", say::save_decisions(), sheet.file_name("-decisions.toml"), decided, Part::Decisions));
    let feedback = move |scope: &crate::homework::Scope| {
        scope.download(Query::Feedback(Marked {
            sheet: Sheet::clone(&sheet),
            class: Class::clone(&class),
            decisions: Decisions::clone(&decisions),
        }))
    };
    html! {
        <section class="exports" aria-label={scope.text(say::saving_marks())}>
            {gradebook.unwrap_or_else(|| scope.note(say::drop_the_gradebook()))}
            <div class="row">
                {csv}
                {scope.list(say::decimals_are(), &decimals, points, Callback::from(move |one| chosen.set(Some(one))))}
                {scope.button("button", say::save_feedback(), feedback)}
                {decided.unwrap_or_default()}
            </div>
            if let Some(note) = unsaved.into_iter().flatten().reduce(say::two_sentences) {
                {scope.sentence("unsaved", note)}
            }
        </section>
    }
}
