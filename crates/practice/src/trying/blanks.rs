//! The cells that are asked, each with its answer and the steps that fill it.

use lextern_worksheet::{
    Asking, Body, Cell, Join, Lang, Mark, Message, Spot, Table, Thing, Timeline, Tone, Value, Worksheet, panel,
};

use crate::spelling::Vocabulary;
use crate::{say, stable_hash};

/// Nobody fills more by hand.
const MOST_BLANKS: usize = 600;

#[derive(Clone, PartialEq)]
pub enum Answer {
    /// In any order; and the name that the set gets, if it gets one.
    Members(Vec<Value>, Option<String>),
    Groups(Vec<Vec<Value>>),
    Text(Value),
}

pub struct Blank {
    /// Its table among those that are asked, its row and its column.
    pub place: [usize; 3],
    pub subject: Value,
    pub answer: Answer,
    pub steps: Vec<usize>,
    /// The step that brings its row, unless that is there from the start.
    pub row_step: Option<usize>,
}

/// A blank and its answer, as a student could type them.
pub struct Solution {
    pub place: [usize; 3],
    pub subject: String,
    pub value: Value,
    /// One, unless the answer is a set.
    pub members: Vec<String>,
    pub is_set: bool,
    /// Of the state that it brings, if the student may choose another.
    pub name: Option<String>,
}

pub struct Blanks<'a> {
    pub worksheet: &'a Worksheet,
    pub timeline: Timeline,
    pub tables: &'a [Asking],
    /// The lines about the view.
    about: Message,
    pub all: Vec<Blank>,
    /// For each step, the blanks that it helps to fill.
    pub by_step: Vec<Vec<usize>>,
    /// For each table.
    vocabularies: Vec<Vocabulary>,
}

/// Without its words, which differ by language and may be reworded.
fn names_in(mut value: Value) -> String {
    match value {
        Value::Message(_) => value.parts().iter().cloned().map(names_in).collect(),
        _ => value.text(Lang::En),
    }
}

/// Each of the `earlier` answers that `question` quotes gives way to its number.
fn hide_answers(question: &mut Message, earlier: &[&Blank]) {
    for argument in question.arguments() {
        let text = argument.text(Lang::En);
        let is_quoted = |blank: &&&Blank| {
            let Solution { value, members, .. } = blank.solution();
            value.text(Lang::En) == text || (text.starts_with('{') && members.contains(&text))
        };
        match (&mut *argument, earlier.iter().rfind(is_quoted)) {
            (Value::Message(inner), _) => hide_answers(inner, earlier),
            (Value::Number(_), _) | (_, None) => {}
            (_, Some(blank)) => *argument = say::earlier_answer(blank.place[1] + 1).into(),
        }
    }
}

impl Answer {
    fn of(cell: &Cell) -> Answer {
        let is_filler = |value: &Value| [Value::sign("–"), Value::sign("synch")].contains(value);
        let items = cell.items.iter().filter(|item| item.tone != Tone::Struck && !is_filler(&item.value));
        let values = Vec::from_iter(items.map(|item| item.value.clone()));
        let members = |value: &Value| if let Value::Set(members) = value { Some(members.clone()) } else { None };
        match (cell.join, &values[..]) {
            (Join::Set | Join::Lines, _) | (_, []) => Answer::Members(values, None),
            (Join::Commas, _) if let Some(groups) = values.iter().map(members).collect() => Answer::Groups(groups),
            (_, [Value::Set(members)]) => Answer::Members(members.clone(), None),
            (_, [Value::Set(members), _, Value::State(name)]) => Answer::Members(members.clone(), Some(name.clone())),
            (_, [only]) => Answer::Text(only.clone()),
            (Join::Commas, _) => Answer::Text(Value::List(values)),
            _ => Answer::Text(Value::Sequence(values)),
        }
    }

    fn members(&self) -> Vec<Value> {
        match self {
            Answer::Members(members, _) => members.clone(),
            Answer::Groups(groups) => groups.concat(),
            Answer::Text(_) => Vec::new(),
        }
    }

    pub fn value(&self) -> Value {
        match self {
            Answer::Members(members, _) => Value::Set(members.clone()),
            Answer::Groups(groups) => Value::list(groups.iter().cloned().map(Value::Set)),
            Answer::Text(value) => value.clone(),
        }
    }
}

