//! The panel for tables, and for marked-up text and tapes, which are tables in another dress.

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use lextern_wording::{Run, Style};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Mark, Moment, Phase, Step, Thing};
use crate::{Key, Lang, Value, View};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub dress: Dress,
    pub header: Vec<Value>,
    pub row_count: usize,
    /// All of a small table, and the top left corner of a large one. [`Table::window`] gives the rest.
    pub rows: Vec<Row>,
    /// For a large table, the row that each step is about.
    pub follow: Vec<Option<usize>>,
    #[serde(skip)]
    source: RowSource,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dress {
    /// Rules between rows only.
    List,
    /// A list whose columns keep their width while their values change.
    Variables,
    /// A line around every cell, and the first column names the row.
    Grid,
    /// Source text: a line number, then pieces that are there all along but get their colour by steps.
    Text,
    /// One row of squares.
    Tape,
    /// A row of squares over rows of pointers, each after its name.
    Pointers,
    /// Rows of squares, each over a row for its head.
    Tapes,
    /// One line beside its title.
    Line,
    /// The lines of a document.
    Document,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub cells: Vec<Cell>,
    pub mark: Mark,
    pub picks: Option<Pick>,
}

/// What a click on a row, an item or a node does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pick {
    Option(Key, String),
    /// Goes to a view, with these options.
    View(View, Vec<(Key, String)>),
    /// Opens another text of the same kind, and leaves the present one in the history.
    Source(String),
    /// Replaces these bytes of the text that is scanned.
    Input(Range<usize>, String),
    /// Adds a line to the student's work.
    Work(String),
    /// Goes to a view with this word as the input, and keeps the work.
    Run(View, String),
    /// Opens a link.
    Link(String),
    /// Has the answer to the exercise of a sheet marked, or its form checked.
    CheckAnswer,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub items: Vec<Item>,
    pub join: Join,
    pub mark: Mark,
}

/// How the items of a cell stand together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Join {
    #[default]
    Spaced,
    /// Spaced, against the right edge, as the rest of an input is.
    Right,
    Commas,
    Set,
    Lines,
    /// With nothing between them.
    Flow,
    /// Only the last that has appeared.
    Latest,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub value: Value,
    pub mark: Mark,
    pub tone: Tone,
    pub picks: Option<Box<Pick>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Plain,
    Quiet,
    /// Overruled, or given up.
    Struck,
    /// About to be replaced.
    Handle,
    /// Something to click.
    Link,
    Good,
    Bad,
    /// A lexeme, with the number and name of its token.
    Token(usize, String),
}

/// Makes any row on demand. It stays with the worker; the page asks it for windows.
#[derive(Clone, Default)]
struct RowSource(Option<Rc<dyn Fn(usize) -> Row>>);

impl fmt::Debug for RowSource {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("..")
    }
}

impl PartialEq for RowSource {
    fn eq(&self, _: &RowSource) -> bool {
        true
    }
}

impl Table {
    /// A table is made and sent whole if it has no more rows than this, or not many cells.
    const WINDOW: usize = 60;
    /// A table with more columns is sent by window sideways too.
    pub const COLUMNS: usize = 48;
    const FEW_CELLS: usize = 1500;
    /// A table of up to this many rows follows the steps, however few they are.
    pub const FOLLOWED: usize = 400;

    pub fn new(dress: Dress, header: Vec<Value>, row_count: usize, row: impl Fn(usize) -> Row + 'static) -> Table {
        Table::with_source(dress, header, row_count, Rc::new(row))
    }

    fn with_source(dress: Dress, header: Vec<Value>, row_count: usize, row: Rc<dyn Fn(usize) -> Row>) -> Table {
        let is_small =
            row_count.saturating_mul(header.len().max(10 * usize::from(dress == Dress::Text))) <= Table::FEW_CELLS;
        let width = if header.len() > Table::COLUMNS { Table::COLUMNS / 2 } else { usize::MAX };
        let count = if is_small { row_count } else { row_count.min(Table::WINDOW) };
        let rows = (0..count).map(|index| row(index).narrowed(1..width)).collect();
        Table { dress, header, row_count, rows, follow: Vec::new(), source: RowSource(Some(row)) }
    }

    pub fn of_rows(dress: Dress, header: Vec<Value>, rows: Vec<Row>) -> Table {
        Table::new(dress, header, rows.len(), move |index| rows[index].clone())
    }

    pub fn is_whole(&self) -> bool {
        self.rows.len() == self.row_count && !self.is_wide()
    }

    pub fn is_wide(&self) -> bool {
        self.header.len() > Table::COLUMNS
    }

