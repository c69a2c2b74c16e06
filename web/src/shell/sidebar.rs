//! The source with its errors, the Read as line, and the inputs.

use std::rc::Rc;

use lextern_worksheet::{Control, Diagnostic, Mark, Refusal, Request, Text, Worksheet, outline};
use yew::prelude::*;

use super::controls::control;
use super::editor::{Editor, Severity};
use crate::say;
use crate::state::{Action, Field, Marked, Page};
use crate::widgets::words;

/// What the editors know beside the request.
pub struct Editing<'a> {
    pub marked: &'a [Rc<Marked>; 3],
    pub located: Option<Rc<Mark>>,
    /// Whether there is something to undo, and to redo.
    pub can_travel: [bool; 2],
}

pub fn sidebar(
    page: &Page,
    request: &Request,
    Editing { marked, located, can_travel }: Editing,
    worksheet: Option<&Worksheet>,
    refusal: Option<&Refusal>,
) -> Html {
    let worksheet = worksheet.filter(|_| refusal.is_none());
    let notes = worksheet.iter().flat_map(|worksheet| &worksheet.notes).map(|note| (note, Severity::Note));
    let suggestion = refusal.and_then(|refusal| refusal.suggestion.as_ref()).map(|note| (note, Severity::Note));
    let error = refusal
        .map(|refusal| (&refusal.error, if refusal.examples.is_empty() { Severity::Error } else { Severity::Note }));
    let later = refusal.iter().flat_map(|refusal| &refusal.later).map(|error| (error, Severity::Error));
    let mut errors = Vec::from_iter(error.into_iter().chain(later));
    errors.sort_by_key(|error| error.0.span.start);
    let diagnostics: Vec<(&Diagnostic, Severity)> = suggestion.into_iter().chain(errors).chain(notes).collect();
    let is_first = |shown: &Diagnostic| error.is_some_and(|first| first == (shown, Severity::Error));
    let readings: &[Control] = refusal
        .map(|refusal| &refusal.readings[..])
        .or(worksheet.map(|worksheet| &worksheet.readings[..]))
        .unwrap_or_default();
    let summary =
        worksheet.iter().flat_map(|worksheet| &worksheet.summary).map(|line| html! { <p>{words(line, page.lang)}</p> });

    let Some(tool) = outline::tool(request.kind) else { return Html::default() };
    let may_need_import =
        refusal.map_or(worksheet.is_some_and(|worksheet| worksheet.may_need_import), |refusal| refusal.may_need_import);
    let is_text = request.scans_text();
    let document = |which: Text, label: String| {
        let field = [Field::Source, Field::Other, Field::Lexer][which as usize];
        let (id, text) = (field.id(), request.text(which).to_string());
        let placed = || diagnostics.iter().filter(|(diagnostic, _)| diagnostic.text == which);
        let underlines: Vec<_> = placed().map(|(diagnostic, severity)| (diagnostic.span.clone(), *severity)).collect();
        html! {
            <key={id}>
                <Editor page={page.clone()} has_signs={!request.kind.is_code()} {field} {label} {text} {underlines} marked={marked[which as usize].clone()} located={located.clone()}
                    can_travel={(field == Field::Source).then_some(can_travel)} />
                <div class="diagnostics" id={format!("{id}-diagnostics")} aria-live="polite">
                    {(may_need_import && field == Field::Source).then(|| offer_import(page))}
                    {for placed().map(|&(shown, severity)| diagnostic(page, shown, severity, is_first(shown)))}
                </div>
            </>
        }
    };
    let documents = [
        Some(document(Text::Source, page.text(tool.source_label.clone()))),
        request.takes_other().then(|| document(Text::Other, page.text(tool.other_label.clone()))),
        request.takes_lexer().then(|| document(Text::Lexer, page.text(say::source_attached()))),
    ];
    html! {
        <>
            {Html::from_iter(documents.into_iter().flatten())}
            <section class="read-as" hidden={readings.is_empty() && worksheet.is_none_or(|worksheet| worksheet.summary.is_empty())}>
                <h2>{page.text(say::read_as())}</h2>
                {for readings.iter().map(|reading| control(page, request, reading))}
                {for summary}
                {worksheet.and_then(|worksheet| own_notation(page, request, worksheet))}
            </section>
            <Editor page={page.clone()} field={Field::Inputs} label={page.text(if is_text { say::inputs_text() } else { say::inputs_words() })}
                text={request.inputs.join("\n")} />
            {super::help::help(page, request.kind)}
        </>
    }
}

fn offer_import(page: &Page) -> Html {
    html! {
        <div class="diagnostic note">
            <p>{page.text(say::may_be_markup())}</p>
            <button class="button" onclick={page.on(|| Action::Translate)}>{page.text(say::import_text())}</button>
        </div>
    }
}

fn diagnostic(page: &Page, diagnostic: &Diagnostic, severity: Severity, is_alert: bool) -> Html {
    html! {
        <div class={classes!("diagnostic", severity.class())} role={is_alert.then_some("alert")}>
            if diagnostic.span.end > 0 {
                <p class="place">{page.text(say::at_line(diagnostic.line, diagnostic.column))}</p>
            }
            <p>{words(&diagnostic.message, page.lang)}</p>
            if let Some(hint) = &diagnostic.hint {
                <p class="hint">{words(hint, page.lang)}</p>
            }
            if let Some((label, remedy)) = diagnostic.remedy.clone().filter(|_| diagnostic.text == Text::Source) {
                <button class="button" onclick={page.on(move || Action::Remedy(remedy.clone()))}>{words(&label, page.lang)}</button>
            }
        </div>
    }
}

/// The document as Lextern writes it, unless the source is that already.
fn own_notation(page: &Page, request: &Request, worksheet: &Worksheet) -> Option<Html> {
    let bare = |text: &str| text.replace("->", "→").replace(char::is_whitespace, "");
    let text = worksheet.own_notation.as_ref().filter(|text| bare(text) != bare(&request.source))?;
    Some(html! {
        <details class="help own-notation">
            <summary>{page.text(say::own_notation())}</summary>
            <pre tabindex="0">{text.trim_end()}</pre>
            <button class="button" onclick={page.on(|| Action::Rewrite)}>{page.text(say::replace_source())}</button>
        </details>
    })
}
