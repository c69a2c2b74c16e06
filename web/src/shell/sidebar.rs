//! The source with its errors, the Read as line, and the inputs.

use std::rc::Rc;

use lextern_worksheet::sheet::{Control, Mark};
use lextern_worksheet::wording::{Diagnostic, Text};
use lextern_worksheet::{Kind, Refusal, Request, Worksheet};
use yew::prelude::*;

use super::controls::control;
use super::editor::{Editor, Severity};
use crate::say;
use crate::state::{Action, Marked, Page, Travel};
use crate::widgets::words;

/// What the editors know beside the request.
pub struct Editing<'a> {
    pub revision: u32,
    pub marked: &'a [Rc<Marked>; 3],
    pub located: Option<Rc<Mark>>,
    /// By [`Travel`].
    pub can_travel: [bool; 2],
}

pub fn sidebar(
    page: &Page,
    request: &Request,
    Editing { revision, marked, located, can_travel }: Editing,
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
    tiny_sort::stable::sort_by_key(&mut errors, |own| own.0.span.start);
    let diagnostics: Vec<(&Diagnostic, Severity)> = suggestion.into_iter().chain(errors).chain(notes).collect();
    let is_first = |shown: &Diagnostic| error.is_some_and(|first| first == (shown, Severity::Error));
    let readings: &[Control] = refusal
        .map(|refusal| &refusal.readings[..])
        .or(worksheet.map(|worksheet| &worksheet.readings[..]))
        .unwrap_or_default();
    let summary =
        worksheet.iter().flat_map(|worksheet| &worksheet.summary).map(|line| html! { <p>{words(line, page.lang)}</p> });

    let label = page.text(match request.kind {
        Kind::Regex => say::source_regex(),
        Kind::Automaton => say::source_automaton(),
        Kind::Lexer => say::source_lexer(),
        Kind::Grammar => say::source_grammar(),
        Kind::Attributes => say::source_attributes(),
        Kind::Pda => say::source_pda(),
        Kind::Turing => say::source_turing(),
        Kind::Transducer => say::source_transducer(),
    });
    let is_text = request.scans_text();
    let on_inputs = page.act.reform(move |text: String| {
        Action::SetInputs(if is_text { vec![text] } else { text.split('\n').map(String::from).collect() })
    });
    let document = |which: Text, label: String, on_input: Callback<String>| {
        let (id, text) = (["source", "other", "lexer"][which as usize], request.text(which).to_string());
        let own = || diagnostics.iter().filter(|(diagnostic, _)| diagnostic.text == which);
        let underlines: Vec<_> = own().map(|(diagnostic, severity)| (diagnostic.span.clone(), *severity)).collect();
        let is_source = which == Text::Source;
        let [on_undo, on_redo] = [Travel::Back, Travel::On]
            .map(|way| (is_source && can_travel[way as usize]).then(|| page.on(move || Action::Travel(way))));
        let on_cite = if is_source { page.act.reform(Action::Cite) } else { Callback::noop() };
        html! {
            <>
                <Editor {id} {label} lang={page.lang} {text} {revision} {underlines} marked={marked[which as usize].clone()} located={located.clone()}
                    {on_input} {on_cite} {on_undo} {on_redo} />
                <div class="diagnostics" id={format!("{id}-diagnostics")} aria-live="polite">
                    {for own().map(|&(shown, severity)| diagnostic(page, shown, severity, is_first(shown)))}
                </div>
            </>
        }
    };
    html! {
        <>
            {document(Text::Source, label, page.act.reform(Action::Type))}
            {request.takes_other().then(|| document(Text::Other, page.text(if request.kind == Kind::Transducer { say::source_other_machine() } else { say::source_other() }), page.act.reform(Action::SetOther)))}
            {request.takes_lexer().then(|| document(Text::Lexer, page.text(say::source_attached()), page.act.reform(Action::SetLexer)))}
            <section class="read-as" hidden={readings.is_empty() && worksheet.is_none_or(|worksheet| worksheet.summary.is_empty())}>
                <h2>{page.text(say::read_as())}</h2>
                {for readings.iter().map(|reading| control(page, request, reading))}
                {for summary}
                {worksheet.and_then(|worksheet| own_notation(page, request, worksheet))}
            </section>
            <Editor id="inputs" label={page.text(if is_text { say::inputs_text() } else { say::inputs_words() })} lang={page.lang}
                text={request.inputs.join("\n")} {revision} on_input={on_inputs} />
            {super::help::help(page, request.kind)}
        </>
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
            <pre tabindex="0">{text.trim_end()}{worksheet.own_lexer.as_ref().map(|lexer| format!("\n\n{}", lexer.trim_end()))}</pre>
            <button class="button" onclick={page.on(|| Action::Rewrite)}>{page.text(say::replace_source())}</button>
        </details>
    })
}