    pub fn window(&self, rows: Range<usize>) -> impl Iterator<Item = Row> + '_ {
        let row = |index: usize| {
            self.rows.get(index).filter(|_| !self.is_wide()).cloned().or_else(|| Some(self.source.0.as_ref()?(index)))
        };
        (rows.start..rows.end.min(self.row_count)).filter_map(row)
    }

    pub fn follow_steps(&mut self, steps: &[Step]) {
        if self.is_whole() || steps.len() < 2 || self.row_count > Table::FOLLOWED.max(4 * steps.len()) {
            return;
        }
        let mut row_of: FxHashMap<Thing, usize> = FxHashMap::default();
        for (index, row) in self.window(0..self.row_count).enumerate() {
            row.marks().flat_map(Mark::things).for_each(|&thing| _ = row_of.entry(thing).or_insert(index));
        }
        self.follow = steps
            .iter()
            .map(|step| step.lit.iter().chain(&step.causes).find_map(|thing| row_of.get(thing).copied()))
            .collect();
    }
}

impl Row {
    /// Only the first cell, which names the row, and those of `columns`.
    pub fn narrowed(mut self, columns: Range<usize>) -> Row {
        self.cells.truncate(columns.end);
        self.cells.drain(self.cells.len().min(1)..self.cells.len().min(columns.start.max(1)));
        self
    }

    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        let cells = self.cells.iter().flat_map(|cell| cell.items.iter().map(|item| &item.mark).chain([&cell.mark]));
        cells.chain([&self.mark])
    }

    pub fn new(mark: Mark, cells: impl IntoIterator<Item = Cell>) -> Row {
        Row { cells: cells.into_iter().collect(), mark, picks: None }
    }

    pub fn plain(cells: impl IntoIterator<Item = Cell>) -> Row {
        Row::new(Mark::default(), cells)
    }

    pub fn picking(self, pick: impl Into<Option<Pick>>) -> Row {
        Row { picks: pick.into(), ..self }
    }
}

impl Join {
    /// The text of one of the items that it joins.
    pub fn runs(self, value: &Value, lang: Lang) -> Vec<Run> {
        if matches!(self, Join::Set | Join::Commas) { value.as_member().runs(lang) } else { value.runs(lang) }
    }

    /// What comes before the items, between them and after them.
    pub fn signs(self, count: usize) -> [&'static str; 3] {
        match self {
            Join::Spaced | Join::Right => ["", " ", ""],
            Join::Commas => ["", ", ", ""],
            Join::Set if count == 0 => ["∅", "", ""],
            Join::Set => ["{", ", ", "}"],
            Join::Lines => ["", "\n", ""],
            Join::Flow | Join::Latest => ["", "", ""],
        }
    }
}

impl Cell {
    pub fn of(value: impl Into<Value>) -> Cell {
        Cell::join(Join::Spaced, [Item::new(value)])
    }

    /// Room for a pen, so that a row of `columns` about fills a line of the paper.
    pub fn to_write_in(columns: usize) -> Cell {
        Cell::of(Value::sign(" ".repeat((110 / columns.max(1)).clamp(8, 44))))
    }

    pub fn toned(value: impl Into<Value>, tone: Tone) -> Cell {
        Cell::join(Join::Spaced, [Item::new(value).toned(tone)])
    }

    pub fn join(join: Join, items: impl IntoIterator<Item = Item>) -> Cell {
        Cell { items: items.into_iter().collect(), join, mark: Mark::default() }
    }

    pub fn marked(self, mark: Mark) -> Cell {
        Cell { mark, ..self }
    }

    /// Its text at `moment`, or in the end.
    pub fn runs(&self, lang: Lang, moment: Option<&Moment>) -> Vec<Run> {
        if self.items.is_empty() && self.join != Join::Set {
            return Vec::new();
        }
        let is_there = |mark: &Mark| moment.is_none_or(|moment| moment.phase(mark) != Phase::Later);
        let mut items: Vec<&Item> = self.items.iter().filter(|item| is_there(&item.mark)).collect();
        if self.join == Join::Latest {
            items.drain(..items.len().saturating_sub(1));
        }
        let sign = |text: &str| (!text.is_empty()).then(|| Run { style: Style::Math, text: text.into() });
        let [open, between, close] = self.join.signs(items.len());
        let mut runs = Vec::from_iter(sign(open));
        for (index, item) in items.into_iter().enumerate() {
            runs.extend(sign(if index > 0 { between } else { "" }));
            // Plain text cannot be struck through, so it takes brackets, as in bison's reports.
            let bracket = |text: &str| sign(if item.tone == Tone::Struck { text } else { "" });
            runs.extend(bracket("[").into_iter().chain(self.join.runs(&item.value, lang)).chain(bracket("]")));
        }
        runs.extend(sign(close));
        if runs.is_empty() || is_there(&self.mark) { runs } else { Vec::new() }
    }
}

impl Item {
    pub fn new(value: impl Into<Value>) -> Item {
        Item { value: value.into(), mark: Mark::default(), tone: Tone::Plain, picks: None }
    }

    pub fn marked(self, mark: Mark) -> Item {
        Item { mark, ..self }
    }

    pub fn picking(self, pick: Pick) -> Item {
        Item { picks: Some(Box::new(pick)), ..self }
    }

    pub fn toned(self, tone: Tone) -> Item {
        Item { tone, ..self }
    }
}