impl Blank {
    pub fn has_members(&self) -> bool {
        !matches!(self.answer, Answer::Text(_))
    }

    pub fn name(&self) -> Option<&String> {
        if let Answer::Members(_, name) = &self.answer { name.as_ref() } else { None }
    }

    pub fn solution(&self) -> Solution {
        let mut value = self.answer.value();
        let members = if self.has_members() { value.parts().to_vec() } else { vec![value] };
        let members = members.iter().map(|member| member.text(Lang::En)).collect();
        Solution {
            place: self.place,
            value: self.answer.value(),
            subject: self.subject.text(Lang::En),
            members,
            is_set: self.has_members(),
            name: self.name().cloned(),
        }
    }
}

/// A table that is sent by windows is too large to fill.
pub fn table<'a>(worksheet: &'a Worksheet, asking: &Asking) -> Option<&'a Table> {
    let Body::Table(table) = &worksheet.panel(asking.panel)?.body else { return None };
    table.is_whole().then_some(table)
}

fn spot(table: &Table, row: usize, column: usize) -> Spot<'_> {
    let cells = &table.rows[row].cells;
    let heading = cells[0].items.last().map_or(Value::sign(""), |item| item.value.clone());
    Spot { row, column, headings: [heading, table.header.get(column).cloned().unwrap_or(Value::sign(""))], cells }
}

impl<'a> Blanks<'a> {
    /// The same for texts that ask the same, with the same answers, in the same places.
    pub fn fingerprint(&self) -> u64 {
        let line = |blank: &Blank| {
            let Solution { place: [table, row, column], mut members, .. } = blank.solution();
            members.sort();
            format!("{table}.{row}.{column} {} {}\n", names_in(blank.subject.clone()), members.join(" "))
        };
        stable_hash(&String::from_iter(self.all.iter().map(line))) >> u32::BITS
    }

