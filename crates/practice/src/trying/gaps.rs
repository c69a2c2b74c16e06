//! Questions for a view whose tables hold nothing to fill: each step's sentence, with the gap that the catalogue marks.

use lextern_worksheet::{Asking, Asks, Cell, Lang, Panel, Sort, Value, Worksheet, panel, question_row};

use crate::say;

/// Adds the panel of questions if there are any, and returns the tables that are asked.
pub fn tables(worksheet: &mut Worksheet, Asks { mut tables, mut questions }: Asks) -> Vec<Asking> {
    if tables.is_empty() {
        tables.push(Asking::questions());
    }
    let wants_gaps = questions.is_empty() && tables.iter().all(|asking| asking.panel == panel::QUESTIONS);
    for (index, step) in worksheet.steps.iter_mut().enumerate().filter(|_| wants_gaps) {
        let (mut sentence, question) = (step.sentence.clone(), Sort::Question.of(index));
        // Nobody can type what is shown cut short.
        let Some(answer) = sentence.cut_gaps().filter(|answer| !answer.text(Lang::En).contains('…')) else {
            continue;
        };
        let answer = if let Value::List(members) = answer { Value::Set(members) } else { answer };
        step.show([question]);
        questions.push(question_row(question, sentence.into(), Cell::of(answer), None));
    }
    let header = [say::column_question(), say::column_answer()];
    worksheet.panels.extend(
        (!questions.is_empty()).then(|| Panel::list(panel::QUESTIONS, say::panel_questions(), header, questions)),
    );
    tables
}
