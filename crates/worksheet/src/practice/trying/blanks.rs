//! The cells that are asked, each with its answer and the steps that fill it.

use crate::practice::spelling::Vocabulary;
use crate::sheet::{Asking, Body, Cell, Join, Mark, Spot, Table, Thing, Timeline, Tone};
use crate::{Lang, Message, Value, Worksheet, say};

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
    pub all: Vec<Blank>,
    /// For each step, the blanks that it helps to fill.
    pub by_step: Vec<Vec<usize>>,
    /// For each table.
    vocabularies: Vec<Vocabulary>,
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
        let members = members.iter().map(|own| own.text(Lang::En)).collect();
        Solution {
            place: self.place,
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
    pub fn new(worksheet: &'a Worksheet, tables: &'a [Asking]) -> Blanks<'a> {
        let (timeline, mut all, mut vocabularies) = (Timeline::new(&worksheet.steps), Vec::new(), Vec::new());
        for (index, asking) in tables.iter().enumerate() {
            let (mut own, mut turn) = (Vec::new(), 0);
            let table = table(worksheet, asking);
            for (table, (at, row)) in
                table.into_iter().flat_map(|table| table.rows.iter().enumerate().map(move |row| (table, row)))
            {
                for (column, cell) in
                    row.cells.iter().enumerate().filter(|own| asking.is_sparse || *own.1 != Cell::default())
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
                    tiny_sort::unstable::sort(&mut steps);
                    steps.dedup();
                    turn = steps.last().copied().filter(|_| !asking.is_sparse).unwrap_or(turn);
                    own.push((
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
            tiny_sort::stable::sort_by_key(&mut own, |own| own.0);
            vocabularies.push(Vocabulary::new(
                own.iter().flat_map(|own| own.1.answer.members()).chain(asking.symbols.iter().cloned()),
            ));
            all.extend(own.into_iter().map(|own| own.1));
        }
        // Without steps, nothing could be held back.
        if all.len() > MOST_BLANKS || all.iter().all(|blank| blank.steps.is_empty()) {
            all.clear();
        }
        let mut by_step = vec![Vec::new(); worksheet.steps.len()];
        all.iter().enumerate().for_each(|(at, blank)| blank.steps.iter().for_each(|&step| by_step[step].push(at)));
        Blanks { worksheet, timeline, tables, all, by_step, vocabularies }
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
            (_, answer) if blank.subject.text(Lang::En).ends_with(['?', '.']) => say::answer_is(answer.value()),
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