    pub fn new(worksheet: &'a Worksheet, tables: &'a [Asking], about: Message) -> Blanks<'a> {
        let (timeline, mut all, mut vocabularies) = (Timeline::new(&worksheet.steps), Vec::new(), Vec::new());
        for (index, asking) in tables.iter().enumerate() {
            let (mut in_table, mut turn) = (Vec::new(), 0);
            let table = table(worksheet, asking);
            for (table, (at, row)) in
                table.into_iter().flat_map(|table| table.rows.iter().enumerate().map(move |row| (table, row)))
            {
                for (column, cell) in
                    row.cells.iter().enumerate().filter(|cell| asking.is_sparse || *cell.1 != Cell::default())
                {
                    let spot = spot(table, at, column);
                    if !(asking.is_asked)(&spot) {
                        continue;
                    }
                    let marks = cell.items.iter().map(|item| &item.mark).chain([&cell.mark]);
                    let each = marks.clone().flat_map(Mark::things).map(|&thing| timeline.step_of(&Mark::is([thing])));
                    let mut steps = Vec::from_iter(each.chain(marks.map(|mark| timeline.step_of(mark))).flatten());
                    let row_step = timeline.step_of(&row.mark);
                    steps.extend(row_step.filter(|_| steps.is_empty() && !asking.is_sparse));
                    steps.sort_unstable();
                    steps.dedup();
                    turn = steps.last().copied().filter(|_| !asking.is_sparse).unwrap_or(turn);
                    in_table.push((
                        turn,
                        Blank {
                            place: [index, at, column],
                            subject: (asking.subject)(&spot),
                            answer: Answer::of(cell),
                            steps,
                            row_step,
                        },
                    ));
                }
            }
            in_table.sort_by_key(|ordered| ordered.0);
            vocabularies.push(Vocabulary::new(
                in_table.iter().flat_map(|ordered| ordered.1.answer.members()).chain(asking.symbols.iter().cloned()),
            ));
            all.extend(in_table.into_iter().map(|ordered| ordered.1));
        }
        // Without steps, nothing could be held back.
        if all.len() > MOST_BLANKS || all.iter().all(|blank| blank.steps.is_empty()) {
            all.clear();
        }
        let mut by_step = vec![Vec::new(); worksheet.steps.len()];
        all.iter().enumerate().for_each(|(at, blank)| blank.steps.iter().for_each(|&step| by_step[step].push(at)));
        Blanks { worksheet, timeline, tables, about, all, by_step, vocabularies }
    }

    pub fn asking(&self, at: usize) -> &Asking {
        &self.tables[self.all[at].place[0]]
    }

    pub fn vocabulary(&self, at: usize) -> &Vocabulary {
        &self.vocabularies[self.all[at].place[0]]
    }

    pub fn spot(&self, at: usize) -> Option<Spot<'_>> {
        let [_, row, column] = self.all[at].place;
        Some(spot(table(self.worksheet, self.asking(at))?, row, column))
    }

    /// Why it has its answer: in the words of its step, if that fills it alone.
    pub fn reason(&self, at: usize) -> Message {
        let blank = &self.all[at];
        match (&blank.steps[..], &blank.answer) {
            (&[step], _) if self.by_step[step].len() == 1 => self.worksheet.steps[step].sentence.clone(),
            (_, answer) if blank.subject.text(Lang::En).ends_with(['?', '.', '？', '。']) => {
                say::answer_is(answer.value())
            }
            (_, Answer::Members(members, _)) if members.is_empty() => say::blank_is_empty(blank.subject.clone()),
            (_, answer) => say::blank_is(blank.subject.clone(), answer.value()),
        }
    }

    /// What its steps start from.
    pub fn causes(&self, at: usize) -> Vec<Thing> {
        let steps = self.all[at].steps.iter().map(|&step| &self.worksheet.steps[step]);
        steps
            .flat_map(|step| step.causes.iter().chain(step.lit.iter().filter(|thing| !step.shows.contains(thing))))
            .copied()
            .collect()
    }

    /// The productions among `things`, as some panel shows them.
    pub fn productions(&self, things: &[Thing]) -> Vec<Value> {
        let rows = self
            .worksheet
            .panels
            .iter()
            .filter_map(|panel| if let Body::Table(table) = &panel.body { Some(&table.rows) } else { None });
        let cited = rows.flatten().filter(|row| row.mark.things().iter().any(|thing| things.contains(thing)));
        let values = cited.flat_map(|row| &row.cells).flat_map(|cell| &cell.items).map(|item| item.value.clone());
        values.filter(|value| matches!(value, Value::Production(_))).take(4).collect()
    }

    /// The columns of a table that the steps fill, in the rows that are asked. A cell of those that no step fills, such
    /// as an empty move, would stand out among them.
    pub fn worked_columns(&self, index: usize) -> Vec<usize> {
        let Some(table) = table(self.worksheet, &self.tables[index]) else { return Vec::new() };
        let is_worked = |column: &usize| {
            self.all.iter().filter(|blank| blank.place[0] == index).any(|blank| {
                let cell = table.rows[blank.place[1]].cells.get(*column).into_iter();
                let mut marks = cell.flat_map(|cell| cell.items.iter().map(|item| &item.mark).chain([&cell.mark]));
                marks.any(|mark| self.timeline.step_of(mark) > blank.row_step)
            })
        };
        (1..table.header.len()).filter(is_worked).collect()
    }

    /// What a cell is called where the answers before it are still secret. A question may quote one of those.
    pub fn secret_subject(&self, at: usize) -> Value {
        let (mut subject, table) = (self.all[at].subject.clone(), self.all[at].place[0]);
        if let (Value::Message(question), panel::QUESTIONS) = (&mut subject, self.asking(at).panel) {
            hide_answers(question, &Vec::from_iter(self.all[..at].iter().filter(|earlier| earlier.place[0] == table)));
        }
        subject
    }

    /// The first hint.
    pub fn rule(&self, at: usize) -> Message {
        self.asking(at).rule.clone().unwrap_or(self.about.clone())
    }

    /// The second hint.
    pub fn pointer(&self, at: usize) -> Message {
        let (causes, blank) = (self.causes(at), &self.all[at]);
        let productions = self.productions(&causes);
        match () {
            _ if !productions.is_empty() && blank.has_members() && !self.asking(at).is_sparse => {
                say::look_at(Value::List(productions))
            }
            _ if !causes.is_empty() => say::look_at_marks(),
            _ => say::look_at_nothing(),
        }
    }
}
