//! The teacher's own file of marks, filled in: Moodle's grading worksheet, or Canvas's gradebook.
//!
//! Its headings are translated with the site, so columns are known by their places and by what they hold.

use lextern_worksheet::plain::nfd;
use lextern_worksheet::{Message, Value};
use serde::{Deserialize, Serialize};

use super::reports::Decimals;
use super::{Marks, Source};
use crate::say;
use crate::sheet::{Sheet, is_same_name};
use crate::zips::Decode;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum System {
    Moodle,
    Canvas,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Gradebook {
    pub name: String,
    system: System,
    /// The first has the headings.
    rows: Vec<Vec<String>>,
    /// The columns that take marks. Moodle has one, and Canvas has one for each assignment.
    columns: Vec<usize>,
    separator: u8,
    has_mark: bool,
    has_returns: bool,
}

pub struct Filled {
    pub text: String,
    /// How many rows got a total.
    pub count: usize,
    /// What could not be matched, and what else the teacher should know.
    pub remarks: Vec<Message>,
}

fn number(cell: &str) -> Option<f64> {
    cell.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

fn cell(row: &[String], at: usize) -> &str {
    row.get(at).map_or("", |cell| cell.trim())
}

/// What stays of a name in a file's name, and whichever part of it comes first.
fn letters(name: &str) -> Vec<char> {
    let mut letters = Vec::from_iter(nfd(&name.to_lowercase()).chars().filter(|c| c.is_alphabetic()));
    letters.sort_unstable();
    letters
}

/// Moodle numbers its participants anew in each assignment, so the worksheet of another has the ids of other people.
fn has_name_of(row: &[String], marks: &Marks) -> bool {
    let name = letters(marks.name());
    row.iter().any(|cell| letters(cell) == name)
}

/// `Participant 4`, in any language.
fn participant(cell: &str) -> Option<u64> {
    let mut numbers = cell.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    numbers.next().filter(|_| numbers.next().is_none() && cell.contains(char::is_alphabetic))?.parse().ok()
}

/// `Week 3 (77)` and `Last modified (grade)`, as what stands before the bracket and what stands in it.
fn bracketed(heading: &str) -> Option<(&str, &str)> {
    let (before, inside) = heading.trim().strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?;
    Some((before.trim(), inside.trim()))
}

/// The column whose heading another has in brackets, or else the one before the maximum grade.
fn moodle_column(rows: &[Vec<String>]) -> Option<usize> {
    let (headings, students) = rows.split_first()?;
    let is_cited = |heading: &String| {
        headings.iter().filter_map(|other| bracketed(other)).any(|parts| is_same_name(parts.1, heading.trim()))
    };
    let is_before_maximum = |&at: &usize| {
        let maximum = number(cell(&students[0], at + 1)).filter(|&maximum| maximum > 0.0);
        let fits = |row: &Vec<String>| {
            number(cell(row, at + 1)) == maximum && (cell(row, at).is_empty() || number(cell(row, at)).is_some())
        };
        maximum.is_some() && students.iter().all(fits)
    };
    let named = || headings.iter().position(|heading| heading.trim().eq_ignore_ascii_case("grade"));
    headings.iter().position(is_cited).or_else(named).or_else(|| (1..headings.len()).rfind(is_before_maximum))
}

impl Gradebook {
    pub fn read(name: &str, bytes: &[u8], decode: Decode) -> Result<Gradebook, Message> {
        let text = decode(name, bytes)?;
        let reader = |separator: u8| {
            csv::ReaderBuilder::new()
                .has_headers(false)
                .flexible(true)
                .delimiter(separator)
                .from_reader(text.as_bytes())
        };
        let width = |&separator: &u8| reader(separator).records().flatten().next().map_or(0, |headings| headings.len());
        let separator = [b'\t', b';', b','].into_iter().max_by_key(width).unwrap_or(b',');
        let rows =
            reader(separator).into_records().map(|row| row.map(|row| Vec::from_iter(row.iter().map(String::from))));
        let mut rows =
            rows.collect::<Result<Vec<_>, _>>().map_err(|error| say::cannot_read(name, error.to_string()))?;
        rows.retain(|row| row.iter().any(|cell| !cell.trim().is_empty()));
        let [headings, students @ ..] = &rows[..] else { return Err(say::no_gradebook(name)) };

        let is_assignment = |at: &usize| bracketed(&headings[*at]).is_some_and(|parts| parts.1.parse::<u64>().is_ok());
        let assignments = Vec::from_iter((2..headings.len()).filter(is_assignment));
        let is_moodle = !students.is_empty() && students.iter().all(|row| participant(cell(row, 0)).is_some());
        let (system, columns) = match students.iter().any(|row| cell(row, 1).parse::<u64>().is_ok()) {
            true if !assignments.is_empty() => (System::Canvas, assignments),
            _ => (
                System::Moodle,
                vec![is_moodle.then(|| moodle_column(&rows)).flatten().ok_or_else(|| say::no_gradebook(name))?],
            ),
        };
        // Text that was not UTF-8 is that now, which a spreadsheet can tell only by the mark.
        let has_mark = bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) || str::from_utf8(bytes).is_err();
        Ok(Gradebook {
            name: name.into(),
            system,
            rows,
            columns,
            separator,
            has_mark,
            has_returns: text.contains("\r\n"),
        })
    }

    /// The headings of the columns that take marks.
    pub fn assignments(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|&at| cell(&self.rows[0], at))
    }

    /// The only one, or that of the `assignment`, or else the one that is called as the sheet is.
    fn column(&self, sheet: &Sheet, assignment: Option<&str>) -> Result<usize, Message> {
        let wanted = assignment.unwrap_or(&sheet.title).trim();
        let is_wanted = |&&at: &&usize| {
            let heading = cell(&self.rows[0], at);
            let (title, id) = bracketed(heading).unwrap_or_default();
            [heading, title, id].into_iter().any(|name| is_same_name(name, wanted))
        };
        match (&self.columns[..], &Vec::from_iter(self.columns.iter().filter(is_wanted))[..]) {
            (_, &[&at]) => Ok(at),
            (&[only], _) if assignment.is_none() || self.system == System::Moodle => Ok(only),
            _ => Err(say::which_assignment(Value::list(self.assignments()))),
        }
    }

    fn id(&self, row: &[String]) -> Option<u64> {
        if self.system == System::Moodle { participant(cell(row, 0)) } else { cell(row, 1).parse().ok() }
    }

    /// By the id that the system gave the files. Failing that, by a number that the student has typed or a folder is
    /// called, if it stands in a column such as `ID number`.
    fn is_row_of(&self, row: &[String], marks: &Marks) -> bool {
        let is_known_by = |number: &str| {
            let columns = &row[2.min(row.len())..self.columns[0].clamp(2, row.len().max(2)).min(row.len())];
            number.contains(|c: char| c.is_ascii_digit())
                && !number.contains(' ')
                && columns.iter().any(|cell| cell.trim().eq_ignore_ascii_case(number))
        };
        match (&marks.student.owner.source, self.system) {
            _ if self.id(row).is_none() => false,
            (Source::Moodle { participant: id }, System::Moodle)
            | (Source::Canvas { user: id, .. }, System::Canvas) => *id == self.id(row),
            (Source::Folder | Source::Typed, _) => marks.name().rsplit('/').next().is_some_and(is_known_by),
            _ => false,
        }
    }

    /// As the system writes it.
    fn maximum(&self, column: usize) -> Option<&str> {
        let is_number = |cell: &&str| number(cell).is_some();
        match self.system {
            System::Moodle => Some(cell(&self.rows[1], column + 1)).filter(is_number),
            System::Canvas => self.rows[1..]
                .iter()
                .take_while(|row| self.id(row).is_none())
                .map(|row| cell(row, column))
                .find(is_number),
        }
    }

    pub fn fill(&self, sheet: &Sheet, class: &[Marks], assignment: Option<&str>) -> Result<Filled, Message> {
        let (column, mut rows) = (self.column(sheet, assignment)?, self.rows.clone());
        let maximum = self.maximum(column);
        let decimals =
            if maximum.is_some_and(|maximum| maximum.contains(',')) { Decimals::Comma } else { Decimals::Point };
        let class = Vec::from_iter(class.iter().filter(|marks| marks.student.has_handed_in()));
        let rows_of = |marks: &&Marks| Vec::from_iter((1..rows.len()).filter(|&at| self.is_row_of(&rows[at], marks)));
        let places = Vec::from_iter(class.iter().map(rows_of));
        let is_misplaced = |(marks, place): (&&Marks, &Vec<usize>)| {
            matches!(marks.student.owner.source, Source::Moodle { .. })
                && place.iter().any(|&at| !has_name_of(&rows[at], marks))
                && rows.iter().any(|row| has_name_of(row, marks))
        };
        if let Some((marks, _)) = class.iter().zip(&places).find(|&pair| is_misplaced(pair)) {
            return Err(say::other_assignment(self.name.as_str(), marks.name()));
        }
        let (mut count, [mut unmatched, mut disputed, mut renamed, mut left, mut replaced]) =
            (0, <[Vec<&str>; 5]>::default());
        for (marks, place) in class.iter().zip(&places) {
            let at = match place[..] {
                [at] if places.iter().filter(|other| other.contains(&at)).count() == 1 => at,
                _ => {
                    if place.is_empty() { &mut unmatched } else { &mut disputed }.push(marks.name());
                    continue;
                }
            };
            let (before, score) = (cell(&rows[at], column), marks.score());
            let is_excused = before.contains(char::is_alphabetic);
            if is_excused
                || (score == 0.0
                    && marks.student.work.is_empty()
                    && marks.answers.iter().all(|mark| mark.decision.is_none()))
            {
                left.push(marks.name());
                continue;
            }
            replaced.extend(number(before).is_some_and(|before| before != score).then_some(marks.name()));
            let is_named = matches!(marks.student.owner.source, Source::Moodle { .. });
            renamed.extend((is_named && !has_name_of(&rows[at], marks)).then_some(marks.name()));
            let width = rows[at].len().max(column + 1);
            rows[at].resize(width, String::new());
            (rows[at][column], count) = (decimals.print(score), count + 1);
        }
        let about = |names: Vec<&str>, say: fn(Value) -> Message| (!names.is_empty()).then(|| say(Value::list(names)));
        let other_maximum = maximum.filter(|&maximum| number(maximum) != Some(sheet.points()));
        let remarks = [
            about(replaced, say::marks_replaced),
            about(renamed, say::rows_of_other_names),
            about(left, say::cells_left),
            about(unmatched, say::rows_not_found),
            about(disputed, say::rows_disputed),
            other_maximum
                .map(|maximum| say::other_maximum(Value::sign(maximum), Value::sign(sheet.points().to_string()))),
        ];
        Ok(Filled { text: self.print(&rows)?, count, remarks: remarks.into_iter().flatten().collect() })
    }

    fn print(&self, rows: &[Vec<String>]) -> Result<String, Message> {
        let ending = if self.has_returns { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') };
        let mut bytes = Vec::from(if self.has_mark { BYTE_ORDER_MARK } else { "" });
        let mut writer = csv::WriterBuilder::new()
            .flexible(true)
            .delimiter(self.separator)
            .terminator(ending)
            .from_writer(&mut bytes);
        rows.iter()
            .try_for_each(|row| writer.write_record(row))
            .map_err(|error| say::cannot_write(error.to_string()))?;
        drop(writer);
        Ok(String::from_utf8_lossy(&bytes).into())
    }
}
