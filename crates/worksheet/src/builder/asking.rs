//! How a view says what a student can be asked. Asking and marking are in `practice`, for all views at once.

use crate::{Builder, Cell, Lang, Mark, Message, PanelId, Row, Sort, Thing, Value, panel, say};

/// A cell, as a view's own functions see it.
pub struct Spot<'a> {
    pub row: usize,
    pub column: usize,
    /// What its row and its column are headed by.
    pub headings: [Value; 2],
    pub cells: &'a [Cell],
}

/// A wrong answer. Members are in the words of [`Value::text`].
#[derive(Default)]
pub struct Slip {
    pub typed: String,
    pub given: Vec<String>,
    pub extra: Vec<String>,
    pub missing: Vec<String>,
}

type Reply<To, With> = Box<dyn Fn(&Spot, &To) -> Option<With>>;

/// The cells of one table that a student fills.
pub struct Asking {
    pub panel: PanelId,
    pub is_asked: fn(&Spot) -> bool,
    /// What a cell is called.
    pub subject: Box<dyn Fn(&Spot) -> Value>,
    /// Whether most cells are empty. They are all asked, row by row, and a wrong one is not told what it lacks.
    pub is_sparse: bool,
    /// Whether there are keys for the members. Where those are whole words, keys would give them away.
    pub has_keys: bool,
    /// The smallest hint. Without one, the lines about the view serve.
    pub rule: Option<Message>,
    /// What an answer may hold, beside what the right ones do.
    pub symbols: Vec<Value>,
    /// The states that a student may give other names, each with what stands for it on the board.
    pub names: Vec<(String, Thing)>,
    /// The panels that would give answers away. They come back at the end.
    pub hides: &'static [PanelId],
    /// Turns what was typed into the table's own spelling, where the subject has others.
    pub respell: Reply<str, String>,
    /// Names a usual mistake.
    pub explain: Reply<Slip, Message>,
}

impl Asking {
    /// The last column, with each cell called by its headings.
    pub fn new(panel: PanelId) -> Asking {
        Asking {
            panel,
            is_asked: |spot| spot.column + 1 == spot.cells.len(),
            subject: Box::new(|spot| say::cell_of(spot.headings[1].clone(), spot.headings[0].clone()).into()),
            is_sparse: false,
            has_keys: true,
            rule: None,
            symbols: Vec::new(),
            names: Vec::new(),
            hides: &[],
            respell: Box::new(|_, _| None),
            explain: Box::new(|_, _| None),
        }
    }

    /// Every column but the first.
    pub fn grid(panel: PanelId) -> Asking {
        Asking { is_asked: |spot| spot.column > 0, ..Asking::new(panel) }
    }

    /// For a table whose rows follow one from another, and are called by their numbers.
    pub fn trace(panel: PanelId) -> Asking {
        Asking {
            subject: Box::new(|spot| say::cell_in_row(spot.headings[1].clone(), spot.row + 1).into()),
            ..Asking::new(panel)
        }
    }

    /// The rows of [`Builder::question`].
    pub fn questions() -> Asking {
        Asking { subject: Box::new(|spot| spot.headings[0].clone()), ..Asking::new(panel::QUESTIONS) }
    }
}

impl Slip {
    /// Whether the answer has just these members.
    pub fn is(&self, members: &[Value]) -> bool {
        members.len() == self.given.len() && members.iter().all(|member| self.given.contains(&member.text(Lang::En)))
    }
}

#[derive(Default)]
pub struct Asks {
    pub tables: Vec<Asking>,
    pub questions: Vec<Row>,
}

impl Builder<'_> {
    pub fn ask(&mut self, asking: impl FnOnce() -> Asking) {
        if let Some(asks) = &mut self.asks {
            asks.tables.push(asking());
        }
    }

    pub fn is_asking(&self) -> bool {
        self.asks.is_some()
    }

    /// Asks for what the last step adds, where no table holds that. It can be asked once `after` is there, or else in its turn.
    pub fn question(&mut self, subject: impl Into<Value>, answer: Cell, after: Option<Thing>) {
        let question = Sort::Question.of(self.worksheet.steps.len());
        if let Some((asks, step)) = self.asks.as_mut().zip(self.worksheet.steps.last_mut()) {
            step.show([question]);
            asks.questions.push(question_row(question, subject.into(), answer, after));
        }
    }
}

pub fn question_row(question: Thing, subject: Value, answer: Cell, after: Option<Thing>) -> Row {
    let mark = Mark::is(answer.mark.things().iter().copied().chain([question]));
    Row::new(Mark::default().during(after.unwrap_or(question)), [Cell::of(subject), answer.marked(mark)])
}
