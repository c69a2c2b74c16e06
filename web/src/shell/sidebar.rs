//! The source with its errors, the Read as line, and the inputs.

use lextern_worksheet::sheet::Control;
use lextern_worksheet::wording::Diagnostic;
use lextern_worksheet::{Kind, Refusal, Request, Worksheet, say};
use yew::prelude::*;

use super::controls::control;
use super::editor::{Editor, Severity};
use crate::app::{Action, Page};
use crate::widgets::words;

pub fn sidebar(
    page: &Page,
    request: &Request,
    revision: u32,
    worksheet: Option<&Worksheet>,
    refusal: Option<&Refusal>,
) -> Html {
    let worksheet = worksheet.filter(|_| refusal.is_none());
    let notes = worksheet.iter().flat_map(|worksheet| &worksheet.notes).map(|note| (note, Severity::Note));
    let diagnostics: Vec<(&Diagnostic, Severity)> =
        refusal.map(|refusal| (&refusal.error, Severity::Error)).into_iter().chain(notes).collect();
    let underlines: Vec<_> =
        diagnostics.iter().map(|(diagnostic, severity)| (diagnostic.span.clone(), *severity)).collect();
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
    });
    let is_text = request.kind == Kind::Lexer;
    let on_inputs = page.act.reform(move |text: String| {
        Action::SetInputs(if is_text { vec![text] } else { text.split('\n').map(String::from).collect() })
    });
    html! {
        <>
            <Editor id="source" {label} lang={page.lang} text={request.source.clone()} {revision} {underlines}
                signs={&["ε", "→", "∅"][..]} on_input={page.act.reform(Action::Type)} />
            <div class="diagnostics" id="source-diagnostics" aria-live="polite">
                {for diagnostics.iter().map(|&(shown, severity)| diagnostic(page, shown, severity))}
            </div>
            <section class="read-as" hidden={readings.is_empty() && worksheet.is_none_or(|worksheet| worksheet.summary.is_empty())}>
                <h2>{page.text(say::read_as())}</h2>
                {for readings.iter().map(|reading| control(page, reading, request.options.contains_key(&reading.key)))}
                {for summary}
            </section>
            <Editor id="inputs" label={page.text(if is_text { say::inputs_text() } else { say::inputs_words() })} lang={page.lang}
                text={request.inputs.join("\n")} {revision} on_input={on_inputs} />
        </>
    }
}

fn diagnostic(page: &Page, diagnostic: &Diagnostic, severity: Severity) -> Html {
    html! {
        <div class={classes!("diagnostic", severity.class())} role={(severity == Severity::Error).then_some("alert")}>
            if diagnostic.span.end > 0 {
                <p class="place">{page.text(say::at_line(diagnostic.line, diagnostic.column))}</p>
            }
            <p>{words(&diagnostic.message, page.lang)}</p>
            if let Some(hint) = &diagnostic.hint {
                <p class="hint">{words(hint, page.lang)}</p>
            }
        </div>
    }
}
