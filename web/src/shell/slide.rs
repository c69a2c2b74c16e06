//! What a slide states: its texts in full before the first step, and in brief above every other.

use lextern_worksheet::show::results::with_verdict;
use lextern_worksheet::{Message, Request, key, outline};
use yew::prelude::*;

use crate::say;
use crate::state::{Action, Page};
use crate::widgets::{icon_button, icons, keep_focus, words};

/// Bytes of one text that are laid out.
const LONGEST: usize = 20_000;

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text[..text.floor_char_boundary(LONGEST)].lines().map(str::trim_end).filter(|line| !line.is_empty())
}

/// The expression or the grammar, with its lines side by side. A longer text of another kind gives way to its input.
pub fn brief(request: &Request) -> Html {
    const SHORT: usize = 80;
    let Some(tool) = outline::tool(request.kind) else { return Html::default() };
    let is_short = |text: &str| text.len() <= SHORT && lines(text).count() <= 3;
    let picked = request.option(key::PICK).and_then(|number| number.parse().ok()).unwrap_or(1usize);
    let input =
        || inputs(request).nth(picked.saturating_sub(1)).filter(|input| is_short(input) && !request.scans_text());
    let stated = if tool.is_stated || is_short(&request.source) { Some(request.source.as_str()) } else { input() };
    let lines = stated.into_iter().flat_map(lines).map(str::trim).filter(|line| !line.starts_with("//"));
    let line = |line: &str| html! { <><code>{line.replace("->", "→")}</code>{" "}</> };
    html! { if stated.is_some() { <span class="given">{for lines.map(line)}</span> } }
}

/// Without the verdicts that are expected, which are no part of the question.
fn inputs(request: &Request) -> impl Iterator<Item = &str> {
    let inputs = request.inputs.iter().filter(|_| request.declaration().takes_input);
    inputs.map(|line| with_verdict(line).map_or(line.as_str(), |judged| judged.0))
}

pub fn question(page: &Page, request: &Request, task: Option<Message>) -> Html {
    let Some(tool) = outline::tool(request.kind) else { return Html::default() };
    let inputs = Vec::from_iter(inputs(request)).join("\n");
    let texts = [
        (tool.source_label.clone(), Some(&request.source)),
        (say::source_attached(), request.takes_lexer().then_some(&request.lexer)),
        (tool.other_label.clone(), request.takes_other().then_some(&request.other)),
        (say::input_is(), Some(&inputs)),
    ];
    let texts = Vec::from_iter(
        texts
            .into_iter()
            .filter_map(|(label, text)| Some((label, Vec::from_iter(lines(text?)))).filter(|text| !text.1.is_empty())),
    );
    // The style sheet makes the text as large as these allow.
    let rows: usize = texts.iter().map(|text| text.1.len() + 2).sum();
    let columns = texts.iter().flat_map(|text| &text.1).map(|line| line.chars().count()).max().unwrap_or(1);
    let text =
        |(label, lines): (Message, Vec<&str>)| html! { <><h2>{page.text(label)}</h2><pre>{lines.join("\n")}</pre></> };
    html! {
        <>
            <p class="posed-task" aria-live="polite">{task.map(|task| words(&task, page.lang))}</p>
            <section class="posed" tabindex="0" aria-label={page.text(say::slide_question())} style={format!("--rows:{rows};--columns:{columns}")}>
                <div>{for texts.into_iter().map(text)}</div>
            </section>
        </>
    }
}

/// In place of the player, where there are no steps on show.
pub fn way_on(page: &Page) -> Html {
    html! {
        <footer class="player">
            <div class="transport" role="group" aria-label={page.text(say::player())}>
                <div class="buttons way-on" onmousedown={keep_focus}>
                    {icon_button(icons::BACK, page.text(say::previous_step()), page.goes_on, page.on(|| Action::StepBy(-1)))}
                    {icon_button(icons::NEXT, page.text(say::next_step()), true, page.on(|| Action::StepBy(1)))}
                </div>
            </div>
        </footer>
    }
}
