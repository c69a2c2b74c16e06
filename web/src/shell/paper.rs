//! What only paper shows: the problem above the panels, and the steps below them.

use lextern_worksheet::{Request, Titled, Worksheet};
use yew::prelude::*;

use crate::say;
use crate::state::Page;
use crate::widgets::words;

pub fn problem(page: &Page, request: &Request) -> Html {
    // Laying out a megabyte that nobody sees would slow down typing.
    const LONGEST: usize = 100_000;
    let inputs = request.inputs.join("\n");
    let block = |text: &str| {
        let end = text.floor_char_boundary(LONGEST);
        html! { <pre>{text[..end].trim_end()}{(end < text.len()).then_some("…")}</pre> }
    };
    let texts = [
        Some(&request.source),
        request.takes_lexer().then_some(&request.lexer),
        request.takes_other().then_some(&request.other),
        Some(&inputs),
    ];
    html! {
        <div class="on-paper">
            <h2>{page.text(request.kind.title())}{" · "}{page.text(request.declaration().name(request.kind))}</h2>
            {for texts.into_iter().flatten().filter(|text| !text.trim().is_empty()).map(|text| block(text))}
        </div>
    }
}

pub fn steps(page: &Page, worksheet: &Worksheet) -> Html {
    html! {
        <div class="on-paper">
            <h2>{page.text(say::cli_steps())}</h2>
            <ol>{for worksheet.steps.iter().map(|step| html! { <li>{words(&step.sentence, page.lang)}</li> })}</ol>
        </div>
    }
}
