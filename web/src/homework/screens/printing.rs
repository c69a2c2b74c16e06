//! A sheet as an exam paper or as its key, ready to print.

use lextern_homework::paper::{Block, Edition, Exported};
use lextern_homework::sheet::Sheet;
use yew::prelude::*;

use super::SheetProps;
use super::parts::Shape;
use super::question::part;
use crate::browser::window;
use crate::homework::engine::{Scope, use_found};
use crate::queries::{Found, Query};
use crate::say;

fn block(scope: &Scope, block: &Block<Exported>) -> Html {
    match block {
        Block::Heading(heading) => html! { <h3>{scope.words(heading)}</h3> },
        Block::Text(text) => part(scope, text),
        Block::Figure(Exported { title, markup, is_blank }) => html! {
            <figure class={is_blank.then_some("blank")}>
                <figcaption>{scope.words(title)}</figcaption>
                {Html::from_html_unchecked(markup.clone().into())}
            </figure>
        },
        Block::List(items) => html! { <ol>{for items.iter().map(|item| html! { <li>{scope.words(item)}</li> })}</ol> },
        Block::Room(height) => html! { <div class="room" style={format!("height:{height}cm")} /> },
    }
}

#[component]
pub fn Printing(SheetProps { scope, sheet }: &SheetProps) -> Html {
    let (edition, student) = (use_state(|| Edition::Exam), use_state(String::new));
    let found = use_found(scope, Some(Query::Paper(Sheet::clone(sheet), *edition, String::clone(&student))));
    let latex = Query::Latex(Sheet::clone(sheet), *edition, String::clone(&student));
    let editions = [(Edition::Exam, say::edition_exam()), (Edition::Key, say::paper_key())];
    let is_drawn = sheet.exercises.iter().any(|exercise| exercise.generate.is_some());
    match found.as_deref() {
        Some(Found::Failed(why)) => scope.sentence("bad", say::mend_first(why.clone())),
        Some(Found::Paper(paper)) => html! {
            <>
                <div class="row">
                    {scope.list(say::edition_is(), &*edition, editions, edition.setter().into())}
                    if is_drawn {
                        {scope.field(say::paper_for(), Shape::Wide, &*student, student.setter().into())}
                    }
                    {scope.button("button primary", say::print_paper(), |_| _ = window().print())}
                    {scope.button("button", say::save_latex(), move |scope| scope.download(latex.clone()))}
                </div>
                <div class="paper">
                    if let Some(title) = paper.title.as_ref() {
                        <h2 class="title">{scope.words(title)}</h2>
                    }
                    {Html::from_iter(paper.blocks.iter().map(|one| block(scope, one)))}
                </div>
            </>
        },
        _ => Html::default(),
    }
}
